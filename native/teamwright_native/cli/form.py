"""`teamwright form`: from a class to teams."""

from pathlib import Path
from typing import TYPE_CHECKING, Any, get_args

import click

from teamwright.search.settings import Engine, Method, SearchSettings
from teamwright.text.wording import counted, listed
from teamwright_native.cli import flags
from teamwright_native.cli.conflicts_report import warn_of_conflicts
from teamwright_native.cli.console import Report, complain, print_json
from teamwright_native.cli.outputs import write_files
from teamwright_native.cli.progress import progress_bar
from teamwright_native.cli.saving import check_outputs, content
from teamwright_native.cli.teams_report import show_goals, show_summary, show_teams, teams_json

if TYPE_CHECKING:
    from teamwright.project import Project

_EXAMPLES = """\b
Examples:
  teamwright form answers.csv
  teamwright form answers.csv --size 5 --roster enrolled.csv -o teams.xlsx
  teamwright form answers.csv --options goals.toml --previous last-teams.csv --seed 1
  teamwright form names.csv --rounds 5 -o rounds.csv
"""


@click.command(epilog=_EXAMPLES)
@flags.file
@flags.options
@click.option("--size", type=int, metavar="N", help="Students in each team (4).")
@flags.roster
@flags.previous
@flags.survey
@click.option("--rounds", type=int, metavar="N", help="Plan N sets of teams, with new teammates each time.")
@click.option(
    "--lock", "locks", metavar="TEAM", multiple=True, help="Keep this team of a project. May be repeated."
)
@flags.targets
@flags.as_json
@click.option("--seed", type=int, metavar="N", help="The same seed gives the same teams.")
@click.option("--time-limit", type=float, metavar="S", help="Search for this many seconds.")
@click.option("--until-stopped", is_flag=True, help="Search until Ctrl-C.")
@click.option(
    "--method",
    type=click.Choice(get_args(Method), case_sensitive=False),
    default="hybrid",
    help="classic is gruepr's genetic algorithm, for comparison.",
)
@click.option(
    "--engine",
    type=click.Choice(get_args(Engine), case_sensitive=False),
    default="auto",
    help="auto uses the compiled kernel if there is one.",
)
@click.option("--threads", type=int, metavar="N", help="Threads to search on (one for each core).")
@click.option(
    "--population", type=int, metavar="N", default=SearchSettings.population, help="Genomes, for classic."
)
@click.option("--check", is_flag=True, help="Recount every cached score while searching. Slow.")
def command(
    file: Path,
    options: Path | None,
    size: int | None,
    roster: Path | None,
    previous: tuple[Path, ...],
    survey: Path | None,
    rounds: int | None,
    locks: tuple[str, ...],
    targets: tuple[Path, ...],
    as_json: bool,
    **search: Any,
) -> None:
    """Form teams from FILE: a survey download, a class list or a .teamwright project.

    With no options file, the goals are suggested from the questions. Ctrl-C ends the search and keeps the
    best teams so far.
    """
    from teamwright.api import with_size
    from teamwright.files import open_project
    from teamwright.project.locks import find_team, lock_team
    from teamwright_native.cli.rounds import rounds_json

    settings = SearchSettings(**search)
    project = open_project(file, options=options, roster=roster, previous=previous, survey=survey)
    check_outputs(targets, [file], [options, roster, survey, *previous])
    suggested = project.options is None
    project = with_size(project, size)
    for name in locks:
        project = lock_team(project, find_team(project, name))
    if not as_json:
        warn_of_conflicts(project)
    project = _form(project, rounds, settings)
    try:
        write_files({target: content(project, target, all_rounds=(rounds or 1) > 1) for target in targets})
    finally:
        # Even if the disk is full, the search is not lost.
        if as_json:
            print_json(rounds_json(project) if rounds else teams_json(project.scored_teams))
        else:
            _show(project, suggested, bool(rounds))
    if targets and not as_json:
        Report().line(f"Wrote {listed(map(str, targets))}.")


def _form(project: "Project", rounds: int | None, settings: SearchSettings) -> "Project":
    from teamwright.project.sets import with_formed_teams
    from teamwright.search.engines import native_available
    from teamwright.search.runner import run_search
    from teamwright_native.cli.rounds import plan_rounds

    problem = project.forming.problem
    if settings.engine == "auto" and not native_available():
        complain(
            "The compiled kernel is missing, so the search runs on NumPy, which is slower: "
            "install a C compiler and then teamwright again."
        )
    if rounds is not None:
        return plan_rounds(project, rounds, settings)
    with progress_bar() as on_progress:
        outcome = run_search(problem, settings, on_progress)
    return with_formed_teams(
        project, outcome.teams, outcome.record, projects=outcome.projects, keep_current=True
    )


def _show(project: "Project", suggested: bool, all_rounds: bool) -> None:
    from teamwright_native.cli.rounds import show_rounds

    report, teams = Report(), project.scored_teams
    if all_rounds:
        show_rounds(report, project)
    else:
        show_teams(report, teams)
        show_goals(report, teams, suggested)
        show_summary(report, teams)
    if search := teams.search:
        work = "Planned" if all_rounds else f"Searched {counted(search.generations, 'generation')}"
        report.line(
            f"{work} in {search.seconds:.1f} s "
            f"({search.ended}): {search.method} method, {search.engine} engine, seed {search.seed}.",
            "dim",
        )
