"""Opening the files that a user names."""

from teamwright.files.classes import holds_project, open_options, open_project, open_table
from teamwright.files.teams import open_earlier, open_teams, teams_table, with_earlier, with_set

__all__ = [
    "holds_project",
    "open_earlier",
    "open_options",
    "open_project",
    "open_table",
    "open_teams",
    "teams_table",
    "with_earlier",
    "with_set",
]
