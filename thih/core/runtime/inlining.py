"""The part of lowering that applies functions: which calls are replaced by the function's body."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from thih.core import language as core
from thih.core.runtime.matching import Matcher, Scope, share
from thih.core.runtime.primitives import Primitives
from thih.core.runtime.surveys import Shape, Survey
from thih.core.runtime.terms import (
    Apply,
    Call,
    Expander,
    Function,
    Let,
    Partial,
    Step,
    Term,
    Test,
    Try,
    Variable,
    chain,
    is_known,
)
from thih.record import record, replace

_SMALL = 32
"""The nodes of a function that is inlined at every call."""

_COPIED = 150
"""The nodes of a function that is copied for its function arguments."""

_BUDGET = 3_000
"""Once so many nodes have been lowered for one global function, nothing more is inlined into it."""

_DEPTH = 8

_MOST_EXTRA = 4
"""The parameters that a variant may add. A function like `printf` could ask for ever more."""


@record
class Site:
    """How many inlined calls lie around some code, and the functions in whose copies it lies. Each of those
    has its known arguments by position, and its copy."""

    depth: int = 0
    copies: Mapping[Function, tuple[Mapping[int, Term], Function]] = {}


# Note [Known arguments]
# A call of an unknown function costs several times a known one, and hides what it evaluates. So in
#     filter odd xs
# `filter` is copied as a local function of the list alone, in which `odd` is known. Its recursive calls go
# to the copy if they pass the same function on, and otherwise to the original.
#
# Note [Extra arguments]
# An action is a function, so performing `loop n` is `(loop n) world`. That goes to a variant of `loop` with
# one more parameter, whose body is applied to it. There the binds have all their arguments and are inlined,
# and `loop (n - 1)` is the variant again. State monads and parsers fare alike. No work is repeated, since
# `loop n` itself is called wherever its result could be shared.
class Inliner(Matcher):
    """`nodes` counts against the budget."""

    def __init__(self, program: core.Program, primitives: Primitives) -> None:
        super().__init__(program, primitives)
        self.nodes = 0
        self._site = Site()

    def apply(self, function: Term, arguments: Sequence[Term]) -> Term:
        if not arguments:
            return function
        if type(function) is Partial:
            known, arguments = function.function, [*function.arguments, *arguments]
            arity = len(known.parameters)
            if len(arguments) < arity:
                return Partial(known, arguments)
            return self.apply(self._call(known, arguments[:arity]), arguments[arity:])
        if type(function) is Let or type(function) is Test:
            return replace(function, body=self.apply(function.body, arguments))
        if type(function) is Try:
            steps: list[Step] = []
            arguments = [share(argument, steps) for argument in arguments]
            return chain(steps, Try([self.apply(option, arguments) for option in function.options]))
        if type(function) is Apply:
            return Apply(function.function, [*function.arguments, *arguments])
        if type(function) is Call:
            everything = [*function.arguments, *arguments]
            if variant := self._variant(function.function.origin or function.function, len(everything)):
                return Call(variant, everything)
        return Apply(function, arguments)

    def _variant(self, origin: Function, arity: int) -> Function | None:
        """See Note [Extra arguments]."""
        own = len(origin.parameters)
        is_affordable = arity <= own + _MOST_EXTRA and (self.nodes < _BUDGET or not origin.is_local)
        if origin.expand and is_affordable and arity not in origin.variants:
            parameters = [Variable.fresh(p.scalar) for p in origin.parameters]
            parameters += [Variable.fresh() for _ in range(own, arity)]
            variant = Function(parameters, is_local=origin.is_local, origin=origin)
            variant.expand = self.overapplied(origin)
            origin.variants = {**origin.variants, arity: variant}
        return origin.variants.get(arity)

    def overapplied(self, function: Function) -> Expander:
        """The function's body, applied to the arguments that are left over."""
        own, expand = len(function.parameters), function.expand
        assert expand
        return lambda arguments: self.apply(expand(arguments[:own]), arguments[own:])

    def global_expander(self, shape: Shape, survey: Survey) -> Expander:
        expand = self._expander(shape, Scope(survey, {}))

        def expand_global(arguments: Sequence[Term]) -> Term:
            if not self._site.depth:  # This is its own body, and no inlining.
                self.nodes = 0
            return expand(arguments)

        return expand_global

    def local_expander(self, shape: Shape) -> Expander:
        """For a function that is defined here, though it may be expanded elsewhere, or later."""
        expand, site = self._expander(shape, self.scope), self._site
        return lambda arguments: self._within(site, expand, arguments)

    def _expander(self, shape: Shape, scope: Scope) -> Expander:
        """The body of a function that is defined in `scope`, for any arguments.

        An argument that is needed at most once is put where it is needed, so that it can be applied there.
        """
        parameters, body = shape

        def expand(arguments: Sequence[Term]) -> Term:
            outer, self.scope = self.scope, scope.inner()
            steps: list[Step] = []
            for parameter, argument in zip(parameters, arguments):
                is_shared = parameter.name in scope.survey.shared
                self.bind(parameter.name, share(argument, steps, parameter.type) if is_shared else argument)
            term = chain(steps, self.lower(body))
            self.scope = outer
            return term

        return expand

    def _within(self, site: Site, expand: Expander, arguments: Sequence[Term]) -> Term:
        outer, self._site = self._site, site
        try:
            return expand(arguments)
        finally:
            self._site = outer

    def _call(self, function: Function, arguments: Sequence[Term]) -> Term:
        expand, site = function.expand, self._site
        is_small = function.size < _SMALL and not function.recurs
        if expand and function.is_primitive:
            return expand(arguments)
        if function in site.copies:
            known, copy = site.copies[function]
            if all([arguments[position] is term for position, term in known.items()]):
                return Call(copy, [a for position, a in enumerate(arguments) if position not in known])
        elif expand and self.nodes < _BUDGET and function.is_local:
            # Most lambdas have only one call, so the first is inlined however large they are.
            is_first, function.is_new_lambda = function.is_new_lambda, False
            if is_small or is_first:
                return expand(arguments)
        elif expand and self.nodes < _BUDGET and site.depth < _DEPTH:
            is_copied = function.size <= _COPIED and any([is_known(argument) for argument in arguments])
            if is_copied and function.recurs:
                return self._copy(function, expand, arguments)
            if is_copied or is_small:
                return self._within(Site(site.depth + 1, site.copies), expand, arguments)
        return Call(function, arguments)

    def _copy(self, function: Function, expand: Expander, arguments: Sequence[Term]) -> Term:
        steps: list[Step] = []
        known = {position: share(a, steps) for position, a in enumerate(arguments) if is_known(a)}
        others = [position for position in range(len(arguments)) if position not in known]
        copy = Function([Variable.fresh(function.parameters[p].scalar) for p in others], is_local=True)
        site = Site(self._site.depth + 1, {**self._site.copies, function: (known, copy)})

        def expand_copy(own: Sequence[Term]) -> Term:
            everything = known | dict(zip(others, own))
            return self._within(site, expand, [everything[p] for p in range(len(everything))])

        copy.expand = expand_copy
        return chain([*steps, Let([copy])], Call(copy, [arguments[position] for position in others]))
