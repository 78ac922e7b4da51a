import json
import re

import pytest

from buildtools.notices import notices
from buildtools.pins import BUNDLED, JSPDF, PYODIDE, PYSCRIPT


@pytest.fixture(scope="module")
def licence_of():
    _, *pieces = notices().split("=" * 78 + "\n")
    return {title.split()[0]: text for title, text in zip(pieces[::2], pieces[1::2], strict=True)}


def test_every_bundled_package_has_its_licence(licence_of):
    assert [package.name for package in BUNDLED if len(licence_of[package.name]) < 500] == []


@pytest.mark.parametrize(
    ("package", "source_map"),
    [(PYSCRIPT, "dist/core-*.js.map"), (JSPDF, "dist/jspdf.umd.min.js.map"), (PYODIDE, "pyodide.mjs.map")],
    ids=["pyscript", "jspdf", "pyodide"],
)
def test_the_libraries_inside_a_package_are_credited(licence_of, package, source_map):
    [file] = package.folder.glob(source_map)
    sources = " ".join(json.loads(file.read_bytes())["sources"])
    inside = set(re.findall(r"(?:node_modules|vendor)/((?:@[^/]+/)?[^/]+)/", sources))
    assert inside
    assert [name for name in inside if f"\n{name}: " not in licence_of[package.name]] == []


def test_notices_that_are_only_in_a_script_are_shown(licence_of):
    assert "Adobe Systems Incorporated" in licence_of["jspdf"]
