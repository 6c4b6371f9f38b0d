"""The primitives that are written in Python because they walk lists, mutate cells or handle exceptions.

Their results may be thunks, and so may each argument that is annotated as a `Value`; the caller evaluates the
others. An action takes a dummy as its last argument. None of them uses a generator to evaluate anything: see
Note [Deep recursion].
"""

from __future__ import annotations

from typing import NoReturn

from thih.core.runtime.heap import (
    CATCHABLE,
    UNIT,
    Cause,
    Data,
    Raised,
    Value,
    apply,
    as_raised,
    evaluate,
    force,
    from_items,
)
from thih.core.runtime.meter import Meter
from thih.syntax.literals import show_integer

DONE = (0, UNIT)
BATCH = 1024
"""A walk over a list pays for so many cells at a time."""

ONE_BATCH = tuple(range(BATCH))
"""A loop over a tuple starts sooner than one over a range."""

_PART = 1 << 16
_SHORT_DIGITS = 20
_LEAST_SHORT, _MOST_SHORT = -(10**_SHORT_DIGITS), 10**_SHORT_DIGITS


class Cell:
    __slots__ = ("content",)

    def __init__(self, content: Value) -> None:
        self.content = content


class Natives:
    """`primArrayUpdate` is the method `array_update`, and so on."""

    def __init__(self, meter: Meter) -> None:
        self._meter = meter

    # Lists and strings

    def items(self, xs: Value) -> list[Value]:
        """The elements of a list, unevaluated."""
        found: list[Value] = []
        while True:
            for _ in ONE_BATCH:
                if type(xs) is list:
                    xs = xs[0] or force(xs)
                if not xs[0]:
                    return found
                _, x, xs = xs
                found.append(x)
            self._meter.charge(BATCH)

    def text(self, string: Value) -> str:
        characters = self.items(string)
        try:
            return "".join(characters)
        except TypeError:
            pass  # Some are thunks.
        return "".join([(c[0] or force(c)) if type(c) is list else c for c in characters])

    def is_string(self, literal: str, string: Value) -> bool:
        """The test of a string pattern."""
        for expected in literal:
            string = evaluate(string)
            if not string[0] or evaluate(string[1]) != expected:
                return False
            string = string[2]
        return not evaluate(string)[0]

    def integer_shows(self, n: int, rest: Value) -> Value:
        if _LEAST_SHORT < n < _MOST_SHORT:
            for digit in str(n)[::-1]:
                rest = 1, digit, rest
            return rest
        self._meter.charge(n.bit_length() >> 4)
        return from_items(show_integer(n), rest)

    def digits_value(self, string: Data) -> Value:
        n = -1
        for _ in range(_SHORT_DIGITS):
            if type(string) is list:
                string = string[0] or force(string)
            if not string[0]:
                return n
            _, c, string = string
            digit = ord((c[0] or force(c)) if type(c) is list else c) - 48
            if not 0 <= digit <= 9:
                break
            n = digit if n < 0 else 10 * n + digit
        return -1

    # Arrays, which are tuples

    def array_from_list(self, xs: Data) -> Value:
        return tuple(self.items(xs))

    def array_update(self, array: Data, pairs: Value) -> Value:
        return self.array_accum(None, array, pairs)

    def array_accum(self, combine: Value, array: Data, pairs: Value) -> Value:
        elements = list(array)
        self._meter.charge(len(elements) >> 5)
        for pair in self.items(pairs):
            _, position, new = (pair[0] or force(pair)) if type(pair) is list else pair
            if type(position) is list:
                position = position[0] or force(position)
            elements[position] = evaluate(apply(combine, elements[position], new)) if combine else new
        return tuple(elements)

    # Cells

    def new_ref(self, content: Value, _: Value) -> Value:
        return 0, Cell(content)

    def read_ref(self, cell: Cell, _: Value) -> Value:
        return 0, cell.content

    def write_ref(self, cell: Cell, content: Value, _: Value) -> Value:
        cell.content = content
        return DONE

    def new_cells(self, count: int, content: Value, _: Value) -> Value:
        """They are added in parts, so that a limit can stop a row that is far too long."""
        row: list[Value] = []
        for missing in range(count, 0, -_PART):
            self._meter.charge(min(missing, _PART) >> 5)
            row += [content] * min(missing, _PART)
        return 0, Cell(row)

    def read_cell(self, cells: Cell, position: int, _: Value) -> Value:
        return 0, cells.content[position]

    def write_cell(self, cells: Cell, position: int, content: Value, _: Value) -> Value:
        cells.content[position] = content
        return DONE

    def freeze_cells(self, cells: Cell, _: Value) -> Value:
        row = cells.content
        self._meter.charge(len(row) >> 5)
        return 0, tuple(row)

    def fix_io(self, function: Value, world: Value) -> Value:
        result: Value = [None, from_items("cyclic evaluation in fixIO"), self.error]
        performed = evaluate(apply(function, result, world))
        result[1:] = performed[1], evaluate
        return performed

    # Exceptions

    def error(self, message: Value) -> NoReturn:
        raise Raised(Cause.ERROR, message)

    def error_at(self, place: str, message: Value) -> NoReturn:
        raise Raised(Cause.ERROR, message, place=place)

    def throw(self, cause: Value, message: Value, payload: Value) -> NoReturn:
        raise Raised(Cause(evaluate(cause)), message, payload)

    def rethrow(self, failure: Value) -> NoReturn:
        raise evaluate(failure)

    def evaluate(self, value: Value, _: Value) -> Value:
        return 0, evaluate(value)

    def catch(self, action: Value, handler: Value, world: Value) -> Value:
        action = [None, world, action, apply]  # Evaluating the action may fail too. See Note [Letting go].
        try:
            return evaluate(action)
        except CATCHABLE as error:
            return apply(handler, as_raised(error.with_traceback(None)), world)

    def failure_cause(self, failure: Value) -> Value:
        return int(evaluate(failure).cause)

    def failure_message(self, failure: Value) -> Value:
        return evaluate(failure).message

    def failure_place(self, failure: Value) -> Value:
        return from_items(evaluate(failure).place)

    def failure_payload(self, failure: Value) -> Value:
        return evaluate(failure).payload

    # The clock

    def clock(self, _: Value) -> Value:
        return 0, self._meter.now()

    def within(self, steps: Value, alarm: Value, action: Value, world: Value) -> Value:
        def ring() -> None:
            try:
                evaluate(alarm)
            except Raised as raised:
                raised.is_asynchronous = True
                raise

        action = [None, world, action, apply]
        with self._meter.alarm(evaluate(steps), ring):
            return evaluate(action)
