"""Finding the students that a table names."""

import re
from collections.abc import Sequence

from teamwright.cohort import Cohort, Student
from teamwright.reading.lookup import StudentFinder
from teamwright.reading.people.names import NameIndex, could_be_one_person, has_name
from teamwright.reading.words.values import is_blank
from teamwright.text.wording import caseless, listed, quote, rows_text

MEMBER = re.compile(
    r"(team ?)?(member|student|name|person|teammate|partner)s? ?(\d+|[a-z])|(team )?members|base ?name"
)


class Resolver:
    """Finds the students that a table names, and keeps what there is to say about it."""

    def __init__(self, cohort: Cohort, place: str, *, skip_unknown: bool) -> None:
        self._cohort, self._place, self._skip_unknown = cohort, place, skip_unknown
        self._students = {student.key: student for student in (*cohort.students, *cohort.excluded)}
        self._index = NameIndex(self._students.values())
        self._skipped: dict[str, int] = {}
        self._warnings: list[str] = []
        self.taken: set[str] = set()

    def key(self, person: Student, number: int) -> str | None:
        keys = self._exactly(person)
        if len(keys) > 1 and not self._skip_unknown and all(not self._students[key].email for key in keys):
            # Namesakes with nothing else to tell them apart are taken in order.
            keys = [key for key in keys if key not in self.taken][:1] or keys
        if (
            not keys
            and not self._skip_unknown
            and not person.email
            and len(near := self._index.match(person.name).keys) == 1
        ):
            keys = near
            self._warnings.append(
                f"{self._place}, row {number}: {quote(person.name)} was taken to be "
                f"{self._students[near[0]].name}; correct the file if that is wrong."
            )
        if len(keys) == 1 and keys[0] in self._cohort.by_key:
            return keys[0]
        if len(keys) > 1 and self._skip_unknown:
            self._warnings.append(
                f"{self._place}, row {number}: {len(keys)} students are called {quote(person.name)}, "
                "so the row is not used; add a column of emails."
            )
        elif len(keys) == 1 or self._skip_unknown:
            self._skipped.setdefault(person.name, number)
        else:
            return (
                StudentFinder(self._cohort)
                .find(person.email or person.name, f"{self._place}, row {number}")
                .key
            )
        return None

    def _exactly(self, person: Student) -> Sequence[str]:
        for text in filter(None, (person.email, *person.ids.values())):
            keys = self._index.exactly(text)
            named = [key for key in keys if could_be_one_person(person, self._students[key])]
            if found := named or (keys if text == person.email else ()):
                return found
        keys = self._index.exactly(person.name)
        # Another term's namesake has another address.
        stranger = self._skip_unknown and person.email and has_name(person)
        return [key for key in keys if not (stranger and _is_other_login(person, self._students[key]))]

    @property
    def skipped(self) -> tuple[str, ...]:
        return tuple(self._skipped)

    def warnings(self) -> list[str]:
        if not self._skipped:
            return self._warnings
        who = "is not in the class, and was" if len(self._skipped) == 1 else "are not in the class, and were"
        return [
            *self._warnings,
            f"{self._place}, {rows_text(list(self._skipped.values()))}: "
            f"{listed(self._skipped)} {who} skipped; "
            "correct the name or email of anyone who should be.",
        ]


def _is_other_login(person: Student, student: Student) -> bool:
    (login, _, domain), (other_login, _, other_domain) = (
        caseless(s.email).partition("@") for s in (person, student)
    )
    return domain == other_domain and login != other_login


def names_in(cell: str, *, several: bool) -> list[str]:
    separator = "[;\n]" if re.search("[;\n]", cell) else ","
    return [name.strip() for name in (re.split(separator, cell) if several else [cell]) if not is_blank(name)]


def typed(text: str) -> Student:
    return Student(text, text, email=text if "@" in text else "")
