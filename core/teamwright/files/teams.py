"""Teams that were made before, in a table or a project."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import TypeVar

from teamwright.cohort import Student
from teamwright.errors import InputError
from teamwright.files.disk import FilePath, name_of, read_file
from teamwright.project import Project
from teamwright.project.file import is_project, project_from_json
from teamwright.project.sets import choose_set
from teamwright.reading import Table, read_table
from teamwright.text.wording import fold, listed, quote, suggestion

T = TypeVar("T")

MOST_EARLIER_FILES = 100


def with_set(project: Project, name: str | None) -> Project:
    """With the set of teams that the user named as the current one."""
    if name is None:
        return project
    if not project.sets:
        raise InputError(f"There is no set of teams called {quote(name)}: give a project that has teams.")
    return choose_set(project, _place_of(name, [each.name for each in project.sets]))


def _place_of(name: str, sets: list[str]) -> int:
    if fold(name) not in (folded := [*map(fold, sets)]):
        raise InputError(f"There is no set of teams called {quote(name)}: {suggestion(name, sets)}")
    return folded.index(fold(name))


def open_teams(path: FilePath, set_name: str | None = None) -> Table:
    """One set of teams, out of a table or a project. A table of several rounds needs the name of one."""
    data, name = read_file(path), name_of(path)
    if not is_project(data, name):
        return _one_round(read_table(data, name), set_name)
    project = with_set(project_from_json(data, name), set_name)
    return _table_of(project, [project.current], name)


def _one_round(table: Table, name: str | None) -> Table:
    header = [*map(fold, table.rows[0])]
    if "round" not in header:
        return table
    at = header.index("round")
    turns = ["".join(row[at : at + 1]) for row in table.rows]
    rounds = [*dict.fromkeys(filter(None, turns[1:]))]
    if len(rounds) < 2:
        return table
    if name is None:
        raise InputError(
            f"{table.place} holds several rounds: choose {listed(map(quote, rounds), 'or')} with --set."
        )
    wanted = rounds[_place_of(name, rounds)]
    kept = [row for row, turn in enumerate(turns) if row == 0 or turn == wanted]
    rows, numbers = table.rows, table.row_numbers
    return replace(table, rows=tuple(rows[row] for row in kept), numbers=tuple(numbers[row] for row in kept))


def open_earlier(path: FilePath) -> Table:
    """Teams not to repeat. A project stands for its current teams and their other rounds."""
    data, name = read_file(path), name_of(path)
    if not is_project(data, name):
        return read_table(data, name)
    project = project_from_json(data, name)
    return _table_of(project, project.rounds, name)


def _table_of(project: Project, sets: Iterable[int], name: str) -> Table:
    if not project.lineups:
        raise InputError(f"{name} has no teams yet: form teams in it first.")
    students = project.cohort.by_key
    rows = (
        (project.sets[at].name, team, students[key])
        for at in sets
        for team, keys in replace(project, current=at).lineups
        for key in keys
    )
    return teams_table(rows, name)


def teams_table(places: Iterable[tuple[str, str, Student]], name: str) -> Table:
    """From each student's round and team."""
    rows = ((turn, team, student.name, student.email) for turn, team, student in places)
    return Table.of([("Round", "Team", "Name", "Email"), *rows], name)


def with_earlier(project: Project, sources: Sequence[T], read: Callable[[T], Table]) -> Project:
    if len(sources) > MOST_EARLIER_FILES:
        raise InputError(
            f"There are {len(sources):,} files of earlier teams: give at most {MOST_EARLIER_FILES}."
        )
    return replace(project, earlier=tuple(dict.fromkeys((*project.earlier, *map(read, sources)))))
