"""Declares one group of mutually recursive types and classes, whose kinds are inferred together."""

from __future__ import annotations

from collections.abc import Callable, Container, Iterable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING

from thih.inference.declarations import classes, data
from thih.inference.declarations.kinds import KindVariable, arrows, defaulted, unfold, unify_kinds, unknowns
from thih.inference.declarations.ordering import D, TypeDecl, constructors_in, dependency_groups, mentioned
from thih.inference.declarations.reader import Entity, TypeReader, flatten
from thih.inference.declarations.refusal import Attempt, Refused, refuse
from thih.syntax.ast import Decl, TypeCon, TypeNumber
from thih.syntax.toplevel import ClassDecl, DataDecl, InstanceDecl, SynonymDecl
from thih.types.entities import Class, Constructor, DataType, Family, Synonym
from thih.types.kinds import CONSTRAINT, NAT
from thih.types.names import prefix_form
from thih.types.terms import TVar

if TYPE_CHECKING:
    from thih.inference.inferencer import Inferencer

Numbered = Container[tuple[str, int]]
"""Parameters of classes, by position, that have kind `nat` unless their declaration says otherwise."""


class Group:
    """The `entities` of a group while they are being read. Nothing enters the environment before `commit`."""

    def __init__(self, ti: Inferencer) -> None:
        self.ti = ti
        self.entities: dict[str, Entity] = {}
        self.constructors: list[Constructor] = []
        self._readers: list[TypeReader] = []

    def reader(self, parameters: Sequence[TVar] = ()) -> TypeReader:
        self._readers.append(TypeReader(self.ti, {p.name: p for p in parameters}, self.entities))
        return self._readers[-1]

    def commit(self) -> None:
        """See Note [Kinds are patched in]."""
        env = self.ti.env
        for reader in self._readers:
            reader.finish()
        for name, entity in self.entities.items():
            if isinstance(entity, Class):
                classes.enter(env, entity)
                continue
            if isinstance(entity, DataType):
                entity.con.kind = defaulted(entity.con.kind)
            else:
                entity.kind = defaulted(entity.kind)
            env.types[name] = entity
            if isinstance(entity, Family):
                env.own.equations[name] = []
                env.has_families = True
        data.enter(env, self.constructors)


# Note [What a faulty declaration leaves]
# A faulty constructor or method is left out, and the rest of its declaration stands. The whole group is
# left out if its meaning is in doubt: a head, synonym or superclass is faulty, or the part that was left
# out might have settled a kind. Whatever mentions a missing name is skipped in silence.
def declare_group(
    ti: Inferencer, decls: Sequence[TypeDecl], precedences: Mapping[str, int], numbered: Numbered
) -> None:
    group = Group(ti)
    data_decls = [decl for decl in decls if isinstance(decl, DataDecl)]
    class_decls = [decl for decl in decls if isinstance(decl, ClassDecl)]
    synonyms = [decl for decl in decls if isinstance(decl, SynonymDecl)]
    with Attempt(ti, decls[0].span):
        data_types = [data.read_head(group, decl) for decl in data_decls]
        class_heads = [classes.read_head(group, decl) for decl in class_decls]
        for synonym in _acyclic(ti, synonyms, mentioned, "synonym-cycle"):
            _read_synonym(group, synonym)
        _acyclic(ti, class_decls, _superclasses, "superclass-cycle")
        complete = [data.read_body(group, d, t, precedences) for d, t in zip(data_decls, data_types)]
        complete += [classes.read_body(group, decl, cls) for decl, cls in zip(class_decls, class_heads)]
        for cls in class_heads:
            for index, parameter in enumerate(cls.parameters):
                if (cls.name, index) in numbered:
                    unify_kinds(parameter.kind, NAT)
        parameters = [p for entity in group.entities.values() for p in entity.parameters]
        if not all(complete) and any([unknowns(p.kind) for p in parameters]):
            raise Refused
        group.commit()


def numbered_parameters(decls: Sequence[Decl]) -> Iterator[tuple[str, int]]:
    """Where an instance has a number. Morris's `class AESKeyLength n` shows its kind in no other way."""
    for clause in [clause for decl in decls if type(decl) is InstanceDecl for clause in decl.clauses]:
        head, arguments = flatten(clause.head.type)
        for index, argument in enumerate([*arguments, clause.head.result]):
            if type(head) is TypeCon and type(argument) is TypeNumber:
                yield head.name, index


def _read_synonym(group: Group, decl: SynonymDecl) -> None:
    reader, result = group.reader().quantifying(decl.parameters), KindVariable()
    parameters = tuple(reader.bound)
    body = reader.type(decl.body, result)
    if unfold(result)[1] is CONSTRAINT:
        message = "a type synonym cannot stand for a class or a constraint"
        refuse(
            group.ti, "class-as-type", decl.body.span, message, "write the constraint out where it is needed"
        )
    kind = arrows([p.kind for p in parameters], result)
    group.entities[decl.name.name] = Synonym(
        decl.name.name, kind, parameters, body, tuple(reader.implied or ())
    )


def _superclasses(decl: ClassDecl) -> list[str]:
    return constructors_in([flatten(predicate.type)[0] for predicate in decl.supers])


def _acyclic(ti: Inferencer, decls: Sequence[D], uses: Callable[[D], Iterable[str]], code: str) -> list[D]:
    """The declarations, each after those that it uses."""
    ordered = []
    for first, *others in dependency_groups(decls, uses) if decls else ():
        if others or first.name.name in uses(first):
            name = prefix_form(first.name.name)
            through = ", ".join([f"`{prefix_form(other.name.name)}`" for other in others[:5]])
            related = [(other.name.span, "part of the cycle") for other in others[:5]]
            if isinstance(first, ClassDecl):
                message, hints = f"the class `{name}` is its own superclass", []
            else:
                message = f"the type synonym `{name}` is defined in terms of itself"
                hints = ["a synonym only abbreviates; a recursive type needs `data` or `newtype`"]
            message += through and f", through {through}"
            refuse(ti, code, first.name.span, message, *hints, related=related)
        ordered.append(first)
    return ordered
