"""Does this context entail that, and what does this context reduce to (THIH, sections 7.3 and 7.4)?"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from thih.classes.reduction import in_hnf, minimize
from thih.diagnostics import Source
from thih.grading import answers, phrases
from thih.grading.errors import sentence
from thih.grading.judges.judge import YES_OR_NO, Judge
from thih.grading.subsumption import assuming, left_over, unproved
from thih.grading.verdicts import TOO_GENERAL, TOO_SPECIFIC, WRONG, Mark
from thih.inference.declarations.reader import TypeReader
from thih.scope.types import resolve_context
from thih.syntax.parser import parse_context
from thih.types.evidence import ByInstance, BySuper, Evidence, Wanted
from thih.types.subst import tv
from thih.types.terms import Pred

UNSATISFIABLE = "it cannot hold"
_MOST_STEPS = 4


class _ContextJudge(Judge):
    def read(self, reader: TypeReader, text: str) -> list[Pred]:
        report = reader.ti.report
        report.source = self.type_source(text.strip().removesuffix("=>"), report.source.name)
        if "".join(report.source.text.split()) in ("", "()"):
            return []
        written = resolve_context(self.scope.resolver(report), self.parse(parse_context, report.source))
        return [reader.predicate(predicate) for predicate in written]


class EntailmentJudge(_ContextJudge):
    form = YES_OR_NO

    def solve(self) -> None:
        with self.reading(Source("", "<context>")) as reader:
            given, goals = self.read(reader, self.question.given), self.read(reader, self.question.goal)
        givens = assuming(given)
        wanteds = [Wanted(goal, givens) for goal in goals]
        left = left_over(self.solver, wanteds)
        self.key = self.principal = "no" if left else "yes"
        if left:
            self.why = f"nothing gives `{left[0]}`"
        else:
            steps = dict.fromkeys([step for _, step in zip(range(_MOST_STEPS), _steps(wanteds))])
            self.why = "; ".join(steps) or "it is given"

    def solution(self) -> str:
        return self.revealed(sentence(f"The answer is {self.key}: {self.why}"))

    def mark(self, text: str) -> Mark:
        written = answers.one_line(text)
        said = False if phrases.says_no(written) else phrases.says_yes(written) or None
        return self.decide(said, self.key == "yes")


def _steps(proofs: Sequence[Evidence | None]) -> Iterator[str]:
    for proof in proofs:
        if isinstance(proof, Wanted):
            yield from _steps([proof.evidence])
        elif isinstance(proof, BySuper):
            yield f"`{proof.pred}` is a superclass of `{proof.of.pred}`"
            yield from _steps([proof.of])
        elif isinstance(proof, ByInstance):
            needs = " and ".join([f"`{hypothesis.pred}`" for hypothesis in proof.hypotheses])
            yield f"an instance gives `{proof.pred}`" + (needs and f" from {needs}")
            yield from _steps(proof.hypotheses)


class ReductionJudge(_ContextJudge):
    is_single = False
    reduced: list[Pred] | None = None

    def solve(self) -> None:
        with self.reading(Source("", "<context>")) as reader:
            context = self.read(reader, self.question.context)
        self.variables = tv(*[t for p in context for t in p.types])
        left = self._reduce(context)
        self.stuck = [p for p in left if not in_hnf(p)]
        if self.stuck:
            self.key = UNSATISFIABLE
        else:
            self.reduced = left
            self.key = self.principal = _shown(left)
            self.meaning = _shown(sorted(left, key=str))

    def _reduce(self, context: list[Pred]) -> list[Pred]:
        return minimize(self.scope.env.class_env, unproved(self.solver, (), context))

    def solution(self) -> str:
        if self.reduced is None:
            return self.revealed(f"It cannot hold: there is no instance `{self.stuck[0]}`.")
        return self.revealed(f"It reduces to `{self.key}`.")

    def mark(self, text: str) -> Mark:
        written = answers.one_line(text)
        is_empty = written in ("{}", "[]", "∅") or phrases.says_nothing(written)
        if phrases.says_none(text) and self.reduced == []:
            return self.correct()
        if phrases.says_failure(written):
            if self.reduced is None:
                return self.correct()
            return self.wrong("This context can hold.", UNSATISFIABLE)
        with self.reading(Source("", "<answer>")) as reader:
            reader.scope |= {v.name: v for v in self.variables}
            answer = [] if is_empty else self.read(reader, _with_commas(text))
        verdict, feedback = self._compare(answer)
        if not feedback:
            return self.correct()
        meaning = _shown(sorted(answer, key=str))
        if verdict == WRONG:
            return self.wrong(feedback, meaning)
        return Mark(verdict, feedback + self.solution(), meaning=meaning)

    def _compare(self, answer: list[Pred]) -> tuple[str, str]:
        if self.reduced is None:
            return WRONG, "That is not what it reduces to."
        simplified = self._reduce(answer)
        lost, added = (
            unproved(self.solver, simplified, self.reduced),
            unproved(self.solver, self.reduced, answer),
        )
        if added:
            verdict = WRONG if lost or not all([in_hnf(p) for p in answer]) else TOO_SPECIFIC
            return verdict, f"`{added[0]}` does not follow from the context."
        if unreduced := [p for p in answer if not in_hnf(p)]:
            return WRONG, f"`{unreduced[0]}` can be reduced further, by an instance."
        if lost:
            what = f"`{lost[0]}`" if self.question.reveal else "a constraint"
            return TOO_GENERAL if answer else WRONG, f"You have lost {what}, which the context needs."
        for index, p in enumerate(answer):
            if not unproved(self.solver, answer[:index] + answer[index + 1 :], [p]):
                return WRONG, f"`{p}` can be dropped, as it follows from the rest."
        return "", ""


def _with_commas(text: str) -> str:
    """A context as Haskell has it, from a set, a list or a constraint on each line."""
    text = answers.without_comments(answers.without_preamble(text)).strip()
    reduced = re.split(" = | reduces to ", text)[-1]  # The question may stand before it.
    items = answers.listed(re.sub("=>|;", ",", reduced))
    written = answers.one_line(", ".join(items))
    return ", ".join(answers.listed(written[1:-1])) if written[:1] + written[-1:] in ("{}", "[]") else written


def _shown(context: Sequence[Pred]) -> str:
    return str(context[0]) if len(context) == 1 else f"({', '.join([str(p) for p in context])})"
