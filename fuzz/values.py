"""Changes JSON and TOML as trees of values, since changed bytes would seldom get past their parsers."""

import json
import tomllib
from collections.abc import Callable, Iterator, Sequence
from copy import deepcopy
from dataclasses import dataclass
from random import Random
from typing import Any

import tomli_w

from fuzz.target import ByteMutator

_NUMBERS = (0, 1, 2, -1, 3, 20, 24, 60, 1000, 10**9, 10**30, 0.5, -0.0, 1e-320, 1e299, 1e308, float("inf"))
_TEXTS = (
    "",
    " ",
    "1",
    "Team 1",
    "\0",
    "\n",
    "\ud83d",
    "\u202e",
    "=1+1",
    "</p>",
    "a,b;c",
    "../..",
    "x" * 1100,
)
_OTHERS: tuple[object, ...] = (None, True, False, [], {}, [[]], [""], float("nan"))


@dataclass(frozen=True)
class Values:
    seeds: Callable[[], Sequence[bytes]]
    load: Callable[[str], Any] = json.loads
    dump: Callable[[Any], str] = json.dumps

    @classmethod
    def toml(cls, seeds: Callable[[], Sequence[bytes]]) -> "Values":
        return cls(seeds, tomllib.loads, tomli_w.dumps)

    def mutate(self, data: bytes, chance: Random, change_bytes: ByteMutator) -> bytes:
        try:
            if chance.random() < 0.9:
                tree, donor = (self.load(it.decode()) for it in (data, chance.choice(self.seeds())))
                for _ in range(chance.randint(1, 3)):
                    _change(tree, donor, chance, change_bytes)
                return self.dump(tree).encode()
        except (ValueError, TypeError, IndexError, RecursionError):
            # It is not a tree any more, or has a value that this format cannot hold.
            pass
        return change_bytes(data)


def _places(tree: Any) -> Iterator[tuple[Any, Any]]:
    for key in tree if isinstance(tree, dict) else range(len(tree)) if isinstance(tree, list) else ():
        yield tree, key
        yield from _places(tree[key])


def _change(tree: Any, donor: Any, chance: Random, change_bytes: ByteMutator) -> None:
    holder, key = chance.choice(list(_places(tree)))
    value, offered = holder[key], list(_places(donor))
    match chance.randrange(10):
        case 0:
            del holder[key]
        case 1:
            holder[key] = deepcopy(chance.choice((*_NUMBERS, *_TEXTS, *_OTHERS)))
        case 2 | 3 if isinstance(holder, list):
            holder.insert(chance.randrange(len(holder)), deepcopy(value))
        case 2 | 3:
            kin = [(it, name) for it, name in offered if isinstance(it, dict) and it.keys() & holder.keys()]
            other, name = chance.choice(kin)
            holder[name] = other[name]
        case 4 | 5 if isinstance(value, str):
            holder[key] = change_bytes(value.encode(errors="replace")).decode(errors="replace")
        case 6 | 7 if type(value) in (str, int, float):
            holder[key] = chance.choice(_TEXTS if isinstance(value, str) else _NUMBERS)
        case _:
            holder[key] = chance.choice([it[name] for it, name in offered if type(it[name]) is type(value)])
