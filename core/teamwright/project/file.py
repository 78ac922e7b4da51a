"""The .teamwright file: a project as versioned JSON."""

import json
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import asdict, fields, replace
from typing import Any, TypeVar

from teamwright.errors import InputError
from teamwright.options.parsing import options_from_data
from teamwright.options.writing import options_to_data
from teamwright.project.model import Project, TeamSet
from teamwright.project.news import News
from teamwright.reading import Corrections, Table
from teamwright.reading.table import strings
from teamwright.teams import SearchRecord
from teamwright.text.toml import decode_text

T = TypeVar("T")

EXTENSION = ".teamwright"
FORMAT = "teamwright project"
VERSION = 1

_PARTS = ("table", "roster", "earlier", "corrections", "options", "survey", "sets", "current")


def is_project(data: bytes, filename: str) -> bool:
    """By its name, or by its start if a mail program or browser renamed it."""
    start = data[:200].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n")
    return filename.lower().endswith(EXTENSION) or (start[:1] == b"{" and FORMAT.encode() in start)


def project_to_json(project: Project) -> str:
    """Only a table that changed is encoded again, so that saving after each edit stays quick."""

    def table(value: Table | None) -> str:
        return (
            "null" if value is None else project.memo.get("json", (value,), lambda: _encode(value.to_json()))
        )

    parts = {
        "format": _encode(FORMAT),
        "version": _encode(VERSION),
        "options": _encode(project.options and options_to_data(project.options)),
        "survey": _encode(project.survey),
        "corrections": _encode(project.corrections.to_json()),
        "news": _encode(project.news and asdict(project.news)),
        "current": _encode(project.current),
        "sets": _encode([_set_to_data(each) for each in project.sets]),
        "earlier": _encode([each.to_json() for each in project.earlier]),
        "roster": table(project.roster),
        "table": table(project.table),
    }
    return "{\n" + ",\n".join(f'"{name}": {part}' for name, part in parts.items()) + "\n}\n"


def project_from_json(source: str | bytes, filename: str = "The project file") -> Project:
    """Returns only a project whose class can be read and whose teams can be scored."""
    with _damage(filename, "it is cut short or is not a teamwright project"):
        data = json.loads((source if isinstance(source, str) else decode_text(source)).lstrip("\ufeff"))
        if data["format"] != FORMAT or _typed(data["version"], int) < 1:
            raise ValueError
    if data["version"] > VERSION:
        raise InputError(f"{filename} was saved by a newer teamwright: open it with the latest release.")
    with _damage(filename, "a part of it is missing or was changed by hand"):
        project = _project(*(data[part] for part in _PARTS))
        if data.get("news") is not None:
            project = replace(project, news=News.from_json(data["news"]))
        # NaN and half of a surrogate pair get through a JSON reader, and could not be saved again.
        project_to_json(project).encode()
        _ = project.cohort, project.teams
    return project


@contextmanager
def _damage(filename: str, cause: str) -> Iterator[None]:
    try:
        yield
    except (ValueError, TypeError, LookupError, AttributeError, ArithmeticError, RecursionError) as error:
        raise InputError(
            f"{filename} cannot be opened, because {cause}: use another copy, or start from the class file."
        ) from error


def _encode(value: object) -> str:
    return json.dumps(value, ensure_ascii=False, allow_nan=False, separators=(",", ":"))


def _typed(value: object, kind: type[T]) -> T:
    if kind is float and type(value) is int:
        value = float(value)
    if type(value) is not kind:
        raise TypeError(f"expected {kind.__name__}")
    return value


def _project(*parts: Any) -> Project:
    table, roster, earlier, corrections, options, survey, sets, current = parts
    if _typed(current, int) not in range(max(1, len(sets))):
        raise ValueError("there is no such set")
    return Project(
        table=None if table is None else Table.from_json(table),
        roster=None if roster is None else Table.from_json(roster),
        earlier=tuple(map(Table.from_json, _typed(earlier, list))),
        corrections=Corrections.from_json(_typed(corrections, dict)),
        options=None if options is None else options_from_data(options),
        survey=_typed(survey, str),
        sets=tuple(map(_set_from_data, _typed(sets, list))),
        current=current,
    )


def _set_to_data(team_set: TeamSet) -> dict[str, Any]:
    return {
        "name": team_set.name,
        "sections": team_set.sections,
        "search": team_set.search and asdict(team_set.search),
        "hand_edits": team_set.hand_edits,
        "warnings": team_set.warnings,
        "projects": dict(team_set.projects),
        "after": team_set.after,
        "repairs": team_set.repairs,
        "teams": [{"name": name, "students": keys} for name, keys in team_set.teams],
    }


def _set_from_data(data: Mapping[str, Any]) -> TeamSet:
    teams = tuple(
        (_typed(team["name"], str), strings(team["students"])) for team in _typed(data["teams"], list)
    )
    keys = [key for _, students in teams for key in students]
    if len(set(keys)) < len(keys):
        raise ValueError("a student is on two teams")
    return TeamSet(
        name=_typed(data["name"], str),
        teams=teams,
        sections=strings(data["sections"]),
        search=None if data["search"] is None else _search_from_data(data["search"]),
        hand_edits=strings(data["hand_edits"]),
        warnings=strings(data.get("warnings", ())),
        after=strings(data.get("after", ())),
        repairs=strings(data.get("repairs", ())),
        projects=tuple((name, _typed(given, str)) for name, given in data.get("projects", {}).items()),
    )


def _search_from_data(data: Mapping[str, Any]) -> SearchRecord:
    kinds: dict[str, Any] = {field.name: field.type for field in fields(SearchRecord)}
    return SearchRecord(**{name: _typed(value, kinds[name]) for name, value in data.items()})
