"""From Core to terms: erases types and newtypes, inlines small functions, and finds calls of known arity."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from thih.core import language as core
from thih.core.runtime.heap import NIL, Cause, Value, from_items
from thih.core.runtime.matching import Matcher, failure
from thih.core.runtime.primitives import Primitives
from thih.core.runtime.terms import (
    Apply,
    Build,
    Call,
    Constant,
    Function,
    Items,
    Let,
    Partial,
    Step,
    Term,
    Test,
    Variable,
    chain,
    select,
)
from thih.types.names import base_name
from thih.types.terms import CHAR, IO, spine

_INLINE_SIZE = 14
_INLINE_DEPTH = 5


class Lowerer(Matcher):
    """`link` gives the Python code of a function, which is not compiled until it is called."""

    def __init__(
        self, program: core.Program, primitives: Primitives, link: Callable[[Function], Value]
    ) -> None:
        super().__init__(program, primitives)
        self._link = link
        self._globals: dict[str, Term] = {}
        self._constructors: dict[str, Term] = {}
        self._inlining = 0

    def lower(self, e: core.Expr) -> Term:
        return _LOWERERS[type(e)](self, e)

    def apply(self, function: Term, arguments: Sequence[Term]) -> Term:
        if not arguments:
            return function
        if type(function) is Let:
            return Let(function.binders, self.apply(function.body, arguments))
        if type(function) is Apply:
            return Apply(function.function, [*function.arguments, *arguments])
        if type(function) is not Partial:
            return Apply(function, arguments)
        known, arguments = function.function, [*function.arguments, *arguments]
        arity = len(known.parameters)
        if len(arguments) < arity:
            return Partial(known, arguments)
        if not (known.inline and known.expand and self._inlining < _INLINE_DEPTH):
            return self.apply(Call(known, arguments[:arity]), arguments[arity:])
        self._inlining += 1
        result = known.expand(arguments[:arity])
        self._inlining -= 1
        return self.apply(result, arguments[arity:])

    def declare(self, bindings: Sequence[core.Binding]) -> Let:
        shapes = [self._shape(binding.body) for binding in bindings]
        binders: list[Variable | Function] = []
        for binding, (parameters, _) in zip(bindings, shapes):
            binder = Function(self._variables(parameters)) if parameters else self.variable(binding.type)
            self.bind(binding.name, Partial(binder) if isinstance(binder, Function) else binder)
            binders.append(binder)
        for binder, (parameters, body) in zip(binders, shapes):
            if isinstance(binder, Function):
                binder.body = self._instantiate(parameters, body, binder.parameters)
            else:
                binder.definition = self.lower(body)
        return Let(binders)

    def _variables(self, parameters: Sequence[core.PVar]) -> list[Variable]:
        return [self.variable(parameter.type) for parameter in parameters]

    def _shape(self, e: core.Expr) -> tuple[list[core.PVar], core.Expr]:
        """The parameters and the body, looking through what does nothing at run time."""
        parameters: list[core.PVar] = []
        while True:
            if type(e) is core.Lam:
                parameters += e.parameters
                e = e.body
            elif type(e) is core.Cast:
                e = e.inner
            elif type(e) is core.App and len(e.arguments) == 1 and self._is_newtype(e.function):
                e = e.arguments[0]
            else:
                return parameters, e

    def _is_newtype(self, e: core.Expr) -> bool:
        return type(e) is core.Con and self.program.constructors[e.name].is_newtype

    def _instantiate(
        self, parameters: Sequence[core.PVar], body: core.Expr, arguments: Sequence[Term]
    ) -> Term:
        mark = len(self.trail)
        steps: list[Step] = []
        for parameter, argument in zip(parameters, arguments):
            self.bind(parameter.name, self.share(argument, steps, parameter.type))
        term = chain(steps, self.lower(body))
        self.unbind(mark)
        return term

    def global_term(self, name: str) -> Term:
        if name not in self._globals:
            binding = self.program.bindings[name]
            parameters, body = self._shape(binding.body)
            expand = partial(self._instantiate, parameters, body)
            function = Function(self._variables(parameters), expand=expand)
            if parameters:
                function.inline = _size(body, name, _INLINE_SIZE) <= _INLINE_SIZE
                self._globals[name] = Partial(function)
            else:
                self._globals[name] = self._memoized(function, spine(binding.type)[0] == IO)
                if type(body) in (core.Var, core.Con, core.Lit, core.Primitive):
                    # A cycle of aliases finds the thunk, which is a black hole.
                    self._globals[name] = self.lower(body)
        return self._globals[name]

    # Note [Global actions]
    # A global is evaluated once and kept. But `main = mapM_ print [1 ..]` would then keep every action that
    # it has performed. So the first use of a global action gets a thunk of its own, and later ones share.
    def _memoized(self, function: Function, is_action: bool) -> Term:
        code = self._link(function)
        thunk = [None, code]
        if not is_action:
            return Constant(thunk)
        first = [[None, code]]
        return Call(Function((), code=lambda: first.pop() if first else thunk), ())

    def _var(self, e: core.Var) -> Term:
        if e.place:
            if base_name(e.name).startswith("undefined"):
                return failure(f"{e.place}: Prelude.undefined", Cause.ERROR)
            return Partial(self.primitives.error_at, [Constant(e.place)])
        return self.scope.get(e.name) or self.global_term(e.name)

    def _con(self, e: core.Con) -> Term:
        if e.name not in self._constructors:
            self._constructors[e.name] = self._constructor(e.name)
        return self._constructors[e.name]

    def _constructor(self, name: str) -> Term:
        constructor = self.program.constructors[name]
        strict = [*[False] * len(constructor.context), *constructor.strict]
        if not strict:
            is_bool = constructor.data_type == "Prelude.Bool"
            return Constant(bool(constructor.index) if is_bool else (constructor.index,))

        def expand(arguments: Sequence[Term]) -> Term:
            if constructor.is_newtype:
                return arguments[0]
            steps: list[Step] = []
            fields = [self.share(a, steps) if is_strict else a for a, is_strict in zip(arguments, strict)]
            steps += [Test(field) for field, is_strict in zip(fields, strict) if is_strict]
            return chain(steps, Build(constructor.index, fields))

        return Partial(Function([self.variable() for _ in strict], expand=expand, inline=True))

    def _lit(self, e: core.Lit) -> Term:
        return Constant(from_items(e.value) if isinstance(e.value, str) and e.type != CHAR else e.value)

    def _list(self, e: core.ListOf) -> Term:
        items = [self.lower(item) for item in e.items]
        values = [item.value for item in items if type(item) is Constant]
        if len(values) == len(items):
            return Constant(from_items(values))
        return Items(items) if len(items) > 1 else Build(1, [items[0], Constant(NIL)])

    def _app(self, e: core.App) -> Term:
        return self.apply(self.lower(e.function), [self.lower(argument) for argument in e.arguments])

    def _lam(self, e: core.Lam) -> Term:
        parameters, body = self._shape(e)
        function = Function(self._variables(parameters))
        function.body = self._instantiate(parameters, body, function.parameters)
        return Let([function], Partial(function))

    def _let(self, e: core.Let) -> Term:
        mark = len(self.trail)
        term = chain([self.declare(e.bindings)], self.lower(e.body))
        self.unbind(mark)
        return term

    def _dictionary(self, e: core.Dictionary) -> Term:
        fields = [self.lower(field) for field in (*e.supers, *[method.body for method in e.methods])]
        return Build(0, fields) if fields else Constant((0,))

    def _method(self, e: core.Method) -> Term:
        owner = self.program.classes[e.owner]
        return select(self.lower(e.dictionary), len(owner.supers) + list(owner.methods).index(e.name))


def _size(e: core.Expr, name: str, budget: int) -> int:
    """The number of nodes in the body of `name`; beyond the budget if it recurs or has local bindings."""
    size, pending = 0, [e]
    while pending and size <= budget:
        e = pending.pop()
        size += 1
        if type(e) is core.App:
            pending += [e.function, *e.arguments]
        elif type(e) is core.Match and not any([clause.where for clause in e.clauses]):
            branches = [branch for clause in e.clauses for branch in clause.branches]
            pending += [*e.scrutinees, *[branch.body for branch in branches]]
            size += budget * any([branch.guards for branch in branches])
        elif type(e) is core.Lam:
            pending.append(e.body)
        elif type(e) is core.Method or type(e) is core.Super:
            pending.append(e.dictionary)
        elif e.name == name if type(e) is core.Var else type(e) not in (core.Con, core.Lit):
            return budget + 1
    return size


_LOWERERS: dict[type, Callable[[Lowerer, Any], Term]] = {
    core.Var: Lowerer._var,
    core.Con: Lowerer._con,
    core.Primitive: lambda self, e: self.primitives.term(e.name),
    core.Lit: Lowerer._lit,
    core.ListOf: Lowerer._list,
    core.App: Lowerer._app,
    core.Lam: Lowerer._lam,
    core.Let: Lowerer._let,
    core.Match: Lowerer.match,
    core.Fail: lambda _, e: failure(e.message),
    core.Cast: lambda self, e: self.lower(e.inner),
    core.Dictionary: Lowerer._dictionary,
    core.Method: Lowerer._method,
    core.Super: lambda self, e: select(self.lower(e.dictionary), e.index),
}
