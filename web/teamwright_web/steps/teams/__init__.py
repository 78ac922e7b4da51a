"""The Teams step."""

from teamwright_web.actions import Event, action
from teamwright_web.app import App
from teamwright_web.rendering import render


def view(app: App) -> str:
    if app.project.teams is None:
        return render("teams/none.html", app)
    # This loads NumPy, which a step with no teams should not wait for.
    from teamwright_web.steps.teams.board import Board

    return render("teams/step.html", app, board=Board(app))


@action
def download(app: App, event: Event) -> None:
    from teamwright.text.spreadsheet import write_spreadsheet

    app.download("teams.csv", write_spreadsheet(app.project.scored_teams), "text/csv")
