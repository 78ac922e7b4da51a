"""Locked teams and pinned students. Both name teams, so they follow a change of name."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from teamwright.options.model import LockOptions, Options
from teamwright.text.wording import fold


def place_key(name: str) -> str:
    """ "Team 3" and "3" are one team."""
    return fold(name).removeprefix("team ")


def with_lock(options: Options, lock: LockOptions) -> Options:
    """It replaces any lock on that team, and takes its students out of any other."""
    others = without_lock(options, lock.team).lock
    left = (replace(it, students=tuple(k for k in it.students if k not in lock.students)) for it in others)
    return replace(options, lock=(*(it for it in left if it.students), lock))


def without_lock(options: Options, team: str) -> Options:
    return replace(options, lock=tuple(it for it in options.lock if place_key(it.team) != place_key(team)))


def with_pin(options: Options, key: str, teams: Sequence[str]) -> Options:
    """No teams takes the pin away."""
    pins = {**options.pins, key: tuple(teams)}
    return replace(options, pins={student: names for student, names in pins.items() if names})


def with_renamed_teams(options: Options, names: Mapping[str, str]) -> Options:
    new = {place_key(old): name for old, name in names.items()}
    return replace(
        options,
        lock=tuple(replace(it, team=new.get(place_key(it.team), it.team)) for it in options.lock),
        pins={key: tuple(new.get(place_key(n), n) for n in teams) for key, teams in options.pins.items()},
    )
