"""Finishing a save that the user or the system tries to end."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager

_ENDINGS = [getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP") if hasattr(signal, name)]


@contextmanager
def uninterrupted() -> Iterator[None]:
    """A kill or a closed terminal takes effect after the block. Ctrl-C is dropped: the command is ending."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    held: set[int] = set()
    handlers = {ending: signal.signal(ending, lambda number, _: held.add(number)) for ending in _ENDINGS}
    try:
        yield
    finally:
        for ending, handler in handlers.items():
            signal.signal(ending, handler)
        for number in held - {signal.SIGINT}:
            signal.raise_signal(number)
