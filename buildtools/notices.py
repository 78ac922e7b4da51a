"""The licences of all that is in the page."""

import re
from collections.abc import Iterator

from buildtools.archives import files_in
from buildtools.downloads import Package
from buildtools.pins import BUNDLED, ON_REQUEST
from buildtools.places import ROOT, TOOLS

_RULE = "=" * 78
_LICENCE_FILE = re.compile(r"LICEN[CS]E[^/]*|[^/]*\.dist-info/.*(LICEN[CS]E|COPYING)[^/]*")
_NOTICE_COMMENT = re.compile(r"/\*[*!].*?\*/", re.DOTALL)


def notices() -> str:
    parts = {"teamwright": [(ROOT / "LICENSE").read_bytes().decode()]}
    parts |= {f"{package.name} {package.version}": list(_licences(package)) for package in BUNDLED}
    return "\n\n".join(
        f"{_RULE}\n{title}\n{_RULE}\n\n" + "\n\n".join(text.strip() for text in texts)
        for title, texts in parts.items()
    ).replace("\r\n", "\n")


def _licences(package: Package) -> Iterator[str]:
    """The package's own, then those that it lacks and we keep, then those in its script's comments."""
    names = (path.relative_to(package.folder).as_posix() for path in package.folder.rglob("*"))
    for name in sorted(filter(_LICENCE_FILE.fullmatch, names)):
        yield (package.folder / name).read_bytes().decode()
    for text in files_in(TOOLS / "licences" / package.name).values():
        yield text.decode()
    for owner, script in ON_REQUEST.values():
        if owner == package:
            yield from _NOTICE_COMMENT.findall((package.folder / script).read_text("utf-8"))
