"""Has this a type at all?"""

from __future__ import annotations

import re

from thih.diagnostics import HaskellError
from thih.grading import answers, phrases
from thih.grading.judges.judge import YES_OR_NO
from thih.grading.judges.types import TypeJudge
from thih.grading.verdicts import Mark, for_review


class TypabilityJudge(TypeJudge):
    form = YES_OR_NO

    def solve(self) -> None:
        super().solve()
        self.meaning = "yes" if self.scheme else "no"
        self.key = f"yes: {self.principal}" if self.scheme else "no"

    def mark(self, text: str) -> Mark:
        said = phrases.yes_or_no(answers.one_line(text))
        if said is None:
            written = answers.one_line(answers.without_label(text, self.subject))
            said = phrases.yes_or_no(written)
            said = True if said is None and self._is_type(written) else said
        words = answers.one_line(text)
        endings = re.findall(r"^\w+[,.:;] *(.+)", words) + re.findall(r"(?i)[ ,](yes|no)$", words)
        if said is not None and (not said) in map(phrases.yes_or_no, endings):
            return for_review("doubt", "it says both yes and no")
        if said is False and self.scheme and (disputed := self._disputed()):
            return disputed
        return self.decide(said, self.scheme is not None)

    def model_answer(self) -> str:
        return self.meaning

    def _is_type(self, written: str) -> bool:
        """To give a type is to say yes."""
        try:
            return not self._says_nothing(self.read_scheme(self.type_source(written)))
        except HaskellError as error:
            if error.status != "error":
                raise
            return False
