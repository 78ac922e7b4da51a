"""The sheets of an XLSX workbook, as text. openpyxl takes several times as long to give it."""

import io
import posixpath
import re
import unicodedata
from collections.abc import Iterator, Mapping
from datetime import datetime
from functools import cache
from xml.etree.ElementTree import Element, ParseError, TreeBuilder, XMLParser, iterparse

from teamwright.errors import InputError
from teamwright.reading.formats.cell_formats import Shown, number_text, shown_as
from teamwright.reading.limits import MAX_ROWS, too_many_columns, too_many_students
from teamwright.reading.memory import collector_paused
from teamwright.reading.table import GUARDED, Table

# Excel's own limits.
_MOST_ROWS = 1_048_576
_MOST_COLUMNS = 16_384
_ESCAPED = re.compile("_x00([01][0-9A-F])_")
_MAIN_PART = re.compile(r"xl/workbook\d*\.xml")
_PIECE = 1 << 16
_TRUE = ("1", "true")


def is_workbook(parts: Mapping[str, bytes]) -> bool:
    return "[Content_Types].xml" in parts and any(map(_MAIN_PART.fullmatch, parts))


def read_sheets(parts: Mapping[str, bytes], filename: str) -> list[Table]:
    """The visible sheets, from a workbook's unpacked parts."""
    try:
        for name, content in parts.items():
            if name.endswith((".xml", ".rels")):
                _check_part(content, filename)
        with collector_paused():
            book = _Book(parts)
            return [Table.of(book.rows(xml), filename, title) for title, xml in book.sheets]
    except InputError:
        raise
    except (ParseError, LookupError, ValueError):
        raise InputError(
            f"{filename} is a damaged workbook; open it in a spreadsheet program and save it as CSV."
        ) from None


def _check_part(xml: bytes, filename: str) -> None:
    if b"<!ENTITY" in xml:
        raise ValueError("an entity can expand without bounds")
    if xml.count(b"</c></row>") > MAX_ROWS:
        raise too_many_students(filename)
    start = 0
    while start < len(xml):
        end = xml.find(b"</row>", start) + 1 or len(xml)
        tags = (b"<c ", b"<c>", b"<c/")
        if end - start > _MOST_COLUMNS and sum(xml.count(tag, start, end) for tag in tags) > _MOST_COLUMNS:
            if b"<sheetData" in xml:
                raise too_many_columns(filename)
            return
        start = end


class _Book:
    def __init__(self, parts: Mapping[str, bytes]) -> None:
        main = next(filter(_MAIN_PART.fullmatch, parts))
        links = {
            link.attrib["Id"]: (posixpath.basename(link.attrib["Type"]), parts[path])
            for link in _elements(parts[f"xl/_rels/{posixpath.basename(main)}.rels"], "Relationship")
            if (path := posixpath.normpath(posixpath.join("xl", link.attrib["Target"])).lstrip("/")) in parts
        }
        self.sheets: list[tuple[str, bytes]] = []
        for sheet in _elements(parts[main], "sheet"):
            link_id = next((value for key, value in sheet.items() if key.endswith("}id")), "")
            if sheet.get("state", "visible") == "visible":
                kind, xml = links.pop(link_id)
                self.sheets += [(sheet.attrib["name"], xml)] if kind == "worksheet" else []
        shared = dict(links.values())
        self._strings = [_rich_text(item) for item in _children(shared.get("sharedStrings", b"<a/>"), "*")]
        styles = shared.get("styles", b"<a/>")
        codes = {form.get("numFmtId"): form.get("formatCode") for form in _elements(styles, "numFmt")}
        self._shown: dict[str, Shown] = {}
        # The styles of cells whose text is exactly as it is stored.
        self._literal: set[str] = set()
        for group in _elements(styles, "cellXfs"):
            for number, style in enumerate(group):
                format_id = style.get("numFmtId", "0")
                self._shown[str(number)] = shown_as(format_id, codes.get(format_id))
                if style.get("quotePrefix") in _TRUE:
                    self._literal.add(str(number))
        old_mac = any(settings.get("date1904") in _TRUE for settings in _elements(parts[main], "workbookPr"))
        self._day_zero = datetime(1904, 1, 1) if old_mac else datetime(1899, 12, 30)

    def rows(self, xml: bytes) -> Iterator[list[str]]:
        """Rows and cells that are empty are not stored, so each says where it is."""
        given = 0
        for row in _children(xml, "*/{*}sheetData"):
            number = int(row.get("r", given + 1))
            if max(number, given) > _MOST_ROWS:
                return
            yield from [[]] * (number - given - 1)
            given = max(number, given + 1)
            value_tag = row.tag.removesuffix("row") + "v"
            texts: list[str] = []
            place = -1
            for cell in row:
                letters = cell.get("r", "").rstrip("0123456789")
                place = _place(letters) if letters else place + 1
                if len(cell) and (text := self._text(cell, cell.findtext(value_tag)).strip()):
                    if place == len(texts):
                        texts.append(text)
                    else:
                        texts += [""] * (place + 1 - len(texts))
                        texts[place] = text
            yield texts

    def _text(self, cell: Element, stored: str | None) -> str:
        """A cell as it would be in a CSV file."""
        kind = cell.get("t", "n")
        if kind == "inlineStr":
            text = _rich_text(cell[-1])
        elif not stored:
            return ""
        elif kind == "s":
            text = self._strings[int(stored)]
        elif kind == "n":
            return number_text(stored, self._shown.get(cell.get("s", "0"), Shown.NUMBER), self._day_zero)
        elif kind == "b":
            return str(stored in _TRUE).upper()
        elif kind == "d":
            return stored.replace("T", " ")[:19].strip().removesuffix(" 00:00:00")
        else:
            text = _cleaned(stored)
        # Its own apostrophe must not be taken for a guard.
        return (
            f"'{text}" if self._literal and GUARDED.match(text) and cell.get("s") in self._literal else text
        )


def _elements(xml: bytes, name: str) -> Iterator[Element]:
    """Wherever they are. Each is emptied after use."""
    ending = "}" + name
    for _, element in iterparse(io.BytesIO(xml)):
        if element.tag.endswith(ending):
            yield element
            element.clear()


def _children(xml: bytes, path: str) -> Iterator[Element]:
    """Those of one element, parsed a piece at a time so that a sheet is never in memory whole."""
    builder = TreeBuilder()
    # An element above the root lets the tree be seen while it grows.
    top = builder.start("top", {})
    parser = XMLParser(target=builder)
    for start in range(0, len(xml), _PIECE):
        parser.feed(xml[start : start + _PIECE])
        if (parent := top.find(path)) is not None:
            yield from parent[:-1]
            del parent[:-1]
    parser.close()
    yield from top.iterfind(f"{path}/*")


@cache
def _place(letters: str) -> int:
    """Column "A" is 0, and "AA" 26."""
    if not re.fullmatch("[A-Z]{1,3}", letters):
        raise ValueError("not a column")
    return sum((ord(letter) - 64) * 26**power for power, letter in enumerate(reversed(letters))) - 1


def _rich_text(item: Element) -> str:
    """Text is plain, or in runs of one style each. Guides to pronunciation are left out."""
    text = ""
    for child in item:
        if child.tag.endswith("}t"):
            text += child.text or ""
        elif child.tag.endswith("}r"):
            text += child.findtext("{*}t", "")
    return _cleaned(text)


def _cleaned(text: str) -> str:
    return unicodedata.normalize("NFC", _ESCAPED.sub(_unescape, text) if "_x" in text else text)


def _unescape(match: re.Match[str]) -> str:
    return {"0A": "\n", "09": " "}.get(match[1], "")
