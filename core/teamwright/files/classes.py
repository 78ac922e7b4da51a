"""A class or a project, with the files that go with it."""

import os
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from teamwright.errors import InputError
from teamwright.files.disk import FilePath, name_of, read_file
from teamwright.files.teams import open_earlier, with_earlier
from teamwright.options import Options, parse_options
from teamwright.project import Project
from teamwright.project.file import is_project, project_from_json
from teamwright.reading import Table, read_table
from teamwright.survey.handed_in import files_in
from teamwright.survey.responses import read_answers, read_responses


def open_options(path: FilePath) -> Options:
    return parse_options(read_file(path), name_of(path))


def open_table(path: FilePath) -> Table:
    return read_table(read_file(path), name_of(path))


def holds_project(path: FilePath) -> bool:
    """Only a regular file is looked into, since a pipe can be read just once."""
    return os.path.isfile(path) and is_project(read_file(path), name_of(path))  # noqa: PTH113


def open_project(
    path: FilePath,
    *,
    options: FilePath | None = None,
    roster: FilePath | None = None,
    previous: Iterable[FilePath] = (),
    survey: FilePath | None = None,
) -> Project:
    """A project from a class file or a saved project. The other files replace or add to what it holds."""
    project, name = _open_class(Path(path)), name_of(path)
    if project.table is None:
        raise InputError(f"{name} has no class yet: open it on the page and add the survey's answers.")
    saved = project
    if options is not None:
        project = replace(project, options=open_options(options))
    if roster is not None:
        project = replace(project, roster=open_table(roster))
    if survey is not None:
        project = _with_survey(project, survey, name)
    if project.sets and project is not saved:
        from teamwright.project.updating import following_students

        project = following_students(saved, project)
    return with_earlier(project, [*previous], open_earlier)


def _open_class(path: Path) -> Project:
    if os.path.isdir(path):  # noqa: PTH112 (Path.is_dir raises for some names)
        responses = read_responses(files_in(path))
        if responses is None:
            raise InputError(f"{path} is a folder with no response files in it: name a file inside it.")
        return Project(responses)
    data, name = read_file(path), name_of(path)
    return project_from_json(data, name) if is_project(data, name) else Project(read_answers(data, name))


def _with_survey(project: Project, path: FilePath, answers: str) -> Project:
    from teamwright.survey.file import format_survey, read_survey

    project = replace(project, survey=format_survey(read_survey(read_file(path), name_of(path))))
    if project.hints is None:
        raise InputError(
            f"The columns of {answers} are not the questions of {name_of(path)}: "
            "give the survey that these students answered, or leave it out."
        )
    return project
