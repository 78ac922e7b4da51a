"""Running other programs, and telling the user how it goes."""

import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from buildtools.places import CACHE, ROOT

CHECK_THE_NETWORK = (
    "Set-up downloads its tools with pip and npm. Check the network connection and any proxy settings,"
    " then run this again: what is done is kept."
)
_LINES_SHOWN = 25


class BuildError(Exception):
    """A step failed. The message says which, and what to do."""


def say(line: str) -> None:
    """In one write, as threads speak too, and even if the output's encoding lacks a letter of a path."""
    encoding = sys.stdout.encoding or "utf-8"
    sys.stdout.write(f"{line}\n".encode(encoding, "replace").decode(encoding))
    sys.stdout.flush()


def run(*command: str | Path, folder: Path = ROOT, quiet: bool = False, remedy: str = "") -> None:
    """Run a command to its end. A quiet one shows the last of its output, and only if it fails."""
    words = [str(word) for word in command]
    result = subprocess.run(
        words, cwd=folder, capture_output=quiet, encoding="utf-8", errors="replace", check=False
    )
    if result.returncode:
        output = f"{result.stdout}{result.stderr}".splitlines()[-_LINES_SHOWN:] if quiet else []
        failure = f"This step failed: {subprocess.list2cmdline(words)}"
        raise BuildError("\n".join([*output, failure, remedy]).strip())


@contextmanager
def plain_failures() -> Iterator[None]:
    """End with a message, not a traceback, when the fault is not in the code."""
    try:
        yield
    except BuildError as error:
        sys.exit(str(error))
    except OSError as error:
        sys.exit(
            f"{error}\nThe build writes to {ROOT} and {CACHE}: check that both have room and may be"
            " written to. Set TEAMWRIGHT_CACHE to use another folder for the second."
        )
    except KeyboardInterrupt:
        sys.exit(130)
