"""What the checker's errors mean for a mark, and how feedback words them."""

from __future__ import annotations

from collections.abc import Sequence

from thih.diagnostics import NOWHERE, Diagnostic, HaskellError, Report, Source
from thih.grading.verdicts import MALFORMED, Mark, for_review
from thih.program.checked import Checked

# Errors that come before typing: they say nothing of whether a type exists.
_UNREADABLE = """
    parse-error not-text missing-extension unknown-extension undefined-name ambiguous-name not-imported
    not-exported missing-module missing-binding duplicate-definition hole
"""


def mistake(text: str, message: str, name: str = "<question>") -> HaskellError:
    """A mistake in this part of a question."""
    report = Report(Source(text, name))
    report.error("sheet", (0, len(text)) if text else NOWHERE, message)
    return HaskellError(report.diagnostics)


def is_ill_typed(checked: Checked) -> bool:
    """Whether there are type errors. Anything else that is amiss raises `HaskellError`."""
    unreadable = [d for d in checked.diagnostics if d.code in _UNREADABLE.split()]
    if unreadable and checked.status == "error":
        raise HaskellError(unreadable)
    if checked.status not in ("ok", "error"):
        checked.require()
    return checked.status == "error"


def as_haskell_error(error: Exception) -> HaskellError:
    """Any exception, with the status `limit` or `internal` unless it has one."""
    from thih.program.faults import diagnostics_for

    return HaskellError(diagnostics_for(error, Source("", "<exercise>")))


def summary(error: HaskellError) -> str:
    """The message that decides the error's status."""
    errors = [d for d in error.diagnostics if d.severity == "error"]
    return next((d for d in errors if d.code == error.status), errors[0]).message


def sentence(text: str) -> str:
    text = text.rstrip(".")
    return text[:1].upper() + text[1:] + ("" if text.endswith("?") else ".")


def explained(diagnostics: Sequence[Diagnostic], with_hints: bool = True) -> str:
    """The first error and its hints, less those that only the author of a file could follow."""
    first = next(d for d in diagnostics if d.severity == "error")
    hints = [hint for hint in first.hints if "{-# LANGUAGE" not in hint and "`import " not in hint]
    return " ".join([f"{first.message.rstrip('.')}.", *[sentence(hint) for hint in hints if with_hints]])


def malformed(error: HaskellError) -> Mark:
    return Mark(MALFORMED, sentence(explained(error.diagnostics)))


def failed(error: HaskellError) -> Mark:
    """The mark of an answer that could not be checked, whether through its own fault or ours."""
    return malformed(error) if error.status == "error" else for_review(error.status, summary(error))
