"""Terminals: their width and colours, progress, Ctrl-C and closed pipes."""

import json
import os
import re
import signal
import subprocess
import sys
import threading
from collections import Counter
from contextlib import nullcontext
from pathlib import Path

import pytest
from rich.cells import cell_len

from teamwright_native.cli import searching
from teamwright_native.cli.terminal import progress
from tests.native.cli.conftest import COMMAND, Screen

STYLE = re.compile(r"\x1b\[[0-9;]*m")


@pytest.fixture
def teams(folder, monkeypatch):
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.delenv("NO_COLOR", raising=False)
    rows = ["1,王秀英,Art", "1,Wolfeschlegelsteinhausenbergerdorff,Law", "2,Zoë Li,Art", "2,김민준,Math"]
    Path("teams.csv").write_text("\n".join(["Team,Name,What is your major?", *rows]), "utf-8")


@pytest.mark.parametrize("width", [20, 40, 80])
@pytest.mark.parametrize("command", ["inspect", "score teams.csv", "repair teams.csv", "form --size 4"])
def test_a_narrow_terminal_loses_no_letter(printed, teams, monkeypatch, command, width):
    monkeypatch.setenv("COLUMNS", str(width))
    line = f"{command} teams.csv{' --seed 1' * command.startswith('form')}"
    text = STYLE.sub("", printed(line, terminal=True).decode())
    assert max(map(cell_len, text.splitlines())) <= width
    assert Counter(re.findall(r"[^\W\d]", printed(line).decode())) <= Counter(text)


def test_colour_is_only_for_a_terminal_that_wants_it(printed, teams, monkeypatch):
    assert b"\x1b[1m" in printed("inspect teams.csv", terminal=True)
    assert b"\x1b" not in printed("inspect teams.csv")
    for name, value in (("NO_COLOR", "1"), ("TERM", "dumb")):
        with monkeypatch.context() as patch:
            patch.setenv(name, value)
            assert b"\x1b" not in printed("inspect teams.csv", terminal=True)


def test_a_long_wait_is_not_silent(monkeypatch):
    screen, drawn = Screen("ascii", terminal=True), threading.Event()
    write = screen.write
    screen.write = lambda text: ("Reading Zoe.csv" in text and drawn.set()) or write(text)
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr(sys, "stderr", screen)
    monkeypatch.setattr(progress, "_UNNOTICED_SECONDS", 0)
    with progress.waiting("Reading Zoë.csv"):
        assert drawn.wait(60)


def test_a_closed_pipe_is_quiet_and_the_files_are_still_written(spawn):
    # A conflict is printed before the search.
    pair = '[["Aa Ason", "Ba Bson"]]'
    Path("clash.toml").write_text(f"[teammates]\ntogether = {pair}\napart = {pair}")
    reader, writer = os.pipe()
    os.close(reader)
    with os.fdopen(writer, "wb") as pipe:
        ended = spawn("form", "names.csv", "--options", "clash.toml", "-o", "teams.csv", stdout=pipe)
    assert (ended.returncode, ended.stderr) == (0, b"")
    assert "Aa Ason" in Path("teams.csv").read_text("utf-8")


@pytest.mark.usefixtures("folder")
def test_a_terminal_shows_progress_and_ctrl_c_keeps_the_best():
    screen, terminal = pytest.importorskip("pty").openpty()
    with subprocess.Popen(
        [*COMMAND, "form", "class.csv", "--until-stopped", "--json", "-o", "teams.csv"],
        stdout=subprocess.PIPE,
        stderr=terminal,
        env=os.environ | {"TERM": "xterm", "COLUMNS": "120"},
        # A job started in the background inherits a deaf ear for Ctrl-C.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        os.close(terminal)
        try:
            shown = b""
            while b"score" not in shown:
                shown += os.read(screen, 4096)
            process.send_signal(signal.SIGINT)
            result = json.loads(process.communicate(timeout=60)[0])
        finally:
            process.kill()
            os.close(screen)
    assert (process.returncode, result["ended"], len(result["teams"])) == (0, "stopped", 8)
    assert Path("teams.csv").exists()


@pytest.mark.parametrize(
    "line",
    [
        "form class.csv --until-stopped",
        "form class.csv --until-stopped --rounds 2",
        "repair teams.csv teams.csv --max-moves 3",
    ],
)
def test_ctrl_c_pressed_again_and_again_loses_no_teams(run, teams, monkeypatch, line):
    def press(*_):
        signal.raise_signal(signal.SIGINT)

    monkeypatch.setattr(searching, "search_bar", lambda: nullcontext(press))
    monkeypatch.setattr(os, "fsync", press)
    inherited = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        result = run(f"{line} -o kept.csv")
    finally:
        signal.signal(signal.SIGINT, inherited)
    assert (result.code, result.out.splitlines()[-1]) == (0, "Wrote kept.csv.")
