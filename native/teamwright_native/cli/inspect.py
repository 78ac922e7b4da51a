"""`teamwright inspect`: what was read, and what looks wrong."""

from pathlib import Path
from typing import Any

import click

from teamwright.cohort import Cohort, Column, Kind, Question, Role, Student
from teamwright.text.wording import counted, listed, shorten
from teamwright_native.cli import flags
from teamwright_native.cli.console import Report, print_json, squeeze
from teamwright_native.cli.teams_report import student_json

_EXAMPLES = """\b
Example:
  teamwright inspect answers.csv --roster enrolled.csv
"""
_MOST_NAMES = 40


@click.command(epilog=_EXAMPLES)
@flags.file
@flags.roster
@flags.options
@flags.survey
@flags.as_json
def command(file: Path, as_json: bool, **others: Any) -> None:
    """Show who is in FILE, what each column was taken for, and what needs attention."""
    from teamwright.files import open_project

    cohort = open_project(file, **others).cohort
    if as_json:
        print_json(_cohort_json(cohort))
    else:
        _show(cohort)


def _questions(cohort: Cohort) -> dict[Column, Question]:
    by_header = {question.header: question for question in cohort.questions}
    named = ((column, by_header.get(column.question or column.header)) for column in cohort.columns)
    return {column: question for column, question in named if question}


def _cohort_json(cohort: Cohort) -> dict[str, Any]:
    questions = _questions(cohort)

    def student(each: Student) -> dict[str, Any]:
        return student_json(each) | {"responded": each.responded}

    def column(each: Column) -> dict[str, Any]:
        question = questions.get(each)
        answers = {"kind": question.kind, "choices": question.choices} if question else {}
        return {"header": each.header, "role": each.role, **answers}

    return {
        "platform": cohort.platform,
        "students": list(map(student, cohort.students)),
        "columns": list(map(column, cohort.columns)),
        "warnings": list(cohort.warnings),
    }


def _show(cohort: Cohort) -> None:
    report, questions = Report(), _questions(cohort)
    source = f" ({cohort.platform})" if cohort.platform else ""
    report.block(f"{counted(len(cohort.students), 'student')}{source}")
    report.line(listed((student.name for student in cohort.students), most=_MOST_NAMES))
    report.block()
    rows = (
        [squeeze(column.header, 90), column.role, _details(cohort, column, questions.get(column))]
        for column in cohort.columns
    )
    report.table(["Column", "Read as", "Details"], rows)
    report.line("To correct a column, name it under [columns] in an options file.", "dim")
    report.items("Warnings", cohort.warnings, "bold yellow")
    if not cohort.warnings:
        report.block("Nothing looks wrong.")


def _details(cohort: Cohort, column: Column, question: Question | None) -> str:
    if question:
        choices = [shorten(choice, 24) for choice in question.choices]
        ordered = question.kind is Kind.ORDERED and len(choices) <= 10
        return f"{question.kind}: {' < '.join(choices) if ordered else listed(choices, most=6)}".rstrip(": ")
    if column.role is Role.SECTION:
        return listed(cohort.sections)
    return column.reason
