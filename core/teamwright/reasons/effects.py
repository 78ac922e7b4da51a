"""What the best alternative would do to the two teams that it touches."""

from collections import Counter
from dataclasses import dataclass

from teamwright.project import Project
from teamwright.reasons.explaining import Explanation
from teamwright.reasons.parts import parts_of
from teamwright.teams import Team
from teamwright.text.names import team_titles

_ROUNDING = 1e-9


@dataclass(frozen=True)
class Effect:
    title: str
    before: float
    after: float
    # Each part that changes, and by how much, the largest first. They add up to the difference.
    changes: tuple[tuple[str, float], ...]
    breaks: tuple[str, ...]
    mends: tuple[str, ...]


def effects_of(project: Project, explanation: Explanation) -> tuple[Effect, ...]:
    """The student's own team is first."""
    if (other := explanation.alternative) is None:
        return ()
    teams, key = (explanation.team, other.team), explanation.student.key
    swapped = [other.partner.key] if other.partner else []
    lineups = [
        (team.name, (*(s.key for s in team.students if s.key not in (key, *swapped)), *arriving))
        for team, arriving in zip(teams, (swapped, [key]), strict=True)
    ]
    after = project.rubric.score(lineups, projects={team.name: team.project for team in teams})
    return tuple(map(_effect, teams, after.teams))


def newly_broken(old: Team | None, new: Team | None) -> tuple[str, ...]:
    """What a change breaks; reversed, what it mends. A rule that costs the same as before is neither."""
    was, now = (team.broken_rules if team else () for team in (old, new))
    rise: Counter[tuple[int, tuple[str, ...]]] = Counter()
    for sign, rules in ((-1, was), (1, now)):
        for rule in rules:
            rise[rule.number, rule.students] += sign * rule.points
    known = {rule.message for rule in was}
    return tuple(it.message for it in now if rise[it.number, it.students] > 0 and it.message not in known)


def _effect(old: Team, new: Team) -> Effect:
    changes: dict[str, float] = {}
    for sign, team in ((-1, old), (1, new)):
        for part in parts_of(team):
            changes[part.label] = changes.get(part.label, 0) + sign * part.points
    changed = sorted((it for it in changes.items() if abs(it[1]) > _ROUNDING), key=lambda it: -abs(it[1]))
    return Effect(
        team_titles([old.name])[0],
        old.score,
        new.score,
        tuple(changed),
        breaks=newly_broken(old, new),
        mends=newly_broken(new, old),
    )
