"""Questions put straight to the solver: do these goals follow from those givens?"""

from __future__ import annotations

import os
from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import count

from thih.classes.agenda import Failure
from thih.classes.apartness import apart, fresh_variables
from thih.classes.proofs import Proof, proofs_of
from thih.classes.reduction import minimize
from thih.classes.solver import Solver
from thih.classes.tracing import evidence_text, trace_json, trace_text
from thih.diagnostics import HaskellError, Report, Source
from thih.inference.declarations.reader import TypeReader
from thih.inference.declarations.refusal import Attempt
from thih.limits import DEFAULT_LIMITS, LimitExceeded, Limits, guests
from thih.program.api import infer
from thih.program.checked import Checked
from thih.program.sources import as_source
from thih.program.workspace import Path
from thih.scope.types import resolve_context
from thih.syntax.parser import parse_context
from thih.types.evidence import Assumed, Implication, Wanted
from thih.types.subst import apply_pred, tv, variables_of, zonk, zonk_pred
from thih.types.terms import EQUALITY, Meta, Pred, TVar, Type, resolve


def solve(
    source: str | bytes | os.PathLike[str] | Checked = "",
    *,
    given: str | Iterable[str] = (),
    goal: str | Iterable[str],
    dialect: str = "ghc",
    prelude: Path | Source | None = None,
    include: Iterable[Path] = (),
    limits: Limits = DEFAULT_LIMITS,
    flags: Iterable[str] = (),
) -> Solution:
    """Ask whether the goals follow from the givens, in the scope of a module.

    Raises HaskellError if the module or a predicate has an error, or the search passes a limit.
    """
    if not isinstance(source, Checked):
        source = infer(source, dialect=dialect, prelude=prelude, include=include, limits=limits, flags=flags)
    module = source.require()
    givens, goals = [[texts] if isinstance(texts, str) else list(texts) for texts in (given, goal)]
    reader = TypeReader(module.inferencer(Report(module.source))).quantifying(None)
    assumed = [p for text in givens for p in _read(module, reader, as_source(text, "<given>"))]
    wanted = [p for text in goals for p in _read(module, reader, as_source(text, "<goal>"))]
    reader.finish()
    try:
        return Solution(reader.ti.solver, assumed, wanted)
    except LimitExceeded as exceeded:
        report = Report(Source(", ".join(goals), "<goal>"))
        report.limit((0, len(report.source.text)), exceeded)
        raise HaskellError(report.diagnostics) from None


def _read(module: Checked, reader: TypeReader, source: Source) -> list[Pred]:
    """All texts share one reader, and so their variables and kinds."""
    report = Report(source)
    written = parse_context(source, report, module.extensions, module.limits) or []
    reader.ti = module.inferencer(report)
    known = len(reader.implied or ())
    preds = []
    with Attempt(reader.ti, (0, len(source.text))):
        preds = [reader.predicate(p) for p in resolve_context(module.resolver(report), written)]
    if report.errors:
        raise HaskellError(report.diagnostics)
    return preds + (reader.implied or [])[known:]


@guests
class Solution:
    """The solver's answer. `result` is `proved`, `disproved` or `stuck`.

    `improvement` has the variables that the predicates force, and `residual` what a stuck proof lacks.
    `reasons` are sentences on what failed.
    """

    def __init__(self, solver: Solver, given: Sequence[Pred], goal: Sequence[Pred]) -> None:
        self._ce = solver.ce
        rigid = tv(*[t for p in given for t in p.types])
        variables = tv(*rigid, *[t for p in goal for t in p.types])
        self._taken = {v.name for v in variables}
        s = _improve_givens(solver, given, goal, variables, rigid)
        givens = Implication([Assumed(zonk_pred(apply_pred(s, p))) for p in given])
        self._wanteds = [Wanted(apply_pred(s, p), givens) for p in goal]
        outcome = solver.solve(self._wanteds)
        _name_unsolved(s, variables)

        self._failures = outcome.failed
        refuted = any(_refutes(failure) for failure in outcome.failed)
        for failure in outcome.failed:
            if failure.reason == "limit" and not refuted:
                raise LimitExceeded(failure.detail, failure.flag)
        lacking = [self._tidy(w.pred) for w in (*outcome.stuck, *[f.wanted for f in outcome.failed])]
        self.result = "disproved" if refuted else "stuck" if lacking else "proved"
        self.residual = [] if refuted else minimize(solver.ce, lacking)
        self.reasons = [failure.detail for failure in outcome.failed]
        values = self._tidy(Pred("", tuple(s.values()))).types
        self.improvement: dict[str, Type] = {
            v.name: t for v, t in zip(variables, values) if t != v and _is_written(v) and not refuted
        }

    @cached_property
    def evidence(self) -> str:
        """The goals' dictionaries, with holes if the result is `stuck`."""
        return (
            "" if self.result == "disproved" else evidence_text(self._wanteds, lambda p: str(self._tidy(p)))
        )

    @cached_property
    def proofs(self) -> list[Proof]:
        """What became of each goal, rule by rule."""
        return proofs_of(self._ce, self._wanteds, self._failures, self._tidy)

    @property
    def trace(self) -> str:
        """The `proofs` as text."""
        return trace_text(self.proofs)

    def to_json(self, trace: bool = False) -> dict[str, object]:
        return {
            "version": 1,
            "result": self.result,
            "improvement": {name: str(t) for name, t in self.improvement.items()},
            "residual": [str(p) for p in self.residual],
            "evidence": self.evidence,
            "reasons": self.reasons,
            **({"trace": trace_json(self.proofs)} if trace else {}),
        }

    def __str__(self) -> str:
        lines = [self.result, *[f"improvement: {name} = {t}" for name, t in self.improvement.items()]]
        lines += [f"residual: {p}" for p in self.residual] + [f"reason: {text}" for text in self.reasons]
        return "\n".join(lines + [f"evidence: {self.evidence}"] * (self.result == "proved"))

    def __repr__(self) -> str:
        return f"<Solution {self.result}>"

    def _tidy(self, pred: Pred) -> Pred:
        """Each variable that the solver made gets a name of its own."""
        for v in variables_of(pred.types):
            if type(v) is Meta:
                stem = v.hint.partition("#")[0] or "t"
                name = next(name for n in count() if (name := f"{stem}{n or ''}") not in self._taken)
                self._taken.add(name)
                v.ref = TVar(name, v.kind)
        return zonk_pred(pred)


def _improve_givens(
    solver: Solver, given: Sequence[Pred], goal: Sequence[Pred], variables: list[TVar], rigid: list[TVar]
) -> dict[str, Type]:
    """What each variable stands for: those of the givens are rigid, unless a dependency fixes them."""
    trial = fresh_variables(variables)
    if rigid:
        # A goal that the givens prove may be endless without them, and then it improves nothing.
        preds = [apply_pred(trial, p) for p in (*given, *goal) if p.name != EQUALITY]
        if any(failure.reason == "limit" for failure in solver.solve([Wanted(p) for p in preds]).failed):
            trial = fresh_variables(variables)
    _name_unsolved(trial, rigid)
    # A variable of the goals alone starts afresh, unless it has become part of a given.
    kept = {*rigid, *[v for v in variables if trial[v.name] in variables_of([trial[u.name] for u in rigid])]}
    return fresh_variables(variables) | {v.name: zonk(trial[v.name]) for v in kept}


def _name_unsolved(s: dict[str, Type], variables: Sequence[TVar]) -> None:
    """Of variables that were made equal, the first lends its name to all."""
    for v in variables:
        if type(meta := resolve(s[v.name])) is Meta and _is_written(v):
            meta.ref = v


def _is_written(v: TVar) -> bool:
    """Functional notation makes variables that have no name in the text."""
    return not v.name.startswith("#")


def _refutes(failure: Failure) -> bool:
    """A false hypothesis leaves its goal without a proof, but disproves nothing."""
    pred = failure.wanted.pred
    if failure.reason == "conflict":
        return pred.name != EQUALITY or apart(pred.types[:1], pred.types[1:])
    return failure.reason == "disproved" and failure.wanted.parent is None
