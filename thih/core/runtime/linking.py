"""The namespace of one run: its functions, which are compiled when first called, and its constants."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from types import FunctionType
from typing import Any

from thih.core.runtime.heap import Value, apply, force, forget_frames
from thih.core.runtime.meter import Meter
from thih.core.runtime.terms import Function


def _stub(*arguments: Value, load: Callable[[], Value]) -> Value:
    return [None, *arguments[::-1], load()]


class Linker:
    """Gives each function and constant a Python name. `emit` gives the source of a function."""

    def __init__(self, emit: Callable[[Function], str], meter: Meter) -> None:
        self.counts_steps = meter.is_on
        self._emit = emit
        self._functions: dict[Function, str] = {}
        self._constants: dict[int, str] = {}
        self._jumps: dict[Function, set[Function]] = {}
        self._namespace: dict[str, Any] = {"__builtins__": {}, "step": meter.step}
        self._namespace.update({f.__name__: f for f in (type, list, apply, force, forget_frames)})

    def function(self, function: Function) -> str:
        if function not in self._functions:
            name = self._functions[function] = f"g{len(self._functions)}"
            self._namespace[name] = function.code or self._new_stub(function)
        return self._functions[function]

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
        stub = FunctionType(_stub.__code__, self._namespace)
        stub.__kwdefaults__ = {"load": partial(self.load, function)}
        return stub

    def load(self, function: Function) -> Value:
        """Compile a function. Its stub may be stored in thunks already, so that gets the new code too."""
        stub = self.code(function)
        exec(self._emit(function), self._namespace)
        stub.__code__ = self.code(function).__code__
        return self.code(function)
