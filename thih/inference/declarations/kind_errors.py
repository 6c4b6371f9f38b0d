"""Kind errors in a learner's words, which are nearly always about the number of arguments."""

from __future__ import annotations

from collections.abc import Sequence

from thih.english import spelt_out
from thih.inference.declarations.kinds import KindVariable, prune, show_kind, unfold
from thih.inference.declarations.refusal import refuse
from thih.static import TYPE_CHECKING, NoReturn
from thih.syntax.ast import Qualified, TypeCon, TypeExpr, TypeVar
from thih.syntax.walk import flatten, walk
from thih.types.entities import Class, Family, Synonym
from thih.types.kinds import CONSTRAINT, NAT, STAR, Kind, KVar
from thih.types.names import prefix_form
from thih.types.standard import as_function
from thih.types.terms import TForall, Type, is_monotype, resolve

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
    general = [
        k for k in map(prune, (kind, expected)) if type(k) is KVar or (type(k) is KindVariable and k.name)
    ]
    if general:
        message = f"`{text}` has the wrong kind"
        hints = [
            f"the kind variable `{show_kind(general[0])}` stands for any kind, not for one in particular"
        ]
    elif KindVariable in (type(prune(kind)), type(prune(expected))):
        message, label = f"`{text}` would need an infinite kind: it is, in effect, applied to itself", ""
    elif NAT in (result, wanted_result) and result is not wanted_result:
        message = f"`{text}` is {'a number, not a type' if result is NAT else 'not a number'}"
    elif result is CONSTRAINT and wanted_result is STAR:
        message, hints = f"`{text}` is a constraint, but a type is expected here", ["it belongs before `=>`"]
    elif result is STAR and wanted_result is CONSTRAINT:
        message = f"`{text}` is a type, but a constraint is expected here"
        hints = ["a constraint names a class and then a type, as in `Eq a`"]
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


def not_a_class(ti: Inferencer, head: TypeExpr) -> NoReturn:
    if type(head) is Qualified:
        message = "a constraint cannot have a `forall` or a context of its own"
        refuse(ti, "context-form", head.span, message, "that takes the extension QuantifiedConstraints")
    what = "a type variable" if type(head) is TypeVar else "a type"
    message = f"`{ti.report.source.quote(head.span)}` is {what}, but a class is expected here"
    refuse(ti, "not-a-class", head.span, message, "a constraint names a class and then a type, as in `Eq a`")


def class_as_type(ti: Inferencer, whole: TypeExpr, cls: Class) -> NoReturn:
    name = prefix_form(cls.name)
    hint = f"a class constrains a type variable, before `=>`: `{name} a => a -> ...`"
    message = f"`{name}` is a class, but a type is expected here"
    refuse(ti, "class-as-type", whole.span, message, *[hint] * (len(cls.parameters) == 1))


def unsaturated(ti: Inferencer, whole: TypeExpr, entity: Synonym | Family, given: int) -> NoReturn:
    arity = len(entity.parameters)
    sort = (
        "type synonym"
        if isinstance(entity, Synonym)
        else "associated type"
        if entity.owner
        else "type family"
    )
    message = f"the {sort} `{prefix_form(entity.name)}` needs {spelt_out(arity - given, 'more argument')}"
    hint = f"unlike a `data` or `newtype`, it must always be given all {arity} of its arguments"
    refuse(ti, "partial-synonym", whole.span, message, *[hint] * (arity > 1))


def impredicative(ti: Inferencer, written: TypeExpr) -> NoReturn:
    message = f"`{ti.report.source.quote(written.span)}` is polymorphic, so it cannot stand here"
    hints = [
        "a `forall` or a context may stand beside an arrow or in a field, but not as the argument of a type",
        "wrap it in a type of its own, as in `newtype Identity = Identity (forall a. a -> a)`",
    ]
    refuse(ti, "impredicative", written.span, message, *hints)


def check_polymorphic_arguments(
    ti: Inferencer, whole: TypeExpr, arguments: Sequence[TypeExpr], expansion: Type
) -> None:
    """A synonym may be given another that has a `forall`, if that ends up where one could be written."""
    for argument in arguments:
        if any([type(node) is Qualified for node in walk(argument)]):
            impredicative(ti, argument)
    stack = [expansion]
    while stack:
        if type(t := resolve(stack.pop())) is TForall:
            stack.append(t.body)
        elif sides := as_function(t):
            stack += sides
        elif not is_monotype(t):
            impredicative(ti, whole)


def wildcard(ti: Inferencer, written: TypeExpr) -> NoReturn:
    hint = "write a type variable, such as `a`, or leave the signature out to see the type that is inferred"
    message = f"the wildcard `{ti.report.source.quote(written.span)}` cannot stand in this type"
    refuse(ti, "wildcard", written.span, message, hint)


def _elsewhere(arguments: int) -> str:
    return (
        f"{spelt_out(arguments, 'argument')} elsewhere" if arguments else "elsewhere it is a type by itself"
    )


def _name(ti: Inferencer, head: TypeExpr) -> str:
    return prefix_form(head.name) if isinstance(head, TypeCon) else ti.report.source.quote(head.span)
