"""Kinds while they are being inferred (Report, section 4.6)."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from thih.types.kinds import STAR, KAp, KCon, Kfun, Kind, KVar
from thih.types.subst import too_large


class KindVariable(Kind):
    """A kind that is not known yet. It is solved once `ref` is set.

    One that the user wrote has a `name`. It promises polymorphism, so only another variable can solve it.
    """

    __slots__ = ("name", "ref")

    def __init__(self, name: str = "") -> None:
        self.name = name
        self.ref: Kind | None = None


def prune(kind: Kind) -> Kind:
    while type(kind) is KindVariable and kind.ref is not None:
        kind = kind.ref
    return kind


def unify_kinds(a: Kind, b: Kind) -> bool:
    if a is b or (a := prune(a)) is (b := prune(b)):
        return True
    if type(b) is KindVariable and not (b.name and type(a) is KindVariable):
        a, b = b, a
    if type(a) is KindVariable:
        if (b is not STAR and a in unknowns(b)) or (a.name and not isinstance(b, KindVariable | KVar)):
            return False
        a.ref = b
        return True
    if type(a) is Kfun and type(b) is Kfun:
        return unify_kinds(a.argument, b.argument) and unify_kinds(a.result, b.result)
    if type(a) is KAp and type(b) is KAp:
        return unify_kinds(a.left, b.left) and unify_kinds(a.right, b.right)
    return isinstance(a, KCon | KVar) and a == b


def leaves(kind: Kind) -> list[Kind]:
    """The constants and variables, from left to right. Shared parts count once, as a kind can double."""
    found, stack, seen = [], [kind], set()
    while stack:
        if not isinstance(kind := prune(stack.pop()), Kfun | KAp):
            found.append(kind)
        elif id(kind) not in seen:
            seen.add(id(kind))
            stack += [kind.result, kind.argument] if isinstance(kind, Kfun) else [kind.right, kind.left]
    return found


def unknowns(kind: Kind) -> list[KindVariable]:
    return [leaf for leaf in leaves(kind) if type(leaf) is KindVariable]


def check_size(kind: Kind, limit: int) -> None:
    stack = [kind]
    for _ in range(limit):
        if not stack:
            return
        if type(kind := prune(stack.pop())) is Kfun:
            stack += [kind.argument, kind.result]
        elif type(kind) is KAp:
            stack += [kind.left, kind.right]
    raise too_large(limit)


def _mapped(kind: Kind, change: Callable[[Kind], Kind]) -> Kind:
    """The kind with each leaf changed. A solved variable counts as a leaf."""
    if type(kind) is Kfun:
        argument = STAR if kind.argument is STAR else _mapped(kind.argument, change)
        result = STAR if kind.result is STAR else _mapped(kind.result, change)
        return kind if argument is kind.argument and result is kind.result else Kfun(argument, result)
    if type(kind) is KAp:
        return KAp(_mapped(kind.left, change), _mapped(kind.right, change))
    return change(kind)


def instantiated(kind: Kind, s: dict[str, Kind]) -> Kind:
    """A polymorphic kind at unknowns, which are noted in `s`. One that is still being inferred stays."""

    def change(leaf: Kind) -> Kind:
        return s.setdefault(leaf.name, KindVariable()) if type(leaf) is KVar else leaf

    return kind if kind is STAR else _mapped(kind, change)


def defaulted(kind: Kind, serials: Iterator[int] | None = None) -> Kind:
    """The kind without unknowns. What nothing has constrained is `*`, or given `serials`, a new variable."""

    def change(leaf: Kind) -> Kind:
        if type(leaf) is not KindVariable:
            return leaf
        if leaf.ref is not None:
            leaf.ref = _mapped(leaf.ref, change)
        else:
            leaf.ref = KVar(leaf.name) if leaf.name else KVar(f"k#{next(serials)}") if serials else STAR
        return leaf.ref

    return kind if kind is STAR else _mapped(kind, change)


def show_kind(kind: Kind) -> str:
    """The kind as far as it is known, with `*` for the rest."""

    def change(leaf: Kind) -> Kind:
        if type(leaf) is not KindVariable:
            return leaf
        return _mapped(leaf.ref, change) if leaf.ref else KVar(leaf.name) if leaf.name else STAR

    return str(_mapped(kind, change))


def unfold(kind: Kind) -> tuple[list[Kind], Kind]:
    """The kinds of all the arguments, and of the result."""
    arguments = []
    while type(kind := prune(kind)) is Kfun:
        arguments.append(kind.argument)
        kind = kind.result
    return arguments, kind


def arrows(arguments: list[Kind], result: Kind) -> Kind:
    for argument in reversed(arguments):
        result = Kfun(argument, result)
    return result
