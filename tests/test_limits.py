"""The stated limits, through the command line. The benchmark also tries those that need huge files."""

from pathlib import Path

import pytest

from benchmarks.commands.oversized import CLASS, LIMITS
from teamwright_native.cli import main

SLOW = ("Students", "Students on a roster", "Lines, with blank ones")
SMALL = [limit for limit in LIMITS if limit.most <= 2_000_000 and limit.name not in SLOW]
# Those whose largest input is both valid and quick.
AT_THE_LIMIT = ("Characters in a cell", "Files of earlier teams", "Survey questions", "Answers to one")
AT_THE_LIMIT += ("Characters in one", "Names to pick from", "Bytes of a survey", "`--size`", "`--threads`")


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)

    def run(limit, amount):
        for name, data in {**CLASS, **limit.files(amount)}.items():
            Path(name).write_bytes(data.encode() if isinstance(data, str) else data)
        with pytest.raises(SystemExit) as ending:
            main(limit.command(amount).split())
        return ending.value.code, capsys.readouterr().err

    return run


@pytest.mark.parametrize("limit", SMALL, ids=lambda limit: limit.name)
def test_one_past_a_limit_is_refused_in_a_line_that_states_it(run, limit):
    code, errors = run(limit, limit.most + 1)
    assert (code, errors.count("\n")) == (2, 1), errors
    assert limit.says in errors


@pytest.mark.parametrize("name", AT_THE_LIMIT)
def test_input_at_a_limit_is_taken(run, name):
    (limit,) = (limit for limit in LIMITS if limit.name == name)
    code, errors = run(limit, limit.most)
    assert code == 0, errors
