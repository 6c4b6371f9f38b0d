"""The types of a whole module (THIH's `tiProgram`, section 11.6.3)."""

from __future__ import annotations

from bisect import bisect_left
from contextlib import suppress

from thih.diagnostics import NOWHERE
from thih.inference.bindings import declare_signatures
from thih.inference.declarations.mistakes import NUMERIC
from thih.inference.declarations.module import declare
from thih.inference.inferencer import Inferencer
from thih.inference.instances import check_classes_and_instances
from thih.inference.results import Binding, Inferred, Sort
from thih.inference.top_level import Abandoned, conclude, default_residue
from thih.limits import LimitExceeded
from thih.syntax import ast
from thih.syntax.toplevel import ClassDecl, DataDecl, PatternDecl, PrimitiveDecl
from thih.types.evidence import Wanted
from thih.types.names import is_local
from thih.types.printing import tidy
from thih.types.standard import IO, arbitrary
from thih.types.subst import variables_of
from thih.types.terms import Meta, Scheme, TAp, Type, resolve


def infer_module(ti: Inferencer) -> Inferred:
    """Type the resolved `ti.module`, and add what it defines to `ti.env`."""
    result = Inferred([], [], [], (), ti.restricted, ti.defaulted)
    try:
        with suppress(Abandoned):
            _infer_into(result, ti)
    except LimitExceeded as exceeded:
        ti.report.limit(NOWHERE, exceeded)
    return result


def _infer_into(result: Inferred, ti: Inferencer) -> None:
    heads = declare(ti, ti.module)
    declare_signatures(ti, ti.module.body)
    if "PatternSynonyms" in ti.extensions:
        from thih.inference.synonyms import define_among_synonyms

        define_among_synonyms(ti, result)
    else:
        for group in ti.module.body.groups:
            result.definitions.append(ti.define(group))
    residue = _check_main(ti, result)
    check_classes_and_instances(ti, heads, result)
    residue[:0] = _residue(result)
    result.problems += default_residue(ti, residue, bool(ti.report.errors or result.all_problems))
    found = [binding for binding in (*_values(ti, result), *_declared(ti)) if not is_local(binding.resolved)]
    result.bindings = sorted(found, key=lambda binding: binding.span)


def _residue(result: Inferred) -> list[Wanted]:
    """After an error a definition's residue is dropped: what it lacks may be just what the error hid."""
    return [
        wanted for definition in result.definitions if definition.is_sound for wanted in definition.residual
    ]


def _check_main(ti: Inferencer, result: Inferred) -> list[Wanted]:
    """`main` must be an action under a header that says `module Main`. Gives the residual wanteds.

    Without a header it may have any type. A program that is to run still takes IO, where that is left open.
    """
    header, main = ti.module.name, f"{ti.module_name}.main"
    if not (header.name == "Main" if header else ti.full and main in ti.restricted):
        return []
    for name in [name for group in ti.module.body.groups for name in group.names if name.name == main]:
        with ti.deeper():
            action, found = TAp(IO, ti.fresh()), ti.infer(ast.Var(name.span, main)).type
            if header:
                ti.expect(name, action, found)
            elif not _is_number(_residue(result), found):
                ti.unify(action, found, name.span)
    residual, problems = conclude(ti)
    result.problems += problems
    return [] if problems else residual


def _is_number(residue: list[Wanted], t: Type) -> bool:
    return any(w.pred.name in NUMERIC and resolve(w.pred.types[0]) is resolve(t) for w in residue)


def _values(ti: Inferencer, result: Inferred) -> list[Binding]:
    """Publish each type that is known, and list those whose own definitions have no error."""
    errors = [diagnostic.span for diagnostic in ti.report.diagnostics if diagnostic.severity == "error"]
    faults = sorted([span[0] for span in errors] + [problem.span[0] for problem in result.all_problems])
    found = []
    for definition in [definition for definition in result.definitions if not definition.method]:
        spans = [binding.span for binding in definition.source.bindings]
        fine = not any([bisect_left(faults, start) < bisect_left(faults, end) for start, end in spans])
        for name in definition.source.names:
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
    names: list[tuple[ast.Name, Sort]] = []
    for decl in ti.module.body.decls:
        if isinstance(decl, ClassDecl):
            names += [(n, "method") for d in decl.body.decls if isinstance(d, ast.Signature) for n in d.names]
        elif isinstance(decl, DataDecl):
            names += [(f.label, "field") for c in decl.constructors for f in c.fields if f.label]
        elif isinstance(decl, PatternDecl):
            names += [(label, "field") for label in decl.labels]
        elif isinstance(decl, PrimitiveDecl):
            names.append((decl.name, "value"))
    first = {name.name: (name, sort) for name, sort in reversed(names)}
    values = ti.env.own.values
    return [
        _binding(ti, name, values[name.name], sort) for name, sort in first.values() if name.name in values
    ]


def _binding(ti: Inferencer, name: ast.Name, scheme: Scheme, sort: Sort) -> Binding:
    return Binding(name.name, scheme, sort, name.span, ti.report.source.position(name.span[0])[0])
