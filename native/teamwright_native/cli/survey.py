"""`teamwright survey`: a survey in the form that its platform takes."""

from pathlib import Path

import click

from teamwright.errors import InputError
from teamwright.files import load_survey
from teamwright.survey.file import format_survey
from teamwright.survey.outputs.catalogue import OUTPUTS
from teamwright.survey.templates import TEMPLATES
from teamwright.text.wording import suggestion
from teamwright_native.cli import flags
from teamwright_native.cli.console import Report
from teamwright_native.cli.outputs import check_targets, write_files

_KINDS = {kind: f"{output.name}. {output.summary}" for kind, output in OUTPUTS.items()}
_KINDS["toml"] = "The survey itself, to edit or to open on the page."
_KIND_LINES = "\n".join(f"  {kind:<10} {summary}" for kind, summary in _KINDS.items())
_EPILOG = f"""\b
Kinds:
{_KIND_LINES}

\b
Examples:
  teamwright survey --as google -o script.txt
  teamwright survey --template project --as toml -o survey.toml
  teamwright survey survey.toml --as html -o form.html
"""


@click.command(epilog=_EPILOG)
@click.argument("file", type=flags.PATH, required=False, metavar="[SURVEY.toml]")
@click.option("--as", "kind", required=True, metavar="KIND", help="Where it will be published; see below.")
@click.option(
    "-o", "--output", "target", type=flags.PATH, required=True, metavar="FILE", help="What to write."
)
@click.option("--template", type=click.Choice(list(TEMPLATES)), help="A ready survey, in place of a file.")
def command(file: Path | None, kind: str, target: Path, template: str | None) -> None:
    """Write a survey for students. With no survey file (.toml, or gruepr's .gru), the standard one."""
    kind = kind.lower()
    if kind not in _KINDS:
        raise InputError(f'A survey cannot be written as "{kind}": {suggestion(kind, _KINDS)}')
    if file and template:
        raise InputError("Both a survey file and --template were given: leave out one of them.")
    survey = load_survey(file) if file else TEMPLATES[template or "standard"].survey
    check_targets([target], [file])
    output = OUTPUTS.get(kind)
    write_files({target: output.write(survey) if output else format_survey(survey).encode()})
    if not target.is_file():
        # A pipe's reader wants the file alone.
        return
    report = Report()
    report.line(f"Wrote {target}")
    if output:
        report.block("Next")
        for number, step in enumerate(output.steps, 1):
            report.line(f"{number}. {step}")
        if file:
            report.block()
            report.line(
                f"To read the answers with this survey's goals: teamwright form ANSWERS --survey {file}"
            )
