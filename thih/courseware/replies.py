"""What a session says to an input."""

from __future__ import annotations

from collections.abc import Sequence

from thih.diagnostics import Diagnostic, status_of
from thih.english import counted
from thih.record import record

_MOST_NAMED = 12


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
    """The `answers` to all parts of an input, up to the first that failed.

    A failure has `discarded` the input's names, imports and instances, and `skipped` its later parts.
    """

    answers: Sequence[Answer]
    discarded: Sequence[str] = ()
    skipped: int = 0

    @property
    def status(self) -> str:
        return self.answers[-1].status if self.answers else "ok"

    @property
    def loss(self) -> str:
        """What the failure has cost, in words for a notebook."""
        sentences = []
        if self.discarded:
            names = [f"`{name}`" for name in self.discarded[:_MOST_NAMED]]
            more = f" and {len(self.discarded) - len(names)} more" * (len(self.discarded) > len(names))
            sentences += [f"The cell has failed, so it keeps nothing. Discarded: {', '.join(names)}{more}."]
        if self.skipped:
            sentences += [f"The {counted(self.skipped, 'input')} after the error did not run."]
        return " ".join(sentences)

    def __str__(self) -> str:
        return "\n".join(filter(None, [str(answer) for answer in self.answers]))

    def __repr__(self) -> str:
        return f"<Reply: {self.status}, {len(self.answers)} answers>"

    def _repr_html_(self) -> str:
        from thih.courseware.display import to_html

        return to_html(self)


def refusal(diagnostics: Sequence[Diagnostic]) -> Answer:
    return Answer(None, "", diagnostics, status_of(diagnostics))
