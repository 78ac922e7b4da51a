"""Sorting by something that may be blank."""

from collections.abc import Callable, Iterable
from typing import Any, TypeVar

T = TypeVar("T")


def blanks_last(items: Iterable[T], order: Callable[[T], Any], descending: bool = False) -> list[T]:
    keyed = [(order(item), item) for item in items]
    known = sorted((pair for pair in keyed if pair[0] is not None), key=lambda p: p[0], reverse=descending)
    return [item for _, item in known] + [item for key, item in keyed if key is None]
