"""Building and updating records (the Report, section 3.15)."""

from __future__ import annotations

from typing import TYPE_CHECKING

from thih.syntax import ast
from thih.types.entities import Constructor, DataType
from thih.types.names import UNKNOWN, base_name
from thih.types.subst import Subst, apply, apply_pred, tv
from thih.types.terms import Type, as_function

if TYPE_CHECKING:
    from thih.inference.inferencer import Inferencer

_LISTED = 20


def constructor_type(ti: Inferencer, con: ast.Con) -> Type:
    """The type of one occurrence of a constructor."""
    constructor = ti.env.constructors.get(con.name)
    if constructor is None:
        return ti.guess()
    t, con.use = ti.instantiate(con.name, constructor.scheme, con.span)
    return t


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


def check_construction(ti: Inferencer, expr: ast.Construct, expected: Type) -> None:
    result = constructor_type(ti, expr.constructor)
    constructor = ti.env.constructors.get(expr.constructor.name)
    if constructor is None:
        return _check_blindly(ti, expr.fields)
    fields = []
    for _ in constructor.fields:
        parts = as_function(result)
        assert parts
        fields.append(parts[0])
        result = parts[1]
    ti.expect(expr, expected, result)
    types = dict(zip(constructor.labels, fields))
    for field in expr.fields:
        ti.check(field.value, types.get(field.label.name) or _no_such_field(ti, constructor, field.label))
    given = {field.label.name for field in expr.fields}
    if given <= types.keys():
        _report_omitted(ti, expr, constructor, given)
    return None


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


def _check_blindly(ti: Inferencer, fields: list[ast.FieldValue]) -> None:
    for field in fields:
        ti.check(field.value, ti.guess())


def check_update(ti: Inferencer, expr: ast.Update, expected: Type) -> None:
    """A parameter of the type may change, unless a field that is kept, or a stored context, mentions it."""
    constructors = _updatable(ti, expr)
    if not constructors:
        ti.check(expr.record, ti.guess())
        return _check_blindly(ti, expr.fields)
    updated = {field.label.name for field in expr.fields}
    first = constructors[0]
    before: dict[str, Type] = {v.name: ti.fresh(v.kind, v.name) for v in first.parameters}
    after: dict[str, Type] = {v.name: ti.fresh(v.kind, v.name) for v in first.parameters}
    for c in constructors:
        kept = [t for label, t in zip(c.labels, c.fields) if label not in updated]
        for v in tv(*kept, *[t for pred in c.context for t in pred.types]):
            if v.name in before:
                after[v.name] = before[v.name]
    for pred in [pred for c in constructors for pred in c.demanded]:
        ti.want(apply_pred(before, pred), expr.span, first.name)
        if ti.dialect == "haskell98":  # GHC does not ask this of the result
            ti.want(apply_pred(after, pred), expr.span, first.name)
    expr.constructors = [c.name for c in constructors]
    expr.before, expr.after = apply(before, first.result), apply(after, first.result)
    ti.check(expr.record, expr.before)
    ti.expect(expr, expected, expr.after)
    for field in expr.fields:
        ti.check(field.value, field_type(ti, first, field.label, after))
    return None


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
    for c in constructors:
        for label, t in zip(c.labels, c.fields):
            if label in labels and set(tv(t)) & set(c.existentials):
                message = f"the field `{base_name(label)}` cannot be updated, since its type is existential"
                ti.complain("existential-field", expr.span, message)
                return []
    return constructors
