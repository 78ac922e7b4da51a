"""Opening the files that a user names."""

import os
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from teamwright.errors import InputError
from teamwright.options import Options, parse_options
from teamwright.project import Project
from teamwright.project.file import is_project, project_from_json
from teamwright.reading import Table, read_table
from teamwright.reading.limits import MAX_BYTES
from teamwright.survey.file import format_survey, read_survey
from teamwright.survey.handed_in import files_in
from teamwright.survey.model import Survey
from teamwright.survey.responses import read_answers, read_responses
from teamwright.text.wording import nearest

FilePath = str | os.PathLike[str]


def read_file(path: FilePath) -> bytes:
    path = Path(path)
    try:
        if path.is_dir():
            raise InputError(f"{path} is a folder: name a file inside it.")
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except (FileNotFoundError, NotADirectoryError):
        raise InputError(f"There is no file {path}: {_suggest_file(path)}") from None
    except OSError as error:
        cause = (error.strerror or "unreadable").lower()
        raise InputError(f"{path} cannot be read ({cause}): close it elsewhere, or use a copy.") from None
    if len(data) > MAX_BYTES:
        raise InputError(f"{path} is over {MAX_BYTES // 10**6} MB: remove what teams do not depend on.")
    return data


def _suggest_file(path: Path) -> str:
    try:
        meant = nearest(path.name, (other.name for other in path.parent.iterdir()), 0.8)
    except OSError:
        meant = None
    return f"did you mean {path.parent / meant}?" if meant else "check its name and folder."


def _name_of(path: FilePath) -> str:
    """Without the folder, which is nobody else's business, and without bytes that are not text."""
    return Path(path).name.encode(errors="replace").decode()


def load_options(path: FilePath) -> Options:
    """Reads an options file. Its questions and students are checked when it is used on a class."""
    return parse_options(read_file(path), _name_of(path))


def load_survey(path: FilePath) -> Survey:
    return read_survey(read_file(path), _name_of(path))


def open_table(path: FilePath) -> Table:
    return read_table(read_file(path), _name_of(path))


def holds_project(path: FilePath) -> bool:
    return not os.path.isdir(path) and is_project(read_file(path), _name_of(path))  # noqa: PTH112


def check_not_source(path: FilePath, project: Project) -> None:
    """A saved project is all that a later command names, but the files that it came from are inputs too."""
    for source in (project.table, project.roster):
        if source and source.filename == _name_of(path) and _starts_like(path, source):
            raise InputError(f"{path} is a file that this class was read from: write to another name.")


def _starts_like(path: FilePath, table: Table) -> bool:
    try:
        return open_table(path).rows[0] == table.rows[0]
    except InputError:
        return False


def open_teams(path: FilePath, *, all_rounds: bool = False) -> Table:
    """A table of teams. A project stands for its current teams, or for those and their other rounds."""
    data, name = read_file(path), _name_of(path)
    if not is_project(data, name):
        return read_table(data, name)
    project = project_from_json(data, name)
    if project.teams is None:
        raise InputError(f"{name} has no teams yet: form teams in it first.")
    students = project.cohort.by_key
    rows = [
        (project.sets[at].name, team, students[key].name, students[key].email)
        for at in (project.rounds if all_rounds else [project.current])
        for team, keys in replace(project, current=at).lineups
        for key in keys
    ]
    return Table.of([("Round", "Team", "Name", "Email"), *rows], name)


def open_project(
    path: FilePath,
    *,
    options: FilePath | None = None,
    roster: FilePath | None = None,
    previous: Iterable[FilePath] = (),
    survey: FilePath | None = None,
) -> Project:
    """A project from a class file or a saved project. The other files replace or add to what it holds."""
    project, name = _open_class(Path(path)), _name_of(path)
    if project.table is None:
        raise InputError(f"{name} has no class yet: open it on the page and add the survey's answers.")
    if options is not None:
        project = replace(project, options=load_options(options))
    if roster is not None:
        project = replace(project, roster=open_table(roster))
    if survey is not None:
        project = _with_survey(project, survey, name)
    return with_previous(project, previous)


def _open_class(path: Path) -> Project:
    if os.path.isdir(path):  # noqa: PTH112 (Path.is_dir raises for some names)
        responses = read_responses(files_in(path))
        if responses is None:
            raise InputError(f"{path} is a folder with no response files in it: name a file inside it.")
        return Project(responses)
    data, name = read_file(path), _name_of(path)
    return project_from_json(data, name) if is_project(data, name) else Project(read_answers(data, name))


def with_previous(project: Project, paths: Iterable[FilePath]) -> Project:
    tables = (open_teams(path, all_rounds=True) for path in paths)
    return replace(project, earlier=tuple(dict.fromkeys((*project.earlier, *tables))))


def _with_survey(project: Project, path: FilePath, answers: str) -> Project:
    project = replace(project, survey=format_survey(load_survey(path)))
    if project.hints is None:
        raise InputError(
            f"The columns of {answers} are not the questions of {_name_of(path)}: "
            "give the survey that these students answered, or leave it out."
        )
    return project
