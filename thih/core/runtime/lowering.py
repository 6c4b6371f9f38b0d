"""From Core to terms: erases types and newtypes, and finds calls of known arity."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from thih.core import language as core
from thih.core.runtime.heap import NIL, Cause, Value, from_items
from thih.core.runtime.inlining import Inliner, names_if_small
from thih.core.runtime.matching import failure
from thih.core.runtime.primitives import Primitives, native
from thih.core.runtime.shortcuts import Shortcuts
from thih.core.runtime.terms import (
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
        return _LOWERERS[type(e)](self, e)

    def declare(self, bindings: Sequence[core.Binding]) -> Let:
        shapes = [self._shape(binding.body) for binding in bindings]
        binders: list[Variable | Function] = []
        for binding, (parameters, _) in zip(bindings, shapes):
            binder = (
                Function(self._variables(parameters), is_local=True)
                if parameters
                else self.variable(binding.type)
            )
            self.bind(binding.name, Partial(binder) if isinstance(binder, Function) else binder)
            binders.append(binder)
        for binder, (parameters, body) in zip(binders, shapes):
            if isinstance(binder, Function):
                binder.body = self.instantiate(parameters, body, binder.parameters)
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
            elif type(e) is core.TyLam:
                parameters += e.dictionaries
                e = e.body
            elif type(e) is core.Cast:
                e = e.inner
            elif type(e) is core.App and len(e.arguments) == 1 and self._is_newtype(e.function):
                e = e.arguments[0]
            else:
                return parameters, e

    def _is_newtype(self, e: core.Expr) -> bool:
        return type(e) is core.Con and self.program.constructors[e.name].is_newtype

    def supply(self, name: str, supply: Callable[[], Value]) -> None:
        """Replace a global by whatever `supply` gives at each use."""
        self._globals[name] = Call(Function((), code=supply), ())

    def global_term(self, name: str) -> Term:
        if name not in self._globals:
            binding = self.program.bindings[name]
            parameters, body = self._shape(binding.body)
            function = Function(
                self._variables(parameters), expand=partial(self.expand_global, parameters, body)
            )
            if shortcut := self._shortcuts.find(binding):
                self._globals[name] = Partial(native(shortcut))
            elif parameters:
                names = names_if_small(body)
                function.inline = names is not None and name not in names
                self.sources[function] = binding
                self._globals[name] = Partial(function)
            else:
                # A cycle of aliases or of partial applications finds the thunk, which is a black hole.
                self._globals[name] = self._memoized(function, spine(binding.type)[0] == IO)
                if type(body) in (*_ATOMS, core.Primitive):
                    self._globals[name] = self.lower(body)
                elif missing := self._missing_arguments(body):
                    self._globals[name] = self._saturated(body, missing)
        return self._globals[name]

    def _missing_arguments(self, e: core.Expr) -> int:
        """How many arguments a known function lacks, if nothing in those that it has is worth sharing."""
        if type(e) is core.Lam:
            return len(e.parameters)
        if type(e) is core.App:
            missing = self._missing_arguments(e.function) - len(e.arguments)
            if missing > 0 and all([type(a) in _ATOMS or self._missing_arguments(a) for a in e.arguments]):
                return missing
        elif type(e) is core.Var and not e.place and type(term := self.global_term(e.name)) is Partial:
            return len(term.function.parameters) - len(term.arguments)
        return 0

    def _saturated(self, body: core.Expr, missing: int) -> Term:
        """A definition such as `sort = sortBy compare`, as a function of the arguments that it lacks."""

        def expand(arguments: Sequence[Term]) -> Term:
            return self.apply(self.expand_global((), body, ()), arguments)

        return Partial(Function([self.variable() for _ in range(missing)], expand=expand))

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
        function = Function(self._variables(parameters), is_local=True)
        function.body = self.instantiate(parameters, body, function.parameters)
        self.offer_lambda(function, parameters, body)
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


_LOWERERS: dict[type, Callable[[Lowerer, Any], Term]] = {
    core.Var: Lowerer._var,
    core.Con: Lowerer._con,
    core.Primitive: lambda self, e: self.primitives.term(e.name),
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
