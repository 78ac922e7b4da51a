"""`teamwright export`: a project's teams, for students, the instructor or a course system."""

from pathlib import Path
from typing import Any, get_args

import click

from teamwright.errors import InputError
from teamwright.export.catalogue import OUTPUTS
from teamwright.export.choices import Choices, Field, Usernames
from teamwright.export.output import Audience
from teamwright.export.results import Results
from teamwright.files import check_not_source, open_project
from teamwright.project import Project
from teamwright.project.sets import choose_set
from teamwright.text.names import one_line
from teamwright.text.wording import fold, listed, quote, suggestion
from teamwright_native.cli import flags
from teamwright_native.cli.console import Report, complain
from teamwright_native.cli.outputs import check_targets, write_files

_KIND_LINES = "\n".join(f"  {o.kind:<12} {' '.join(o.forms):<16} {o.summary}" for o in OUTPUTS.values())
_EPILOG = f"""\b
Kinds, and the extensions that each takes:
{_KIND_LINES}

Fields: {", ".join(Field)}.

\b
Examples:
  teamwright export class.teamwright --as students -o teams.html
  teamwright export class.teamwright --as instructor --omit gender,identity -o record.txt
  teamwright export class.teamwright --as canvas --roster gradebook.csv -o groups.csv
"""


@click.command(epilog=_EPILOG)
@click.argument("file", type=flags.PATH, metavar="PROJECT")
@click.option("--as", "kind", required=True, metavar="KIND", help="What to write; see below.")
@click.option(
    "-o",
    "--output",
    "target",
    type=flags.PATH,
    required=True,
    metavar="FILE",
    help="Its extension chooses the form. A .zip of students or instructor has a file for each team.",
)
@click.option("--roster", type=flags.PATH, metavar="F", help="A class list with the IDs that a system needs.")
@click.option("--set", "set_name", metavar="NAME", help="Which of the project's sets of teams.")
@click.option(
    "--title", default="", type=one_line, metavar="TEXT", help="Heads documents; names a group set."
)
@click.option("--omit", multiple=True, metavar="FIELD,...", help="Leave these out of a document; see below.")
@click.option("--team-per-page", is_flag=True, help="Start each team on a new page.")
@click.option(
    "--course", default="", type=one_line, metavar="NAME", help="Moodle's short name for the course."
)
@click.option(
    "--usernames",
    type=click.Choice(get_args(Usernames), case_sensitive=False),
    help="What stands in for a missing username: the email, or its part before the @.",
)
def command(
    file: Path,
    kind: str,
    target: Path,
    roster: Path | None,
    set_name: str | None,
    omit: tuple[str, ...],
    **chosen: Any,
) -> None:
    """Write the teams of PROJECT, a .teamwright file from the page or from `teamwright form -o`."""
    output = OUTPUTS.get(kind.lower())
    if output is None:
        raise InputError(f"Teams cannot be written as {quote(kind)}: {suggestion(kind, OUTPUTS)}")
    extension = target.suffix.lower()
    output.check_extension(extension)
    choices = Choices(omit=_fields(omit), **chosen)
    project = open_project(file, roster=roster)
    if not project.sets:
        raise InputError(
            f"{file} has no teams: run 'teamwright form {file} -o class.teamwright', then export that."
        )
    content = output.content(Results.of(_with_set(project, set_name)), choices)
    files = {
        target.with_stem(target.stem + each.suffix): each.data
        for each in output.forms[extension](content, choices)
    }
    check_targets(list(files), [file, roster])
    for path in files:
        check_not_source(path, project)
    write_files(files)

    for warning in content.warnings:
        complain(f"Warning: {warning}")
    if content.warnings and output.audience is Audience.SYSTEM:
        remedies = ["--roster", *(f"--{name}" for name in ("course", "usernames") if name in output.asks)]
        complain(f"To supply what is missing, use {listed(remedies, 'or')}.")
    report = Report()
    report.line(f"Wrote {listed(map(str, files))}.")
    for line in output.directions:
        report.line(line)


def _fields(given: tuple[str, ...]) -> frozenset[Field]:
    names = [name.strip().lower() for text in given for name in text.split(",") if name.strip()]
    for name in names:
        if name not in tuple(Field):
            raise InputError(f"There is no field {quote(name)} to omit: {suggestion(name, Field)}")
    return frozenset(map(Field, names))


def _with_set(project: Project, name: str | None) -> Project:
    if name is None:
        return project
    names = [each.name for each in project.sets]
    if fold(name) not in (folded := [*map(fold, names)]):
        raise InputError(f"The project has no set of teams called {quote(name)}: {suggestion(name, names)}")
    return choose_set(project, folded.index(fold(name)))
