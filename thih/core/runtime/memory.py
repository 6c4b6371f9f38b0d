"""Running out of memory, and a bound on it for a run that has the process to itself."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from contextlib import contextmanager

ENDLESS_RECURSION = "a recursion may lack its base case, or never reach it"

_INTERVAL = 0.02


class Exhausted(Exception):
    """The program ran out of stack or of memory."""

    def __init__(self, message: str, *hints: str) -> None:
        super().__init__(message, *hints)
        self.message = message
        self.hints = hints


@contextmanager
def memory_limit(megabytes: int) -> Iterator[None]:
    """Raise `Exhausted` inside once the process has grown by so much.

    This is checked by a timer's signal, so it does nothing outside the main thread, or where there are none.
    """
    try:
        import resource
        import signal

        def peak() -> int:
            return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss >> (
                20 if sys.platform == "darwin" else 10
            )

        def look(*_: object) -> None:
            if peak() > most:
                signal.setitimer(signal.ITIMER_PROF, 0)
                message = f"stack or heap overflow: the program needs more than {megabytes:,} MB"
                raise Exhausted(message, ENDLESS_RECURSION, "--max-memory raises this limit")

        most = peak() + megabytes
        previous = signal.signal(signal.SIGPROF, look)
    except (ImportError, AttributeError, ValueError):
        previous = None
    if previous is None:
        yield
        return
    signal.setitimer(signal.ITIMER_PROF, _INTERVAL, _INTERVAL)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)
        signal.signal(signal.SIGPROF, previous)
