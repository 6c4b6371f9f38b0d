"""Rows of CSV, whatever separates its cells."""

from __future__ import annotations

import csv
from collections.abc import Iterable, Iterator
from itertools import chain, islice

from thih.grading.importers.attempts import AnswersError, Row
from thih.grading.importers.layouts import find_header

_SEPARATORS = ",;\t|"
_SAMPLE_LINES, _SAMPLE_WIDTH = 200, 2_000_000
_LARGEST_CELL = 2**31 - 1


def rows_of(lines: Iterator[str], id_column: str | None) -> Iterator[Row]:
    # One huge answer must meet the marker's limit, not stop the import. Like the recursion limit,
    # this one belongs to the process, so it is only ever raised.
    csv.field_size_limit(max(csv.field_size_limit(), _LARGEST_CELL))
    sample = list(islice(lines, _SAMPLE_LINES))
    short = [line if len(line) < _SAMPLE_WIDTH else "\n" for line in sample]
    present = [separator for separator in _SEPARATORS if any([separator in line for line in short])]
    separator = max(present, key=lambda candidate: _fit(short, candidate, id_column), default=",")
    return _split(chain(sample, lines), separator, strict=True)


def _fit(sample: list[str], separator: str, id_column: str | None) -> tuple[int, int]:
    """How good a header the separator gives. Counting separators would mislead: types are full of commas."""
    found = find_header(_split(sample, separator, strict=False), id_column)
    return (len(found[1].roles), len(found[1].cells)) if found else (0, 0)


def _split(lines: Iterable[str], separator: str, strict: bool) -> Iterator[Row]:
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=strict)
    start = 1
    try:
        for cells in reader:
            yield start, cells
            start = reader.line_num + 1
    except csv.Error as error:
        # Reading on would fold other students' rows into this cell.
        raise AnswersError(f"line {start}: a quoted cell is not closed properly ({error})") from None
