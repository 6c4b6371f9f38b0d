"""The state of elaboration. The rules are functions in the neighbouring modules, which take it as `el`."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from thih.core.dictionaries import dictionary_type
from thih.core.elaborate import bindings, evidence, expressions, patterns
from thih.core.language import Binding, Expr, Method, Pattern, PVar, Var, apply_to
from thih.core.spelling import shown
from thih.core.tables import classes_of
from thih.diagnostics import Report, Span
from thih.inference import typed
from thih.inference.environment import Environment
from thih.limits import Limits
from thih.types.evidence import Assumed, Evidence
from thih.types.names import is_local
from thih.types.standard import arbitrary
from thih.types.subst import within
from thih.types.terms import Meta, Pred, TVar, Type, mapped


class Elaborator:
    def __init__(
        self, env: Environment, report: Report, truth: str, is_library: bool, limits: Limits
    ) -> None:
        self.limits = limits
        self.env = env
        self.classes = classes_of(env)
        self.report = report
        self.is_library = is_library
        self.truth = truth
        """The name of the constructor `True`."""

        self.names: dict[str, str] = {}
        """The Core name of each local variable in scope."""
        self.recursive: dict[str, bindings.Member] = {}
        self.givens: dict[Evidence, str | Evidence] = {}
        """For each assumption in scope, its parameter, or the proof that stands in for it."""
        self.selected: Mapping[str, PVar] | None = None
        """While a pattern binding is taken apart, the only variables that its pattern binds."""

        self._types: dict[str, Type] = {}
        self._solved: dict[int, tuple[Type, Type]] = {}
        """By identity, since types share their parts. Keeping the original keeps its identity its own."""
        self._taken: set[str] = set()
        self._count = 0

    # The translations

    def expr(self, expr: typed.Expr) -> Expr:
        return expressions.RULES[type(expr)](self, expr)

    def pattern(self, pattern: typed.Pattern) -> Pattern:
        return patterns.RULES[type(pattern)](self, pattern)

    def block(self, groups: Sequence[typed.Group]) -> tuple[list[Binding], list[Expr]]:
        """The bindings, and what the strict ones among them demand before their scope is entered."""
        return bindings.elaborate_block(self, groups)

    def dictionary(self, proof: Evidence) -> Expr:
        return evidence.dictionary(self, proof)

    def use(self, use: typed.Var | None, *arguments: Expr) -> Expr:
        """An occurrence of a variable, applied to its dictionaries and then to the arguments."""
        assert use
        if use.is_recursive:
            return apply_to(self.recursive[use.name].occurrence(self), arguments)
        types = [self.type(t) for t in use.types] or ()
        if not use.evidence:
            return apply_to(Var(self.names.get(use.name, use.name), types), arguments)
        dictionaries = [self.dictionary(proof) for proof in use.evidence]
        owner = use.evidence[0].pred.name
        if owner in self.classes and use.name in self.classes[owner].methods:
            return apply_to(Method(owner, use.name, dictionaries[0], types), [*dictionaries[1:], *arguments])
        return apply_to(Var(self.names.get(use.name, use.name), types), [*dictionaries, *arguments])

    # Types

    def type(self, t: Type) -> Type:
        """The type without `Meta`s. Nothing depends on an unsolved one, or on a skolem out of scope."""
        if t.ground:
            return t
        if type(t) is TVar:
            return self._types.get(t.name) or (arbitrary(t.kind) if t.level else t)
        if id(t) not in self._solved:
            solved = arbitrary(t.kind) if type(t) is Meta and t.ref is None else mapped(t, self.type)
            self._solved[id(t)] = t, within(self.limits.type_size, solved)
        return self._solved[id(t)][1]

    def types(self, types: Sequence[Type]) -> list[Type]:
        return [self.type(t) for t in types]

    def pred(self, p: Pred) -> Pred:
        return p.mapped(self.type)

    def enter(self, variables: Sequence[TVar], types: Sequence[Type] | None = None) -> None:
        """Bring type variables into scope, or let `types` stand in for them."""
        if variables:
            self._types.update(zip([v.name for v in variables], variables if types is None else types))
            self._solved = {}

    def leave(self, variables: Sequence[TVar]) -> None:
        for v in variables:
            del self._types[v.name]
            self._solved = {}

    # Names

    def fresh(self, hint: str) -> str:
        self._count += 1
        return f"{hint}#_{self._count}"

    def variable(self, hint: str, t: Type) -> PVar:
        return PVar(self.fresh(hint), t)

    def type_variables(self, variables: Sequence[TVar]) -> list[TVar]:
        """New variables like these."""
        return [TVar(self.fresh(v.name.partition("#")[0]), v.kind) for v in variables]

    def bind(self, name: str) -> str:
        """The Core name for a binder. It is a new one only if the binder is translated more than once."""
        if not is_local(name):
            return name
        self.names[name] = core = self.fresh(shown(name)) if name in self._taken else name
        self._taken.add(name)
        return core

    def parameters(self, context: Sequence[Pred]) -> list[PVar]:
        return [self.variable("d", dictionary_type(p)) for p in context]

    def assume(self, givens: Sequence[Assumed]) -> list[PVar]:
        """A dictionary parameter for each assumption."""
        parameters = self.parameters([self.pred(given.pred) for given in givens])
        self.givens.update(zip(givens, [parameter.name for parameter in parameters]))
        return parameters

    def instantiate(
        self,
        variables: Sequence[TVar],
        givens: Sequence[Assumed],
        types: Sequence[Type],
        proofs: Sequence[Evidence],
    ) -> None:
        """Enter a polymorphic scope that is used only once, at these types and proofs."""
        self.enter(variables, self.types(types))
        self.givens.update(zip(givens, proofs))

    # Places

    def place(self, span: Span) -> str:
        line, column = self.report.source.position(span[0])
        return f"{self.report.source.name}:{line}:{column}"

    def failure(self, span: Span, what: str) -> str:
        """The message of a run-time error at this place."""
        return f"{self.place(span)}: {what}"
