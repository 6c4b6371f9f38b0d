"""The type variables that are in scope while a type is read, and the kinds that they still wait for."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import count

from thih.diagnostics import Span
from thih.inference.declarations.kinds import KindVariable, check_size, defaulted, instantiated, prune
from thih.inference.declarations.refusal import refuse
from thih.static import TYPE_CHECKING, NoReturn
from thih.syntax.ast import Binder, TypeVar
from thih.types.kinds import Kfun, Kind
from thih.types.terms import TCon, TFam, TVar, Type, kind_of

if TYPE_CHECKING:
    from thih.inference.inferencer import Inferencer


# Note [Kinds are patched in]
# Types are built in the same pass that infers kinds. Until `finish`, the variables that a reader binds,
# and the constructors of the group being declared, have `KindVariable`s in their kinds. Each is one
# object however often it occurs, so storing its final kind there completes every type that mentions it.
class Variables:
    """`bound` are those of the outermost `forall`. If the scope `is_open`, an unknown variable joins them.

    `as_kinds` has what a variable means where it is used as a kind. An `erased` one is known in no other way.
    """

    __slots__ = ("as_kinds", "bound", "erased", "is_open", "scope", "serials", "ti", "unsettled")

    def __init__(self, ti: Inferencer, scope: Mapping[str, Type] | None = None) -> None:
        self.ti = ti
        self.scope = dict(scope or {})
        self.bound: list[TVar] = []
        self.is_open = False
        self.as_kinds: dict[str, Kind] = {}
        self.erased: frozenset[str] = frozenset()
        self.unsettled: list[TVar | TCon | TFam] = []
        self.serials: Iterator[int] | None = count(1) if "PolyKinds" in ti.extensions else None

    def finish(self) -> tuple[TVar, ...]:
        """Settle the kinds of the variables that were bound, and give them in the order of binding."""
        for t in self.unsettled:
            t.kind = defaulted(self.bounded(t.kind), self.serials)
        return tuple(self.bound)

    def bounded(self, kind: Kind) -> Kind:
        if type(prune(kind)) is Kfun:
            check_size(kind, self.ti.limits.type_size)
        return kind

    def new(self, name: str, kind: Kind, is_inferred: bool = False) -> TVar:
        """A variable that is in scope from now on."""
        shadowed, unique = self.scope.get(name), name
        # A scheme may hold both variables, and substitutions tell them apart by name alone.
        if type(shadowed) is TVar and (shadowed.name == name or shadowed in self.bound):
            unique = f"{name}#0{len(self.unsettled) or ''}"
        variable = self.scope[name] = TVar(unique, kind, 0, is_inferred)
        self.unsettled.append(variable)
        return variable

    def add(self, name: str, kind: Kind) -> TVar:
        """A variable that the outermost `forall` binds without naming it."""
        self.bound.append(self.new(name, kind))
        return self.bound[-1]

    def check_distinct(self, binders: Sequence[Binder]) -> None:
        seen: dict[str, Binder] = {}
        for binder in binders:
            if seen.setdefault(binder.name, binder) is not binder:
                message = f"the type variable `{binder.name}` is listed twice"
                related = [(seen[binder.name].span, "first here")]
                refuse(self.ti, "duplicate-type-variable", binder.span, message, related=related)

    def variable(self, written: TypeVar, in_kind: bool) -> tuple[Type, Kind]:
        t = self.scope.get(written.name) or self._unknown(written, in_kind)
        if written.name in self.erased and not in_kind:
            self.refuse_dependency(written.span, written.name)
        if type(t) is TVar and type(t.kind) is KindVariable:
            return t, prune(t.kind)
        # What a kind variable from further out stands for is not known. See Note [Kinds are erased].
        s: dict[str, Kind] = {}
        kind = instantiated(t.kind if type(t) is TVar else kind_of(t), s)
        self.serials = self.serials or (count(1) if s else None)
        return t, kind

    def as_kind(self, variable: TVar) -> Kind:
        if variable.name not in self.as_kinds:
            is_own = type(variable.kind) is KindVariable  # one from further out has its final kind
            self.as_kinds[variable.name] = KindVariable(variable.name if is_own else "")
        return self.as_kinds[variable.name]

    def check_kind_variables(self, span: Span) -> None:
        """Two kind variables that are written apart must stay so."""
        seen: dict[Kind, str] = {}
        for name, kind in self.as_kinds.items():
            if type(kind) is KindVariable and kind.name and seen.setdefault(prune(kind), name) != name:
                message = f"the kind variables `{seen[prune(kind)]}` and `{name}` would have to be the same"
                refuse(self.ti, "kind", span, message, "use one name for both")

    def refuse_dependency(self, span: Span, name: str) -> NoReturn:
        message = f"the kind variable `{name}` is used as a type too, and dependent kinds are not supported"
        refuse(self.ti, "unsupported", span, message)

    def _unknown(self, written: TypeVar, in_kind: bool) -> TVar:
        ti, name = self.ti, written.name
        if not self.is_open and not (in_kind and ti.scoped):
            hints = [f"bind it by adding `{name}` to the variables before the `=`, or after the `forall`"]
            if len(name) > 2:
                hints.append(f"the name of a type starts with a capital letter, as in `{name.capitalize()}`")
            message = f"the type variable `{name}` is not in scope"
            refuse(ti, "unbound-type-variable", written.span, message, *hints)
        # Otherwise the head of a class or an instance may bind it as a kind, of which no type tells.
        return self.add(name, KindVariable()) if self.is_open else TVar(name, KindVariable())
