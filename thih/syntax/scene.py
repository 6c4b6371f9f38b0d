"""What is open around the token at which parsing stopped, as a reader would see it."""

from __future__ import annotations

from thih.syntax.stream import Stream

CLOSERS = {"(": ")", "[": "]", "{": "}"}
_BLOCK_KEYWORDS = ("let", "where", "do", "of")


class Scene:
    """The tokens of one declaration, from `first` to the offending one at `index`.

    `open` are the brackets and layout keywords not yet closed, outermost first. `leader` begins the
    offending token's line; `left` is the last block that this line ended, and `within` the one it is in.
    """

    def __init__(self, stream: Stream, first: int, index: int, expected: frozenset[str]) -> None:
        self.stream, self.first, self.index, self.expected = stream, first, index, expected
        self.kind, self.word = self.kind_at(index), stream.words[index]
        self.is_cut_off = index == stream.layout.fence
        self.open: list[int] = []
        self.leader = first
        self.left: int | None = None
        self.within: int | None = None
        for at in range(first, index + 1):
            if at > first and stream.layout.begins_line(at) and not (at == index and self.is_cut_off):
                self._begin_line(at)
            if at < index:
                self._pass(at)

    def kind_at(self, index: int) -> str:
        return self.stream.layout.kind(index) if 0 <= index < len(self.stream.kinds) else "end"

    def column_of(self, block: int | None) -> int:
        """The column of the block that a keyword opens, or of the declaration."""
        return self.stream.layout.column(self.first if block is None else block + 1)

    @property
    def inside(self) -> str:
        """The innermost open bracket or keyword."""
        return self.kind_at(self.open[-1]) if self.open else ""

    @property
    def bracket(self) -> int | None:
        return next((at for at in reversed(self.open) if self.kind_at(at) in CLOSERS), None)

    def kinds_since(self, start: int) -> list[str]:
        return [self.kind_at(at) for at in range(start, self.index)]

    def _begin_line(self, at: int) -> None:
        self.leader, self.left = at, None
        column = self.stream.layout.column(at)
        while self.inside in _BLOCK_KEYWORDS and column < self.column_of(self.open[-1]):
            self.left = self.open.pop()
        self.within = self.open[-1] if self.open else None

    def _pass(self, at: int) -> None:
        kind = self.kind_at(at)
        if kind in CLOSERS or (kind in _BLOCK_KEYWORDS and self.kind_at(at + 1) != "{"):
            self.open.append(at)
        elif kind in CLOSERS.values():
            while self.open and self.kind_at(self.open.pop()) not in CLOSERS:
                pass
        elif kind == "in" and not (at == self.leader and self.left is not None):
            while self.inside in _BLOCK_KEYWORDS and self.kind_at(self.open.pop()) != "let":
                pass
