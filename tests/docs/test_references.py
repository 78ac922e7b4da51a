"""What the manual points to is there: pages, headings, pictures, files and the page's labels."""

import re
from urllib.parse import unquote, urlsplit

import pytest

from buildtools.places import CORE, ROOT, STATIC, WEB
from tests.docs import manual
from tests.docs.manual import DOCS, PAGES, README, every_page

# In these, bold is a whole sentence, or else something that the reader will see on the page.
_HOW_TO = ("guide", "from-gruepr", "surveys", "reasons", "locks-and-projects", "during-the-term")
FOR_INSTRUCTORS = [README, *(DOCS / f"{name}.md" for name in _HOW_TO)]


@every_page
def test_links_lead_somewhere(doc):
    for link in map(urlsplit, manual.links(doc)):
        if not link.scheme:
            target = (doc.parent / unquote(link.path)).resolve() if link.path else doc
            assert target.exists(), link.geturl()
            assert not link.fragment or link.fragment in manual.anchors(target), link.geturl()


def test_the_readme_lists_every_page():
    listed = {ROOT / urlsplit(link).path for link in manual.links(README)}
    assert set(PAGES) - listed == {README}


def test_every_picture_is_shown_and_described():
    shown = {doc.parent / address: text for doc in PAGES for address, text in manual.pictures(doc)}
    assert set(shown) == set(DOCS.rglob("*.png"))
    assert all(shown.values())


@every_page
def test_files_named_from_the_root_exist(doc):
    folders = "benchmarks|buildtools|core|docs|examples|fuzz|native|tests|web"
    paths = [span for span in manual.code_spans(doc) if re.fullmatch(rf"({folders})/[\w./-]*", span)]
    assert [path for path in paths if not (ROOT / path).exists()] == []


@pytest.mark.parametrize("doc", FOR_INSTRUCTORS, ids=lambda doc: doc.name)
def test_bold_words_are_labels_in_the_page(doc):
    files = [*WEB.rglob("*.html"), *WEB.rglob("*.py"), *STATIC.glob("*.html"), *CORE.rglob("*.py")]
    source = "\n".join(file.read_text("utf-8") for file in files)
    phrases = [phrase for phrase in manual.bold_phrases(doc) if not phrase.endswith(".")]
    assert phrases
    # A label is the whole of a string, or of the text between tags.
    whole = r"""[>}"']\s*%s\s*[<{"']"""
    assert [phrase for phrase in phrases if not re.search(whole % re.escape(phrase), source)] == []
