"""The two ways in which parsing a declaration ends early."""

from __future__ import annotations

from collections.abc import Sequence

from thih.diagnostics import Report, Span


class Problem(Exception):
    """A fault whose cause is known."""

    def __init__(
        self,
        span: Span,
        message: str,
        *hints: str,
        code: str = "parse-error",
        related: Sequence[tuple[Span, str]] = (),
    ) -> None:
        super().__init__(message)
        self.span = span
        self.message = message
        self.hints = hints
        self.code = code
        self.related = related

    def add_to(self, report: Report) -> None:
        report.error(self.code, self.span, self.message, hints=self.hints, related=self.related)


class Unexpected(Exception):
    """The grammar has no place for the token at `index`. It is left to `diagnosis` to guess why."""

    def __init__(self, index: int, expected: frozenset[str]) -> None:
        super().__init__(index, expected)
        self.index = index
        self.expected = expected
