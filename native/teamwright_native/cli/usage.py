"""The list of commands, their help, and what a mistyped command line is told."""

import os
from collections.abc import Callable, Mapping, Sequence
from importlib import import_module
from typing import Any

import click

from teamwright import __version__
from teamwright.errors import InputError
from teamwright.text.wording import listed, quote, suggestion
from teamwright_native.cli.terminal import streams

# The summaries are here so that `--help` need not import the commands. In the order of a term.
COMMANDS = {
    "survey": "Write a survey to give to students.",
    "inspect": "Show what was read from the answers, and what looks wrong.",
    "options": "Write a file of goals and rules to start from.",
    "form": "Form teams from the answers, or from a class list.",
    "score": "Score and explain teams that you edited or made elsewhere.",
    "export": "Write teams for students, for you, or for a course system.",
    "repair": "Place latecomers and mend teams after drop-outs.",
}


def _printing(text: Callable[[click.Context], str]) -> Callable[[click.Context, click.Parameter, bool], None]:
    """Click's own callbacks would not survive a full disk or a closed pipe."""

    def show(context: click.Context, _: click.Parameter, asked: bool) -> None:
        if asked:
            streams.say_lines(text(context))
            context.exit()

    return show


class Command(click.Command):
    """Its help ends with any titled `lists`, then with examples, which the tests run."""

    def __init__(
        self,
        *parts: Any,
        examples: Sequence[str],
        lists: Mapping[str, Sequence[tuple[str, str]]] | None = None,
        **named: Any,
    ) -> None:
        super().__init__(*parts, **named)
        self.examples, self._lists = [f"teamwright {line}" for line in examples], lists or {}

    def get_help_option(self, ctx: click.Context) -> click.Option | None:
        if option := super().get_help_option(ctx):
            option.callback = _printing(click.Context.get_help)
        return option

    def format_epilog(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        for title, rows in self._lists.items():
            with formatter.section(title):
                formatter.write_dl(rows)
        with formatter.section("Examples"):
            formatter.write("".join(f"  {line}\n" for line in self.examples))


class _Commands(Command, click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def resolve_command(self, ctx: click.Context, args: list[str]) -> Any:
        return super().resolve_command(ctx, [*args[1:2], "--help"] if args[0] == "help" else args)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name.startswith("-"):
            return None
        if cmd_name not in COMMANDS:
            remedy = suggestion(cmd_name, COMMANDS)
            if os.path.isfile(cmd_name):  # noqa: PTH113 (Path.is_file raises for some names)
                remedy = f"to form teams from that file, type: teamwright form {typed(cmd_name)}"
            raise InputError(f"There is no command {quote(cmd_name)}: {remedy}")
        command: click.Command = import_module(f"{__package__}.commands.{cmd_name}").command
        return command

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section("Commands"):
            formatter.write_dl(list(COMMANDS.items()))


@click.group(
    cls=_Commands,
    invoke_without_command=True,
    subcommand_metavar="COMMAND ...",
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    examples=[
        "survey --as google -o script.txt",
        "form answers.csv --size 4 -o teams.csv -o class.teamwright",
        "score class.teamwright teams.csv -o class.teamwright",
        "export class.teamwright --as students -o teams.html",
        "repair newer-answers.csv class.teamwright -o class.teamwright",
        "form class.teamwright --next-round -o class.teamwright",
    ],
)
@click.option(
    "--version",
    is_flag=True,
    is_eager=True,
    expose_value=False,
    callback=_printing(lambda _: f"teamwright {__version__}"),
    help="Show the version and exit.",
)
@click.pass_context
def teamwright(context: click.Context) -> None:
    """Split a class into the best teams it can make.

    A .teamwright file is a project: the class, your goals and the teams in one file, which the commands and
    the teamwright page all open. Each command has its own --help.
    """
    if context.invoked_subcommand is None:
        streams.say_lines(context.get_help())


def typed(word: object) -> str:
    """As it would be typed in a command, in any of the usual shells."""
    text = str(word)
    return text if all(letter.isalnum() or letter in "._-/:" for letter in text) else f'"{text}"'


def describe_misuse(error: click.UsageError) -> str:
    context, message = error.ctx, " ".join(error.format_message().split())
    if "Did you mean" in message or context is None:
        return message
    see = f"see '{context.command_path} --help'"
    if isinstance(error, click.MissingParameter) and error.param and isinstance(context.command, Command):
        missing, example = error.param, context.command.examples[0]
        name = missing.opts[0] if isinstance(missing, click.Option) else missing.human_readable_name
        if isinstance(missing.type, click.Choice):
            return f"{name} is missing: add it with {listed(missing.type.choices, 'or', most=16)}; {see}."
        return f"{name} is missing: {see}, or follow this example: {example}"
    if "extra argument" in message:
        see = "put quotes around a name that has spaces, and name a folder in place of its response files"
    return f"{message.rstrip('.')}: {see}."
