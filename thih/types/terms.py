"""Types, predicates and schemes (THIH, sections 4, 7.1 and 8).

Only `Meta` is mutable, and none is left in a type that the API hands out. Look at a type through
`resolve`, which passes solved variables and synonyms. `==` and `hash` see through synonyms too, but
take a `Meta` for itself, solved or not: `zonk` first.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import count

from thih.limits import VISIT, guest
from thih.record import value
from thih.static import Any, assert_never, cast, final
from thih.types.kinds import STAR, Kind, result_of


class Printable:
    __slots__ = ()

    @guest
    def __str__(self) -> str:
        from thih.types.printing import show

        return show(self)

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self}>"


class Type(Printable):
    """One of the forms that `Form` lists. See Note [One traversal]."""

    __slots__ = ()

    ground: int = 0
    """The number of constructors if the type holds nothing else, and otherwise 0."""
    size: int = 1
    """The number of its parts when written out, where a `Meta` is one even if it is solved."""

    # These are too frequent to be guests, so they visit only when a type proves too deep for the host.
    def __eq__(self, other: object) -> bool:
        try:
            return isinstance(other, Type) and _same(self, other, set())
        except RecursionError:
            with VISIT:
                return _same(self, cast(Type, other), set())

    def __hash__(self) -> int:
        try:
            return _hash(self)
        except RecursionError:
            with VISIT:
                return _hash(self)


@final
class TVar(Type):
    """A named variable: one that a `forall` binds, or a skolem, which may not escape below its `level`.

    A visible type application passes over a variable that `is_inferred`.
    """

    __slots__ = ("is_inferred", "kind", "level", "name")
    __match_args__ = ("name", "kind")

    def __init__(self, name: str, kind: Kind = STAR, level: int = 0, is_inferred: bool = False) -> None:
        self.name = name
        self.kind = kind
        self.level = level
        self.is_inferred = is_inferred

    def __hash__(self) -> int:
        return hash(self.name)

    def __reduce__(self) -> tuple[Any, ...]:
        return TVar, (self.name, self.kind, 0, True) if self.is_inferred else (self.name, self.kind)


@final
class TCon(Type):
    """A type constructor. A number as a type is one too, named by its digits."""

    __slots__ = ("kind", "name")
    __match_args__ = ("name", "kind")
    ground = 1

    def __init__(self, name: str, kind: Kind = STAR) -> None:
        self.name = name
        self.kind = kind

    def __hash__(self) -> int:
        return hash(self.name)

    def __reduce__(self) -> tuple[Any, ...]:
        return TCon, (self.name, self.kind)


@final
class TAp(Type):
    __slots__ = ("digest", "ground", "left", "right", "size")
    __match_args__ = ("left", "right")

    def __init__(self, left: Type, right: Type) -> None:
        self.left = left
        self.right = right
        self.ground = left.ground and right.ground and left.ground + right.ground
        self.size = left.size + right.size
        self.digest = 0

    def __reduce__(self) -> tuple[Any, ...]:
        if self.size < _SHALLOW:
            return TAp, (self.left, self.right)
        from thih.types.pickling import from_rows, to_rows

        return from_rows, (to_rows(self),)


@final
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


@final
class TFam(Type):
    """A saturated type family. It is not injective, so unification leaves it to the solver."""

    __slots__ = ("arguments", "kind", "name", "size")
    __match_args__ = ("name", "arguments", "kind")

    def __init__(self, name: str, arguments: tuple[Type, ...], kind: Kind = STAR) -> None:
        self.name = name
        self.arguments = arguments
        self.kind = kind
        self.size = 1 + sum([a.size for a in arguments])

    def __reduce__(self) -> tuple[Any, ...]:
        return TFam, (self.name, self.arguments, self.kind)


@final
class TForall(Type):
    """`forall variables. context => body` inside a type. The outermost one of a signature is a `Scheme`."""

    __slots__ = ("body", "context", "size", "variables")
    __match_args__ = ("variables", "context", "body")

    def __init__(self, variables: tuple[TVar, ...], context: tuple[Pred, ...], body: Type) -> None:
        self.variables = variables
        self.context = context
        self.body = body
        self.size = 1 + body.size + sum([t.size for p in context for t in p.types])

    @property
    def scheme(self) -> Scheme:
        return Scheme(self.variables, self.context, self.body)

    def __reduce__(self) -> tuple[Any, ...]:
        return TForall, (self.variables, self.context, self.body)


@final
class Meta(Type):
    """A metavariable, which stands for a monotype and is solved once `ref` is set.

    `level` is the depth of the outermost binding that mentions it, so generalizing needs no search of
    the environment. `hint` is the name of the variable that it instantiates. Of two that are made equal,
    the one of lower `rank` points at the other, which keeps chains of them short. One that `is_hole`
    only receives an inferred type, and so may stand for a type with a `forall` in it.
    """

    __slots__ = ("hint", "is_hole", "kind", "level", "rank", "ref")
    __hash__ = object.__hash__

    def __init__(self, level: int, kind: Kind = STAR, hint: str = "", is_hole: bool = False) -> None:
        self.ref: Type | None = None
        self.level = level
        self.kind = kind
        self.hint = hint
        self.is_hole = is_hole
        self.rank = 0


Form = TVar | TCon | TAp | TSyn | TFam | TForall | Meta

EQUALITY = "~"
APPLIED = "%"
"""Names the predicate whose one type is a constraint with no class at its head yet, as `c a` or `F a`."""


@value
class Pred(Printable):
    """`name types`, or with `holds` false, `name types fails`. `a ~ b` is one, named `EQUALITY`."""

    name: str
    types: tuple[Type, ...]
    holds: bool = True

    def inverse(self) -> Pred:
        return Pred(self.name, self.types, not self.holds)

    def mapped(self, change: Callable[[Type], Type]) -> Pred:
        if self.name == APPLIED:
            return constraint(change(self.types[0]))
        return Pred(self.name, tuple([change(t) for t in self.types]), self.holds)


@value
class Scheme(Printable):
    """`forall variables. context => type`. Core passes types and dictionaries in this order."""

    variables: tuple[TVar, ...]
    context: tuple[Pred, ...]
    type: Type


# Note [One traversal]
# `parts` and `mapped` are the only places that list the forms of a type, and mypy rejects both if one is
# missing. Every other walk treats the forms that it has a use for, and leaves the rest to these two. The
# few walks that inference spends its time in take `TAp` apart themselves.
def parts(t: Type) -> Sequence[Type]:
    """The types directly inside this one, from left to right. A synonym has only its expansion."""
    match form := cast(Form, t):
        case TAp():
            return form.left, form.right
        case Meta():
            return () if form.ref is None else (form.ref,)
        case TVar() | TCon():
            return ()
        case TSyn():
            return (form.expansion,)
        case TFam():
            return form.arguments
        case TForall():
            return *[u for p in form.context for u in p.types], form.body
        case _:
            assert_never(form)


def mapped(t: Type, change: Callable[[Type], Type]) -> Type:
    """The type with each of its direct parts changed. A solved `Meta` gives way to its solution."""
    match form := cast(Form, t):
        case TAp():
            left, right = change(form.left), change(form.right)
            return t if left is form.left and right is form.right else TAp(left, right)
        case Meta():
            return t if form.ref is None else change(form.ref)
        case TVar() | TCon():
            return t
        case TSyn():
            return TSyn(form.name, tuple([change(u) for u in form.arguments]), change(form.expansion))
        case TFam():
            return TFam(form.name, tuple([change(u) for u in form.arguments]), form.kind)
        case TForall():
            return TForall(form.variables, tuple([p.mapped(change) for p in form.context]), change(form.body))
        case _:
            assert_never(form)


def subterms(types: Sequence[Type]) -> Iterator[Type]:
    """The types and all that is inside them, resolved, in prefix order."""
    stack = list(reversed(types))
    while stack:
        yield (t := resolve(stack.pop()))
        stack += reversed(parts(t))


def is_monotype(t: Type) -> bool:
    """Whether there is no `forall` anywhere in it."""
    seen, stack = set(), [t]
    while stack:
        if type(t := stack.pop()) is TForall:
            return False
        if not t.ground and id(t) not in seen:
            seen.add(id(t))
            stack += parts(t)
    return True


def constraint(t: Type) -> Pred:
    """The predicate that a type of kind `Constraint` stands for. A tuple of them is a class of its own."""
    head, arguments = spine(t)
    return Pred(head.name, tuple(arguments)) if type(head) is TCon else Pred(APPLIED, (t,))


def applied(head: Type, arguments: Iterable[Type]) -> Type:
    for argument in arguments:
        head = TAp(head, argument)
    return head


def to_scheme(t: Type) -> Scheme:
    return Scheme((), (), t)


def to_type(scheme: Scheme) -> Type:
    """A scheme as a part of another type."""
    is_plain = not scheme.variables and not scheme.context
    return scheme.type if is_plain else TForall(scheme.variables, scheme.context, scheme.type)


def resolve(t: Type) -> Type:
    """The same type, with neither a solved variable nor a synonym outermost."""
    while type(t) is Meta:
        if t.ref is None:
            return t
        t = t.ref
    return resolve(t.expansion) if type(t) is TSyn else t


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
    return (t.name for t in subterms(types) if type(t) is TCon)


def kind_of(t: Type) -> Kind:
    head, arguments = spine(t)
    if not isinstance(head, (TVar, TCon, TFam, Meta)):
        return STAR
    kind = head.kind
    for _ in arguments:
        if (result := result_of(kind)) is None:
            raise ValueError(f"the type {t} is ill-kinded")
        kind = result
    return kind


_SHALLOW = 50
"""A type of fewer parts is safe to walk in C, and not worth searching for shared parts."""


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
        elif type(a) is TForall and type(b) is TForall:
            opened = opened_together(a, b)
            return opened is not None and all([_same(x, y, set()) for x, y in opened])
        else:
            return isinstance(a, TCon | TVar) and type(b) is type(a) and a.name == b.name
    return True


_INNERMOST = 1 << 30
_serials = count()


def opened_together(a: TForall, b: TForall) -> list[tuple[Type, Type]] | None:
    """The pairs of parts that must be equal for two `forall`s to be, over skolems that can escape nowhere."""
    shapes = [(len(t.variables), [(p.name, p.holds) for p in t.context]) for t in (a, b)]
    if shapes[0] != shapes[1]:
        return None
    skolems = [TVar(f"{v.name.partition('#')[0]}#-{next(_serials)}", v.kind, _INNERMOST) for v in a.variables]

    def renamed(t: Type, names: dict[str, TVar]) -> Type:
        if type(t) is TForall:
            names = names | {v.name: v for v in t.variables}
        if t.ground or type(t) is Meta:
            return t
        return names.get(t.name, t) if type(t) is TVar else mapped(t, lambda u: renamed(u, names))

    ours, theirs = [{v.name: skolem for v, skolem in zip(t.variables, skolems)} for t in (a, b)]
    return [(renamed(x, ours), renamed(y, theirs)) for x, y in zip(parts(a), parts(b))]


def _hash(t: Type) -> int:
    if type(t) is TAp:
        t.digest = t.digest or hash((_hash(t.left), _hash(t.right)))
        return t.digest
    if type(t) is TCon or type(t) is TVar:
        return hash(t.name)
    if type(t) is TSyn:
        return _hash(t.expansion)
    if type(t) is TFam:
        return hash((t.name, *[_hash(argument) for argument in t.arguments]))
    return len(t.variables) if type(t) is TForall else id(t)
