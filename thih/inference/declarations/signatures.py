"""Types that are written in signatures, annotations and queries."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import count

from thih.inference.declarations.ambiguity import check_unambiguous
from thih.inference.declarations.forms import read_context
from thih.inference.declarations.kind_errors import wildcard
from thih.inference.declarations.kinds import instantiated
from thih.inference.declarations.mistakes import warn_if_mistaken
from thih.inference.declarations.reader import TypeReader
from thih.inference.declarations.refusal import Attempt
from thih.static import TYPE_CHECKING
from thih.syntax.ast import Predicate, Qualified, TypeExpr, TypeVar
from thih.syntax.walk import walk
from thih.types.kinds import Kind
from thih.types.subst import apply
from thih.types.terms import Pred, Scheme, Type

if TYPE_CHECKING:
    from thih.inference.inferencer import Inferencer


def read_scheme(ti: Inferencer, written: Qualified) -> Scheme | None:
    """The scheme, which binds the variables that are not in `ti.scoped`; None after an error."""
    errors = ti.report.errors
    with Attempt(ti, written.span):
        reader = TypeReader(ti, ti.scoped)
        scheme = read_qualified(reader, written)
        reader.finish()
        if written.binders is None and "NamedWildCards" in ti.extensions:
            _refuse_named_wildcards(reader, written)
        if reader.implied:
            from thih.inference.declarations.functional import improved

            scheme = improved(ti, scheme, len(reader.implied))
        check_unambiguous(ti, scheme, written.span)
        warn_if_mistaken(ti, scheme.context, written.span)
        if ti.report.errors == errors:
            return scheme
    return None


def _refuse_named_wildcards(reader: TypeReader, written: Qualified) -> None:
    for node in walk(written):
        if type(node) is TypeVar and node.name[0] == "_" and reader.scope.get(node.name) in reader.bound:
            wildcard(reader.ti, node)


def read_qualified(reader: TypeReader, written: Qualified) -> Scheme:
    """The scheme over all that the reader binds. Its kinds are open until the reader finishes."""
    reader.quantifying(written.binders)
    context = read_context(reader, written.context)
    # Nothing can come between two `forall`s or contexts in a row, so they count as one.
    while type(inner := written.type) is Qualified:
        reader.bind(inner.binders or ())
        context += read_context(reader, inner.context)
        written = inner
    t = reader.type(written.type)
    if reader.as_kinds:
        reader.check_kind_variables(written.span)
    return Scheme(tuple(reader.bound), (*context, *(reader.implied or ())), t)


def read_annotation(ti: Inferencer, written: TypeExpr) -> Type | None:
    """The type in a pattern. A new variable names whichever type it meets, and enters `ti.scoped`."""
    with Attempt(ti, written.span):
        reader = TypeReader(ti, ti.scoped)
        reader.is_open, reader.serials = True, count(1)  # the kind, too, is whichever the variable meets
        reader.has_wildcards = "PartialTypeSignatures" in ti.extensions
        t = reader.type(written)
        named: dict[str, Type] = {v.name: ti.fresh(v.kind) for v in reader.finish()}
        ti.scoped = ti.scoped | {name: t for name, t in named.items() if not name.startswith("_#")}
        return apply(named, t)
    return None


def read_type_argument(ti: Inferencer, written: TypeExpr, kind: Kind) -> Type | None:
    """The type after an `@`, for a variable of this kind. Each wildcard is a new metavariable."""
    with Attempt(ti, written.span):
        reader = TypeReader(ti, ti.scoped)
        reader.has_wildcards, reader.serials = True, count(1)
        t = reader.monotype(written, instantiated(kind, {}))
        return apply({v.name: ti.fresh(v.kind) for v in reader.finish()}, t)
    return None


def read_predicates(ti: Inferencer, written: Sequence[Predicate]) -> list[Pred] | None:
    """Predicates of any form that share their variables, then those that functional notation implies."""
    if not written:
        return []
    with Attempt(ti, written[0].span):
        reader = TypeReader(ti, ti.scoped).quantifying(None)
        context = reader.context(written)
        reader.finish()
        return context + (reader.implied or [])
    return None
