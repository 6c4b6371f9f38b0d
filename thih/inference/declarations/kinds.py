"""Kinds while they are being inferred (Report, section 4.6)."""

from __future__ import annotations

from typing import TYPE_CHECKING

from thih.inference.declarations.refusal import Refused
from thih.syntax.ast import TypeApp, TypeCon, TypeExpr, TypeVar
from thih.types.kinds import CONSTRAINT, NAT, STAR, Kfun, Kind
from thih.types.names import UNKNOWN, base_name
from thih.types.subst import too_large

if TYPE_CHECKING:
    from thih.inference.inferencer import Inferencer

_CONSTANTS = {"*": STAR, "★": STAR, "Type": STAR, "nat": NAT, "Constraint": CONSTRAINT}

# Note [Kind polymorphism]
# In GHC's libraries the kinds of these parameters have variables, where ours have `*`. So another kind
# there, as in `Proxy Maybe`, is unsupported rather than wrong.
POLYKINDED = {
    "Control.Category.Category": (0,),
    "Control.Monad.Trans.Cont.ContT": (0, 1),
    "Control.Monad.Trans.Identity.IdentityT": (0, 1),
    "Data.Functor.Compose.Compose": (0, 1, 2),
    "Data.Functor.Const.Const": (1,),
    "Data.Monoid.Alt": (0, 1),
    "Data.Monoid.Ap": (0, 1),
    "Data.Proxy.Proxy": (0,),
}
NO_POLYKINDS = "this needs a library type at another kind than its usual one, which is not supported"


class KindVariable(Kind):
    """A kind that is not known yet. It is solved once `ref` is set."""

    __slots__ = ("ref",)

    def __init__(self) -> None:
        self.ref: Kind | None = None

    def __str__(self) -> str:
        return "k"


def prune(kind: Kind) -> Kind:
    while type(kind) is KindVariable and kind.ref is not None:
        kind = kind.ref
    return kind


def unify_kinds(a: Kind, b: Kind) -> bool:
    a, b = prune(a), prune(b)
    if a is b:
        return True
    if type(b) is KindVariable:
        a, b = b, a
    if type(a) is KindVariable:
        if a in unknowns(b):
            return False
        a.ref = b
        return True
    if type(a) is Kfun and type(b) is Kfun:
        return unify_kinds(a.argument, b.argument) and unify_kinds(a.result, b.result)
    return False


def unknowns(kind: Kind) -> list[KindVariable]:
    """The unsolved variables. Shared parts are visited once, as a kind can double at each step."""
    found, stack, seen = [], [kind], set()
    while stack:
        kind = prune(stack.pop())
        if type(kind) is KindVariable:
            found.append(kind)
        elif type(kind) is Kfun and id(kind) not in seen:
            seen.add(id(kind))
            stack += [kind.argument, kind.result]
    return found


def check_size(kind: Kind, limit: int) -> None:
    stack = [kind]
    for _ in range(limit):
        if not stack:
            return
        if type(kind := prune(stack.pop())) is Kfun:
            stack += [kind.argument, kind.result]
    raise too_large(limit)


def defaulted(kind: Kind) -> Kind:
    """The kind without variables: what nothing has constrained is `*`."""
    if type(kind) is KindVariable:
        kind.ref = STAR if kind.ref is None else defaulted(kind.ref)
        return kind.ref
    if type(kind) is Kfun:
        argument, result = defaulted(kind.argument), defaulted(kind.result)
        return kind if argument is kind.argument and result is kind.result else Kfun(argument, result)
    return kind


def show_kind(kind: Kind) -> str:
    """The kind as far as it is known, with `*` for the rest."""
    arguments, result = unfold(kind)
    texts = [f"({show_kind(k)})" if type(prune(k)) is Kfun else show_kind(k) for k in arguments]
    return " -> ".join([*texts, "*" if type(result) is KindVariable else str(result)])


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


def read_kind(ti: Inferencer, written: TypeExpr) -> Kind:
    match written:
        case TypeApp(head=TypeCon(name="->"), arguments=[argument, result]):
            return Kfun(read_kind(ti, argument), read_kind(ti, result))
        case TypeCon(name=name):
            if name == UNKNOWN:
                raise Refused
            if base_name(name) in _CONSTANTS and name not in ti.env.own.types:
                return _CONSTANTS[base_name(name)]
        case TypeVar(name="nat") if "InstanceChains" in ti.extensions:
            return NAT
    text = ti.report.source.quote(written.span)
    hints = ["kinds are built from `*` and `->`"]
    ti.report.error("kind", written.span, f"`{text}` is not a kind", hints=hints)
    raise Refused
