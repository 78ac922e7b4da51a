"""The `-o` of the commands that end with teams, where the extension chooses what is written."""

from collections.abc import Callable, Sequence
from contextlib import nullcontext
from pathlib import Path
from typing import TYPE_CHECKING

from teamwright.errors import InputError
from teamwright.text.wording import listed
from teamwright_native.cli.saving.signals import uninterrupted
from teamwright_native.cli.saving.spooling import spooled
from teamwright_native.cli.saving.targets import check_targets, same_file
from teamwright_native.cli.saving.writing import is_stream, write_files
from teamwright_native.cli.terminal import streams
from teamwright_native.cli.terminal.progress import waiting
from teamwright_native.cli.terminal.report import Report

if TYPE_CHECKING:
    from teamwright.project import Project


def is_project(path: Path) -> bool:
    from teamwright.project.file import EXTENSION

    return path.suffix.lower() == EXTENSION


def check_team_targets(
    targets: Sequence[Path], inputs: Sequence[Path], project: "Project", home: Path
) -> None:
    """`home` is the input that the project came from. If that is a saved project, it may be saved again."""
    if is_project(home):
        inputs = [path for path in inputs if not same_file(path, home)]
    check_targets(targets, inputs, project)
    for target in targets:
        if not is_project(target):
            from teamwright.export.catalogue import check_extension

            check_extension(target.suffix)


def save_teams(project: "Project", targets: Sequence[Path], *, all_rounds: bool = False) -> None:
    # A second Ctrl-C, meant for the search, must not lose its teams. A pipe may wait for ever, though.
    with nullcontext() if any(map(is_stream, targets)) else uninterrupted(), waiting("Finishing"):
        _ = project.scored_teams
        write_files({target: _content(project, target, all_rounds) for target in targets})


def _content(project: "Project", target: Path, all_rounds: bool) -> bytes:
    if is_project(target):
        from teamwright.project.file import project_to_json

        return project_to_json(project).encode()
    from teamwright.export.catalogue import export_for_extension
    from teamwright.export.results import Results

    if all_rounds:
        from teamwright.export.rounds import export_rounds

        return spooled(target, lambda: export_rounds(target.suffix, project))
    return spooled(target, lambda: export_for_extension(target.suffix, Results.of(project)))


def deliver(
    project: "Project",
    targets: Sequence[Path],
    show: Callable[[], None],
    *,
    as_json: bool,
    all_rounds: bool = False,
) -> None:
    """Saves and shows the teams that a search found. If that fails, they are printed wherever still works."""
    try:
        save_teams(project, targets, all_rounds=all_rounds)
    except InputError:
        _rescue(project, all_rounds, show if as_json else None)
        raise
    try:
        show()
    except streams.OutputError as error:
        if targets:
            raise InputError(f"{error} The teams are safe in {listed(map(str, targets))}.") from None
        streams.complain(*_rescue_lines(project, all_rounds))
        raise
    if as_json:
        return
    tell_saved(targets)
    if not targets:
        Report().line(
            "Nothing was saved: add -o teams.csv, or -o class.teamwright to go on working.", "aside"
        )


def tell_saved(targets: Sequence[Path]) -> None:
    if targets:
        Report().line(f"Wrote {listed(map(str, targets))}.")


def _rescue(project: "Project", all_rounds: bool, show: Callable[[], None] | None) -> None:
    try:
        show() if show else streams.say_lines("\n".join(_rescue_lines(project, all_rounds)))
    except streams.OutputError:
        streams.complain(*_rescue_lines(project, all_rounds))


def _rescue_lines(project: "Project", all_rounds: bool) -> list[str]:
    rows = _content(project, Path("teams.csv"), all_rounds).decode("utf-8-sig").splitlines()
    advice = "The teams are not saved. To keep them, copy the lines below into a .csv file"
    return [f"{advice}; `teamwright score` reads it, and its -o saves them.", "", *rows, ""]
