"""Teams that were edited in a spreadsheet, back in their project."""

from dataclasses import replace

from teamwright.project.edits import with_edits
from teamwright.project.model import Project
from teamwright.project.sets import with_current, with_teams_from
from teamwright.reading import Table
from teamwright.text.names import team_titles


def with_revised_teams(project: Project, table: Table) -> Project:
    """If at least half of the current set's students are where they were, the rest are hand edits of it.

    So the set keeps its name, its locks and its place among the rounds. Other teams are a new set.
    """
    added = with_teams_from(project, table)
    before, after = _homes(project), _homes(added)
    if not before or 2 * len(before.items() & after.items()) < len(before):
        return added
    notes = (
        f"Moved {student.name} to {team_titles([after[key]])[0]}"
        if key in after
        else f"Took {student.name} off their team"
        for key, student in project.cohort.by_key.items()
        if before.get(key) != after.get(key)
    )
    given = added.sets[added.current]
    teams = dict.fromkeys(before.values(), ()) | dict(given.teams)
    project = with_edits(project, list(teams.items()), *notes)
    edited = project.sets[project.current]
    projects = tuple((dict(edited.projects) | dict(given.projects)).items())
    return with_current(project, replace(edited, projects=projects, warnings=given.warnings))


def _homes(project: Project) -> dict[str, str]:
    return {key: name for name, keys in project.lineups for key in keys}
