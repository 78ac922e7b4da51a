"""A copy of the working tree, as it stands."""

import shutil

from buildtools.places import ROOT

_BUILT = shutil.ignore_patterns(
    *(".git", ".venv", ".cache", ".*_cache", ".hypothesis", "__pycache__", "node_modules"),
    *("build", "dist", "*.egg-info", "*.so", "*.pyd"),
)


def copy_of_the_project(folder):
    return shutil.copytree(ROOT, folder, ignore=_BUILT)
