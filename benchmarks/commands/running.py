"""Runs commands in a scratch folder, and measures each."""

import json
import os
import subprocess
import sys
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.report import megabytes
from buildtools.places import ROOT

Files = Mapping[str, str | bytes]


@dataclass(frozen=True)
class Caps:
    # Of address space, which is far more than is in use: each thread reserves some.
    gigabytes: int = 4
    cpu_seconds: int = 180


@dataclass(frozen=True)
class Ran:
    seconds: float
    cpu_seconds: float
    peak_bytes: int | None
    errors: str

    def __str__(self) -> str:
        return f"{self.seconds:.1f} s" + (f", {megabytes(self.peak_bytes)} MB" if self.peak_bytes else "")


@dataclass(frozen=True)
class Desk:
    folder: Path
    caps: Caps

    def put(self, files: Files) -> None:
        for name, data in files.items():
            (self.folder / name).write_bytes(data.encode() if isinstance(data, str) else data)

    def run(self, command: str, exits_with: int = 0) -> Ran:
        """A command that passes a cap, or exits in any other way, ends the benchmark."""
        report = self.folder / "measured.json"
        caps = (self.caps.gigabytes * 2**30, self.caps.cpu_seconds)
        started = time.perf_counter()
        done = subprocess.run(
            [sys.executable, "-m", "benchmarks.commands.capped", report, *map(str, caps), *command.split()],
            cwd=self.folder,
            env={**os.environ, "PYTHONPATH": str(ROOT), "PYTHONUTF8": "1"},
            stdout=subprocess.DEVNULL,
            stderr=subprocess.PIPE,
            encoding="utf-8",
        )
        seconds, shown = time.perf_counter() - started, f"teamwright {command[:200]}"
        if done.returncode != exits_with:
            sys.exit(f"{shown} exited with {done.returncode}, not {exits_with}:\n{done.stderr[-2000:]}")
        cpu_seconds, peak_bytes = json.loads(report.read_text())
        ran = Ran(seconds, cpu_seconds, peak_bytes, done.stderr)
        print(f"{shown[:100]}: {ran}, {cpu_seconds:.1f} CPU s", file=sys.stderr, flush=True)
        return ran


@contextmanager
def desk(caps: Caps | None = None) -> Iterator[Desk]:
    with TemporaryDirectory() as folder:
        yield Desk(Path(folder), caps or Caps())
