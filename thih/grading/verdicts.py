"""What marking says of one answer."""

from __future__ import annotations

from thih.record import value

CORRECT = "correct"
TOO_SPECIFIC = "too-specific"
TOO_GENERAL = "too-general"
WRONG = "wrong"
MALFORMED = "malformed"
BLANK = "blank"
NEEDS_REVIEW = "needs-review"

VERDICTS = (CORRECT, TOO_SPECIFIC, TOO_GENERAL, WRONG, MALFORMED, BLANK, NEEDS_REVIEW)
SETTLED = VERDICTS[:-1]
"""The verdicts that earn a known share of the points, and that a teacher may give."""


@value
class Mark:
    """A verdict, with feedback for the student.

    `principal` is the key: None if the expression is ill-typed, or if the feedback is to give hints only.
    `meaning` is the answer in a normal form, shared by answers that differ only in how they are written.
    `cause` says why an answer needs review: `limit`, `unsupported`, `internal`, `exercise` or `doubt`.
    `parts` are the marks of a submitted file's bindings, by name.
    `share` is the part of the points that was earned, where the verdict alone does not decide it.
    """

    verdict: str
    feedback: str
    principal: str | None = None
    meaning: str = ""
    cause: str = ""
    parts: tuple[tuple[str, Mark], ...] = ()
    share: float | None = None

    def to_json(self) -> dict[str, object]:
        return {"version": 1, **self.details()}

    def details(self) -> dict[str, object]:
        """The fields of `to_json`, for a document that has a version of its own."""
        found: dict[str, object] = {
            "verdict": self.verdict,
            "principal": self.principal,
            "feedback": self.feedback,
        }
        if self.cause:
            found["cause"] = self.cause
        if self.share is not None:
            found["share"] = self.share
        if self.parts:
            found["parts"] = [{"name": name, **part.details()} for name, part in self.parts]
        return found

    def __str__(self) -> str:
        return f"{self.verdict}: {self.feedback}"


@value
class Key:
    """An `answer` that earns full marks, if one can be computed, and lines of `working` that lead to it."""

    answer: str
    working: tuple[str, ...] = ()


def for_review(cause: str, reason: str) -> Mark:
    return Mark(
        NEEDS_REVIEW,
        f"A teacher needs to look at this answer: {reason}{'.' * (reason[-1:] != '?')}",
        cause=cause,
    )
