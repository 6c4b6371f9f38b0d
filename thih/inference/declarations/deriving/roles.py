"""Whether the methods for a newtype's representation also serve the newtype.

They do not if a method's type can tell the two apart, which GHC calls a nominal role: under a type
variable, which might stand for anything, under an associated type, or in a constraint.
"""

from __future__ import annotations

from collections.abc import Sequence

from thih.inference.declarations.deriving.subject import Subject
from thih.static import TYPE_CHECKING
from thih.types.entities import DataType, Family
from thih.types.names import prefix_form
from thih.types.roles import Role, Roles
from thih.types.subst import Subst, apply, apply_pred, pairing, tv
from thih.types.terms import Pred, TCon, TFam, TForall, TVar, Type, applied, spine

if TYPE_CHECKING:
    from thih.inference.environment import Environment


def check_reusable(subject: Subject, via: Pred) -> None:
    cls = subject.cls
    *others, variable = cls.parameters
    for name in cls.families:
        family = subject.ti.env.types.get(name)
        if type(family) is DataType:
            subject.refuse(
                f"the class has the associated data type `{prefix_form(name)}`, which cannot be reused"
            )
        if type(family) is Family and variable not in family.parameters:
            subject.refuse(f"the associated type `{prefix_form(name)}` does not depend on `{variable}`")
    newtype = subject.ti.rigid(variable.name, variable.kind, 0)
    at = pairing(others, via.types) | {variable.name: newtype}
    roles = _Roles(subject.ti.env, cls.families, {newtype.name: via.types[-1]})
    for name, scheme in cls.methods.items():
        if roles.tells_apart(newtype, [apply_pred(at, p) for p in scheme.context], [apply(at, scheme.type)]):
            reason = f"the type of the method `{prefix_form(name)}` depends on more than the representation"
            subject.refuse(reason, f"write the instance by hand: `instance {subject.head} where ...`")


class _Roles:
    """The class's own `families` are derived along with it, so they agree on both types."""

    def __init__(self, env: Environment, families: Sequence[str], representations: Subst) -> None:
        self._roles = Roles(env.types, env.constructors)
        self._families = families
        self._representations = representations

    def tells_apart(self, variable: TVar, context: Sequence[Pred], types: Sequence[Type]) -> bool:
        if variable in tv(*[t for pred in context for t in pred.types]):
            return True
        stack = list(types)
        while stack:
            head, arguments = spine(stack.pop())
            if type(head) is TVar and head.name in self._representations:
                head, arguments = spine(applied(self._representations[head.name], arguments))
            if type(head) is TFam and head.name not in self._families and variable in tv(head):
                return True
            if type(head) is TForall and self.tells_apart(variable, head.context, [head.body]):
                return True
            for index, argument in enumerate(arguments):
                if variable in tv(argument):
                    role = self._roles.of(head.name, index) if type(head) is TCon else Role.nominal
                    if role is Role.nominal:
                        return True
                    stack += [argument] * (role is Role.representational)
        return False
