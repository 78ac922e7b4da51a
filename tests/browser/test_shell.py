"""What every step relies on: getting a class in, messages, undo, and patching that keeps one's place."""

import json

import pytest
from playwright.sync_api import expect

from tests.web import lab

FRAMES = "disabled-by-default-devtools.screenshot"
PICTURE = b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(256))


def step(ui, name):
    ui.page.get_by_role("navigation").get_by_role("button", name=name).click()


def test_the_first_file_input_leads_straight_to_one_form_teams_button(ui):
    name, text = lab.download()
    file = {"name": name, "mimeType": "text/csv", "buffer": text.encode()}
    ui.page.locator("input[type=file]").first.set_input_files(file)
    expect(ui.page.get_by_role("button", name="Form teams")).to_be_in_viewport()
    ui.page.get_by_label("Team size").fill("5")
    expect(ui.page.locator("#form-bar")).to_contain_text("2 teams of 6")
    ui.button("Smaller teams").click()
    expect(ui.page.get_by_label("Team size")).to_have_value("4")


def test_the_first_screen_and_the_steps_without_a_class(ui):
    ui.check_accessibility()
    step(ui, "Goals")
    expect(ui.page.locator("[aria-current=step]")).to_contain_text("Goals")
    ui.check_accessibility()
    ui.button("Try a sample class").click()
    expect(ui.page.get_by_role("heading", name="Your class")).to_be_visible()


def test_a_class_can_be_chosen_or_pasted(ui, tmp_path):
    (tmp_path / "lab.csv").write_text(lab.download()[1], "utf-8")
    with ui.page.expect_file_chooser() as chooser:
        ui.button("Choose a file").click()
    chooser.value.set_files(tmp_path / "lab.csv")
    expect(ui.page.locator(".step-head")).to_contain_text("12 students")
    ui.page.evaluate(
        """(text) => {
            const clipboardData = new DataTransfer();
            clipboardData.setData("text/plain", text);
            document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
        }""",
        "Name\tMajor\nAna Li\tArt\nBo Chen\tLaw\nCy Diaz\tArt\n",
    )
    expect(ui.page.locator(".step-head")).to_contain_text("3 students")


@pytest.mark.parametrize(
    ("file", "cause"),
    [
        (("empty.csv", ""), "empty.csv is empty"),
        (("photo.png", PICTURE), "photo.png is a"),
        (("goals.toml", "[teams]\nsiez = 3\n"), 'did you mean "size"?'),
        (None, "could not be read"),
    ],
)
def test_a_bad_file_gets_one_sentence_and_loses_nothing(ui, tmp_path, file, cause):
    ui.drop(lab.download())
    ui.drop(file or tmp_path)
    expect(ui.page.locator("#problem")).to_contain_text(cause)
    assert ". " not in ui.page.locator("#problem").inner_text().strip()
    expect(ui.page.locator(".step-head")).to_contain_text("12 students")
    ui.button("Dismiss").click()
    expect(ui.page.locator("#problem")).to_have_text("")


def test_sizes_that_do_not_add_up_are_explained_and_form_no_teams(ui):
    ui.drop(lab.download(), ("goals.toml", "[teams]\nsizes = [4, 4, 5]\n"))
    sentence = "The team sizes add up to 13, but there are 12 students"
    expect(ui.page.locator("#form-bar")).to_contain_text(sentence)
    ui.button("Form teams").click()
    expect(ui.page.locator("#problem")).to_contain_text(sentence)
    ui.check_accessibility()
    assert ui.teams() == []


def test_undo_and_redo_by_keyboard_and_button(ui):
    ui.drop(lab.download())
    box = ui.page.get_by_label("Include Ana Li")
    box.uncheck()
    ui.page.keyboard.press("ControlOrMeta+z")
    expect(box).to_be_checked()
    expect(box).to_be_focused()
    ui.button("Redo").click()
    expect(box).not_to_be_checked()


def test_a_refused_change_puts_its_control_back(ui):
    ui.drop(lab.download())
    size = ui.page.get_by_label("Team size")
    size.fill("0")
    size.blur()
    expect(ui.page.locator("#problem")).to_contain_text("whole number from 1 to")
    expect(size).to_have_value("4")


def test_typing_and_an_unsent_form_outlive_a_patch(ui):
    ui.drop(lab.download())
    search = ui.page.get_by_label("Search students")
    search.press_sequentially("sm")
    search.press("ArrowLeft")
    ui.page.keyboard.type("a")
    expect(search).to_have_value("sam")
    ui.button("Sam Moss").click()
    ui.page.get_by_label("Name", exact=True).fill("")
    ui.page.get_by_label("Notes").fill("Half typed")
    ui.page.get_by_label(lab.MAJOR).select_option(label="History")
    ui.page.get_by_label("Nonbinary").check()
    ui.button("Save").click()
    expect(ui.page.get_by_role("dialog")).to_contain_text("has no name")
    expect(ui.page.get_by_label("Notes")).to_have_value("Half typed")
    expect(ui.page.get_by_label(lab.MAJOR).locator("option:checked")).to_have_text("History")
    expect(ui.page.get_by_label("Nonbinary")).to_be_checked()
    ui.page.keyboard.press("Escape")
    expect(ui.page.locator("dialog")).to_have_count(0)
    expect(ui.button("Sam Moss")).to_be_focused()


def test_markup_in_a_name_header_or_answer_shows_as_typed_and_fits_a_phone(ui):
    markup = "<img src=x onerror=alert(1)>"
    answers = lab.rows()
    answers[0][1] = answers[0][3] = answers[0][5] = answers[0][6] = markup
    answers[1][1] = answers[1][5] = answers[1][6] = "Unbroken" * 15
    headers = [f'"{markup}' if header == lab.MAJOR else header for header in lab.HEADERS]
    ui.page.set_viewport_size({"width": 390, "height": 800})
    ui.drop(lab.download(answers, headers))
    page = ui.page

    def check(place="#step"):
        expect(page.locator(place)).to_contain_text(markup)
        assert page.locator("img").count() == 0
        assert page.evaluate(
            "[document.documentElement, ...document.querySelectorAll('.dialog-body')]"
            ".every(box => box.scrollWidth <= box.clientWidth)"
        )

    check()
    page.get_by_role("rowheader").get_by_role("button", name=markup).click()
    check("dialog")
    ui.button("Cancel").click()
    page.get_by_role("button", name="Columns").click()
    ui.button("Order of answers").first.click()
    check(".answer-order")
    step(ui, "Goals")
    page.get_by_role("group", name=markup).get_by_role("button", name="Add a rule").click()
    check("dialog")
    page.get_by_label("Students who answered").select_option(label=markup)
    ui.button("Add").click()
    page.get_by_role("group", name="Together").get_by_role("button").click()
    page.keyboard.type("onerror")
    check("dialog")
    page.keyboard.type("\nUnbroken\n")
    check("dialog")
    ui.button("Add").click()
    check("#teammates-together")
    check("#goal-summary")


def test_half_an_emoji_is_kept_out_of_the_project(ui):
    ui.drop(lab.download())
    ui.button("Add a student").click()
    ui.page.get_by_label("Name", exact=True).evaluate(r"field => field.value = 'Uma \ud83d'")
    ui.button("Add").click()
    expect(ui.button("Uma \ufffd")).to_be_visible()


def test_a_held_thread_shows_that_the_page_is_working(ui):
    """The page is otherwise still, so frames that differ while no script can run are the moving sign."""
    page, browser = ui.page, ui.page.context.browser
    page.mouse.move(10, 300)
    page.wait_for_function("document.querySelector('.stall i').getAnimations()[0]?.pending === false")
    browser.start_tracing(page=page, screenshots=True, categories=[FRAMES, "blink.user_timing"])
    page.evaluate("""() => {
        const { startTime } = performance.mark("held");
        while (performance.now() < startTime + 2000);
        performance.mark("freed");
    }""")
    events = json.loads(browser.stop_tracing())["traceEvents"]
    held, freed = (next(it["ts"] for it in events if it["name"] == mark) for mark in ("held", "freed"))
    frames = {
        it["args"]["snapshot"] for it in events if it["name"] == "Screenshot" and held < it["ts"] < freed
    }
    assert len(frames) > 1
    for sign in page.locator(".stall > *").all():
        expect(sign).to_have_css("opacity", "0")
