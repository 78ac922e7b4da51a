"""File names and arguments that the system could not decode."""

import re

# Python hands on each such byte as a lone surrogate.
_UNDECODED = re.compile("[\udc80-\udcff]+")
_OTHER_SURROGATES = re.compile("[\ud800-\udfff]")


def recovered(text: str) -> str:
    """The text as it was most likely typed: in UTF-8, or else in the Western code page."""
    return text if text.isascii() else _OTHER_SURROGATES.sub("\ufffd", _UNDECODED.sub(_decode, text))


def _decode(match: re.Match[str]) -> str:
    data = match[0].encode(errors="surrogateescape")
    try:
        return data.decode()
    except UnicodeDecodeError:
        return data.decode("cp1252", "replace")
