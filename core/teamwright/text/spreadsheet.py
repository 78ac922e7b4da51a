"""The spreadsheet file, for callers that have teams and nothing else."""

from teamwright.export.choices import Choices
from teamwright.export.forms.delimited import csv_for_excel
from teamwright.export.handout import members_only
from teamwright.export.outputs.spreadsheet import compose
from teamwright.teams import Teams


def write_spreadsheet(teams: Teams) -> bytes:
    return csv_for_excel(compose(members_only(teams), Choices()), Choices())[0].data
