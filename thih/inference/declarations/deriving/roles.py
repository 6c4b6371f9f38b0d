"""Whether the methods for a newtype's representation also serve the newtype.

They do not if a method's type can tell the two apart, which GHC calls a nominal role: under a type
variable, which might stand for anything, under an associated type, or in a constraint.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from thih.inference.declarations.deriving.subject import Subject
from thih.types.entities import DataType
from thih.types.names import prefix_form
from thih.types.subst import Subst, apply, apply_pred, pairing, tv
from thih.types.terms import Pred, TCon, TFam, TVar, Type, applied, spine

if TYPE_CHECKING:
    from thih.inference.environment import Environment

_ORDERED = ("Map", "Set", "Array")
"""Library types whose layout depends on an instance for their first parameter."""


def check_reusable(subject: Subject, via: Pred) -> None:
    cls = subject.cls
    *others, variable = cls.parameters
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
        self._env = env
        self._families = families
        self._representations = representations
        self._seen: set[tuple[str, int]] = set()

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
            for index, argument in enumerate(arguments):
                if variable in tv(argument):
                    if type(head) is not TCon or self._is_nominal(head.name, index):
                        return True
                    stack.append(argument)
        return False

    def _is_nominal(self, name: str, index: int) -> bool:
        env = self._env
        data_type = env.types.get(name)
        if (name, index) in self._seen or type(data_type) is not DataType:
            return False
        self._seen.add((name, index))
        if index == 0 and name not in env.own.types and prefix_form(name) in _ORDERED:
            return True
        constructors = [env.constructors[c] for c in data_type.constructors if c in env.constructors]
        return any([self.tells_apart(data_type.parameters[index], c.context, c.fields) for c in constructors])
