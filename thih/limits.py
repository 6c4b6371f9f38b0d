"""The bounds that keep hostile or runaway input from hanging a check."""

from __future__ import annotations

import gc
import sys
from _thread import RLock
from collections.abc import Callable
from functools import wraps
from typing import ParamSpec, TypeVar

from thih.record import value

P = ParamSpec("P")
T = TypeVar("T")


@value
class Limits:
    """Each bound has a command-line flag. All count work, never time, so results are repeatable."""

    file_size: int = 2_000_000
    nesting: int = 5_000
    type_size: int = 100_000
    solver_depth: int = 1_000
    specializations: int = 50_000
    steps: int | None = None


DEFAULT_LIMITS = Limits()


class LimitExceeded(Exception):
    """A bound was passed. Whoever knows the place turns this into a `limit` diagnostic."""

    def __init__(self, message: str, flag: str) -> None:
        super().__init__(message, flag)
        self.message = message
        self.flag = flag


class Allowance:
    """Bounds the work on all of a module's large types together, as each may be just under the limit."""

    __slots__ = ("_most", "spent")

    LARGE = 500
    TIMES_THE_LIMIT = 20

    def __init__(self, type_size: int) -> None:
        self._most = self.TIMES_THE_LIMIT * type_size
        self.spent = 0

    def spend(self, parts: int) -> None:
        if parts > self.LARGE:
            self.spent += parts
            if self.spent > self._most:
                raise LimitExceeded("the types in this module are too large in all", "--type-size")


# Note [Deep recursion]
# A call from Python to Python uses no C stack, so the passes recurse freely over trees and only the
# interpreter's counter is in the way. A recursion must not pass through C on each round: that rules
# out `map`, generator expressions, `f(*arguments)`, `__call__`, `__eq__` and `__hash__` on the path.
FRAMES = 3_500_000
"""The recursion limit: enough for a million levels of `foldr`. A frame takes some 200 bytes."""

YOUNG_OBJECTS = 1_000_000
"""A check allocates much and frees little, so frequent collections would mostly walk over live trees."""


# Note [A guest in the process]
# The recursion limit and the collector's threshold belong to the whole process. The first thread to enter
# thih raises them, and the last to leave puts the host's back, unless the host has set others meanwhile.
# So each public function, and each method of a result that walks a tree, is a `guest`, or says `with VISIT`.
class _Visit:
    def __init__(self) -> None:
        self._lock = RLock()  # A signal handler or a finalizer of the host may call us too.
        self._guests = 0
        self._hosts = self._ours = 0, (0, 0, 0)

    def __enter__(self) -> None:
        with self._lock:
            self._guests += 1
            if self._guests == 1:
                frames, (young, *older) = self._hosts = sys.getrecursionlimit(), gc.get_threshold()
                sys.setrecursionlimit(max(frames, FRAMES))
                gc.set_threshold(young and max(young, YOUNG_OBJECTS), *older)
                self._ours = sys.getrecursionlimit(), gc.get_threshold()

    def __exit__(self, *_: object) -> None:
        with self._lock:
            self._guests -= 1
            if not self._guests:
                if sys.getrecursionlimit() == self._ours[0]:
                    sys.setrecursionlimit(self._hosts[0])
                if gc.get_threshold() == self._ours[1]:
                    gc.set_threshold(*self._hosts[1])


VISIT = _Visit()


def guest(function: Callable[P, T]) -> Callable[P, T]:
    """The function, inside `VISIT`. The call passes through C, so this is not for one that recurs."""

    @wraps(function)
    def visiting(*arguments: P.args, **keywords: P.kwargs) -> T:
        with VISIT:
            return function(*arguments, **keywords)

    return visiting


def allow_deep_recursion() -> None:
    """Raise the interpreter's recursion limit for good."""
    if sys.getrecursionlimit() < 1_000_000:
        sys.setrecursionlimit(1_000_000)
