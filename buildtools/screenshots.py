"""Takes the pictures in the README and the guide, by doing the guide's term with the files in examples/."""

import io
from collections.abc import Iterator
from pathlib import Path

from PIL import Image
from playwright.sync_api import Locator, sync_playwright

from buildtools.browser import chromium
from buildtools.page import build_page
from buildtools.places import ROOT, SAMPLE_CLASS
from buildtools.visit import Visit

PICTURES = ROOT / "docs" / "pictures"
EXAMPLES = SAMPLE_CLASS.parent
SEED = 1
WIDTH = 1200
MARGIN = 12
# A message that comes and goes would cover part of a picture.
_WITHOUT_TOAST = "#toast { display: none }"
_DIALOG_ALONE = "#toast, #step, #form-bar, .topbar { opacity: 0 }"


def _follow_a_term(visit: Visit) -> Iterator[tuple[str, Image.Image]]:
    page = visit.page
    visit.drop(EXAMPLES / "sample-survey.toml")
    yield "survey", _window(visit, 1120)

    visit.drop(SAMPLE_CLASS, EXAMPLES / "roster.csv")
    yield "class", _window(visit, 860)

    _go(visit, "Goals")
    yield "goals", _window(visit, 890)

    page.get_by_label("No woman alone on a team").check()
    visit.python(f"""
from teamwright_web.actions import Event
app.dispatch("search.choices.set_seed", Event(value="{SEED}"))""")
    visit.form_teams()
    cards = page.locator("[data-team]")
    yield "teams", _band(visit, 1200, page.locator("header.topbar"), cards.first)

    page.locator("[data-student]").first.click()
    visit.button("Why this team?").wait_for()
    yield "moving", _band(visit, 1070, cards.first, page.get_by_role("region", name="Moving"))
    visit.button("Cancel").click()

    _go(visit, "Share")
    visit.button("Download PDF").wait_for()
    yield "share", _window(visit, 1100)

    visit.drop(EXAMPLES / "late-answers.csv")
    visit.button("Mend the teams…").click()
    page.get_by_role("button", name="Try up to").wait_for()
    yield "latecomer", _dialog(visit, 900)
    visit.button("Make these changes").click()

    visit.button("New set").click()
    visit.button("Form the next round").click()
    visit.wait_for_search()
    visit.button("Who has worked with whom").click()
    yield "rounds", _dialog(visit, 560)


def _go(visit: Visit, step: str) -> None:
    visit.page.get_by_role("navigation", name="Steps").get_by_role("button", name=step).click()


def _window(visit: Visit, height: int, style: str = _WITHOUT_TOAST) -> Image.Image:
    visit.page.set_viewport_size({"width": WIDTH, "height": height})
    visit.page.mouse.move(0, 0)
    visit.page.evaluate("scrollTo(0, 0)")
    return Image.open(io.BytesIO(visit.page.screenshot(style=style, animations="disabled")))


def _band(visit: Visit, height: int, first: Locator, last: Locator) -> Image.Image:
    """The window's whole width, from the top of one element to the bottom of another."""
    window = _window(visit, height)
    return window.crop((0, max(0, _edges(first)[1] - MARGIN), WIDTH, _edges(last)[3] + MARGIN))


def _dialog(visit: Visit, height: int) -> Image.Image:
    window = _window(visit, height, _DIALOG_ALONE)
    left, top, right, bottom = _edges(visit.page.get_by_role("dialog"))
    return window.crop((left - MARGIN, top - MARGIN, right + MARGIN, bottom + MARGIN))


def _edges(element: Locator) -> tuple[int, int, int, int]:
    box = element.evaluate("element => element.getBoundingClientRect().toJSON()")
    return round(box["left"]), round(box["top"]), round(box["right"]), round(box["bottom"])


def save_pictures(visit: Visit, folder: Path) -> None:
    folder.mkdir(exist_ok=True)
    for name, picture in _follow_a_term(visit):
        # A palette makes the file a third of the size. This method keeps rare colours, such as a warning's.
        reduced = picture.convert("RGB").quantize(method=Image.Quantize.MAXCOVERAGE, kmeans=1)
        reduced.save(folder / f"{name}.png", optimize=True)


if __name__ == "__main__":
    with sync_playwright() as playwright, playwright.chromium.launch(executable_path=chromium()) as browser:
        save_pictures(Visit(browser.new_page(reduced_motion="reduce"), build_page()).open(), PICTURES)
    print(f"Saved the pictures in {PICTURES}")
