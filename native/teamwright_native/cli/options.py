"""`teamwright options`: an options file to start from."""

import sys
from pathlib import Path
from typing import Any

import click

from teamwright.text.wording import printable
from teamwright_native.cli import flags

_EXAMPLES = """\b
Example:
  teamwright options answers.csv > goals.toml
"""


@click.command(epilog=_EXAMPLES)
@flags.file
@flags.roster
@flags.survey
def command(file: Path, **others: Any) -> None:
    """Print a commented options file for the class in FILE, with the suggested goals.

    For a .teamwright project with goals of its own, print those.
    """
    from teamwright.files import open_project
    from teamwright.goals.starter import starter_options
    from teamwright.options import format_options

    project = open_project(file, **others)
    text = format_options(project.options) if project.options else starter_options(project.cohort)
    if sys.stdout.isatty():
        print(*map(printable, text.splitlines()), sep="\n")
    else:
        # TOML is UTF-8, whatever the console is.
        click.echo(text.encode(), nl=False)
