import io
import json
import os
import shlex
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import pytest

from teamwright_native.cli import main

EXAMPLES = Path(__file__).parents[3] / "examples"
COMMAND = [sys.executable, "-m", "teamwright_native.cli"]


@dataclass
class Result:
    code: int
    out: str
    err: str

    @property
    def json(self):
        assert self.code == 0, self.err
        return json.loads(self.out)

    @property
    def refusal(self):
        """The one line that bad input gets."""
        assert (self.code, self.out, self.err.count("\n")) == (2, "", 1), self.err
        return self.err


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """The working folder. It holds the sample class.csv and goals.toml, and names.csv: A to H."""
    monkeypatch.chdir(tmp_path)
    shutil.copy(EXAMPLES / "sample-class.csv", "class.csv")
    shutil.copy(EXAMPLES / "sample-options.toml", "goals.toml")
    rows = "".join(f"{letter}a {letter}son,{letter.lower()}@example.edu\n" for letter in "ABCDEFGH")
    Path("names.csv").write_text("Name,Email\n" + rows)
    return tmp_path


@pytest.fixture
def run(folder, capsys):
    def run(line):
        with pytest.raises(SystemExit) as ending:
            main(shlex.split(line))
        return Result(ending.value.code, *capsys.readouterr())

    return run


class Screen(io.TextIOWrapper):
    """A console, or a redirected file, that fails on a letter that its encoding lacks."""

    def __init__(self, encoding, terminal):
        super().__init__(io.BytesIO(), encoding, newline="")
        self.isatty = lambda: terminal


@pytest.fixture
def printed(folder, monkeypatch):
    """The bytes that a command writes to such a console, standard error included."""

    def printed(line, encoding="utf-8", *, terminal=False, code=0):
        out, err = Screen(encoding, terminal), Screen(encoding, False)
        with monkeypatch.context() as patch:
            patch.setattr(sys, "stdout", out)
            patch.setattr(sys, "stderr", err)
            with pytest.raises(SystemExit) as ending:
                main(shlex.split(line))
        assert ending.value.code == code, err.buffer.getvalue()
        return out.buffer.getvalue() + err.buffer.getvalue()

    return printed


@pytest.fixture
def spawn(folder):
    """Runs a command in a process of its own."""

    def spawn(*arguments, env=(), command=COMMAND, **named):
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        return subprocess.run([*command, *arguments], env=os.environ | dict(env), **pipes | named)

    return spawn


@pytest.fixture
def contents(folder):
    """Every file in the working folder, hidden ones too."""
    return lambda: {path.name: path.read_bytes() for path in folder.iterdir() if path.is_file()}
