"""The bounds that keep hostile or runaway input from hanging a check."""

from __future__ import annotations

import gc
import os
import sys
from _thread import RLock
from collections.abc import Callable
from functools import cached_property, wraps
from types import FunctionType

from thih.record import value
from thih.static import ParamSpec, TypeVar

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
# The package makes each of its public functions a `guest`. A class whose methods walk trees is `guests`.
class _Visit:
    def __init__(self) -> None:
        self._count = 0
        self._frames: int | None = None
        self._threshold: tuple[int, ...] | None = None
        self._new_lock()
        if hasattr(os, "register_at_fork"):
            os.register_at_fork(after_in_child=self._new_lock)

    def _new_lock(self) -> None:
        self._lock = RLock()  # A signal handler or a finalizer of the host may call us too.

    def __enter__(self) -> None:
        with self._lock:
            self._count += 1
            if (frames := sys.getrecursionlimit()) < FRAMES:
                self._frames = frames
                sys.setrecursionlimit(FRAMES)
            if 0 < (threshold := gc.get_threshold())[0] < YOUNG_OBJECTS:
                self._threshold = threshold
                gc.set_threshold(YOUNG_OBJECTS)

    def __exit__(self, *_: object) -> None:
        with self._lock:
            self._count -= 1
            if not self._count:
                if self._frames and sys.getrecursionlimit() == FRAMES:
                    sys.setrecursionlimit(self._frames)
                if self._threshold and gc.get_threshold()[0] == YOUNG_OBJECTS:
                    gc.set_threshold(self._threshold[0])
                self._frames = self._threshold = None


VISIT = _Visit()


def guest(function: Callable[P, T]) -> Callable[P, T]:
    """The function, inside `VISIT`. The call passes through C, so this is not for one that recurs."""

    @wraps(function)
    def visiting(*arguments: P.args, **keywords: P.kwargs) -> T:
        with VISIT:
            return function(*arguments, **keywords)

    return visiting


def guests(owner: type[T]) -> type[T]:
    """The class, in which each method and property that is not private is a `guest`."""
    for name, member in list(vars(owner).items()):
        if name.startswith("_") and not name.endswith("_"):
            continue
        if isinstance(member, FunctionType):
            setattr(owner, name, guest(member))
        elif isinstance(member, property) and member.fget:
            setattr(owner, name, member.getter(guest(member.fget)))
        elif isinstance(member, cached_property):
            member.func = guest(member.func)
    return owner


RESERVE: list[bytes] = []
"""Memory that the command sets aside, and that is given up to report that there is no more."""
