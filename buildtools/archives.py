"""Sets of files, and how they are packed."""

import io
import re
import zipfile
from fnmatch import fnmatchcase
from pathlib import Path

import deflate

Files = dict[str, bytes]

_LITTER = re.compile(r"(^|/)(\.|__pycache__/|Thumbs\.db$|desktop\.ini$)|(~|\.orig|\.bak)$")
_UNIX = 3


def files_in(folder: Path, prefix: str = "") -> Files:
    """In the same order on every system, and without what editors, Python and file managers leave about."""
    paths = {path.relative_to(folder).as_posix(): path for path in folder.rglob("*") if path.is_file()}
    return {prefix + name: paths[name].read_bytes() for name in sorted(paths) if not _LITTER.search(name)}


def without(files: Files, *patterns: str) -> Files:
    return {name: data for name, data in files.items() if not any(fnmatchcase(name, p) for p in patterns)}


def zipped(files: Files) -> bytes:
    """Stored, not deflated: the whole archive compresses better, and the page reads it in place."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name in sorted(files):
            entry = zipfile.ZipInfo(name)
            entry.create_system = _UNIX  # else it records the system that built it
            archive.writestr(entry, files[name])
    return buffer.getvalue()


def unzipped(data: bytes) -> Files:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {entry.filename: archive.read(entry) for entry in archive.infolist() if not entry.is_dir()}


def gzipped(data: bytes) -> bytes:
    """By a pinned compressor: what Python's own gives depends on its version and its system's zlib."""
    return bytes(deflate.gzip_compress(data, 9))
