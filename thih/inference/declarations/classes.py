"""Class declarations (Report, section 4.3.1), with dependencies and associated types."""

from __future__ import annotations

from thih.english import spelt_out
from thih.inference.declarations.forms import hints_for, read_context
from thih.inference.declarations.refusal import Attempt, Refused, refuse
from thih.inference.declarations.signatures import read_qualified
from thih.static import TYPE_CHECKING
from thih.syntax.ast import Name, Signature
from thih.syntax.toplevel import ClassDecl, DefaultSignature, EquationDecl, FamilyDecl
from thih.types.entities import Class, Dependency
from thih.types.kinds import CONSTRAINT
from thih.types.names import UNKNOWN, prefix_form
from thih.types.subst import tv
from thih.types.terms import APPLIED, Pred, Scheme

if TYPE_CHECKING:
    from thih.inference.declarations.heads import Heads
    from thih.inference.environment import Environment
    from thih.inference.inferencer import Inferencer


def read_head(heads: Heads, decl: ClassDecl) -> Class:
    ti, name = heads.ti, decl.name.name
    parameters = heads.read(decl, None, CONSTRAINT)[0]
    allowing = {"MultiParamTypeClasses"} if parameters else {"MultiParamTypeClasses", "NullaryTypeClasses"}
    if len(parameters) != 1 and not allowing & ti.extensions:
        message = (
            f"`{prefix_form(name)}` has {spelt_out(len(parameters), 'parameter')}, but a class takes one"
        )
        refuse(ti, "class-form", decl.name.span, message, *hints_for(ti, "MultiParamTypeClasses"))
    positions = {p.name: index for index, p in enumerate(parameters)}

    def places(variables: list[Name]) -> tuple[int, ...]:
        for variable in variables:
            if variable.name not in positions:
                message = f"`{variable.name}` is not a parameter of the class `{prefix_form(name)}`"
                refuse(ti, "unbound-type-variable", variable.span, message)
        return tuple([positions[variable.name] for variable in variables])

    dependencies = tuple([Dependency(places(d.determining), places(d.determined)) for d in decl.dependencies])
    cls = heads.entities[name] = Class(name, parameters, (), {}, dependencies=dependencies)
    for member in decl.body.decls:
        if isinstance(member, FamilyDecl):
            from thih.inference.declarations.families import read_family

            read_family(heads, member, cls)
            cls.families += (member.name.name,)
    return cls


def read_body(heads: Heads, decl: ClassDecl, cls: Class) -> bool:
    """Fill in the superclasses, methods and defaults, and tell whether all the members were sound."""
    ti, complete = heads.ti, True
    cls.supers = _read_supers(heads, decl, cls)
    methods = cls.methods = {}
    defaults: list[tuple[Name, Scheme]] = []
    for member in decl.body.decls:
        with Attempt(ti, member.span) as attempt:
            if isinstance(member, Signature):
                scheme = read_qualified(heads.body(cls.name, cls.parameters), member.type)
                _check_method_context(ti, cls, member, scheme)
                methods.update({name.name: scheme for name in member.names})
            elif isinstance(member, DefaultSignature):
                scheme = read_qualified(heads.body(cls.name, cls.parameters), member.type)
                defaults += [(name, scheme) for name in member.names if name.name != UNKNOWN]
            elif isinstance(member, EquationDecl):
                from thih.inference.declarations.families import read_default

                read_default(heads.reader(), member)
        complete &= bool(attempt)
    cls.defaults = frozenset(
        [name.name for g in decl.body.groups for name in g.names if name.name in methods]
    )
    if defaults:
        from thih.inference.declarations.defaults import add_default_signatures

        add_default_signatures(ti, cls, defaults)
    return complete


def enter(env: Environment, cls: Class) -> None:
    """Add a class, and its methods as values."""
    env.class_env.declare_class(cls)
    for name, scheme in cls.methods.items():
        env.values[name] = as_value(cls, scheme)


def as_value(cls: Class, method: Scheme) -> Scheme:
    own = Pred(cls.name, cls.parameters)
    return Scheme(cls.parameters + method.variables, (own, *method.context), method.type)


def _read_supers(heads: Heads, decl: ClassDecl, cls: Class) -> tuple[Pred, ...]:
    reader = heads.body(cls.name, cls.parameters).quantifying([])
    supers = read_context(reader, decl.supers, "class")
    if reader.implied:
        message = "a superclass cannot use a class as a type, since no parameter would name that type"
        hint = "add a parameter for it, and write `C a = b` among the superclasses"
        heads.ti.report.unsupported(decl.supers[0].span, message, hints=[hint])
        raise Refused
    for pred in supers:
        if pred.name == APPLIED:
            message = f"`{pred}` cannot be a superclass: it might stand for `{prefix_form(cls.name)}` itself"
            hint = "that takes the extension UndecidableSuperClasses"
            refuse(heads.ti, "superclass-cycle", decl.name.span, message, hint)
    return tuple(supers)


def _check_method_context(ti: Inferencer, cls: Class, written: Signature, scheme: Scheme) -> None:
    if "ConstrainedClassMethods" in ti.extensions:
        return
    for predicate, pred in zip(written.type.context, scheme.context):
        if (mentioned := set(tv(*pred.types))) and mentioned <= set(cls.parameters):
            message = f"the Report does not let a method constrain its class's variable `{cls.parameters[0]}`"
            hint = f"make `{pred}` a superclass: `class {pred} => {Pred(cls.name, cls.parameters)}`"
            # The Report forbids this, but Hugs, on which Haskell 98 is taught, takes it.
            complain = ti.report.warning if ti.dialect == "haskell98" else ti.report.error
            complain("context-form", predicate.span, message, hints=[hint])
