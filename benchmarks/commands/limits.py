"""Input just past each limit, and far past it, must be refused within the caps."""

import sys

from benchmarks.commands.oversized import CLASS, LIMITS, Limit
from benchmarks.commands.running import Caps, Desk, Ran, desk
from benchmarks.report import table

_CAPS = Caps(gigabytes=2, cpu_seconds=20)


def measure() -> str:
    with desk(_CAPS) as here:
        here.put(CLASS)
        rows = [
            [
                it.name,
                f"{it.most:,}",
                _refuse(here, it, it.most + 1),
                f"{it.far:,}",
                _refuse(here, it, it.far),
            ]
            for it in LIMITS
        ]
    return table(["Limit", "Most", "Refusing one more", "Far more", "Refusing that"], rows)


def _refuse(here: Desk, limit: Limit, amount: int) -> Ran:
    here.put(limit.files(amount))
    ran = here.run(limit.command(amount), exits_with=2)
    if limit.says not in ran.errors or ran.errors.count("\n") > 1:
        sys.exit(f'{limit.name}: {amount:,} should get one line with "{limit.says}", but got:\n{ran.errors}')
    return ran
