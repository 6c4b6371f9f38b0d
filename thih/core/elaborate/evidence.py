"""The dictionary that a proof stands for (Morris, section 6.1)."""

from __future__ import annotations

from typing import TYPE_CHECKING

from thih.core.dictionaries import dictionary_type, empty_dictionary, has_methods, supers_of
from thih.core.language import Binding, Expr, Super, Var, apply_to, let
from thih.diagnostics import NOWHERE, Span
from thih.record import record
from thih.types.evidence import ByInstance, ByRequirement, BySuper, Evidence, Wanted
from thih.types.terms import Pred

if TYPE_CHECKING:
    from thih.core.elaborate.elaborator import Elaborator


@record
class Required(Expr):
    """A dictionary yet to be found. None outlives elaboration: see Note [Passing what is required]."""

    pred: Pred
    span: Span


# Note [Shared proofs]
# With `instance (C a, C a) => C [a]`, the proof of `C [[[Int]]]` is a graph of four nodes but a tree of
# fifteen, and a proof may even be a cycle. A step that is reached twice is bound by a `let`, and built once.
def dictionary(el: Elaborator, proof: Evidence) -> Expr:
    walk = _Walk(el, proof.span if type(proof) is Wanted else NOWHERE)
    walk.count(proof)
    return let(walk.bindings, walk.translate(proof))


class _Walk:
    __slots__ = ("bindings", "el", "names", "seen", "span")

    def __init__(self, el: Elaborator, span: Span) -> None:
        self.el = el
        self.span = span
        self.seen: dict[Evidence, int] = {}
        self.names: dict[Evidence, str] = {}
        self.bindings: list[Binding] = []

    def step(self, proof: Evidence) -> Evidence | str:
        """The first real step of a proof, or the parameter that it is."""
        while True:
            if type(proof) is Wanted:
                assert proof.evidence, f"{proof.pred} was never proved"
                proof = proof.evidence
            elif (found := self.el.givens.get(proof)) is None:
                return proof
            elif isinstance(found, str):
                return found
            else:
                proof = found

    def count(self, proof: Evidence) -> None:
        step = self.step(proof)
        if type(step) is ByInstance and step.hypotheses:
            self.seen[step] = self.seen.get(step, 0) + 1
            if self.seen[step] == 1:
                for hypothesis in step.hypotheses:
                    self.count(hypothesis)

    def translate(self, proof: Evidence) -> Expr:
        step = self.step(proof)
        if isinstance(step, str):
            return Var(step)
        if self.seen.get(step, 0) < 2:
            return self.build(step)
        if step not in self.names:
            pred = self.el.pred(step.pred)
            self.names[step] = name = self.el.fresh("d")
            self.bindings.append(Binding(name, (), dictionary_type(pred), self.build(step)))
        return Var(self.names[step])

    def build(self, step: Evidence) -> Expr:
        el = self.el
        if type(step) is ByInstance and step.pred.holds:
            instance = Var(step.clause.name, el.types(step.types))
            return apply_to(instance, [self.translate(hypothesis) for hypothesis in step.hypotheses])
        if type(step) is BySuper:
            return Super(step.owner, step.index, self.translate(step.of))
        pred = el.pred(step.pred)
        if not has_methods(el.classes, pred):
            return empty_dictionary(el.classes, pred)
        assert type(step) is ByRequirement, f"{pred} is assumed out of its scope"
        for hypothesis in step.hypotheses:
            stored = supers_of(el.classes, el.pred(hypothesis.pred))
            if pred in stored:
                return Super(hypothesis.pred.name, stored.index(pred), self.translate(hypothesis))
        return Required(pred, self.span)
