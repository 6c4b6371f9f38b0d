"""What a session says to an input."""

from __future__ import annotations

from collections.abc import Sequence

from thih.diagnostics import Diagnostic, status_of
from thih.record import record


@record
class Answer:
    """To one command, expression or run of declarations. A prompt prints the `text`, then the `diagnostics`.

    `result` is the object behind the text, such as a `Scheme`, a `Run` or an `Explanation`.
    """

    result: object
    text: str
    diagnostics: Sequence[Diagnostic] = ()
    status: str = "ok"

    def to_json(self) -> dict[str, object]:
        diagnostics = [diagnostic.to_json() for diagnostic in self.diagnostics]
        return {"version": 1, "status": self.status, "text": self.text, "diagnostics": diagnostics}

    def __str__(self) -> str:
        return "\n".join(filter(None, [self.text.removesuffix("\n"), *[str(d) for d in self.diagnostics]]))


@record
class Reply:
    """The `answers` to all parts of an input, up to the first that failed."""

    answers: Sequence[Answer]

    @property
    def status(self) -> str:
        return self.answers[-1].status if self.answers else "ok"

    def __str__(self) -> str:
        return "\n".join(filter(None, [str(answer) for answer in self.answers]))

    def __repr__(self) -> str:
        return f"<Reply: {self.status}, {len(self.answers)} answers>"

    def _repr_html_(self) -> str:
        from thih.courseware.display import to_html

        return to_html(self)


def refusal(diagnostics: Sequence[Diagnostic]) -> Answer:
    return Answer(None, "", diagnostics, status_of(diagnostics))
