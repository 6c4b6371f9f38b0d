"""The namespace of one run: its functions, which are compiled when first called, and its constants."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import count
from types import FunctionType
from typing import Any

from thih.core.runtime.heap import Value, apply, force, forget_frames
from thih.core.runtime.meter import Meter
from thih.core.runtime.terms import Function

STEP = "# step()"
"""Starts each function and each round of its loop. It is a comment until steps are counted."""

FUEL, MORE_FUEL = "iter(little)", "iter(plenty)"
"""For so many calls of twins, at first and then again and again: see Note [Speculation]."""

_TANKS = {"little": (None,) * 10, "plenty": (None,) * 64}

_COLD_CALLS = 50
"""A twin is not worth compiling until it has been called so often."""

_HELPERS = type, list, tuple, iter, apply, force, forget_frames


def _stub(*arguments: Value, load: Callable[[], Value]) -> Value:
    return [None, *arguments[::-1], load()]


def _twin_stub(*arguments: Value, load: Callable[[], Value]) -> Value:
    """Gives up at once. The last argument is the fuel."""
    return [None, *arguments[-2::-1], load()]


class Linker:
    """Gives each function and constant a Python name. `emit` gives the source of a function."""

    def __init__(self, emit: Callable[[Function], str], meter: Meter) -> None:
        self._meter = meter
        self._uncounted: list[tuple[str, Sequence[FunctionType]]] = []
        meter.on_start = self._count_steps
        self._emit = emit
        self._functions: dict[Function, str] = {}
        self._twins: dict[Function, Function] = {}
        self._constants: dict[int, str] = {}
        self._jumps: dict[Function, set[Function]] = {}
        self._namespace: dict[str, Any] = {"__builtins__": {}, "step": meter.step, **_TANKS}
        self._namespace.update({helper.__name__: helper for helper in _HELPERS})

    def function(self, function: Function) -> str:
        if function not in self._functions:
            name = self._functions[function] = f"g{len(self._functions)}"
            self._namespace[name] = function.code or self._new_stub(function)
        return self._functions[function]

    def twin(self, function: Function) -> str:
        if function not in self._twins:
            self._twins[function] = Function((), twin_of=function)
        return self.function(self._twins[function])

    def code(self, function: Function) -> Value:
        return self._namespace[self.function(function)]

    def function_value(self, function: Function) -> str:
        """The name of a function that captures nothing, as a value."""
        return self.constant((len(function.parameters), (self.code(function),)))

    def constant(self, value: Value) -> str:
        if type(value) is list and value[0] is not None:
            value = value[0]
        if type(value) is bool or (type(value) is int and 0 <= value < 1 << 64):
            return str(value)
        name = self._constants.setdefault(id(value), f"k{len(self._constants)}")
        self._namespace[name] = value
        return name

    def may_jump(self, caller: Function, callee: Function) -> bool:
        """Whether a tail call may be an ordinary call. It may, unless such calls would form a cycle."""
        seen, pending = {callee}, [callee]
        while pending:
            fresh = self._jumps.get(pending.pop(), set()) - seen
            seen |= fresh
            pending += fresh
        if caller not in seen:
            self._jumps.setdefault(caller, set()).add(callee)
        return caller not in seen

    def _new_stub(self, function: Function) -> FunctionType:
        original, calls = function.twin_of, count(1)

        def load() -> Value:
            if not original or next(calls) >= _COLD_CALLS:
                self.load(function)
            return self.code(original or function)

        stub = FunctionType((_twin_stub if original else _stub).__code__, self._namespace)
        stub.__kwdefaults__ = {"load": load}
        return stub

    def load(self, function: Function) -> None:
        """Compile a function. Its stub may be stored in thunks already, so that gets the new code too."""
        stub, source = self.code(function), self._emit(function)
        compiled = self._namespace[self.function(function)] = self._compile(source)
        stub.__code__ = compiled.__code__
        if not self._meter.is_on:
            self._uncounted.append((source, (stub, compiled)))

    def _compile(self, source: str) -> FunctionType:
        defined: dict[str, FunctionType] = {}
        exec(source.replace(STEP, "step()") if self._meter.is_on else source, self._namespace, defined)
        return defined.popitem()[1]

    def _count_steps(self) -> None:
        """The program has looked at the clock, so the code that it has so far must count too."""
        for source, functions in self._uncounted:
            code = self._compile(source).__code__
            for function in functions:
                function.__code__ = code
        self._uncounted.clear()
