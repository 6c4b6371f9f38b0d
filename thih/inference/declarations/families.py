"""Associated types: their declarations, defaults and instances, under GHC's rules."""

from __future__ import annotations

from typing import TYPE_CHECKING

from thih.classes.families import equation_fault
from thih.diagnostics import Span
from thih.english import spelt_out
from thih.inference.declarations.forms import families_in
from thih.inference.declarations.kinds import arrows, defaulted, read_kind, unfold, unify_kinds
from thih.inference.declarations.reader import TypeReader, flatten
from thih.inference.declarations.refusal import Attempt, refuse
from thih.syntax.ast import TypeCon
from thih.syntax.toplevel import ClauseDecl, EquationDecl, FamilyDecl
from thih.types.entities import Class, Clause, Equation, Family
from thih.types.kinds import STAR, Kind
from thih.types.names import base_name, prefix_form
from thih.types.subst import apply, pairing, tv
from thih.types.terms import Pred, TFam, TVar, Type
from thih.types.unify import expand, match_into

if TYPE_CHECKING:
    from thih.inference.inferencer import Inferencer


def read_family(reader: TypeReader, cls: Class, decl: FamilyDecl) -> Family:
    """The family shares the class's variables. Its others, and its result, have kind `*` by default."""
    ti, shared = reader.ti, {p.name: p for p in cls.parameters}
    own = reader.bind(decl.parameters)
    for binder, variable in zip(decl.parameters, own):
        if variable.name not in shared:
            variable.kind = defaulted(variable.kind)
        elif not unify_kinds(variable.kind, shared[variable.name].kind):
            refuse(ti, "kind", binder.span, f"the class gives `{binder.name}` another kind")
    if shared and not any([variable.name in shared for variable in own]):
        message = f"the associated type `{prefix_form(decl.name.name)}` mentions no variable of its class"
        refuse(ti, "associated-type", decl.name.span, message)
    result = read_kind(ti, decl.kind) if decl.kind else STAR
    return Family(decl.name.name, arrows([p.kind for p in own], result), own, cls.name)


def read_default(reader: TypeReader, cls: Class, decl: EquationDecl) -> None:
    family, equation = _read_equation(reader, cls, decl)
    names = [argument.name for argument in equation.arguments if type(argument) is TVar]
    if len(set(names)) < len(equation.arguments):
        message = "the arguments of a default must be distinct variables"
        refuse(reader.ti, "associated-type", decl.left.span, message)
    if family.default is not None:
        refuse(reader.ti, "associated-type", decl.span, f"`{prefix_form(family.name)}` has a default already")
    family.default = apply(dict(zip(names, family.parameters)), equation.result)


def read_equations(ti: Inferencer, cls: Class, clause: Clause, decl: ClauseDecl) -> None:
    """Declare the equations that a clause writes, and the defaults for those that it does not."""
    at = pairing(cls.parameters, clause.head.types)
    written = [member for member in decl.body.decls if isinstance(member, EquationDecl)]
    for member in written:
        with Attempt(ti, member.span):
            reader = TypeReader(ti, {v.name: v for v in clause.variables})
            family, equation = _read_equation(reader, cls, member)
            reader.finish()
            for parameter, argument in zip(family.parameters, equation.arguments):
                if not _agrees(argument, at.get(parameter.name, argument)):
                    message = f"the instance is for `{at[parameter.name]}`, but this is for `{argument}`"
                    refuse(ti, "associated-type", member.left.span, message)
            _declare(ti, equation, member.span)
    defined = {head.name for member in written if type(head := flatten(member.left)[0]) is TypeCon}
    for family in [family for family in _families_of(ti, cls) if family.name not in defined]:
        if family.default is None:
            message = f"this instance does not define the associated type `{prefix_form(family.name)}`"
            ti.report.warning("missing-method", decl.head.span, message)
        else:
            arguments = _arguments_at(family, cls, clause.head)
            result = apply(pairing(family.parameters, arguments), family.default)
            _declare(ti, Equation(family.name, arguments, result), decl.head.span)


def _agrees(argument: Type, t: Type) -> bool:
    """Whether an equation's argument is the instance's own, but for wildcards."""
    s: dict[str, Type] = {v.name: v for v in tv(argument) if base_name(v.name) != "_"}
    return match_into(s, argument, t)


def derive_equations(ti: Inferencer, cls: Class, head: Pred, via: Pred, span: Span) -> None:
    """A newtype's derived instance has the associated types of its representation."""
    for family in _families_of(ti, cls):
        result = TFam(family.name, _arguments_at(family, cls, via), _result_kind(family))
        _declare(ti, Equation(family.name, _arguments_at(family, cls, head), result), span)


def _declare(ti: Inferencer, equation: Equation, span: Span) -> None:
    if fault := equation_fault(ti.env.class_env, equation, ti.extensions):
        ti.report.error("associated-type", span, fault)
    else:
        ti.env.class_env.declare_equation(equation)


def _families_of(ti: Inferencer, cls: Class) -> list[Family]:
    return [family for name in cls.families if type(family := ti.env.types.get(name)) is Family]


def _arguments_at(family: Family, cls: Class, head: Pred) -> tuple[Type, ...]:
    at = pairing(cls.parameters, head.types)
    return tuple([at.get(p.name) or TVar(f"{p.name}#0", p.kind) for p in family.parameters])


def _result_kind(family: Family) -> Kind:
    kinds, result = unfold(family.kind)
    return arrows(kinds[len(family.parameters) :], result)


def _read_equation(reader: TypeReader, cls: Class, decl: EquationDecl) -> tuple[Family, Equation]:
    ti, (head, written) = reader.ti, flatten(decl.left)
    family = reader.entity(head.name) if type(head) is TypeCon else None
    if type(family) is not Family or family.owner != cls.name:
        text = ti.report.source.quote(head.span)
        message = f"`{text}` is not an associated type of the class `{prefix_form(cls.name)}`"
        refuse(ti, "associated-type", head.span, message)
    arity = len(family.parameters)
    if len(written) != arity:
        message = (
            f"`{prefix_form(family.name)}` takes {spelt_out(arity, 'argument')}, but is given {len(written)}"
        )
        refuse(ti, "associated-type", decl.left.span, message)
    reader.is_open = True
    arguments = tuple([expand(t) for t in reader.arguments(written, family.parameters)])
    if families_in(arguments):
        refuse(ti, "associated-type", decl.left.span, "an associated type cannot be an argument on the left")
    reader.is_open, reader.scope = False, {v.name: v for v in tv(*arguments)}
    return family, Equation(family.name, arguments, reader.type(decl.right, _result_kind(family)))
