"""A whole module: its values, field selectors, default methods and instances."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from thih.core.dictionaries import dictionary_type, supers_of
from thih.core.elaborate.bindings import elaborate_block, polymorphic, right_side
from thih.core.elaborate.elaborator import Elaborator
from thih.core.elaborate.records import selector
from thih.core.language import Binding, Cast, Dictionary, Expr, Fail, Method, Primitive, Var, apply_to
from thih.core.spelling import default_name, shown
from thih.syntax import ast
from thih.syntax.toplevel import ClassDecl, ClauseDecl, DataDecl, InstanceDecl, Module, PrimitiveDecl
from thih.types.entities import Class, Constructor, DataType
from thih.types.evidence import Evidence, Givens
from thih.types.subst import apply, apply_pred, pairing
from thih.types.terms import Pred, Type

Prover = Callable[[Pred, Givens | None], Evidence | None]


def elaborate_module(el: Elaborator, module: Module, prove: Prover) -> tuple[list[Binding], list[Binding]]:
    """The bindings that stand for what the module wrote, in its order, and the selectors of its fields."""
    bindings = elaborate_block(el, module.body, is_top=True)[0]
    selectors: list[Binding] = []
    for decl in module.body.decls:
        if isinstance(decl, ClassDecl):
            bindings += [_default_method(el, decl, group) for group in decl.defaults]
        elif isinstance(decl, InstanceDecl):
            bindings += [_instance(el, clause, prove) for clause in decl.clauses if clause.head.holds]
        elif isinstance(decl, DataDecl):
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


def _method(el: Elaborator, group: ast.BindGroup) -> Binding:
    """A method as it is written, over its own variables and dictionaries."""
    (binding,), (export,) = group.bindings, group.exports
    assert isinstance(binding, ast.FunctionBinding)
    variables, givens = (
        (group.variables, group.givens) if export.direct else (export.variables, export.givens)
    )
    el.enter(variables)
    parameters = el.assume(givens)
    if not export.direct:
        el.instantiate(group.variables, group.givens, export.types, export.evidence)
    t, body = el.type(binding.type), right_side(el, binding)
    el.leave(variables)
    return polymorphic(binding.name.name, variables, parameters, t, body, binding.span)


def _default_method(el: Elaborator, decl: ClassDecl, group: ast.BindGroup) -> Binding:
    assert decl.given
    el.enter(decl.variables)
    parameters, method = el.assume([decl.given]), _method(el, group)
    el.leave(decl.variables)
    variables = [*decl.variables, *method.variables]
    return polymorphic(
        default_name(method.name), variables, parameters, method.type, method.body, method.span
    )


def _instance(el: Elaborator, decl: ClauseDecl, prove: Prover) -> Binding:
    assert decl.clause
    el.enter(decl.variables)
    parameters = el.assume(decl.givens)
    head = apply_pred(pairing(decl.clause.variables, decl.variables), decl.clause.head)
    owner, t = el.classes[head.name], dictionary_type(head)

    supers = [el.dictionary(proof) for proof in decl.supers]
    for required in supers_of(el.classes, head)[len(supers) :]:  # see Note [Requirements]
        if proof := prove(required, Givens(decl.givens)):
            supers.append(el.dictionary(proof))
        else:
            el.report.unsupported(decl.span, f"no one instance gives `{required}`, which this one requires")

    written = {group.names[0].name: group for group in decl.methods}
    itself = apply_to(Var(decl.clause.name, decl.variables), [Var(p.name) for p in parameters])
    methods = [
        _method(el, written[name]) if name in written else _omitted(el, decl, owner, name, head.types, itself)
        for name in owner.methods
    ]
    el.leave(decl.variables)
    return polymorphic(
        decl.clause.name, decl.variables, parameters, t, Dictionary(t, supers, methods), decl.span
    )


def _omitted(
    el: Elaborator, decl: ClauseDecl, owner: Class, name: str, types: Sequence[Type], itself: Expr
) -> Binding:
    """A method that an instance does not write: its representation's, the class's default, or none."""
    scheme = owner.methods[name]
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
        body = Fail(el.failure(decl.span, message), t)
    return polymorphic(name, variables, parameters, t, body, decl.span)
