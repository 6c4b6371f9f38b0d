"""Declares a module's types and classes, one mutually recursive group after another."""

from __future__ import annotations

from collections.abc import Callable, Container, Iterable, Iterator, Mapping, Sequence

from thih.inference.declarations import classes, data
from thih.inference.declarations.heads import Heads
from thih.inference.declarations.kinds import KindVariable, unfold, unify_kinds, unknowns
from thih.inference.declarations.ordering import (
    D,
    TypeDecl,
    constructors_in,
    dependency_groups,
    mentioned,
    owners_of_data,
)
from thih.inference.declarations.reader import flatten
from thih.inference.declarations.refusal import Attempt, Refused, refuse
from thih.static import TYPE_CHECKING, TypeVar
from thih.syntax.ast import Decl, FixityDecl, TypeCon, TypeNumber
from thih.syntax.toplevel import (
    ClassDecl,
    DataDecl,
    FamilyDecl,
    InstanceDecl,
    KindSignature,
    RoleDecl,
    SynonymDecl,
)
from thih.types.entities import Synonym
from thih.types.kinds import CONSTRAINT, NAT
from thih.types.names import UNKNOWN, base_name, prefix_form

if TYPE_CHECKING:
    from thih.inference.inferencer import Inferencer

N = TypeVar("N", KindSignature, RoleDecl)
Numbered = Container[tuple[str, int]]
"""Parameters of classes, by position, that have kind `nat` unless their declaration says otherwise."""


def declare_types(ti: Inferencer, decls: Sequence[Decl]) -> list[DataDecl]:
    """Declare a module's types, classes and family instances. Its data types come back in their order."""
    written = [decl for decl in decls if type(decl) is FixityDecl]
    fixities = {base_name(o.name): (f.associativity, f.precedence) for f in written for o in f.operators}
    signatures = _by_name(ti, [decl for decl in decls if type(decl) is KindSignature], "kind signatures")
    owners = owners_of_data(decls) if "TypeFamilies" in ti.extensions else {}
    numbered = set(_numbered_parameters(decls) if "InstanceChains" in ti.extensions else ())

    def uses(decl: TypeDecl) -> list[str]:
        owner = owners.get(decl.name.name)
        return mentioned(decl) + constructors_in([signatures.get(decl.name.name), owner and owner.head])

    groups = dependency_groups([decl for decl in decls if isinstance(decl, TypeDecl)], uses)
    for group in groups:
        with Attempt(ti, group[0].span):
            _declare_group(Heads(ti, group, signatures, owners), group, fixities, numbered)
    if annotations := _by_name(ti, [decl for decl in decls if type(decl) is RoleDecl], "role annotations"):
        from thih.inference.declarations.roles import declare_roles

        declare_roles(ti, list(annotations.values()))
    if "TypeFamilies" in ti.extensions:
        from thih.inference.declarations.equations import declare_instances

        declare_instances(ti, decls)
    return [decl for group in groups for decl in group if type(decl) is DataDecl]


def _by_name(ti: Inferencer, decls: Sequence[N], what: str) -> dict[str, N]:
    found: dict[str, N] = {}
    for decl in decls:
        if (name := decl.name.name) != UNKNOWN and found.setdefault(name, decl) is not decl:
            related = [(found[name].span, "the first is here")]
            ti.report.error(
                "duplicate-definition", decl.span, f"`{prefix_form(name)}` has two {what}", related=related
            )
    return found


# Note [What a faulty declaration leaves]
# A faulty constructor or method is left out, and the rest of its declaration stands. The whole group is
# left out if its meaning is in doubt: a head, synonym or superclass is faulty, or the part that was left
# out might have settled a kind. Whatever mentions a missing name is skipped in silence.
def _declare_group(
    heads: Heads, decls: Sequence[TypeDecl], fixities: Mapping[str, tuple[str, int]], numbered: Numbered
) -> None:
    """Infer the kinds of mutually recursive declarations together. None is entered before all are read."""
    ti = heads.ti
    data_decls = [decl for decl in decls if isinstance(decl, DataDecl)]
    class_decls = [decl for decl in decls if isinstance(decl, ClassDecl)]
    synonyms = _acyclic(ti, [d for d in decls if isinstance(d, SynonymDecl)], mentioned, "synonym-cycle")
    data_types = [data.read_head(heads, decl) for decl in data_decls]
    class_heads = [classes.read_head(heads, decl) for decl in class_decls]
    if family_decls := [decl for decl in decls if isinstance(decl, FamilyDecl)]:
        from thih.inference.declarations.families import read_closed, read_family

    for family in family_decls:
        read_family(heads, family)
    for synonym in synonyms:
        _read_synonym(heads, synonym)
    constraints = [decl for decl in decls if isinstance(decl, ClassDecl | SynonymDecl)]
    _acyclic(ti, constraints if class_decls else [], _superclasses, "superclass-cycle")
    closed = [read_closed(heads, decl) for decl in family_decls]
    bodies = [data.read_body(heads, decl, t, fixities) for decl, t in zip(data_decls, data_types)]
    complete = [len(body) == len(decl.constructors) for decl, body in zip(data_decls, bodies)]
    complete += [classes.read_body(heads, decl, cls) for decl, cls in zip(class_decls, class_heads)]
    for cls in class_heads:
        for index, parameter in enumerate(cls.parameters):
            if (cls.name, index) in numbered:
                unify_kinds(parameter.kind, NAT)
    parameters = [p for entity in heads.entities.values() for p in entity.parameters]
    if not all(complete) and any([unknowns(p.kind) for p in parameters]):
        raise Refused
    heads.commit()
    for cls in class_heads:
        classes.enter(ti.env, cls)
    for decl, data_type, constructors in zip(data_decls, data_types, bodies):
        data.enter(ti, decl, data_type, constructors)
    for declare_equations in closed:
        declare_equations()


def _numbered_parameters(decls: Sequence[Decl]) -> Iterator[tuple[str, int]]:
    """Where an instance has a number. Morris's `class AESKeyLength n` shows its kind in no other way."""
    for clause in [clause for decl in decls if type(decl) is InstanceDecl for clause in decl.clauses]:
        head, arguments = flatten(clause.head.type)
        for index, argument in enumerate([*arguments, clause.head.result]):
            if type(head) is TypeCon and type(argument) is TypeNumber:
                yield head.name, index


def _read_synonym(heads: Heads, decl: SynonymDecl) -> None:
    name, result = decl.name.name, KindVariable()
    parameters, kind = heads.read(decl, None, result)
    reader = heads.body(name, parameters).quantifying([])
    body = reader.type(decl.body, result)
    if unfold(result)[1] is CONSTRAINT and "ConstraintKinds" not in heads.ti.extensions:
        message = "a type synonym cannot stand for a class or a constraint"
        hint = "write the constraint out where it is needed"
        refuse(heads.ti, "class-as-type", decl.body.span, message, hint)
    heads.entities[name] = Synonym(name, kind, parameters, body, tuple(reader.implied or ()))


def _superclasses(decl: ClassDecl | SynonymDecl) -> list[str]:
    """The heads of its constraints. A synonym passes on those that it stands for."""
    heads, stack = [], [p.type for p in decl.supers] if isinstance(decl, ClassDecl) else [decl.body]
    while stack:
        head, arguments = flatten(stack.pop())
        if type(head) is TypeCon:
            heads.append(head.name)
            stack += arguments if head.name[0] == "(" else []
    return heads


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
