"""The associated types of one instance, which must be for the types of its head."""

from __future__ import annotations

from thih.diagnostics import Span
from thih.inference.declarations.equations import declare, read_equation
from thih.inference.declarations.kinds import arrows, unfold
from thih.inference.declarations.reader import TypeReader, flatten
from thih.inference.declarations.refusal import Attempt, refuse
from thih.static import TYPE_CHECKING
from thih.syntax.ast import TypeCon
from thih.syntax.toplevel import AssociatedInstance, ClauseDecl, EquationDecl
from thih.types.entities import Class, Clause, DataType, Equation, Family
from thih.types.names import prefix_form
from thih.types.subst import apply, pairing, tv
from thih.types.terms import Pred, TFam, TVar, Type, spine
from thih.types.unify import match_into

if TYPE_CHECKING:
    from thih.inference.inferencer import Inferencer


def read_equations(ti: Inferencer, cls: Class, clause: Clause, decl: ClauseDecl) -> None:
    """Declare the equations that a clause writes, and the defaults for those that it does not."""
    at, defined = pairing(cls.parameters, clause.head.types), set()
    for member in decl.body.decls:
        with Attempt(ti, member.span):
            if type(member) is EquationDecl:
                defined.add(head.name if type(head := flatten(member.left)[0]) is TypeCon else "")
                reader = TypeReader(ti, {v.name: v for v in clause.variables})
                family, equation = read_equation(reader, member, decl)
                reader.finish()
                _check_agreement(ti, family.parameters, equation.arguments, at, member.left.span)
                declare(ti, equation, member.span)
            elif type(member) is AssociatedInstance:
                defined.add(member.family)
                data_family, instance = ti.env.types.get(member.family), ti.env.types.get(member.name)
                if type(data_family) is DataType and type(instance) is DataType and instance.instance_of:
                    arguments = tuple(spine(instance.instance_of)[1])
                    _check_agreement(ti, data_family.parameters, arguments, at, member.span)
    for name in [name for name in cls.families if name not in defined]:
        if type(missing := ti.env.types.get(name)) is Family and missing.default is not None:
            arguments = _arguments_at(missing, cls, clause.head)
            result = apply(pairing(missing.parameters, arguments), missing.default)
            with Attempt(ti, decl.head.span):
                declare(ti, Equation(name, arguments, result), decl.head.span)
        else:
            message = f"this instance does not define the associated type `{prefix_form(name)}`"
            ti.report.warning("missing-method", decl.head.span, message)


def derive_equations(ti: Inferencer, cls: Class, head: Pred, via: Pred, span: Span) -> None:
    """A newtype's derived instance has the associated types of its representation."""
    for family in [family for name in cls.families if type(family := ti.env.types.get(name)) is Family]:
        kinds, final = unfold(family.kind)
        result = TFam(
            family.name, _arguments_at(family, cls, via), arrows(kinds[len(family.parameters) :], final)
        )
        with Attempt(ti, span):
            declare(ti, Equation(family.name, _arguments_at(family, cls, head), result), span)


def _check_agreement(
    ti: Inferencer, parameters: tuple[TVar, ...], arguments: tuple[Type, ...], at: dict[str, Type], span: Span
) -> None:
    """Each argument for a variable of the class is the instance's own, unless it has no name."""
    for parameter, argument in zip(parameters, arguments):
        s: dict[str, Type] = {v.name: v for v in tv(argument) if not v.name.startswith(("_#", "#"))}
        if not match_into(s, argument, at.get(parameter.name, argument)):
            message = f"the instance is for `{at[parameter.name]}`, but this is for `{argument}`"
            refuse(ti, "associated-type", span, message)


def _arguments_at(family: Family, cls: Class, head: Pred) -> tuple[Type, ...]:
    at = pairing(cls.parameters, head.types)
    return tuple([at.get(p.name) or TVar(f"{p.name}#0", p.kind) for p in family.parameters])
