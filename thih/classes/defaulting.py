"""Choosing types for ambiguous variables (the Report, section 4.3.4; THIH, section 11.5.1)."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from thih.classes.environment import STANDARD_DEFAULTS
from thih.classes.solver import Solver
from thih.types.evidence import Wanted
from thih.types.kinds import kinds_agree
from thih.types.names import split_name
from thih.types.standard import LIST, STRING, UNIT
from thih.types.subst import variables_of
from thih.types.terms import Meta, Pred, TVar, Type, kind_of, resolve

NUMERIC = frozenset(["Num", "Real", "Integral", "Fractional", "Floating", "RealFrac", "RealFloat"])
STANDARD = NUMERIC.union(
    ["Eq", "Ord", "Enum", "Ix", "Bounded", "Show", "Read", "Semigroup", "Monoid", "IsString"],
    ["Functor", "Applicative", "Alternative", "Monad", "MonadPlus", "Foldable", "Traversable"],
)
INTERACTIVE = frozenset(["Show", "Eq", "Ord", "Foldable", "Traversable"])

# A class in an environment that was built by hand has no module.
_STANDARD_MODULES = frozenset(["", "Prelude", "Ix", "Data.Ix", "Data.String"])


def apply_defaults(
    solver: Solver,
    wanteds: Sequence[Wanted],
    level: int,
    extended: bool = False,
    overloaded_strings: bool = False,
) -> list[tuple[Meta, Type]]:
    """Solve each unknown of the wanteds that has a default. Prove nothing yet."""
    chosen: list[tuple[Meta, Type]] = []
    known: dict[object, Type | None] = {}
    for variable, preds in constraints_by_variable([wanted.pred for wanted in wanteds]).items():
        if type(variable) is Meta:
            key = frozenset([(p.name, is_simple(p)) for p in preds])
            if key not in known:
                suitable = default_types(solver, variable, preds, level, extended, overloaded_strings)
                known[key] = next(suitable, None)
            if (t := known[key]) is not None:
                chosen.append((variable, t))
    for meta, t in chosen:
        meta.ref = t
    return chosen


def constraints_by_variable(preds: Iterable[Pred]) -> dict[TVar | Meta, list[Pred]]:
    found: dict[TVar | Meta, list[Pred]] = {}
    for pred in preds:
        for variable in variables_of(pred.types):
            found.setdefault(variable, []).append(pred)
    return found


def is_simple(pred: Pred) -> bool:
    """Whether it has the form `C v`."""
    return pred.holds and len(pred.types) == 1 and isinstance(resolve(pred.types[0]), TVar | Meta)


def default_types(
    solver: Solver,
    variable: TVar | Meta,
    preds: Sequence[Pred],
    level: int = 0,
    extended: bool = False,
    overloaded_strings: bool = False,
) -> Iterator[Type]:
    """The types, best first, that may replace a variable which occurs in just these predicates.

    `extended` asks for GHCi's rules, under which other classes and other forms are no obstacle.
    """
    classes = dict.fromkeys([p.name for p in preds if is_simple(p)])
    names = {_standard_name(name) for name in classes}
    if not extended and not (names <= STANDARD and all(is_simple(p) for p in preds)):
        return
    numeric = names & NUMERIC or (overloaded_strings and "IsString" in names)
    if not numeric and not (extended and names & INTERACTIVE):
        return
    defaults = solver.ce.defaults
    if defaults is STANDARD_DEFAULTS:
        defaults = (UNIT, LIST) * extended + defaults + (STRING,) * overloaded_strings
    for t in defaults:
        if kinds_agree(kind_of(t), variable.kind):
            outcome = solver.solve([Wanted(Pred(name, (t,))) for name in classes], level)
            if not outcome.stuck and not outcome.failed:
                yield t


def _standard_name(name: str) -> str:
    module, base = split_name(name)
    return base if module in _STANDARD_MODULES else ""
