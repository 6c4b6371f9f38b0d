"""Kinds (THIH, section 3), with the variables of PolyKinds and the data types of DataKinds.

Note [Kinds are erased]
Kinds are inferred exactly where types are written. A type then keeps only the general kind of each of its
constructors and variables, such as `k -> *` for `Proxy`, and nothing records what `k` is at one use. So
where types are unified a kind variable stands for any kind at all, and `kinds_agree` is the only test.
"""

from __future__ import annotations

from functools import lru_cache

from thih.record import value
from thih.types.names import base_name, prefix_form, tuple_size


class Kind:
    __slots__ = ()

    def __str__(self) -> str:
        return _show(self)


@value
class KCon(Kind):
    name: str

    def __reduce__(self) -> str | tuple[object, ...]:
        # Unpickling gives back the constant, so that `kind is STAR` is a sound test.
        return {"*": "STAR", "nat": "NAT", "Constraint": "CONSTRAINT"}.get(self.name) or (KCon, (self.name,))


@value
class KVar(Kind):
    """A kind is polymorphic in all its variables. One that no one wrote has a `#` in its name."""

    name: str


@value
class KAp(Kind):
    """A data type with an argument, as in `[k]`."""

    left: Kind
    right: Kind


@value
class Kfun(Kind):
    argument: Kind
    result: Kind

    # A kind is as long as a tuple is wide. See Note [Deep recursion].
    def __eq__(self, other: object) -> bool:
        return _same(self, other)

    def __hash__(self) -> int:
        return hash(self._prefix())

    def __reduce__(self) -> tuple[object, ...]:
        symbols = self._prefix()
        usual = kind_of_arity(arity := len(symbols) // 2)
        return (kind_of_arity, (arity,)) if self == usual else (_from_prefix, (symbols,))

    def _prefix(self) -> tuple[Kind | None, ...]:
        """The kind in prefix notation, with None for an arrow."""
        symbols: list[Kind | None] = []
        stack: list[Kind] = [self]
        while stack:
            kind = stack.pop()
            if type(kind) is Kfun:
                stack += kind.result, kind.argument
            symbols.append(None if type(kind) is Kfun else kind)
        return tuple(symbols)


def _same(a: Kind, b: object) -> bool:
    while a is not b:
        if type(a) is not Kfun or type(b) is not Kfun:
            return type(a) is not Kfun and a == b
        if a.argument is not b.argument and not _same(a.argument, b.argument):
            return False
        a, b = a.result, b.result
    return True


def _from_prefix(symbols: tuple[Kind | None, ...]) -> Kind:
    stack: list[Kind] = []
    for symbol in reversed(symbols):
        stack.append(symbol or Kfun(stack.pop(), stack.pop()))
    return stack[0]


def _show(kind: Kind) -> str:
    parts = []
    while type(kind) is Kfun:
        parts.append(f"({_show(kind.argument)})" if type(kind.argument) is Kfun else _show(kind.argument))
        kind = kind.result
    return " -> ".join([*parts, _show_application(kind)])


def _show_application(kind: Kind) -> str:
    arguments: list[Kind] = []
    while type(kind) is KAp:
        arguments.insert(0, kind.right)
        kind = kind.left
    if not isinstance(kind, KCon | KVar):
        return "k"
    if arguments and (kind.name == "[]" or tuple_size(kind.name) == len(arguments)):
        return kind.name[0] + ", ".join([_show(argument) for argument in arguments]) + kind.name[-1]
    texts = [_show(argument) for argument in arguments]
    texts = [
        f"({text})" if " " in text and not _is_bracketed(k) else text for k, text in zip(arguments, texts)
    ]
    name = (
        "*" if kind is STAR else kind.name.replace("#", "") if type(kind) is KVar else prefix_form(kind.name)
    )
    return " ".join([name, *texts])


def _is_bracketed(kind: Kind) -> bool:
    while type(kind) is KAp:
        kind = kind.left
    return type(kind) is KCon and base_name(kind.name)[0] in "(["


STAR = KCon("*")
NAT = KCon("nat")
CONSTRAINT = KCon("Constraint")
SYMBOL = KCon("GHC.TypeLits.Symbol")


def kinds_agree(a: Kind, b: Kind) -> bool:
    """Whether two kinds could be the same. See Note [Kinds are erased]."""
    while a is not b:
        if type(a) is Kfun and type(b) is Kfun:
            if not kinds_agree(a.argument, b.argument):
                return False
            a, b = a.result, b.result
        elif type(a) is KAp and type(b) is KAp:
            if not kinds_agree(a.left, b.left):
                return False
            a, b = a.right, b.right
        else:
            return a == b or not (isinstance(a, KCon | Kfun | KAp) and isinstance(b, KCon | Kfun | KAp))
    return True


def result_of(kind: Kind) -> Kind | None:
    """The kind after one more argument, or None if none can be taken. A variable may stand for an arrow."""
    return kind.result if type(kind) is Kfun else None if isinstance(kind, KCon | KAp) else kind


def is_constraint(kind: Kind) -> bool:
    """Whether it is the kind of a class, or of anything else that is a constraint once it is applied."""
    while type(kind) is Kfun:
        kind = kind.result
    return kind is CONSTRAINT


@lru_cache
def kind_of_arity(arity: int) -> Kind:
    """`* -> ... -> *`, with so many arguments."""
    kind: Kind = STAR
    for _ in range(arity):
        kind = Kfun(STAR, kind)
    return kind
