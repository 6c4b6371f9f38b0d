"""What follows from the givens. They are closed under superclasses, as wanteds never are."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable

from thih.classes.environment import ClassEnv
from thih.limits import Limits
from thih.types.evidence import BySuper, Evidence, Givens
from thih.types.subst import variables_of, zonk
from thih.types.terms import EQUALITY, Meta, Pred, Type

Fact = tuple[Pred, Evidence]


class Facts:
    """Predicates in normal form, with their proofs. It is out of date once one of `unknowns` is solved."""

    __slots__ = ("_proofs", "by_class", "ce", "limits", "opaque", "rewrites", "unknowns")

    def __init__(self, ce: ClassEnv, limits: Limits) -> None:
        self.ce = ce
        self.limits = limits
        self.by_class: dict[str, tuple[Fact, ...]] = {}
        self.rewrites: dict[Type, Type] = {}
        """The given equalities, each turned to replace a variable or an associated type."""
        self.opaque: frozenset[Type] = frozenset()
        self.unknowns: list[Meta] = []
        self._proofs: dict[tuple[str, bool, tuple[Type, ...]], Evidence] = {}

    def under(self, givens: Givens | None) -> Facts:
        """These facts, taken as the outermost, with the givens added."""
        if givens is None:
            return self
        facts: Facts | None = givens.closure
        if facts is None or (facts.unknowns and any(m.ref is not None for m in facts.unknowns)):
            facts = self.under(givens.parent).extended(givens.assumed)
            facts.opaque |= set(givens.opaque)
            if self.ce.improves_givens:
                from thih.classes.refinement import refined

                facts = refined(facts)
            givens.closure = facts
        return facts

    def extended(self, assumed: Iterable[Evidence]) -> Facts:
        facts = Facts(self.ce, self.limits)
        facts.by_class, facts._proofs = dict(self.by_class), dict(self._proofs)
        facts.rewrites, facts.opaque, facts.unknowns = self.rewrites, self.opaque, list(self.unknowns)
        new = facts.assume(assumed)
        if self.ce.has_requirements:
            from thih.classes.requirements import chain_forward

            chain_forward(facts, new)
        if facts.by_class.get(EQUALITY) is not self.by_class.get(EQUALITY):
            facts._rewrite()
        return facts

    def assume(self, assumed: Iterable[Evidence]) -> list[Fact]:
        """Add proofs and their superclasses, the nearest first, and give back what was new."""
        new = []
        queue = deque(assumed)
        while queue:
            evidence = queue.popleft()
            pred = self.normal_form(evidence.pred)
            if self._add(pred, evidence):
                new.append((pred, evidence))
                variables = variables_of(pred.types, self.limits.type_size)
                self.unknowns += [v for v in variables if type(v) is Meta]
                queue += [BySuper(p, evidence, i) for i, p in enumerate(self.ce.supers(pred))]
        return new

    def find(self, pred: Pred) -> Evidence | None:
        """The proof of a predicate in normal form, if it is one of the facts."""
        return self._proofs.get((pred.name, pred.holds, pred.types)) if pred.name in self.by_class else None

    def could_become(self, pred: Pred) -> bool:
        """Whether solving unknowns might yet make the predicate a fact."""
        if pred.name not in self.by_class:
            return False
        from thih.classes.apartness import common_instance

        def is_known(t: Type) -> bool:
            return not any(type(v) is Meta for v in variables_of([t], self.limits.type_size))

        return any(
            fact.holds == pred.holds
            and common_instance(fact.types, pred.types, is_fixed=is_known) is not None
            for fact, _ in self.by_class[pred.name]
        )

    @property
    def rewrite_types(self) -> bool:
        return self.ce.has_equations or bool(self.rewrites)

    def normalize(self, t: Type) -> Type:
        if t.ground or not self.rewrite_types:
            return zonk(t)
        from thih.classes.families import Normalizer

        return Normalizer(self.ce, self.limits, self.rewrites).normalize(t)

    def normal_form(self, pred: Pred) -> Pred:
        return Pred(pred.name, tuple([self.normalize(t) for t in pred.types]), pred.holds)

    def _add(self, pred: Pred, evidence: Evidence) -> bool:
        key = pred.name, pred.holds, pred.types
        if key in self._proofs:
            return False
        self._proofs[key] = evidence
        self.by_class[pred.name] = (*self.by_class.get(pred.name, ()), (pred, evidence))
        return True

    def _rewrite(self) -> None:
        """New equalities change the normal form of every fact, the enclosing ones too."""
        from thih.classes.families import orient

        equalities = [pred for pred, _ in self.by_class[EQUALITY] if pred.holds]
        earlier = [Pred(EQUALITY, rule) for rule in self.rewrites.items()]
        self.rewrites = orient(self.ce, self.limits, earlier + equalities)
        old, self.by_class, self._proofs = self.by_class, {}, {}
        for facts in old.values():
            for pred, evidence in facts:
                self._add(self.normal_form(pred), evidence)
