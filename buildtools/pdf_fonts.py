"""The PDFs' font, cut down to what jsPDF can use. That halves its size and makes each PDF far quicker."""

import io
from functools import partial
from pathlib import Path

from buildtools.cache import cached
from buildtools.pins import PDF_FONT

_FACES = {
    "pdf-normal.ttf": "400Regular/Inter_400Regular.ttf",
    "pdf-bold.ttf": "600SemiBold/Inter_600SemiBold.ttf",
}
# Latin, Greek and Cyrillic with their extensions; punctuation and symbols.
_CHARACTERS = "20-52f,1e00-27bf,2c60-2c7f,a640-a69f,a720-a7ff"


def pdf_fonts() -> dict[str, bytes]:
    recipe = (Path(__file__), PDF_FONT.sha256)
    return {name: cached([*recipe, name], partial(_subset, file)) for name, file in _FACES.items()}


def _subset(file: str) -> bytes:
    from fontTools import subset  # type: ignore[import-untyped]

    # jsPDF neither shapes nor hints.
    options = subset.Options(layout_features=[], hinting=False)
    options.drop_tables += ["GDEF", "GPOS", "GSUB", "STAT"]
    font = subset.load_font(PDF_FONT.folder / file, options)
    subsetter = subset.Subsetter(options)
    subsetter.populate(unicodes=subset.parse_unicodes(_CHARACTERS))
    subsetter.subset(font)
    data = io.BytesIO()
    subset.save_font(font, data, options)
    return data.getvalue()
