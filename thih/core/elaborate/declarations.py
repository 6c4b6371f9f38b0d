"""A whole module: its values, field selectors, default methods and instances."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from thih.core.dictionaries import dictionary_type, supers_of
from thih.core.elaborate.bindings import elaborate_block, polymorphic, right_side
from thih.core.elaborate.elaborator import Elaborator
from thih.core.elaborate.records import selector
from thih.core.language import Binding, Cast, Dictionary, Expr, Fail, Method, Primitive, Var, apply_to
from thih.core.spelling import builder_name, default_name, matcher_name, shown
from thih.inference import typed
from thih.inference.results import Inferred
from thih.syntax.toplevel import DataDecl, Module, PrimitiveDecl
from thih.types.entities import Class, Constructor, DataType
from thih.types.evidence import Evidence, Implication
from thih.types.subst import apply, apply_pred, pairing
from thih.types.terms import Pred, Type

Prover = Callable[[Pred, Implication | None], Evidence | None]


def elaborate_module(
    el: Elaborator, module: Module, inferred: Inferred, prove: Prover
) -> tuple[list[Binding], list[Binding]]:
    """The bindings that stand for what the module wrote, in its order, and the selectors of its fields."""
    bindings = elaborate_block(el, inferred.groups, is_top=True)[0]
    for declared in inferred.declarations:
        if isinstance(declared, typed.Class):
            bindings += [_default_method(el, declared, group) for group in declared.defaults]
        elif isinstance(declared, typed.Synonym):
            bindings += _synonym(el, declared)
        else:
            bindings.append(_instance(el, declared, prove))
    selectors: list[Binding] = []
    for decl in module.body.decls:
        if isinstance(decl, DataDecl):
            selectors += _selectors(el, decl)
        elif isinstance(decl, PrimitiveDecl):
            scheme = el.env.values[decl.name.name]
            body = Primitive(shown(decl.name.name), scheme.type)
            bindings.append(Binding(decl.name.name, scheme.variables, scheme.type, body, decl.span))
    return sorted(bindings, key=lambda binding: binding.span[0]), selectors


def _selectors(el: Elaborator, decl: DataDecl) -> list[Binding]:
    data = el.env.types[decl.name.name]
    assert isinstance(data, DataType)
    holders: dict[str, list[Constructor]] = {}
    for name in data.constructors:
        for label in el.env.constructors[name].labels:
            holders.setdefault(label, []).append(el.env.constructors[name])
    span = decl.name.span
    return [selector(el, label, found, span) for label, found in holders.items() if label in el.env.values]


def _method(el: Elaborator, group: typed.Group) -> Binding:
    """A method as it is written, over its own variables and dictionaries."""
    (binding,), (export,) = group.bindings, group.exports
    variables, givens = (
        (group.variables, group.givens) if export.is_direct else (export.variables, export.givens)
    )
    el.enter(variables)
    parameters = el.assume(givens)
    if not export.is_direct:
        el.instantiate(group.variables, group.givens, export.types, export.evidence)
    t, body = el.type(binding.type), right_side(el, binding)
    el.leave(variables)
    return polymorphic(export.name, variables, parameters, t, body, binding.source.span)


def _synonym(el: Elaborator, decl: typed.Synonym) -> list[Binding]:
    """Its matcher and its builder go by its own name until here."""
    name = decl.source.name.name
    functions = [_method(el, group) for group in decl.functions]
    functions[0].name = matcher_name(name)
    if decl.source.body.decls:
        functions[-1].name = builder_name(name)
    return functions


def _default_method(el: Elaborator, decl: typed.Class, group: typed.Group) -> Binding:
    el.enter(decl.variables)
    parameters, method = el.assume(decl.givens), _method(el, group)
    el.leave(decl.variables)
    variables = [*decl.variables, *method.variables]
    return polymorphic(
        default_name(method.name), variables, parameters, method.type, method.body, method.span
    )


def _instance(el: Elaborator, decl: typed.Instance, prove: Prover) -> Binding:
    el.enter(decl.variables)
    parameters = el.assume(decl.givens)
    head = apply_pred(pairing(decl.clause.variables, decl.variables), decl.clause.head)
    owner, t = el.classes[head.name], dictionary_type(head)

    supers = [el.dictionary(proof) for proof in decl.evidence]
    for required in supers_of(el.classes, head)[len(supers) :]:  # see Note [Requirements]
        if proof := prove(required, Implication(decl.givens)):
            supers.append(el.dictionary(proof))
        else:
            el.report.unsupported(
                decl.source.span, f"no one instance gives `{required}`, which this one requires"
            )

    written = {group.exports[0].name: group for group in decl.methods}
    itself = apply_to(Var(decl.clause.name, decl.variables), [Var(p.name) for p in parameters])
    methods = [
        _method(el, written[name]) if name in written else _omitted(el, decl, owner, name, head.types, itself)
        for name in owner.methods
    ]
    el.leave(decl.variables)
    return polymorphic(
        decl.clause.name, decl.variables, parameters, t, Dictionary(t, supers, methods), decl.source.span
    )


def _omitted(
    el: Elaborator, decl: typed.Instance, owner: Class, name: str, types: Sequence[Type], itself: Expr
) -> Binding:
    """A method that an instance does not write: its representation's, the class's default, or none."""
    scheme, span = owner.methods[name], decl.source.span
    if export := next((export for export in decl.defaults if export.name == name), None):
        el.enter(export.variables)
        parameters = el.assume(export.givens)
        t = el.type(apply(pairing(export.scheme.variables, export.variables), export.scheme.type))
        default = Var(default_name(name), [*types, *el.types(export.types)])
        use = apply_to(default, [itself, *[el.dictionary(proof) for proof in export.evidence]])
        el.leave(export.variables)
        return polymorphic(name, export.variables, parameters, t, use, span)
    variables = el.type_variables(scheme.variables)
    s = pairing([*owner.parameters, *scheme.variables], [*types, *variables])
    parameters, t = el.parameters([apply_pred(s, p) for p in scheme.context]), apply(s, scheme.type)
    own = [Var(p.name) for p in parameters]
    body: Expr
    if decl.via:
        at = [*el.pred(decl.via.pred).types, *variables]
        body = Cast(apply_to(Method(owner.name, name, el.dictionary(decl.via), at), own), t)
    elif name in owner.defaults:
        body = apply_to(Var(default_name(name), [*types, *variables]), [itself, *own])
    else:
        message = f"No instance nor default method for class operation {shown(name)}"
        body = Fail(el.failure(decl.source.span, message), t)
    return polymorphic(name, variables, parameters, t, body, decl.source.span)
