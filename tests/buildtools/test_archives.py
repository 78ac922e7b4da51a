import sys

from buildtools.archives import files_in, zipped


def test_litter_stays_out_of_the_page(tmp_path):
    litter = [".DS_Store", "a/.b.py.swp", "a/b.py~", "a/b.py.orig", "a/Thumbs.db", "a/__pycache__/b.pyc"]
    for name in ("a/b.py", "Z.html", *litter):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).touch()
    assert list(files_in(tmp_path, "top/")) == ["top/Z.html", "top/a/b.py"]


def test_an_archive_is_the_same_on_windows(monkeypatch):
    here = zipped({"a/b.py": b"pass"})
    monkeypatch.setattr(sys, "platform", "win32")
    assert zipped({"a/b.py": b"pass"}) == here
