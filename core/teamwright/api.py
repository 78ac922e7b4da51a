"""The functions that `import teamwright` offers."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace

from teamwright.cohort import Student
from teamwright.errors import InputError
from teamwright.files import FilePath, open_project, open_teams, with_previous
from teamwright.options import Options
from teamwright.options.fields import LARGEST_WHOLE
from teamwright.planning.lookup import Lookup
from teamwright.project import Project
from teamwright.project.sets import with_formed_teams, with_given_teams, with_teams_from
from teamwright.search.progress import Progress
from teamwright.search.settings import Engine, Method, SearchSettings
from teamwright.teams import Teams

_Members = Iterable[str | Student]


class Classroom:
    """A class as `read_class` returns it. It keeps its source, because options can change how it is read."""

    def __init__(self, project: Project) -> None:
        self._project = project
        self.students: tuple[Student, ...] = project.cohort.students
        self.warnings: tuple[str, ...] = project.cohort.warnings

    def __repr__(self) -> str:
        return f"<Classroom of {len(self.students)} students>"


def read_class(
    path: FilePath, *, roster: FilePath | None = None, survey: FilePath | None = None
) -> Classroom:
    """Reads a survey download, a class list or a .teamwright project."""
    return Classroom(open_project(path, roster=roster, survey=survey))


def form_teams(
    classroom: Classroom,
    options: Options | None = None,
    *,
    size: int | None = None,
    previous: Iterable[FilePath] = (),
    seed: int | None = None,
    time_limit: float | None = None,
    method: Method = "hybrid",
    engine: Engine = "auto",
    threads: int | None = None,
    on_progress: Callable[[Progress], bool | None] | None = None,
) -> Teams:
    """The best teams found. With no options, a project's own goals or else the suggested ones count.

    `on_progress` is called as the search runs; if it returns True, the best teams so far are returned.
    """
    from teamwright.search.runner import run_search

    settings = SearchSettings(method=method, engine=engine, seed=seed, time_limit=time_limit, threads=threads)
    project = with_size(_prepared(classroom, options, previous), size)
    outcome = run_search(project.forming.problem, settings, on_progress)
    return with_formed_teams(project, outcome.teams, outcome.record, projects=outcome.projects).scored_teams


def score_teams(
    classroom: Classroom,
    teams: FilePath | Teams | Mapping[str, _Members] | Iterable[_Members],
    options: Options | None = None,
    *,
    previous: Iterable[FilePath] = (),
) -> Teams:
    """Scores and explains teams: a file of them, or lists of students, emails or full names."""
    project = _prepared(classroom, options, previous)
    if isinstance(teams, Teams):
        teams = {team.name: team.students for team in teams.teams}
    if isinstance(teams, str) or not isinstance(teams, Iterable):
        return with_teams_from(project, open_teams(teams)).scored_teams
    lookup, lineups = Lookup(project.cohort), []
    for name, team in teams.items() if isinstance(teams, Mapping) else enumerate(teams, 1):
        if isinstance(team, str):
            raise InputError(f"Team {name} is one piece of text: give a list of students for each team.")
        names = (member.key if isinstance(member, Student) else member for member in team)
        lineups.append((str(name), tuple(lookup.student(text, f"team {name}").key for text in names)))
    return with_given_teams(project, lineups).scored_teams


def with_size(project: Project, size: int | None) -> Project:
    """The size replaces the options' own size, count or list of sizes."""
    if size is None:
        return project
    options = project.options_in_force
    if not 1 <= size <= LARGEST_WHOLE or size != int(size):
        raise InputError(f"The team size is {size}: give a whole number from 1 to {LARGEST_WHOLE:,}.")
    teams = replace(options.teams, size=int(size), count=None, sizes=None)
    return replace(project, options=replace(options, teams=teams))


def _prepared(classroom: Classroom, options: Options | None, previous: Iterable[FilePath]) -> Project:
    if isinstance(previous, str) or not isinstance(previous, Iterable):
        previous = [previous]
    project = classroom._project
    return with_previous(replace(project, options=options or project.options), previous)
