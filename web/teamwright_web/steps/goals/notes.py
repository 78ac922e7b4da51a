"""Saying how the reading of a file went."""

from teamwright_web.app import App
from teamwright_web.rendering import render


def report(app: App, done: str, warnings: tuple[str, ...]) -> None:
    """Warnings take longer to read than a toast stays."""
    if warnings:
        app.dialog = lambda app: render(
            "goals/notes.html", app, title=done, notes=warnings, lead="", action=""
        )
    else:
        app.notify(done, undo=True)
