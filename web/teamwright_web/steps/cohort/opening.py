"""Opening a class, a newer download of it, or its roster."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from teamwright.cohort import Cohort
from teamwright.project import Project
from teamwright.project.updating import with_newer_class
from teamwright.reading import Table, read_table
from teamwright.summaries.files import answers_and_roster, is_bare_list, same_survey
from teamwright.text.wording import caseless, counted
from teamwright_web.actions import Event, action
from teamwright_web.app import App
from teamwright_web.changes import change_class
from teamwright_web.steps.cohort.state import ClassView


@dataclass
class _Replaced:
    """The project before the last class was opened over it."""

    project: Project | None = None


def open_tables(app: App, tables: Sequence[Table]) -> None:
    """One table, or a survey's answers and a roster in either order."""
    before = app.project
    table, roster = (tables[0], None) if len(tables) == 1 else answers_and_roster(*tables)
    fresh = Project(table=table, roster=roster, survey=before.survey, memo=before.memo)
    students = counted(len(fresh.cohort.students), "student")
    app.go("cohort")
    app.state(ClassView).reset()
    if before.table is None:
        app.change(fresh, "Open a class")
        app.browser.announce(f"Read {students}.")
    elif same_survey(before.cohort, fresh.cohort):
        newer = with_newer_class(before, table, roster)
        news = newer.news.summary if newer.news else ""
        change_class(
            app, newer, "Update the class", f"Updated the class, and kept your goals and corrections. {news}"
        )
    else:
        app.change(fresh, "Open another class")
        app.state(_Replaced).project = before
        offers = {}
        if roster is None and _could_combine(before.cohort, fresh.cohort):
            which = "it" if is_bare_list(fresh.cohort) else "the earlier list"
            offers[f"Use {which} as the roster"] = "cohort.opening.combine"
        app.notify(f"Opened another class of {students}.", undo=True, offers=offers)


def _could_combine(one: Cohort, other: Cohort) -> bool:
    """A list and a survey's answers, with someone in both."""

    def marks(cohort: Cohort) -> set[str]:
        return {
            caseless(mark) for s in cohort.students for mark in (s.name, s.email, *s.ids.values()) if mark
        }

    return is_bare_list(one) != is_bare_list(other) and not marks(one).isdisjoint(marks(other))


@action
def combine(app: App, event: Event) -> None:
    before, now = app.state(_Replaced).project or app.project, app.project
    answers, names = (before, now) if is_bare_list(now.cohort) else (now, before)
    app.change(answers, "Add a roster")
    app.change(replace(answers, roster=names.table), "Add a roster", merge=True)


@action
def dismiss_news(app: App, event: Event) -> None:
    app.change(replace(app.project, news=None), "Dismiss what is new")


@action
def add_roster(app: App, event: Event) -> None:
    file = event.files[0]
    project = replace(app.project, roster=read_table(file.data, file.name))
    change_class(app, project, "Add a roster", f"Checked the class against {file.name}.")


@action
def remove_roster(app: App, event: Event) -> None:
    change_class(app, replace(app.project, roster=None), "Remove the roster", "Removed the roster.")
