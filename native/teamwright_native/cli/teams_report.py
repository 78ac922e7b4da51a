"""Scored teams, for people and as JSON."""

from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

from teamwright.cohort import Student
from teamwright.conflicts.verdicts import Verdict, verdicts
from teamwright.reasons.parts import Part, parts_of
from teamwright.teams import Team, Teams, describe_choices
from teamwright.text.wording import counted
from teamwright_native.cli.conflicts_report import broken_json, conflicts_json, show_broken_rules
from teamwright_native.cli.console import Report, squeeze


def student_json(student: Student) -> dict[str, Any]:
    return {"name": student.name, "email": student.email, "section": student.section}


def teams_json(teams: Teams) -> dict[str, Any]:
    search = asdict(teams.search) if teams.search else {}
    broken: dict[str, list[Verdict]] = {}
    for verdict in verdicts(teams):
        broken.setdefault(verdict.team.name, []).append(verdict)
    return search | {
        "teams": [_team_json(team, broken.get(team.name, [])) for team in teams.teams],
        "score": teams.score,
        "fitness": teams.fitness,
        "penalty_points": teams.penalty_points,
        "average": teams.average,
        "weakest": teams.weakest,
        "unplaced": [student_json(student) for student in teams.unplaced],
        **_choices_json(teams),
        **conflicts_json(teams),
    }


def _choices_json(teams: Teams) -> dict[str, Any]:
    if not (counts := teams.choices):
        return {}
    by_rank = [counts.get(rank, 0) for rank in range(1, max(3, *(rank or 0 for rank in counts)) + 1)]
    return {"choices": {"by_rank": by_rank, "unranked": counts.get(0, 0), "no_choice": counts.get(None, 0)}}


def _team_json(team: Team, broken: Sequence[Verdict]) -> dict[str, Any]:
    return {
        "name": team.name,
        **({"project": team.project, "ranks": team.ranks} if team.project else {}),
        "students": [student_json(student) for student in team.students],
        "score": team.score,
        "penalty_points": team.penalty_points,
        "meetings": team.meetings,
        "goals": [asdict(goal) | {"points": goal.points} for goal in team.goals],
        "parts": [asdict(part) for part in parts_of(team)],
        "broken_rules": [broken_json(verdict) for verdict in broken],
    }


def show_teams(report: Report, teams: Teams) -> None:
    report.block()
    numbers = ["Score", "Meetings", "Broken rules"]
    by_section = all(len({student.section for student in team.students}) == 1 for team in teams.teams)
    rows = (
        [
            team.name,
            f"{team.score:.1f}",
            "" if team.meetings is None else str(team.meetings),
            str(len(team.broken_rules) or ""),
            team.students[0].section if by_section else "",
            squeeze(team.project, 30),
            ", ".join(student.name for student in team.students),
        ]
        for team in teams.teams
    )
    report.table(["Team", *numbers, "Section", "Project", "Students"], rows, numbers)


def show_reasons(report: Report, team: Team) -> None:
    """The points of each goal, which add up to the team's score."""
    report.block(f"Team {team.name}: {team.score:.1f}")
    report.line(", ".join(student.name for student in team.students))
    show_parts(report, parts_of(team) if team.goals else ())
    for broken in team.broken_rules:
        report.line(f"  Broken rule: {broken.message}", "red")


def show_parts(report: Report, parts: Sequence[Part]) -> None:
    width = max((len(squeeze(part.label, 50)) for part in parts if part.standing), default=0)
    for part in parts:
        if part.standing:
            figures = f"{part.points:6.1f} of {part.possible:<5.1f} {part.standing:6}"
            report.line(f"{figures}  {squeeze(part.label, 50):{width}}  {part.detail}")
        else:
            report.line(f"{part.points:6.1f}{'':18}{part.label}")


def show_goals(report: Report, teams: Teams, suggested: bool) -> None:
    if not teams.teams[0].goals:
        return
    report.block()
    rows = []
    for scores in zip(*(team.goals for team in teams.teams), strict=True):
        terms = [min(score.term, 1) for score in scores]
        figures = (scores[0].share, sum(terms) / len(terms), min(terms))
        rows.append([squeeze(scores[0].label, 90), *(f"{figure:.0%}" for figure in figures)])
    numbers = ["Weight", "Met", "Weakest"]
    report.table(["Suggested goal" if suggested else "Goal", *numbers], rows, numbers)
    if suggested:
        report.line("To choose your own goals, start from `teamwright options FILE`.", "dim")


def show_summary(report: Report, teams: Teams) -> None:
    from teamwright.planning.sizes import describe_sizes

    broken = [rule for team in teams.teams for rule in team.broken_rules]
    show_broken_rules(report, teams)
    report.items("Warnings", teams.warnings, "bold yellow")
    if teams.choices:
        report.block(f"Projects: {describe_choices(teams.choices)}.")
    rules = counted(len(broken), "broken rule") if broken else "No broken rules"
    if teams.penalty_points != len(broken):
        rules += f" ({teams.penalty_points:,} penalty points)"
    report.block(
        f"{describe_sizes([len(team.students) for team in teams.teams])}. Score {teams.score:.1f} "
        f"(average {teams.average:.1f}, weakest {teams.weakest:.1f}). {rules}."
    )
