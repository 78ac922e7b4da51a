"""What a newer download changed in a class."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Self

from teamwright.reading.table import strings
from teamwright.text.wording import listed


@dataclass(frozen=True)
class News:
    """Students are given by name, since those who have gone are in no file any more."""

    source: str
    new: tuple[str, ...] = ()
    # Each with what changed: "Ana Li (section and free times)".
    changed: tuple[str, ...] = ()
    gone: tuple[str, ...] = ()

    @property
    def lists(self) -> dict[str, tuple[str, ...]]:
        """Only those with someone in them."""
        lists = {"New": self.new, "Changed": self.changed, "Gone": self.gone}
        return {label: names for label, names in lists.items() if names}

    @property
    def summary(self) -> str:
        told = listed(f"{len(names):,} {label.lower()}" for label, names in self.lists.items())
        return f"Students: {told}." if told else "Nobody is new, changed or gone."

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> Self:
        (source,) = strings([data["source"]])
        return cls(source, *(strings(data[part]) for part in ("new", "changed", "gone")))
