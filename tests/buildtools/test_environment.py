"""Set-up, with the programs that it runs replaced by a record of them."""

import shutil

import pytest

from buildtools import environment
from buildtools.commands import BuildError


class Machine:
    def __init__(self, monkeypatch, folder):
        self.monkeypatch, self.steps, self.faults = monkeypatch, [], {}
        monkeypatch.delenv("PYTHONDONTWRITEBYTECODE", raising=False)  # so that it is put back
        monkeypatch.setattr(environment, "run", self.run)
        monkeypatch.setattr(environment, "EXTENSION", folder / "kernel.so")
        self.has_compiler = True
        self.place(folder / "here")

    def place(self, venv):
        self.venv = venv
        self.monkeypatch.setattr(environment, "VENV", venv)

    def run(self, *command, quiet, remedy):
        if "--version" in command:
            (self.venv / "pip").read_text()
            return
        if "buildtools.kernel" in command:
            self.steps.append("zig")
            environment.EXTENSION.touch()
            return
        step = "teamwright" if "--editable" in command else "venv" if "venv" in command else command[-1].stem
        self.steps.append(step)
        if fault := self.faults.pop(step, None):
            raise fault(remedy)
        if step == "teamwright" and self.has_compiler:
            environment.EXTENSION.touch()
        if step == "venv":
            shutil.rmtree(self.venv, ignore_errors=True)
            self.venv.mkdir()
            (self.venv / "pip").touch()

    def prepare(self):
        self.steps.clear()
        environment.prepare("page")
        return self.steps


EVERYTHING = ["venv", "product", "page", "teamwright"]


@pytest.fixture
def machine(monkeypatch, tmp_path):
    return Machine(monkeypatch, tmp_path)


def test_nothing_is_done_twice(machine):
    assert machine.prepare() == EVERYTHING
    assert machine.prepare() == []


def test_a_failed_download_names_the_network_and_keeps_what_was_done(machine):
    machine.faults["page"] = BuildError
    with pytest.raises(BuildError, match="network"):
        machine.prepare()
    assert machine.prepare() == ["page", "teamwright"]


def test_a_python_without_venv_names_the_package(machine):
    machine.faults["venv"] = BuildError
    with pytest.raises(BuildError, match="python3-venv"):
        machine.prepare()


def test_an_interrupted_install_is_not_trusted(machine):
    machine.faults["page"] = KeyboardInterrupt
    with pytest.raises(KeyboardInterrupt):
        machine.prepare()
    assert machine.prepare() == EVERYTHING


def test_a_moved_clone_is_set_up_again(machine, tmp_path):
    machine.prepare()
    machine.place(machine.venv.rename(tmp_path / "thére"))
    assert machine.prepare() == EVERYTHING


def test_a_venv_that_no_longer_runs_is_made_again(machine):
    machine.prepare()
    (machine.venv / "pip").unlink()
    assert machine.prepare() == EVERYTHING


def test_with_no_compiler_zig_builds_the_kernel_after_each_change(machine, monkeypatch, tmp_path):
    monkeypatch.setattr(environment, "KERNEL", tmp_path)
    machine.has_compiler = False
    for source in ("int a;", "int b;", "int a;"):
        (tmp_path / "kernel.c").write_text(source)
        assert machine.prepare()[-2:] == ["teamwright", "zig"]
        assert machine.prepare() == []
