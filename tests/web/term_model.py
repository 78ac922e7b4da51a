"""What an instructor expects of a class and its teams, written without any of the product's code.

Students are numbers. Every change gives a new value, so a list of them is the undo history.
"""

from dataclasses import dataclass, replace

NAMES = [
    *("Ana Young", "Bo Zhou", "Cy Roy", "Di Abel", "Eve Ott", "Flo Ray"),
    *("Gus Marsh", "Hal Ito", "Ivy Noor", "Jo Quill", "Kit Veld", "Lu Stein"),
]


@dataclass(frozen=True)
class Set:
    # Each a name and its students, who may have left.
    teams: tuple[tuple[str, frozenset[int]], ...]
    by_hand: bool = False


@dataclass(frozen=True)
class Term:
    answered: frozenset[int] = frozenset()
    on_roster: frozenset[int] = frozenset()
    added: frozenset[int] = frozenset()
    left_out: frozenset[int] = frozenset()
    removed: frozenset[int] = frozenset()
    names: tuple[str, ...] = tuple(NAMES)
    sets: tuple[Set, ...] = ()
    current: int = 0

    @property
    def listed(self):
        return (self.answered | self.on_roster | self.added) - self.removed

    @property
    def present(self):
        return self.listed - self.left_out

    def teams_of(self, index):
        teams = ((name, students & self.present) for name, students in self.sets[index].teams)
        return [team for team in teams if team[1]]

    @property
    def teams(self):
        return self.teams_of(self.current) if self.sets else []

    @property
    def waiting(self):
        return self.present.difference(*(students for _, students in self.teams))

    def home(self, student):
        return next((name for name, students in self.teams if student in students), None)

    def with_teams(self, teams, *, by_hand=False):
        """An edit gives up the seats of those who have left, and a team with nobody on it."""
        edited = Set(tuple(team for team in teams if team[1]), by_hand or self.sets[self.current].by_hand)
        return replace(self, sets=(*self.sets[: self.current], edited, *self.sets[self.current + 1 :]))

    def moved(self, student, to):
        """To a team by its name, which may be new, or to None."""
        teams = {name: students - {student} for name, students in self.teams}
        if to is not None:
            teams[to] = teams.get(to, frozenset()) | {student}
        return self.with_teams(teams.items(), by_hand=True)

    def swapped(self, one, other):
        pair = {one, other}
        teams = [(name, students ^ pair if students & pair else students) for name, students in self.teams]
        return self.with_teams(teams, by_hand=True)

    def with_sets(self, *added):
        return replace(self, sets=self.sets + added, current=len(self.sets))

    def without_set(self, index):
        sets = self.sets[:index] + self.sets[index + 1 :]
        return replace(self, sets=sets, current=max(0, self.current - (index <= self.current)))
