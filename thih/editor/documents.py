"""An editor's texts, and its way of counting places in them."""

from __future__ import annotations

from lsprotocol import types as lsp

from thih.diagnostics import Source, Span
from thih.record import record

_UNITS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}
_MARK = "\ufeff"
_BLOCK = 4096


@record
class Document:
    """One version of an open text, with `\\n` line ends. A byte order mark is not part of the `text`.

    `path` is None if it is no file. `cursor` is the offset and number of a line near the last edit.
    """

    uri: str
    path: str | None
    version: int
    text: str
    encoding: str
    has_mark: bool = False
    cursor: tuple[int, int] = (0, 0)

    def edited(self, version: int, new: str, place: lsp.Range | None) -> Document:
        """The next version. Without a `place`, the whole text is new."""
        new = new.replace("\r\n", "\n").replace("\r", "\n")
        if place is None:
            text = new.removeprefix(_MARK)
            return Document(self.uri, self.path, version, text, self.encoding, new.startswith(_MARK))
        first, last = sorted([place.start, place.end], key=lambda at: (at.line, at.character))
        cursor = self._line_start(first.line)
        text = "".join([self.text[: self.offset(first)], new, self.text[self.offset(last) :]])
        has_mark = self.has_mark and not (first.line, first.character) == (0, 0) != (
            last.line,
            last.character,
        )
        return Document(self.uri, self.path, version, text, self.encoding, has_mark, cursor)

    def offset(self, position: lsp.Position) -> int:
        """A place beyond the end of its line, or of the text, means that end."""
        start, line = self._line_start(position.line)
        end = self.text.find("\n", start)
        end = len(self.text) if end < 0 else end
        if line < position.line:
            return end
        codec, size = _UNITS[self.encoding]
        count = max(0, position.character - self._mark_width(line))
        before = self.text[start : min(end, start + count)]
        if before.isascii():
            return start + len(before)
        data = before.encode(codec, "replace")[: count * size]
        return start + len(data.decode(codec, "ignore"))

    def span(self, place: lsp.Range) -> Span:
        start, end = sorted([self.offset(place.start), self.offset(place.end)])
        return start, end

    def range(self, source: Source, span: Span) -> lsp.Range:
        """`source` is that of this text, or of a file that is not open."""
        return lsp.Range(self._position(source, span[0]), self._position(source, max(span)))

    def _position(self, source: Source, offset: int) -> lsp.Position:
        offset = max(0, min(offset, len(source.text)))
        line, column = source.position(offset)
        before = source.text[offset - column + 1 : offset]
        codec, size = _UNITS[self.encoding]
        width = len(before) if before.isascii() else len(before.encode(codec, "replace")) // size
        is_own = source.name in (self.path, self.uri)
        return lsp.Position(line - 1, width + (self._mark_width(line - 1) if is_own else 0))

    def _mark_width(self, line: int) -> int:
        return (3 if self.encoding == "utf-8" else 1) if self.has_mark and line == 0 else 0

    def _line_start(self, wanted: int) -> tuple[int, int]:
        """Where a line starts, or else the last one, with its number. Far lines are counted by the block."""
        text = self.text
        offset, line = self.cursor
        while line >= wanted and offset > 0:
            line -= text.count("\n", max(0, offset - _BLOCK), offset)
            offset = max(0, offset - _BLOCK)
        while (
            offset + _BLOCK < len(text)
            and line + (ends := text.count("\n", offset, offset + _BLOCK)) < wanted
        ):
            offset, line = offset + _BLOCK, line + ends
        while line < wanted and (end := text.find("\n", offset)) >= 0:
            offset, line = end + 1, line + 1
        return text.rfind("\n", 0, offset) + 1, line
