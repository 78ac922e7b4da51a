"""The Class step: what was read, and correcting it."""

from teamwright.cohort import Cohort
from teamwright.options.model import TeammateOptions
from teamwright.summaries.files import what_was_read
from teamwright.summaries.goals import aims
from teamwright.text.wording import listed
from teamwright_web.actions import Event, action
from teamwright_web.app import App
from teamwright_web.facts import tally
from teamwright_web.rendering import render
from teamwright_web.steps.cohort import attention, columns, students
from teamwright_web.steps.cohort.state import ClassView


def _unused_wishes(rules: TeammateOptions, cohort: Cohort) -> str:
    """The page says that it read these, so it is easy to believe that they count."""
    asking = not (rules.requests or rules.wish_weight) and any(s.wanted for s in cohort.students)
    avoiding = not rules.avoid_unwanted and any(s.unwanted for s in cohort.students)
    wishes = {"requests for teammates": asking, "requests to avoid someone": avoiding}
    return listed(wish for wish, unused in wishes.items() if unused)


def view(app: App) -> str:
    cohort, tab = app.project.cohort, app.state(ClassView).tab
    return render(
        "cohort/step.html",
        app,
        cohort=cohort,
        summary=what_was_read(cohort),
        aims=aims(app.project.options_in_force, cohort),
        unused=_unused_wishes(app.project.options_in_force.teammates, cohort),
        tally=tally(app),
        attention=attention.view(app),
        tab=tab,
        panel=students.view(app) if tab == "students" else columns.view(app),
    )


@action
def show_tab(app: App, event: Event) -> None:
    app.state(ClassView).tab = event.data["tab"]
