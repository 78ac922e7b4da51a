"""The teams to be repaired, and what any team is worth to a repair."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import count, islice
from statistics import median_high

import numpy as np

from teamwright.criteria.priorities import never_break_factor
from teamwright.options.model import NEVER_BREAK
from teamwright.project import Project
from teamwright.project.sets import with_current
from teamwright.search.dividing import sizes_near
from teamwright.search.primitives import Floats, Ints, Pairs, Requests
from teamwright.search.problem import PLACE, costs_of, make_berths
from teamwright.teams import Lineup
from teamwright.text.team_names import NAME_LISTS, list_of
from teamwright.text.wording import fold

# What comes first in a repair outweighs all that comes after. A team's cost is from about 1 to 10.
_FIRM, _UNEVEN, _POINT = 1e8, 4e4, 40.0
# Unevenness is the square of a team's distance from its proper size, with more for these two.
_ALONE, _CLOSED = 4.0, 2.5
_MOST_CALLED_FOR = 6

Teams = list[list[int]]


@dataclass(frozen=True)
class Berth:
    name: str
    # The part of the class that the team is in, and the size that it should have.
    part: str
    size: int
    may_close: bool = False


class Site:
    """Students are numbered as in the rubric. Teams that a repair opens come last, and start empty."""

    def __init__(self, project: Project) -> None:
        self.project, self.rubric = project, project.rubric
        rubric, parts = self.rubric, [project.divisions.get(it.key, "") for it in project.rubric.students]
        self.teams: Teams = [[rubric.numbers[key] for key in keys] for _, keys in project.lineups]
        self.homes = np.full(len(parts), -1)
        for at, team in enumerate(self.teams):
            self.homes[team] = at
        self.newcomers: list[int] = np.flatnonzero(self.homes < 0).tolist()
        self.berths = self._berths(parts)
        self.teams += [[] for _ in self.berths[len(self.teams) :]]
        numbers = {part: number for number, part in enumerate(dict.fromkeys(parts))}
        self.part_of_student = np.array([numbers[part] for part in parts])
        self.part_of_team = np.array([numbers[berth.part] for berth in self.berths])
        self.unlocked = np.array([at for at in range(len(self.teams)) if at not in project.locked], np.intp)
        self.proper_sizes = np.array([berth.size for berth in self.berths])
        self.projects = dict(project.team_set.projects) if project.team_set else {}
        tags = rubric.tags([berth.name for berth in self.berths], self.projects)
        self._rows = make_berths([0] * len(self.teams), *tags)
        # A round is scored by those before it, but a repair must not repeat those after it either.
        self._judge = judge = _as_last_round(project).rubric if later_rounds(project) else rubric
        pairs = zip(judge.criteria, judge.problem.primitives, strict=True)
        firm = tuple(primitive for it, primitive in pairs if it.rule and it.rule.priority == NEVER_BREAK)
        self._firm = replace(judge.problem, primitives=firm) if firm else None

    def values(self, members: Ints, teams: Ints) -> Floats:
        """Less is better. Members lie along the first axis, and `teams` broadcasts over the others."""
        size, proper = len(members), self.proper_sizes[teams]
        if not size:
            closable = np.array([self.berths[team].may_close for team in teams.ravel()]).reshape(teams.shape)
            return np.broadcast_to(np.where(closable, _UNEVEN * _CLOSED, _FIRM * 1e3), members.shape[1:])
        bases, points = self._judge.problem.evaluate(members, self._rows[teams])
        firm = (self.part_of_student[members] != self.part_of_team[teams]).sum(axis=0) * 1.0
        if self._firm:
            firm += self._firm.evaluate(members, self._rows[teams])[1] / never_break_factor(self._judge.rules)
        uneven = self.price_of_size(size - proper) + _UNEVEN * _ALONE * ((size == 1) & (proper > 1))
        values: Floats = _FIRM * firm + uneven + _POINT * points + costs_of(bases) - 1
        return values

    @staticmethod
    def price_of_size(excess: Ints) -> Floats:
        return _UNEVEN * excess.astype(np.float64) ** 2

    def values_of(self, teams: Sequence[Sequence[int]], homes: Sequence[int]) -> Floats:
        values, sizes = np.zeros(len(teams)), np.array([len(team) for team in teams])
        for size in set(sizes.tolist()):
            (some,) = np.nonzero(sizes == size)
            members = np.array([teams[at] for at in some.tolist()], np.intp).reshape(len(some), size)
            values[some] = self.values(members.T, np.asarray(homes)[some])
        return values

    def lineup(self, team: int, members: Sequence[int]) -> Lineup:
        return self.berths[team].name, tuple(self.rubric.students[member].key for member in members)

    def in_trouble(self, members: Sequence[int], team: int) -> set[int]:
        """Those who are named in a rule that this team breaks, or are in the wrong part of the class."""
        (scored,) = self._judge.score([self.lineup(team, members)], projects=self.projects).teams
        named = {self.rubric.numbers[key] for rule in scored.broken_rules for key in rule.students}
        return named | {it for it in members if self.part_of_student[it] != self.part_of_team[team]}

    def teams_called_for(self, teams: Teams, team: int) -> list[int]:
        """The unlocked teams that hold someone whom this one's members should be with, or are pinned to."""
        members, wanted = teams[team], set()
        is_member = np.bincount(np.array(members, np.intp), minlength=len(self.homes)) > 0
        for it in self.rubric.problem.primitives:
            if isinstance(it, Requests) or (isinstance(it, Pairs) and it.use == "together"):
                pairs = it.links.pairs
                wanted.update(pairs[is_member[pairs].any(axis=1)].ravel().tolist())
        pinned = {place for member in members for place in self.rubric.pins.get(member, ())}
        places = self._rows[:, PLACE].tolist()
        called = (
            at for at in self.unlocked.tolist() if places[at] in pinned or not wanted.isdisjoint(teams[at])
        )
        return list(islice(called, _MOST_CALLED_FOR))

    def count_moved(self, teams: Teams) -> int:
        homes = self.homes.tolist()
        return sum(homes[student] not in (at, -1) for at, team in enumerate(teams) for student in team)

    def _berths(self, parts: Sequence[str]) -> list[Berth]:
        project, options = self.project, self.project.options_in_force.teams
        stored = dict(project.team_set.teams) if project.team_set else {}
        names = [name for name, _ in project.lineups]
        own = [Counter(parts[it] for it in team).most_common(1)[0][0] for team in self.teams]
        usual = max(options.size or 0, median_high(map(len, stored.values())))
        proper = self._proper_sizes([len(stored[name]) for name in names], usual)
        keeps_count = bool(options.count or options.sizes or self.rubric.projects)
        berths = [
            Berth(name, part, size, len(team) == 1 < size and not keeps_count)
            for name, part, size, team in zip(names, own, proper, self.teams, strict=True)
        ]
        deserted = [name for name in stored if name not in set(names)] if len(stored) > len(names) else []
        fresh = _fresh_names(list(stored))
        for part, arrivals in Counter(parts[it] for it in self.newcomers).items():
            sizes = [
                len(t) for at, t in enumerate(self.teams) if own[at] == part and at not in project.locked
            ]
            students = sum(sizes) + arrivals
            wanted = len(sizes_near(students, usual, options.remainder)) - len(sizes)
            crowded = students > len(sizes) * (usual + 1) and not (keeps_count and sizes)
            opened = min(wanted, len(deserted) if not crowded else wanted, arrivals // max(2, usual - 1))
            for _ in range(max(opened, not sizes)):
                berths.append(Berth(deserted.pop(0) if deserted else next(fresh), part, usual))
        return berths

    def _proper_sizes(self, formed: Sequence[int], usual: int) -> list[int]:
        """Teams that were meant to differ in size, by a list of sizes or by their projects, still do."""
        project, offer, sizes = self.project, self.rubric.projects, [usual] * len(formed)
        listed = project.options_in_force.teams.sizes
        if listed and len(listed) == len(formed):
            for at, size in zip(np.argsort(formed, kind="stable"), sorted(listed), strict=True):
                sizes[at] = size
        for at, number in enumerate(project.tags(range(len(formed)))[0]):
            if offer and number >= 0:
                sizes[at] = offer.sizes[number] or sizes[at]
        return sizes


def later_rounds(project: Project) -> tuple[int, ...]:
    """Their places in `project.sets`."""
    return project.rounds[project.rounds.index(project.current) + 1 :]


def _as_last_round(project: Project) -> Project:
    others = tuple(project.sets[at].name for at in project.rounds if at != project.current)
    return with_current(project, replace(project.sets[project.current], after=others))


def _fresh_names(names: Sequence[str]) -> Iterator[str]:
    """Further names in the style of these."""
    taken, key = set(map(fold, names)), list_of(names)
    for number in count(len(names) + 1):
        name = NAME_LISTS[key].first(number)[-1] if key else str(number)
        if fold(name) not in taken:
            yield name
