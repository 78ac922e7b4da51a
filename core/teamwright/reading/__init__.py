"""From the bytes of a file to a class.

`formats` makes a `Table` of the bytes, and `platforms` finds its header, which gives a `Sheet`. Then
`people`, `schedule`, `columns` and `attributes` each settle the columns that are theirs, in the order of
`stages.py`, and `build.py` adds the instructor's corrections. `lists` reads teams and pairs.
"""

from teamwright.reading.build import build_cohort
from teamwright.reading.corrections import Corrections, StudentEdit, free_times
from teamwright.reading.formats.containers import read_table, read_text
from teamwright.reading.hints import AskedQuestion, Hints
from teamwright.reading.lists.pairs import PairList, read_pairs
from teamwright.reading.lists.teams import NamedTeam, TeamList, read_teams
from teamwright.reading.lookup import StudentFinder, find_column, find_question
from teamwright.reading.table import Table

__all__ = [
    "AskedQuestion",
    "Corrections",
    "Hints",
    "NamedTeam",
    "PairList",
    "StudentEdit",
    "StudentFinder",
    "Table",
    "TeamList",
    "build_cohort",
    "find_column",
    "find_question",
    "free_times",
    "read_pairs",
    "read_table",
    "read_teams",
    "read_text",
]
