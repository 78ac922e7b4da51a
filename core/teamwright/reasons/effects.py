"""What the best alternative would do to the two teams that it touches."""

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


def _effect(old: Team, new: Team) -> Effect:
    changes: dict[str, float] = {}
    for sign, team in ((-1, old), (1, new)):
        for part in parts_of(team):
            changes[part.label] = changes.get(part.label, 0) + sign * part.points
    changed = sorted((it for it in changes.items() if abs(it[1]) > _ROUNDING), key=lambda it: -abs(it[1]))
    was, now = ([broken.message for broken in team.broken_rules] for team in (old, new))
    return Effect(
        team_titles([old.name])[0],
        old.score,
        new.score,
        tuple(changed),
        breaks=tuple(message for message in now if message not in was),
        mends=tuple(message for message in was if message not in now),
    )
