import io
import sys

import pytest

from buildtools.commands import BuildError, plain_failures, run, say


def test_a_quiet_step_that_fails_shows_its_last_words_and_the_remedy():
    with pytest.raises(BuildError) as failure:
        run(sys.executable, "-c", "print(*range(999), sep='\\n'); exit(1)", quiet=True, remedy="Do this.")
    *output, step, remedy = str(failure.value).splitlines()
    assert (output[-1], remedy) == ("998", "Do this.")
    assert len(output) < 50
    assert step.startswith("This step failed")


def test_a_folder_that_cannot_be_written_to_gets_a_remedy(tmp_path):
    (tmp_path / "file").touch()
    with pytest.raises(SystemExit, match="TEAMWRIGHT_CACHE"), plain_failures():
        (tmp_path / "file" / "cache").mkdir()


def test_a_path_is_said_in_any_encoding(monkeypatch):
    output = io.BytesIO()
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(output, "cp1252", newline="\n"))
    say("Built Łódź")
    assert output.getvalue() == b"Built ?\xf3d?\n"
