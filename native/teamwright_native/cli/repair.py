"""`teamwright repair`: teams mended after latecomers and drop-outs."""

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from teamwright.text.wording import counted, listed
from teamwright_native.cli import flags
from teamwright_native.cli.console import Report, print_json
from teamwright_native.cli.outputs import same_file, write_files
from teamwright_native.cli.progress import status_bar
from teamwright_native.cli.saving import check_outputs, content
from teamwright_native.cli.teams_report import show_summary, show_teams, student_json, teams_json

if TYPE_CHECKING:
    from teamwright.project import Project
    from teamwright.repair.reasons import Move
    from teamwright.repair.repairing import Repair

_EXAMPLES = """\b
Examples:
  teamwright repair newer-answers.csv teams.csv -o mended.csv
  teamwright repair newer-answers.csv class.teamwright --max-moves 2 -o class.teamwright
"""


@click.command(epilog=_EXAMPLES)
@flags.file
@click.argument("teams", type=flags.PATH)
@flags.options
@click.option("--max-moves", type=int, default=0, metavar="N", help="Settled students who may be moved (0).")
@flags.roster
@flags.previous
@flags.survey
@flags.targets
@flags.as_json
def command(
    file: Path, teams: Path, max_moves: int, targets: tuple[Path, ...], as_json: bool, **others: Any
) -> None:
    """Mend TEAMS for the class as it now is in FILE: place who is new, and close the gaps of who has gone.

    TEAMS is any table with a team column and an email or name column. It may also be a .teamwright project,
    whose goals and corrections are then kept.
    """
    project, notes = _open(file, teams, others)
    inputs = [others["options"], others["roster"], others["survey"], *others["previous"]]
    check_outputs(targets, [file, teams], inputs)
    repairs = _repair(project, max_moves)
    try:
        write_files({target: content(repairs[-1].project, target) for target in targets})
    finally:
        if as_json:
            print_json(_json(repairs, notes))
        else:
            _show(repairs, notes)
    if targets and not as_json:
        Report().line(f"Wrote {listed(map(str, targets))}.")


def _open(file: Path, teams: Path, others: dict[str, Any]) -> "tuple[Project, tuple[str, ...]]":
    from teamwright.files import holds_project, open_project, open_teams
    from teamwright.project.fitting import fit_project
    from teamwright.project.updating import with_newer_class
    from teamwright.repair.opening import with_outdated_teams, without_rules_for

    project = open_project(file, **others)
    if holds_project(teams) and same_file(file, teams):
        return project, ()
    if holds_project(file) or not holds_project(teams) or project.table is None:
        return with_outdated_teams(project, open_teams(teams)), ()
    saved = open_project(teams, previous=others["previous"])
    saved = replace(saved, survey=project.survey or saved.survey)
    newer, notes = fit_project(with_newer_class(saved, project.table, project.roster))
    if project.options is None:
        return newer, notes
    gone = newer.news.gone if newer.news else ()
    return without_rules_for(replace(newer, options=project.options), gone, open_teams(teams)), ()


def _repair(project: "Project", max_moves: int) -> "list[Repair]":
    """Ctrl-C keeps the last repair that was finished."""
    from teamwright.repair.repairing import repair_steps

    repairs: list[Repair] = []
    try:
        with status_bar() as show:
            for repair in filter(None, repair_steps(project, max_moves)):
                repairs.append(repair)
                if show:
                    show(None, f"Best so far: {counted(len(repair.moved), 'move')}")
    except KeyboardInterrupt:
        if not repairs:
            raise
    return repairs


def _json(repairs: "list[Repair]", notes: tuple[str, ...]) -> dict[str, Any]:
    def told(move: "Move") -> dict[str, Any]:
        return student_json(move.student) | {"from": move.source, "to": move.target, "why": move.why}

    last = repairs[-1]
    teams, news = last.project.scored_teams, last.project.news
    return teams_json(replace(teams, search=None, warnings=(*teams.warnings, *notes))) | {
        "placed": list(map(told, last.placed)),
        "moved": list(map(told, last.moved)),
        "changed": list(news.changed if news else ()),
        "gone": list(news.gone if news else ()),
    }


def _show(repairs: "list[Repair]", notes: tuple[str, ...]) -> None:
    from teamwright.planning.sizes import describe_sizes

    report, last = Report(), repairs[-1]
    teams, news = last.project.scored_teams, last.project.news
    show_teams(report, teams)
    report.items("Gone", news.gone if news else ())
    report.items("Changed", news.changed if news else ())
    report.items("Placed", [move.sentence for move in last.placed])
    report.items("Moved", [move.sentence for move in last.moved])
    if len(repairs) > 1:
        report.block("What the moves gain")
        steps = ((len(repair.moved), repair.project.scored_teams) for repair in repairs)
        rows = [
            [
                str(moves),
                f"{it.score:.2f}",
                str(it.penalty_points),
                describe_sizes([len(t.students) for t in it.teams]),
            ]
            for moves, it in steps
        ]
        numbers = ["Moves", "Score", "Penalty points"]
        report.table([*numbers, "Sizes"], rows, numbers)
    show_summary(report, replace(teams, warnings=(*teams.warnings, *notes)))
    report.line(last.summary)
    sizes = [len(team.students) for team in teams.teams]
    if len(repairs) == 1 and (teams.penalty_points or max(sizes) - min(sizes) > 1):
        report.line("A higher --max-moves may even out the sizes or mend a broken rule.", "dim")
