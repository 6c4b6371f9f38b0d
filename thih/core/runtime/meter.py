"""Counts a program's work, so that a runaway one can be stopped at the same point every time."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from itertools import chain, islice, repeat
from typing import NoReturn

from thih.limits import LimitExceeded


class Meter:
    """A step is a call or a round of a loop. Primitives `charge` for work that grows with their input."""

    def __init__(self, steps: int | None) -> None:
        def stop() -> NoReturn:
            raise LimitExceeded(f"the program has not finished after {steps:,} steps", "--max-steps")

        self.is_on = steps is not None
        self._steps = min(steps or 0, sys.maxsize - 1)
        self._fuel: Iterator[None] = chain(repeat(None, self._steps), iter(stop, None))
        self.step = self._fuel.__next__

    def charge(self, steps: int) -> None:
        if steps and self.is_on:
            next(islice(self._fuel, min(steps - 1, self._steps), None))
