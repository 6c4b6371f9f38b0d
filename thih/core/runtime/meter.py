"""Counts a program's work, so that a runaway one can be stopped at the same point every time.

The count is also the program's clock. So a run that measures or limits its time is repeatable too.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import chain, repeat
from operator import call, length_hint

from thih.limits import LimitExceeded

_RATION = 1024
"""So many steps are taken in C, between two looks at the limit and the alarms."""

Alarm = tuple[int, Callable[[], None]]


class Meter:
    """A step is a call or a round of a loop. Primitives `charge` for work that grows with their input.

    Without a limit nothing is counted until the program first reads the clock, which calls `on_start`.
    """

    def __init__(self, limit: int | None) -> None:
        self.is_on = limit is not None
        self.on_start: Callable[[], None] = lambda: None
        self.step = chain.from_iterable(iter(self._refill, None)).__next__
        self._limit = math.inf if limit is None else limit
        self._granted = 0
        self._ration: Iterator[None] = repeat(None, 0)
        self._epoch: int | None = None
        self._alarms: list[Alarm] = []

    def charge(self, steps: int) -> None:
        if steps and self.is_on:
            self._granted += steps
            self._check()

    def now(self) -> int:
        """The steps since the clock was first read."""
        if self._epoch is None:
            self._epoch, self.is_on = self._spent(), True
            self.on_start()
        return self._spent() - self._epoch

    @contextmanager
    def alarm(self, steps: int, ring: Callable[[], None]) -> Iterator[None]:
        """Call `ring` once, if the block takes more than so many steps."""
        self.now()
        alarm = self._spent() + steps, ring
        self._alarms.append(alarm)
        try:
            yield
        finally:
            self._alarms = [other for other in self._alarms if other is not alarm]

    def _spent(self) -> int:
        return self._granted - length_hint(self._ration)

    def _check(self) -> None:
        spent = self._spent()
        if spent >= self._limit:
            raise LimitExceeded(f"the program has not finished after {self._limit:,} steps", "--max-steps")
        for alarm in self._alarms:
            if spent >= alarm[0]:
                self._alarms.remove(alarm)
                alarm[1]()

    def _refill(self) -> Iterator[None]:
        """An exception from here would end the chain for good, so the check is itself a step."""
        size = int(max(0, min(_RATION, self._limit - self._granted)))
        self._granted += size
        self._ration = repeat(None, size)
        return chain(self._ration, map(call, [self._check]))
