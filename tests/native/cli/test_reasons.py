"""Conflicts before and after a search, and why a student is on their team."""

from pathlib import Path

import pytest

CLASH = """
[teammates]
together = [["Aa Ason", "Ba Bson"]]
apart = [["Aa Ason", "Ba Bson"], ["Ca Cson", "Da Dson"]]
"""
CONFLICT = "Aa Ason and Ba Bson are to be together, but they are to be kept apart."


@pytest.fixture
def clash(folder):
    Path("clash.toml").write_text(CLASH)
    rows = "".join(f"{1 + at // 4},{letter}@example.edu\n" for at, letter in enumerate("abcdefgh"))
    Path("teams.csv").write_text("Team,Email\n" + rows)


@pytest.fixture
def formed(run):
    assert run("form class.csv --options goals.toml --seed 1 -o teams.csv").code == 0
    return "score class.csv teams.csv --options goals.toml"


def test_a_conflict_is_told_before_the_search_and_accounts_for_its_breach_after(run, clash):
    out = run("form names.csv --options clash.toml --seed 1 -o file.teamwright").out
    assert out.startswith(
        f"The rules cannot all be met\n- {CONFLICT} To resolve it: take Ba Bson off the together list; "
        "or let them share a team. A priority decides which rule gives way.\n"
    )
    assert f"should be kept apart. Why: {CONFLICT}" in out
    assert "No teams of these sizes do better on the rules." in out
    assert "not met in this search" not in out

    assert run("export file.teamwright --as instructor -o file.txt").code == 0
    text = " ".join(Path("file.txt").read_text("utf-8").split())
    assert "Rules that cannot be met" in text
    assert CONFLICT in text
    assert text.count("Best alternative") == 2


def test_the_json_has_the_conflict_and_the_search_stops_at_the_bound(run, clash):
    result = run("form names.csv --options clash.toml --seed 1 --json").json
    assert result["warnings"][0].startswith(f"Cannot be met: {CONFLICT}")
    assert [(it["kind"], it["points"], len(it["remedies"])) for it in result["conflicts"]] == [
        ("torn-chain", 1, 2)
    ]
    assert (result["penalty_points"], result["least_penalty_points"], result["ended"]) == (
        1,
        1,
        "best possible",
    )


def test_teams_made_elsewhere_are_told_what_could_have_been_met(run, clash):
    line = "score names.csv teams.csv --options clash.toml"
    assert [it["because"] for it in run(f"{line} --json").json["teams"][0]["broken_rules"]] == [
        CONFLICT,
        None,
    ]
    assert "Broken rules not met here\n- Team 1: Ca Cson and Da Dson should be kept apart" in run(line).out


def test_the_graded_shortfall_is_offered(run):
    free = ['"9am, 10am, 11am, 12pm"', '"1pm, 2pm, 3pm, 4pm"', *['"9am, 10am, 11am, 1pm, 2pm, 3pm, 4pm"'] * 2]
    rows = "".join(
        f"{1 + at // 2},{name} Li,{times}\n"
        for at, (name, times) in enumerate(zip("ABCD", free, strict=True))
    )
    Path("free.csv").write_text("Team,Name,When are you free? [Monday]\n" + rows)
    assert any(
        'set shortfall = "graded"' in it for it in run("score free.csv free.csv --json").json["warnings"]
    )
    assert "One team bears the whole shortage of time" in run("score free.csv free.csv").out


def test_one_student_is_explained_in_parts_that_add_up(run, formed):
    result = run(f"{formed} --student zabdi@example.edu --json").json
    why = result["explanation"]
    assert sum(part["points"] for part in why["parts"]) == pytest.approx(why["score"])
    assert (why["held_by"][0]["rule"], why["held_by"][0]["places"]) == ("together", why["places"])
    assert why["alternative"]["penalty_points_change"] > 0
    for team in result["teams"]:
        assert sum(part["points"] for part in team["parts"]) == pytest.approx(team["score"])
    out = run(f"{formed} --student zabdi@example.edu").out
    assert "every other place would break one" in out
    assert f"Swap with {why['alternative']['swap_with']['name']}" in out


def test_the_note_is_all_that_is_printed(run, formed):
    note = run(f"{formed} --student zabdi@example.edu --json").json["explanation"]["note"]
    assert run(f"{formed} --student zabdi@example.edu --note").out == note + "\n"
    assert run(f"{formed} --student zabdi@example.edu --note --json").json == {"note": note}


def test_a_student_who_cannot_be_explained(run, clash):
    assert "add --student" in run("score names.csv teams.csv --note").refusal
    assert "nobody@example.org" in run("score names.csv teams.csv --student nobody@example.org").refusal
    Path("teams.csv").write_text("Team,Email\n1,a@example.edu\n1,b@example.edu\n")
    assert "Ha Hson is not on any team" in run("score names.csv teams.csv --student h@example.edu").refusal


def test_a_flood_of_breaches_with_one_cause_is_cut_short(run):
    run("form class.csv --count 1 -o one.csv")
    out = run("form class.csv --count 1 --previous one.csv").out
    assert "And 466 more, which --json lists." in out
