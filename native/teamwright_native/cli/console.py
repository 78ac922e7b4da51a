"""Writing to any terminal. Users' text is never taken for markup or for an escape sequence."""

import codecs
import io
import json
import sys
import textwrap
import unicodedata
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from teamwright.text.wording import printable

if TYPE_CHECKING:
    from rich.console import Console

_LOOKALIKES = str.maketrans("‘’“”–—øØłŁđĐı", "''\"\"--oOlLdDi")
# Into a file or a pipe, so that lines are not broken.
_ENDLESS = 2000


def _plainer(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    letters = unicodedata.normalize("NFKD", error.object[error.start : error.end].translate(_LOOKALIKES))
    plain = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return plain.encode("ascii", "replace").decode(), error.end


def tolerate_any_encoding() -> None:
    """A console that cannot show "Zoë" shows "Zoe"."""
    codecs.register_error("teamwright-plainer", _plainer)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="teamwright-plainer")


def squeeze(text: str, longest: int) -> str:
    """Cuts a long header in its middle, since the rows of a grid differ only at the end."""
    text, kept = " ".join(text.split()), longest // 3
    return text if len(text) <= longest else f"{text[: longest - kept - 1]}…{text[-kept:]}"


def complain(message: str) -> None:
    """One line on standard error."""
    print(printable(message), file=sys.stderr)


def print_json(value: object) -> None:
    print(json.dumps(value, indent=2))


def make_console(*, stderr: bool = False) -> "Console":
    from rich.console import Console

    width = None if (sys.stderr if stderr else sys.stdout).isatty() else _ENDLESS
    return Console(stderr=stderr, width=width, markup=False, emoji=False, highlight=False)


class Report:
    """Text for people, on standard output: blocks with an empty line between them."""

    def __init__(self) -> None:
        self._console = make_console()
        self._started = False

    def block(self, title: str = "", style: str = "bold") -> None:
        if self._started:
            self._console.print()
        self._started = True
        if title:
            self.line(title, style)

    def line(self, text: str, style: str = "") -> None:
        self._console.print(printable(text), style=style, soft_wrap=not self._console.is_terminal)

    def items(self, title: str, items: Sequence[str], style: str = "bold") -> None:
        if items:
            self.block(title, style)
            width = self._console.width if self._console.is_terminal else sys.maxsize
            for item in items:
                print(textwrap.fill(f"- {printable(item)}", width, subsequent_indent="  "))

    def table(
        self, headers: Sequence[str], rows: Iterable[Sequence[str]], numbers: Sequence[str] = ()
    ) -> None:
        """The columns named in `numbers` are set to the right. A column with nothing in it is left out."""
        from rich import box
        from rich.table import Table

        cells = [[printable(cell) for cell in row] for row in rows]
        used = [at for at in range(len(headers)) if any(row[at] for row in cells)]
        table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, border_style="dim")
        for at in used:
            table.add_column(
                headers[at], justify="right" if headers[at] in numbers else "left", overflow="fold"
            )
        for row in cells:
            table.add_row(*(row[at] for at in used))
        with self._console.capture() as capture:
            self._console.print(table)
        print(*map(str.rstrip, capture.get().splitlines()), sep="\n")
