"""The Core of what an interface module declares but does not define."""

from __future__ import annotations

from collections.abc import Sequence

from thih.core.language import App, Binding, Dictionary, Expr, Lam, Lit, Primitive
from thih.core.spelling import default_name
from thih.record import replace
from thih.syntax.ast import FunctionBinding
from thih.syntax.bodiless import is_stand_in
from thih.syntax.toplevel import ClassDecl, InstanceDecl, Module
from thih.types.names import prefix_form
from thih.types.printing import show
from thih.types.standard import STRING, as_function, fn
from thih.types.terms import Type


def mark_absent(bindings: Sequence[Binding], tree: Module, module: str) -> list[Binding]:
    """Make each missing body end the run, and say what was reached. `module` is the name that users know."""
    described: dict[str, str] = {}
    empty_instances = set()
    for decl in tree.body.decls:
        if type(decl) is FunctionBinding and is_stand_in(decl):
            described[decl.name.name] = f"`{prefix_form(decl.name.name)}`"
        elif type(decl) is ClassDecl:
            methods = [d.name.name for d in decl.body.decls if type(d) is FunctionBinding and is_stand_in(d)]
            described |= {default_name(name): f"the default of `{prefix_form(name)}`" for name in methods}
        elif type(decl) is InstanceDecl:
            empty_instances |= {clause.span for clause in decl.clauses if clause.is_bodiless}

    def mark(binding: Binding) -> Binding:
        if binding.name in described:
            return _absent(binding, f"{described[binding.name]} of `{module}`")
        if binding.span in empty_instances:
            return replace(binding, body=_absent_methods(binding.body, module))
        return binding

    return [mark(binding) for binding in bindings]


def _absent_methods(instance: Expr, module: str) -> Expr:
    if isinstance(instance, Lam):
        return replace(instance, body=_absent_methods(instance.body, module))
    assert isinstance(instance, Dictionary)
    owner = f"the instance `{show(instance.type)}` of `{module}`"
    methods = [_absent(method, f"`{prefix_form(method.name)}` in {owner}") for method in instance.methods]
    return replace(instance, methods=methods)


def _absent(binding: Binding, description: str) -> Binding:
    """The binding still takes its dictionaries, as the specializer expects."""
    parameters = binding.body.parameters if isinstance(binding.body, Lam) else ()
    result: Type = binding.type
    for _ in parameters:
        arrow = as_function(result)
        assert arrow
        result = arrow[1]
    stop = App(Primitive("primAbsent", fn(STRING, result)), [Lit(description, STRING)])
    return replace(binding, body=Lam(parameters, stop) if parameters else stop)
