"""Contexts that are legal, but that nobody writes or infers on purpose."""

from __future__ import annotations

from collections.abc import Iterable

from thih.classes import defaulting
from thih.diagnostics import Span
from thih.static import TYPE_CHECKING
from thih.types.evidence import Wanted
from thih.types.subst import zonk_pred
from thih.types.terms import Pred, TCon, spine

if TYPE_CHECKING:
    from thih.inference.inferencer import Inferencer

NUMERIC = {f"Prelude.{name}" for name in defaulting.NUMERIC}
_OF_DATA = {f"Prelude.{c}" for c in ("Eq", "Ord", "Show", "Read", "Enum", "Bounded")}


def warn_if_mistaken(ti: Inferencer, context: Iterable[Pred], span: Span) -> None:
    """Warn of the first standard class that is asked of a type that is known to lack it."""
    for pred in context:
        if not pred.holds or (pred.name not in NUMERIC and pred.name not in _OF_DATA):
            continue
        head = spine(pred.types[0])[0]
        if type(head) is not TCon or (head.name != "->" and pred.name not in NUMERIC):
            continue
        wanted = Wanted(zonk_pred(pred))
        if wanted in ti.solver.solve([wanted], ti.level).stuck:
            message = f"no instance gives `{wanted.pred}`, so nothing with this constraint can be used"
            ti.report.warning("suspicious-context", span, message, hints=[_cause(pred.name, head.name)])
            return


def _cause(cls: str, constructor: str) -> str:
    if constructor == "->" and cls in NUMERIC:
        return "a function is used as a number, or a number as a function: count the arguments"
    if constructor == "->":
        return "a function is used as data: an argument may be missing"
    return (
        f"a number is used as {'a list' if constructor == '[]' else 'another type'}, or the other way round"
    )
