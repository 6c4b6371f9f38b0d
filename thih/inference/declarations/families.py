"""The declarations of type and data families, and the equations that stand in them."""

from __future__ import annotations

from collections.abc import Callable

from thih.classes.families import equation_fault
from thih.inference.declarations.equations import declare, read_equation
from thih.inference.declarations.kinds import KindVariable, prune, unfold, unify_kinds
from thih.inference.declarations.reader import TypeReader
from thih.inference.declarations.refusal import Attempt, refuse
from thih.static import TYPE_CHECKING
from thih.syntax.toplevel import EquationDecl, FamilyDecl
from thih.types.entities import Class, DataType, Equation, Family
from thih.types.kinds import STAR, KAp, KCon
from thih.types.names import prefix_form
from thih.types.subst import apply
from thih.types.terms import TCon, TVar

if TYPE_CHECKING:
    from thih.inference.declarations.heads import Heads


def read_family(heads: Heads, decl: FamilyDecl, cls: Class | None = None) -> None:
    """An associated family shares its class's variables. In an open one, what has no annotation is a `*`."""
    ti, name, result = heads.ti, decl.name.name, KindVariable()
    owner, shared = (cls.name, {p.name: p for p in cls.parameters}) if cls else ("", {})
    parameters, kind = heads.read(decl, decl.kind, result, owner)
    for binder, parameter in zip(decl.parameters, parameters):
        if binder.name in shared and not unify_kinds(parameter.kind, shared[binder.name].kind):
            refuse(ti, "kind", binder.span, f"the class gives `{binder.name}` another kind")
    if decl.equations is None and not heads.has_signature(name):
        plain = [p.kind for b, p in zip(decl.parameters, parameters) if not b.kind and b.name not in shared]
        for unannotated in plain if decl.kind else [*plain, result]:
            unify_kinds(unannotated, STAR)
    if shared and heads.mentions_none_of(decl, owner):
        message = f"the associated type `{prefix_form(name)}` mentions no variable of its class"
        refuse(ti, "associated-type", decl.name.span, message)
    if not decl.is_data:
        heads.entities[name] = Family(name, kind, parameters, owner, is_closed=decl.equations is not None)
        return
    if isinstance(final := prune(unfold(result)[1]), KCon | KAp) and final is not STAR:
        message = "with all its arguments, a data family must have kind `*`"
        refuse(ti, "kind", (decl.kind or decl.name).span, message)
    heads.entities[name] = DataType(TCon(name, kind), parameters, (), family_of=owner)


def read_closed(heads: Heads, decl: FamilyDecl) -> Callable[[], None]:
    """Read the equations, which the result declares once their kinds are known."""
    ti, name = heads.ti, decl.name.name
    equations: list[tuple[Equation, EquationDecl]] = []
    for written in decl.equations or ():
        _, equation = read_equation(heads.reader(), written)
        if equation.family != name:
            message = (
                f"an equation for `{prefix_form(equation.family)}` cannot stand in `{prefix_form(name)}`"
            )
            refuse(ti, "associated-type", written.left.span, message)
        equation.earlier = tuple([earlier for earlier, _ in equations])
        equations.append((equation, written))

    def declare_all() -> None:
        for equation, written in equations:
            with Attempt(ti, written.span):
                declare(ti, equation, written.span)

    return declare_all


def read_default(reader: TypeReader, decl: EquationDecl) -> None:
    family, equation = read_equation(reader, decl)
    names = [argument.name for argument in equation.arguments if type(argument) is TVar]
    if len(set(names)) < len(equation.arguments):
        message = "the arguments of a default must be distinct variables"
        refuse(reader.ti, "associated-type", decl.left.span, message)
    if fault := equation_fault(reader.ti.env.class_env, equation, reader.ti.extensions):
        refuse(reader.ti, "associated-type", decl.span, fault)
    if family.default is not None:
        refuse(reader.ti, "associated-type", decl.span, f"`{prefix_form(family.name)}` has a default already")
    family.default = apply(dict(zip(names, family.parameters)), equation.result)
