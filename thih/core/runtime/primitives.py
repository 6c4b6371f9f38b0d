"""The term that stands for each primitive of `Thih.Primitive`."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from thih.core.runtime.heap import UNIT, Stopped
from thih.core.runtime.meter import Meter
from thih.core.runtime.natives import Natives
from thih.core.runtime.operations import Operator, find_operator
from thih.core.runtime.terms import (
    Build,
    Call,
    Constant,
    Expander,
    Function,
    Operation,
    Partial,
    Step,
    Term,
    Test,
    Variable,
    chain,
    evaluated,
    select,
)

Applier = Callable[[Term, Sequence[Term]], Term]


def _bind(apply: Applier, arguments: Sequence[Term]) -> Term:
    action, rest, world = arguments
    result = Variable.fresh()
    return Test(apply(action, [world]), "", [result], apply(rest, [result, world]), performs=True)


def _then(apply: Applier, arguments: Sequence[Term]) -> Term:
    action, rest, world = arguments
    return Test(apply(action, [world]), body=apply(rest, [world]), performs=True)


# These are terms and not Python, so that they make tail calls, let go of their arguments and count steps.
_EXPANDED: dict[str, tuple[int, Callable[[Applier, Sequence[Term]], Term]]] = {
    "seq": (2, lambda _, arguments: Test(arguments[0], body=arguments[1])),
    "primArrayIndex": (2, lambda _, arguments: Operation("{0}[{1}]", arguments, selects=True)),
    "primReturnIO": (2, lambda _, arguments: Build(0, arguments[:1])),
    "primBindIO": (3, _bind),
    "primThenIO": (3, _then),
    "primPerformIO": (1, lambda apply, arguments: select(apply(arguments[0], [Constant(UNIT)]), 0)),
    "primCoerce": (1, lambda _, arguments: arguments[0]),
}


class Primitives:
    """A primitive that is neither expanded nor an operator is a method of `natives` or of one of `others`."""

    def __init__(self, natives: Natives, meter: Meter, others: Sequence[object] = ()) -> None:
        self._owners = natives, *others
        self._meter = meter
        self._functions: dict[str, Function] = {}
        self.is_string = native(natives.is_string)
        self.error_at = native(natives.error_at)

    def term(self, name: str, apply: Applier) -> Term:
        if name not in self._functions:
            self._functions[name] = self._function(name, apply)
        return Partial(self._functions[name])

    def _function(self, name: str, apply: Applier) -> Function:
        if name in _EXPANDED:
            arity, expand = _EXPANDED[name]
            return _inline(arity, lambda arguments: expand(apply, arguments))
        if operator := find_operator(name, self._meter):
            return _inline(operator.arity, partial(_operation, operator))
        method = "_".join(re.findall("[A-Z]+[a-z]*", name)).lower()
        for owner in self._owners:
            if hasattr(owner, method):
                return native(getattr(owner, method))
        raise Stopped(f"there is no primitive `{name}`")


def _operation(operator: Operator, arguments: Sequence[Term]) -> Term:
    last, safe = arguments[-1], operator.safe
    is_safe = bool(safe and type(last) is Constant and type(last.value) is int and last.value in safe)
    if operator.unwrapped:
        arguments = [_unwrapped(argument) for argument in arguments]
    cheap = operator.cheap or is_safe
    return Operation(operator.template, arguments, operator.helper, cheap, safe, operator.unwrapped)


def _unwrapped(term: Term) -> Term:
    return (
        Operation(term.unwrapped, term.arguments, cheap=True)
        if type(term) is Operation and term.unwrapped
        else term
    )


def _inline(arity: int, expand: Expander) -> Function:
    return Function([Variable.fresh() for _ in range(arity)], expand=expand, is_primitive=True)


def native(method: Callable[..., Any]) -> Function:
    """A method that gets each argument evaluated, unless its parameter is annotated as a `Value`."""
    strict = [kind != "Value" for name, kind in method.__annotations__.items() if name != "return"]
    function = Function([Variable.fresh() for _ in strict], code=method)

    def expand(arguments: Sequence[Term]) -> Term:
        steps: list[Step] = []
        arguments = [evaluated(a, steps) if is_strict else a for a, is_strict in zip(arguments, strict)]
        return chain(steps, Call(function, arguments))

    return _inline(len(strict), expand) if any(strict) else function
