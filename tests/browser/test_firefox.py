"""The main visit in a stock Firefox, which Playwright cannot drive."""

import csv
import gc
import socket

import pytest
from marionette_driver import By, Wait
from marionette_driver.marionette import Marionette

from buildtools.browser import firefox
from buildtools.places import SAMPLE_CLASS
from buildtools.visit import ASKS_TO_STAY
from tests.hosting import HOST, hosting

pytestmark = pytest.mark.skipif(not firefox(), reason="Firefox is not installed")

NOTE_ERRORS = b"""
<script>
globalThis.errors = [];
console.error = (...parts) => errors.push(parts.join(" "));
addEventListener("error", (event) => errors.push(event.message));
addEventListener("unhandledrejection", (event) => errors.push(String(event.reason)));
addEventListener("securitypolicyviolation", (event) => errors.push(event.blockedURI));
</script></head>"""
TEAMS = """
return [...document.querySelectorAll("[data-team]")].map(
    (team) => [...team.querySelectorAll("[data-student]")].map((student) => student.dataset.student));
"""


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


@pytest.fixture
def fox(tmp_path):
    preferences = {"browser.download.folderList": 2, "browser.download.dir": str(tmp_path)}
    preferences |= {"network.dns.localDomains": HOST, "network.proxy.type": 0, "pdfjs.disabled": True}
    driver = Marionette(
        bin=firefox(), headless=True, port=free_port(), gecko_log=str(tmp_path / "log"), prefs=preferences
    )
    try:
        driver.start_session({"strictFileInteractability": False})
        driver.set_window_rect(width=1280, height=900)
        yield driver
    finally:
        driver.cleanup()
        # Its profiles tidy up when they are collected, which they cannot do once Python is exiting.
        driver.instance = None
        gc.collect()


def until(fox, condition):
    return Wait(fox, timeout=120).until(lambda _: condition())


def press(fox, name):
    path = f"//button[normalize-space(text()[last()]) = '{name}']"
    until(fox, lambda: [b for b in fox.find_elements(By.XPATH, path) if b.is_displayed()])[0].click()


def saved(fox, folder, pattern):
    return until(fox, lambda: [path for path in folder.glob(pattern) if path.stat().st_size])[0]


@pytest.fixture(params=["file", "host"])
def address(request, page_file, tmp_path):
    watched = tmp_path / "tools" / "teamwright.html"
    watched.parent.mkdir()
    watched.write_bytes(page_file.read_bytes().replace(b"</head>", NOTE_ERRORS, 1))
    with hosting(tmp_path) as port:
        yield watched.as_uri() if request.param == "file" else f"http://{HOST}:{port}/tools/teamwright.html"


def test_form_download_and_resume(fox, address, tmp_path):
    with SAMPLE_CLASS.open(encoding="utf-8") as file:
        emails = sorted({row["Email Address"] for row in csv.DictReader(file)})
    fox.navigate(address)

    fox.find_element(By.CSS_SELECTOR, "input[type=file]").send_keys(str(SAMPLE_CLASS))
    press(fox, "Form teams")
    teams = until(fox, lambda: fox.execute_script(TEAMS))
    assert sorted(student for team in teams for student in team) == emails
    press(fox, "How these were found")
    assert "WebAssembly" in fox.find_element(By.CSS_SELECTOR, ".search-figures").text

    press(fox, "Download CSV")
    assert all(email in saved(fox, tmp_path, "*.csv").read_text("utf-8") for email in emails)
    fox.find_element(By.CSS_SELECTOR, '.steps [data-step="share"]').click()
    press(fox, "Download PDF")
    assert saved(fox, tmp_path, "*.pdf").read_bytes().startswith(b"%PDF")
    assert fox.execute_script("return window.errors", sandbox=None) == []

    until(fox, lambda: not fox.execute_script(f"return {ASKS_TO_STAY}", sandbox=None))
    fox.refresh()
    press(fox, "Resume")
    assert until(fox, lambda: fox.execute_script(TEAMS)) == teams
