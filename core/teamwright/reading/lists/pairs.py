"""Lists of who should be together or apart, or asks for whom."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from teamwright.cohort import Cohort
from teamwright.errors import InputError
from teamwright.reading.lists.resolver import MEMBER, Resolver, names_in, typed
from teamwright.reading.people.names import NameIndex
from teamwright.reading.table import Table
from teamwright.reading.words.headers import names_people
from teamwright.text.wording import plain

_REMARKS = re.compile(r"\b(notes?|comments?|remarks?|reasons?|why|section)\b")
_PAIR_WORD = re.compile(
    r"\b(with|together|apart|from|avoid|wants?|requests?|requested|teammates?|partners?|first|second)\b"
)


@dataclass(frozen=True)
class PairList:
    # Keys. In a list of requests, the first asks for the second.
    pairs: tuple[tuple[str, str], ...]
    warnings: tuple[str, ...] = ()


def read_pairs(table: Table, cohort: Cohort) -> PairList:
    """Each row pairs its first student with each of the others, as in gruepr's lists of teammates."""
    index = NameIndex((*cohort.students, *cohort.excluded))
    rows = list(zip(table.row_numbers, table.rows, strict=True))
    header: Sequence[str] = ()
    while rows and _is_heading(rows[0][1], index):
        _, header = rows.pop(0)
    remarks = {i for i, cell in enumerate(header) if _REMARKS.search(plain(cell))}
    resolver = Resolver(cohort, table.place, skip_unknown=False)
    pairs = []
    for number, row in rows:
        names = [
            name
            for i, cell in enumerate(row)
            if i not in remarks and plain(cell)
            for name in names_in(cell, several=not index.exactly(cell) or cell.count("@") > 1)
        ]
        keys = [resolver.key(typed(name), number) for name in names]
        pairs += [(keys[0], key) for key in keys[1:] if keys[0] and key and key != keys[0]]
    if not pairs:
        raise InputError(
            f"{table.place} has no pair of students from this class; put two or more names on each row."
        )
    return PairList(tuple(dict.fromkeys(pairs)), (*table.warnings, *resolver.warnings()))


def _is_heading(row: Sequence[str], index: NameIndex) -> bool:
    cells = [cell for cell in row if cell]
    if any(index.exactly(cell) or "@" in cell for cell in cells):
        return False
    worded = any(names_people(c) or MEMBER.fullmatch(plain(c)) or _PAIR_WORD.search(plain(c)) for c in cells)
    return worded or not any(
        index.match(name).keys for cell in cells for name in names_in(cell, several=True)
    )
