"""The parameters and kinds of mutually recursive declarations, while their bodies are still being read."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import count

from thih.inference.declarations.kinds import arrows, defaulted, unfold, unify_kinds
from thih.inference.declarations.ordering import TypeDecl, declared
from thih.inference.declarations.reader import Entity, Recursive, TypeReader
from thih.inference.declarations.refusal import refuse
from thih.static import TYPE_CHECKING
from thih.syntax.ast import Binder, Kinded, Qualified, TypeExpr, TypeVar
from thih.syntax.toplevel import ClauseDecl, DataDecl, FamilyDecl, KindSignature, SynonymDecl
from thih.syntax.walk import walk
from thih.types.entities import Class, DataType, Family
from thih.types.kinds import STAR, Kind, KVar
from thih.types.names import prefix_form
from thih.types.terms import TVar

if TYPE_CHECKING:
    from thih.inference.inferencer import Inferencer


class Heads:
    """The `entities` of one group, of which nothing enters the environment before `commit`."""

    def __init__(
        self,
        ti: Inferencer,
        decls: Sequence[TypeDecl],
        signatures: Mapping[str, KindSignature],
        owners: Mapping[str, ClauseDecl],
    ) -> None:
        self.ti = ti
        self.entities: dict[str, Entity] = {}
        self.owners = owners
        self._signatures = signatures
        self._kinds: dict[str, Kind] = {}
        self._group = Recursive(self.entities, self._kinds, {name for d in decls for name in declared(d)})
        self._serials = count(1) if "PolyKinds" in ti.extensions else None
        self._readers: list[TypeReader] = []
        self._of_head: dict[str, tuple[TypeReader, TypeDecl]] = {}

    def reader(self) -> TypeReader:
        self._readers.append(reader := TypeReader(self.ti, None, self._group))
        reader.serials = self._serials
        return reader

    def head_reader(self, decl: TypeDecl, owner: str = "") -> TypeReader:
        """One that binds the kind variables which a head mentions, unless its class `owner` has them."""
        reader = self.body(owner, ()) if owner else self.reader()
        reader.is_open = True
        self._of_head[decl.name.name] = reader, decl
        return reader

    def body(self, name: str, parameters: Sequence[TVar]) -> TypeReader:
        """A reader in the scope of a declaration's head."""
        head, reader = self._of_head[name][0], self.reader()
        reader.scope = dict(head.scope)
        if len(head.scope) > len(parameters) or head.as_kinds or "PolyKinds" in self.ti.extensions:
            reader.erased = frozenset(head.scope) - {p.name for p in parameters}
            reader.as_kinds = dict(head.as_kinds)
        return reader

    def read(
        self, decl: TypeDecl, annotation: TypeExpr | None, result: Kind, owner: str = ""
    ) -> tuple[tuple[TVar, ...], Kind]:
        """The parameters and the whole kind of a declaration, whose `result` may have an `annotation`."""
        name, reader = decl.name.name, self.head_reader(decl, owner)
        inherited = reader.scope
        reader.scope = {v: t for v, t in inherited.items() if v not in {b.name for b in decl.parameters}}
        parameters = reader.bind(decl.parameters)
        for binder, parameter in zip(decl.parameters, parameters):
            if parameter.name != binder.name:
                message = f"the kind variable `{binder.name}` is used before it is bound"
                refuse(self.ti, "unbound-type-variable", binder.span, message)
        if annotation:
            written = self._general_kind(reader, annotation, is_final=name not in self._signatures)
            unify_kinds(result, written)
            result = written
        if isinstance(decl, SynonymDecl) and type(decl.body) is Kinded:  # its variables are the head's too
            unify_kinds(result, reader.kind(decl.body.kind))
        kind = arrows([p.kind for p in parameters], result)
        if signature := self._signatures.get(name):
            self._kinds[name] = self._read_signature(signature, parameters)
            if not unify_kinds(kind, self._kinds[name]):
                message = (
                    f"this declaration of `{prefix_form(name)}` does not fit its kind `{self._kinds[name]}`"
                )
                refuse(self.ti, "kind", decl.name.span, message, related=[(signature.span, "the signature")])
        elif self._has_complete_kind(decl):
            self._kinds[name] = defaulted(kind, self._serials)
        return parameters, kind

    def unnamed_parameters(self, decl: DataDecl, kind: Kind) -> tuple[TVar, ...]:
        """Those that only the kind after the head tells of, as in `data Vec :: Nat -> * -> *`."""
        more, result = unfold(kind)
        if not unify_kinds(result, STAR) or (more and not decl.kind):
            message = "with all its arguments, a data type must have kind `*`"
            refuse(self.ti, "kind", (decl.kind or decl.name).span, message)
        return tuple([self.reader().new(f"#argument{index}", kind) for index, kind in enumerate(more)])

    def has_signature(self, name: str) -> bool:
        return name in self._signatures

    def mentions_none_of(self, decl: FamilyDecl, owner: str) -> bool:
        """Whether a family has no type or kind variable in common with its class."""
        names = [node.name for node in walk(decl) if isinstance(node, Binder | TypeVar)]
        return self._of_head[owner][0].scope.keys().isdisjoint(names)

    def commit(self) -> None:
        """See Note [Kinds are patched in]. The classes and the constructors are left to their own modules."""
        env = self.ti.env
        for reader, decl in self._of_head.values():
            reader.check_kind_variables(decl.name.span)
        for reader in self._readers:
            reader.finish()
        for name, entity in self.entities.items():
            if isinstance(entity, Class):
                continue
            holder = entity.con if isinstance(entity, DataType) else entity
            holder.kind = defaulted(holder.kind, self._serials)
            env.types[name] = entity
            if isinstance(entity, Family):
                env.own.equations[name] = []
                env.has_families = True

    def _read_signature(self, signature: KindSignature, parameters: Sequence[TVar]) -> Kind:
        reader = self.reader()
        # A kind variable with the name of a parameter would be taken to depend on that argument.
        reader.as_kinds = {p.name: KVar(f"{p.name}'") for p in parameters}
        reader.is_open = type(signature.kind) is not Qualified
        return defaulted(self._general_kind(reader, signature.kind, is_final=True), self._serials)

    def _general_kind(self, reader: TypeReader, written: TypeExpr, is_final: bool) -> Kind:
        """The kind of a type constructor as a whole may begin with a `forall`.

        If that `is_final`, the constructor is polymorphic in those variables even within its own group.
        """
        while type(written) is Qualified and not written.context:
            variables = reader.bind(written.binders or ())
            reader.as_kinds = {v.name: KVar(v.name) for v in variables if is_final} | reader.as_kinds
            written = written.type
        return reader.kind(written)

    def _has_complete_kind(self, decl: TypeDecl) -> bool:
        """Under CUSKs, a head whose every part has an annotation counts as a kind signature."""
        if not {"CUSKs", "PolyKinds"} <= self.ti.extensions or not all([b.kind for b in decl.parameters]):
            return False
        if isinstance(decl, SynonymDecl):
            return type(decl.body) is Kinded
        return not isinstance(decl, FamilyDecl) or bool(decl.kind)
