"""How much a download may hold. A few kilobytes of zip or XLSX can stand for gigabytes."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from thih.grading.importers.attempts import AnswersError, Row

MEMBERS = 100_000
"""Files in an archive or a folder."""

PACKED_TABLE = 50_000_000
"""Bytes that a workbook or a zipped table may unpack to."""

RATIO, SMALL = 100, 1_000_000
"""Unless it is small, it may unpack to only so many times its size."""

ELEMENTS = 2_000_000
"""XML elements in a workbook, of which a cell takes two."""

SUBMISSIONS = 200_000_000
"""Bytes in all the submitted files that are read."""

TEXT_LINES = 20_000
"""Lines in a student's text of labelled answers."""

OWN_FILES = 500
"""Haskell and text files of one student."""

OWN_SIZE = 5
"""One student's files may together be so many times as large as one file."""

LINES = 2_000_000
LINE_LENGTH = 20_000_000
COLUMNS = 16_384  # as in Excel
CELLS = 10_000_000


def too_large(what: str, limit: int, unit: str) -> AnswersError:
    return AnswersError(f"{what} more than {limit:,} {unit}, which is the limit")


def check_unpacked(what: str, size: int, packed: int) -> None:
    if size > min(PACKED_TABLE, max(SMALL, RATIO * packed)):
        limit, unit = (PACKED_TABLE, "bytes") if size > PACKED_TABLE else (RATIO, "times its size")
        raise AnswersError(f"{too_large(f'{what} unpacks to', limit, unit)}; a plain CSV file may be larger")


def bounded_lines(lines: Iterable[str]) -> Iterator[str]:
    for number, line in enumerate(lines, 1):
        if number > LINES:
            raise too_large("the file has", LINES, "lines")
        if len(line) > LINE_LENGTH:
            raise too_large(f"line {number} has", LINE_LENGTH, "characters")
        yield line


def bounded_rows(rows: Iterable[Row], unit: str) -> Iterator[Row]:
    """The rows that are not empty. Each is charged as the widest, since short rows are padded."""
    width = count = 0
    for number, cells in rows:
        if len(cells) > COLUMNS:
            raise too_large(f"{unit} {number} has", COLUMNS, "cells")
        width = max(width, len(cells))
        count += width if cells else 0
        if count > CELLS:
            raise too_large("the table has", CELLS, "cells")
        if any(map(str.strip, cells)):
            yield number, cells
