"""Messages as data: what is wrong, where, and what might mend it."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterable, Sequence
from itertools import accumulate

from thih.limits import LimitExceeded
from thih.record import record, value

Span = tuple[int, int]
"""Offsets into a source's text: the first character, and the one after the last."""

NOWHERE: Span = (0, 0)


class Source:
    """A decoded text with `\\n` line ends, and the name under which messages cite it."""

    __slots__ = ("_starts", "name", "text")

    def __init__(self, text: str, name: str = "<input>") -> None:
        self.text = text
        self.name = name
        self._starts: list[int] = []

    def position(self, offset: int) -> tuple[int, int]:
        """Line and column, counted from 1, in characters."""
        starts = self._line_starts()
        line = bisect_right(starts, offset)
        return line, offset - starts[line - 1] + 1

    def place(self, span: Span) -> dict[str, int]:
        """A span as JSON has it. The end is the last character itself, as in GHC's spans."""
        line, column = self.position(span[0])
        end_line, end_column = self.position(max(span[0], min(span[1], len(self.text)) - 1))
        return {"line": line, "column": column, "end_line": end_line, "end_column": end_column}

    def line(self, number: int) -> str:
        starts = self._line_starts()
        return self.text[starts[number - 1] : starts[number] - 1] if number < len(starts) else ""

    def quote(self, span: Span, width: int = 40) -> str:
        """The text of a span on one line, shortened to fit in a sentence."""
        text = " ".join(self.text[span[0] : min(span[1], span[0] + 20 * width)].split())
        return text if len(text) <= width else text[: width - 3].rstrip() + "..."

    def _line_starts(self) -> list[int]:
        if not self._starts:
            self._starts = [0, *accumulate([len(line) + 1 for line in self.text.split("\n")])]
        return self._starts


@value
class Edit:
    """Puts `text` in place of a span. An empty span is an insertion."""

    span: Span
    text: str

    def to_json(self, source: Source) -> dict[str, object]:
        """An insertion ends one column before it starts."""
        place = source.place(self.span)
        if self.span[0] == self.span[1]:
            place["end_column"] = place["column"] - 1
        return {**place, "text": self.text}


@value
class Fix:
    """Edits of one source that together end a diagnostic and start no other. They do not overlap."""

    title: str
    edits: tuple[Edit, ...]

    def apply(self, text: str) -> str:
        """The text after the edits. Insertions at one place keep their order."""
        for edit in sorted(self.edits, key=lambda edit: edit.span)[::-1]:
            text = text[: edit.span[0]] + edit.text + text[edit.span[1] :]
        return text

    def to_json(self, source: Source) -> dict[str, object]:
        return {"title": self.title, "edits": [edit.to_json(source) for edit in self.edits]}


@record
class Diagnostic:
    """One error or warning.

    `label` stands under the span; `related` are other places that take part. The likeliest fix is first.
    """

    severity: str
    code: str
    message: str
    source: Source
    span: Span
    label: str = ""
    hints: tuple[str, ...] = ()
    related: tuple[tuple[Span, str], ...] = ()
    fixes: tuple[Fix, ...] = ()

    @property
    def file(self) -> str:
        return self.source.name

    @property
    def line(self) -> int:
        return self.source.position(self.span[0])[0]

    @property
    def column(self) -> int:
        return self.source.position(self.span[0])[1]

    def to_json(self) -> dict[str, object]:
        return {
            "severity": self.severity,
            "code": self.code,
            "message": self.message,
            "hints": list(self.hints),
            "file": self.file,
            **self.source.place(self.span),
            "label": self.label,
            "related": [{"message": text, **self.source.place(span)} for span, text in self.related],
        } | ({"fixes": [fix.to_json(self.source) for fix in self.fixes]} if self.fixes else {})

    def render(self, colour: bool = False) -> str:
        """The message with an excerpt of each place, as the command line prints it."""

        def paint(code: str, text: str) -> str:
            return f"\x1b[{code}m{text}\x1b[0m" if colour else text

        tint = "1;31" if self.severity == "error" else "1;33"
        kind = paint(tint, f"{self.severity}[{self.code}]")
        place = f"{self.file}:{self.line}:{self.column}" if self.source.text else self.file
        lines = [f"{place}: {kind}: {self.message}"]
        marks = [(self.span, self.label, "^", tint), *[(s, text, "-", "36") for s, text in self.related]]
        width = max([len(str(self.source.position(span[0])[0])) for span, *_ in marks])
        shown = None
        for span, text, mark, code in marks if self.source.text else ():
            number, excerpt, indent, length = self._excerpt(span)
            if (number, excerpt) != shown:
                lines.append(f"  {number:>{width}} | {excerpt}".rstrip())
            shown = number, excerpt
            lines.append(f"  {'':{width}} | {'':{indent}}" + paint(code, f"{mark * length} {text}".rstrip()))
        lines += [f"  {paint('1', 'hint')}: {hint}" for hint in self.hints]
        return "\n".join(lines)

    def __str__(self) -> str:
        return self.render()

    def _excerpt(self, span: Span) -> tuple[int, str, int, int]:
        """The span's first line, cut to a window, and where in it the underline goes."""
        number, column = self.source.position(span[0])
        text = self.source.line(number)
        start = len(text[: column - 1].expandtabs())
        end = len(text[: column - 1 + span[1] - span[0]].expandtabs())
        text = text.expandtabs()
        if start > 100:
            text, start, end = "..." + text[start - 40 :], 43, end - start + 43
        if len(text) > 160:
            text, end = text[:157] + "...", min(end, 157)
        # Control characters in a user's file must not reach the terminal.
        text = "".join([c if c.isprintable() or c == "\xa0" else "?" for c in text])
        return number, text, start, max(1, end - start)


class Report:
    """Collects the diagnostics of one source. Passes add to it and go on, to find independent errors."""

    __slots__ = ("diagnostics", "errors", "source")

    def __init__(self, source: Source) -> None:
        self.source = source
        self.diagnostics: list[Diagnostic] = []
        self.errors = 0

    def error(
        self,
        code: str,
        span: Span,
        message: str,
        *,
        label: str = "",
        hints: Sequence[str] = (),
        related: Sequence[tuple[Span, str]] = (),
        fixes: Sequence[Fix] = (),
    ) -> None:
        parts = tuple(hints), tuple(related), tuple(fixes)
        self.add(Diagnostic("error", code, message, self.source, span, label, *parts))

    def warning(
        self,
        code: str,
        span: Span,
        message: str,
        *,
        label: str = "",
        hints: Sequence[str] = (),
        related: Sequence[tuple[Span, str]] = (),
        fixes: Sequence[Fix] = (),
    ) -> None:
        parts = tuple(hints), tuple(related), tuple(fixes)
        self.add(Diagnostic("warning", code, message, self.source, span, label, *parts))

    def unsupported(self, span: Span, message: str, *, hints: Sequence[str] = ()) -> None:
        """Haskell that the judge could accept, but that is outside our language or libraries."""
        self.error("unsupported", span, message, hints=hints)

    def limit(self, span: Span, exceeded: LimitExceeded) -> None:
        self.error("limit", span, exceeded.message, hints=[f"{exceeded.flag} raises this limit"])

    def add(self, diagnostic: Diagnostic) -> None:
        self.diagnostics.append(diagnostic)
        self.errors += diagnostic.severity == "error"


EXIT_CODES = {"ok": 0, "error": 1, "unreadable": 2, "unsupported": 3, "limit": 4, "internal": 70}


def status_of(diagnostics: Iterable[Diagnostic]) -> str:
    """The gravest status: beside an `unsupported` or a `limit`, other errors prove nothing."""
    codes = [d.code if d.code in EXIT_CODES else "error" for d in diagnostics if d.severity == "error"]
    return max(codes, key=EXIT_CODES.__getitem__, default="ok")


class Unsupported(Exception):
    """Valid Haskell that we cannot go on with, met where there is no report at hand."""


class HaskellError(Exception):
    """Raised where a function has no result to give, such as the type of an ill-typed expression."""

    def __init__(self, diagnostics: Sequence[Diagnostic]) -> None:
        super().__init__(diagnostics)
        self.diagnostics = tuple(diagnostics)
        self.status = status_of(diagnostics)

    def __str__(self) -> str:
        return "\n".join([diagnostic.render() for diagnostic in self.diagnostics])
