"""Matches: literal patterns become plain, and a constructor's dictionaries are found from its type."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import TYPE_CHECKING

from thih.core.dictionaries import as_predicate
from thih.core.language import (
    App,
    Binding,
    Branch,
    Clause,
    Expr,
    Guard,
    Lam,
    Lit,
    Match,
    Method,
    PAs,
    Pattern,
    PBang,
    PCon,
    PLazy,
    PLit,
    PVar,
    PView,
    Var,
)
from thih.core.specialize.growth import NoSpecialization
from thih.core.spelling import shown
from thih.record import record
from thih.types.standard import DOUBLE, FLOAT, INT, INTEGER, STRING
from thih.types.terms import EQUALITY, Pred

if TYPE_CHECKING:
    from thih.core.specialize.terms import Frame, Scope


@record
class Stored:
    """A dictionary in a constructor, whose predicate is not known well enough to find it."""

    constructor: str
    pred: Pred


class _Unreachable(Exception):
    """The pattern's constructor has a constraint that does not hold here, so no value was built with it."""


def match(frame: Frame, expr: Match) -> Expr:
    scrutinees = [frame.expr(scrutinee) for scrutinee in expr.scrutinees]
    clauses = [copy for clause in expr.clauses if (copy := _clause(frame, clause))]
    return Match(scrutinees, clauses, frame.type(expr.type), expr.failure)


def _clause(frame: Frame, clause: Clause) -> Clause | None:
    with _reached(frame):
        patterns = [_pattern(frame, pattern) for pattern in clause.patterns]
        scope = frame.open(clause.where) if clause.where else None
        branches = [copy for branch in clause.branches if (copy := _branch(frame, branch))]
        return Clause(patterns, branches, frame.close(scope) if scope else ()) if branches else None
    return None


def _branch(frame: Frame, branch: Branch) -> Branch | None:
    with _reached(frame):
        return _guarded(frame, branch)
    return None


@contextmanager
def _reached(frame: Frame) -> Iterator[None]:
    """The scope of some patterns, which is left out if one of them can match nothing."""
    outer = frame.rewriter
    with suppress(_Unreachable):
        yield
    frame.rewriter = outer


def _guarded(frame: Frame, branch: Branch) -> Branch:
    steps: list[Guard | Scope] = []
    for guard in branch.guards:
        if not isinstance(guard, Guard):
            steps.append(frame.open(guard))
            continue
        value = frame.expr(guard.value)
        steps.append(Guard(_pattern(frame, guard.pattern), value))
    body = frame.expr(branch.body)
    closed: list[Guard | Sequence[Binding]] = [
        s if isinstance(s, Guard) else frame.close(s) for s in steps[::-1]
    ]
    return Branch([guard for guard in closed[::-1] if guard], body)


def _pattern(frame: Frame, pattern: Pattern) -> Pattern:
    if type(pattern) is PVar:
        return frame.bind(pattern)
    if type(pattern) is PCon:
        return _constructor(frame, pattern)
    if type(pattern) is PAs:
        return PAs(frame.bind(pattern.variable), _pattern(frame, pattern.inner))
    if type(pattern) is PBang:
        return PBang(_pattern(frame, pattern.inner))
    if type(pattern) is PLazy:
        return PLazy(_pattern(frame, pattern.inner), pattern.failure)
    if type(pattern) is PView:
        return _literal(frame, pattern) or PView(frame.expr(pattern.function), _pattern(frame, pattern.inner))
    return pattern


def _literal(frame: Frame, pattern: PView) -> Pattern | None:
    match pattern.function:
        case Lam([n], App(Method(_, "Prelude.=="), [Var(), value])):
            if frame.type(n.type) in (INT, INTEGER, FLOAT, DOUBLE, STRING):
                literal = frame.expr(value)
                return PLit(literal.value, literal.type) if type(literal) is Lit else None
    return None


def _constructor(frame: Frame, pattern: PCon) -> Pattern:
    """What a GADT's constructor says of its type's parameters stays: it costs nothing, and Core needs it."""
    c = frame.sp.program.constructors[pattern.name]
    frame.sp.bundles.declare(frame, c.name, c.fields)
    frame.enter(pattern.existentials, pattern.existentials)
    count, stays = len(c.context), frame.sp.marks.stored(c)
    kept = [_pattern(frame, d) for d, is_kept in zip(pattern.arguments, stays) if is_kept]
    if context := [pred for d in kept if type(d) is PVar and (pred := as_predicate(d.type))]:
        frame.rewriter = frame.rewriter.assuming(context)
        if frame.rewriter.is_absurd:
            raise _Unreachable
    for stored, is_kept in zip(pattern.arguments, stays):
        if type(stored) is PVar and not is_kept:
            _find(frame, c.name, stored)
    fields = [_pattern(frame, argument) for argument in pattern.arguments[count:]]
    return PCon(c.name, [*kept, *fields], pattern.existentials)


# Note [Stored dictionaries]
# Instances are coherent, so the dictionary in `Plus x y :: Sum e Int` can only be that of `Num Int`. The
# constructor need not store it: the match asks the solver again. For an existential type that cannot work.
def _find(frame: Frame, constructor: str, stored: PVar) -> None:
    sp, pred = frame.sp, as_predicate(frame.rewriter.normalize(frame.type(stored.type)))
    assert pred and sp.program.prove
    refines = bool(sp.principal.equalities(pred))
    if not refines and not sp.shapes.matters(pred):
        frame.values[stored.name] = sp.shapes.empty
    elif all([t.ground for t in pred.types]):
        proof = sp.program.prove(pred)
        shape = frame.shape(proof) if proof else None
        if shape is None:
            raise _Unreachable
        frame.values[stored.name] = shape
    else:
        frame.values[stored.name] = unknown = Stored(constructor, pred)
        if refines:
            miss(frame, unknown)


def miss(frame: Frame, stored: Stored) -> None:
    """The dictionary is needed. If a further round cannot find it, it must stay."""
    for t in stored.pred.types:
        frame.need(t)
    if stored.pred.name == EQUALITY:
        frame.sp.refining.add(stored.constructor)
    elif stored.constructor not in frame.sp.unpacked:
        holder = shown(stored.constructor)
        reason = f"`{holder}` holds a dictionary of `{stored.pred}`, which is known only at run time"
        frame.sp.unpacked[stored.constructor] = NoSpecialization(reason, frame.copy)
