"""Binding groups, with and without signatures (THIH, section 11.6)."""

from __future__ import annotations

from typing import TYPE_CHECKING

from thih.inference.declarations.signatures import read_scheme
from thih.inference.matches import check_alts, split_arrows
from thih.inference.settling import defining, settle
from thih.syntax import ast
from thih.types.evidence import Assumed
from thih.types.subst import apply, apply_pred
from thih.types.terms import Scheme, TVar, Type

if TYPE_CHECKING:
    from thih.inference.inferencer import Inferencer


def declare_signatures(ti: Inferencer, block: ast.Block) -> None:
    """A name with a signature has its type before any binding is checked: recursion may be polymorphic."""
    for decl in block.decls:
        if type(decl) is ast.Signature:
            scheme = read_scheme(ti, decl.type)
            for name in decl.names:
                ti.signatures[name.name] = decl
                if scheme:
                    ti.assumptions[name.name] = scheme


def check_group(ti: Inferencer, group: ast.BindGroup) -> None:
    binding = group.bindings[0]
    if type(binding) is ast.FunctionBinding and (name := binding.name.name) in ti.signatures:
        scheme = ti.assumptions.get(name)
        if isinstance(scheme, Scheme):
            check_explicit(ti, group, scheme, ti.signatures[name].type)
        else:
            with ti.deeper():
                _check_binding(ti, binding, ti.guess())
    else:
        _infer_implicit(ti, group)


def enter_scheme(
    ti: Inferencer, scheme: Scheme, written: ast.Qualified | None = None
) -> tuple[list[TVar], list[Assumed], Type]:
    """Enter the scope in which the scheme's variables are rigid and its context is given."""
    ti.allowance.spend(scheme.type.size)
    ti.level += 1
    variables, s = ti.skolemize(scheme.variables)
    if written and written.binders and "ScopedTypeVariables" in ti.extensions:
        ti.scoped = ti.scoped | {b.name: s[b.name] for b in written.binders if b.name in s}
    return variables, ti.assume([apply_pred(s, p) for p in scheme.context]), apply(s, scheme.type)


def check_explicit(
    ti: Inferencer, group: ast.BindGroup, scheme: Scheme, written: ast.Qualified | None
) -> None:
    """THIH's `tiExpl`. The wanteds carry their givens, so whoever solves next can solve them."""
    scope = ti.scope()
    group.variables, group.givens, t = enter_scheme(ti, scheme, written)
    _check_binding(ti, group.bindings[0], t)
    ti.leave(scope)
    group.exports = [ast.Export(group.names[0].name, scheme)]


def _check_binding(ti: Inferencer, binding: ast.FunctionBinding | ast.PatternBinding, t: Type) -> None:
    binding.type = t
    if isinstance(binding, ast.FunctionBinding):
        arguments, result = split_arrows(ti, binding, len(binding.alts[0].patterns), t)
        return check_alts(ti, binding.alts, arguments, result)
    scope = ti.scope()
    ti.check_pattern(binding.pattern, t)
    if ti.scoped.keys() != scope[2].keys():
        message = "a signature in a pattern binding cannot bind a type variable"
        ti.complain("unbound-type-variable", binding.pattern.span, message)
    ti.leave(scope)
    return check_alts(ti, [binding.rhs], (), t)


def _infer_implicit(ti: Inferencer, group: ast.BindGroup) -> None:
    """THIH's `tiImpls`. A variable of a pattern binding may still have a signature."""
    names = [name.name for name in group.names]
    unsigned = [name for name in names if name not in ti.signatures]
    problems, outer = len(ti.problems), ti.wanteds
    ti.wanteds = []
    ti.level += 1
    types: dict[str, Type] = {name: ti.fresh() for name in unsigned}
    ti.assumptions.update(types)
    ti.recursive.update(unsigned)
    for binding in group.bindings:
        if isinstance(binding, ast.FunctionBinding):
            _check_binding(ti, binding, types.get(binding.name.name) or ti.guess())
        else:
            _check_binding(ti, binding, ti.fresh())
            if len(unsigned) < len(names):
                types.update(_signed_variables(ti, binding))
    ti.recursive.difference_update(unsigned)
    ti.level -= 1
    wanteds, ti.wanteds = ti.wanteds, outer
    ti.generalize(group, [types.get(name) or ti.guess() for name in names], wanteds)

    group.exports = [_honour_signature(ti, group, name, e) for name, e in zip(group.names, group.exports)]
    for export in group.exports:
        if export.name in ti.signatures:
            continue
        if len(ti.problems) == problems:
            ti.assumptions[export.name] = export.scheme
        else:
            del ti.assumptions[export.name]  # so that its uses raise no further errors


def _signed_variables(ti: Inferencer, binding: ast.PatternBinding) -> dict[str, Type]:
    """Let each signature tell the pattern what it can, before the group is generalized."""
    from thih.syntax.walk import walk

    types = {}
    for node in walk(binding.pattern):
        if type(node) is ast.PVar and node.type and node.name in ti.signatures:
            types[node.name] = node.type
            scheme = ti.assumptions.get(node.name)
            if isinstance(scheme, Scheme):
                shape = Scheme(scheme.variables, (), scheme.type)
                ti.expect(node, ti.instantiate(node.name, shape, node.span)[0], node.type)
    return types


def _honour_signature(ti: Inferencer, group: ast.BindGroup, name: ast.Name, export: ast.Export) -> ast.Export:
    scheme = ti.assumptions.get(name.name)
    if name.name not in ti.signatures or not isinstance(scheme, Scheme):
        return export
    if scheme.context and "MonomorphismRestriction" in ti.extensions:
        message = "a variable of a pattern binding cannot be overloaded (the monomorphism restriction)"
        ti.complain("restricted-signature", name.span, message, "define it by an equation of its own")
        return export
    return export_as(ti, group, name, export.scheme.type, scheme)


def export_as(ti: Inferencer, group: ast.BindGroup, name: ast.Name, t: Type, scheme: Scheme) -> ast.Export:
    """Show that a name, whose type within its group is `t`, has the scheme."""
    scope = ti.scope()
    variables, givens, expected = enter_scheme(ti, scheme)
    whole = Scheme(tuple(group.variables), tuple([given.pred for given in group.givens]), t)
    found, use = ti.instantiate(name.name, whole, name.span)
    ti.expect(name, expected, found)
    ti.leave(scope)
    return ast.Export(name.name, scheme, False, variables, givens, use.types, use.evidence)


def check_method(
    ti: Inferencer, group: ast.BindGroup, scheme: Scheme, signature: ast.Qualified | None = None
) -> None:
    """Check a method of a class or instance, whose own `signature` may be more general than it must be."""
    written = read_scheme(ti, signature) if signature else None
    with defining(ti, group, written or scheme, signature if written else None):
        check_explicit(ti, group, written or scheme, signature if written else None)
        t = group.bindings[0].type
        if signature and written and t:
            group.exports = [export_as(ti, group, ast.Name(signature.span, group.names[0].name), t, scheme)]
        settle(ti)
