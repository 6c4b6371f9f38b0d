"""Checks default methods, and that each instance has its superclasses and methods of the right types."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import count

from thih.inference import typed
from thih.inference.bindings import export_as
from thih.inference.declarations.instances import InstanceHead
from thih.inference.declarations.proofs import unproved
from thih.inference.declarations.refusal import Attempt
from thih.inference.results import Inferred, Method
from thih.inference.top_level import conclude, default_residue
from thih.static import TYPE_CHECKING
from thih.syntax.ast import Block, Broken, Name, Signature
from thih.syntax.toplevel import ClassDecl, ClauseDecl, DefaultSignature
from thih.types.entities import Class
from thih.types.evidence import Assumed, ByInstance, BySuper, Implication, Wanted
from thih.types.names import prefix_form
from thih.types.printing import Namer
from thih.types.subst import Subst, apply, apply_pred, pairing
from thih.types.terms import EQUALITY, Pred, Scheme, TVar, spine

if TYPE_CHECKING:
    from thih.inference.inferencer import Inferencer


def check_classes_and_instances(ti: Inferencer, heads: Sequence[InstanceHead], result: Inferred) -> None:
    """Add each of them to the result, and each of their methods as a definition."""
    for decl in ti.module.body.decls:
        if type(decl) is ClassDecl and (cls := ti.env.own.classes.get(decl.name.name)):
            with ti.deeper():
                result.declarations.append(_check_class(ti, decl, cls, result))
    serials = count(1)
    for head in heads:
        with Attempt(ti, head.source.span), ti.deeper():
            result.declarations.append(_check_instance(ti, head, serials, result))
    if "InstanceChains" in ti.extensions:
        from thih.classes.ordering import check_order

        instances = [(d.clause, d.evidence) for d in result.declarations if type(d) is typed.Instance]
        check_order(ti.env.class_env, instances, ti.report)


def _check_class(ti: Inferencer, decl: ClassDecl, cls: Class, result: Inferred) -> typed.Class:
    """
    C ᾱ | Γ ⊢ each default ⇐ its method's type, or its own signature
    ────────────────────────────────────────────────────────────────  Class
                        Γ ⊢ class C ᾱ where …
    """
    variables, s = ti.skolemize(cls.parameters)
    givens = _enter(ti, s, variables, [Pred(cls.name, tuple(variables))])
    schemes = {**cls.methods, **dict(cls.default_signatures)}
    return typed.Class(decl, variables, givens, _check_methods(ti, decl, decl.body, schemes, s, result))


def _check_instance(
    ti: Inferencer, instance: InstanceHead, serials: Iterator[int], result: Inferred
) -> typed.Instance:
    """
    P ⊩ each superclass of C τ̄    P | Γ ⊢ each method ⇐ its type at τ̄
    ─────────────────────────────────────────────────────────────────  Instance
                    Γ ⊢ instance P ⇒ C τ̄ where …

    `serials` number the variables of the methods that deriving writes.
    """
    written, clause, body = instance.source, instance.clause, instance.source.body
    cls = ti.env.class_env.classes[clause.head.name]
    variables, s = ti.skolemize(clause.variables)
    head = apply_pred(s, clause.head)
    givens = _enter(ti, s, variables, [apply_pred(s, p) for p in clause.hypotheses])
    checked = typed.Instance(written, clause, variables, givens, _prove_supers(ti, written, head), ())
    at = pairing(cls.parameters, head.types)
    if instance.is_derived:
        from thih.inference.declarations.deriving.checking import check_derived

        checked.via, body = check_derived(
            ti, written, head, instance.model and apply(s, instance.model), serials
        )
    else:
        _warn_of_missing(ti, written, cls)
        if "InstanceChains" in ti.extensions:
            # The methods run only if this clause was chosen, which the solver could not show from here.
            itself = ByInstance(head, clause, tuple(variables), tuple(givens))
            ti.implication = Implication([itself], ti.implication)
        elif ti.dialect != "haskell98":
            _use_defaults(ti, written, cls, head)
    if cls.default_signatures and not checked.via and not written.is_bodiless:
        checked.defaults = _use_signed_defaults(ti, written, cls, at, result)
    checked.methods = _check_methods(ti, written, body, cls.methods, at, result)
    return checked


def _enter(ti: Inferencer, s: Subst, variables: Sequence[TVar], context: list[Pred]) -> list[Assumed]:
    """Enter the scope of a class or instance head."""
    if "ScopedTypeVariables" in ti.extensions:
        ti.scoped = dict(s)
    return ti.assume(context, variables, is_opaque=True)


def _prove_supers(ti: Inferencer, written: ClauseDecl, head: Pred) -> list[Wanted]:
    supers = [
        Wanted(p, ti.implication, written.head.span, superclass_of=head)
        for p in ti.env.class_env.supers(head)
    ]
    for index, lacking in unproved(ti, supers):
        namer = Namer(head.types)
        instance, needed, missing = [namer.pred(p) for p in (head, supers[index].pred, lacking)]
        if type(given := ti.solver.givens(ti.implication).find(lacking)) is BySuper:
            message = (
                f"the instance `{instance}` cannot take its superclass `{needed}` "
                f"from `{namer.pred(given.of.pred)}`, which is no smaller and so might be built from it"
            )
            hint = f"add `{needed}` to the context"
            ti.report.error("circular-superclass", written.head.span, message, hints=[hint])
            continue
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
    return supers


def _check_methods(
    ti: Inferencer,
    owner: ClassDecl | ClauseDecl,
    body: Block,
    schemes: Mapping[str, Scheme],
    at: Subst,
    result: Inferred,
) -> list[typed.Group]:
    """`at` gives the types for the class's parameters, which are free in the `schemes`."""
    written = {name.name: d.type for d in body.decls if type(d) is Signature for name in d.names}
    written |= {name.name: d.type for d in body.decls if type(d) is DefaultSignature for name in d.names}
    own, declared = (written, {}) if type(owner) is ClauseDecl else ({}, written)
    definitions = [
        ti.define(group, Method(owner, _at(at, schemes[name]), own.get(name), declared.get(name)))
        for group in body.groups
        if len(group.names) == 1 and (name := group.names[0].name) in schemes
    ]
    result.definitions += definitions
    return [definition.group for definition in definitions if definition.group]


def _at(s: Subst, scheme: Scheme) -> Scheme:
    return Scheme(scheme.variables, tuple([apply_pred(s, p) for p in scheme.context]), apply(s, scheme.type))


def _use_signed_defaults(
    ti: Inferencer, written: ClauseDecl, cls: Class, at: Subst, result: Inferred
) -> list[typed.Export]:
    """A default with a signature of its own serves an instance only if it has the method's type there."""
    defined = {name.name for group in written.body.groups for name in group.names}
    exports = [
        export_as(ti, Name(written.head.span, name), name, _at(at, scheme), _at(at, cls.methods[name]))
        for name, scheme in cls.default_signatures
        if name in cls.defaults and name in cls.methods and name not in defined
    ]
    if exports:
        residual, problems = conclude(ti)
        result.problems += problems or default_residue(ti, residual, False)
    return exports


def _use_defaults(ti: Inferencer, written: ClauseDecl, cls: Class, head: Pred) -> None:
    """As in GHC, a default method is used at the instance's own head, which other instances may overlap."""
    omitted = cls.defaults - {name.name for group in written.body.groups for name in group.names}
    if omitted and not ti.report.errors and unproved(ti, [Wanted(head, ti.implication, written.head.span)]):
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
