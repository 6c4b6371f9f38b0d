"""The steps of an explanation, whichever method found them. Code in their text stands between backquotes."""

from __future__ import annotations

from collections.abc import Sequence

from thih.diagnostics import Source, Span
from thih.explanation.judgements import shortened, written
from thih.record import record


@record
class Step:
    """`action` is one word for what happened. `fresh` are the unknowns that appear here for the first time.

    A unification has an `equation`. `solves` pairs each unknown that the step solved with its type.
    The textbook methods also give the `term` at its `depth` in the tree, and what is open after the step:
    the `predicates`, and the equations that are `pending`.
    """

    number: int
    action: str
    span: Span
    text: str
    equation: tuple[str, str] | None = None
    fresh: Sequence[str] = ()
    solves: Sequence[tuple[str, str]] = ()
    term: str = ""
    depth: int = 0
    predicates: Sequence[str] = ()
    pending: Sequence[str] = ()

    def whole_term(self, source: Source) -> str:
        return self.term or written(source, self.span)

    def where(self, source: Source, width: int) -> str:
        return shortened(self.whole_term(source), width)


@record
class Party:
    """One of the places that disagree."""

    span: Span
    text: str
