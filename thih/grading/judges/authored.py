"""The judge of a kind that an author has written."""

from __future__ import annotations

from thih.grading.judges.judge import Judge
from thih.grading.verdicts import CORRECT, NEEDS_REVIEW, VERDICTS, Mark
from thih.record import replace


class AuthoredJudge(Judge):
    reads_everything = True

    def solve(self) -> None:
        assert self.question.authored
        self.kind = self.question.authored(dict(self.question.items))
        self.key = self.principal = self.kind.solve(self.scope)

    def mark(self, text: str) -> Mark:
        found = self.kind.mark(text)
        if found.verdict not in VERDICTS or not 0 <= (found.share or 0) <= 1:
            raise ValueError(f"the kind `{self.question.kind}` gave a verdict or share that does not exist")
        if found.verdict == NEEDS_REVIEW:
            return replace(found, cause=found.cause or "doubt")
        return (
            found if found.verdict == CORRECT else replace(found, feedback=found.feedback + self.solution())
        )
