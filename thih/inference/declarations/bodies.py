"""Checks default methods, and that each instance has its superclasses and methods of the right types."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import count
from typing import TYPE_CHECKING

from thih.inference.bindings import check_method
from thih.inference.declarations.proofs import unproved
from thih.inference.declarations.refusal import Attempt
from thih.syntax.ast import BindGroup, Broken, Qualified, Signature
from thih.syntax.toplevel import ClassDecl, ClauseDecl, InstanceDecl, Module
from thih.types.entities import Class, Clause
from thih.types.evidence import Assumed, ByInstance, Givens, Wanted
from thih.types.names import prefix_form
from thih.types.printing import Namer
from thih.types.subst import Subst, apply, apply_pred, pairing
from thih.types.terms import EQUALITY, Pred, Scheme, TVar, spine

if TYPE_CHECKING:
    from thih.inference.inferencer import Inferencer


def check_instances(ti: Inferencer, module: Module) -> None:
    checked: list[ClauseDecl] = []
    serials = count(1)
    for decl in module.body.decls:
        if type(decl) is ClassDecl and decl.name.name in ti.env.own.classes:
            _check_defaults(ti, decl, ti.env.own.classes[decl.name.name])
        elif type(decl) is InstanceDecl:
            for written in decl.clauses:
                if written.clause:
                    with Attempt(ti, written.span), ti.deeper():
                        _check_clause(ti, written, written.clause, serials if decl.is_derived else None)
                    checked.append(written)
    if "UndecidableInstances" in ti.extensions:
        from thih.classes.ordering import check_order

        check_order(ti.env.class_env, [(c.clause, c.supers) for c in checked if c.clause], ti.report)


def _check_defaults(ti: Inferencer, decl: ClassDecl, cls: Class) -> None:
    with ti.deeper():
        decl.variables, s = ti.skolemize(cls.parameters)
        head = Pred(cls.name, tuple(decl.variables))
        (decl.given,) = _enter(ti, s, decl.variables, [head])
        decl.defaults = _check_methods(ti, cls, head, decl.body.groups, {})


def _check_clause(ti: Inferencer, written: ClauseDecl, clause: Clause, serials: Iterator[int] | None) -> None:
    """`serials` number the variables of generated methods, and are given for a derived instance only."""
    cls = ti.env.class_env.classes[clause.head.name]
    written.variables, s = ti.skolemize(clause.variables)
    head = apply_pred(s, clause.head)
    written.givens = _enter(ti, s, written.variables, [apply_pred(s, p) for p in clause.hypotheses])
    _prove_supers(ti, written, cls, head)
    if serials:
        from thih.inference.declarations.deriving.checking import check_derived

        check_derived(ti, written, head, serials)
    else:
        _warn_of_missing(ti, written, cls)
        if "InstanceChains" in ti.extensions:
            # The methods run only if this clause was chosen, which the solver could not show from here.
            itself = ByInstance(head, clause, tuple(written.variables), tuple(written.givens))
            ti.givens = Givens([itself], ti.givens)
        elif ti.dialect != "haskell98":
            _use_defaults(ti, written, cls, head)
    signatures = {n.name: d.type for d in written.body.decls if type(d) is Signature for n in d.names}
    written.methods = _check_methods(ti, cls, head, written.body.groups, signatures)


def _enter(ti: Inferencer, s: Subst, variables: Sequence[TVar], context: list[Pred]) -> list[Assumed]:
    """Enter the scope of a class or instance head."""
    if "ScopedTypeVariables" in ti.extensions:
        ti.scoped = dict(s)
    assumed = [Assumed(pred) for pred in context]
    ti.givens = Givens(assumed, ti.givens, opaque=variables)
    return assumed


def _prove_supers(ti: Inferencer, written: ClauseDecl, cls: Class, head: Pred) -> None:
    at = pairing(cls.parameters, head.types)
    supers = written.supers = [Wanted(apply_pred(at, p), ti.givens, written.head.span) for p in cls.supers]
    for index, lacking in unproved(ti, supers):
        namer = Namer(head.types)
        instance, needed, missing = [namer.pred(p) for p in (head, supers[index].pred, lacking)]
        message = f"the instance `{instance}` needs its superclass `{needed}`, which "
        if lacking.name == EQUALITY:
            message, hint = message + "does not hold", f"nothing shows that `{missing}`"
        elif missing != needed:
            message, hint = message + f"needs `{missing}`", f"write an `instance {missing}` too"
        else:
            message, hint = message + "has no instance", f"derive or write an `instance {missing}` too"
        if lacking.types and type(spine(lacking.types[-1])[0]) is TVar:
            hint = f"add `{missing}` to the context of this instance"
        ti.report.error("missing-superclass", written.head.span, message, hints=[hint])


def _check_methods(
    ti: Inferencer, cls: Class, head: Pred, groups: Sequence[BindGroup], signatures: dict[str, Qualified]
) -> list[BindGroup]:
    at = pairing(cls.parameters, head.types)
    methods = [group for group in groups if len(group.names) == 1 and group.names[0].name in cls.methods]
    for group in methods:
        name = group.names[0].name
        general = cls.methods[name]
        context = tuple([apply_pred(at, p) for p in general.context])
        check_method(
            ti, group, Scheme(general.variables, context, apply(at, general.type)), signatures.get(name)
        )
    return methods


def _use_defaults(ti: Inferencer, written: ClauseDecl, cls: Class, head: Pred) -> None:
    """As in GHC, a default method is used at the instance's own head, which other instances may overlap."""
    omitted = cls.defaults - {name.name for group in written.body.groups for name in group.names}
    if omitted and not ti.report.errors and unproved(ti, [Wanted(head, ti.givens, written.head.span)]):
        message = (
            f"the default `{prefix_form(min(omitted))}` needs `{head}`, which another instance matches too"
        )
        hint = "write `instance {-# OVERLAPPING #-} ...` to prefer this one, or wrap the type in a `newtype`"
        ti.report.error("overlapping-instances", written.head.span, message, hints=[hint])


def _warn_of_missing(ti: Inferencer, written: ClauseDecl, cls: Class) -> None:
    defined = {name.name for group in written.body.groups for name in group.names} | cls.defaults
    defined |= {name.name for decl in written.body.decls if type(decl) is Broken for name in decl.values}
    if missing := [f"`{prefix_form(name)}`" for name in cls.methods if name not in defined]:
        message = f"this instance does not define {', '.join(missing)}"
        hint = "the class has no default, so a call would fail when the program runs"
        ti.report.warning("missing-method", written.head.span, message, hints=[hint])
