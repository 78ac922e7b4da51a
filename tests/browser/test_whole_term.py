"""One term from its survey to its second round, by what is on screen and in the downloads alone."""

import io
from itertools import combinations

from playwright.sync_api import expect
from pypdf import PdfReader

from tests.core.export.files import csv_rows
from tests.web import lab

ENROLLED = lab.NAMES[:8]
SILENT, LATE = ENROLLED[-1], "Uma Vale"
CANVAS_IDS = {name: str(500 + at) for at, name in enumerate(ENROLLED)}
GRADEBOOK = lab.as_csv(
    [
        ["Student", "ID", "SIS User ID", "SIS Login ID"],
        *([name, number, f"S{number}", lab.email(name)] for name, number in CANVAS_IDS.items()),
    ]
)
ANSWER = """(number) => {
    for (const group of document.querySelectorAll("fieldset")) {
        const choices = group.querySelectorAll("[type=radio]");
        choices[number % choices.length]?.click();
    }
    document.querySelectorAll("[type=checkbox]").forEach((box, at) => at % 9 === number || box.click());
}"""


def step(ui, name):
    ui.page.get_by_role("navigation", name="Steps").get_by_role("button", name=name).click()


def publish(ui, folder):
    ui.button("Make a survey").click()
    ui.page.get_by_role("button", name="Standard").click()
    ui.button("Publish").click()
    ui.page.get_by_role("radio", name="Offline form").check()
    name, form = ui.download(ui.button("Download the form"))
    ui.button("Done").click()
    (folder / name).write_bytes(form)
    return folder / name


def answer(form, number, name):
    page = form.open(wait=False).page
    first, last = name.split()
    for label, text in (("preferred name", first), ("last name", last), ("email", lab.email(name))):
        page.get_by_label(label).fill(text)
    page.evaluate(ANSWER, number)
    return form.download(form.button("Save my answers"))


def teams(ui):
    names = {lab.email(name): name for name in (*ENROLLED, LATE)}
    return [{names[key] for key in team} for team in ui.teams()]


def choose(ui, name):
    ui.page.locator(f'[data-student="{lab.email(name)}"]').click()


def swap(ui, first, second):
    """Swaps a student of each team, and gives the teams that should result."""
    moved = {min(first), min(second)}
    for name in moved:
        choose(ui, name)
    return [first ^ moved, second ^ moved]


def pairs(teams):
    return {pair for team in teams for pair in combinations(sorted(team), 2)}


def test_a_whole_term(ui, visit, tmp_path):
    page = ui.page
    form = visit(file=publish(ui, tmp_path), wait=False)
    answers = {name: answer(form, at, name) for at, name in enumerate((*ENROLLED[:-1], LATE))}
    late = answers.pop(LATE)

    ui.drop(*answers.values())
    ui.drop(("grades.csv", GRADEBOOK))
    expect(page.locator(".step-head")).to_contain_text("8 students, with 4 questions, free times")
    expect(page.locator("#attention")).to_contain_text(SILENT)
    page.get_by_label("Team size").fill("3")
    ui.form_teams()
    formed = teams(ui)
    assert sorted(name for team in formed for name in team) == ENROLLED
    assert sorted(map(len, formed)) == [4, 4]

    moved = swap(ui, *formed)
    assert teams(ui) == moved != formed

    step(ui, "Share")
    pdf = PdfReader(io.BytesIO(ui.download(ui.button("Download PDF"))[1]))
    text = " ".join(" ".join(sheet.extract_text() for sheet in pdf.pages).split())
    listings = text.split("Team 1")[-1].split("Team 2")
    assert [{name for name in ENROLLED if lab.email(name) in listing} for listing in listings] == moved
    assert "Woman" not in text
    page.get_by_role("navigation", name="What to share").get_by_role("button", name="Canvas").click()
    header, *rows = csv_rows(ui.download(page.get_by_role("button", name="Download").first)[1])
    groups = {row[header.index("canvas_user_id")]: row[header.index("group_name")] for row in rows}
    assert groups == {CANVAS_IDS[name]: f"Team {at}" for at, team in enumerate(moved, 1) for name in team}

    ui.drop(late)
    expect(page.locator("#news")).to_contain_text(LATE)
    page.locator("#news").get_by_role("button").first.click()
    ui.button("Make these changes").click()
    expect(page.locator(f'[data-team] [data-student="{lab.email(LATE)}"]')).to_be_visible()
    first_round = teams(ui)
    assert [team - {LATE} for team in first_round] == moved

    ui.button("New set").click()
    ui.button("Form the next round").click()
    expect(page.locator("[data-team]")).to_have_count(3)
    second_round = teams(ui)
    assert sorted(name for team in second_round for name in team) == [*ENROLLED, LATE]
    # Three students from two earlier teams always include one earlier pair, and need include no more.
    assert len(pairs(first_round) & pairs(second_round)) == 3
