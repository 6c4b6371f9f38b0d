"""`data` and `newtype` declarations (Report, section 4.2)."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from thih.diagnostics import Span
from thih.inference.declarations.forms import read_context
from thih.inference.declarations.kinds import KindVariable
from thih.inference.declarations.refusal import Attempt, pragma_hint, refuse
from thih.static import TYPE_CHECKING
from thih.syntax.toplevel import ConstructorDecl, DataDecl
from thih.types.entities import Constructor, DataType
from thih.types.kinds import STAR
from thih.types.names import base_name, prefix_form
from thih.types.standard import fn
from thih.types.subst import apply, tv
from thih.types.terms import EQUALITY, Pred, Scheme, TCon, TVar, Type, applied

if TYPE_CHECKING:
    from thih.inference.declarations.heads import Heads
    from thih.inference.declarations.reader import TypeReader
    from thih.inference.inferencer import Inferencer


def read_head(heads: Heads, decl: DataDecl) -> DataType:
    names = tuple([constructor.name.name for constructor in decl.constructors])
    if decl.instance_of:
        from thih.inference.declarations.equations import read_data_head

        data_type = read_data_head(heads, decl, names)
    else:
        result = KindVariable() if decl.kind else STAR
        parameters, kind = heads.read(decl, decl.kind, result)
        parameters += heads.unnamed_parameters(decl, result)
        data_type = DataType(TCon(decl.name.name, kind), parameters, names, decl.is_newtype)
    heads.entities[decl.name.name] = data_type
    return data_type


def read_body(
    heads: Heads, decl: DataDecl, data_type: DataType, fixities: Mapping[str, tuple[str, int]]
) -> list[tuple[ConstructorDecl, Constructor]]:
    """The constructors that are sound."""
    name, constructors = data_type.con.name, []
    context = read_context(heads.body(name, data_type.parameters), decl.context) if decl.context else []
    for index, written in enumerate(decl.constructors):
        with Attempt(heads.ti, written.span):
            reader = heads.reader() if written.result else heads.body(name, data_type.parameters)
            constructor = _read_constructor(reader, data_type, index, written, context)
            if fixity := fixities.get(base_name(constructor.name)):
                constructor.associativity, constructor.precedence = fixity
            if written.result:
                from thih.inference.declarations.gadts import refine

                refine(reader, data_type, written, constructor, has_fixity=bool(fixity))
            constructors.append((written, constructor))
    return constructors


def enter(
    ti: Inferencer, decl: DataDecl, data_type: DataType, body: Sequence[tuple[ConstructorDecl, Constructor]]
) -> None:
    """Add the constructors, and the selectors of their fields."""
    env = ti.env
    labelled: dict[str, tuple[Type, Type, ConstructorDecl]] = {}
    for written, constructor in body:
        with Attempt(ti, written.span):
            _check_shared_fields(ti, written, constructor, labelled)
            env.constructors[constructor.name] = constructor
            for label, t in zip(constructor.labels, constructor.fields):
                env.owners[label] = constructor.data_type
                if selector := _selector(constructor, t):
                    selector = env.own.values.get(label, selector)
                    context = tuple(dict.fromkeys(selector.context + constructor.demanded))
                    env.values[label] = Scheme(selector.variables, context, selector.type)
    if labelled:
        check_matchable(ti, [c for _, c in body if c.labels], decl.name.span, "a field's selector")
    if data_type.instance_of:
        from thih.inference.declarations.equations import declare_data_instance

        declare_data_instance(ti, decl, data_type)


def check_matchable(ti: Inferencer, constructors: Sequence[Constructor], span: Span, user: str) -> None:
    """Code that the compiler writes needs the same extension for a match as any other."""
    refining = [c.name for c in constructors if any([pred.name == EQUALITY for pred in c.context])]
    if refining and ti.extensions.isdisjoint(["GADTs", "TypeFamilies", "InstanceChains"]):
        message = f"{user} must match on `{prefix_form(refining[0])}`, which needs the extension GADTs"
        ti.report.error("missing-extension", span, message, hints=[pragma_hint("GADTs")])


def _read_constructor(
    reader: TypeReader, data_type: DataType, index: int, written: ConstructorDecl, data_context: list[Pred]
) -> Constructor:
    if not data_type.is_newtype:
        reader.quantifying([])  # the field `F a` hides a `b`, with the dictionary for `F a b`
    reader.is_open = bool(written.result) and not written.has_forall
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
        data_type.instance_of or applied(data_type.con, data_type.parameters),
        tuple([field.strict for field in written.fields]),
        tuple([field.label.name for field in written.fields if field.label]),
        tuple(reader.bound),
        (*context, *(reader.implied or ())),
        tuple(demanded),
        data_type.is_newtype,
        written.is_infix,
    )


def _written_result(constructor: Constructor) -> Type:
    if constructor.signature:
        from thih.inference.declarations.gadts import written_result

        return written_result(constructor)
    return constructor.result


def _selector(constructor: Constructor, field: Type) -> Scheme | None:
    """A field whose type is hidden has none."""
    result, variables = _written_result(constructor), constructor.parameters
    if constructor.signature:
        variables = tuple([v for v in constructor.signature.variables if v in tv(result)])
    is_hidden = constructor.existentials and not set(tv(field)) <= set(variables)
    return None if is_hidden else Scheme(variables, (), fn(result, field))


def _check_shared_fields(
    ti: Inferencer,
    written: ConstructorDecl,
    constructor: Constructor,
    labelled: dict[str, tuple[Type, Type, ConstructorDecl]],
) -> None:
    for label, field, t in zip(constructor.labels, written.fields, constructor.fields):
        whole = fn(_written_result(constructor), t)
        if constructor.existentials or constructor.signature:  # these names mean nothing outside it
            own = [v for v in tv(whole) if constructor.signature or v in constructor.existentials]
            whole = apply({v.name: TVar(f"#hidden{index}") for index, v in enumerate(own)}, whole)
        first_whole, first_type, first = labelled.setdefault(label, (whole, t, written))
        if first is not written and first_whole != whole:
            message = f"the field `{prefix_form(label)}` must have the same type in every constructor"
            if first_type == t:
                message = (
                    f"the constructors with the field `{prefix_form(label)}` must have the same result type"
                )
            related = [(first.span, f"here it has type {first_type}")]
            refuse(ti, "field-type", field.span, message, label=f"here it has type {t}", related=related)
