"""Which contexts and instance heads a dialect and its extensions allow (Report, sections 4.1.3 and 4.3).

A wrong form still has a clear meaning, so it is reported and then used as written.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from thih.inference.declarations.reader import TypeReader, flatten
from thih.inference.declarations.refusal import pragma_hint
from thih.static import TYPE_CHECKING
from thih.syntax.ast import Predicate, TypeExpr
from thih.types.terms import APPLIED, EQUALITY, Pred, TAp, TCon, TFam, TSyn, TVar, Type, parts, resolve, spine

if TYPE_CHECKING:
    from thih.inference.inferencer import Inferencer


def read_context(reader: TypeReader, written: Sequence[Predicate], place: str = "signature") -> list[Pred]:
    """`place` is `class` or `instance` for the contexts that the Report keeps to plain variables."""
    ti = reader.ti
    pairs = [(predicate, pred) for predicate in written for pred in reader.constraints(predicate)]
    context = [pred for _, pred in pairs]
    if "FlexibleContexts" in ti.extensions or (
        place == "instance" and "UndecidableInstances" in ti.extensions
    ):
        return context
    is_simple = place != "signature" and ti.dialect == "haskell98"
    for predicate, pred in pairs:
        heads = [resolve(t) if is_simple else spine(t)[0] for t in pred.types]
        if pred.name not in (EQUALITY, APPLIED) and any(
            [isinstance(head, TCon | TAp | TFam) for head in heads]
        ):
            allowed = "a type variable" if is_simple else "a type variable, or one applied to types"
            message = f"`{pred}` is not allowed in this context: a class may only constrain {allowed}"
            ti.report.error("context-form", predicate.span, message, hints=hints_for(ti, "FlexibleContexts"))
    return context


def check_head(ti: Inferencer, written: Predicate, head: Pred) -> None:
    """Without FlexibleInstances, each type is a constructor applied to distinct variables."""
    if "FlexibleInstances" in ti.extensions:
        return
    for argument, t in zip(flatten(written.type)[1], head.types):
        constructor, arguments = spine(t)
        names = [v.name for v in map(resolve, arguments) if type(v) is TVar]
        if _is_synonym(t) and "TypeSynonymInstances" not in ti.extensions:
            _refuse_head(ti, argument, "it is a type synonym", "TypeSynonymInstances")
        elif type(constructor) is not TCon:
            _refuse_head(ti, argument, "it does not start with a type constructor")
        elif len(names) < len(arguments):
            _refuse_head(ti, argument, "its arguments are not all type variables")
        elif len(set(names)) < len(names):
            _refuse_head(ti, argument, "it repeats a type variable")


def hints_for(ti: Inferencer, extension: str) -> list[str]:
    """A course on Haskell 98 is not helped by advice to leave it."""
    return [] if ti.dialect == "haskell98" else [pragma_hint(extension)]


def families_in(types: Iterable[Type]) -> list[TFam]:
    """The outermost applications of type families."""
    found, stack = [], list(types)
    while stack:
        t = resolve(stack.pop())
        if type(t) is TFam:
            found.append(t)
        elif not t.ground:
            stack += reversed(parts(t))
    return found


def _is_synonym(t: Type) -> bool:
    while type(t) is TAp:
        t = t.left
    return type(t) is TSyn


def _refuse_head(
    ti: Inferencer, written: TypeExpr, reason: str, extension: str = "FlexibleInstances"
) -> None:
    message = f"there can be no instance for `{ti.report.source.quote(written.span)}`: {reason}"
    rule = "an instance is for a `data` or `newtype` applied to distinct variables, such as `Either a b`"
    ti.report.error("instance-form", written.span, message, hints=[rule, *hints_for(ti, extension)])
