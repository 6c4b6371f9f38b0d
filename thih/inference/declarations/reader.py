"""From types as they are written to `Type`s, inferring kinds on the way."""

from __future__ import annotations

from collections.abc import Container, Mapping, Sequence

from thih.diagnostics import NOWHERE, Span
from thih.inference.declarations import kind_errors
from thih.inference.declarations.conjunctions import HETEROGENEOUS, conjuncts, is_conjunction
from thih.inference.declarations.kinds import KindVariable, arrows, instantiated, prune, unfold, unify_kinds
from thih.inference.declarations.refusal import Refused, refuse
from thih.inference.declarations.variables import Variables
from thih.record import record
from thih.static import TYPE_CHECKING
from thih.syntax import ast
from thih.syntax.ast import Binder, Predicate, TypeApp, TypeCon, TypeExpr, TypeVar
from thih.syntax.walk import flatten
from thih.types.entities import Class, DataType, Family, Synonym
from thih.types.kinds import CONSTRAINT, STAR, Kfun, Kind
from thih.types.names import UNKNOWN, base_name
from thih.types.subst import apply, pairing, variables_of
from thih.types.terms import (
    EQUALITY,
    Pred,
    TAp,
    TCon,
    TFam,
    TForall,
    TSyn,
    TVar,
    Type,
    is_monotype,
    spine,
)
from thih.types.unify import expand

if TYPE_CHECKING:
    from thih.inference.inferencer import Inferencer

__all__ = ["Entity", "Recursive", "TypeReader", "flatten"]

Entity = DataType | Synonym | Family | Class
Head = tuple[Type, Kind, int]
"""The head of an application with the arguments that it cannot do without: type, kind, and their number."""

_KINDS = {"*": STAR, "Data.Kind.Type": STAR, "Type": STAR, "Data.Kind.Constraint": CONSTRAINT}
_KINDS["Constraint"] = CONSTRAINT
_LARGEST_NAMED = 500


@record
class Recursive:
    """What is being declared together: the names of all `members`, and the `entities` that have heads so far.

    Some have known `kinds`, and so can be used at other kinds before they are complete.
    """

    entities: Mapping[str, Entity]
    kinds: Mapping[str, Kind]
    members: Container[str]


class TypeReader(Variables):
    """Reads the types of one declaration, which may belong to a `group`.

    If it has a list of `implied` predicates, functional notation adds to it. `foralls` counts those read.
    """

    __slots__ = ("foralls", "group", "has_wildcards", "implied", "in_kind")

    def __init__(
        self, ti: Inferencer, scope: Mapping[str, Type] | None = None, group: Recursive | None = None
    ) -> None:
        super().__init__(ti, scope)
        self.group = group or _ALONE
        self.implied: list[Pred] | None = None
        self.foralls = 0
        self.has_wildcards = self.in_kind = False

    def quantifying(self, binders: Sequence[Binder] | None) -> TypeReader:
        """Start on a signature or instance, which binds all its variables unless it has a `forall`."""
        self.is_open = binders is None
        self.bind(binders or ())
        if "InstanceChains" in self.ti.extensions:
            self.implied = []
        return self

    def bind(self, binders: Sequence[Binder]) -> tuple[TVar, ...]:
        """Add to the variables of the outermost `forall`."""
        self.check_distinct(binders)
        variables = []
        for binder in binders:
            variables.append(self._binder(binder))
            self.bound.append(variables[-1])
        return tuple(variables)

    def type(self, written: TypeExpr, expected: Kind = STAR) -> Type:
        head, arguments = flatten(written)
        t, kind, taken = self._head(written, head, arguments, expected)
        is_arrow = type(head) is TypeCon and head.name == "->" and arguments and arguments[0].span < head.span
        read = self.type if is_arrow else self.monotype
        for index in range(taken, len(arguments)):
            if type(kind) is not Kfun:
                function = Kfun(KindVariable(), KindVariable())
                if not unify_kinds(kind, function):
                    kind_errors.too_many_arguments(self.ti, written, head, index, len(arguments))
                kind = function
            t, kind = TAp(t, read(arguments[index], kind.argument)), kind.result
        if kind is not expected and not unify_kinds(self.bounded(kind), self.bounded(expected)):
            kind_errors.wrong_kind(self.ti, written, head, len(arguments), kind, expected)
        return t

    def monotype(self, written: TypeExpr, expected: Kind = STAR) -> Type:
        """A type that a variable could stand for, as every argument but those of `->` must be."""
        foralls = self.foralls
        t = self.type(written, expected)
        if self.foralls > foralls:
            kind_errors.impredicative(self.ti, written)
        return t

    def kind(self, written: TypeExpr) -> Kind:
        match written:
            case TypeApp(head=TypeCon(name="->"), arguments=[argument, result]):
                return Kfun(self.kind(argument), self.kind(result))
            case TypeCon(name=name) if name in _KINDS:
                return _KINDS[name]
        from thih.inference.declarations.promotion import read_rich_kind

        return read_rich_kind(self, written)

    def context(self, written: Sequence[Predicate]) -> list[Pred]:
        return [pred for predicate in written for pred in self.constraints(predicate)]

    def constraints(self, written: Predicate) -> list[Pred]:
        """What one item of a context stands for. A synonym may stand for several."""
        head = flatten(written.type)[0]
        entity = self.entity(head.name) if type(head) is TypeCon and head.name not in _BUILT_IN else None
        is_computed = isinstance(entity, Synonym | Family) and unfold(entity.kind)[1] is not STAR
        if not (is_computed or isinstance(head, TypeVar | ast.Kinded)) or written.result or not written.holds:
            return [self.predicate(written)]
        if "ConstraintKinds" not in self.ti.extensions and type(entity) is not Synonym:
            self.class_named(head)
        return conjuncts(self.monotype(written.type, CONSTRAINT))

    def predicate(self, written: Predicate) -> Pred:
        """A class or an equality, with its arguments."""
        head, arguments = flatten(written.type)
        if type(head) is TypeCon and head.name in (EQUALITY, HETEROGENEOUS) and not written.result:
            return Pred(EQUALITY, tuple(spine(self.type(written.type, CONSTRAINT))[1]), written.holds)
        cls = self.class_named(head)
        if written.result:
            from thih.inference.declarations.functional import check_functional

            check_functional(self.ti, cls, written)
            arguments = [*arguments, written.result]
        kinds = unfold(self._kind_of(cls, arguments))[0]
        if len(arguments) != len(kinds):
            kind_errors.wrong_class_arity(self.ti, written.type, cls.name, len(kinds), len(arguments))
        return Pred(cls.name, self.arguments(arguments, kinds), written.holds)

    def arguments(self, written: Sequence[TypeExpr], kinds: Sequence[Kind]) -> tuple[Type, ...]:
        return tuple([self.monotype(argument, kind) for argument, kind in zip(written, kinds)])

    def class_named(self, head: TypeExpr) -> Class:
        entity = self.entity(head.name) if type(head) is TypeCon and head.name not in _BUILT_IN else None
        if type(entity) is not Class:
            kind_errors.not_a_class(self.ti, head)
        return entity

    def entity(self, name: str, span: Span = NOWHERE) -> Entity:
        env = self.ti.env
        if name != UNKNOWN:
            entity = self.group.entities.get(name) or env.types.get(name) or env.class_env.classes.get(name)
            if entity is not None:
                return entity
            if base_name(name)[0] == "'":
                from thih.inference.declarations.promotion import promoted

                return promoted(self, name, span)
        raise Refused

    def _binder(self, binder: Binder) -> TVar:
        kind = KindVariable()
        kind.ref = self.kind(binder.kind) if binder.kind else None
        return self.new(binder.name, kind, binder.is_inferred)

    def _kind_of(self, entity: Entity, arguments: list[TypeExpr]) -> Kind:
        """The kind at one use. The kind arguments are taken out of the list."""
        if type(entity) is DataType:
            name, kind = entity.con.name, entity.con.kind
        elif isinstance(entity, Class):
            name, kind = entity.name, arrows([p.kind for p in entity.parameters], CONSTRAINT)
        else:
            assert not isinstance(entity, DataType)
            name, kind = entity.name, entity.kind
        s: dict[str, Kind] = {}
        kind = instantiated(self.group.kinds.get(name, kind), s)
        if s:
            from thih.inference.declarations.promotion import apply_kind_arguments

            apply_kind_arguments(self, entity, s, arguments)
        return kind

    def _head(self, whole: TypeExpr, head: TypeExpr, arguments: list[TypeExpr], expected: Kind) -> Head:
        if type(head) is TypeVar:
            return *self.variable(head, self.in_kind), 0
        if type(head) is TypeCon:
            if self.in_kind:
                from thih.inference.declarations.promotion import check_in_kind

                check_in_kind(self, head)
            if head.name in _BUILT_IN:
                return self._built_in(head, arguments)
            if (
                head.name[0] == "("
                and expected is not STAR
                and is_conjunction(self, head, arguments, expected)
            ):
                kind = arrows([CONSTRAINT] * len(arguments), CONSTRAINT)
                return TCon(head.name, kind), kind, 0
            entity = self.entity(head.name, head.span)
            if type(entity) is DataType:
                return entity.con, self._kind_of(entity, arguments), 0
            if isinstance(entity, Class):
                return self._class_as_type(whole, entity, arguments, expected)
            assert not isinstance(entity, DataType)
            return self._saturated(whole, entity, arguments)
        if type(head) is ast.Qualified:
            return self._forall(head, expected), STAR, 0
        if type(head) is ast.Kinded:
            kind = self.kind(head.kind)
            return self.type(head.type, kind), kind, 0
        if type(head) is ast.TypeWildcard:
            if not self.has_wildcards:
                kind_errors.wildcard(self.ti, head)
            variable = self.add(f"_#{head.span[0]}", KindVariable())
            return variable, variable.kind, 0
        from thih.inference.declarations.promotion import literal

        con = literal(self, head)
        return con, con.kind, 0

    def _built_in(self, head: TypeCon, arguments: list[TypeExpr]) -> Head:
        if head.name in (EQUALITY, HETEROGENEOUS):
            left = KindVariable()
            kind = arrows([left, left if head.name == EQUALITY else KindVariable()], CONSTRAINT)
            self.unsettled.append(con := TCon(EQUALITY, kind))
            return con, kind, 0
        if self.ti.dialect == "haskell98" and not arguments and not self.in_kind:
            refuse(self.ti, "kind", head.span, "`*` is not a type", "the type of pairs is written `(a, b)`")
        return TCon("*"), STAR, 0  # to GHC, kinds are types too

    def _forall(self, written: ast.Qualified, expected: Kind) -> Type:
        if prune(expected) is CONSTRAINT:
            kind_errors.not_a_class(self.ti, written)
        binders = written.binders or ()
        self.check_distinct(binders)
        shadowed = {binder.name: self.scope.get(binder.name) for binder in binders}
        erased, self.erased = self.erased, self.erased - shadowed.keys()
        variables = tuple([self._binder(binder) for binder in binders])
        context, body = tuple(self.context(written.context)), self.type(written.type)
        for name, outer in shadowed.items():
            del self.scope[name]
            self.scope |= {name: outer} if outer else {}
        self.erased, self.foralls = erased, self.foralls + 1
        if (
            type(body) is TForall
            and not (context and body.variables)
            and set(variables).isdisjoint(body.variables)
        ):
            # `forall a. C a => t` is one type, however it was bracketed.
            variables, context, body = variables + body.variables, context + body.context, body.body
        return TForall(variables, context, body) if variables or context else body

    def _saturated(self, whole: TypeExpr, entity: Synonym | Family, written: list[TypeExpr]) -> Head:
        kinds, result = unfold(self._kind_of(entity, written))
        arity = len(entity.parameters)
        if len(written) < arity:
            kind_errors.unsaturated(self.ti, whole, entity, len(written))
        kind, foralls = arrows(kinds[arity:], result), self.foralls
        if isinstance(entity, Family):
            self.unsettled.append(
                application := TFam(entity.name, self.arguments(written, kinds[:arity]), kind)
            )
            return application, kind, arity
        arguments = tuple([self.type(argument, k) for argument, k in zip(written, kinds[:arity])])
        expansion = entity.body
        s = pairing(entity.parameters, arguments)
        if entity.implied:
            from thih.inference.declarations.functional import name_results

            name_results(self, whole, entity, s)
        if s:
            self.ti.allowance.spend(0 if expansion.ground else expansion.size)
            expansion = apply(s, expansion)
        variables_of([expansion], self.ti.limits.type_size)  # synonyms can double a type at each step
        if self.foralls > foralls:
            kind_errors.check_polymorphic_arguments(self.ti, whole, written[:arity], expansion)
        self.foralls = foralls + (not is_monotype(expansion))
        t = TSyn(entity.name, arguments, expansion)
        return (t if _is_cheap(t) and not entity.implied else expand(t)), kind, arity

    def _class_as_type(self, whole: TypeExpr, cls: Class, written: list[TypeExpr], expected: Kind) -> Head:
        """To GHC a class is a type too, and so an argument for whatever takes one of its kind."""
        wanted = unfold(expected)[1]
        if "InstanceChains" in self.ti.extensions and wanted is not CONSTRAINT:
            from thih.inference.declarations.functional import functional_notation

            if found := functional_notation(self, whole, cls, written):
                return found
        if wanted is not CONSTRAINT and (type(wanted) is not KindVariable or self.ti.dialect == "haskell98"):
            kind_errors.class_as_type(self.ti, whole, cls)
        self.unsettled.append(con := TCon(cls.name, self._kind_of(cls, written)))
        return con, con.kind, 0


_ALONE = Recursive({}, {}, ())
_BUILT_IN = frozenset([EQUALITY, HETEROGENEOUS, "*", "Data.Kind.Type"])


# Note [Nested synonyms]
# A `TSyn` holds each argument twice, for printing and inside its expansion, so substituting into
# `S (S (S a))` takes twice as long at each level. Past a modest size a synonym loses its name instead.
def _is_cheap(t: Type) -> bool:
    stack = [t]
    for _ in range(_LARGEST_NAMED):
        if not stack:
            return True
        t = stack.pop()
        if type(t) is TAp and not t.ground:
            stack += [t.left, t.right]
        elif isinstance(t, TSyn | TFam) and not t.ground:
            stack += [*t.arguments, t.expansion] if isinstance(t, TSyn) else t.arguments
    return False
