"""`teamwright score`: how good some teams are, and why."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from teamwright.errors import InputError
from teamwright_native.cli import flags
from teamwright_native.cli.conflicts_report import show_conflicts
from teamwright_native.cli.console import Report, print_json
from teamwright_native.cli.teams_report import show_goals, show_reasons, show_summary, teams_json

if TYPE_CHECKING:
    from teamwright.project import Project

_EXAMPLES = """\b
Examples:
  teamwright score answers.csv teams.csv --options goals.toml
  teamwright score answers.csv teams.csv --options goals.toml --student "Ana Li"
"""


@click.command(epilog=_EXAMPLES)
@flags.file
@click.argument("teams", type=flags.PATH)
@flags.options
@flags.roster
@flags.previous
@flags.survey
@click.option("--student", metavar="NAME", help="Explain why this student is on their team. A name or email.")
@click.option("--note", is_flag=True, help="With --student: only the wording that is safe to send to them.")
@flags.as_json
def command(file: Path, teams: Path, student: str | None, note: bool, as_json: bool, **others: Any) -> None:
    """Score and explain TEAMS for the class in FILE.

    TEAMS is any table with a team column and an email or name column, or a .teamwright project.
    """
    from teamwright.files import open_project, open_teams
    from teamwright.project.sets import with_teams_from

    if note and student is None:
        raise InputError("A note is for one student: add --student with their name or email.")
    project = with_teams_from(open_project(file, **others), open_teams(teams))
    scored = project.scored_teams
    if student is not None:
        _explain(project, student, note, as_json)
    elif as_json:
        print_json(teams_json(scored))
    else:
        report = Report()
        show_conflicts(report, scored.conflicts)
        for team in scored.teams:
            show_reasons(report, team)
        show_goals(report, scored, suggested=project.options is None)
        show_summary(report, scored)


def _explain(project: "Project", typed: str, note: bool, as_json: bool) -> None:
    from teamwright.planning.lookup import Lookup
    from teamwright.reasons.explaining import explain_student
    from teamwright.reasons.note import note_for
    from teamwright_native.cli.student_report import explanation_json, show_explanation, show_note

    why = explain_student(project, Lookup(project.cohort).student(typed, "--student").key)
    if note and as_json:
        print_json({"note": note_for(project, why.team, why.student.key)})
    elif as_json:
        print_json(teams_json(project.scored_teams) | {"explanation": explanation_json(project, why)})
    else:
        (show_note if note else show_explanation)(Report(), project, why)
