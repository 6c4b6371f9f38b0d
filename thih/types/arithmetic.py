"""The families of `GHC.TypeLits` at literals. What holds of any number is an equation in that module."""

from __future__ import annotations

import operator
from collections.abc import Callable

from thih.types.kinds import NAT
from thih.types.names import ARITHMETIC
from thih.types.terms import TCon, TFam, Type, resolve

_MOST_DIGITS = 500
"""A family stays as it is, rather than give or take a longer number."""

_OPERATIONS: dict[str, Callable[..., int | str | None]] = {
    "+": operator.add,
    "*": operator.mul,
    "-": lambda a, b: a - b if a >= b else None,
    "^": lambda a, b: a**b if b * a.bit_length() < 10 * _MOST_DIGITS else None,
    "Div": lambda a, b: a // b if b else None,
    "Mod": lambda a, b: a % b if b else None,
    "Log2": lambda a: a.bit_length() - 1 if a else None,
    "<=?": lambda a, b: str(a <= b),
    "CmpNat": lambda a, b: "LT" if a < b else "EQ" if a == b else "GT",
}
"""Each gives a number, the name of a constructor of the Prelude, or None where it is not defined."""


def number_of(t: Type) -> int | None:
    t = resolve(t)
    return int(t.name) if type(t) is TCon and t.name.isdecimal() and len(t.name) <= _MOST_DIGITS else None


def evaluated(t: TFam) -> Type | None:
    operation, numbers = _OPERATIONS.get(t.name.removeprefix(ARITHMETIC)), [*map(number_of, t.arguments)]
    result = operation(*numbers) if operation and None not in numbers else None
    if isinstance(result, str):
        return TCon(f"Prelude.'{result}", t.kind)
    return None if result is None or result >= 10**_MOST_DIGITS else TCon(str(result), NAT)


def cancelled(left: Type, right: Type) -> tuple[Type, Type] | None:
    """A smaller equality that holds just if this one does: `a + 1 ~ 3` is `a ~ 2`, as is `a + b ~ 2 + b`."""
    for one, other in (resolve(left), resolve(right)), (resolve(right), resolve(left)):
        if type(one) is not TFam or one.name != f"{ARITHMETIC}+":
            continue
        for side in 0, 1:
            known, rest = one.arguments[side], one.arguments[1 - side]
            if type(other) is TFam and other.name == one.name and other.arguments[side] == known:
                return rest, other.arguments[1 - side]
            part, total = number_of(known), number_of(other)
            if part is not None and total is not None and part <= total:
                return rest, TCon(str(total - part), NAT)
    return None
