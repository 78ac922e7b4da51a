"""The command line. Each command is a module here, with a Click command named `command`."""

import sys
from collections.abc import Sequence
from importlib import import_module

import click

from teamwright import __version__
from teamwright.errors import InputError
from teamwright.text.wording import suggestion
from teamwright_native.cli.console import complain, tolerate_any_encoding

# The summaries are here so that `--help` need not import the commands.
COMMANDS = {
    "form": "Form teams from a survey download or a class list.",
    "inspect": "Show what was read from a file, and what looks wrong.",
    "options": "Print a commented options file to start from.",
    "score": "Score and explain teams that were made anywhere.",
    "repair": "Place latecomers and mend teams after drop-outs.",
    "export": "Write a project's teams for students, for you, or for a course system.",
    "survey": "Write a survey for Google Forms, Canvas, Qualtrics, paper or offline use.",
}

BAD_INPUT = 2
INTERRUPTED = 130

_EXAMPLES = """\b
Examples:
  teamwright form answers.csv --size 4 -o teams.csv
  teamwright options answers.csv > goals.toml
  teamwright form answers.csv --options goals.toml -o class.teamwright
  teamwright score answers.csv teams.csv
"""


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command:
        if cmd_name not in COMMANDS:
            raise InputError(f'There is no command "{cmd_name}": {suggestion(cmd_name, COMMANDS)}')
        command: click.Command = import_module(f"{__name__}.{cmd_name}").command
        return command

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section("Commands"):
            formatter.write_dl(list(COMMANDS.items()))


@click.group(
    cls=_Commands,
    epilog=_EXAMPLES,
    invoke_without_command=True,
    subcommand_metavar="COMMAND ...",
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
@click.version_option(__version__, message="teamwright %(version)s")
@click.pass_context
def _teamwright(context: click.Context) -> None:
    """Split a class into the best teams it can make."""
    if context.invoked_subcommand is None:
        click.echo(context.get_help())


def main(arguments: Sequence[str] | None = None) -> None:
    tolerate_any_encoding()
    try:
        sys.exit(_teamwright.main(arguments, "teamwright", standalone_mode=False) or 0)
    except InputError as error:
        complain(str(error))
    except click.ClickException as error:
        message = " ".join(error.format_message().split())
        path = context.command_path if (context := getattr(error, "ctx", None)) else "teamwright"
        complain(message if "Did you mean" in message else f"{message.rstrip('.')}: see '{path} --help'.")
    except click.Abort:
        sys.exit(INTERRUPTED)
    sys.exit(BAD_INPUT)
