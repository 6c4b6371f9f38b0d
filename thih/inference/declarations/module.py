"""Fills the environment with all that a module declares, before any of its values is typed."""

from __future__ import annotations

from collections.abc import Sequence

from thih.inference.declarations.ambiguity import check_unambiguous
from thih.inference.declarations.classes import as_value
from thih.inference.declarations.group import declare_types
from thih.inference.declarations.instances import InstanceHead, Instances
from thih.inference.declarations.kinds import KindVariable
from thih.inference.declarations.reader import TypeReader
from thih.inference.declarations.refusal import Attempt, refuse
from thih.inference.declarations.signatures import read_scheme
from thih.static import TYPE_CHECKING
from thih.syntax.ast import Decl, Signature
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
from thih.types.kinds import STAR, kinds_agree
from thih.types.names import prefix_form
from thih.types.terms import Pred, Type, kind_of

if TYPE_CHECKING:
    from thih.inference.inferencer import Inferencer


def declare(ti: Inferencer, module: Module) -> list[InstanceHead]:
    """Gives the instances whose bodies remain to be checked."""
    decls = module.body.decls
    ti.env.class_env.improves_givens = "InstanceChains" in ti.extensions
    if ti.env.has_families and len(module.imports) > 1:
        from thih.inference.declarations.equations import check_imports

        check_imports(ti)
    data_decls = declare_types(ti, decls)
    for decl in decls:
        if type(decl) is PrimitiveDecl and (scheme := read_scheme(ti, decl.type)):
            ti.env.values[decl.name.name] = scheme
    heads = _declare_instances(ti, module, data_decls)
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
        cls = own.classes.get(decl.name.name)
        for name, default in cls.default_signatures if cls else ():
            assert cls
            with Attempt(ti, decl.name.span):
                subject = f"the default signature of `{prefix_form(name)}`"
                check_unambiguous(ti, as_value(cls, default), decl.name.span, subject)
    elif type(decl) is DataDecl:
        for written in decl.constructors:
            if (written.existentials or written.result) and (name := written.name.name) in own.constructors:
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
                is_extended = "ExtendedDefaultRules" in ti.extensions
                t = TypeReader(ti).monotype(written, KindVariable() if is_extended else STAR)
                if not _is_defaultable(ti, t):
                    message = f"`{t}` cannot be a default: it is not in `Num`"
                    refuse(ti, "default-declaration", written.span, message)
                types.append(t)
        if len(types) == len(decl.types):
            ti.env.class_env.defaults = tuple(types)


def _is_defaultable(ti: Inferencer, t: Type) -> bool:
    names = ["Num", *["IsString"] * ("OverloadedStrings" in ti.extensions)]
    names += ["Show", "Eq", "Ord", "Foldable", "Traversable"] * ("ExtendedDefaultRules" in ti.extensions)
    for name in [f"Prelude.{name}" for name in names]:
        if (cls := ti.env.class_env.classes.get(name)) and kinds_agree(cls.parameters[0].kind, kind_of(t)):
            outcome = ti.solver.solve([Wanted(Pred(name, (t,)))], ti.level)
            if not outcome.stuck and not outcome.failed:
                return True
    return False
