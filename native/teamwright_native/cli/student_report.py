"""Why one student is on their team, for people and as JSON."""

from dataclasses import asdict
from typing import Any

from teamwright.project import Project
from teamwright.reasons.effects import effects_of
from teamwright.reasons.explaining import Explanation
from teamwright.reasons.note import note_for
from teamwright.text.wording import counted, listed
from teamwright_native.cli.conflicts_report import broken_json
from teamwright_native.cli.console import Report, squeeze
from teamwright_native.cli.teams_report import show_parts, student_json


def explanation_json(project: Project, why: Explanation) -> dict[str, Any]:
    other = why.alternative
    return {
        "student": student_json(why.student),
        "team": why.team.name,
        "answer": why.answer,
        "score": why.team.score,
        "parts": [asdict(part) for part in why.parts],
        "penalty_points": why.team.penalty_points,
        "broken_rules": [broken_json(verdict) for verdict in why.broken],
        "places": why.places,
        "open_places": why.open_places,
        "held_by": [asdict(hold) for hold in why.holds],
        "alternative": other
        and {
            "team": other.team.name,
            "swap_with": other.partner and student_json(other.partner),
            "score": other.score,
            "penalty_points": other.penalty_points,
            "effects": [asdict(it) | {"changes": dict(it.changes)} for it in effects_of(project, why)],
        },
        "note": note_for(project, why.team, why.student.key),
    }


def show_explanation(report: Report, project: Project, why: Explanation) -> None:
    team = why.team
    report.block(f"Why is {why.student.name} on team {team.name}?")
    report.line(why.answer)
    report.block(f"Team {team.name}: {team.score:.1f}")
    report.line(", ".join(student.name for student in team.students))
    show_parts(report, why.parts)
    broken = [
        it.broken.message + (f". This cannot be met: {it.because.message}" if it.because else "")
        for it in why.broken
    ]
    report.items("Broken rules", broken, "bold red")
    places = counted(why.places, "other place")
    holds = [f"{hold.label} (rules out {hold.places:,} of {places})" for hold in why.holds]
    report.items(f"Rules that hold {why.student.name} here", holds)
    if other := why.alternative:
        report.block("Best alternative")
        report.line(f"{other.action}: {other.outcome}.")
        for effect in effects_of(project, why):
            causes = listed((f"{squeeze(label, 50)} {by:+.1f}" for label, by in effect.changes), most=4)
            scores = f"  {effect.title}: {effect.before:.1f} to {effect.after:.1f}"
            report.line(f"{scores} ({causes})" if causes else scores)
            for verb, messages in (("Breaks", effect.breaks), ("Mends", effect.mends)):
                for message in messages:
                    report.line(f"    {verb}: {message}")
    report.block()
    report.line("This is for you alone. Add --note for wording that is safe to send to the student.", "dim")


def show_note(report: Report, project: Project, why: Explanation) -> None:
    for line in note_for(project, why.team, why.student.key).splitlines():
        report.line(line)
