"""The forms that a document can take, whole or as one file for each team."""

from collections.abc import Callable, Iterator

from teamwright.export.choices import Choices
from teamwright.export.content import Document
from teamwright.export.forms.archive import zipped
from teamwright.export.forms.html import write_html
from teamwright.export.forms.text import write_text
from teamwright.export.output import File
from teamwright.text.names import distinct, slug

WRITERS: dict[str, Callable[[Document, Choices], str]] = {".html": write_html, ".txt": write_text}


def each_team(document: Document, extension: str) -> Iterator[tuple[str, Document]]:
    """A file name and a document for each team."""
    names = distinct((slug(team.title) or "Team" for team in document.teams), "{}-{}")
    for name, team in zip(names, document.teams, strict=True):
        yield name + extension, document.of_team(team)


def zip_of_teams(document: Document, choices: Choices, extension: str = ".html") -> list[File]:
    write = WRITERS[extension]
    return [
        File(zipped((name, write(one, choices).encode()) for name, one in each_team(document, extension)))
    ]


def _whole(extension: str) -> Callable[[Document, Choices], list[File]]:
    return lambda document, choices: [File(WRITERS[extension](document, choices).encode())]


FORMS: dict[str, Callable[[Document, Choices], list[File]]] = {
    **{extension: _whole(extension) for extension in WRITERS},
    ".zip": zip_of_teams,
}
