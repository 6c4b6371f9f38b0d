"""The layout rule (Report, section 10.3), driven by the parser.

Note [The fence]
The Report inserts braces and semicolons, and closes a block wherever the next token would be a parse
error, so only the parser can tell where blocks end. We insert nothing. While an item of a block is parsed,
the first later token that begins a line at or left of the block's column has its kind hidden behind
`FENCE`, which no rule accepts. An item thus ends at the fence or at a token that it cannot use. The block
goes on if that is a semicolon or a fence in its own column, and otherwise ends: the parse-error rule.
"""

from __future__ import annotations

from bisect import bisect_left

from thih.syntax.lexer import Lexemes

FENCE = "fence"
EXPLICIT = 0
"""The column of a block in braces, where only the end of the text is a fence."""


class Layout:
    """The innermost block: its `indent`, and its `fence`, whose true kind is `hidden`."""

    def __init__(self, text: str, lexemes: Lexemes) -> None:
        self._text = text
        self._measured = (0, 0)
        self._kinds, self._spans, self._leaders = lexemes.kinds, lexemes.spans, lexemes.leaders
        starts = [self._spans[leader][0] for leader in self._leaders[:-1]]
        self._margins = [len(text[text.rfind("\n", 0, at) + 1 : at].expandtabs()) + 1 for at in starts] + [0]
        self.indent = EXPLICIT
        self._line = len(starts)
        self.fence, self.hidden = self._leaders[-1], "end"
        self._kinds[self.fence] = FENCE

    def column(self, index: int) -> int:
        """A token's column, with tab stops 8 apart. That of the `end` is 0."""
        line = bisect_left(self._leaders, index)
        if self._leaders[line] == index:
            return self._margins[line]
        # Measuring on from the last token asked about keeps a very long line linear.
        known, column = max(self._measured, (self._leaders[line - 1], self._margins[line - 1]))
        if known > index:
            known, column = self._leaders[line - 1], self._margins[line - 1]
        column = _column_after(self._text[self._spans[known][0] : self._spans[index][0]], column)
        self._measured = index, column
        return column

    def begins_line(self, index: int) -> bool:
        return self._leaders[bisect_left(self._leaders, index)] == index

    def kind(self, index: int) -> str:
        """A token's kind, even behind the fence."""
        return self.hidden if index == self.fence else self._kinds[index]

    def open(self, indent: int, index: int) -> tuple[int, int]:
        """Begin a block whose first token is at `index`. The result is for `close`."""
        outer = self.indent, self._line
        self.indent = indent
        last = len(self._leaders) - 1
        self._move_fence(last if indent == EXPLICIT else bisect_left(self._leaders, index + 1, 0, last))
        return outer

    def close(self, outer: tuple[int, int], index: int) -> None:
        """Go back to the enclosing block, with `index` as the next token."""
        self.indent, line = outer
        self._move_fence(bisect_left(self._leaders, index, line))

    def next_item(self) -> bool:
        """Pass the fence if it is in the block's column, where it counts as a semicolon."""
        if self._margins[self._line] != self.indent or self.hidden == "end":
            return False
        self._move_fence(self._line + 1)
        return True

    def _move_fence(self, line: int) -> None:
        kinds, margins, indent = self._kinds, self._margins, self.indent
        while margins[line] > indent:
            line += 1
        kinds[self.fence] = self.hidden
        self._line = line
        self.fence = fence = self._leaders[line]
        self.hidden, kinds[fence] = kinds[fence], FENCE


def _column_after(text: str, column: int) -> int:
    if "\n" in text:
        text, column = text.rpartition("\n")[2], 1
    phase = (column - 1) % 8
    return column + len((" " * phase + text).expandtabs()) - phase
