"""The field labels of record constructions, updates and patterns."""

from __future__ import annotations

from collections.abc import Sequence

from thih.diagnostics import Span
from thih.scope.resolver import Resolver
from thih.scope.symbols import Symbol
from thih.syntax.ast import Name
from thih.syntax.extensions import REPORT_SYNTAX
from thih.types.names import UNKNOWN, base_name, split_name


def resolve_labels(r: Resolver, labels: Sequence[Name], constructor: Symbol | None) -> None:
    """A label names a top-level field, whatever local variables are in scope."""
    seen: dict[str, Span] = {}
    for label in labels:
        written = label.name
        symbol = None
        if constructor and "DisambiguateRecordFields" in r.extensions:
            symbol = _field_of(r, constructor, written)
        symbol = symbol or r.value(written, label.span, "field")
        label.name = UNKNOWN
        # In an update GHC compares spellings, and lets `r {f = 1, M.f = 2}` pass.
        key = symbol.name if constructor or REPORT_SYNTAX in r.extensions else written
        if symbol.sort not in ("field", "broken"):
            r.report.error("not-a-field", label.span, f"`{written}` is not the name of a record field")
        elif key in seen:
            related = [(seen[key], "it is first given here")]
            r.report.error(
                "duplicate-field", label.span, f"the field `{written}` is given twice", related=related
            )
        elif symbol.sort == "field":
            seen[key] = label.span
            label.name = symbol.name


def wildcard_fields(r: Resolver, constructor: Symbol, given: Sequence[Name], span: Span) -> list[Name]:
    """The fields that `..` stands for: those that are in scope somehow, and not `given`."""
    if constructor.sort == "broken":
        r.uncertain = True
    elif not constructor.members:
        name = base_name(constructor.name)
        message = f"`{name} {{..}}` needs a constructor with named fields, but `{name}` has none"
        r.report.error("not-a-record", span, message)
    taken = {label.name for label in given}
    fields = [_field_of(r, constructor, base) for base in constructor.members]
    return [Name(span, field.name) for field in fields if field and field.name not in taken]


def _field_of(r: Resolver, constructor: Symbol, base: str) -> Symbol | None:
    return r.scope.values.member(constructor.parent, base, split_name(constructor.name)[0])
