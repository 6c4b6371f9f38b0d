"""The bounds that keep hostile or runaway input from hanging a check."""

from __future__ import annotations

import sys

from thih.record import value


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

    __slots__ = ("_left",)

    LARGE = 500
    TIMES_THE_LIMIT = 20

    def __init__(self, type_size: int) -> None:
        self._left = self.TIMES_THE_LIMIT * type_size

    def spend(self, parts: int) -> None:
        if parts > self.LARGE:
            self._left -= parts
            if self._left < 0:
                raise LimitExceeded("the types in this module are too large in all", "--type-size")


# Note [Deep recursion]
# A call from Python to Python uses no C stack, so the passes recurse freely over trees and only the
# interpreter's counter is in the way. A recursion must not pass through C on each round: that rules
# out `map`, generator expressions, `f(*arguments)`, `__call__`, `__eq__` and `__hash__` on the path.
def allow_deep_recursion() -> None:
    """Raise the interpreter's recursion limit. It is never lowered, as other threads may be deep."""
    if sys.getrecursionlimit() < 1_000_000:
        sys.setrecursionlimit(1_000_000)
