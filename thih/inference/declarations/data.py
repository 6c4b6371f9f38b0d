"""`data` and `newtype` declarations (Report, section 4.2)."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from thih.inference.declarations.forms import read_context
from thih.inference.declarations.kinds import arrows, read_kind, unfold
from thih.inference.declarations.refusal import Attempt, refuse
from thih.syntax.toplevel import ConstructorDecl, DataDecl
from thih.types.entities import Constructor, DataType
from thih.types.kinds import STAR
from thih.types.names import base_name, prefix_form
from thih.types.subst import apply, tv
from thih.types.terms import Pred, Scheme, TCon, TVar, Type, applied, fn

if TYPE_CHECKING:
    from thih.inference.declarations.group import Group
    from thih.inference.environment import Environment
    from thih.inference.inferencer import Inferencer


def read_head(group: Group, decl: DataDecl) -> DataType:
    parameters = group.reader().bind(decl.parameters)
    if decl.kind:
        more, result = unfold(read_kind(group.ti, decl.kind))
        if result is not STAR or (more and decl.constructors):
            refuse(group.ti, "kind", decl.kind.span, "with all its arguments, a data type must have kind `*`")
        parameters += tuple([TVar(f"#argument{index}", kind) for index, kind in enumerate(more)])
    con = TCon(decl.name.name, arrows([p.kind for p in parameters], STAR))
    names = tuple([constructor.name.name for constructor in decl.constructors])
    data_type = group.entities[con.name] = DataType(con, parameters, names, decl.is_newtype)
    return data_type


def read_body(group: Group, decl: DataDecl, data_type: DataType, precedences: Mapping[str, int]) -> bool:
    """Add the constructors to the group, and tell whether all of them were sound."""
    context = read_context(group.reader(data_type.parameters), decl.context)
    labelled: dict[str, tuple[Type, ConstructorDecl]] = {}
    before = len(group.constructors)
    for index, written in enumerate(decl.constructors):
        with Attempt(group.ti, written.span):
            constructor = _read_constructor(group, data_type, index, written, context)
            constructor.precedence = precedences.get(base_name(constructor.name), 9)
            _check_shared_fields(group.ti, written, constructor, labelled)
            group.constructors.append(constructor)
    return len(group.constructors) - before == len(decl.constructors)


def enter(env: Environment, constructors: Sequence[Constructor]) -> None:
    """Add constructors, and the selectors of their fields."""
    for constructor in constructors:
        env.constructors[constructor.name] = constructor
        for label, t in zip(constructor.labels, constructor.fields):
            env.owners[label] = constructor.data_type
            if not (constructor.existentials and set(constructor.existentials) & set(tv(t))):
                selector = Scheme(constructor.parameters, (), fn(constructor.result, t))
                selector = env.own.values.get(label, selector)
                context = tuple(dict.fromkeys(selector.context + constructor.demanded))
                env.values[label] = Scheme(selector.variables, context, selector.type)


def _read_constructor(
    group: Group, data_type: DataType, index: int, written: ConstructorDecl, data_context: list[Pred]
) -> Constructor:
    reader = group.reader(data_type.parameters)
    if not data_type.is_newtype:
        reader.quantifying([])  # the field `F a` hides a `b`, with the dictionary for `F a b`
    reader.bind(written.existentials)
    context = read_context(reader, written.context)
    fields = tuple([reader.type(field.type) for field in written.fields])
    # Of the data type's context, a constructor keeps the part that concerns its fields.
    demanded = [p for p in data_context if set(tv(*p.types)) & set(tv(*fields))]
    return Constructor(
        written.name.name,
        data_type.con.name,
        index,
        data_type.parameters,
        fields,
        applied(data_type.con, data_type.parameters),
        tuple([field.strict for field in written.fields]),
        tuple([field.label.name for field in written.fields if field.label]),
        tuple(reader.bound),
        (*context, *(reader.implied or ())),
        tuple(demanded),
        data_type.is_newtype,
        written.is_infix,
    )


def _check_shared_fields(
    ti: Inferencer,
    written: ConstructorDecl,
    constructor: Constructor,
    labelled: dict[str, tuple[Type, ConstructorDecl]],
) -> None:
    for label, field, t in zip(constructor.labels, written.fields, constructor.fields):
        if constructor.existentials:  # their names mean nothing outside the constructor
            hidden = [v for v in tv(t) if v in constructor.existentials]
            t = apply({v.name: TVar(f"#hidden{index}") for index, v in enumerate(hidden)}, t)
        first_type, first = labelled.setdefault(label, (t, written))
        if first is not written and first_type != t:
            message = f"the field `{prefix_form(label)}` must have the same type in every constructor"
            related = [(first.span, f"here it has type {first_type}")]
            refuse(ti, "field-type", field.span, message, label=f"here it has type {t}", related=related)
