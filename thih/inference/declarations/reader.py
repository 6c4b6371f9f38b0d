"""From types as they are written to `Type`s, inferring kinds on the way."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from thih.english import spelt_out
from thih.inference.declarations.kinds import (
    NO_POLYKINDS,
    POLYKINDED,
    KindVariable,
    arrows,
    check_size,
    defaulted,
    prune,
    read_kind,
    unfold,
    unify_kinds,
)
from thih.inference.declarations.refusal import Refused, refuse
from thih.syntax.ast import Binder, Kinded, Predicate, TypeApp, TypeCon, TypeExpr, TypeNumber, TypeVar
from thih.syntax.literals import show_integer
from thih.types.entities import Class, DataType, Family, Synonym
from thih.types.kinds import CONSTRAINT, NAT, STAR, Kfun, Kind
from thih.types.names import UNKNOWN, prefix_form
from thih.types.subst import apply, pairing, variables_of
from thih.types.terms import EQUALITY, Pred, TAp, TCon, TFam, TSyn, TVar, Type, kind_of
from thih.types.unify import expand

if TYPE_CHECKING:
    from thih.inference.inferencer import Inferencer

Entity = DataType | Synonym | Family | Class

_LARGEST_NAMED = 500


def flatten(written: TypeExpr) -> tuple[TypeExpr, list[TypeExpr]]:
    """The head of an application, and all its arguments."""
    arguments: list[TypeExpr] = []
    while type(written) is TypeApp:
        arguments = written.arguments + arguments
        written = written.head
    return written, arguments


# Note [Kinds are patched in]
# Types are built in the same pass that infers kinds. Until `finish`, the variables that a reader binds,
# and the constructors of the group being declared, have `KindVariable`s in their kinds. Each is one
# object however often it occurs, so storing its final kind there completes every type that mentions it.
class TypeReader:
    """Reads the types of one declaration, under the variables in `scope`.

    `group` has the entities being declared together with it. If the reader `is_open`, an unknown variable
    is bound on the spot. If it has a list of `implied` predicates, functional notation adds to it.
    """

    __slots__ = ("bound", "group", "implied", "is_open", "scope", "ti")

    def __init__(
        self,
        ti: Inferencer,
        scope: Mapping[str, Type] | None = None,
        group: Mapping[str, Entity] | None = None,
    ) -> None:
        self.ti = ti
        self.scope = dict(scope or {})
        self.group = group or {}
        self.bound: list[TVar] = []
        self.is_open = False
        self.implied: list[Pred] | None = None

    def quantifying(self, binders: Sequence[Binder] | None) -> TypeReader:
        """Start on a signature or instance, which binds all its variables unless it has a `forall`."""
        self.is_open = binders is None
        self.bind(binders or ())
        if "InstanceChains" in self.ti.extensions:
            self.implied = []
        return self

    def bind(self, binders: Sequence[Binder]) -> tuple[TVar, ...]:
        seen: dict[str, Binder] = {}
        for binder in binders:
            if seen.setdefault(binder.name, binder) is not binder:
                message = f"the type variable `{binder.name}` is listed twice"
                related = [(seen[binder.name].span, "first here")]
                refuse(self.ti, "duplicate-type-variable", binder.span, message, related=related)
        kinds = [read_kind(self.ti, binder.kind) if binder.kind else KindVariable() for binder in binders]
        return tuple([self._bind(binder.name, kind) for binder, kind in zip(binders, kinds)])

    def finish(self) -> tuple[TVar, ...]:
        """Settle the kinds of the variables that were bound, and give them in the order of binding."""
        for variable in self.bound:
            variable.kind = defaulted(self._bounded(variable.kind))
        return tuple(self.bound)

    def type(self, written: TypeExpr, expected: Kind = STAR) -> Type:
        head, arguments = flatten(written)
        t, kind, taken = self._head(written, head, arguments, expected)
        for index in range(taken, len(arguments)):
            if type(kind) is not Kfun:
                function = Kfun(KindVariable(), KindVariable())
                if not unify_kinds(kind, function):
                    from thih.inference.declarations.kind_errors import too_many_arguments

                    self._excuse(t, written)
                    too_many_arguments(self.ti, written, head, index, len(arguments))
                kind = function
            if type(head) is TypeCon and head.name in POLYKINDED:
                t = TAp(t, self._argument(head.name, index, arguments[index], kind.argument))
            else:
                t = TAp(t, self.type(arguments[index], kind.argument))
            kind = kind.result
        if kind is not expected and not unify_kinds(self._bounded(kind), self._bounded(expected)):
            from thih.inference.declarations.kind_errors import wrong_kind

            self._excuse(t, written)
            wrong_kind(self.ti, written, head, len(arguments), kind, expected)
        return t

    def predicate(self, written: Predicate) -> Pred:
        head, arguments = flatten(written.type)
        if type(head) is TypeCon and head.name == EQUALITY and len(arguments) == 2 and not written.result:
            kind = KindVariable()
            return Pred(EQUALITY, tuple([self.type(side, kind) for side in arguments]), written.holds)
        cls = self.class_named(head)
        if written.result:
            if not is_functional(cls):
                message = (
                    f"`=` needs a dependency of `{prefix_form(cls.name)}` that determines its last parameter"
                )
                refuse(self.ti, "functional-notation", written.span, message)
            arguments = [*arguments, written.result]
        if len(arguments) != len(cls.parameters):
            from thih.inference.declarations.kind_errors import wrong_class_arity

            wrong_class_arity(self.ti, written.type, cls.name, len(cls.parameters), len(arguments))
        pairs = enumerate(zip(arguments, cls.parameters))
        types = [self._argument(cls.name, index, argument, p.kind) for index, (argument, p) in pairs]
        return Pred(cls.name, tuple(types), written.holds)

    def arguments(self, written: Sequence[TypeExpr], parameters: Sequence[TVar]) -> tuple[Type, ...]:
        """Types for the first so many parameters."""
        return tuple([self.type(argument, p.kind) for argument, p in zip(written, parameters)])

    def class_named(self, head: TypeExpr) -> Class:
        entity = (
            self.entity(head.name) if type(head) is TypeCon and head.name not in (EQUALITY, "*") else None
        )
        if type(entity) is not Class:
            what = "a type variable" if type(head) is TypeVar else "a type"
            text = self.ti.report.source.quote(head.span)
            hint = "a constraint names a class and then a type, as in `Eq a`"
            refuse(
                self.ti, "not-a-class", head.span, f"`{text}` is {what}, but a class is expected here", hint
            )
        return entity

    def entity(self, name: str) -> Entity:
        env = self.ti.env
        if name != UNKNOWN:
            entity = self.group.get(name) or env.types.get(name) or env.class_env.classes.get(name)
            if entity is not None:
                return entity
        raise Refused

    def _argument(self, owner: str, index: int, written: TypeExpr, expected: Kind) -> Type:
        """See Note [Kind polymorphism] in kinds.py."""
        if index not in POLYKINDED.get(owner, ()):
            return self.type(written, expected)
        kind = KindVariable()
        t = self.type(written, kind)
        if not unify_kinds(kind, expected):
            if expected is not STAR and len(unfold(kind)[0]) != len(unfold(expected)[0]):
                return self.type(written, expected)  # wrong for GHC too
            refuse(self.ti, "unsupported", written.span, NO_POLYKINDS)
        if expected is STAR:
            self.ti.assumed_plain.append(t)
        return t

    def _excuse(self, t: Type, written: TypeExpr) -> None:
        """A variable's kind may clash only because we took it for `*`."""
        if type(t) is TVar and any([t is other for other in self.ti.assumed_plain]):
            refuse(self.ti, "unsupported", written.span, NO_POLYKINDS)

    def _bounded(self, kind: Kind) -> Kind:
        if type(prune(kind)) is Kfun:
            check_size(kind, self.ti.limits.type_size)
        return kind

    def _bind(self, name: str, kind: Kind) -> TVar:
        shadowed = self.scope.get(name)
        # A scheme may hold both variables, and substitutions tell them apart by name alone.
        unique = f"{name}#0" if type(shadowed) is TVar and shadowed.name == name else name
        variable = self.scope[name] = TVar(unique, kind)
        self.bound.append(variable)
        return variable

    def _head(
        self, whole: TypeExpr, head: TypeExpr, arguments: list[TypeExpr], expected: Kind
    ) -> tuple[Type, Kind, int]:
        """The head with the arguments that it cannot do without: its type, its kind, and their number."""
        if type(head) is TypeVar:
            t = self.scope.get(head.name) or self._unknown_variable(head)
            return t, prune(t.kind) if type(t) is TVar else kind_of(t), 0
        if type(head) is TypeCon:
            if head.name == "*":  # to GHC, kinds are types too
                if self.ti.dialect == "haskell98" and not arguments:
                    hint = "the type of pairs is written `(a, b)`"
                    refuse(self.ti, "kind", head.span, "`*` is not a type", hint)
                return TCon("*"), STAR, 0
            if head.name == EQUALITY:
                refuse(self.ti, "kind", whole.span, "an equality is a constraint, and belongs before `=>`")
            entity = self.entity(head.name)
            if type(entity) is DataType:
                return entity.con, entity.con.kind, 0
            if isinstance(entity, Class):
                return self._class_as_type(whole, entity, arguments, expected)
            assert not isinstance(entity, DataType)
            return self._saturated(whole, entity, arguments)
        if type(head) is TypeNumber:
            return TCon(show_integer(head.value), NAT), NAT, 0
        assert type(head) is Kinded
        kind = read_kind(self.ti, head.kind)
        return self.type(head.type, kind), kind, 0

    def _unknown_variable(self, written: TypeVar) -> TVar:
        name = written.name
        if not self.is_open:
            hints = [f"bind it by adding `{name}` to the variables before the `=`, or after the `forall`"]
            if len(name) > 2:
                hints.append(f"the name of a type starts with a capital letter, as in `{name.capitalize()}`")
            message = f"the type variable `{name}` is not in scope"
            refuse(self.ti, "unbound-type-variable", written.span, message, *hints)
        return self._bind(name, KindVariable())

    def _saturated(
        self, whole: TypeExpr, entity: Synonym | Family, written: list[TypeExpr]
    ) -> tuple[Type, Kind, int]:
        arity = len(entity.parameters)
        if len(written) < arity:
            sort = "type synonym" if type(entity) is Synonym else "associated type"
            lacking = spelt_out(arity - len(written), "more argument")
            message = f"the {sort} `{prefix_form(entity.name)}` needs {lacking}"
            hint = f"unlike a `data` or `newtype`, it must always be given all {arity} of its arguments"
            refuse(self.ti, "partial-synonym", whole.span, message, *[hint] * (arity > 1))
        arguments = self.arguments(written, entity.parameters)
        kinds, result = unfold(entity.kind)
        kind = arrows(kinds[arity:], result)
        if isinstance(entity, Family):
            return TFam(entity.name, arguments, kind), kind, arity
        expansion = entity.body
        s = pairing(entity.parameters, arguments)
        for pred in entity.implied:
            *known, named = pred.types
            assert type(named) is TVar
            s[named.name] = self._result(whole, pred.name, tuple([apply(s, t) for t in known]), named.kind)
        if s:
            self.ti.allowance.spend(0 if expansion.ground else expansion.size)
            expansion = apply(s, expansion)
        variables_of([expansion], self.ti.limits.type_size)  # synonyms can double a type at each step
        t = TSyn(entity.name, arguments, expansion)
        return (t if _is_cheap(t) and not entity.implied else expand(t)), kind, arity

    def _class_as_type(
        self, whole: TypeExpr, cls: Class, written: list[TypeExpr], expected: Kind
    ) -> tuple[Type, Kind, int]:
        """Functional notation (Morris, section 3.2): `C a` stands for the `b` such that `C a b`."""
        name, arity = prefix_form(cls.name), len(cls.parameters) - 1
        if "InstanceChains" not in self.ti.extensions or not is_functional(cls) or len(written) < arity:
            wanted = unfold(expected)[1]
            # To GHC a class is a type too, and so an argument for whatever takes one of its kind.
            if wanted is CONSTRAINT or (type(wanted) is KindVariable and self.ti.dialect != "haskell98"):
                kind = arrows([defaulted(p.kind) for p in cls.parameters], CONSTRAINT)
                return TCon(cls.name, kind), kind, 0
            hint = f"a class constrains a type variable, before `=>`: `{name} a => a -> ...`"
            message = f"`{name}` is a class, but a type is expected here"
            refuse(self.ti, "class-as-type", whole.span, message, *[hint] * (arity == 0))
        arguments, kind = self.arguments(written[:arity], cls.parameters), cls.parameters[-1].kind
        return self._result(whole, cls.name, arguments, kind), kind, arity

    def _result(self, whole: TypeExpr, name: str, arguments: tuple[Type, ...], kind: Kind) -> Type:
        """The variable that stands for the class's last argument."""
        if self.implied is None:
            message = (
                f"the class `{prefix_form(name)}` can stand as a type only where a context could be written"
            )
            hint = (
                "under InstanceChains, that is in a signature, an instance, a synonym or a field of a `data`"
            )
            refuse(self.ti, "unsupported", whole.span, message, hint)
        for known in self.implied:
            if known.name == name and known.types[:-1] == arguments:
                return known.types[-1]
        self.ti.allowance.spend(len(self.implied))  # synonyms can double their number at each step
        result = self._bind(f"#result{len(self.implied)}", kind)
        self.implied.append(Pred(name, (*arguments, result)))
        return result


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


def is_functional(cls: Class) -> bool:
    """Whether the other parameters determine the last one."""
    last = len(cls.parameters) - 1
    return any([last in d.determined and last not in d.determining for d in cls.dependencies])
