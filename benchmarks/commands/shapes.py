"""Awkward classes that are within the limits."""

from collections.abc import Iterator

from benchmarks.classes import LARGE, Shape, emails, people, rated, teams_table
from benchmarks.commands.running import Files, desk
from benchmarks.report import table

# With a second of search, what is measured is all the rest.
_FORM = "form class.csv --options goals.toml --seed 1 --time-limit 1 -o teams.csv"
_REPAIR = "repair class.csv teams.csv --options goals.toml --max-moves 2"
_ROUNDS = "form class.csv --options goals.toml --seed 1 -o rounds.csv --rounds"


def measure() -> str:
    rows = []
    with desk() as here:
        for name, files, command in _cases():
            here.put(files)
            rows.append([name, here.run(command)])
    return table(["Class", "Measured"], rows)


def _cases() -> Iterator[tuple[str, Files, str]]:
    """A case keeps the files of the one before, unless it replaces them."""
    thousand, large = ({"class.csv": it.survey, "goals.toml": it.options} for it in LARGE)
    yield "One team of 1,000", thousand, f"{_FORM} --size 1000"
    yield "52 rounds of 1,000", {}, f"{_ROUNDS} 52 --time-limit 1"
    yield "Two teams of 5,000", large, f"{_FORM} --size 5000"
    yield "The same, repaired for 100 latecomers", {"teams.csv": teams_table(9900, 4950)}, _REPAIR
    yield "10,000 in pairs", {}, f"{_FORM} --size 2"
    yield "10,000 in fours, half of them latecomers", {"teams.csv": teams_table(5000, 4)}, _REPAIR
    yield "10,000, with 1,000 kept apart", {"goals.toml": f"[teammates]\napart = [{emails(1000)}]"}, _FORM
    sections = people(10_000, {"Section": lambda at: f"Lab {at % 1000}", "Skill": lambda at: at % 7})
    separate = '[teams]\nsections = "separate"\n[[attribute]]\nquestion = "Skill"'
    yield "10,000 in 1,000 separate sections", {"class.csv": sections, "goals.toml": separate}, _FORM
    towns = people(10_000, {"Home town": lambda at: f"Town{at % 5000}"})
    mixed = '[[attribute]]\nquestion = "Home town"'
    yield "10,000, with 5,000 answers to a question", {"class.csv": towns, "goals.toml": mixed}, _FORM
    wide = {"class.csv": rated(200, columns=2000)}
    yield "200, with 2,000 columns and suggested goals", wide, _FORM.replace(" --options goals.toml", "")
    twenties = Shape("twenties-120", 120, size=20)
    files = {"class.csv": twenties.survey, "goals.toml": twenties.options}
    yield "3 rounds of 120 in twenties, with no time limit", files, f"{_ROUNDS} 3"
