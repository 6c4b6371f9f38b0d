"""Core's view of an environment's declarations. Library entries load on first use, so views are lazy too."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any, TypeVar

from thih.core.dictionaries import has_methods
from thih.core.language import Program
from thih.inference.environment import Environment
from thih.record import replace
from thih.types.entities import Class, Constructor, DataType, Equation
from thih.types.names import split_name
from thih.types.standard import as_function, fns
from thih.types.subst import apply_pred, tv
from thih.types.terms import TVar, Type, resolve

T = TypeVar("T")


class View(Mapping[str, T]):
    """A mapping that calls `find` once for each name that is asked for. `names` lists the candidates."""

    __slots__ = ("_find", "_found", "names")

    def __init__(self, find: Callable[[str], T | None], names: Callable[[], Iterable[str]]) -> None:
        self._find = find
        self.names = names
        self._found: dict[str, T | None] = {}

    def get(self, name: str, default: Any = None) -> Any:
        if name not in self._found:
            self._found[name] = self._find(name)
        found = self._found[name]
        return default if found is None else found

    def __getitem__(self, name: str) -> T:
        found: T | None = self.get(name)
        if found is None:
            raise KeyError(name)
        return found

    def __contains__(self, name: Any) -> bool:
        return self.get(name) is not None

    def __iter__(self) -> Iterator[str]:
        return iter([name for name in self.names() if name in self])

    def __len__(self) -> int:
        return sum(1 for _ in self)


def names_in(table: Mapping[str, T]) -> Iterable[str]:
    """Its keys, and perhaps more, without loading any entry."""
    return table.names() if isinstance(table, View) else table


def data_types_of(env: Environment) -> Mapping[str, DataType]:
    return View(
        lambda name: found if isinstance(found := env.types.get(name), DataType) else None, env.types.keys
    )


def equations_of(env: Environment) -> Mapping[str, Sequence[Equation]]:
    def find(name: str) -> Sequence[Equation] | None:
        return [
            equation for layer in env.class_env.layers for equation in layer.equations.get(name, ())
        ] or None

    return View(find, env.types.keys)


# Note [Requirements]
# After `require Same t if Ranked t`, a function that is given `Ranked t` may call the methods of `Same`. So
# Core stores that dictionary in each one of `Ranked`, after the superclasses. Every instance must know to do
# so, which is why this works only for a requirement that stands in the module of its one hypothesis.
# For the others, see Note [Passing what is required].
def classes_of(env: Environment) -> Mapping[str, Class]:
    declared = env.class_env.classes

    def find(name: str) -> Class | None:
        owner = env.class_env.find_class(name)
        if owner is None:
            return None
        stored = []
        for requirement in env.class_env.requirements(name):
            hypotheses, conclusion = requirement.hypotheses, requirement.conclusion
            if len(hypotheses) != 1 or not hypotheses[0].holds or requirement.module != split_name(name)[0]:
                continue
            types = [resolve(t) for t in hypotheses[0].types]
            s = {t.name: parameter for t, parameter in zip(types, owner.parameters) if type(t) is TVar}
            is_general = len(s) == len(types) and all([v.name in s for v in tv(*conclusion.types)])
            if is_general and has_methods(declared, conclusion):
                stored.append(apply_pred(s, conclusion))
        return replace(owner, supers=(*owner.supers, *stored)) if stored else owner

    return View(find, declared.keys)


def changed(table: Mapping[str, T], change: Callable[[T], T]) -> Mapping[str, T]:
    return View(lambda name: change(table[name]) if name in table else None, lambda: names_in(table))


def retyped(program: Program, change: Callable[[Type], Type]) -> Program:
    """The program, with the type of each field and of each method changed in its declaration."""

    def constructor(c: Constructor) -> Constructor:
        fields = tuple([change(t) for t in c.fields])
        if not c.signature:
            return replace(c, fields=fields)
        result = c.signature.type
        while arrow := as_function(result):
            result = arrow[1]
        return replace(c, fields=fields, signature=replace(c.signature, type=fns(fields, result)))

    def owner(c: Class) -> Class:
        return replace(c, methods={name: replace(s, type=change(s.type)) for name, s in c.methods.items()})

    return replace(
        program,
        constructors=changed(program.constructors, constructor),
        classes=changed(program.classes, owner),
    )
