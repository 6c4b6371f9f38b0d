"""Types, predicates and schemes (THIH, sections 4, 7.1 and 8).

Only `Meta` is mutable, and none is left in a type that the API hands out. Look at a type through
`resolve`, which passes solved variables and synonyms. `==` and `hash` see through synonyms too, but
take a `Meta` for itself, solved or not: `zonk` first.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from thih.record import value
from thih.types.kinds import STAR, Kfun, Kind, kind_of_arity
from thih.types.names import tuple_name


class Printable:
    __slots__ = ()

    def __str__(self) -> str:
        from thih.types.printing import show

        return show(self)

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self}>"


class Type(Printable):
    __slots__ = ()

    ground: int = 0
    """The number of constructors if the type holds nothing else, and otherwise 0."""
    size: int = 1
    """The number of its parts when written out, where a `Meta` is one even if it is solved."""

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Type) and _same(self, other, set())

    def __hash__(self) -> int:
        return _hash(self)


class TVar(Type):
    """A named variable, bound by a scheme or rigid. A rigid one may not escape below its `level`."""

    __slots__ = ("kind", "level", "name")
    __match_args__ = ("name", "kind")

    def __init__(self, name: str, kind: Kind = STAR, level: int = 0) -> None:
        self.name = name
        self.kind = kind
        self.level = level

    def __reduce__(self) -> tuple[Any, ...]:
        return TVar, (self.name, self.kind)


class TCon(Type):
    """A type constructor. A number as a type is one too, named by its digits."""

    __slots__ = ("kind", "name")
    __match_args__ = ("name", "kind")
    ground = 1

    def __init__(self, name: str, kind: Kind = STAR) -> None:
        self.name = name
        self.kind = kind

    def __reduce__(self) -> tuple[Any, ...]:
        return TCon, (self.name, self.kind)


class TAp(Type):
    __slots__ = ("digest", "ground", "left", "right", "size")
    __match_args__ = ("left", "right")
    digest: int

    def __init__(self, left: Type, right: Type) -> None:
        self.left = left
        self.right = right
        self.ground = left.ground and right.ground and left.ground + right.ground
        self.size = left.size + right.size

    def __reduce__(self) -> tuple[Any, ...]:
        return (TAp, (self.left, self.right)) if self.size < _SHALLOW else (_last, (_inside_out(self),))


class TSyn(Type):
    """A saturated synonym. It means its `expansion`; the rest is kept for printing."""

    __slots__ = ("arguments", "expansion", "ground", "name", "size")
    __match_args__ = ("name", "arguments", "expansion")

    def __init__(self, name: str, arguments: tuple[Type, ...], expansion: Type) -> None:
        self.name = name
        self.arguments = arguments
        self.expansion = expansion
        self.size = max(expansion.size, sum([a.size for a in arguments])) if arguments else expansion.size
        self.ground = expansion.ground if all([a.ground for a in arguments]) else 0

    def __reduce__(self) -> tuple[Any, ...]:
        return TSyn, (self.name, self.arguments, self.expansion)


class TFam(Type):
    """A saturated associated type. It is not injective, so unification leaves it to the solver."""

    __slots__ = ("arguments", "kind", "name", "size")
    __match_args__ = ("name", "arguments", "kind")

    def __init__(self, name: str, arguments: tuple[Type, ...], kind: Kind = STAR) -> None:
        self.name = name
        self.arguments = arguments
        self.kind = kind
        self.size = 1 + sum([a.size for a in arguments])

    def __reduce__(self) -> tuple[Any, ...]:
        return TFam, (self.name, self.arguments, self.kind)


class Meta(Type):
    """A unification variable, solved once `ref` is set.

    `level` is the depth of the outermost binding that mentions it, so generalizing needs no search of
    the environment. `hint` is the name of the variable that it instantiates. Of two that are made equal,
    the one of lower `rank` points at the other, which keeps chains of them short.
    """

    __slots__ = ("hint", "kind", "level", "rank", "ref")
    __hash__ = object.__hash__

    def __init__(self, level: int, kind: Kind = STAR, hint: str = "") -> None:
        self.ref: Type | None = None
        self.level = level
        self.kind = kind
        self.hint = hint
        self.rank = 0


EQUALITY = "~"


@value
class Pred(Printable):
    """`name types`, or with `holds` false, `name types fails`. `a ~ b` is one, named `EQUALITY`."""

    name: str
    types: tuple[Type, ...]
    holds: bool = True

    def inverse(self) -> Pred:
        return Pred(self.name, self.types, not self.holds)


@value
class Scheme(Printable):
    """`forall variables. context => type`. Core passes types and dictionaries in this order."""

    variables: tuple[TVar, ...]
    context: tuple[Pred, ...]
    type: Type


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


def applied(head: Type, arguments: Iterable[Type]) -> Type:
    for argument in arguments:
        head = TAp(head, argument)
    return head


def arbitrary(kind: Kind) -> Type:
    """What an unknown becomes when nothing depends on it."""
    return UNIT if kind is STAR else LIST if kind == LIST.kind else TCon("Prelude.Any", kind)


def to_scheme(t: Type) -> Scheme:
    return Scheme((), (), t)


def resolve(t: Type) -> Type:
    """The same type, with neither a solved variable nor a synonym outermost."""
    while True:
        if type(t) is Meta:
            if t.ref is None:
                return t
            t = t.ref
        elif type(t) is TSyn:
            t = t.expansion
        else:
            return t


def spine(t: Type) -> tuple[Type, list[Type]]:
    """The resolved head of an application, and its arguments."""
    arguments = []
    t = resolve(t)
    while type(t) is TAp:
        arguments.append(t.right)
        t = resolve(t.left)
    arguments.reverse()
    return t, arguments


def constructor_names(types: Sequence[Type]) -> Iterator[str]:
    """Those of the type constructors in these types, from left to right."""
    stack = list(reversed(types))
    while stack:
        t = resolve(stack.pop())
        if type(t) is TAp:
            stack += [t.right, t.left]
        elif type(t) is TCon:
            yield t.name


def as_function(t: Type) -> tuple[Type, Type] | None:
    """Argument and result, if the type is known to be a function."""
    t = resolve(t)
    if type(t) is TAp:
        left = resolve(t.left)
        if type(left) is TAp:
            head = resolve(left.left)
            if type(head) is TCon and head.name == "->":
                return left.right, t.right
    return None


def arity_of(t: Type) -> int:
    """How many arguments a value of this type is known to take."""
    arity = 0
    while parts := as_function(t):
        arity, t = arity + 1, parts[1]
    return arity


def kind_of(t: Type) -> Kind:
    head, arguments = spine(t)
    assert isinstance(head, TVar | TCon | TFam | Meta)
    kind = head.kind
    for _ in arguments:
        if not isinstance(kind, Kfun):
            raise ValueError(f"the type {t} is ill-kinded")
        kind = kind.result
    return kind


# Note [Pickling deep types]
# Pickle recurses in C. A deep type is therefore written as a flat table of its applications, innermost
# first, in which a number stands for an earlier row.
_SHALLOW = 50

Row = tuple[Type | int, Type | int]


def _inside_out(t: TAp) -> list[Row]:
    rows: list[Row] = []
    numbers: dict[int, int] = {}

    def visit(t: Type) -> Type | int:
        if type(t) is TAp and id(t) not in numbers:
            rows.append((visit(t.left), visit(t.right)))
            numbers[id(t)] = len(rows) - 1
        return numbers.get(id(t), t)

    visit(t)
    return rows


def _last(rows: list[Row]) -> Type:
    built: list[Type] = []
    for row in rows:
        built.append(TAp(*[built[part] if isinstance(part, int) else part for part in row]))
    return built[-1]


def _same(a: Type, b: Type, met: set[tuple[int, int]]) -> bool:
    """`met` has the pairs of large parts so far, which may be shared. One difference ends it all."""
    while a is not b:
        if type(a) is TSyn:
            a = a.expansion
        elif type(b) is TSyn:
            b = b.expansion
        elif type(a) is TAp and type(b) is TAp:
            if a.size > _SHALLOW:
                if (id(a), id(b)) in met:
                    return True
                met.add((id(a), id(b)))
            if not _same(a.left, b.left, met):
                return False
            a, b = a.right, b.right
        elif type(a) is TFam and type(b) is TFam:
            return a.name == b.name and all([_same(x, y, met) for x, y in zip(a.arguments, b.arguments)])
        else:
            return isinstance(a, TCon | TVar) and type(b) is type(a) and a.name == b.name
    return True


def _hash(t: Type) -> int:
    if type(t) is TAp:
        try:
            return t.digest
        except AttributeError:
            t.digest = hash((_hash(t.left), _hash(t.right)))
            return t.digest
    if type(t) is TSyn:
        return _hash(t.expansion)
    if type(t) is TFam:
        return hash((t.name, *[_hash(argument) for argument in t.arguments]))
    return hash(t.name) if isinstance(t, TCon | TVar) else id(t)
