"""The live progress bar."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from teamwright.search.progress import Progress
from teamwright.text.wording import counted
from teamwright_native.cli.console import make_console


@contextmanager
def status_bar() -> Iterator[Callable[[float | None, str], None] | None]:
    """Gives a function that shows how much is done and how things stand, or None off a terminal."""
    if not sys.stderr.isatty():
        yield None
        return
    from rich import progress as bars

    columns = (bars.BarColumn(20), bars.TimeElapsedColumn(), bars.TextColumn("{task.description}"))
    with bars.Progress(*columns, console=make_console(stderr=True), transient=True) as bar:
        task = bar.add_task("Starting", total=None)

        def show(done: float | None, state: str) -> None:
            # A bar that reaches its total stops its clock, and the estimate may yet fall.
            total, completed = None if done is None else 1, min(done or 0, 0.99)
            bar.update(
                task, total=total, completed=completed, description=f"{state} [dim](Ctrl-C keeps these)"
            )

        yield show


@contextmanager
def progress_bar() -> Iterator[Callable[[Progress], None] | None]:
    """Gives a search's callback, or None when standard error is not a terminal."""
    with status_bar() as show:
        yield show and (lambda progress: show(progress.done, _state(progress)))


def _state(progress: Progress) -> str:
    points = f", {counted(progress.penalty_points, 'penalty point')}" if progress.penalty_points else ""
    return f"generation {progress.generation}, score {progress.score:.1f}{points}"
