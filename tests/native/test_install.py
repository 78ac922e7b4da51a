"""Each way of installing, as pip does it for a user: isolated builds, into a Python that has nothing else."""

import json
import os
import shutil
import subprocess
import sys
import tarfile
import venv
import zipfile
from email import message_from_bytes

import pytest

from buildtools.archives import files_in
from buildtools.places import ROOT, SAMPLE_CLASS
from teamwright import __version__
from tests.copying import copy_of_the_project
from tests.native.wheelhouse import fill_wheelhouse

pytestmark = pytest.mark.skipif(
    not (os.name == "posix" and shutil.which("cc") and shutil.which("git")),
    reason="needs git and a C compiler, and a system where CC chooses the compiler",
)

# Optimising takes most of an install's time, and the last -O decides.
COMPILER = """sh -c 'cc "$@" -O0' cc"""
NO_COMPILER = "no-such-compiler"
KERNEL = "teamwright_native/_kernel.abi3.so"
# What a working tree may hold, and no archive should.
LITTER = (
    "my class.csv",
    "core/teamwright/notes.txt",
    "build/lib/teamwright/deleted.py",
    "core/teamwright/.DS_Store",
    "core/teamwright/api.py~",
    "core/teamwright/__pycache__/api.cpython-311.pyc",
    f"native/{KERNEL}",
)
USE_ALL_OF_IT = """
import importlib, pkgutil, teamwright, teamwright_native
for package in (teamwright, teamwright_native):
    for module in pkgutil.walk_packages(package.__path__, package.__name__ + "."):
        if not module.name.endswith("__main__"):
            print(importlib.import_module(module.name).__file__)
"""


class User:
    """Someone with a new virtual environment, in a folder far from the checkout."""

    def __init__(self, folder, wheelhouse):
        self.folder, self.bin = folder, folder / "venv" / "bin"
        venv.create(folder / "venv", symlinks=True)
        self.environment = {name: value for name, value in os.environ.items() if "PYTHON" not in name}
        self.environment |= {"PIP_NO_INDEX": "1", "PIP_FIND_LINKS": wheelhouse.as_uri(), "PIP_COMPILE": "0"}

    def run(self, *command, folder=None, **environment):
        environment = self.environment | environment
        done = subprocess.run(
            command, cwd=folder or self.folder, env=environment, capture_output=True, text=True
        )
        assert done.returncode == 0, done.stdout + done.stderr
        return done

    def pip(self, *arguments, compiler):
        pip = (sys.executable, "-m", "pip", "--no-cache-dir", "--python", self.bin / "python")
        self.run(*pip, *arguments, CC=compiler)

    def install(self, what, compiler):
        again = ["--force-reinstall", "--no-deps"] if (self.bin / "teamwright").exists() else []
        self.pip("install", *again, what, compiler=compiler)

    def teamwright(self, *arguments):
        return self.run(self.bin / "teamwright", *arguments)


@pytest.fixture(scope="module")
def user(tmp_path_factory):
    folder = tmp_path_factory.mktemp("user") / "Zoë's classes"
    yield User(folder, fill_wheelhouse(tmp_path_factory.mktemp("wheels")))
    shutil.rmtree(folder)


@pytest.fixture(scope="module")
def tree(user):
    """The working tree as it stands, committed, and then littered."""
    tree = copy_of_the_project(user.folder / "clôné ici")
    # A stray file is no package data, though a module that is not committed yet may be needed.
    untracked = ("git", "ls-files", "--others", "-z", "core", "native", ":!*.py", ":!*.[ch]")
    for name in filter(None, subprocess.run(untracked, cwd=ROOT, capture_output=True).stdout.split(b"\0")):
        (tree / os.fsdecode(name)).unlink(missing_ok=True)
    git = ("git", "-c", "user.name=Test", "-c", "user.email=test@example.edu", "-c", "commit.gpgsign=false")
    for command in (["init"], ["add", "."], ["commit", "--no-verify", "--message", "All"]):
        user.run(*git, *command, folder=tree)
    for name in LITTER:
        (tree / name).parent.mkdir(parents=True, exist_ok=True)
        (tree / name).touch()
    return tree


@pytest.fixture(scope="module")
def sdist(user, tree):
    build = "import sys, setuptools.build_meta as backend; backend.build_sdist(sys.argv[1])"
    user.run(sys.executable, "-c", build, user.folder, folder=tree)
    return next(user.folder.glob("*.tar.gz"))


@pytest.fixture(scope="module")
def wheel(user, tree):
    user.pip("wheel", "--no-deps", tree, compiler=COMPILER)
    return next(user.folder.glob("*.whl"))


@pytest.fixture(scope="module")
def repository(tree):
    return f"git+{tree.as_uri()}"


def sources(tree):
    return set(files_in(tree / "core", "core/") | files_in(tree / "native", "native/")) - set(LITTER)


@pytest.mark.parametrize(
    ("source", "compiler", "engine"),
    [
        pytest.param("wheel", COMPILER, "native", id="wheel"),
        pytest.param("wheel", NO_COMPILER, "native", id="wheel, no compiler"),
        pytest.param("sdist", COMPILER, "native", id="sdist"),
        pytest.param("sdist", NO_COMPILER, "numpy", id="sdist, no compiler"),
        pytest.param("repository", COMPILER, "native", id="git"),
        pytest.param("repository", NO_COMPILER, "numpy", id="git, no compiler"),
    ],
)
def test_an_installed_copy_forms_teams(user, request, source, compiler, engine):
    user.install(request.getfixturevalue(source), compiler)
    (user.folder / "élèves 1.csv").write_text("Name,GPA\nAna,2.1\nBen,3.9\nCy,3.0\nDi,3.1\n")

    done = user.teamwright("form", "élèves 1.csv", "--size", "2", "--json")

    formed = json.loads(done.stdout)
    assert (formed["engine"], len(formed["teams"])) == (engine, 2)
    assert ("runs on NumPy" in done.stderr) == (engine == "numpy")


def test_what_it_declares_is_all_that_it_needs(user, wheel):
    user.install(wheel, NO_COMPILER)
    files = user.run(user.bin / "python", "-c", USE_ALL_OF_IT).stdout.splitlines()
    assert len(files) > 100
    assert [file for file in files if not file.startswith(str(user.folder / "venv"))] == []

    user.teamwright("form", SAMPLE_CLASS, "-o", "teams.html", "-o", "teams.xlsx")
    assert "Minh Nguyễn" in (user.folder / "teams.html").read_text("utf-8")
    assert "Minh Nguyễn" in user.teamwright("score", SAMPLE_CLASS, "teams.xlsx").stdout
    user.teamwright("survey", "--as", "html", "-o", "form.html")
    assert "<script" in (user.folder / "form.html").read_text("utf-8")


def test_the_wheel_holds_the_packages_and_nothing_else(tree, wheel):
    with zipfile.ZipFile(wheel) as archive:
        held = {name for name in archive.namelist() if ".dist-info/" not in name}
        assert archive.getinfo(KERNEL).file_size
        metadata = message_from_bytes(archive.read(f"teamwright-{__version__}.dist-info/METADATA"))
    packaged = {name.partition("/")[2] for name in sources(tree) if "/kernel/" not in name}
    assert held == packaged | {KERNEL}
    assert (metadata["License-Expression"], metadata["License-File"]) == ("MIT", "LICENSE")


def test_the_source_archive_holds_what_builds_them_and_nothing_else(tree, sdist):
    with tarfile.open(sdist) as archive:
        names = (entry.name.partition("/")[2] for entry in archive if entry.isfile())
        held = {name for name in names if ".egg-info/" not in name}
    building = {"MANIFEST.in", "pyproject.toml", "setup.py", "setup.cfg", "buildtools/kernel_recipe.py"}
    assert held == sources(tree) | building | {"LICENSE", "PKG-INFO", "README.md"}


def test_the_wheel_uses_only_the_stable_abi(user, wheel):
    assert "-cp311-abi3-" in wheel.name
    report = json.loads(user.run(sys.executable, "-m", "abi3audit", "--strict", "--report", wheel).stdout)
    [kernel] = report["specs"][str(wheel)]["wheel"]
    assert kernel["result"]["is_abi3"]
    assert kernel["result"]["is_abi3_baseline_compatible"]
