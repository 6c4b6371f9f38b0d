"""The dictionaries that were kept as ordinary data, so that a program with some is plain Haskell too.

A class becomes a record, in which a method with variables of its own is a polymorphic field. An equality
stays a constraint: GHC supplies those by itself.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from thih.core import language as core
from thih.core.dictionaries import as_predicate, dictionary_type, qualified
from thih.core.language import Binding, Con, Expr, Program, PVar, Var, apply_to, clause, rebuilt
from thih.core.spelling import made_up, super_name, word
from thih.core.tables import View
from thih.record import replace
from thih.types.entities import Class, Constructor, DataType
from thih.types.names import tuple_size
from thih.types.standard import UNIT, fn
from thih.types.terms import (
    APPLIED,
    EQUALITY,
    Pred,
    Scheme,
    TAp,
    TCon,
    TForall,
    TVar,
    Type,
    mapped,
    resolve,
    spine,
    to_type,
)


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
        context, stored = _apart(c.context)
        fields = tuple([self._type(t) for t in (*map(dictionary_type, stored), *c.fields)])
        signature = c.signature and self._scheme(c.signature)
        return replace(
            c, context=context, fields=fields, strict=(False,) * len(stored) + c.strict, signature=signature
        )

    def _record(self, owner: Class) -> Constructor:
        name, head = made_up(f"{word(owner.name)}Dictionary", owner.name), Pred(owner.name, owner.parameters)
        name = name if tuple_size(owner.name) is None else owner.name  # Its type is printed as a tuple's.
        if name not in self._records:
            types = [self._type(dictionary_type(p)) for p in owner.supers]
            types += [self._method_type(scheme) for scheme in owner.methods.values()]
            self._records[name] = Constructor(
                name,
                owner.name,
                0,
                owner.parameters,
                tuple(types),
                dictionary_type(head),
                (False,) * len(types),
            )
        return self._records[name]

    def _selector(self, owner: Class, index: int, name: str) -> str:
        c = self._record(owner)
        if name not in self._selectors:
            record, field = PVar("dictionary#_1", c.result), PVar("field#_2", c.fields[index])
            variables: Sequence[TVar] = ()
            value, t = Var(field.name), field.type
            if type(t) is TForall:
                variables, t = t.variables, t.body
            pattern = core.PCon(
                c.name, [field if i == index else core.PWildcard() for i in range(len(c.fields))]
            )
            selected = core.TyApp(value, variables) if variables else value
            body = core.Lam([record], core.Match([Var(record.name)], [clause([pattern], selected)], t))
            self._selectors[name] = Binding(name, [*c.parameters, *variables], fn(c.result, t), body)
        return name

    # Types

    def _is_record(self, pred: Pred) -> bool:
        return pred.holds and pred.name in self._program.classes

    def _type(self, t: Type) -> Type:
        pred = as_predicate(t)
        if pred and pred.name != APPLIED and not self._is_record(pred):
            return UNIT
        whole = resolve(t)
        if type(whole) is TForall:
            return to_type(self._scheme(whole.scheme))
        return mapped(whole, self._type) if type(whole) is TAp and not pred else t

    def _scheme(self, scheme: Scheme) -> Scheme:
        context, stored = _apart(scheme.context)
        return Scheme(scheme.variables, context, self._type(qualified(stored, scheme.type)))

    def _method_type(self, scheme: Scheme) -> Type:
        return to_type(Scheme(scheme.variables, (), self._type(qualified(scheme.context, scheme.type))))

    # Terms

    def _node(self, node: Any) -> Any:
        """A copy of any part of a binding."""
        match node:
            case Type():
                return self._type(node)
            case core.Dictionary():
                return self._dictionary(node)
            case core.TyLam():
                stored = [d for d in node.dictionaries if not _is_equality(as_predicate(d.type))]
                return core.TyLam(
                    node.variables, (), core.abstract(self._node(stored), self._node(node.body))
                )
            case core.TyApp():
                passed = [d for d, p in zip(node.dictionaries, node.context) if not _is_equality(p)]
                return apply_to(core.TyApp(self._node(node.function), node.types), self._node(passed))
            case core.Method() | core.Super():
                return self._selection(node)
            case core.App(Con(name) as con, arguments):
                return apply_to(con, self._node(self._equalities_first(name, arguments)))
            case core.PCon():
                return replace(node, arguments=self._node(self._equalities_first(node.name, node.arguments)))
        return rebuilt(node, self._node)

    def _equalities_first(self, constructor: str, arguments: Sequence[Any]) -> list[Any]:
        context = self._program.constructors[constructor].context
        stored = sorted(zip(context, arguments), key=lambda pair: not _is_equality(pair[0]))
        return [*[argument for _, argument in stored], *arguments[len(context) :]]

    def _dictionary(self, expr: core.Dictionary) -> Expr:
        pred = as_predicate(expr.type)
        if not pred or not self._is_record(pred):
            return Con("()")
        methods = [core.TyLam(m.variables, (), m.body) if m.variables else m.body for m in expr.methods]
        c = self._record(self._program.classes[pred.name])
        return apply_to(Con(c.name, pred.types), self._node([*expr.supers, *methods]))

    def _selection(self, expr: core.Method | core.Super) -> Expr:
        owner = self._program.classes[expr.owner]
        if isinstance(expr, core.Super):
            name = made_up(super_name(owner.supers, expr.index), owner.name)
            selector = Var(self._selector(owner, expr.index, name))
        else:
            index = len(owner.supers) + list(owner.methods).index(expr.name)
            selector = Var(self._selector(owner, index, made_up(word(expr.name), expr.name)), expr.types)
        return core.App(selector, [self._node(expr.dictionary)])


def _is_equality(pred: Pred | None) -> bool:
    return pred is not None and pred.name == EQUALITY and pred.holds


def _apart(context: Sequence[Pred]) -> tuple[tuple[Pred, ...], list[Pred]]:
    """The equalities, and the rest."""
    return tuple(filter(_is_equality, context)), [p for p in context if not _is_equality(p)]
