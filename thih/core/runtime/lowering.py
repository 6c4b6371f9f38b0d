"""From Core to terms: erases types and newtypes, and finds calls of known arity."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from thih.core import language as core
from thih.core.runtime.heap import Cause, Value, apply, from_items
from thih.core.runtime.inlining import Inliner
from thih.core.runtime.matching import failure, variable
from thih.core.runtime.primitives import Primitives, native
from thih.core.runtime.shortcuts import Shortcuts
from thih.core.runtime.surveys import Shape, Survey, shape
from thih.core.runtime.terms import (
    Binder,
    Build,
    Call,
    Constant,
    Function,
    Items,
    Let,
    Partial,
    Step,
    Term,
    Variable,
    chain,
    evaluated,
    select,
)
from thih.types.names import base_name, is_local
from thih.types.standard import CHAR, IO
from thih.types.terms import spine

_ATOMS = core.Var, core.Con, core.Lit


class Lowerer(Inliner):
    """`link` gives the Python code of a function, which is not compiled until it is called."""

    def __init__(
        self,
        program: core.Program,
        primitives: Primitives,
        shortcuts: Shortcuts,
        link: Callable[[Function], Value],
    ) -> None:
        super().__init__(program, primitives)
        self._shortcuts = shortcuts
        self._link = link
        self._globals: dict[str, Term] = {}
        self._constructors: dict[str, Term] = {}

    def lower(self, e: core.Expr) -> Term:
        self.nodes += 1
        return _LOWERERS[type(e)](self, e)

    def declare(self, bindings: Sequence[core.Binding]) -> Let:
        binders: list[Binder] = []
        values: list[tuple[Variable, core.Expr]] = []
        for binding in bindings:
            parameters, body = shape(binding.body, self.program)
            if parameters:
                binders.append(function := self._local_function((parameters, body)))
                function.recurs = binding.name in self.scope.survey.recursive
                self.bind(binding.name, Partial(function))
            else:
                binders.append(value := variable(binding.type))
                values.append((value, body))
                self.bind(binding.name, value)
        for value, body in values:
            value.definition = self.lower(body)
        return Let(binders)

    def _local_function(self, shape: Shape) -> Function:
        function = Function([variable(parameter.type) for parameter in shape[0]], is_local=True)
        function.expand, function.size = self.local_expander(shape), self.scope.survey.sizes[shape[1]]
        return function

    def supply(self, name: str, supply: Callable[[], Value]) -> None:
        """Replace a global by whatever `supply` gives at each use."""
        self._globals[name] = Call(Function((), code=supply), ())

    def global_term(self, name: str) -> Term:
        if name not in self._globals:
            self._define(self.program.bindings[name])
        return self._globals[name]

    def _define(self, binding: core.Binding) -> None:
        if shortcut := self._shortcuts.find(binding):
            self._globals[binding.name] = Partial(native(shortcut))
            return
        survey = Survey([binding], self.program)
        parameters, body = shape(binding.body, self.program)
        function = Function([variable(parameter.type) for parameter in parameters])
        function.expand = self.global_expander((parameters, body), survey)
        function.size, function.recurs = survey.sizes[body], binding.name in survey.recursive
        # A cycle of aliases or of partial applications finds this first meaning, perhaps a black hole.
        is_action = spine(binding.type)[0] == IO
        self._globals[binding.name] = Partial(function) if parameters else self._memoized(function, is_action)
        if not parameters and type(body) in (*_ATOMS, core.Primitive):
            self._globals[binding.name] = self.lower(body)
        elif missing := self._missing_arguments(body):
            self._globals[binding.name] = self._saturated(function, missing)

    def _missing_arguments(self, e: core.Expr) -> int:
        """How many arguments a known function lacks, if nothing in those that it has is worth sharing."""
        if type(e) is core.Lam:
            return len(e.parameters)
        if type(e) is core.App:
            missing = self._missing_arguments(e.function) - len(e.arguments)
            if missing > 0 and all([type(a) in _ATOMS or self._missing_arguments(a) for a in e.arguments]):
                return missing
        elif type(e) is core.Var and not e.place and not is_local(e.name):
            term = self.global_term(e.name)
            return len(term.function.parameters) - len(term.arguments) if type(term) is Partial else 0
        return 0

    def _saturated(self, function: Function, missing: int) -> Term:
        """A definition such as `sort = sortBy compare`, with parameters for the arguments that it lacks."""
        expand = self.overapplied(function)
        parameters = [
            *[Variable.fresh(p.scalar) for p in function.parameters],
            *[variable() for _ in range(missing)],
        ]
        return Partial(Function(parameters, expand=expand, size=function.size, recurs=function.recurs))

    # Note [Global actions]
    # A global is evaluated once and kept. But `main = mapM_ print [1 ..]` would then keep every action that
    # it has performed. So the first use of a global action gets code of its own, and later ones share. If
    # that use performs the action, its code is a variant: see Note [Extra arguments].
    def _memoized(self, function: Function, is_action: bool) -> Term:
        code = self._link(function)
        thunk = [None, code]
        if not is_action:
            return Constant(thunk)
        unused = [True]
        performing = self._link(Function([variable()], expand=self.overapplied(function)))

        def get() -> Value:
            return [None, code] if unused and unused.pop() else thunk

        def perform(world: Value) -> Value:
            return [None, world, performing] if unused and unused.pop() else [None, world, thunk, apply]

        return Call(Function((), code=get, variants={1: Function([variable()], code=perform)}), ())

    def _var(self, e: core.Var) -> Term:
        if e.place:
            if base_name(e.name).startswith("undefined"):
                return failure(f"{e.place}: Prelude.undefined", Cause.ERROR)
            return Partial(self.primitives.error_at, [Constant(e.place)])
        return self.scope.find(e.name) if is_local(e.name) else self.global_term(e.name)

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
            fields = [evaluated(a, steps) if is_strict else a for a, is_strict in zip(arguments, strict)]
            return chain(steps, Build(constructor.index, fields))

        return Partial(Function([variable() for _ in strict], expand=expand, is_primitive=True))

    def _lit(self, e: core.Lit) -> Term:
        return Constant(from_items(e.value) if isinstance(e.value, str) and e.type != CHAR else e.value)

    def _list(self, e: core.ListOf) -> Term:
        items = [self.lower(item) for item in e.items]
        values = [item.value for item in items if type(item) is Constant]
        if len(values) == len(items):
            return Constant(from_items(values))
        return Items(items)

    def _app(self, e: core.App) -> Term:
        return self.apply(self.lower(e.function), [self.lower(argument) for argument in e.arguments])

    def _lam(self, e: core.Lam) -> Term:
        function = self._local_function(shape(e, self.program))
        function.is_new_lambda = True
        return Let([function], Partial(function))

    def _let(self, e: core.Let) -> Term:
        return chain([self.declare(e.bindings)], self.lower(e.body))

    def _dictionary(self, e: core.Dictionary) -> Term:
        fields = [self.lower(field) for field in (*e.supers, *[method.body for method in e.methods])]
        return Build(0, fields) if fields else Constant((0,))

    def _method(self, e: core.Method) -> Term:
        owner = self.program.classes[e.owner]
        return select(self.lower(e.dictionary), len(owner.supers) + list(owner.methods).index(e.name))


_LOWERERS: dict[type, Callable[[Lowerer, Any], Term]] = {
    core.Var: Lowerer._var,
    core.Con: Lowerer._con,
    core.Primitive: lambda self, e: self.primitives.term(e.name, self.apply),
    core.Lit: Lowerer._lit,
    core.ListOf: Lowerer._list,
    core.App: Lowerer._app,
    core.Lam: Lowerer._lam,
    core.TyLam: lambda self, e: self.lower(core.abstract_more(e.dictionaries, e.body)),
    core.TyApp: lambda self, e: self.lower(core.apply_to(e.function, e.dictionaries)),
    core.Let: Lowerer._let,
    core.Match: Lowerer.match,
    core.Fail: lambda _, e: failure(e.message),
    core.Cast: lambda self, e: self.lower(e.inner),
    core.Dictionary: Lowerer._dictionary,
    core.Method: Lowerer._method,
    core.Super: lambda self, e: select(self.lower(e.dictionary), e.index),
}
