"""What a fuzz target is, and how one is found by name."""

import pkgutil
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from importlib import import_module
from random import Random

from fuzz import targets

# libFuzzer's own changes to a run of bytes.
ByteMutator = Callable[[bytes], bytes]


@dataclass(frozen=True)
class Target:
    # Raises InputError for input that the product refuses. Any other exception is a finding.
    check: Callable[[bytes], object]
    # Inputs that the product accepts.
    seeds: Callable[[], Sequence[bytes]]
    # Pieces of text for the fuzzer to splice in.
    words: Sequence[str] = ()
    # For formats that random bytes would only break: changes an input and keeps its structure.
    mutate: Callable[[bytes, Random, ByteMutator], bytes] | None = None
    max_bytes: int = 4096


def target_names() -> list[str]:
    return [module.name for module in pkgutil.iter_modules(targets.__path__)]


def load_target(name: str) -> Target:
    target: Target = import_module(f"{targets.__name__}.{name}").TARGET
    return target
