"""The solver as inference and elaboration see it: wanteds in, evidence out."""

from itertools import pairwise

from tests.classes.support import check
from thih.classes.defaulting import apply_defaults
from thih.classes.reduction import determined, minimize
from thih.classes.solver import Agenda, Solver
from thih.types.evidence import Assumed, BySuper, Implication, Wanted
from thih.types.standard import BOOL, DOUBLE, INT, INTEGER, list_of
from thih.types.subst import zonk
from thih.types.terms import Meta, Pred, TVar

SOURCE = """{-# LANGUAGE FunctionalDependencies, UndecidableInstances #-}
class Next a b | a -> b
class Next a b => Step a b
instance Next Int Int
"""


def solver():
    return Solver(check(SOURCE).require().env.class_env)


def pred(name, *types):
    return Pred(f"{'Main' if len(types) > 1 else 'Prelude'}.{name}", types)


def test_duplicates_share_their_evidence():
    a = Meta(1)
    wanteds = [Wanted(pred("Eq", t)) for t in (a, list_of(a), a, list_of(a))]
    assert solver().solve(wanteds).stuck == wanteds[:1]
    assert [w.evidence for w in wanteds[2:]] == wanteds[:2]
    assert wanteds[1].evidence.hypotheses[0].evidence is wanteds[0]


def test_a_proof_never_leaves_the_scope_of_its_givens():
    a = TVar("a")
    given = Assumed(pred("Ord", a))
    inside, outside = Wanted(pred("Eq", list_of(a)), Implication([given])), Wanted(pred("Eq", list_of(a)))
    (stuck,) = solver().solve([inside, outside]).stuck
    assert (stuck.pred, stuck.parent) == (pred("Eq", a), outside)
    proof = inside.evidence.hypotheses[0].evidence
    assert (type(proof), proof.of) == (BySuper, given)


def test_givens_follow_their_unknowns():
    a, b, solving = Meta(1), TVar("b"), solver()
    wanted = Wanted(pred("Eq", b), Implication([Assumed(pred("Eq", a))]))
    assert solving.solve([wanted]).stuck == [wanted]
    a.ref = b
    assert solving.solve([wanted]).stuck == []


def test_improvement_in_the_worst_order_takes_linear_work(monkeypatch):
    step, turns = Agenda.step, []
    monkeypatch.setattr(Agenda, "step", lambda *arguments: turns.append(step(*arguments)))
    types = [INT, *[Meta(1) for _ in range(500)]]
    outcome = solver().solve([Wanted(pred("Next", a, b)) for a, b in pairwise(types)][::-1])
    assert (outcome.stuck, zonk(types[-1])) == ([], INT)
    assert len(turns) < 5 * 500


def test_a_conflict_leaves_the_unknowns_alone():
    a, b = Meta(1), Meta(1)
    (failure,) = solver().solve([Wanted(pred("Next", a, list_of(b))), Wanted(pred("Step", a, BOOL))]).failed
    assert (failure.reason, a.ref, b.ref) == ("conflict", None, None)
    assert "the dependency `a -> b`" in failure.detail


def test_minimal_contexts_and_what_they_determine():
    a, b, c, d = map(TVar, "abcd")
    context = [pred("Next", b, c), pred("Eq", d), pred("Next", a, b), pred("Step", b, c), pred("Real", d)]
    assert minimize(solver().ce, context) == context[2:]
    assert determined(solver().ce, context[2:], [a]) == [a, b, c]


def test_defaulting_takes_only_what_the_rules_allow():
    a, b, c, d = [Meta(1) for _ in range(4)]
    preds = [pred("Num", a), pred("Num", b), pred("Floating", b), pred("Show", c), pred("Num", d)]
    wanteds = [Wanted(p) for p in [*preds, pred("Next", d, d)]]
    assert apply_defaults(solver(), wanteds, 1) == [(a, INTEGER), (b, DOUBLE)]
