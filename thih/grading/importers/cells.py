"""What the cells under a header look like. Unlike the header, that is the same in every language."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence

ADDRESS = re.compile(r"[\w.+'%-]{1,99}@[\w-]{1,99}(\.[\w-]{1,99}){1,9}")
NUMBER = re.compile(r"-?\d{1,20}([.,]\d{1,20})?%?")
WHOLE = re.compile(r"\d{1,20}([.,]0+)?")
SERIAL = re.compile(r"[45]\d{4}[.,]\d+")
"""A time as a spreadsheet keeps it, in days."""
# A clock and a date, in either order, and none of the brackets and arrows that a type has.
TIME = re.compile(
    r"(?=.*\d ?[:.h時时시] ?\d\d)(?=.*(\d{4}|\d+[/.-]\d+[/.-]\d))(?=.*\d\D+\d+\D+\d)[^\[\]>=]{10,60}"
)


def plain(header: str) -> str:
    """A header without its case, accents and punctuation."""
    letters = [c for c in unicodedata.normalize("NFKD", header[:500]) if not unicodedata.combining(c)]
    return " ".join(re.findall(r"[^\W_]+", "".join(letters).casefold()))


class Sample:
    """The first rows of a table, by column."""

    def __init__(self, rows: Sequence[Sequence[str]] = ()) -> None:
        self.rows = rows

    def cells(self, column: int) -> list[str]:
        return [row[column].strip() for row in self.rows if 0 <= column < len(row)]

    def filled(self, column: int) -> list[str]:
        return [cell for cell in self.cells(column) if cell not in ("", "-")]

    def holds(self, column: int, *forms: re.Pattern[str]) -> bool:
        """Whether most cells that are filled have one of these forms. A summary row may have another."""
        cells = self.filled(column)
        fitting = [cell for cell in cells if len(cell) < 300 and any([f.fullmatch(cell) for f in forms])]
        return 2 * len(fitting) > len(cells)

    def varies(self, columns: Sequence[int]) -> bool:
        return any([len(set(self.cells(column)) - {""}) > 1 for column in columns])
