"""Each stated limit, with a way to make input of any amount for it. The tests use these too."""

import io
import zipfile
from collections.abc import Callable
from dataclasses import dataclass

from benchmarks.classes import emails, people, rated, teams_table
from benchmarks.commands.running import Files

# What every command may read.
CLASS: Files = {
    "class.csv": people(8, {"Skill": lambda at: at % 3}),
    "large.csv": people(2100, {}),
    "teams.csv": teams_table(8, 4),
}
_MB = 1_000_000


@dataclass(frozen=True)
class Limit:
    name: str
    most: int
    far: int
    # A piece of the refusal.
    says: str
    command: Callable[[int], str]
    files: Callable[[int], Files] = lambda _: {}


def _flag(flag: str, most: int, far: int, says: str) -> Limit:
    return Limit(f"`{flag}`", most, far, says, lambda amount: f"form class.csv {flag} {amount}")


def _file(
    command: str, make: Callable[[int], str | bytes]
) -> tuple[Callable[[int], str], Callable[[int], Files]]:
    """The file is the command's last word."""
    return lambda _: command, lambda amount: {command.split()[-1]: make(amount)}


def _padded(start: str, filler: str) -> Callable[[int], str]:
    return lambda size: (start + filler * (size // len(filler) + 1))[:size]


def _names(students: int) -> str:
    return people(students, {})


def _cells(cells: int) -> str:
    return rated(1, columns=2000) + ("Bo Li,," + "1," * 1997 + "1\n") * (-(-cells // 2000) - 1)


def _zip(size: int) -> bytes:
    data = io.BytesIO()
    archive = zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED, compresslevel=1)
    with archive, archive.open("class.csv", "w") as file:
        for start in range(0, size, _MB):
            file.write(b"a" * min(_MB, size - start))
    return data.getvalue()


def _long_cell(letters: int) -> str:
    return people(8, {"Notes": lambda at: "a" * letters if at == 3 else "None"})


def _tables(table: str) -> Callable[[int], str]:
    return lambda count: "".join(table.format(at) for at in range(count))


def _projects(count: int) -> str:
    return '[projects]\nquestion = "Skill"\n' + _tables('[[project]]\nname = "{}"\n')(count)


def _lines(lines: int) -> str:
    return _names(8) + "\n" * (lines - 10) + "Bo Li,bo@example.edu\n"


def _apart(students: int) -> str:
    return f"[teammates]\napart = [{emails(students)}]"


def _project(lists: int) -> str:
    return '{"format": "teamwright project", "version": 1, "sets": [' + "[]," * lists + "[]]}"


def _survey(questions: int = 1, answers: int = 2, letters: int = 10, names: int = 0) -> str:
    offered = [f"Answer {at}" for at in range(answers)]
    asked = (f'[[question]]\ntext = "{at:a>{letters}}"\nanswers = {offered}\n' for at in range(questions))
    roster = [f"Student {at}" for at in range(names)]
    return f'title = "Teams"\n{"".join(asked)}[teammates]\nwanted = 1\nroster = {roster}\n'


_INSPECT, _OPTIONS = "inspect in.csv", "score class.csv teams.csv --options in.toml"
_SURVEY = "survey --as text -o out.txt in.toml"
_COUNT = '[[count]]\nquestion = "Skill"\nanswers = ["1"]\nat_most = {}\n'

LIMITS = (
    Limit("Students", 20_000, 1_000_000, "20,000 students", *_file(_INSPECT, _names)),
    Limit(
        "Students on a roster",
        20_000,
        1_000_000,
        "20,000 students",
        *_file("inspect class.csv --roster in.csv", _names),
    ),
    Limit("Columns", 2_000, 500_000, "2,000 columns", *_file(_INSPECT, lambda columns: rated(4, columns))),
    Limit("Cells", 10 * _MB, 45 * _MB, "10,000,000 cells", *_file(_INSPECT, _cells)),
    Limit("Characters in a cell", 100_000, 50 * _MB, "100,000 characters", *_file(_INSPECT, _long_cell)),
    Limit(
        "Lines, with blank ones",
        2 * _MB,
        50 * _MB,
        "2,000,000 lines",
        *_file(_INSPECT, _lines),
    ),
    Limit("Bytes in a file", 100 * _MB, 400 * _MB, "100 MB", *_file(_INSPECT, bytes)),
    Limit("Bytes unpacked", 100 * _MB, 1_000 * _MB, "100 MB", *_file("inspect in.zip", _zip)),
    Limit(
        "Lists in a project", 2 * _MB, 30 * _MB, "cannot be opened", *_file("inspect in.teamwright", _project)
    ),
    Limit("Bytes of options", 10 * _MB, 90 * _MB, "10 MB", *_file(_OPTIONS, _padded("", "# A note\n"))),
    Limit(
        "`[[attribute]]` tables",
        2_000,
        200_000,
        "at most 2,000",
        *_file(_OPTIONS, _tables('[[attribute]]\nquestion = "{}"\n')),
    ),
    Limit("`[[count]]` tables", 1_000, 100_000, "at most 1,000", *_file(_OPTIONS, _tables(_COUNT))),
    Limit(
        "`[[project]]` tables",
        500,
        200_000,
        "at most 500",
        *_file(_OPTIONS, _projects),
    ),
    Limit(
        "Students in one `apart` list",
        2_000,
        2_100,
        "2,000,000 pairs",
        *_file("form large.csv --options in.toml", _apart),
    ),
    Limit(
        "Files of earlier teams",
        100,
        1_000,
        "at most 100",
        lambda files: "form class.csv" + " --previous teams.csv" * files,
    ),
    Limit("Bytes of a survey", 2 * _MB, 90 * _MB, "2 MB", *_file(_SURVEY, _padded(_survey(), "# A note\n"))),
    Limit(
        "Survey questions", 100, 20_000, "100 questions", *_file(_SURVEY, lambda it: _survey(questions=it))
    ),
    Limit("Answers to one", 100, 100_000, "100", *_file(_SURVEY, lambda it: _survey(answers=it))),
    Limit(
        "Characters in one", 1_000, _MB, "1,000 characters", *_file(_SURVEY, lambda it: _survey(letters=it))
    ),
    Limit("Names to pick from", 500, 100_000, "500", *_file(_SURVEY, lambda it: _survey(names=it))),
    _flag("--size", 20_000, 10**12, "1 to 20,000"),
    _flag("--rounds", 52, 10**12, "1 to 52"),
    _flag("--threads", 256, 10**12, "1 to 256"),
    _flag("--population", 1_000_000, 10**12, "10 to 1,000,000"),
)
