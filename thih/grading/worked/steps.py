"""What the judges of worked solutions share: the term, its subterms by their text, and the verdict."""

from __future__ import annotations

import re
from collections.abc import Sequence

from thih.diagnostics import HaskellError, Source
from thih.grading import phrases
from thih.grading.errors import mistake
from thih.grading.judges.judge import Judge
from thih.grading.judges.types import TypeJudge
from thih.grading.scopes import unrestricted
from thih.grading.verdicts import CORRECT, MALFORMED, WRONG, Mark, for_review
from thih.grading.worked.lines import Line, TooMuchWork, split_context
from thih.grading.worked.terms import Term
from thih.grading.worked.translating import read_term
from thih.inference.declarations.kinds import KindVariable
from thih.record import replace
from thih.syntax.parser import parse_expression
from thih.types.subst import tv, variables_of
from thih.types.terms import Type
from thih.types.unify import expand

_MOST_STEPS = 100
_MOST_SUBTERMS = 120
_LARGEST_TYPE = 200
_THE_WHOLE = ("e", "it", "M", "t", "term", "expr", "...")

Step = tuple[int, Mark]
"""A line's number, or 0 for something that is missing, and its mark."""

RIGHT = Mark(CORRECT, "Right.")
FOLLOWS = Mark(CORRECT, "This follows from an earlier mistake, and costs nothing more.")


class WorkedJudge(Judge):
    """`typed` judges the type at which a solution arrives."""

    reads_everything = True

    def solve(self) -> None:
        self.is_textbook = True  # working is written as on a blackboard, whatever the sheet's notation
        question = replace(self.question, setting=replace(self.question.setting, notation="textbook"))
        self.typed = TypeJudge.of(question, unrestricted(self.scope))
        self.key, self.principal, self.meaning = self.typed.key, self.typed.principal, self.typed.meaning
        self.subject = self.typed.subject
        text = self.question.expression
        if self.question.definition:
            text = "let\n " + self.question.definition.replace("\n", "\n ") + f"\nin {self.subject}"
        source = self.term_source(text)
        self.term = read_term(self.scope, self.parse(parse_expression, source), source)
        self.subterms = list(self.term.walk())
        if len(self.subterms) > _MOST_SUBTERMS:
            raise mistake(text, f"a term with more than {_MOST_SUBTERMS} parts is too large to work by hand")
        self.bound = list({variable.shape for term in self.subterms for variable in term.binds})

    def solution(self) -> str:
        return self.typed.solution()

    def working(self) -> list[str]:
        return [self.solution().strip()]

    def find(self, text: str) -> list[Term]:
        """The subterms that are written so."""
        source = self.term_source(f"({text})" if re.fullmatch(r"[^\w\s()[\]]+", text) else text)
        try:
            shape = read_term(self.scope, self.parse(parse_expression, source), source, self.bound).shape
        except HaskellError:
            shape = ""
        found = [term for term in self.subterms if term.shape == shape]
        return found or [self.term] * (text in _THE_WHOLE)

    def monotypes(self, texts: Sequence[str]) -> list[Type]:
        """Types of one kind. Raises `HaskellError` if they cannot be read."""
        with self.reading(Source("", "<answer>")) as reader:
            kind = KindVariable()
            types = [self.read_type(reader, text, kind) for text in texts]
        variables_of(types, min(_LARGEST_TYPE, self.limits.type_size))
        return [expand(t) for t in types]

    def is_type(self, text: str) -> bool:
        """Whether a line is a type and nothing else. Words would pass for one, were long names allowed."""
        try:
            types = self.monotypes([split_context(text)[1]])
        except HaskellError:
            return False
        return "->" in text or all([len(v.name.rstrip("0123456789")) < 2 for v in tv(*types)])

    def attempt(self, text: str) -> Mark:
        try:
            return super().attempt(text)
        except TooMuchWork as error:
            return for_review("limit", str(error))

    def limit(self, steps: int) -> None:
        if steps > _MOST_STEPS:
            raise TooMuchWork(f"it has more than {_MOST_STEPS} steps")

    def verdict(self, steps: Sequence[Step], share: float, unread: Sequence[Line]) -> Mark:
        """The mark of the whole. A line that was not understood may be what seems to be missing."""
        steps = sorted(steps, key=lambda step: step[0] or float("inf"))
        parts = tuple([(f"line {number}" if number else "the whole", mark) for number, mark in steps])
        faults = [(label, mark) for label, mark in parts if mark.verdict != CORRECT]
        unread = [line for line in unread if not phrases.gives_up(line.text)]
        if unread and (faults or any([re.search(r"[=:]\s*\S", line.text) for line in unread])):
            return for_review("doubt", f"line {unread[0].number} could not be read as a step")
        if not faults:
            return replace(self.correct(), parts=parts, share=1.0)
        label, first = faults[0]
        said = [
            first.feedback if label == "the whole" else f"The first mistake is on {label}. {first.feedback}"
        ]
        said += ["Later steps that follow from it have their credit."] * any([m is FOLLOWS for _, m in steps])
        is_unread = all([mark.verdict == MALFORMED for number, mark in steps if number]) and steps[0][0]
        feedback = " ".join(said) + self.solution()
        return Mark(
            MALFORMED if is_unread else WRONG, feedback, None, first.feedback, "", parts, round(share, 6)
        )

    def conclusion(self, written: str) -> Mark:
        """The mark of the type at which a solution ends, without the solution in its feedback."""
        found = self.typed.attempt(written)
        return (
            RIGHT
            if found.verdict == CORRECT
            else replace(found, feedback=found.feedback.removesuffix(self.solution()))
        )


def says_it_fails(text: str) -> bool:
    """Whether some clause says that there is no solution, or no type."""
    clauses = re.split(rf"[,;:()]|=>|\b(?:{phrases.THEREFORE})\b", text)
    return any([len(clause.strip()) > 3 and phrases.says_failure(clause) for clause in clauses])


def is_heading(line: Line) -> bool:
    """Whether a line is only words, such as `Equations:`, and so no attempt at a step."""
    return not re.search(r"[=:]\s*\S|\|-|->|[~↦]", line.text)
