"""The searches, with their progress on show. Ctrl-C ends each and keeps the best so far."""

from typing import TYPE_CHECKING

from teamwright.project import Project
from teamwright.search.progress import Progress
from teamwright.search.settings import SearchSettings
from teamwright.text.wording import counted
from teamwright_native.cli.saving.signals import uninterrupted
from teamwright_native.cli.terminal.progress import searching
from teamwright_native.cli.terminal.streams import complain

if TYPE_CHECKING:
    from teamwright.repair.repairing import Repair


def find_teams(project: Project, settings: SearchSettings) -> Project:
    from teamwright.project.sets import with_formed_teams
    from teamwright.search.runner import run_search

    _engine(settings)
    with searching() as show:
        outcome = run_search(project.forming.problem, settings, lambda it: show(it.done, _state(it)))
    return with_formed_teams(
        project, outcome.teams, outcome.record, projects=outcome.projects, keep_current=True
    )


def _state(progress: Progress) -> str:
    points = f", {counted(progress.penalty_points, 'penalty point')}" if progress.penalty_points else ""
    return f"Best score {progress.score:.1f}{points}"


def find_rounds(project: Project, rounds: int, settings: SearchSettings, *, following: bool) -> Project:
    from teamwright.rounds.forming import RoundForming
    from teamwright.rounds.runner import run_planner

    engine = _engine(settings)
    with searching() as show:
        forming = RoundForming(project, rounds, settings, following=following)
        run_planner(forming.planner, lambda planner: show(planner.progress, planner.activity))
        with uninterrupted():
            return forming.added_to(project, engine)


def _engine(settings: SearchSettings) -> str:
    from teamwright.search.engines import choose_engine

    engine = choose_engine(settings.engine)
    if settings.engine == "auto" and engine == "numpy":
        complain(
            "The compiled kernel is missing, so the search runs on NumPy, which is slower: "
            "install a C compiler and then teamwright again."
        )
    return engine


def find_repairs(project: Project, max_moves: int) -> "list[Repair]":
    from teamwright.repair.repairing import repair_steps

    repairs: list[Repair] = []
    try:
        with searching() as show:
            for repair in filter(None, repair_steps(project, max_moves)):
                repairs.append(repair)
                show(None, f"Best so far: {counted(len(repair.moved), 'move')}")
    except KeyboardInterrupt:
        if not repairs:
            raise
    return repairs
