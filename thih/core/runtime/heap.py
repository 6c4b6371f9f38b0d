"""How Haskell's values are Python's, and the two operations on them: `force` and `apply`.

    Int, Integer, Float, Double, Char, Bool    int, float, a str of one character, bool
    any other constructor                      (index, field, ...)
    a function                                 (number of missing arguments, (last argument, ..., code))
    a thunk                                    [None, last argument, ..., first argument, code]
    a thunk under evaluation                   [None]
    an evaluated thunk                         [value]

Only a thunk is a list. An action is a function of a dummy argument, which gives `(0, result)`. Python frees
chains of tuples and lists without recursion, however long they are.
"""

from __future__ import annotations

import sys
from collections.abc import Callable, Sequence
from enum import IntEnum
from functools import cache
from typing import Any, NoReturn

Value = Any
"""Evaluated or not."""

Data = Any
"""Evaluated, to weak head normal form."""

NIL = UNIT = (0,)
LESS, EQUAL, GREATER = (0,), (1,), (2,)


class Cause(IntEnum):
    """What raised an exception. `Thih.Base` has the same row."""

    ERROR, ARITHMETIC, MATCH, LOOP, IO, EXIT, THROWN = range(7)


class Raised(Exception):
    """A Haskell exception on its way to a handler, which gets this very object as a `PrimFailure`.

    `message` and `payload` are Haskell values. `place` is `FILE:LINE:COLUMN`, or empty.
    """

    def __init__(self, cause: Cause, message: Value, payload: Value = UNIT, place: str = "") -> None:
        super().__init__()
        self.cause = cause
        self.message = from_items(message) if type(message) is str else message
        self.payload = payload
        self.place = place
        self.is_asynchronous = False


CATCHABLE = Raised, ZeroDivisionError
"""All that a Haskell handler sees. Our limits are not among them."""


def as_raised(error: Raised | ZeroDivisionError) -> Raised:
    """Division is left to Python's operators, so its failure is translated only when someone looks."""
    return error if isinstance(error, Raised) else Raised(Cause.ARITHMETIC, "divide by zero")


class Stopped(Exception):
    """The program ends with an error, which nothing catches. `place` is that of `Raised`."""

    def __init__(self, message: str, place: str = "") -> None:
        super().__init__(message, place)
        self.message = message
        self.place = place


# Note [Tail calls]
# Any code may return a thunk in place of its value, and whoever needs the value forces it. So a tail call is
# made by returning it, and `force` is the trampoline. A thunk that was returned may be shared, so when it
# returns yet another, it is left as an indirection to the first. That keeps `foldr (&&) True` in constant
# space. Popping the arguments both marks the black hole and lets go of the environment.
def force(thunk: list[Value]) -> Value:
    """The weak head normal form of a thunk."""
    job = thunk
    try:
        while True:
            size = len(job)
            if size == 4:
                value = job.pop()(job.pop(), job.pop())
            elif size == 3:
                value = job.pop()(job.pop())
            elif size == 5:
                value = job.pop()(job.pop(), job.pop(), job.pop())
            elif size == 1:
                value = job[0]
                if value is None:
                    raise Raised(Cause.LOOP, "<<loop>>")
            elif size == 6:
                value = job.pop()(job.pop(), job.pop(), job.pop(), job.pop())
            else:
                value = _caller(size)(job)
            if type(value) is not list:
                thunk[0] = job[0] = value
                return value
            if job is not thunk:
                job += thunk, _same
            job = value
    except BaseException:
        forget_frames(thunk, job)
        raise


def evaluate(value: Value) -> Value:
    return (value[0] or force(value)) if type(value) is list else value


def apply(function: Value, *arguments: Value) -> Value:
    """Apply an unknown function to any number of arguments. The result may be a thunk."""
    if type(function) is list:
        function = function[0] or force(function)
    missing, stack = function
    if missing == len(arguments):
        return [None, *arguments[::-1], *stack]
    if missing > len(arguments):
        return missing - len(arguments), arguments[::-1] + stack
    return [None, *arguments[: missing - 1 : -1], [None, *arguments[missing - 1 :: -1], *stack], apply]


# Note [Unwinding]
# An exception collects an object for each frame that it passes, which for an overflowing stack would double
# the memory. So all code that can recur drops the traceback on the way; and the context, whose first frame
# would lead to all the others.
# A thunk that was under evaluation has let go of its code. A handler may force it again, and then it raises
# the same exception, as evaluating it afresh would.
def forget_frames(thunk: Value = None, job: Value = None) -> None:
    error = sys.exception()
    assert error is not None
    error.__traceback__ = error.__context__ = None
    if isinstance(error, CATCHABLE):
        for abandoned in thunk, job:
            if abandoned and len(abandoned) == 1:
                abandoned += error, _raise_again


def _raise_again(error: Exception) -> NoReturn:
    if isinstance(error, Raised) and error.is_asynchronous:
        raise Stopped("thih cannot go on evaluating a value that `timeout` has interrupted")
    raise error


def from_items(items: Sequence[Value], rest: Value = NIL) -> Value:
    """A Haskell list of the items, or a String of the characters, in front of `rest`."""
    for item in reversed(items):
        rest = 1, item, rest
    return rest


def _same(value: Value) -> Value:
    return value


@cache
def _caller(size: int) -> Callable[[list[Value]], Value]:
    """Calls a thunk of this size, without the C stack that `code(*arguments)` would take."""
    caller: Callable[[list[Value]], Value] = eval(f"lambda job: job.pop()({'job.pop(), ' * (size - 2)})", {})
    return caller
