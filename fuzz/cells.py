"""Changes to a CSV file that keep it a table, so that most tries get past the splitting of its cells."""

import csv
import io
from collections.abc import Iterable, Sequence
from random import Random

from fuzz.target import ByteMutator


def as_csv(rows: Iterable[Sequence[str]], separator: str = ",") -> str:
    text = io.StringIO(newline="")
    csv.writer(text, delimiter=separator).writerows(rows)
    return text.getvalue()


def change_cells(data: bytes, random: Random, change_bytes: ByteMutator) -> bytes:
    try:
        rows = [row for row in csv.reader(io.StringIO(data.decode(), newline="")) if row]
    except (UnicodeDecodeError, csv.Error):
        rows = []
    if not rows or random.random() < 0.2:
        return change_bytes(data)
    row, other = random.choice(rows), random.choice(rows)
    at = random.randrange(len(row))
    match random.randrange(12):
        case 0:
            rows.insert(random.randrange(len(rows) + 1), row)
        case 1:
            rows.remove(row)
        case 2:
            rows = [each[:at] + each[at + 1 :] for each in rows]
        case 3:
            rows = [each + each[at : at + 1] for each in rows]
        case 4:
            row[at] = random.choice(["", *other])
        case 5:
            # A column is judged by most of its cells, so one changed cell seldom reaches another reading.
            for each in rows[1:]:
                each[at : at + 1] = [change_bytes(row[at].encode()).decode(errors="ignore")]
        case _:
            row[at] = change_bytes(row[at].encode()).decode(errors="ignore")
    return as_csv(rows).encode()
