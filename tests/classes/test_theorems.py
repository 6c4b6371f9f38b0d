"""Morris's Theorems 4.8 to 4.11, consistency, and agreement with a model, on generated programs."""

from itertools import product
from random import Random

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from thih.classes.apartness import apart, fresh_variables
from thih.classes.instances import match_at
from thih.classes.solver import Solver
from thih.types.evidence import Assumed, Implication, Wanted
from thih.types.subst import apply_pred
from thih.types.terms import Pred
from tools.solver_queries import (
    ARITIES,
    GROUND,
    OPEN,
    A,
    check_query,
    either_way,
    every_pred,
    r,
    random_program,
    x,
    y,
)

# Even the smallest program takes many draws, and a busy machine makes them slowly.
quick = settings(max_examples=80, derandomize=True, deadline=None, suppress_health_check=list(HealthCheck))
pytestmark = pytest.mark.filterwarnings("ignore:The recursion limit will not be reset")


class Drawn(Random):
    """Hypothesis makes each choice, so that it can shrink a failing program and its queries."""

    def __init__(self, draw):
        super().__init__()
        self._draw = draw

    def random(self):
        return self._draw(st.integers(0, 99)) / 100

    def getrandbits(self, k):
        return self._draw(st.integers(0, 2**k - 1))

    def _randbelow(self, n):
        return self._draw(st.integers(0, n - 1))


@st.composite
def programs(draw):
    random = Drawn(draw(st.data()).draw)
    return random_program(random), random


def entails(ce, assumed, goals):
    givens = Implication([Assumed(p) for p in assumed])
    outcome = Solver(ce).solve([Wanted(goal, givens) for goal in goals])
    return not outcome.stuck and not outcome.failed


def assumptions(ce, random):
    """A few predicates on variables, of different classes so that they do not contradict each other."""
    names = random.sample(list(ARITIES), random.randint(0, 3))
    preds = [
        Pred(name, tuple(random.choices([x, y, x, A], k=ARITIES[name])), random.random() < 0.6)
        for name in names
    ]
    return [p for p in preds if not entails(ce, [q for q in preds if q is not p], [p.inverse()])]


def may_contradict(ce, preds):
    """Whether the others refute one of them, or it refutes itself, as `P A` does by `P x fails if P x`."""
    for p in preds:
        if entails(ce, [q for q in preds if q is not p], [p.inverse()]):
            return True
        for clause in [clause for chain in ce.chains(p.name) for clause in chain.clauses]:
            by_dependency = p.name == "F" and p.holds and clause.head.holds
            s = match_at(clause, p, (0,) if by_dependency else tuple(range(len(p.types))))
            if s is not None and (by_dependency or clause.head.holds != p.holds):
                s = fresh_variables(clause.variables) | s
                applies = entails(ce, preds, [apply_pred(s, h) for h in clause.hypotheses])
                if applies and (not by_dependency or apart(apply_pred(s, clause.head).types, p.types)):
                    return True
    return False


def consequences(ce, assumed, random):
    return [p for p in random.sample(either_way(every_pred(OPEN)), 30) if entails(ce, assumed, [p])]


def model(ce):
    """The ground predicates that hold, by applying each clause at every type until nothing is new."""
    truths = set()
    chains = [chain for name in ARITIES for chain in ce.chains(name)]
    grounded = {
        clause: [
            (apply_pred(s, clause.head), [apply_pred(s, p) for p in clause.hypotheses])
            for types in product(GROUND, repeat=len(clause.variables))
            for s in [{v.name: t for v, t in zip(clause.variables, types)}]
        ]
        for chain in chains
        for clause in chain.clauses
    }

    def by_chain(chain, goal):
        for clause in chain.clauses:
            width = 1 if goal.name == "F" and clause.head.holds else 2
            fitting = [
                (head, ps) for head, ps in grounded[clause] if head.types[:width] == goal.types[:width]
            ]
            for head, hypotheses in fitting:
                if truths.issuperset(hypotheses):
                    return head if head.types == goal.types else goal.inverse()
            if not all(any(p.inverse() in truths for p in hypotheses) for _, hypotheses in fitting):
                return None
        return None

    while new := {by_chain(c, p) for p in every_pred(GROUND) for c in ce.chains(p.name)} - truths - {None}:
        truths |= new
    return truths


@settings(quick, max_examples=40)
@given(programs())
def test_the_solver_agrees_with_the_model(program):
    ce, _ = program
    truths = model(ce)
    assert not any(p.inverse() in truths for p in truths)
    proved = {p for p in either_way(every_pred(GROUND)) if entails(ce, [], [p])}
    assert proved <= truths
    for p in either_way(every_pred(OPEN[:4])):
        if entails(ce, [], [p]):
            assert {apply_pred({"x": t, "y": u}, p) for t in GROUND[:4] for u in GROUND[:4]} <= truths
    # The model can refute a clause at each `r` in turn, where the solver has no proof by cases.
    clauses = [clause for name in ARITIES for chain in ce.chains(name) for clause in chain.clauses]
    if not any(r in clause.variables for clause in clauses):
        assert proved == truths


@quick
@given(programs())
def test_nothing_both_holds_and_fails(program):
    ce, random = program
    proved = consequences(ce, [], random)
    assert not any(entails(ce, [], [p.inverse()]) for p in proved)
    for p in proved:
        if p.name == "F" and p.holds:
            assert not any(entails(ce, [], [Pred("F", (p.types[0], t))]) for t in OPEN if t != p.types[1])


@quick
@given(programs())
def test_distributivity(program):
    ce, random = program
    assumed = assumptions(ce, random)
    goals = consequences(ce, assumed, random)
    assert entails(ce, assumed, goals)
    for extra in random.sample(either_way(every_pred(OPEN)), 4):
        other = random.choice(every_pred(OPEN))
        each = entails(ce, assumed, [extra]) and entails(ce, assumed, [other])
        assert entails(ce, assumed, [extra, *goals[:3], other]) == each


@quick
@given(programs())
def test_monotonicity(program):
    ce, random = program
    assumed = random.sample(either_way(every_pred(OPEN)), 5)
    assert entails(ce, assumed, random.sample(assumed, 3))


@quick
@given(programs())
def test_transitivity(program):
    ce, random = program
    first = assumptions(ce, random)
    second = consequences(ce, first, random)[:4] + first[:1]
    assert entails(ce, first, consequences(ce, second, random))


@quick
@given(programs())
def test_closure_under_substitution(program):
    ce, random = program
    assumed = assumptions(ce, random)
    goals = consequences(ce, assumed, random)
    s = {"x": random.choice(OPEN), "y": random.choice(OPEN)}
    instantiated = [apply_pred(s, p) for p in assumed]
    # From contradictory givens the rules prove both ways, while the solver answers once.
    if not may_contradict(ce, instantiated):
        assert entails(ce, instantiated, [apply_pred(s, p) for p in goals])


@quick
@given(programs())
def test_every_query_ends_with_evidence_that_checks(program):
    ce, random = program
    assert {check_query(ce, random) for _ in range(5)} <= {"proved", "stuck", "failed"}
