"""How long a small command takes to answer, from start to exit."""

import shutil
import statistics
import subprocess
import sysconfig
import time
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.report import table
from buildtools.places import SAMPLE_CLASS

_COMMANDS = (
    "--help",
    "form --help",
    "inspect sample-class.csv",
    "form sample-class.csv --seed 1 -o teams.csv -o class.teamwright",
    "score sample-class.csv teams.csv",
    "export class.teamwright --as students -o teams.html",
    "export class.teamwright --as canvas -o groups.csv",
)
_RUNS = 11


def measure() -> str:
    with TemporaryDirectory() as folder:
        shutil.copy(SAMPLE_CLASS, folder)
        rows = []
        for command in _COMMANDS:
            # The first run may have Python files to compile.
            _, *times = (_seconds(command, folder) for _ in range(1 + _RUNS))
            figures = (statistics.median(times), min(times), max(times))
            rows.append([f"`{command}`", *(f"{it:.2f}" for it in figures)])
    return table(["`teamwright`", f"Seconds (median of {_RUNS})", "Least", "Most"], rows)


def _seconds(command: str, folder: str) -> float:
    program = Path(sysconfig.get_path("scripts"), "teamwright")
    started = time.perf_counter()
    subprocess.run([program, *command.split()], cwd=folder, capture_output=True, check=True)
    return time.perf_counter() - started
