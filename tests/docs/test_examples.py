"""Every example in the manual works, and one that did not would be noticed."""

import shutil

import pytest

from buildtools.places import ROOT
from tests.docs.manual import Block, blocks, every_page
from tests.docs.reader import Reader


@pytest.fixture(autouse=True)
def scratch_folder(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)


@every_page
def test_the_examples_work_in_order(doc):
    reader = Reader(doc)
    for block in blocks(doc):
        try:
            reader.follow(block)
        except Exception as error:
            error.add_note(f"The example is at {block.place}")
            raise


@pytest.mark.parametrize(
    ("language", "text", "note", "complaint"),
    [
        ("sh", "teamwright form missing.csv", "", "no file missing.csv"),
        ("sh", "teamwright --version  # exits with 2", "", "--version"),
        ("sh", "python build.py deploy", "", "no task deploy"),
        ("sh", "make teams", "", "nothing checks the command"),
        ("toml", '[[attribute]]\nquestion = "shoe size"', "", "shoe size"),
        ("csv", "Height,Weight\n1.8,70\n1.6,55\n", "", "every reader refuses"),
        ("text", "Never printed", "", "no example above"),
        ("", "teamwright --version", "", "nothing checks this block"),
        ("html", "<p>", "tested in tests/docs/reader.py", "does not read this page"),
    ],
)
def test_a_wrong_or_unchecked_example_fails(language, text, note, complaint):
    with pytest.raises(AssertionError, match=complaint):
        Reader(ROOT / "new-page.md").follow(Block("new-page.md:1", language, text, note))
