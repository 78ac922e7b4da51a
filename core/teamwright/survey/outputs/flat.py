"""For platforms that have no help text under a question, and perhaps no grid."""

from collections.abc import Iterator
from dataclasses import replace

from teamwright.survey.form import Item
from teamwright.text.wording import counted


def by_day(grid: Item) -> Item:
    """The grid as a list of times for each day."""
    return replace(grid, control="several", choices=grid.parts, parts=grid.choices)


def flatten(item: Item) -> Iterator[Item | str]:
    """A question for each part. Their shared help comes once, ahead of them, as plain text."""
    if not item.parts:
        yield item
        return
    if item.control == "grid":
        yield f"For the next question: {item.help}"
        yield replace(item, help="")
    else:
        yield f"For the next {counted(len(item.parts), 'question')}: {item.help}"
        yield from (replace(item, title=header, help="", parts=()) for header in item.headers)
