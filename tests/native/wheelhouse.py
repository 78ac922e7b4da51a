"""The wheels that pip may install beside teamwright in a test. They are downloaded once."""

import re
import sys
import tempfile
import tomllib
from pathlib import Path

from buildtools.archives import files_in, unzipped, zipped
from buildtools.cache import cached
from buildtools.commands import CHECK_THE_NETWORK, run
from buildtools.places import REQUIREMENTS, ROOT

PYPROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))


def requirements():
    """The oldest releases allowed. A later Python has no wheels of those, and gets the pinned ones."""
    if PYPROJECT["project"]["requires-python"] != ">={}.{}".format(*sys.version_info):
        return re.findall(r"(?m)^\S+==\S+", (REQUIREMENTS / "product.txt").read_text("utf-8"))
    declared = {*PYPROJECT["build-system"]["requires"], *PYPROJECT["project"]["dependencies"]}
    return sorted(each.replace(">=", "==") for each in declared)


def fill_wheelhouse(folder):
    def download():
        with tempfile.TemporaryDirectory() as scratch:
            pip = (sys.executable, "-m", "pip", "download", "--only-binary=:all:", "--dest", scratch)
            run(*pip, *requirements(), quiet=True, remedy=CHECK_THE_NETWORK)
            return zipped(files_in(Path(scratch)))

    for name, data in unzipped(cached([sys.version, *requirements()], download)).items():
        (folder / name).write_bytes(data)
    return folder
