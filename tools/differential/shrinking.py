"""Delta debugging: delete declarations, then lines, then tokens, while the failure stays."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from itertools import islice

_PIECES = [r".*\n(?:[ \t].*\n)*|.+", r".*\n|.+", r"\s*(?:[\w']+|\S)|\s+"]


def shrink(text: str, fails: Callable[[str], bool], budget: int) -> str:
    """A smaller text that still `fails`, found in at most `budget` trials."""
    for smaller in islice(_trials(text, fails), budget):
        text = smaller
    return text


def _trials(text: str, fails: Callable[[str], bool]) -> Iterator[str]:
    """The smallest failing text so far, after each trial."""
    before = None
    while text != before:
        before = text
        for pattern in _PIECES:
            pieces = re.findall(pattern, text)
            size = len(pieces) // 2
            while size:
                for start in reversed(range(0, len(pieces), size)):
                    rest = pieces[:start] + pieces[start + size :]
                    if fails("".join(rest)):
                        pieces, text = rest, "".join(rest)
                    yield text
                size = size // 2 if size > 4 else size - 1
