"""Rules that cannot be met, before a search and after it."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from teamwright.conflict import Conflicts
from teamwright.conflicts.verdicts import Verdict, review
from teamwright.teams import Teams
from teamwright.text.wording import listed
from teamwright_native.cli.console import Report

if TYPE_CHECKING:
    from teamwright.project import Project

_MOST_SHOWN = 30


def warn_of_conflicts(project: "Project") -> None:
    """Before a search, so that there is time to stop it."""
    from teamwright.conflicts.project import conflicts_ahead

    _ = project.forming
    if (conflicts := conflicts_ahead(project)).found:
        report = Report()
        show_conflicts(report, conflicts)
        report.line("Forming teams all the same, with as few broken rules as can be found.", "dim")
        report.block()


def show_conflicts(report: Report, conflicts: Conflicts) -> None:
    lines = [str(conflict) for conflict in conflicts.found[:_MOST_SHOWN]]
    if more := len(conflicts.found) - len(lines):
        lines.append(f"And {more:,} more, which --json lists.")
    report.items("The rules cannot all be met", lines, "bold yellow")


def show_broken_rules(report: Report, teams: Teams) -> None:
    found = review(teams)
    excused = [f"{_grouped(them)} Why: {conflict.message}" for conflict, them in found.impossible if them]
    report.items("Broken rules that cannot be met", excused, "bold yellow")
    report.items(f"Broken rules {found.unmet_title.lower()}", list(map(str, found.unmet)), "bold red")
    if found.outlook:
        report.line(found.outlook, "dim")
    if teams.conflicts.shortfall:
        report.block()
        report.line(_shortfall(teams))


def _grouped(breaches: Sequence[Verdict]) -> str:
    teams: dict[str, list[str]] = {}
    for verdict in breaches:
        teams.setdefault(verdict.broken.message, []).append(verdict.team.name)
    return " ".join(
        f"Team{'s' * (len(names) > 1)} {listed(names, most=len(names))}: {message}."
        for message, names in teams.items()
    )


def conflicts_json(teams: Teams) -> dict[str, Any]:
    """Its warnings are the teams' own, after a line for each conflict."""
    found = teams.conflicts.found
    notes = [f"Cannot be met: {conflict}" for conflict in found]
    return {
        "least_penalty_points": teams.conflicts.least_points,
        "conflicts": [
            {
                "kind": conflict.kind,
                "message": conflict.message,
                "points": conflict.points,
                "remedies": [remedy.label for remedy in conflict.remedies],
            }
            for conflict in found
        ],
        "warnings": [*notes, *([_shortfall(teams)] if teams.conflicts.shortfall else []), *teams.warnings],
    }


def broken_json(verdict: Verdict) -> dict[str, Any]:
    broken = verdict.broken
    because = verdict.because and verdict.because.message
    return {"rule": broken.rule, "message": broken.message, "points": broken.points, "because": because}


def _shortfall(teams: Teams) -> str:
    return f'{teams.conflicts.shortfall} To share it, set shortfall = "graded" in [schedule].'
