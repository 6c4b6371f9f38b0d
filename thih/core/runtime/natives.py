"""The primitives that are written in Python because they walk lists or perform actions.

Their arguments and results may be thunks. An action takes a dummy as its last argument. None of them uses a
generator to evaluate anything: see Note [Deep recursion].
"""

from __future__ import annotations

from typing import NoReturn

from thih.core.runtime.console import ERRORS, Console
from thih.core.runtime.heap import NIL, UNIT, Stopped, Value, apply, evaluate, force, from_items
from thih.core.runtime.meter import Meter
from thih.syntax.literals import show_integer

_DONE = (0, UNIT)
_BATCH = 1024


class Thrown(Exception):
    """An IOError on its way to a handler. Both fields are Haskell values."""

    def __init__(self, kind: Value, text: Value) -> None:
        super().__init__()
        self.kind = kind
        self.text = text


class Exited(Exception):
    def __init__(self, code: int) -> None:
        super().__init__(code)
        self.code = code


class Cell:
    __slots__ = ("content",)

    def __init__(self, content: Value) -> None:
        self.content = content


class Natives:
    """`primArrayUpdate` is the method `array_update`, and so on."""

    def __init__(self, console: Console, meter: Meter) -> None:
        self._console = console
        self._meter = meter

    # Lists and strings

    def items(self, xs: Value) -> list[Value]:
        """The elements of a list, unevaluated."""
        found = []
        while (xs := evaluate(xs))[0]:
            _, x, xs = xs
            found.append(x)
            if not len(found) % _BATCH:
                self._meter.charge(_BATCH)
        return found

    def text(self, string: Value) -> str:
        return "".join([evaluate(c) for c in self.items(string)])

    def is_string(self, literal: str, string: Value) -> bool:
        """The test of a string pattern."""
        for expected in literal:
            string = evaluate(string)
            if not string[0] or evaluate(string[1]) != expected:
                return False
            string = string[2]
        return not evaluate(string)[0]

    def integer_shows(self, n: Value, rest: Value) -> Value:
        n = evaluate(n)
        self._meter.charge(n.bit_length() >> 4)
        return from_items(show_integer(n), rest)

    def error(self, message: Value) -> NoReturn:
        self.error_at("", message)

    def error_at(self, place: str, message: Value) -> NoReturn:
        raise Stopped(self.text(message), place)

    def trace(self, message: Value, result: Value) -> Value:
        line = self.text(message) + "\n"
        self._console.pending[ERRORS].append(line)
        self._console.flush(ERRORS)
        return result

    # Arrays, which are tuples

    def array_from_list(self, xs: Value) -> Value:
        return tuple(self.items(xs))

    def array_update(self, array: Value, pairs: Value) -> Value:
        return self.array_accum(None, array, pairs)

    def array_accum(self, combine: Value, array: Value, pairs: Value) -> Value:
        elements = list(evaluate(array))
        self._meter.charge(len(elements) >> 5)
        for pair in self.items(pairs):
            _, position, new = evaluate(pair)
            position = evaluate(position)
            elements[position] = evaluate(apply(combine, elements[position], new)) if combine else new
        return tuple(elements)

    # Actions

    def throw_io(self, kind: Value, text: Value, _: Value) -> NoReturn:
        raise Thrown(kind, text)

    def catch_io(self, action: Value, handler: Value, world: Value) -> Value:
        action = apply(action, world)  # See Note [Letting go].
        try:
            return evaluate(action)
        except Thrown as thrown:
            return apply(handler, thrown.kind, thrown.text, world)

    def fix_io(self, function: Value, world: Value) -> Value:
        result: Value = [None, from_items("cyclic evaluation in fixIO"), self.error]
        performed = evaluate(apply(function, result, world))
        result[1:] = performed[1], evaluate
        return performed

    def exit(self, code: Value, _: Value) -> NoReturn:
        raise Exited(evaluate(code))

    def put_str(self, handle: Value, string: Value, _: Value) -> Value:
        handle = evaluate(handle)
        pending = self._console.pending[handle]
        while True:
            if type(string) is list:
                string = string[0] or force(string)
            if not string[0]:
                self._meter.charge(len(pending) >> 2)
                self._console.drain(handle)
                return _DONE
            _, c, string = string
            if type(c) is list:
                c = c[0] or force(c)
            pending.append(c)
            if c == "\n" or len(pending) > _BATCH:
                self._meter.charge(1 + (len(pending) >> 2))
                self._console.drain(handle)

    def flush(self, handle: Value, _: Value) -> Value:
        self._console.flush(evaluate(handle))
        return _DONE

    def is_eof(self, _: Value) -> Value:
        return 0, self._console.at_end()

    def get_char(self, _: Value) -> Value:
        return 0, self._console.read(1)

    def get_line(self, _: Value) -> Value:
        return 0, from_items(self._console.read_line())

    def get_contents(self, _: Value) -> Value:
        self._console.give_away_input()
        return 0, [None, self._more_input]

    def _more_input(self) -> Value:
        text = self._console.read()
        return from_items(text, [None, self._more_input]) if text else NIL

    def new_ref(self, content: Value, _: Value) -> Value:
        return 0, Cell(content)

    def read_ref(self, cell: Value, _: Value) -> Value:
        return 0, evaluate(cell).content

    def write_ref(self, cell: Value, content: Value, _: Value) -> Value:
        evaluate(cell).content = content
        return _DONE
