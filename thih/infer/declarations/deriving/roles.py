"""Whether the methods for a newtype's representation also serve the newtype.

They do not if a method's type can tell the two apart, which GHC calls a nominal role: under a type
variable, which might stand for anything, under an associated type, or in a constraint.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from thih.infer.declarations.deriving.subject import Subject
from thih.types.entities import DataType
from thih.types.names import prefix_form
from thih.types.subst import tv
from thih.types.terms import Scheme, TCon, TFam, TVar, Type, fns, spine

if TYPE_CHECKING:
    from thih.infer.environment import Environment

_ORDERED = ("Map", "Set", "Array")
"""Library types whose layout depends on an instance for their first parameter."""


def check_reusable(subject: Subject) -> None:
    env, variable = subject.ti.env, subject.cls.parameters[-1]
    for name, scheme in subject.cls.methods.items():
        if _tells_apart(env, variable, scheme, set()):
            reason = f"the type of the method `{prefix_form(name)}` depends on more than the representation"
            subject.refuse(reason, f"write the instance by hand: `instance {subject.head} where ...`")


def _tells_apart(env: Environment, variable: TVar, scheme: Scheme, seen: set[tuple[str, int]]) -> bool:
    if variable in tv(*[t for pred in scheme.context for t in pred.types]):
        return True
    stack: list[Type] = [scheme.type]
    while stack:
        head, arguments = spine(stack.pop())
        if type(head) is not TCon:
            if variable in tv(*arguments, *(head.arguments if type(head) is TFam else ())):
                return True
            continue
        for index, argument in enumerate(arguments):
            if variable in tv(argument):
                if _is_nominal(env, head.name, index, seen):
                    return True
                stack.append(argument)
    return False


def _is_nominal(env: Environment, name: str, index: int, seen: set[tuple[str, int]]) -> bool:
    data_type = env.types.get(name)
    if (name, index) in seen or type(data_type) is not DataType:
        return False
    seen.add((name, index))
    if index == 0 and name not in env.own.types and prefix_form(name) in _ORDERED:
        return True
    for constructor in [env.constructors[c] for c in data_type.constructors if c in env.constructors]:
        contents = Scheme((), constructor.context, fns(constructor.fields, TCon("()")))
        if _tells_apart(env, data_type.parameters[index], contents, seen):
            return True
    return False
