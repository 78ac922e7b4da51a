"""Telling what a newly opened file is to the class in hand."""

from teamwright.cohort import Cohort, Role
from teamwright.errors import InputError
from teamwright.reading import Table, build_cohort
from teamwright.text.wording import counted, listed


def is_bare_list(cohort: Cohort) -> bool:
    return cohort.grid is None and not cohort.questions


def same_survey(old: Cohort, new: Cohort) -> bool:
    """A later download: nearly the same columns, and most of the same students."""
    before, now = ({column.header for column in cohort.columns} for cohort in (old, new))
    if 4 * len(before & now) < 3 * max(len(before), len(now)):
        return False
    known = {student.key for student in (*old.students, *old.excluded) if student.responded}
    return 2 * len(known & new.by_key.keys()) > min(len(known), len(new.students))


def answers_and_roster(first: Table, second: Table) -> tuple[Table, Table]:
    """A gradebook has many columns too, so the answers are the file that looks more like a survey."""

    def likeness(table: Table) -> tuple[bool, bool, int]:
        cohort = build_cohort(table)
        timed = any(column.role is Role.TIMESTAMP for column in cohort.columns)
        return cohort.grid is not None, timed, len(cohort.questions)

    one, other = likeness(first), likeness(second)
    if one == other or (one[0] and other[0]):
        raise InputError(
            f"It is not clear which of {first.place} and {second.place} is the roster: "
            'open the answers first, then choose "Add a roster".'
        )
    return (first, second) if one > other else (second, first)


def what_was_read(cohort: Cohort) -> str:
    """ "32 students in 2 sections, with 4 questions and free times"."""
    roles = {column.role for column in cohort.columns}
    parts = {
        counted(len(cohort.questions), "question"): bool(cohort.questions),
        "free times": cohort.grid is not None,
        "gender": Role.GENDER in roles,
        "identity": Role.IDENTITY in roles,
        "teammate requests": bool(roles & {Role.TEAMMATES, Role.NON_TEAMMATES}),
    }
    found = listed(part for part, present in parts.items() if present)
    sections = f" in {counted(len(cohort.sections), 'section')}" if len(cohort.sections) > 1 else ""
    left_out = f" ({len(cohort.excluded):,} more left out)" if cohort.excluded else ""
    return (
        f"{counted(len(cohort.students), 'student')}{left_out}{sections}{f', with {found}' if found else ''}"
    )
