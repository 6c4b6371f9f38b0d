"""Fills the environment with all that a module declares, before any of its values is typed."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from thih.inference.declarations.ambiguity import check_unambiguous
from thih.inference.declarations.group import declare_group, numbered_parameters
from thih.inference.declarations.instances import InstanceHead, Instances
from thih.inference.declarations.ordering import TypeDecl, dependency_groups, mentioned
from thih.inference.declarations.reader import TypeReader
from thih.inference.declarations.refusal import Attempt, refuse
from thih.inference.declarations.signatures import read_scheme
from thih.syntax.ast import Decl, FixityDecl, Signature
from thih.syntax.toplevel import (
    ClassDecl,
    DataDecl,
    DefaultDecl,
    InstanceDecl,
    Module,
    PrimitiveDecl,
    RequireDecl,
)
from thih.types.entities import Chain
from thih.types.evidence import Wanted
from thih.types.names import base_name, prefix_form
from thih.types.terms import Pred, Type

if TYPE_CHECKING:
    from thih.inference.inferencer import Inferencer


def declare(ti: Inferencer, module: Module) -> list[InstanceHead]:
    """Gives the instances whose bodies remain to be checked."""
    decls = module.body.decls
    ti.env.class_env.improves_givens = "InstanceChains" in ti.extensions
    fixities = [decl for decl in decls if type(decl) is FixityDecl]
    precedences = {base_name(o.name): fixity.precedence for fixity in fixities for o in fixity.operators}
    groups = dependency_groups([decl for decl in decls if isinstance(decl, TypeDecl)], mentioned)
    numbered = set(numbered_parameters(decls))
    for group in groups:
        declare_group(ti, group, precedences, numbered)
    for decl in decls:
        if type(decl) is PrimitiveDecl and (scheme := read_scheme(ti, decl.type)):
            ti.env.values[decl.name.name] = scheme
    heads = _declare_instances(
        ti, module, [decl for group in groups for decl in group if type(decl) is DataDecl]
    )
    # These ask the solver, so they wait for the instances.
    for decl in decls:
        _check_ambiguity(ti, decl)
    _declare_defaults(ti, [decl for decl in decls if type(decl) is DefaultDecl])
    return heads


def _declare_instances(ti: Inferencer, module: Module, data_decls: Sequence[DataDecl]) -> list[InstanceHead]:
    instances = Instances(ti, module)
    standalone = []
    for decl in module.body.decls:
        if type(decl) is InstanceDecl:
            instances.read_instance(decl)
            standalone += decl.clauses if decl.is_derived else []
        elif type(decl) is RequireDecl:
            instances.read_requirement(decl)
    inferred: list[Chain] = []
    if standalone or any([decl.deriving for decl in data_decls]):
        from thih.inference.declarations.deriving.contexts import derive

        inferred = derive(instances, data_decls, standalone)
    if instances.chains or inferred or ti.env.own.requirements or len(module.imports) > 1:
        from thih.classes.acceptability import check_chains

        check_chains(ti.env.class_env, instances.chains, ti.extensions, ti.report, inferred=inferred)
    instances.declare_stand_ins()
    return list(instances.heads.values())


def _check_ambiguity(ti: Inferencer, decl: Decl) -> None:
    """An ambiguous method or constructor is withdrawn, since each use of it would be an error too."""
    own = ti.env.own
    if type(decl) is ClassDecl:
        for signature in [member for member in decl.body.decls if type(member) is Signature]:
            for name in [name.name for name in signature.names if name.name in own.values]:
                with Attempt(ti, signature.span) as is_sound:
                    check_unambiguous(
                        ti, own.values[name], signature.span, f"the type of `{prefix_form(name)}`"
                    )
                if not is_sound:
                    del ti.env.values[name]
    elif type(decl) is DataDecl:
        for written in decl.constructors:
            if written.existentials and (name := written.name.name) in own.constructors:
                with Attempt(ti, written.span) as is_sound:
                    scheme = own.constructors[name].scheme
                    check_unambiguous(ti, scheme, written.span, f"the type of `{prefix_form(name)}`")
                if not is_sound:
                    del ti.env.constructors[name]


def _declare_defaults(ti: Inferencer, decls: Sequence[DefaultDecl]) -> None:
    """Report, section 4.3.4."""
    for extra in decls[1:]:
        message = "a module can have only one `default` declaration"
        ti.report.error("default-declaration", extra.span, message, related=[(decls[0].span, "the first")])
    for decl in decls[:1]:
        types = []
        for written in decl.types:
            with Attempt(ti, written.span):
                t = TypeReader(ti).type(written)
                if not _is_defaultable(ti, t):
                    message = f"`{t}` cannot be a default: it is not in `Num`"
                    refuse(ti, "default-declaration", written.span, message)
                types.append(t)
        if len(types) == len(decl.types):
            ti.env.class_env.defaults = tuple(types)


def _is_defaultable(ti: Inferencer, t: Type) -> bool:
    for name in ["Prelude.Num", *["Prelude.IsString"] * ("OverloadedStrings" in ti.extensions)]:
        if name in ti.env.class_env.classes:
            outcome = ti.solver.solve([Wanted(Pred(name, (t,)))], ti.level)
            if not outcome.stuck and not outcome.failed:
                return True
    return False
