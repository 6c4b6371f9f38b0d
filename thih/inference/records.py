"""Building and updating records (the Report, section 3.15)."""

from __future__ import annotations

from thih.inference import typed
from thih.inference.applications import infer_constructor
from thih.inference.reasons import Reason
from thih.static import TYPE_CHECKING
from thih.syntax import ast
from thih.types.entities import Constructor, DataType
from thih.types.names import UNKNOWN, base_name
from thih.types.standard import as_function
from thih.types.subst import Subst, apply, apply_pred, pairing, tv
from thih.types.terms import Type

if TYPE_CHECKING:
    from thih.inference.inferencer import Inferencer

_LISTED = 20


def field_type(ti: Inferencer, constructor: Constructor, label: ast.Name, s: Subst) -> Type:
    if label.name in constructor.labels:
        return apply(s, constructor.fields[constructor.labels.index(label.name)])
    return _no_such_field(ti, constructor, label)


def _no_such_field(ti: Inferencer, constructor: Constructor, label: ast.Name) -> Type:
    if label.name != UNKNOWN:
        message = f"`{base_name(constructor.name)}` has no field `{base_name(label.name)}`"
        hints = [f"its fields are {_listed(constructor.labels)}"] if constructor.labels else []
        ti.complain("unknown-field", label.span, message, *hints)
    return ti.guess()


def _listed(names: list[str] | tuple[str, ...]) -> str:
    rest = f" and {len(names) - _LISTED:,} more" if len(names) > _LISTED else ""
    return ", ".join([f"`{base_name(name)}`" for name in names[:_LISTED]]) + rest


def check_construction(ti: Inferencer, expr: ast.Construct, expected: Type, why: Reason | None) -> typed.Expr:
    """
    Γ ⊢ K ⇒ σ₁ → ⋯ → σₙ → τ    Γ ⊢ eᵢ ⇐ σⱼ, where lᵢ is the j-th label of K
    ───────────────────────────────────────────────────────────────────────  Record
                          Γ ⊢ K {lᵢ = eᵢ} ⇒ τ
    """
    con, labels = infer_constructor(ti, expr.constructor), [field.label.name for field in expr.fields]
    constructor = ti.env.constructors.get(con.name)
    if constructor is None:
        return typed.Construct(expr, expected, con, labels, _check_blindly(ti, expr.fields))
    fields, result = [], con.type
    for _ in constructor.fields:
        parts = as_function(result)
        assert parts
        fields.append(parts[0])
        result = parts[1]
    t, types = ti.expect(expr, expected, result, why), dict(zip(constructor.labels, fields))
    values = [
        _check_field(ti, field, types.get(field.label.name) or _no_such_field(ti, constructor, field.label))
        for field in expr.fields
    ]
    if set(labels) <= types.keys():
        _report_omitted(ti, expr, constructor, set(labels))
    return typed.Construct(expr, t, con, labels, values)


def _check_field(ti: Inferencer, field: ast.FieldValue, expected: Type) -> typed.Expr:
    return ti.check(field.value, expected, Reason("field", field))


def _report_omitted(ti: Inferencer, expr: ast.Construct, constructor: Constructor, given: set[str]) -> None:
    name = base_name(constructor.name)
    omitted = [label for label in constructor.labels if label not in given]
    strict = [
        label for label, bang in zip(constructor.labels, constructor.strict) if bang and label not in given
    ]
    if strict or (any(constructor.strict) and not constructor.labels):
        which = f": {_listed(strict)}" if strict else ""
        ti.complain("missing-field", expr.span, f"`{name}` cannot be built without its strict fields{which}")
    elif omitted:
        ti.report.warning("missing-field", expr.span, f"this `{name}` leaves {_listed(omitted)} undefined")


def _check_blindly(ti: Inferencer, fields: list[ast.FieldValue]) -> list[typed.Expr]:
    return [ti.check(field.value, ti.guess()) for field in fields]


def check_update(ti: Inferencer, expr: ast.Update, expected: Type, why: Reason | None) -> typed.Expr:
    """
    Γ ⊢ r ⇐ T τ̄    Γ ⊢ eᵢ ⇐ the type of lᵢ in T ῡ
    ──────────────────────────────────────────────  Update
               Γ ⊢ r {lᵢ = eᵢ} ⇒ T ῡ

    τ̄ and ῡ agree on each parameter that a kept field, or a stored context, mentions.
    """
    labels = [field.label.name for field in expr.fields]
    if synonym := _synonym_with(ti, labels[0]):
        from thih.inference.synonyms import update_by_synonym

        if not _updates_existential(ti, expr, [synonym]):
            return ti.check(update_by_synonym(expr, synonym), expected, why)
    constructors = [] if synonym else _updatable(ti, expr)
    if not constructors:
        record = ti.check(expr.record, ti.guess())
        return typed.Update(expr, expected, record, labels, _check_blindly(ti, expr.fields))
    first = constructors[0]
    before: list[Type] = [ti.fresh(v.kind, v.name) for v in first.parameters]
    after: list[Type] = [ti.fresh(v.kind, v.name) for v in first.parameters]
    for c in constructors:
        kept = [t for label, t in zip(c.labels, c.fields) if label not in labels]
        fixed = tv(*kept, *[t for pred in c.context for t in pred.types])
        after = [old if v in fixed else new for v, old, new in zip(c.parameters, before, after)]
    # GHC does not ask the datatype context of the result.
    sides = [before, after] if ti.dialect == "haskell98" else [before]
    evidence = [
        ti.want(apply_pred(pairing(c.parameters, side), pred), expr.span, first.name)
        for c in constructors
        for pred in c.demanded
        for side in sides
    ]
    old, new = pairing(first.parameters, before), pairing(first.parameters, after)
    record = ti.check(expr.record, apply(old, first.result))
    t = ti.expect(expr, expected, apply(new, first.result), why)
    values = [_check_field(ti, field, field_type(ti, first, field.label, new)) for field in expr.fields]
    return typed.Update(expr, t, record, labels, values, constructors, before, after, evidence)


def _synonym_with(ti: Inferencer, label: str) -> Constructor | None:
    owner = ti.env.constructors.get(ti.env.owners.get(label, UNKNOWN))
    return owner if owner and owner.synonym and label in owner.labels else None


def _updatable(ti: Inferencer, expr: ast.Update) -> list[Constructor]:
    """The constructors that have all the updated fields. If there are none, the reason is reported."""
    labels = [field.label.name for field in expr.fields]
    for field in expr.fields:
        name = field.label.name
        if name not in ti.env.owners:
            if name in ti.assumptions or name in ti.env.values or name in ti.recursive:
                ti.complain("unknown-field", field.label.span, f"`{base_name(name)}` is not a record field")
            return []
    data = ti.env.types.get(ti.env.owners[labels[0]]) if labels else None
    if not isinstance(data, DataType):
        return []
    all_constructors = [
        ti.env.constructors[name] for name in data.constructors if name in ti.env.constructors
    ]
    constructors = [c for c in all_constructors if set(labels) <= set(c.labels)]
    if not constructors:
        ti.complain("unknown-field", expr.span, f"no constructor has all of the fields {_listed(labels)}")
    return [] if _updates_existential(ti, expr, constructors) else constructors


def _updates_existential(ti: Inferencer, expr: ast.Update, constructors: list[Constructor]) -> bool:
    labels = [field.label.name for field in expr.fields]
    for c in constructors:
        for label, t in zip(c.labels, c.fields):
            if label in labels and set(tv(t)) & set(c.existentials):
                message = f"the field `{base_name(label)}` cannot be updated, since its type is existential"
                ti.complain("existential-field", expr.span, message)
                return True
    return False
