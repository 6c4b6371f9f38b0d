"""The difference between two versions of a text, and what it does to places in the older one."""

from __future__ import annotations

from thih.diagnostics import Diagnostic, Edit, Fix, Source, Span
from thih.record import replace, value


@value
class Change:
    """What stood from `start` to `end` has been replaced by something that is longer by `growth`."""

    start: int
    end: int
    growth: int

    def span(self, span: Span) -> Span:
        """Where a span that the change has not touched is now."""
        return (span[0] + self.growth, span[1] + self.growth) if span[0] >= self.end else span

    def diagnostic(self, d: Diagnostic, source: Source) -> Diagnostic:
        related = tuple([(self.span(span), text) for span, text in d.related])
        fixes = tuple(
            [Fix(f.title, tuple([Edit(self.span(e.span), e.text) for e in f.edits])) for f in d.fixes]
        )
        return replace(d, source=source, span=self.span(d.span), related=related, fixes=fixes)


def difference(old: str, new: str) -> Change:
    """The one smallest change. Its ends are found by halving, so that all comparing is done in C."""
    same, most = 0, min(len(old), len(new))
    while same < most:
        middle = min((same + most + 1) // 2, same + _BLOCK)
        same, most = (middle, most) if new.startswith(old[same:middle], same) else (same, middle - 1)
    start, same, most = same, 0, min(len(old), len(new)) - same
    while same < most:
        middle = min((same + most + 1) // 2, same + _BLOCK)
        is_equal = new.startswith(old[len(old) - middle : len(old) - same], len(new) - middle)
        same, most = (middle, most) if is_equal else (same, middle - 1)
    return Change(start, len(old) - same, len(new) - len(old))


_BLOCK = 1 << 15


class EditedSource(Source):
    """Counts lines from the last place that it was asked about, so that an edit need not count them all."""

    __slots__ = ("_line", "_offset", "_patience")

    def __init__(self, text: str, name: str, offset: int = 0, line: int = 1) -> None:
        super().__init__(text, name)
        self._offset, self._line = offset, line
        self._patience = 3 * len(text)

    def position(self, offset: int) -> tuple[int, int]:
        self._patience -= abs(offset - self._offset)
        if self._patience < 0 or offset > len(self.text):
            return super().position(offset)
        self._line += self.text.count("\n", self._offset, offset) - self.text.count(
            "\n", offset, self._offset
        )
        self._offset = offset
        return self._line, offset - self.text.rfind("\n", 0, offset)
