"""Kind errors in a learner's words, which are nearly always about the number of arguments."""

from __future__ import annotations

from typing import TYPE_CHECKING, NoReturn

from thih.english import spelt_out
from thih.inference.declarations.kinds import KindVariable, prune, show_kind, unfold
from thih.inference.declarations.reader import flatten
from thih.inference.declarations.refusal import refuse
from thih.syntax.ast import TypeCon, TypeExpr, TypeVar
from thih.types.kinds import NAT, Kind
from thih.types.names import prefix_form

if TYPE_CHECKING:
    from thih.inference.inferencer import Inferencer


def too_many_arguments(ti: Inferencer, whole: TypeExpr, head: TypeExpr, takes: int, given: int) -> NoReturn:
    if isinstance(head, TypeVar):
        message = f"`{head.name}` has {spelt_out(given, 'argument')} here, but {_elsewhere(takes)}"
    else:
        message = f"`{_name(ti, head)}` takes {spelt_out(takes, 'argument')}, but is given {given}"
    hints = ["an arrow `->` may be missing, or the brackets around an argument"]
    if any([isinstance(argument, TypeCon) and argument.name == "*" for argument in flatten(whole)[1]]):
        hints = ["the type of pairs is written `(a, b)`, not `a * b`"]
    refuse(ti, "kind", whole.span, message, *hints)


def wrong_kind(
    ti: Inferencer, whole: TypeExpr, head: TypeExpr, given: int, kind: Kind, expected: Kind
) -> NoReturn:
    """`whole`, which is `head` with `given` arguments, has a `kind` that is not the `expected` one."""
    text, name = ti.report.source.quote(whole.span), _name(ti, head)
    (has, result), (wants, wanted_result) = unfold(kind), unfold(expected)
    missing = len(has) - len(wants)
    label = f"this has kind {show_kind(kind)}, where kind {show_kind(expected)} is expected"
    hints = []
    if KindVariable in (type(prune(kind)), type(prune(expected))):
        message, label = f"`{text}` would need an infinite kind: it is, in effect, applied to itself", ""
    elif NAT in (result, wanted_result) and result is not wanted_result:
        message = f"`{text}` is {'a number, not a type' if result is NAT else 'not a number'}"
    elif missing and isinstance(head, TypeVar):
        message = f"`{name}` has {spelt_out(given, 'argument')} here, but {_elsewhere(given + missing)}"
    elif missing > 0:
        message = f"`{text}` needs {spelt_out(missing, 'more argument')}"
        completed = " ".join([text, *"abcdefgh"[:missing]])
        hints = [f"write, say, `{completed}`; as an argument of another type or a class, it needs brackets"]
    elif missing < 0 and given >= -missing:
        message = f"`{text}` has {spelt_out(-missing, 'argument')} too many"
        hints = [f"a type constructor is expected here, such as `{name}` without its last argument"]
    elif missing < 0:
        arguments = spelt_out(len(wants), "argument")
        message = f"a type constructor of {arguments} is expected here, but `{text}` is none"
    else:
        message = f"`{text}` has the wrong kind"
    refuse(ti, "kind", whole.span, message, *hints, label=label)


def wrong_class_arity(ti: Inferencer, whole: TypeExpr, name: str, takes: int, given: int) -> NoReturn:
    message = (
        f"the class `{prefix_form(name)}` takes {spelt_out(takes, 'type')}, but is given {given or 'none'}"
    )
    hints = ["a type with arguments needs brackets, as in `Eq (Maybe a)`"] if given > takes else []
    refuse(ti, "kind", whole.span, message, *hints)


def _elsewhere(arguments: int) -> str:
    return (
        f"{spelt_out(arguments, 'argument')} elsewhere" if arguments else "elsewhere it is a type by itself"
    )


def _name(ti: Inferencer, head: TypeExpr) -> str:
    return prefix_form(head.name) if isinstance(head, TypeCon) else ti.report.source.quote(head.span)
