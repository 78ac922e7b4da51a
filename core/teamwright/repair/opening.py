"""Teams from a file, for a class that has changed since they were formed."""

from collections.abc import Collection, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

from teamwright.errors import InputError
from teamwright.project import Project
from teamwright.project.news import News
from teamwright.project.sets import with_listed_teams
from teamwright.reading import Table, read_teams
from teamwright.text.wording import fold


def with_outdated_teams(project: Project, table: Table) -> Project:
    """Who is on the teams and not in the class has gone, and who is in the class and on no team is new."""
    found = read_teams(table, project.cohort, skip_unknown=True)
    with suppress(InputError):
        # The strict reading tells namesakes apart, but would take a newcomer for a drop-out of like name.
        if (strict := read_teams(table, project.cohort)).warnings == table.warnings:
            found = strict
    project = with_listed_teams(without_rules_for(project, found.skipped, table), found, table.filename)
    new = tuple(student.name for student in project.scored_teams.unplaced)
    source = project.table.filename if project.table else ""
    return replace(project, news=News(source, new, gone=found.skipped))


def without_rules_for(project: Project, gone: Collection[str], teams: Table) -> Project:
    """An options file may still name those who have gone. Any other unknown name stays an error."""
    if not gone or (options := project.options) is None:
        return project
    names = set(map(fold, gone))
    rows = ([fold(cell) for cell in row] for row in teams.rows)
    names |= {cell for row in rows if not names.isdisjoint(row) for cell in row if "@" in cell}
    names -= {fold(text) for student in project.cohort.students for text in (student.name, student.email)}

    def kept(named: Any) -> Any:
        if isinstance(named, Mapping):
            return {key: value for key, value in named.items() if fold(key) not in names}
        return tuple(name for name in named if fold(name) not in names)

    rules = options.teammates
    rules = replace(
        rules,
        together=tuple(group for group in map(kept, rules.together) if len(group) > 1),
        apart=tuple(group for group in map(kept, rules.apart) if len(group) > 1),
        requested={asker: kept(asked) for asker, asked in kept(rules.requested).items()},
        leaders=kept(rules.leaders),
    )
    locks = tuple(replace(it, students=kept(it.students)) for it in options.lock if kept(it.students))
    return replace(project, options=replace(options, teammates=rules, lock=locks, pins=kept(options.pins)))
