"""A team size or a number of teams that is given apart from the options."""

from dataclasses import replace

from teamwright.errors import InputError
from teamwright.options.fields import LARGEST_WHOLE
from teamwright.project.model import Project


def with_sizes(project: Project, size: int | None, count: int | None) -> Project:
    """Either one replaces the options' own size, count or list of sizes."""
    if size is None and count is None:
        return project
    if size is not None and count is not None:
        raise InputError("Both a team size and a number of teams were given: leave out one of them.")
    for noun, number in (("team size", size), ("number of teams", count)):
        if number is not None and not 1 <= number <= LARGEST_WHOLE:
            raise InputError(f"The {noun} is {number}: give a whole number from 1 to {LARGEST_WHOLE:,}.")
    options = project.options_in_force
    teams = replace(options.teams, size=size, count=count, sizes=None)
    return replace(project, options=replace(options, teams=teams))
