"""The types that the language itself has syntax or rules for (THIH, section 4)."""

from __future__ import annotations

from collections.abc import Sequence

from thih.types.kinds import STAR, Kind, kind_of_arity
from thih.types.names import tuple_name
from thih.types.terms import TAp, TCon, TSyn, Type, applied, resolve

ARROW = TCon("->", kind_of_arity(2))
LIST = TCon("[]", kind_of_arity(1))
UNIT = TCon("()")
BOOL = TCon("Prelude.Bool")
CHAR = TCon("Prelude.Char")
INT = TCon("Prelude.Int")
INTEGER = TCon("Prelude.Integer")
FLOAT = TCon("Prelude.Float")
DOUBLE = TCon("Prelude.Double")
IO = TCon("Prelude.IO", kind_of_arity(1))
STRING = TSyn("Prelude.String", (), TAp(LIST, CHAR))


def fn(argument: Type, result: Type) -> Type:
    return TAp(TAp(ARROW, argument), result)


def fns(arguments: Sequence[Type], result: Type) -> Type:
    for argument in reversed(arguments):
        result = TAp(TAp(ARROW, argument), result)
    return result


def list_of(element: Type) -> Type:
    return TAp(LIST, element)


def tuple_of(items: Sequence[Type]) -> Type:
    return applied(TCon(tuple_name(len(items)), kind_of_arity(len(items))), items)


def arbitrary(kind: Kind) -> Type:
    """What an unknown becomes when nothing depends on it."""
    return UNIT if kind is STAR else LIST if kind == LIST.kind else TCon("Prelude.Any", kind)


def as_function(t: Type) -> tuple[Type, Type] | None:
    """Argument and result, if the type is known to be a function."""
    t = t if type(t) is TAp else resolve(t)
    if type(t) is TAp:
        left = t.left if type(t.left) is TAp else resolve(t.left)
        if type(left) is TAp:
            head = left.left if type(left.left) is TCon else resolve(left.left)
            if type(head) is TCon and head.name == "->":
                return left.right, t.right
    return None


def arity_of(t: Type) -> int:
    """How many arguments a value of this type is known to take."""
    arity = 0
    while arrow := as_function(t):
        arity, t = arity + 1, arrow[1]
    return arity
