"""Words for an equation that unification left to the solver, and that the solver could not prove."""

from __future__ import annotations

from thih.inference.inferencer import Inferencer
from thih.inference.problems import Clash
from thih.messages.clashes import describe_clash
from thih.messages.skolems import Origins
from thih.messages.words import Message, namer_for, shown
from thih.types.evidence import Implication, Wanted
from thih.types.subst import UnificationError
from thih.types.terms import EQUALITY, Meta, Pred, TFam, TVar, resolve, subterms


def describe_equation(ti: Inferencer, wanted: Wanted, origins: Origins) -> Message | None:
    """None if a family or a written `~` is the cause, since those have words of their own."""
    expectation = ti.deferred.get(wanted.root)
    if wanted.pred.name != EQUALITY or any([type(t) is TFam for t in subterms(wanted.pred.types)]):
        return None
    left, right = [resolve(t) for t in wanted.pred.types]
    is_open = any([type(t) is Meta or (type(t) is TVar and t.is_inferred) for t in (left, right)])
    if is_open and ti.solver.givens(wanted.implication).barrier:
        return _untouchable(wanted)
    if expectation is None:
        return None
    error = UnificationError("mismatch", left, right)
    clash = Clash(
        wanted.span, expectation.node, expectation.expected, expectation.found, expectation.why, error
    )
    message = describe_clash(ti, clash, origins)
    if known := _equalities(wanted.implication):
        message.hints.append(f"here it is known only that {known}")
    return message


def _untouchable(wanted: Wanted) -> Message:
    """See Note [Implications]."""
    types = [resolve(t) for t in wanted.pred.types]
    known = next((t for t in types if not isinstance(t, Meta | TVar)), types[1])
    text = f"this has type `{shown(known)}` inside the match, but nothing says which type it has outside"
    hints = [
        "a match on a GADT's constructor makes types equal for its own alternative alone, "
        "so several types may fit the whole, and none is the most general",
        "give the enclosing function a signature",
    ]
    return Message("needs-signature", wanted.span, text, "", hints, [])


def _equalities(implication: Implication | None) -> str:
    preds: list[Pred] = []
    while implication:
        preds[:0] = [given.pred for given in implication.givens if given.pred.name == EQUALITY]
        implication = implication.parent
    namer = namer_for([t for pred in preds for t in pred.types])
    return " and ".join([f"`{namer.type(p.types[0])}` is `{namer.type(p.types[1])}`" for p in preds])
