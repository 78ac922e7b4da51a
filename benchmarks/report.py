"""The benchmark's figures as Markdown, and their place in docs/performance.md."""

import os
import platform
import re
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

import numpy as np

from buildtools.places import ROOT

DOC = ROOT / "docs" / "performance.md"

# Markdown, by the name in the comment above its place.
Figures = Mapping[str, str]


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = (header, ["---"] * len(header), *rows)
    return "\n".join("| " + " | ".join(map(str, line)) + " |" for line in lines)


def megabytes(peak_bytes: int | None) -> str:
    return f"{peak_bytes / 1e6:,.0f}" if peak_bytes else ""


def machine() -> str:
    report = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", report.read_text()) if report.exists() else None
    return (
        f"Measured on {os.cpu_count()} cores of {model[1] if model else platform.processor()} "
        f"({platform.system()}, {platform.machine()}), with Python {platform.python_version()} "
        f"and NumPy {np.__version__}."
    )


def filled_in(text: str, figures: Figures, measured_on: str) -> str:
    """Figures from another machine than the rest say so."""
    if "machine" not in figures and f"<!-- machine -->\n{measured_on}\n" not in text:
        figures = {name: f"{part}\n\n{measured_on}" for name, part in figures.items()}
    for name, part in figures.items():
        before, start, rest = text.partition(f"<!-- {name} -->\n")
        if not start:
            raise LookupError(f"{DOC.name} has no place marked <!-- {name} -->")
        text = f"{before}{start}{part}\n{rest[rest.index('<!-- end -->') :]}"
    return text


def record(figures: Figures) -> None:
    DOC.write_text(filled_in(DOC.read_text(encoding="utf-8"), figures, machine()), encoding="utf-8")
