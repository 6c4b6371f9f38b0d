"""Constructors, and building, updating and selecting by label (the Report, section 3.15)."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from thih.core.dictionaries import empty_dictionary, qualified
from thih.core.elaborate.patterns import WILDCARD
from thih.core.language import Binding, Con, Expr, Fail, Lam, Match, PCon, Var, apply_to, clause, let
from thih.core.spelling import builder_name, shown, word
from thih.diagnostics import Span
from thih.inference import typed
from thih.types.entities import Constructor
from thih.types.standard import arbitrary, as_function
from thih.types.subst import apply, apply_pred, pairing
from thih.types.terms import Type

if TYPE_CHECKING:
    from thih.core.elaborate.elaborator import Elaborator


def constructor(el: Elaborator, expr: typed.Con) -> Expr:
    """A datatype context is only demanded, so its dictionaries are not passed."""
    c = el.env.constructors[expr.name]
    types = _types_of(el, c, expr)
    if c.synonym:
        return apply_to(Var(builder_name(c.name), types), [el.dictionary(proof) for proof in expr.evidence])
    stored = [el.dictionary(proof) for proof in expr.evidence[len(c.demanded) :]]
    # A GADT's constructor also stores what its result says of each parameter, which holds by construction.
    s = pairing([*c.parameters, *c.existentials], types)
    refinements = [empty_dictionary(el.classes, apply_pred(s, p)) for p in c.refinements]
    return apply_to(Con(expr.name, types), [*refinements, *stored])


def _types_of(el: Elaborator, c: Constructor, use: typed.Con) -> list[Type]:
    """The types for the constructor's parameters and existentials, whatever order its signature has."""
    if not c.signature:
        return el.types(use.types)
    s = pairing(c.signature.variables, el.types(use.types))
    refined = {p.types[0]: apply(s, p.types[1]) for p in c.refinements}
    return [refined.get(v) or s.get(v.name) or arbitrary(v.kind) for v in (*c.parameters, *c.existentials)]


def construction(el: Elaborator, expr: typed.Construct) -> Expr:
    c = el.env.constructors[expr.constructor.name]
    s = pairing([*c.parameters, *c.existentials], _types_of(el, c, expr.constructor))
    given = {label: el.expr(value) for label, value in zip(expr.labels, expr.values)}
    fields = []
    for label, t in zip(c.labels or [c.name] * len(c.fields), c.fields):
        message = f"Missing field in record construction {shown(label)}"
        fields.append(given.get(label) or Fail(el.failure(expr.source.span, message), apply(s, t)))
    return apply_to(constructor(el, expr.constructor), fields)


def update(el: Elaborator, expr: typed.Update) -> Expr:
    constructors, before, after = expr.constructors, el.types(expr.before), el.types(expr.after)
    record = el.expr(expr.record)
    values = {label: el.expr(value) for label, value in zip(expr.labels, expr.values)}
    bindings = []
    if len(constructors) > 1:  # each clause uses the new values
        for label, value in zip(expr.labels, expr.values):
            bindings.append(Binding(el.fresh(word(label)), (), el.type(value.type), values[label]))
            values[label] = Var(bindings[-1].name)
    clauses = []
    for c in constructors:
        hidden = el.type_variables(c.existentials)
        s = pairing([*c.parameters, *c.existentials], [*before, *hidden])
        stored = el.parameters([apply_pred(s, p) for p in c.context])
        kept = {name: el.variable(word(name), apply(s, t)) for name, t in zip(c.labels, c.fields)}
        pattern = PCon(
            c.name, [*stored, *[WILDCARD if name in values else kept[name] for name in kept]], hidden
        )
        fields = [
            *[Var(d.name) for d in stored],
            *[values.get(name) or Var(kept[name].name) for name in kept],
        ]
        clauses.append(clause([pattern], apply_to(Con(c.name, [*after, *hidden]), fields)))
    failure = el.failure(expr.source.span, "Non-exhaustive patterns in record update")
    return let(bindings, Match([record], clauses, el.type(expr.type), failure))


def selector(el: Elaborator, label: str, constructors: Sequence[Constructor], span: Span) -> Binding:
    """The function that a field's label names, over the constructors that have the field."""
    scheme = el.env.values[label]
    parts = as_function(scheme.type)
    assert parts
    clauses = []
    for c in constructors:
        field = el.variable("field", parts[1])
        fields = [field if name == label else WILDCARD for name in c.labels]
        pattern = PCon(c.name, [*[WILDCARD] * len(c.context), *fields], el.type_variables(c.existentials))
        clauses.append(clause([pattern], Var(field.name)))
    record = el.variable("r", parts[0])
    failure = el.failure(span, f"No match in record selector {shown(label)}")
    body = Match([Var(record.name)], clauses, parts[1], failure)
    function = Lam([*el.parameters(scheme.context), record], body)
    return Binding(label, scheme.variables, qualified(scheme.context, scheme.type), function)
