"""Whether the methods for a newtype's representation also serve the newtype.

They do not if a method's type can tell the two apart, which GHC calls a nominal role: under a type
variable, which might stand for anything, or in a constraint. What a family makes of the two,
and whether a type after `via` is alike, is left to the solver.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from thih.inference.declarations.deriving.subject import Subject
from thih.inference.declarations.forms import families_in
from thih.inference.representations import Representations
from thih.static import TYPE_CHECKING
from thih.types.entities import DataType, Family
from thih.types.names import COERCIBLE, prefix_form
from thih.types.roles import Role, Roles
from thih.types.subst import Subst, apply, apply_pred, pairing, tv
from thih.types.terms import Pred, TCon, TForall, TVar, Type, applied, spine, to_type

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
    if subject.model:
        return
    newtype = subject.ti.rigid(variable.name, variable.kind, 0)
    at = pairing(others, via.types) | {variable.name: newtype}
    roles = _Roles(subject.ti.env, {newtype.name: via.types[-1]})
    for name, scheme in cls.methods.items():
        if roles.tells_apart(newtype, [apply_pred(at, p) for p in scheme.context], [apply(at, scheme.type)]):
            reason = f"the type of the method `{prefix_form(name)}` depends on more than the representation"
            subject.refuse(reason, f"write the instance by hand: `instance {subject.head} where ...`")


def coercions(subject: Subject, via: Pred) -> Iterator[tuple[str, Pred]]:
    """For each method that roles alone do not vouch for, that its two types have one representation."""
    cls, env = subject.cls, subject.ti.env
    for name, scheme in cls.methods.items():
        if subject.model or any([family.name not in cls.families for family in families_in([scheme.type])]):
            env.class_env.representations = env.class_env.representations or Representations(
                env, lambda *_: True
            )
            types = [
                apply(pairing(cls.parameters, pred.types), to_type(scheme)) for pred in (via, subject.head)
            ]
            yield name, Pred(COERCIBLE, tuple(types))


class _Roles:
    def __init__(self, env: Environment, representations: Subst) -> None:
        self._roles = Roles(env.types, env.constructors)
        self._representations = representations

    def tells_apart(self, variable: TVar, context: Sequence[Pred], types: Sequence[Type]) -> bool:
        if variable in tv(*[t for pred in context for t in pred.types]):
            return True
        stack = list(types)
        while stack:
            head, arguments = spine(stack.pop())
            if type(head) is TVar and head.name in self._representations:
                head, arguments = spine(applied(self._representations[head.name], arguments))
            if type(head) is TForall and self.tells_apart(variable, head.context, [head.body]):
                return True
            for index, argument in enumerate(arguments):
                if variable in tv(argument):
                    role = self._roles.of(head.name, index) if type(head) is TCon else Role.nominal
                    if role is Role.nominal:
                        return True
                    stack += [argument] * (role is Role.representational)
        return False
