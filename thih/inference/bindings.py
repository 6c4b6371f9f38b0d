"""Binding groups, with and without signatures (THIH, section 11.6)."""

from __future__ import annotations

from thih.inference import typed
from thih.inference.declarations.signatures import read_scheme
from thih.inference.matches import check_function
from thih.inference.results import Method
from thih.scope.symbols import is_capitalized
from thih.static import TYPE_CHECKING
from thih.syntax import ast
from thih.syntax.walk import has_wildcard
from thih.types.terms import Scheme, Type, is_monotype

if TYPE_CHECKING:
    from thih.inference.inferencer import Inferencer


def declare_signatures(ti: Inferencer, block: ast.Block) -> None:
    """A name with a signature has its type before any binding is checked: recursion may be polymorphic."""
    for decl in block.decls:
        if type(decl) is ast.Signature:
            if has_wildcard(decl.type, ti.extensions) and not is_capitalized(decl.names[0].name):
                ti.partial.update({name.name: decl.type for name in decl.names})
                continue
            scheme = read_scheme(ti, decl.type)
            for name in decl.names:
                ti.signatures[name.name] = decl
                if scheme:
                    ti.assumptions[name.name] = scheme


def check_group(ti: Inferencer, group: ast.BindGroup) -> typed.Group:
    binding = group.bindings[0]
    if type(binding) is not ast.FunctionBinding or (name := binding.name.name) not in ti.signatures:
        return _infer_implicit(ti, group)
    scheme = ti.assumptions.get(name)
    if isinstance(scheme, Scheme):
        return check_explicit(ti, group, scheme, ti.signatures[name].type)
    with ti.deeper():  # the signature has an error
        return typed.Group(binding, group, (), (), [_check_binding(ti, binding, ti.guess())], (), True)


def check_explicit(
    ti: Inferencer, group: ast.BindGroup, scheme: Scheme, written: ast.Qualified | None
) -> typed.Group:
    """
    P | Γ, f : ∀ᾱ. P ⇒ τ ⊢ alts ⇐ τ    ᾱ are skolems
    ────────────────────────────────────────────────  Sig (THIH's `tiExpl`, 11.6.1)
     Γ ⊢ f :: ∀ᾱ. P ⇒ τ; f alts ⇝ Γ, f : ∀ᾱ. P ⇒ τ

    The wanteds point at their implication, so whoever solves next can solve them.
    """
    scope, name = ti.scope(), group.names[0]
    variables, givens, t = ti.enter_scheme(scheme, written)
    binding = _check_binding(ti, group.bindings[0], t)
    ti.leave(scope)
    export = typed.Export(name, name.name, scheme)
    return typed.Group(binding.source, group, variables, givens, [binding], [export], True)


def _check_binding(
    ti: Inferencer, binding: ast.FunctionBinding | ast.PatternBinding, t: Type
) -> typed.Binding:
    if isinstance(binding, ast.FunctionBinding):
        return typed.Binding(
            binding, t, check_function(ti, binding, binding.alts, len(binding.alts[0].patterns), t)
        )
    scope = ti.scope()
    pattern = ti.check_pattern(binding.pattern, t)
    if ti.scoped.keys() != scope[2].keys():
        message = "a signature in a pattern binding cannot bind a type variable"
        ti.complain("unbound-type-variable", binding.pattern.span, message)
    ti.leave(scope)
    return typed.Binding(binding, t, check_function(ti, binding, [binding.rhs], 0, t), pattern)


def _infer_implicit(ti: Inferencer, group: ast.BindGroup) -> typed.Group:
    """
    P | Γ, fᵢ : τᵢ ⊢ altsᵢ ⇐ τᵢ    σᵢ generalizes P ⇒ τᵢ
    ────────────────────────────────────────────────────  Gen (THIH's `tiImpls`, 11.6.2)
                 Γ ⊢ fᵢ altsᵢ ⇝ Γ, fᵢ : σᵢ

    A variable of a pattern binding may still have a signature.
    """
    names = [name.name for name in group.names]
    problems, outer = len(ti.problems), ti.wanteds
    ti.wanteds = []
    ti.level += 1
    types: dict[str, Type] = {name: ti.hole() for name in names if name not in ti.signatures}
    ti.assumptions.update(types)
    ti.recursive.update(dict.fromkeys(types, False))
    members, scoped, shapes = [], ti.scoped, []
    if ti.partial:
        from thih.inference.partial import assume_shapes, check_shape

        shapes = assume_shapes(ti, group, types)
    for binding in group.bindings:
        t = (
            (types.get(binding.name.name) or ti.guess())
            if isinstance(binding, ast.FunctionBinding)
            else ti.hole()
        )
        members.append(_check_binding(ti, binding, t))
    for name in group.names:
        # Only a signature lets a recursive function have a `forall` inside its type.
        if ti.recursive.pop(name.name, False) and not is_monotype(types[name.name]):
            ti.expect(name, ti.fresh(), types[name.name])
    if len(types) < len(names):
        types |= _signed_variables(ti, members)
    ti.level, ti.scoped = ti.level - 1, scoped
    wanteds, ti.wanteds = ti.wanteds, outer
    result = ti.generalize(group, members, [types.get(name) or ti.guess() for name in names], wanteds)

    result.exports = [_honour_signature(ti, result, export) for export in result.exports]
    for shape in shapes if len(ti.problems) == problems else ():
        check_shape(ti, shape, result)
    for export in result.exports:
        if export.name in ti.signatures:
            continue
        if len(ti.problems) == problems:
            ti.assumptions[export.name] = export.scheme
        else:
            del ti.assumptions[export.name]  # so that its uses raise no further errors
    return result


def _signed_variables(ti: Inferencer, members: list[typed.Binding]) -> dict[str, Type]:
    """Let each signature tell its pattern what it can, before the group is generalized."""
    types = {}
    for node in [node for member in members if member.pattern for node in typed.walk(member.pattern)]:
        if type(node) is typed.PVar and node.name in ti.signatures:
            types[node.name] = node.type
            scheme = ti.assumptions.get(node.name)
            if isinstance(scheme, Scheme) and is_monotype(node.type):
                shape = Scheme(scheme.variables, (), scheme.type)
                ti.expect(node.source, ti.instantiate(node.name, shape, node.source.span)[0], node.type)
    return types


def _honour_signature(ti: Inferencer, group: typed.Group, export: typed.Export) -> typed.Export:
    scheme = ti.assumptions.get(export.name)
    if export.name not in ti.signatures or not isinstance(scheme, Scheme):
        return export
    if scheme.context and "MonomorphismRestriction" in ti.extensions:
        message = "a variable of a pattern binding cannot be overloaded (the monomorphism restriction)"
        ti.complain(
            "restricted-signature", export.source.span, message, "define it by an equation of its own"
        )
        return export
    return export_as(ti, export.source, export.name, scheme_within(group, export.scheme.type), scheme)


def scheme_within(group: typed.Group, t: Type) -> Scheme:
    """A member's type, over all the variables and givens of its group."""
    return Scheme(tuple(group.variables), tuple([given.pred for given in group.givens]), t)


def export_as(ti: Inferencer, source: ast.Node, name: str, actual: Scheme, scheme: Scheme) -> typed.Export:
    """
    P′ ⊩ [ῡ/ᾱ]P    [ῡ/ᾱ]τ = τ′    β̄ are skolems
    ───────────────────────────────────────────  Sub: the `actual` scheme is at least as general
           ∀ᾱ. P ⇒ τ ≤ ∀β̄. P′ ⇒ τ′
    """
    scope = ti.scope()
    variables, givens, expected = ti.enter_scheme(scheme)
    found, types, evidence = ti.instantiate(name, actual, source.span)
    ti.expect(source, expected, found)
    ti.leave(scope)
    return typed.Export(source, name, scheme, False, variables, givens, types, evidence)


def check_method(ti: Inferencer, group: ast.BindGroup, method: Method) -> typed.Group:
    """A method of a class or instance. Its own signature may be more general than it must be."""
    written = read_scheme(ti, method.signature) if method.signature else None
    if not (method.signature and written):
        return check_explicit(ti, group, method.scheme, method.declared)
    result, name = check_explicit(ti, group, written, method.signature), group.names[0].name
    actual = scheme_within(result, result.bindings[0].type)
    result.exports = [export_as(ti, ast.Name(method.signature.span, name), name, actual, method.scheme)]
    return result
