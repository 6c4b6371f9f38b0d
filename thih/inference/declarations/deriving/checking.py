"""Checks that a derived instance has all it needs, and supplies its methods where they are wanted."""

from __future__ import annotations

from collections.abc import Iterator

from thih.inference.declarations.deriving.conditions import Need, needs_of
from thih.inference.declarations.deriving.subject import Subject, subject_of
from thih.inference.declarations.proofs import unproved
from thih.static import TYPE_CHECKING, NoReturn
from thih.syntax.ast import Block
from thih.syntax.toplevel import ClauseDecl
from thih.types.evidence import Assumed, Implication, Wanted
from thih.types.names import COERCIBLE, prefix_form
from thih.types.printing import Namer
from thih.types.subst import tv
from thih.types.terms import Pred, TCon, TVar, Type, spine

if TYPE_CHECKING:
    from thih.inference.inferencer import Inferencer


def check_derived(
    ti: Inferencer, written: ClauseDecl, head: Pred, model: Type | None, serials: Iterator[int]
) -> tuple[Wanted | None, Block]:
    """The dictionary that the instance reuses, or else its methods.

    To be called in the scope of the instance's hypotheses, with its `head` over skolems.
    """
    subject = subject_of(ti, head, written, model)
    needs = needs_of(subject)
    if subject.stock in ("Read", "Bounded", "Enum"):  # these build values that they never matched
        needs += [Need(pred, c.name) for c in subject.constructors for pred in c.context]
    goals = [Wanted(need.pred, _givens(subject, need), subject.span) for need in needs]
    for index, lacking in unproved(ti, goals):
        _refuse(subject, needs[index], lacking)
    if subject.via():
        return goals[0] if goals else None, Block([])
    if ti.full and not ti.report.errors and subject.stock:
        from thih.inference.declarations.deriving.methods import methods_of

        return None, methods_of(subject, serials)
    return None, Block([])


def _givens(subject: Subject, need: Need) -> Implication | None:
    outer = subject.ti.implication
    return Implication([Assumed(pred) for pred in need.givens], outer) if need.givens else outer


def _refuse(subject: Subject, need: Need, lacking: Pred) -> NoReturn:
    namer = Namer([*subject.head.types, *lacking.types])
    sort = "the default for" if subject.is_empty_instance else "the constructor"
    owner, missing = need.owner and f"{sort} `{prefix_form(need.owner)}`", namer.pred(lacking)
    if need.pred.name == COERCIBLE:
        reused, needed = [namer.type(t) for t in need.pred.types]
        reason = f"the method `{prefix_form(need.owner)}` cannot be coerced from `{reused}` to `{needed}`"
        subject.refuse(reason, "the two must differ only in newtypes, whose constructors are in scope")
    if subject.model:
        reason = f"there is no instance `{missing}`"
    elif need.field:
        reason = (
            f"{owner} has a field of type `{namer.type(need.field)}`, and there is no instance `{missing}`"
        )
    else:
        reason = f"{owner} needs `{missing}`"
    head = spine(lacking.types[-1])[0] if lacking.types else None
    hints = []
    if type(head) is TCon and head.name == "->" and subject.stock:
        hints = ["functions cannot be compared, shown or read"]
    elif type(head) is TCon and head.name in subject.ti.env.own.types:
        hints = [f"derive `{prefix_form(lacking.name)}` for `{prefix_form(head.name)}` too, or write it"]
    elif (
        type(head) is TVar
        and "StandaloneDeriving" in subject.ti.extensions
        and set(tv(*lacking.types)) <= set(tv(*subject.head.types))
    ):
        hints = [f"write the context out: `deriving instance {missing} => {namer.pred(subject.head)}`"]
    subject.refuse(reason, *hints)
