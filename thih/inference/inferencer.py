"""The state of inference: THIH's `TI` monad (section 10), with metavariables solved in place.

The typing rules are functions in the neighbouring modules. Each takes this state as `ti`, a resolved node and
the type that is expected of it, and returns a typed node. They reach each other through the judgements here.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager

from thih.classes.defaulting import apply_defaults
from thih.classes.solver import Solver
from thih.diagnostics import NOWHERE, Report, Span
from thih.inference import bindings, expressions, generalize, higher_rank, patterns, top_level, typed
from thih.inference.environment import Environment
from thih.inference.problems import Clash, Expectation, Problem, Refuted, Stated
from thih.inference.reasons import Reason
from thih.inference.results import Definition, Method
from thih.limits import Allowance, Limits
from thih.syntax import ast
from thih.syntax.toplevel import Module
from thih.types.evidence import Assumed, Implication, Wanted
from thih.types.kinds import STAR, Kind
from thih.types.names import UNKNOWN, base_name
from thih.types.standard import BOOL, as_function, fn
from thih.types.subst import Subst, UnificationError, apply, apply_pred, variables_of
from thih.types.terms import EQUALITY, Meta, Pred, Scheme, TCon, TFam, TForall, TVar, Type, resolve
from thih.types.unify import Unifier

Scope = tuple[int, Implication | None, dict[str, Type], int]
"""The level, the implication, the scoped type variables, and the level below which nothing is touchable."""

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
        # What holds for the whole module
        self.module = module
        self.module_name = name
        self.dialect = module.dialect
        self.extensions = module.extensions
        self.env = env
        self.report = report
        self.limits = limits
        self.full = full
        """Whether to do the work that only elaboration needs."""
        self.rebound = rebound
        self.boolean = TCon(rebound["Bool"]) if "Bool" in rebound else BOOL
        self.solver = Solver(env.class_env, limits)
        self.unifier = Unifier(limits.type_size, self._defer, is_eager=True)
        self.allowance = Allowance(limits.type_size)
        self.refusals = 0
        """How often a limit has been passed."""

        # What is known of names. Resolved names are unique, so one table serves every scope.
        self.assumptions: dict[str, Scheme | Type] = {}
        """THIH's `[Assump]`."""
        self.signatures: dict[str, ast.Signature] = {}
        self.partial: dict[str, ast.Qualified] = {}
        """The signatures with wildcards, which are none of the `signatures`."""
        self.recursive: dict[str, bool] = {}
        """The names whose binding group is being inferred, and whether each has been used in it."""
        self.closed: set[str] = set()
        """Under MonoLocalBinds, the local names that could as well be top-level ones."""
        self.restricted: dict[str, ast.BindGroup] = {}
        """The names that the monomorphism restriction has kept from being overloaded."""
        self.defaulted: list[tuple[Type, list[Wanted]]] = []
        """Each default that was chosen, and the constraints that it was chosen for."""

        # The scope
        self.level = 0
        self.implication: Implication | None = None
        self.scoped: dict[str, Type] = {}

        # What the current definition has given rise to
        self.wanteds: list[Wanted] = []
        self.problems: list[Problem] = []
        self.guesses = 0
        """Counts the uses of names that have no type because of an error."""
        self.deferred: dict[Wanted, Expectation | None] = {}
        """Each equation that unification has left to the solver, with the place that it comes from."""
        self._names = 0
        self._span = NOWHERE

    # The judgements

    def check(self, expr: ast.Expr, expected: Type, why: Reason | None = None) -> typed.Expr:
        """Γ ⊢ e ⇐ σ"""
        if type(polytype := resolve(expected)) is TForall:
            return higher_rank.check_polymorphic(self, expr, polytype, why)
        return expressions.RULES[type(expr)](self, expr, expected, why)

    def infer(self, expr: ast.Expr) -> typed.Expr:
        """Γ ⊢ e ⇒ ρ, where ρ has no `forall` outermost."""
        return expressions.infer(self, expr)

    def check_pattern(self, pattern: ast.Pattern, expected: Type, why: Reason | None = None) -> typed.Pattern:
        """Γ ⊢ p ⇐ σ ⇝ Γ′. This may enter a narrower `scope`, which whatever holds the pattern must leave."""
        if type(resolve(expected)) is TForall and higher_rank.inspects(pattern):
            return higher_rank.check_adapted(self, pattern, pattern, expected, self.hole(), why)
        return patterns.RULES[type(pattern)](self, pattern, expected, why)

    def check_block(self, block: ast.Block) -> list[typed.Group]:
        bindings.declare_signatures(self, block)
        return [self.check_group(group) for group in block.groups]

    def check_group(self, group: ast.BindGroup) -> typed.Group:
        return bindings.check_group(self, group)

    def generalize(
        self, group: ast.BindGroup, members: list[typed.Binding], types: list[Type], wanteds: list[Wanted]
    ) -> typed.Group:
        return generalize.generalize(self, group, members, types, wanteds)

    def define(self, group: ast.BindGroup, method: Method | None = None) -> Definition:
        return top_level.infer_group(self, group, method)

    # Variables

    def fresh(self, kind: Kind = STAR, hint: str = "") -> Meta:
        return Meta(self.level, kind, hint)

    def hole(self) -> Meta:
        """Expects nothing, and receives the type that is inferred. See Note [Holes] in `higher_rank`."""
        return Meta(self.level, STAR, "", True)

    def guess(self) -> Type:
        """Stands for a type that an error has hidden."""
        self.guesses += 1
        return self.hole()

    def rigid(self, hint: str, kind: Kind, level: int) -> TVar:
        self._names += 1
        return TVar(f"{hint.partition('#')[0]}#{self._names}", kind, level)

    def skolemize(self, variables: Sequence[TVar]) -> tuple[list[TVar], Subst]:
        """New skolems, which may not escape the current level, in place of these variables."""
        skolems = [self.rigid(v.name, v.kind, self.level) for v in variables]
        return skolems, {v.name: skolem for v, skolem in zip(variables, skolems)}

    def instantiate(self, name: str, scheme: Scheme, span: Span) -> tuple[Type, list[Type], list[Wanted]]:
        """THIH's `freshInst`: the type, a metavariable for each variable, and a wanted for each predicate."""
        self.allowance.spend(
            scheme.type.size + len(scheme.variables) + _PARTS_IN_A_GOAL * len(scheme.context)
        )
        s: dict[str, Type] = {}
        for v in scheme.variables:
            s[v.name] = Meta(self.level, v.kind, v.name)
        evidence = []
        for p in scheme.context:
            evidence.append(self.want(apply_pred(s, p), span, name))
        return apply(s, scheme.type), list(s.values()), evidence

    def use(self, name: str, source: ast.Node) -> typed.Var:
        """
        x : ∀ᾱ. P ⇒ τ ∈ Γ    β̄ fresh
        ────────────────────────────  Var (THIH 11.3)
          [β̄/ᾱ]P | Γ ⊢ x : [β̄/ᾱ]τ
        """
        found = self.assumptions.get(name) or self._import(name, source.span)
        if not isinstance(found, Scheme):
            if is_recursive := name in self.recursive:
                self.recursive[name] = True
            return typed.Var(source, found, name, None, (), (), is_recursive)
        if not found.variables and not found.context:
            return typed.Var(source, found.type, name)
        t, types, evidence = self.instantiate(name, found, source.span)
        return typed.Var(source, t, name, found, types, evidence)

    def use_standard(self, base: str, source: ast.Node) -> typed.Var:
        """A use of the function that a piece of syntax stands for: the Prelude's, unless it is rebound."""
        if (local := self.rebinding(base, source)) is not None:
            if not local:
                message = f"this stands for `{base}`, which is not in scope, or is ambiguous"
                self.complain(
                    "undefined-name", source.span, message, "RebindableSyntax takes it from the scope"
                )
            return self.use(local or UNKNOWN, source)
        name = self.rebound.get(base) or f"Prelude.{base}"
        if name not in self.assumptions and name not in self.env.values and not self.report.errors:
            message = f"this stands for `{base}`, which no imported module defines"
            self.complain("undefined-name", source.span, message)
        return self.use(name, source)

    def rebinding(self, base: str, source: ast.Node) -> str | None:
        """Under RebindableSyntax, what a name means where this syntax is written. Derived code has none."""
        return self.module.rebindings.get((source.span[0], base)) if self.module.rebindings else None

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
            while len(self.wanteds) > count:
                del self.deferred[self.wanteds.pop()]
            return error.with_traceback(None)
        finally:
            if self.unifier.steps > Allowance.LARGE:
                self.allowance.spend(self.unifier.steps)
        return None

    def expect(self, node: ast.Node, expected: Type, found: Type, why: Reason | None = None) -> Type:
        """As `unify`, but a failure is a problem. Gives the type that the node is then taken to have."""
        count = len(self.wanteds)
        if error := self.unify(expected, found, node.span):
            self.problems.append(Clash(node.span, node, expected, found, why, error))
            return found
        if len(self.wanteds) > count:
            self.note_deferred(count, Expectation(node.span, node, expected, found, why))
        return expected

    def note_deferred(self, count: int, expectation: Expectation) -> None:
        """The wanteds after the first `count` are equations that come from this expectation."""
        self.deferred.update(dict.fromkeys(self.wanteds[count:], expectation))

    def split_function(self, t: Type, span: Span) -> tuple[Type, Type] | None:
        """The argument and result of a type, which is made a function if it can be."""
        parts = as_function(t)
        if parts is None:
            is_hole = type(unknown := resolve(t)) is Meta and unknown.is_hole
            parts = Meta(self.level, STAR, "", is_hole), Meta(self.level, STAR, "", is_hole)
            if self.unify(t, fn(*parts), span):
                return None
        return parts

    def _defer(self, a: Type, b: Type) -> bool:
        """The unifier offers a `Meta` only if it is untouchable, or a family stands in its way."""
        if (
            isinstance(a, TFam | Meta)
            or isinstance(b, TFam)
            or self.unifier.barrier
            or self.solver.has_equalities(self.implication)
        ):
            self.deferred[self.want(Pred(EQUALITY, (a, b)), self._span, EQUALITY)] = None
            return True
        return False

    # Predicates

    def want(self, pred: Pred, span: Span, origin: str) -> Wanted:
        wanted = Wanted(pred, self.implication, span, origin)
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
        constrained = [(v, wanted) for wanted in stuck for v in variables_of(wanted.pred.types)]
        chosen = apply_defaults(
            self.solver,
            stuck,
            self.level,
            extended="ExtendedDefaultRules" in self.extensions,
            overloaded_strings="OverloadedStrings" in self.extensions,
        )
        wanteds: dict[Type, list[Wanted]] = {meta: [] for meta, _ in chosen}
        for variable, wanted in constrained:
            wanteds.get(variable, []).append(wanted)
        self.defaulted += [(t, wanteds[meta]) for meta, t in chosen]
        return chosen

    def assume(
        self, preds: Sequence[Pred], skolems: Sequence[TVar], is_opaque: bool = False
    ) -> list[Assumed]:
        """Enter `forall skolems. preds => ...` at the current level. See Note [Implications]."""
        givens = [Assumed(p) for p in preds]
        if givens or (skolems and is_opaque):
            self.implication = Implication(givens, self.implication, skolems, self.level, is_opaque)
            if any([self.env.class_env.may_equate(p) for p in preds]):
                # The solver knows better which equalities count, so unification leaves it the choice.
                self.unifier.barrier = self.level
        return givens

    # Problems

    def complain(self, code: str, span: Span, message: str, *hints: str) -> None:
        self.problems.append(Stated(span, code, message, hints))

    # Scopes

    def scope(self) -> Scope:
        return self.level, self.implication, self.scoped, self.unifier.barrier

    def leave(self, scope: Scope) -> None:
        self.level, self.implication, self.scoped, self.unifier.barrier = scope

    def enter_scheme(
        self, scheme: Scheme, written: ast.Qualified | None = None
    ) -> tuple[list[TVar], list[Assumed], Type]:
        """Enter the scope in which the scheme's variables are skolems and its context is given."""
        self.allowance.spend(scheme.type.size)
        self.level += 1
        variables, s = self.skolemize(scheme.variables)
        if written and written.binders and "ScopedTypeVariables" in self.extensions:
            self.scoped = self.scoped | {b.name: s[b.name] for b in written.binders if b.name in s}
        givens = self.assume([apply_pred(s, p) for p in scheme.context], variables)
        return variables, givens, apply(s, scheme.type)

    @contextmanager
    def deeper(self) -> Iterator[None]:
        scope = self.scope()
        self.level += 1
        try:
            yield
        finally:
            self.leave(scope)
