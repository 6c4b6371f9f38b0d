"""What is wrong with some definitions, by a stricter measure than the language's.

Note [Mended means usable]
`mean xs = sum xs / fromIntegral (sum xs)` has a type, but nothing can call it, as no number is both
`Integral` and `Fractional`. A context that no instance meets only moves the error to the first use, so here
it is a fault.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import islice

from thih.diagnostics import Span
from thih.inference import typed
from thih.inference.declarations.mistakes import NUMERIC
from thih.inference.inferencer import Inferencer
from thih.inference.problems import OpenHole, Problem, Unsolved
from thih.inference.results import Definition
from thih.inference.top_level import Abandoned, default_residue
from thih.limits import LimitExceeded
from thih.record import record
from thih.syntax import ast
from thih.types.terms import EQUALITY, Meta, Pred, TCon, TFam, Type, resolve, spine, subterms

FRACTIONAL = {f"Prelude.{name}" for name in ("Fractional", "Floating", "RealFrac", "RealFloat")}
_CONTAINERS = {f"Prelude.{name}" for name in ("Foldable", "Traversable", "Functor", "Monad")}


@record
class Verdict:
    """`faults` are the places of all problems but the `holes` and what is only `ambiguous`."""

    groups: list[typed.Group]
    faults: list[Span]
    ambiguous: list[Span]
    holes: list[OpenHole]


def judge(probe: Inferencer, groups: Sequence[tuple[ast.BindGroup, Definition | None]]) -> Verdict | None:
    """Infer each group, as a method if its original is one. None if that passes a limit."""
    definitions, top = [], probe.scope()
    try:
        for group, original in groups:
            probe.leave(original.scope if original else top)
            definitions.append(probe.define(group, original.method if original else None))
            # Inference forgets the type of a definition with a hole, and its old type would show through.
            if (result := definitions[-1].group) and not definitions[-1].method:
                probe.assumptions.update({export.name: export.scheme for export in result.exports})
        probe.leave(top)
        problems = [problem for definition in definitions for problem in definition.problems]
        problems += default_residue(probe, [w for d in definitions for w in d.residual], False)
    except (Abandoned, LimitExceeded):
        return None
    if probe.refusals:
        return None
    verdict = Verdict([d.group for d in definitions if d.group], [], [], [])
    is_mixed = is_absurd([p.wanted.pred for p in problems if isinstance(p, Unsolved) and is_ambiguity(p)])
    for problem in problems:
        if isinstance(problem, OpenHole):
            verdict.holes.append(problem)
        else:
            (verdict.ambiguous if is_ambiguity(problem) and not is_mixed else verdict.faults).append(
                problem.span
            )
    for definition in [d for d in definitions if d.group and not d.problems and d.source.names]:
        if definition.group and is_absurd([given.pred for given in definition.group.givens]):
            verdict.faults.append(definition.source.names[0].span)
    verdict.faults += [d.span for d in probe.report.diagnostics if d.code == "suspicious-context"]
    return verdict


def is_ambiguous(pred: Pred) -> bool:
    """Whether it is stuck for lack of information, not for lack of an instance."""
    return pred.name != EQUALITY and any(type(spine(t)[0]) is Meta for t in pred.types)


def family_in(types: Sequence[Type]) -> TFam | None:
    """The first family application. A type may be exponentially large, so only its beginning is read."""
    return next((t for t in islice(subterms(types), 10_000) if type(t) is TFam), None)


def is_ambiguity(problem: Problem) -> bool:
    return isinstance(problem, Unsolved) and is_ambiguous(problem.wanted.pred)


def is_absurd(context: Sequence[Pred]) -> bool:
    """See Note [Mended means usable]."""
    standard = [(p.name, resolve(p.types[0])) for p in context if p.name in NUMERIC or p.name in _CONTAINERS]
    whole = [t for name, t in standard if name == "Prelude.Integral"]
    return any(
        [
            (name in FRACTIONAL and t in whole)
            or type(spine(t)[0]) is TCon
            or (name in NUMERIC and bool(spine(t)[1]))
            for name, t in standard
        ]
    )
