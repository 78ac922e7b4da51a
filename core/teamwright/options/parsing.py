"""From the text of an options file to checked `Options`. Names are matched to a class later."""

from collections.abc import Mapping
from dataclasses import fields
from typing import Any

from teamwright.options import tables
from teamwright.options.fields import LARGEST_WHOLE, MOST_PROJECTS, Fields
from teamwright.options.model import (
    AttributeOptions,
    CountOptions,
    GenderOptions,
    IdentityOptions,
    LockOptions,
    Options,
    PriorityOptions,
    ProjectOptions,
    ProjectsOptions,
    ScheduleOptions,
    TeammateOptions,
    TeamOptions,
)
from teamwright.text.toml import load_toml
from teamwright.text.wording import listed

MOST_ENTRIES = {"attribute": 2_000, "count": 1_000, "project": MOST_PROJECTS, "lock": LARGEST_WHOLE}

_TABLES: dict[str, type] = {
    "[teams]": TeamOptions,
    "[[attribute]]": AttributeOptions,
    "[schedule]": ScheduleOptions,
    "[gender]": GenderOptions,
    "[identity]": IdentityOptions,
    "[[count]]": CountOptions,
    "[teammates]": TeammateOptions,
    "[projects]": ProjectsOptions,
    "[[project]]": ProjectOptions,
    "[[lock]]": LockOptions,
    "[priority]": PriorityOptions,
}
_KEYS = {title: [field.name for field in fields(kind)] for title, kind in _TABLES.items()}
_HOMES = {
    key: listed((title for title in _KEYS if key in _KEYS[title] and title != "[priority]"), "or")
    or "[priority]"
    for keys in _KEYS.values()
    for key in keys
} | {"priority": '[priority], with the rule\'s name in its place, such as apart = "never break"'}


def parse_options(text: str | bytes, name: str = "the options") -> Options:
    """`name` is what messages call the file."""
    return options_from_data(load_toml(text, name), name)


def options_from_data(data: Mapping[str, Any], name: str = "the options") -> Options:
    top = Fields(data, f"In {name}", [field.name for field in fields(Options)], _HOMES)

    def table(key: str) -> Fields:
        found = top.table(key, f"one [{key}] heading, with its settings on the lines below")
        return Fields(found, f"In [{key}] of {name}", _KEYS[f"[{key}]"], _HOMES)

    def entries(key: str) -> list[Fields]:
        found = top.values.get(key, [])
        found = found if isinstance(found, list) else [found]
        if not all(isinstance(each, dict) for each in found):
            top.refuse(key, f"each one a [[{key}]] heading, or move this line under [teams]")
        if len(found) > MOST_ENTRIES[key]:
            top.fail(f"there are {len(found):,} [[{key}]] tables: give at most {MOST_ENTRIES[key]:,}")
        return [
            Fields(each, f"In [[{key}]] number {number} of {name}", _KEYS[f"[[{key}]]"], _HOMES)
            for number, each in enumerate(found, 1)
        ]

    if "project" in top.values and "projects" not in top.values:
        top.fail(
            "[[project]] needs the students' choices: add [projects], with the question that asks for them"
        )
    pins = tables.free_keys(top, "pins", 'lines such as "Ana Li" = "2" under [pins]')
    return Options(
        teams=tables.read_teams(table("teams")),
        attribute=tuple(map(tables.read_attribute, entries("attribute"))),
        schedule=tables.read_schedule(table("schedule")) if "schedule" in top.values else None,
        gender=tables.read_gender(table("gender")),
        identity=IdentityOptions(table("identity").texts("no_isolated")),
        count=tuple(map(tables.read_count, entries("count"))),
        teammates=tables.read_teammates(table("teammates")),
        projects=tables.read_projects(table("projects")) if "projects" in top.values else None,
        project=tuple(map(tables.read_project, entries("project"))),
        lock=tuple(map(tables.read_lock, entries("lock"))),
        pins=tables.read_pins(pins),
        priority=tables.read_priorities(table("priority")),
        other=tables.read_other(
            tables.free_keys(top, "other", "lines such as spread_unanswered = false under [other]")
        ),
        columns=tables.read_columns(
            tables.free_keys(top, "columns", 'lines such as "GPA" = "attribute" under [columns]')
        ),
    )
