"""The solver's rules that prove a class predicate (THIH, section 7.3).

In the judgements, `P` is the givens and `⊩` is entailment.
"""

from __future__ import annotations

from functools import partial

from thih.classes.agenda import Agenda, Goal
from thih.classes.instances import Choice, size
from thih.classes.wording import overlap
from thih.types.evidence import BySuper, Evidence
from thih.types.names import COERCIBLE
from thih.types.subst import pairing, variables_of
from thih.types.terms import EQUALITY, Meta, Pred

_OF_CONSTRUCTORS = frozenset(["Prelude.Typeable", "GHC.TypeLits.KnownNat", "GHC.TypeLits.KnownSymbol"])


def by_given(agenda: Agenda, goal: Goal) -> bool:
    """
    π ∈ P, or a superclass of one that is
    ─────────────────────────────────────  THIH's `bySuper`
                   P ⊩ π
    """
    wanted, pred = goal.wanted, goal.pred
    if wanted.origin == EQUALITY == pred.name:
        return False  # a mismatch that was put off must still pass the occurs check
    proof = goal.givens.find(pred)
    if proof and not (wanted.superclass_of and may_loop(proof, wanted.superclass_of)):
        wanted.evidence = proof
        return True
    return False


# Note [Superclass loops]
#     class Named a => Shown a;  class Shown (Box a) => Packable a;  instance Packable a => Shown (Box a)
# The instance must store a `Named (Box a)`. Its own context has one, two superclasses down, but that is a
# field of the very dictionary that it builds, so selecting it never ends. As in GHC, an instance may take
# a superclass only out of predicates that are smaller than its head.
def may_loop(proof: Evidence, head: Pred) -> bool:
    if proof.pred.name == EQUALITY:
        return False  # it has no dictionary to select
    while type(proof) is BySuper:
        proof = proof.of
        if size(proof.pred.types) >= size(head.types):
            return True
    return False


def by_memo(agenda: Agenda, goal: Goal) -> bool:
    """A goal that was met before shares that one's proof. Below an instance, that may close a cycle."""
    first = agenda.memo.get(goal.key)
    return first is not None and agenda.share(goal, first)


def by_built_in(agenda: Agenda, goal: Goal) -> bool:
    """
    P ⊩ π₁   ⋯   P ⊩ πₙ      T is a type constructor      n is a literal
    ───────────────────      ───────────────────────      ──────────────
     P ⊩ (π₁, …, πₙ)             P ⊩ Typeable T           P ⊩ KnownNat n, and likewise KnownSymbol
    """
    if goal.pred.name[0] != "(" and goal.pred.name not in _OF_CONSTRUCTORS:
        return False
    from thih.classes.built_in import clause_for

    clause = clause_for(goal.pred)
    return clause is not None and agenda.reduce(
        goal, Choice(clause, pairing(clause.variables, goal.pred.types))
    )


def by_coercion(agenda: Agenda, goal: Goal) -> bool:
    if goal.pred.name != COERCIBLE or agenda.ce.representations is None:
        return False
    from thih.classes.coercions import solve_coercion

    return solve_coercion(agenda, goal, agenda.ce.representations)


def by_instance(agenda: Agenda, goal: Goal) -> bool:
    """
    instance Q => π′    π = S π′    P ⊩ S Q
    ───────────────────────────────────────  THIH's `byInst`
                    P ⊩ π
    """
    pred, givens = goal.pred, goal.givens
    choice = None if _is_in_doubt(goal) else agenda.ce.instances(pred).choose(pred, givens.opaque)
    if not choice or choice.rivals:
        return False
    # As in GHC, a given comes first even if only a later unification will show that it fits.
    if givens.could_become(pred) and not goal.wanted.superclass_of:
        return False
    return agenda.reduce(goal, choice)


def by_chains(agenda: Agenda, goal: Goal) -> bool:
    """Instance chains need a search that backtracks, which is an engine of its own (Morris, section 4.5)."""
    if not (agenda.ce.instances(goal.pred).backtracks or _is_in_doubt(goal)):
        return False
    from thih.classes.chains import solve_by_search

    return solve_by_search(agenda, goal)


def refuse_overlap(agenda: Agenda, goal: Goal) -> bool:
    """Several instances compete, and there is no metavariable whose solution could choose among them."""
    pred = goal.pred
    if any(type(v) is Meta for v in variables_of(pred.types, agenda.limits.type_size)):
        return False
    choice = agenda.ce.instances(pred).choose(pred, goal.givens.opaque)
    if not choice or not choice.rivals:
        return False
    return agenda.fail(goal, "overlap", partial(overlap, pred, choice))


def _is_in_doubt(goal: Goal) -> bool:
    """Whether `fails` is involved, so that the goal may be disproved."""
    pred, givens = goal.pred, goal.givens
    return not pred.holds or (pred.name in givens.by_class and givens.find(pred.inverse()) is not None)
