"""Constructors, and building, updating and selecting by label (the Report, section 3.15)."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from thih.core.dictionaries import qualified
from thih.core.elaborate.patterns import WILDCARD
from thih.core.language import Binding, Con, Expr, Fail, Lam, Match, PCon, Var, apply_to, clause, let
from thih.core.spelling import shown, word
from thih.diagnostics import Span
from thih.syntax import ast
from thih.types.entities import Constructor
from thih.types.subst import apply, apply_pred, pairing
from thih.types.terms import as_function, spine

if TYPE_CHECKING:
    from thih.core.elaborate.elaborator import Elaborator


def constructor(el: Elaborator, expr: ast.Con) -> Expr:
    """A datatype context is only demanded, so its dictionaries are not passed."""
    assert expr.use
    con = Con(expr.name, el.types(expr.use.types))
    if not expr.use.evidence:
        return con
    stored = expr.use.evidence[len(el.env.constructors[expr.name].demanded) :]
    return apply_to(con, [el.dictionary(proof) for proof in stored])


def construction(el: Elaborator, expr: ast.Construct) -> Expr:
    assert expr.constructor.use
    c = el.env.constructors[expr.constructor.name]
    s = pairing([*c.parameters, *c.existentials], el.types(expr.constructor.use.types))
    given = {field.label.name: el.expr(field.value) for field in expr.fields}
    fields = []
    for label, t in zip(c.labels or [c.name] * len(c.fields), c.fields):
        message = f"Missing field in record construction {shown(label)}"
        fields.append(given.get(label) or Fail(el.failure(expr.span, message), apply(s, t)))
    return apply_to(constructor(el, expr.constructor), fields)


def update(el: Elaborator, expr: ast.Update) -> Expr:
    constructors = [el.env.constructors[name] for name in expr.constructors]
    before, after = spine(el.type(expr.before))[1], spine(el.type(expr.after))[1]
    record, values = el.expr(expr.record), {field.label.name: el.expr(field.value) for field in expr.fields}
    bindings = []
    if len(constructors) > 1:  # each clause uses the new values
        first = constructors[0]
        for label, t in zip(first.labels, first.fields):
            if label in values:
                t = apply(pairing(first.parameters, after), t)
                bindings.append(Binding(el.fresh(word(label)), (), t, values[label]))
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
    failure = el.failure(expr.span, "Non-exhaustive patterns in record update")
    return let(bindings, Match([record], clauses, el.type(expr.after), failure))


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
