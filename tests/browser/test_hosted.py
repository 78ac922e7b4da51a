"""The page on an ordinary static host: in a subfolder, over plain HTTP, and in the wrong encoding."""

import io
import shutil

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from buildtools.places import SAMPLE_CLASS
from tests.hosting import HOST, hosting


@pytest.fixture
def browser(launch_browser):
    browser = launch_browser(args=[f"--host-resolver-rules=MAP {HOST} 127.0.0.1", "--no-proxy-server"])
    yield browser
    browser.close()


def test_a_whole_visit(visit, page_file, tmp_path):
    (tmp_path / "my tools").mkdir()
    shutil.copy(page_file, tmp_path / "my tools" / "index.html")
    with hosting(tmp_path) as port:
        ui = visit(file=f"http://{HOST}:{port}/my%20tools/", offline=False)
        assert ui.page.evaluate("[isSecureContext, document.characterSet]") == [False, "UTF-8"]
        ui.drop(SAMPLE_CLASS)
        teams = ui.form_teams()
        assert len(teams) == 8
        assert ui.page.workers
        assert ui.python("app.project.teams.search.engine") == "wasm"

        ui.page.locator('.steps [data-step="share"]').click()
        pdf = PdfReader(io.BytesIO(ui.download(ui.button("Download PDF"))[1]))
        assert "Minh Nguyễn" in "".join(page.extract_text() for page in pdf.pages)

        ui.open().button("Resume").click()
        expect(ui.page.locator("[data-team]")).to_have_count(8)
        assert ui.teams() == teams
