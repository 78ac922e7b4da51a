import re
from pathlib import Path

from teamwright import load_options


def test_inspect_says_what_was_read(run):
    result = run("inspect class.csv --json").json
    roles = {column["header"]: column["role"] for column in result["columns"]}
    assert len(result["students"]) == 32
    assert (roles["What is your major?"], roles["Anything else we should know?"]) == ("attribute", "notes")
    text = run("inspect class.csv").out
    assert "1. None < 2. A little" in text
    assert all(warning in text for warning in result["warnings"])
    assert "Tomasz" in " ".join(result["warnings"])


def test_the_starter_options_form_the_same_teams_as_none(run):
    assert "--options start.toml" in run("options class.csv -o start.toml").out
    assert Path("start.toml").read_text("utf-8") == run("options class.csv").out
    plain, started = (
        run(f"form class.csv --seed 1 --json {flag}").json for flag in ("", "--options start.toml")
    )
    assert plain["teams"] == started["teams"]


def test_a_project_gives_back_its_options(run):
    run("form class.csv --options goals.toml -o p.teamwright")
    Path("again.toml").write_text(run("options p.teamwright").out, "utf-8")
    assert load_options("again.toml") == load_options("goals.toml")


def test_score_explains_teams_and_names_those_left_off(run):
    Path("teams.csv").write_text("Group,Name\nRed,Amara Okafor\nRed,Liam Gallagher\nRed,Ethan Brandt\n")
    text = run("score class.csv teams.csv --options goals.toml").out
    for part in ("Team Red", "Can meet", "Amara Okafor is the only woman", "Not on any team: Zainab Abdi"):
        assert part in text
    assert len(run("score class.csv teams.csv --json").json["unplaced"]) == 29


def test_sections_may_use_the_same_team_names(run):
    rows = "X,1,Aa Ason\nX,1,Ba Bson\nY,1,Ca Cson\nY,1,Da Dson\n"
    Path("teams.csv").write_text("Section,Team,Name\n" + rows)
    assert [team["name"] for team in run("score names.csv teams.csv --json").json["teams"]] == ["X 1", "Y 1"]


def test_a_team_that_is_called_a_team_is_not_called_one_twice(run):
    Path("teams.csv").write_text("Group,Name\nTeam 1,Aa Ason\nTeam 1,Ba Bson\n")
    for flags in ("", "--student 'Aa Ason'"):
        assert re.findall("(?i)(?:team )+1:", run(f"score names.csv teams.csv {flags}").out) == ["Team 1:"]
