"""The term that stands for each primitive of `Thih.Primitive`."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from typing import Any

from thih.core.runtime.heap import UNIT, Stopped
from thih.core.runtime.meter import Meter
from thih.core.runtime.natives import Natives
from thih.core.runtime.operations import find_operator
from thih.core.runtime.terms import (
    Apply,
    Build,
    Constant,
    Function,
    Operation,
    Partial,
    Term,
    Test,
    Variable,
    select,
)

Expander = Callable[[Sequence[Term]], Term]


def _bind(arguments: Sequence[Term]) -> Term:
    action, rest, world = arguments
    result = Variable(3)
    return Test(Apply(action, [world]), "", [result], Apply(rest, [result, world]), performs=True)


def _then(arguments: Sequence[Term]) -> Term:
    action, rest, world = arguments
    return Test(Apply(action, [world]), body=Apply(rest, [world]), performs=True)


# These are terms and not Python, so that they make tail calls, let go of their arguments and count steps.
_EXPANDED: dict[str, tuple[int, Expander]] = {
    "seq": (2, lambda arguments: Test(arguments[0], body=arguments[1])),
    "primArrayIndex": (2, lambda arguments: Operation("{0}[{1}]", arguments, selects=True)),
    "primReturnIO": (2, lambda arguments: Build(0, arguments[:1])),
    "primBindIO": (3, _bind),
    "primThenIO": (3, _then),
    "primPerformIO": (1, lambda arguments: select(Apply(arguments[0], [Constant(UNIT)]), 0)),
    "primCoerce": (1, lambda arguments: arguments[0]),
}


class Primitives:
    """A primitive that is neither expanded nor an operator is a method of `natives` or of one of `others`."""

    def __init__(self, natives: Natives, meter: Meter, others: Sequence[object] = ()) -> None:
        self._owners = natives, *others
        self._meter = meter
        self._functions: dict[str, Function] = {}
        self.is_string = native(natives.is_string)
        self.error_at = native(natives.error_at)

    def term(self, name: str) -> Term:
        if name not in self._functions:
            self._functions[name] = self._function(name)
        return Partial(self._functions[name])

    def _function(self, name: str) -> Function:
        if name in _EXPANDED:
            return _inline(*_EXPANDED[name])
        if op := find_operator(name, self._meter):
            return _inline(op.arity, lambda arguments: Operation(op.template, arguments, op.helper, op.cheap))
        method = "_".join(re.findall("[A-Z]+[a-z]*", name)).lower()
        for owner in self._owners:
            if hasattr(owner, method):
                return native(getattr(owner, method))
        raise Stopped(f"there is no primitive `{name}`")


def _parameters(arity: int) -> list[Variable]:
    return [Variable(number) for number in range(arity)]


def _inline(arity: int, expand: Expander) -> Function:
    return Function(_parameters(arity), expand=expand, inline=True, is_primitive=True)


def native(method: Callable[..., Any]) -> Function:
    return Function(_parameters(method.__code__.co_argcount - 1), code=method)
