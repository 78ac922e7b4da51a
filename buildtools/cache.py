"""Parts of the page, kept under a hash of all that they were made from."""

import hashlib
import os
import threading
import time
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path

from buildtools.commands import say
from buildtools.places import CACHE, REQUIREMENTS, TOOLS

PARTS = CACHE / "parts"
_KEPT_SECONDS = 14 * 24 * 3600
# Any part may have been made by these.
_TOOLS = (REQUIREMENTS / "page.txt", TOOLS / "archives.py")
_being_made: dict[str, threading.Lock] = {}

Ingredient = str | bytes | Path


def digest(ingredients: Iterable[Ingredient]) -> str:
    """A path stands for the contents of its file."""
    total = hashlib.sha256()
    for ingredient in ingredients:
        data = ingredient.read_bytes() if isinstance(ingredient, Path) else ingredient
        total.update(hashlib.sha256(data.encode() if isinstance(data, str) else data).digest())
    return total.hexdigest()[:32]


def write_whole(path: Path, data: bytes) -> None:
    """Write so that another build, or a browser, never sees half a file."""
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f"{path.name}.{os.getpid()}.part")
    try:
        partial.write_bytes(data)
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)


def recall(key: str) -> bytes | None:
    try:
        os.utime(PARTS / key)
        return (PARTS / key).read_bytes()
    except FileNotFoundError:
        return None


def keep(key: str, data: bytes) -> None:
    try:
        write_whole(PARTS / key, data)
    except PermissionError:
        if not (PARTS / key).exists():  # else another build made it too, and on Windows is holding it open
            raise


def cached(ingredients: Iterable[Ingredient], make: Callable[[], bytes], doing: str = "") -> bytes:
    """`doing` is said if the part has to be made. Threads that want the same part wait for the first."""
    key = digest([*_TOOLS, *ingredients])
    with _being_made.setdefault(key, threading.Lock()):
        data = recall(key)
        if data is None:
            if doing:
                say(doing)
            keep(key, data := make())
    return data


def forget_unused() -> None:
    oldest = time.time() - _KEPT_SECONDS
    for part in PARTS.iterdir():
        with suppress(FileNotFoundError):
            if part.stat().st_mtime < oldest:
                part.unlink()
