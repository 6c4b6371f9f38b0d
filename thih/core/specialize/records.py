"""The dictionaries that were kept as ordinary data, so that a program with some is plain Haskell too.

Haskell 2010 has no polymorphic fields. A method with variables of its own is stored at arbitrary types, and
its selector casts it back. That is sound, since types are erased, but beyond what the Core checker accepts.
"""

from __future__ import annotations

from typing import Any

from thih.core import language as core
from thih.core.dictionaries import (
    as_predicate,
    dictionary_type,
    has_methods,
    method_type,
    qualified,
    supers_of,
)
from thih.core.language import Binding, Cast, Con, Expr, Program, PVar, Var, apply_to, clause, let
from thih.core.spelling import made_up, word
from thih.core.tables import View
from thih.record import fields, replace
from thih.types.entities import Class, Constructor, DataType
from thih.types.subst import apply, pairing
from thih.types.terms import (
    UNIT,
    Pred,
    Scheme,
    TAp,
    TCon,
    TForall,
    TVar,
    Type,
    arbitrary,
    fn,
    mapped,
    resolve,
    spine,
    to_type,
)

_NODES = (Expr, core.Pattern, core.Clause, core.Branch, core.Guard, Binding)


def dictionaries_as_data(program: Program) -> Program:
    return _Lowering(program).lower()


class _Lowering:
    def __init__(self, program: Program) -> None:
        self._program = program
        self._records: dict[str, Constructor] = {}
        self._selectors: dict[str, Binding] = {}

    def lower(self) -> Program:
        program = self._program
        bindings = {name: self._node(program.bindings[name]) for name in program.own} | self._selectors
        data_types = View(self._data_type, program.data_types.keys)
        constructors = View(self._constructor, program.constructors.keys)
        return replace(
            program, bindings=bindings, own=list(bindings), data_types=data_types, constructors=constructors
        )

    # Declarations

    def _data_type(self, name: str) -> DataType | None:
        owner = self._program.classes.get(name)
        if owner is None:
            return self._program.data_types.get(name)
        c = self._record(owner)
        con = spine(c.result)[0]
        assert type(con) is TCon
        return DataType(con, owner.parameters, (c.name,))

    def _constructor(self, name: str) -> Constructor | None:
        c = self._records.get(name) or self._program.constructors.get(name)
        if c is None:
            return None
        stored = [self._type(dictionary_type(p)) for p in c.context[len(c.refinements) :]]
        fields, strict = (*stored, *[self._type(t) for t in c.fields]), (False,) * len(stored) + c.strict
        signature = c.signature and Scheme(
            c.signature.variables, (), self._type(qualified(c.signature.context, c.signature.type))
        )
        return replace(c, context=c.refinements, fields=fields, strict=strict, signature=signature)

    def _record(self, owner: Class) -> Constructor:
        name, head = made_up(f"{word(owner.name)}Dictionary", owner.name), Pred(owner.name, owner.parameters)
        if name not in self._records:
            types = [dictionary_type(p) for p in owner.supers]
            for method, scheme in owner.methods.items():
                types.append(
                    method_type(
                        owner, method, [*owner.parameters, *[arbitrary(v.kind) for v in scheme.variables]]
                    )
                )
            stored, lazy = tuple([self._type(t) for t in types]), (False,) * len(types)
            self._records[name] = Constructor(
                name, owner.name, 0, owner.parameters, stored, dictionary_type(head), lazy
            )
        return self._records[name]

    def _selector(self, owner: Class, index: int, name: str, variables: list[TVar], t: Type) -> str:
        c = self._record(owner)
        if name not in self._selectors:
            record, field = PVar("dictionary#_1", c.result), PVar("field#_2", c.fields[index])
            value = Cast(Var(field.name), t) if len(variables) > len(c.parameters) else Var(field.name)
            pattern = core.PCon(
                c.name, [field if i == index else core.PWildcard() for i in range(len(c.fields))]
            )
            body = core.Lam([record], core.Match([Var(record.name)], [clause([pattern], value)], t))
            self._selectors[name] = Binding(name, variables, fn(c.result, t), body)
        return name

    # Terms

    def _type(self, t: Type) -> Type:
        pred = as_predicate(t)
        if pred and not has_methods(self._program.classes, pred):
            return UNIT
        whole = resolve(t)
        if type(whole) is TForall:
            return to_type(Scheme(whole.variables, (), self._type(qualified(whole.context, whole.body))))
        return mapped(whole, self._type) if type(whole) is TAp and not pred else t

    def _node(self, node: Any) -> Any:
        """A copy of any part of a binding."""
        if isinstance(node, Type):
            return self._type(node)
        if isinstance(node, list | tuple):
            return [self._node(item) for item in node]
        if type(node) is core.Dictionary:
            return self._dictionary(node)
        if type(node) is core.TyLam:
            return core.TyLam(
                node.variables, (), core.abstract(self._node(node.dictionaries), self._node(node.body))
            )
        if type(node) is core.TyApp:
            return apply_to(core.TyApp(self._node(node.function), node.types), self._node(node.dictionaries))
        if isinstance(node, core.Method | core.Super):
            return self._selection(node)
        if not isinstance(node, _NODES):
            return node
        parts = [self._node(part) for part in fields(node)]
        return apply_to(*parts) if type(node) is core.App else type(node)(*parts)

    def _dictionary(self, expr: core.Dictionary) -> Expr:
        pred = as_predicate(expr.type)
        if not pred or not has_methods(self._program.classes, pred):
            return Con("()")
        methods = [replace(self._node(m), name=f"{word(m.name)}#_m{i}") for i, m in enumerate(expr.methods)]
        c = self._record(self._program.classes[pred.name])
        types = [apply(pairing(c.parameters, pred.types), t) for t in c.fields[len(expr.supers) :]]
        stored = [Cast(Var(m.name), t) if m.variables else Var(m.name) for m, t in zip(methods, types)]
        return let(methods, apply_to(Con(c.name, pred.types), [*self._node(expr.supers), *stored]))

    def _selection(self, expr: core.Method | core.Super) -> Expr:
        owner = self._program.classes[expr.owner]
        head, variables = Pred(owner.name, owner.parameters), list(owner.parameters)
        if not has_methods(self._program.classes, head):
            return Con("()")
        if isinstance(expr, core.Super):
            index, above = expr.index, supers_of(self._program.classes, head)[expr.index]
            name, t = made_up(f"super{word(above.name)}", f"{owner.name}{index}"), dictionary_type(above)
        else:
            index = len(owner.supers) + list(owner.methods).index(expr.name)
            variables += owner.methods[expr.name].variables
            name, t = made_up(word(expr.name), expr.name), method_type(owner, expr.name, variables)
        return core.App(
            Var(self._selector(owner, index, name, variables, self._type(t))), [self._node(expr.dictionary)]
        )
