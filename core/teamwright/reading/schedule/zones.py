"""Time zones as people name them, and moving a week from one to another."""

import re
import zoneinfo
from collections.abc import Sequence
from datetime import datetime, timedelta
from functools import cache
from math import gcd

from teamwright.cohort import Grid
from teamwright.reading.schedule.labels import DAY, WEEK, clock_label
from teamwright.text.wording import caseless, plain

_OFFSET = re.compile(
    r"(?:(?:utc|gmt) ?|^)([+-]) ?(\d\d?)(?:[:.,]?(\d\d)|[.,](5))?(?!\d)|^(\d\d?)(?::(\d\d)|[.,](5))?$"
)
_IANA = re.compile(r"\b[a-z]+/[a-z_+\d-]+(?:/[a-z_-]+)?")
_COMMON = {
    "America/New_York": "eastern|et|est|edt|east coast",
    "America/Chicago": "central|ct|cst|cdt",
    "America/Denver": "mountain|mt|mst|mdt",
    "America/Los_Angeles": "pacific|pt|pst|pdt|west coast",
    "America/Anchorage": "alaska|akst|akdt",
    "America/Halifax": "atlantic|ast|adt",
    "America/Phoenix": "arizona",
    "Pacific/Honolulu": "hawaii|hst",
    "Europe/London": "uk|bst|british",
    "Europe/Berlin": "central european?|cet|cest",
    "Europe/Athens": "eastern european?|eet|eest",
    "Asia/Kolkata": "india|ist",
    "Asia/Shanghai": "china|beijing",
    "Asia/Tokyo": "japan|jst",
    "Asia/Seoul": "korea|kst",
    "Australia/Sydney": "australian? eastern|aest|aedt",
    "Australia/Adelaide": "australian? central|acst|acdt",
    "UTC": "utc|gmt|greenwich",
}


@cache
def _zone_names() -> dict[str, str]:
    """By name, and by city."""
    names = sorted(zoneinfo.available_timezones())
    cities = {
        plain(name.rpartition("/")[2]): name for name in names if "/" in name and not name.startswith("Etc")
    }
    return cities | {name.lower(): name for name in names if "/" in name}


def utc_offset(text: str, when: datetime) -> int | None:
    """Minutes ahead of UTC at that moment, or None for text that names no zone."""
    folded = caseless(text[:300])
    name = (
        next(
            filter(
                None,
                (
                    _zone_names().get(found)
                    for found in _IANA.findall(folded.replace(" ", "_")) + _IANA.findall(folded)
                ),
            ),
            None,
        )
        if "/" in folded
        else None
    )
    if not name and (offset := _OFFSET.search(folded)):
        hours, minutes, half = offset.group(2, 3, 4) if offset[1] else offset.group(5, 6, 7)
        # "5.75" is a decimal, and "5.45" is hours and minutes.
        total = int(hours) * 60 + (30 if half else {50: 30, 75: 45}.get(int(minutes or 0), int(minutes or 0)))
        return (-total if offset[1] == "-" else total) if total <= 14 * 60 and total % 15 == 0 else None
    name = name or _common_name(plain(folded)) or _zone_names().get(plain(folded))
    return (zoneinfo.ZoneInfo(name).utcoffset(when) or timedelta()) // timedelta(minutes=1) if name else None


def _common_name(words: str) -> str | None:
    found = [
        (len(m[0]), name) for name, pattern in _COMMON.items() if (m := re.search(rf"\b({pattern})\b", words))
    ]
    return max(found)[1] if found else None


def is_standard_time(text: str) -> bool:
    """A list's "Eastern [GMT-05:00]" gives the winter's offset all year."""
    folded = caseless(text)
    return (
        "/" not in folded.replace(" / ", "")
        and bool(_OFFSET.search(folded))
        and len(re.findall("[a-z]", folded)) > 6
    )


def shift_weeks(
    grid: Grid, weeks: Sequence[int | None], shifts: Sequence[int], *, twelve_hour: bool
) -> tuple[Grid, list[int | None]]:
    """Moves each week later by its minutes. The grid grows, and gets finer, so that no free time is lost."""
    step = gcd(grid.step, *shifts)
    origin = grid.starts[0] % step
    per_day, size = DAY // step, 7 * DAY // step
    blocks = [
        ((1 << grid.step // step) - 1) << WEEK.index(day) * per_day + (start - origin) // step
        for day in grid.days
        for start in grid.starts
    ]

    def moved(free: int, shift: int) -> int:
        week = sum(block for bit, block in enumerate(blocks) if free >> bit & 1) << shift // step % size
        return (week | week >> size | week >> 2 * size) & (1 << size) - 1

    whole = [None if free is None else moved(free, shift) for free, shift in zip(weeks, shifts, strict=True)]
    used = moved((1 << grid.slots) - 1, 0)
    for week in whole:
        used |= week or 0
    first = WEEK.index(grid.days[0])
    by_day = {day: used >> day * per_day & (1 << per_day) - 1 for day in ((first + i) % 7 for i in range(7))}
    days = [day for day, slots in by_day.items() if slots]
    times = [time for time in range(per_day) if any(by_day[day] >> time & 1 for day in days)]
    starts = tuple(origin + time * step for time in range(times[0], times[-1] + 1))
    mask = (1 << len(starts)) - 1
    labels = tuple(clock_label(start, twelve_hour=twelve_hour) for start in starts)
    return Grid(tuple(WEEK[day] for day in days), starts, step, labels), [
        week
        and sum((week >> day * per_day + times[0] & mask) << i * len(starts) for i, day in enumerate(days))
        for week in whole
    ]
