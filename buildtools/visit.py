"""Driving the built page in Chromium, for the browser tests and the benchmark."""

import json
import tempfile
from pathlib import Path
from typing import Any

from playwright.sync_api import ConsoleMessage, Locator, Page, Request

# A file on disk, or a name and its contents.
Droppable = Path | tuple[str, str | bytes]

_RUN_PYTHON = """async (code) => {
    const pyodide = await teamwrightInterpreter.loadPyodide();
    const value = await pyodide.runPythonAsync(code);
    return pyodide.pyimport("json").dumps(value);
}"""
_NOTE_DROP = """() => {
    globalThis.dropped = false;
    addEventListener("drop", () => (dropped = true), { once: true });
}"""

# An expression: whether the browser would ask before leaving the page.
ASKS_TO_STAY = "!dispatchEvent(new Event('beforeunload', { cancelable: true }))"


class Visit:
    """One tab, with a record of what it must never do."""

    def __init__(self, page: Page, file: Path | str) -> None:
        """`file` is the built page, or its address on a server."""
        self.page = page
        self.file = file
        self.url = file if isinstance(file, str) else file.as_uri()
        self.errors: list[str] = []
        self.requests: list[str] = []
        self._scratch = tempfile.TemporaryDirectory()
        page.on("console", self._note_message)
        page.on("pageerror", lambda error: self.errors.append(str(error)))
        page.on("crash", lambda _: self.errors.append("The tab crashed."))
        page.on("request", self._note_request)
        page.on("close", lambda _: self._scratch.cleanup())

    def _note_message(self, message: ConsoleMessage) -> None:
        if message.type == "error":
            self.errors.append(message.text)

    def _note_request(self, request: Request) -> None:
        if request.url != self.url and not request.url.startswith(("blob:", "data:")):
            self.requests.append(request.url)

    def open(self, *, wait: bool = True) -> "Visit":
        """Load the page, or load it again once its work is saved: Playwright would ignore the warning."""
        self.wait_until_saved()
        self.page.goto(self.url)
        if wait:
            self.wait_until_idle()
        return self

    def wait_until_idle(self) -> None:
        """Until Python is running and no file is being read."""
        state = "html[data-ready]:not([data-busy]), html[data-failed]"
        self.page.wait_for_selector(state, state="attached", timeout=120_000)
        if self.page.locator("html[data-failed]").count():
            raise RuntimeError("The page did not start:\n" + "\n".join(self.errors))

    def wait_until_saved(self) -> None:
        self.page.wait_for_function(f"() => !({ASKS_TO_STAY})")

    def button(self, name: str) -> Locator:
        return self.page.get_by_role("button", name=name, exact=True)

    def drop(self, *files: Droppable, on: Locator | None = None, wait: bool = True) -> None:
        """Drop files as the operating system does, on an element or on the top left of the page."""
        point = {"x": 5.0, "y": 5.0}
        if on:
            on.scroll_into_view_if_needed()
            if box := on.bounding_box():
                point = {"x": box["x"] + box["width"] / 2, "y": box["y"] + box["height"] / 2}
        data = {"items": [], "files": [str(self._on_disk(file)) for file in files], "dragOperationsMask": 1}
        self.page.evaluate(_NOTE_DROP)
        session = self.page.context.new_cdp_session(self.page)
        for kind in ("dragEnter", "dragOver", "drop"):
            session.send("Input.dispatchDragEvent", {"type": kind, "data": data, **point})
        self.page.wait_for_function("() => dropped")
        session.detach()
        if wait:
            self.wait_until_idle()

    def _on_disk(self, file: Droppable) -> Path:
        if isinstance(file, Path):
            return file.resolve()
        name, contents = file
        path = Path(self._scratch.name, name)
        path.write_bytes(contents.encode() if isinstance(contents, str) else contents)
        return path

    def download(self, control: Locator) -> tuple[str, bytes]:
        """Click, and give the name and contents of the file that it saves."""
        with self.page.expect_download() as waiting:
            control.click()
        return waiting.value.suggested_filename, waiting.value.path().read_bytes()

    def form_teams(self, timeout: float = 120) -> list[list[str]]:
        self.button("Form teams").first.click()
        self.wait_for_search(timeout)
        return self.teams()

    def wait_for_search(self, timeout: float = 120) -> None:
        self.page.wait_for_selector("[data-searching]", state="detached", timeout=1000 * timeout)

    def teams(self) -> list[list[str]]:
        """The students of each team on screen."""
        teams: list[list[str]] = self.page.locator("[data-team]").evaluate_all(
            "all => all.map(team => [...team.querySelectorAll('[data-student]')].map(s => s.dataset.student))"
        )
        return teams

    def python(self, code: str) -> Any:
        """Run Python in the page, where `app` is the App, and give its last expression through JSON."""
        return json.loads(self.page.evaluate(_RUN_PYTHON, code))
