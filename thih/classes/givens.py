"""What follows from an implication's givens. They are closed under superclasses, as wanteds never are."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterable

from thih.classes.apartness import common_instance
from thih.classes.environment import ClassEnv
from thih.limits import Limits
from thih.types.evidence import BySuper, Evidence, Implication
from thih.types.subst import variables_of, zonk, zonk_pred
from thih.types.terms import APPLIED, EQUALITY, Meta, Pred, Type

Given = tuple[Pred, Evidence]


class Givens:
    """Predicates in normal form, with their proofs. They are out of date once one of `unknowns` is solved."""

    __slots__ = ("_proofs", "barrier", "by_class", "ce", "limits", "opaque", "rewrites", "unknowns")

    def __init__(self, ce: ClassEnv, limits: Limits) -> None:
        self.ce = ce
        self.limits = limits
        self.by_class: dict[str, tuple[Given, ...]] = {}
        self.rewrites: dict[Type, Type] = {}
        """The given equalities, each turned to replace a variable or the application of a family."""
        self.opaque: frozenset[Type] = frozenset()
        self.unknowns: list[Meta] = []
        self.barrier = 0
        """A metavariable of a lower level is untouchable. See Note [Implications]."""
        self._proofs: dict[tuple[str, bool, tuple[Type, ...]], Evidence] = {}

    def under(self, implication: Implication | None, refine: Callable[[Givens], Givens] | None) -> Givens:
        """These givens, taken as the outermost, with those of the implication and of all around it."""
        if implication is None:
            return self
        givens: Givens | None = implication.closure
        if givens is None or (givens.unknowns and givens.is_stale):
            outer = self.under(implication.parent, refine)
            givens = outer.extended(implication.givens)
            if implication.is_opaque:
                givens.opaque |= set(implication.skolems)
            if givens._equates_outer_types(outer, implication):
                givens.barrier = max(outer.barrier, implication.level)
            implication.closure = givens = refine(givens) if refine else givens
        return givens

    @property
    def is_stale(self) -> bool:
        return any([meta.ref is not None for meta in self.unknowns])

    def _equates_outer_types(self, outer: Givens, implication: Implication) -> bool:
        """An equality that only names one of the implication's own skolems says nothing of the outside."""
        if self._irreducible() > outer._irreducible():
            return True
        return any([t not in outer.rewrites and t not in implication.skolems for t in self.rewrites])

    def _irreducible(self) -> int:
        """Counts the equalities that gave no rewrite, and the constraints that may yet be equalities."""
        equalities = [pred for pred, _ in self.by_class.get(EQUALITY, ()) if pred.types[0] != pred.types[1]]
        return len(equalities) + len(self.by_class.get(APPLIED, ()))

    def extended(self, assumed: Iterable[Evidence]) -> Givens:
        givens = Givens(self.ce, self.limits)
        givens.by_class, givens._proofs = dict(self.by_class), dict(self._proofs)
        givens.rewrites, givens.opaque, givens.unknowns = self.rewrites, self.opaque, list(self.unknowns)
        givens.barrier = self.barrier
        new = givens.assume(assumed)
        if self.ce.has_requirements:
            from thih.classes.forward_chaining import chain_forward

            chain_forward(givens, new)
        if givens.by_class.get(EQUALITY) is not self.by_class.get(EQUALITY):
            givens._rewrite()
        return givens

    def assume(self, assumed: Iterable[Evidence]) -> list[Given]:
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
                queue += [BySuper(p, evidence, pred.name, i) for i, p in enumerate(self.ce.supers(pred))]
        return new

    def find(self, pred: Pred) -> Evidence | None:
        """The proof of a predicate in normal form, if it is one of the givens."""
        return self._proofs.get((pred.name, pred.holds, pred.types)) if pred.name in self.by_class else None

    def could_become(self, pred: Pred) -> bool:
        """Whether solving metavariables might yet make the predicate a given."""
        if pred.name not in self.by_class:
            return False

        def is_known(t: Type) -> bool:
            return not any(type(v) is Meta for v in variables_of([t], self.limits.type_size))

        return any(
            given.holds == pred.holds
            and common_instance(given.types, pred.types, is_fixed=is_known) is not None
            for given, _ in self.by_class[pred.name]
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
        return pred.mapped(self.normalize) if self.rewrite_types else zonk_pred(pred)

    def _add(self, pred: Pred, evidence: Evidence) -> bool:
        key = pred.name, pred.holds, pred.types
        if key in self._proofs:
            return False
        self._proofs[key] = evidence
        self.by_class[pred.name] = (*self.by_class.get(pred.name, ()), (pred, evidence))
        return True

    def _rewrite(self) -> None:
        """New equalities change the normal form of every given, the enclosing ones too."""
        from thih.classes.families import orient

        equalities = [pred for pred, _ in self.by_class[EQUALITY] if pred.holds]
        earlier = [Pred(EQUALITY, rule) for rule in self.rewrites.items()]
        self.rewrites = orient(self.ce, self.limits, earlier + equalities)
        old, self.by_class, self._proofs = self.by_class, {}, {}
        applied = old.pop(APPLIED, ())
        for givens in old.values():
            for pred, evidence in givens:
                self._add(self.normal_form(pred), evidence)
        # `F a` may have become a class, or a tuple of them, with superclasses and further equalities.
        if any([pred.name == EQUALITY for pred, _ in self.assume([evidence for _, evidence in applied])]):
            self._rewrite()
