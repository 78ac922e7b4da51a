"""Locked teams, and the sizes of the teams that are formed around them."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace

from teamwright.cohort import Cohort
from teamwright.errors import InputError
from teamwright.options.locks import place_key
from teamwright.options.model import LockOptions, Options
from teamwright.planning.lookup import Lookup
from teamwright.planning.sizes import Group, Plan, describe_sizes
from teamwright.search.dividing import even_sizes, sizes_near
from teamwright.text.wording import quote


def locks_in_force(cohort: Cohort, options: Options, teamed: Iterable[str]) -> list[LockOptions]:
    """With their students by key, leaving out those who are not being teamed."""
    lookup, present = Lookup(cohort), set(teamed)
    homes: dict[str, str] = {}
    locks: dict[str, LockOptions] = {}
    for lock in options.lock:
        students = {
            student.key: student for student in (lookup.student(it, "[[lock]]") for it in lock.students)
        }
        if place_key(lock.team) in locks:
            raise InputError(f"Team {quote(lock.team)} is locked twice: keep only one of the locks.")
        for key, student in students.items():
            if homes.setdefault(key, lock.team) != lock.team:
                teams = f"{quote(homes[key])} and {quote(lock.team)}"
                raise InputError(f"{student.name} is in two locked teams, {teams}: unlock one of them.")
        locks[place_key(lock.team)] = replace(lock, students=tuple(key for key in students if key in present))
    return [lock for lock in locks.values() if lock.students]


def around_locks(plan: Plan, locks: Sequence[LockOptions], remainder: str) -> Plan:
    """The groups that are left to be teamed, then one for each locked team."""
    homes = {student.key: (group, student) for group in plan.groups for student in group.students}
    locked = [
        Group(homes[it.students[0]][0].section, tuple(homes[k][1] for k in it.students), (len(it.students),))
        for it in locks
    ]
    gone = {key for lock in locks for key in lock.students}
    groups, warnings = [], list(plan.warnings)
    for group in plan.groups:
        if students := tuple(student for student in group.students if student.key not in gone):
            taken = [len(it.students) for it in locked if it.section == group.section]
            sizes = _sizes_left(group.sizes, taken, len(students), remainder)
            groups.append(Group(group.section, students, sizes))
            if not set(sizes) <= set(group.sizes):
                warnings.append(f"The students outside the locked teams make {describe_sizes(sizes)}.")
    return Plan((*groups, *locked), tuple(warnings))


def _sizes_left(sizes: Sequence[int], taken: Sequence[int], students: int, remainder: str) -> tuple[int, ...]:
    left = list(sizes)
    for size in taken:
        if size in left:
            left.remove(size)
    if sum(left) == students:
        return tuple(left)
    # The number of teams stays if their sizes can stay near what was asked for.
    teams = len(sizes) - len(taken)
    if teams > 0 and max(1, min(sizes) - 1) * teams <= students <= (max(sizes) + 1) * teams:
        return even_sizes(students, teams)
    return sizes_near(students, Counter(sizes).most_common(1)[0][0], remainder)
