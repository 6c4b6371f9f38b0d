"""The types of a whole module (THIH's `tiProgram`, section 11.6.3)."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Mapping
from contextlib import suppress

from thih.diagnostics import Report
from thih.inference.bindings import declare_signatures
from thih.inference.declarations.bodies import check_instances
from thih.inference.declarations.mistakes import NUMERIC
from thih.inference.declarations.module import declare
from thih.inference.environment import Environment
from thih.inference.inferencer import Inferencer
from thih.inference.results import Binding
from thih.inference.settling import Abandoned, defining, settle, settle_module, within_limits
from thih.limits import DEFAULT_LIMITS, Limits, allow_deep_recursion
from thih.syntax import ast
from thih.syntax.toplevel import ClassDecl, DataDecl, Module, PrimitiveDecl
from thih.types.names import is_local
from thih.types.printing import tidy
from thih.types.subst import variables_of
from thih.types.terms import IO, Meta, Scheme, TAp, Type, arbitrary, resolve


def infer_module(
    module: Module,
    name: str,
    env: Environment,
    report: Report,
    *,
    limits: Limits = DEFAULT_LIMITS,
    full: bool = False,
    rebound: Mapping[str, str] | None = None,
    inferencer: type[Inferencer] = Inferencer,
) -> list[Binding]:
    """Annotate a resolved module and add it to `env`. Returns the bindings that are fine, in source order."""
    allow_deep_recursion()
    ti = inferencer(module, name, env, report, limits, full, rebound or {})
    with suppress(Abandoned), within_limits(ti):
        declare(ti, module)
        declare_signatures(ti, module.body)
        settle(ti)
        for group in module.body.groups:
            _check_top_level(ti, group)
        _check_main(ti)
        check_instances(ti, module)
        settle(ti)
        settle_module(ti)
        found = [binding for binding in (*_values(ti), *_declared(ti)) if not is_local(binding.resolved)]
        return sorted(found, key=lambda binding: binding.span)
    return []


def _check_top_level(ti: Inferencer, group: ast.BindGroup) -> None:
    sound = False
    with defining(ti, group):
        for binding in group.bindings:
            if isinstance(binding, ast.PatternBinding) and isinstance(binding.pattern, ast.PBang):
                ti.complain("strict-top-level", binding.pattern.span, "a top-level binding cannot be strict")
        ti.check_group(group)
        sound = settle(ti)
    for name in group.names:
        if not sound and name.name not in ti.signatures:
            ti.assumptions.pop(name.name, None)


def _check_main(ti: Inferencer) -> None:
    """`main` must be an action under a header that says `module Main`.

    Without a header it may have any type. A program that is to run still takes IO, where that is left open.
    """
    header, main = ti.module.name, f"{ti.module_name}.main"
    if not (header.name == "Main" if header else ti.full and main in ti.restricted):
        return
    for name in [name for group in ti.module.body.groups for name in group.names if name.name == main]:
        with ti.deeper():
            action, (found, _) = TAp(IO, ti.fresh()), ti.use(main, name.span)
            if header:
                ti.expect(name, action, found)
            elif not _is_number(ti, found):
                ti.unify(action, found, name.span)
        settle(ti)


def _is_number(ti: Inferencer, t: Type) -> bool:
    return any(w.pred.name in NUMERIC and resolve(w.pred.types[0]) is resolve(t) for w in ti.pending)


def _values(ti: Inferencer) -> list[Binding]:
    """Publish each type that is known, and list those whose own definitions have no error."""
    faults = sorted([d.span[0] for d in ti.report.diagnostics if d.severity == "error"])
    found = []
    for group in ti.module.body.groups:
        fine = not any(
            bisect_left(faults, b.span[0]) < bisect_left(faults, b.span[1]) for b in group.bindings
        )
        for name in group.names:
            scheme = ti.assumptions.get(name.name)
            if not isinstance(scheme, Scheme):
                continue
            if name.name not in ti.signatures:
                unknowns = [v for v in variables_of([scheme.type], ti.limits.type_size) if type(v) is Meta]
                if faults and (unknowns or not fine):
                    continue
                for meta in unknowns:
                    meta.ref = arbitrary(meta.kind)
                scheme = tidy(scheme)
            ti.env.values[name.name] = scheme
            if fine:
                found.append(_binding(ti, name, scheme, "value"))
    return found


def _declared(ti: Inferencer) -> list[Binding]:
    """The methods, fields and primitives."""
    names: list[tuple[ast.Name, str]] = []
    for decl in ti.module.body.decls:
        if isinstance(decl, ClassDecl):
            names += [(n, "method") for d in decl.body.decls if isinstance(d, ast.Signature) for n in d.names]
        elif isinstance(decl, DataDecl):
            names += [(f.label, "field") for c in decl.constructors for f in c.fields if f.label]
        elif isinstance(decl, PrimitiveDecl):
            names.append((decl.name, "value"))
    first = {name.name: (name, sort) for name, sort in reversed(names)}
    values = ti.env.own.values
    return [
        _binding(ti, name, values[name.name], sort) for name, sort in first.values() if name.name in values
    ]


def _binding(ti: Inferencer, name: ast.Name, scheme: Scheme, sort: str) -> Binding:
    return Binding(name.name, scheme, sort, name.span, ti.report.source.position(name.span[0])[0])
