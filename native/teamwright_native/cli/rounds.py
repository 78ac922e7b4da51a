"""`teamwright form --rounds`: planning rounds, and telling of them."""

from typing import Any

from teamwright.project import Project
from teamwright.rounds.history import History
from teamwright.search.settings import SearchSettings
from teamwright.teams import Teams
from teamwright.text.wording import counted
from teamwright_native.cli.console import Report
from teamwright_native.cli.progress import status_bar
from teamwright_native.cli.teams_report import show_teams, student_json, teams_json

_MOST_PAIRS = 12


def plan_rounds(project: Project, rounds: int, settings: SearchSettings) -> Project:
    from teamwright.rounds.forming import RoundForming
    from teamwright.rounds.runner import run_planner
    from teamwright.search.engines import choose_engine

    engine = choose_engine(settings.engine)
    forming = RoundForming(project, rounds, settings, following=False)
    with status_bar() as show:
        run_planner(forming.planner, lambda planner: show and show(planner.progress, planner.activity))
    return forming.added_to(project, engine)


def _scored(project: Project) -> dict[str, Teams]:
    return {project.sets[at].name: teams for at in project.rounds if (teams := project.teams_of(at))}


def rounds_json(project: Project) -> dict[str, Any]:
    history = History.of(project)
    return {
        "rounds": [teams_json(teams) | {"name": name} for name, teams in _scored(project).items()],
        "repeated_pairs": [
            {"students": [student_json(history.students[key]) for key in pair], "times": times}
            for pair, times in history.repeated_pairs.items()
        ],
    }


def show_rounds(report: Report, project: Project) -> None:
    history, rounds = History.of(project), _scored(project)
    for name, teams in rounds.items():
        report.block(f"{name}: score {teams.score:.1f} (weakest team {teams.weakest:.1f})")
        show_teams(report, teams)
    broken = [
        f"{name}, team {team.name}: {rule.message}"
        for name, teams in rounds.items()
        for team in teams.teams
        for rule in team.broken_rules
        if rule.rule != "repeats"
    ]
    report.items("Broken rules", broken, "bold red")
    report.items("Repeated teammates", history.describe_repeats(_MOST_PAIRS), "bold yellow")
    warnings = dict.fromkeys(warning for teams in rounds.values() for warning in teams.warnings)
    report.items("Warnings", list(warnings), "bold yellow")
    report.block(f"{counted(len(rounds), 'round')}. {history.summary}")
