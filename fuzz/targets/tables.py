"""Delimited text in any encoding, read as a class."""

from fuzz.target import Target
from teamwright.reading import build_cohort, read_table


def check(data: bytes) -> None:
    cohort = build_cohort(read_table(data, "class.csv"))
    assert len(cohort.by_key) == len(cohort.students), "two students share a key"


def seeds() -> list[bytes]:
    return [b"Name,Email,GPA\nAna Ruiz,ana@example.edu,3.5\nBen Okafor,ben@example.edu,2.9\n"]


TARGET = Target(check, seeds, words=["Name", "Email", "Section"])
