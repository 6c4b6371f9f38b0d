"""The part of lowering that applies functions: which calls are replaced by the function's body."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from thih.core import language as core
from thih.core.runtime.matching import Matcher
from thih.core.runtime.primitives import Primitives
from thih.core.runtime.terms import Apply, Call, Function, Let, Partial, Step, Term, chain, is_known
from thih.record import fields

_SMALL = 14
"""The nodes of a function that is inlined at every call."""

_COPIED = 150
"""The nodes of a function that is copied for its function arguments."""

_ALL_COPIES = 1_500
"""The nodes that are copied into one global function."""

_DEPTH = 6

_PARTS = core.Expr, core.Clause, core.Branch, core.Guard, core.Binding


# Note [Known arguments]
# A call of an unknown function costs several times a known one, and hides what it evaluates. So in
#     filter odd xs
# `filter` is copied as a local function of the list alone, in which `odd` is known. Its recursive calls go
# to the copy if they pass the same function on, and otherwise to the original.
class Inliner(Matcher):
    """`_copying` has the functions that are being copied, each with its known arguments and its copy."""

    def __init__(self, program: core.Program, primitives: Primitives) -> None:
        super().__init__(program, primitives)
        self.sources: dict[Function, core.Binding] = {}
        self._surveys: dict[Function, tuple[int, bool]] = {}
        self._copying: dict[Function, tuple[Mapping[int, Term], Function]] = {}
        self._depth = 0
        self._copied = 0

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
        self._depth += 1
        result = self._call(known, arguments[:arity])
        self._depth -= 1
        return self.apply(result, arguments[arity:])

    def instantiate(
        self, parameters: Sequence[core.PVar], body: core.Expr, arguments: Sequence[Term]
    ) -> Term:
        mark = len(self.trail)
        steps: list[Step] = []
        for parameter, argument in zip(parameters, arguments):
            self.bind(parameter.name, self.share(argument, steps, parameter.type))
        term = chain(steps, self.lower(body))
        self.unbind(mark)
        return term

    def expand_global(
        self, parameters: Sequence[core.PVar], body: core.Expr, arguments: Sequence[Term]
    ) -> Term:
        if not self._depth:
            self._copied = 0
        return self.instantiate(parameters, body, arguments)

    def offer_lambda(self, function: Function, parameters: Sequence[core.PVar], body: core.Expr) -> None:
        """Let a small lambda be inlined. That may be in another scope, so it keeps what its names mean."""
        names = names_if_small(body)
        if names is None:
            return
        meanings = {name: term for name in names if (term := self.scope.get(name))}

        def expand(arguments: Sequence[Term]) -> Term:
            mark = len(self.trail)
            for name, term in meanings.items():
                self.bind(name, term)
            result = self.instantiate(parameters, body, arguments)
            self.unbind(mark)
            return result

        function.expand, function.inline = expand, True

    def _call(self, function: Function, arguments: Sequence[Term]) -> Term:
        if function in self._copying:
            known, copy = self._copying[function]
            if all([arguments[position] is term for position, term in known.items()]):
                return Call(copy, [a for position, a in enumerate(arguments) if position not in known])
        elif function.expand and (self._depth <= _DEPTH or function.is_primitive):
            if function.inline:
                return function.expand(arguments)
            if function in self.sources and any([is_known(argument) for argument in arguments]):
                size, recurs = self._survey(function)
                if size <= _COPIED and self._copied + size <= _ALL_COPIES:
                    self._copied += size
                    return self._copy(function, arguments) if recurs else function.expand(arguments)
        return Call(function, arguments)

    def _copy(self, function: Function, arguments: Sequence[Term]) -> Term:
        assert function.expand
        steps: list[Step] = []
        known = {position: self.share(a, steps) for position, a in enumerate(arguments) if is_known(a)}
        others = {p: self.variable() for p in range(len(arguments)) if p not in known}
        for position, variable in others.items():
            variable.scalar = function.parameters[position].scalar
        copy = Function(list(others.values()), is_local=True)
        self._copying[function] = known, copy
        copy.body = function.expand([known.get(p) or others[p] for p in range(len(arguments))])
        del self._copying[function]
        return chain([*steps, Let([copy])], Call(copy, [arguments[position] for position in others]))

    def _survey(self, function: Function) -> tuple[int, bool]:
        """The nodes of a global function, counted only as far as it matters, and whether it calls itself."""
        if function not in self._surveys:
            binding = self.sources[function]
            size, recurs = 0, False
            pending: list[Any] = [binding.body]
            while pending and size <= _COPIED:
                part = pending.pop()
                if isinstance(part, list | tuple):
                    pending += part
                elif isinstance(part, _PARTS):
                    size += isinstance(part, core.Expr)
                    recurs |= type(part) is core.Var and part.name == binding.name
                    pending += fields(part)
            self._surveys[function] = size, recurs
        return self._surveys[function]


def names_if_small(e: core.Expr) -> set[str] | None:
    """The variables in a body, provided that it is small and has neither guards nor local bindings."""
    size, pending, names = 0, [e], set()
    while pending and size < _SMALL:
        e = pending.pop()
        size += 1
        if type(e) is core.App:
            pending += [e.function, *e.arguments]
        elif type(e) is core.Match:
            branches = [branch for clause in e.clauses for branch in clause.branches]
            if any([clause.where or _has_view(clause.patterns) for clause in e.clauses]):
                return None
            if any([branch.guards for branch in branches]):
                return None
            pending += [*e.scrutinees, *[branch.body for branch in branches]]
        elif type(e) is core.Lam:
            pending.append(e.body)
        elif type(e) is core.Method or type(e) is core.Super:
            pending.append(e.dictionary)
        elif type(e) is core.Var:
            names.add(e.name)
        elif type(e) not in (core.Con, core.Lit):
            return None
    return None if pending else names


def _has_view(patterns: Sequence[core.Pattern]) -> bool:
    """A view hides an expression, whose variables would be missed."""
    pending = list(patterns)
    while pending:
        pattern = pending.pop()
        if type(pattern) is core.PView:
            return True
        if type(pattern) is core.PCon:
            pending += pattern.arguments
        elif isinstance(pattern, core.PAs | core.PLazy | core.PBang):
            pending.append(pattern.inner)
    return False
