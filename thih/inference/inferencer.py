"""The state of inference: THIH's `TI` monad (section 10), with variables solved in place.

The typing rules are functions in the neighbouring modules, which take this state as `ti`. They reach each
other only through its methods, so a subclass can watch a whole derivation, and no one else pays for that.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING

from thih.classes.defaulting import apply_defaults
from thih.classes.solver import Solver
from thih.diagnostics import NOWHERE, Report, Span
from thih.inference import bindings, expressions, generalize, patterns
from thih.inference.environment import Environment
from thih.inference.problems import Clash, Problem, Refuted, Stated
from thih.inference.settling import Definition
from thih.limits import Allowance, Limits
from thih.syntax import ast
from thih.syntax.toplevel import Module
from thih.types.evidence import Assumed, Givens, Use, Wanted
from thih.types.kinds import STAR, Kind
from thih.types.names import base_name
from thih.types.subst import Subst, UnificationError, apply, apply_pred
from thih.types.terms import BOOL, EQUALITY, Meta, Pred, Scheme, TCon, TFam, TVar, Type, as_function, fn
from thih.types.unify import Unifier

if TYPE_CHECKING:
    from thih.inference.messages.reporter import Reporter

Scope = tuple[int, Givens | None, dict[str, Type]]

_PARTS_IN_A_GOAL = 10
"""Roughly what a predicate costs to prove, beside one part of a type to copy."""


class Inferencer:
    def __init__(
        self,
        module: Module,
        name: str,
        env: Environment,
        report: Report,
        limits: Limits,
        full: bool,
        rebound: Mapping[str, str],
    ) -> None:
        self.module = module
        self.module_name = name
        self.dialect = module.dialect
        self.extensions = module.extensions
        self.env = env
        self.report = report
        self.limits = limits
        self.full = full
        self.rebound = rebound
        self.boolean = TCon(rebound["Bool"]) if "Bool" in rebound else BOOL
        self.solver = Solver(env.class_env, limits)
        self.unifier = Unifier(limits.type_size, self._defer)
        self.allowance = Allowance(limits.type_size)
        self.refusals = 0
        """How often a limit has been passed."""

        self.assumptions: dict[str, Scheme | Type] = {}
        """THIH's `[Assump]`. Resolved names are unique, so one table serves every scope."""
        self.signatures: dict[str, ast.Signature] = {}
        self.recursive: set[str] = set()
        """The names whose binding group is being inferred."""
        self.closed: set[str] = set()
        """Under MonoLocalBinds, the local names that could as well be top-level ones."""

        self.level = 0
        self.givens: Givens | None = None
        self.scoped: dict[str, Type] = {}
        self.wanteds: list[Wanted] = []
        self.pending: list[Wanted] = []
        """What top-level groups left for the end of the module, where defaulting happens."""

        self.problems: list[Problem] = []
        self.guesses = 0
        """Counts the uses of names that have no type because of an error."""
        self.restricted: dict[str, ast.BindGroup] = {}
        """The names that the monomorphism restriction has kept from being overloaded."""
        self.assumed_plain: list[Type] = []
        """Types that GHC would let have any kind, and that we took to have kind `*`."""
        self.definition: Definition | None = None
        self._reporter: Reporter | None = None
        self._names = 0
        self._span = NOWHERE

    # The judgements

    def check(self, expr: ast.Expr, expected: Type) -> None:
        expressions.RULES[type(expr)](self, expr, expected)

    def infer(self, expr: ast.Expr) -> Type:
        return expressions.infer(self, expr)

    def check_pattern(self, pattern: ast.Pattern, expected: Type) -> None:
        """This may enter a narrower `scope`, which the construct that holds the pattern must leave."""
        patterns.RULES[type(pattern)](self, pattern, expected)

    def check_block(self, block: ast.Block) -> None:
        bindings.declare_signatures(self, block)
        for group in block.groups:
            self.check_group(group)

    def check_group(self, group: ast.BindGroup) -> None:
        bindings.check_group(self, group)

    def generalize(self, group: ast.BindGroup, types: list[Type], wanteds: list[Wanted]) -> None:
        generalize.generalize(self, group, types, wanteds)

    # Variables

    def fresh(self, kind: Kind = STAR, hint: str = "") -> Meta:
        return Meta(self.level, kind, hint)

    def rigid(self, hint: str, kind: Kind, level: int) -> TVar:
        self._names += 1
        return TVar(f"{hint.partition('#')[0]}#{self._names}", kind, level)

    def skolemize(self, variables: Sequence[TVar]) -> tuple[list[TVar], Subst]:
        """New rigid variables, which may not escape the current level, in place of these."""
        skolems = [self.rigid(v.name, v.kind, self.level) for v in variables]
        return skolems, {v.name: skolem for v, skolem in zip(variables, skolems)}

    def instantiate(self, name: str, scheme: Scheme, span: Span) -> tuple[Type, Use]:
        """THIH's `freshInst`, which also asks for the context."""
        if not scheme.variables and not scheme.context:
            return scheme.type, Use(name)
        self.allowance.spend(
            scheme.type.size + len(scheme.variables) + _PARTS_IN_A_GOAL * len(scheme.context)
        )
        s: dict[str, Type] = {v.name: self.fresh(v.kind, v.name) for v in scheme.variables}
        evidence = [self.want(apply_pred(s, p), span, name) for p in scheme.context]
        return apply(s, scheme.type), Use(name, list(s.values()), evidence)

    def use(self, name: str, span: Span) -> tuple[Type, Use]:
        """The type of one occurrence of a variable."""
        found = self.assumptions.get(name) or self._import(name, span)
        if isinstance(found, Scheme):
            return self.instantiate(name, found, span)
        return found, Use(name, (), (), name in self.recursive)

    def use_standard(self, base: str, span: Span) -> tuple[Type, Use]:
        """A use of the Prelude function that a piece of syntax stands for."""
        name = self.rebound.get(base) or f"Prelude.{base}"
        if name not in self.assumptions and name not in self.env.values and not self.report.errors:
            self.complain(
                "undefined-name", span, f"this stands for `{base}`, which no imported module defines"
            )
        return self.use(name, span)

    def guess(self) -> Type:
        """Stands for a type that an error has hidden."""
        self.guesses += 1
        return self.fresh()

    def _import(self, name: str, span: Span) -> Scheme | Type:
        scheme = self.env.values.get(name)
        if scheme is not None:
            self.assumptions[name] = scheme
            return scheme
        if name in self.env.owners:
            why = f"the field `{base_name(name)}` is no function, since its type is existential"
            self.complain("existential-field", span, why, "match on the constructor to reach it")
        return self.guess()

    # Equations

    def unify(self, expected: Type, found: Type, span: Span) -> UnificationError | None:
        """Make the types equal. If that fails, nothing has changed."""
        self._span = span
        count = len(self.wanteds)
        try:
            self.unifier.unify(expected, found)
        except UnificationError as error:
            del self.wanteds[count:]
            return error.with_traceback(None)
        finally:
            if self.unifier.steps > Allowance.LARGE:
                self.allowance.spend(self.unifier.steps)
        return None

    def expect(self, node: ast.Node, expected: Type, found: Type) -> None:
        error = self.unify(expected, found, node.span)
        if error:
            self.problems.append(Clash(node.span, node, expected, found, error))

    def split_function(self, t: Type, span: Span) -> tuple[Type, Type] | None:
        """The argument and result of a type, which is made a function if it can be."""
        parts = as_function(t)
        if parts is None:
            parts = self.fresh(), self.fresh()
            if self.unify(t, fn(*parts), span):
                return None
        return parts

    def _defer(self, a: Type, b: Type) -> bool:
        """The unifier offers a `Meta` only if it recurs under an associated type."""
        if isinstance(a, TFam | Meta) or isinstance(b, TFam) or self.solver.has_equalities(self.givens):
            self.want(Pred(EQUALITY, (a, b)), self._span, EQUALITY)
            return True
        return False

    # Predicates

    def want(self, pred: Pred, span: Span, origin: str) -> Wanted:
        wanted = Wanted(pred, self.givens, span, origin)
        self.wanteds.append(wanted)
        return wanted

    def solve(self, wanteds: list[Wanted]) -> list[Wanted]:
        """Prove what can be proved, and return the rest."""
        if not wanteds:
            return []
        outcome = self.solver.solve(wanteds, self.level + 1)
        for failure in outcome.failed:
            self.problems.append(Refuted(failure.wanted.span, failure))
            self.refusals += failure.reason == "limit"
        return outcome.stuck

    def default(self, stuck: list[Wanted]) -> list[tuple[Meta, Type]]:
        """Choose a type for each ambiguous variable that the rules allow one for."""
        return apply_defaults(
            self.solver,
            stuck,
            self.level,
            extended="ExtendedDefaultRules" in self.extensions,
            overloaded_strings="OverloadedStrings" in self.extensions,
        )

    def assume(self, preds: Sequence[Pred], opaque: Sequence[TVar] = ()) -> list[Assumed]:
        assumed = [Assumed(p) for p in preds]
        if assumed or opaque:
            self.givens = Givens(assumed, self.givens, opaque)
        return assumed

    # Problems

    def complain(self, code: str, span: Span, message: str, *hints: str) -> None:
        self.problems.append(Stated(span, code, message, hints))

    def report_problems(self, problems: list[Problem]) -> None:
        if self._reporter is None:
            from thih.inference.messages.reporter import Reporter

            self._reporter = Reporter(self)
        self._reporter.report(problems)

    # Scopes

    def scope(self) -> Scope:
        return self.level, self.givens, self.scoped

    def leave(self, scope: Scope) -> None:
        self.level, self.givens, self.scoped = scope

    @contextmanager
    def deeper(self) -> Iterator[None]:
        scope = self.scope()
        self.level += 1
        try:
            yield
        finally:
            self.leave(scope)

    @contextmanager
    def assuming(self, preds: Sequence[Pred], opaque: Sequence[TVar] = ()) -> Iterator[list[Assumed]]:
        outer = self.givens
        try:
            yield self.assume(preds, opaque)
        finally:
            self.givens = outer
