"""A required type, as it reads among the student's own declarations."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from thih.inference.environment import Environment
from thih.program.checked import Checked
from thih.types.entities import DataType, Synonym
from thih.types.names import base_name
from thih.types.standard import UNIT
from thih.types.terms import Pred, Scheme, TCon, TFam, TForall, TSyn, TVar, Type, mapped, resolve, subterms

Layout = Sequence[tuple[str, Scheme]]


class Undeclared(Exception):
    """The file lacks a type or class that the required type names."""


def renamed(scheme: Scheme, name_of: Callable[[str], str], type_of: Callable[[TCon], Type]) -> Scheme:
    """With its synonyms expanded, its classes and families renamed, and its type constructors replaced."""

    def predicate(p: Pred) -> Pred:
        return Pred(name_of(p.name), tuple([moved(t) for t in p.types]), p.holds)

    def moved(t: Type) -> Type:
        match t := resolve(t):
            case TSyn():
                return moved(t.expansion)
            case TCon():
                return type_of(t)
            case TFam():
                return TFam(name_of(t.name), tuple([moved(argument) for argument in t.arguments]), t.kind)
            case TForall():
                return TForall(t.variables, tuple([predicate(p) for p in t.context]), moved(t.body))
        return mapped(t, moved)

    return Scheme(scheme.variables, tuple([predicate(p) for p in scheme.context]), moved(scheme.type))


# Note [Whose types are required]
# Required types are read in the sheet's scope, so a student's `type Int = Bool` changes nothing. Only
# the types and classes that the sheet itself declares are replaced by the student's of the same name.
class Transplanter:
    def __init__(self, sheet: Checked, student: Checked) -> None:
        self._ours = sheet.env
        self._student = student
        self._theirs = student.env

    def scheme(self, required: Scheme) -> Scheme:
        """Raises `Undeclared`."""
        return renamed(required, self._name, self._type)

    def _name(self, name: str) -> str:
        declared = self._ours.own
        if name not in declared.types and name not in declared.classes:
            return name
        symbol = self._student.scope.types.find(base_name(name))
        if symbol is None or (name in declared.classes) != (symbol.name in self._theirs.class_env.classes):
            raise Undeclared(base_name(name))
        return symbol.name

    def _type(self, con: TCon) -> Type:
        if con.name not in self._ours.own.types:
            return con
        entity = self._theirs.types.get(self._name(con.name))
        if isinstance(entity, DataType) and entity.con.kind == con.kind:
            return entity.con
        if isinstance(entity, Synonym) and not entity.parameters and entity.kind == con.kind:
            return entity.body
        raise Undeclared(base_name(con.name))

    def unlike(self, required: Scheme, written: Sequence[str]) -> str | None:
        """A type or class of the sheet's modules, `written`, that the student has declared differently.

        Tests build values by the sheet's declarations, and that code takes them apart by its own.
        """
        pending, seen = [required], set()
        while pending:
            scheme = pending.pop()
            types = subterms([scheme.type, *[t for p in scheme.context for t in p.types]])
            for name in [t.name for t in types if isinstance(t, TCon)] + [p.name for p in scheme.context]:
                if name not in seen and name.rpartition(".")[0] in written:
                    seen.add(name)
                    layout = _layout(name, self._ours)
                    if layout and not self._agrees(name, layout):
                        return base_name(name)
                    pending += [part for _, part in layout]
        return None

    def _agrees(self, name: str, layout: Layout) -> bool:
        try:
            theirs = self._name(name)
            if theirs not in self._theirs.types and theirs not in self._theirs.class_env.classes:
                return True  # The student's code never sees it.
            moved = [(label, self.scheme(part)) for label, part in layout]
        except Undeclared:
            return False
        return _comparable(moved) == _comparable(_layout(theirs, self._theirs))


def _layout(name: str, env: Environment) -> Layout:
    """What a value of a type, or a dictionary of a class, is made of. An abstract type has nothing."""
    if (found := env.class_env.classes.get(name)) is not None:
        methods = [(base_name(method), scheme) for method, scheme in found.methods.items()]
        return [("superclasses", Scheme(found.parameters, found.supers, UNIT)), *methods]
    entity = env.types.get(name)
    constructors = [env.constructors[c] for c in entity.constructors] if isinstance(entity, DataType) else []
    return [(f"{base_name(c.name)} {c.strict} {c.is_newtype}", c.scheme) for c in constructors]


def _comparable(layout: Layout) -> list[object]:
    """The same for layouts that differ only in their synonyms and the names of their variables."""
    found: list[object] = []
    for label, part in layout:
        scheme = renamed(part, lambda name: name, lambda con: con)
        numbers: dict[Type, int] = {}
        found += [label, *[p.name for p in scheme.context]]
        for t in subterms([scheme.type, *[t for p in scheme.context for t in p.types]]):
            found.append(
                numbers.setdefault(t, len(numbers)) if isinstance(t, TVar) else getattr(t, "name", "")
            )
    return found
