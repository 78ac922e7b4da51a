"""Putting a newer download in place of a project's class."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from dataclasses import fields, is_dataclass, replace
from typing import Any

from teamwright.cohort import Cohort, Student
from teamwright.errors import InputError
from teamwright.project.model import Project
from teamwright.project.news import News
from teamwright.reading import Table
from teamwright.reading.corrections import free_times
from teamwright.text.wording import fold, listed, quote, shorten

_DETAILS = {
    "name": "name",
    "email": "email",
    "section": "section",
    "genders": "gender",
    "identity": "identity",
    "notes": "notes",
}
_MOST_DETAILS = 4


def with_newer_class(project: Project, table: Table, roster: Table | None = None) -> Project:
    """Corrections, rules and teams stay, and follow a student whose email changed. Fit the result next."""
    newer = replace(project, table=table, roster=roster or project.roster)
    before, after = project.cohort, _cohort_of(newer)
    renamed = _renamed(replace(project, corrections=type(project.corrections)()), newer)
    if renamed:
        parts = {part: _rekeyed(getattr(newer, part), renamed) for part in ("corrections", "options", "sets")}
        newer = replace(newer, **parts)
        after = _cohort_of(newer)
    return replace(newer, news=_compare(before, after, renamed, table.filename or "the pasted rows"))


def _cohort_of(project: Project) -> Cohort:
    try:
        return project.cohort
    except InputError:
        # Options that do not fit the newer class are yet to be dropped.
        return replace(project, options=None).cohort


def _everyone(cohort: Cohort) -> dict[str, Student]:
    return {student.key: student for student in (*cohort.students, *cohort.excluded)}


def _renamed(older: Project, newer: Project) -> dict[str, str]:
    """Old and new keys, where one who left and one who came share an ID or a name that is theirs alone."""
    before = _everyone(_cohort_of(older))
    after = _everyone(_cohort_of(replace(newer, corrections=older.corrections)))
    marks: list[Callable[[Student], object]] = [
        lambda student: tuple(sorted(student.ids.items())),
        lambda student: fold(student.name),
    ]
    renamed: dict[str, str] = {}
    for mark in marks:
        left = _unique((s for s in before.values() if s.key not in after and s.key not in renamed), mark)
        taken = before.keys() | renamed.values()
        came = _unique((s for s in after.values() if s.key not in taken), mark)
        for shared in left.keys() & came.keys():
            old, new = left[shared], came[shared]
            if all(new.ids.get(kind, value) == value for kind, value in old.ids.items()):
                renamed[old.key] = new.key
    return renamed


def _unique(students: Iterable[Student], mark: Callable[[Student], object]) -> dict[object, Student]:
    marked = [(mark(student), student) for student in students]
    counts = Counter(each for each, _ in marked)
    return {each: student for each, student in marked if each and counts[each] == 1}


def _rekeyed(value: Any, renamed: Mapping[str, str]) -> Any:
    if isinstance(value, str):
        return renamed.get(value, value)
    if isinstance(value, tuple):
        return tuple(_rekeyed(part, renamed) for part in value)
    if isinstance(value, Mapping):
        return dict(_rekeyed(tuple(value.items()), renamed))
    if is_dataclass(value) and not isinstance(value, type):
        return replace(value, **{it.name: _rekeyed(getattr(value, it.name), renamed) for it in fields(value)})
    return value


def _compare(before: Cohort, after: Cohort, renamed: Mapping[str, str], source: str) -> News:
    known = {renamed.get(key, key): student for key, student in _everyone(before).items()}
    present, changed = _everyone(after), []
    for now in after.students:
        if (old := known.get(now.key)) is None:
            continue
        details = [label for part, label in _DETAILS.items() if getattr(old, part) != getattr(now, part)]
        if _free(old, before) != _free(now, after) if before.grid != after.grid else old.free != now.free:
            details.append("free times")
        # A request also changes when the classmate it names comes or goes, which is no news of the asker.
        if old.cells != now.cells and _wishes(old, renamed) != _wishes(now, {}):
            details.append("teammate requests")
        asked = (question.header for question in after.questions)
        details += [quote(shorten(it, 40)) for it in asked if old.answers.get(it) != now.answers.get(it)]
        if now.responded != old.responded:
            details = ["has now answered" if now.responded else "is only on the roster now"]
        if details:
            changed.append(f"{now.name} ({listed(details, most=_MOST_DETAILS)})")
    new = tuple(student.name for student in after.students if student.key not in known)
    gone = tuple(it.name for it in before.students if renamed.get(it.key, it.key) not in present)
    return News(source, new, tuple(changed), gone)


def _free(student: Student, cohort: Cohort) -> tuple[tuple[str, int], ...]:
    return free_times(cohort.grid, student.free) if cohort.grid else ()


def _wishes(student: Student, renamed: Mapping[str, str]) -> object:
    return _rekeyed((student.wanted, student.unwanted), renamed)
