"""Rows of an XLSX workbook."""

from __future__ import annotations

import re
import warnings
from collections.abc import Iterator
from typing import IO, Any

from thih.grading.importers.attempts import AnswersError, Notices
from thih.grading.importers.layouts import Row, find_header


def rows_of(stream: IO[bytes], notices: Notices, id_column: str | None) -> Iterator[Row]:
    """The rows of the worksheet with the best header, visible ones first."""
    import openpyxl

    try:
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which we do not read
            book = openpyxl.load_workbook(stream, read_only=True, data_only=True)
        chosen = max(book.worksheets, key=lambda sheet: _fit(sheet, id_column))
        if len(book.worksheets) > 1:
            notices.add(f"of the workbook's {len(book.worksheets)} worksheets, only `{chosen.title}` is read")
        yield from _rows(chosen)
    except Exception as error:  # openpyxl passes on whatever its zip and XML readers raise
        raise AnswersError(f"the workbook is damaged ({type(error).__name__}: {error})") from None


def _fit(sheet: Any, id_column: str | None) -> tuple[bool, bool, int]:
    found = find_header(_rows(sheet), id_column)
    return found is not None, sheet.sheet_state == "visible", len(found[1].cells) if found else 0


def _rows(sheet: Any) -> Iterator[Row]:
    sheet.reset_dimensions()  # some writers state them wrongly, which would hide rows
    width = 0
    for number, cells in enumerate(sheet.iter_rows(), 1):
        width = max(width, len(cells))
        yield number, [_shown(cell) for cell in cells] + [""] * (width - len(cells))


def _shown(cell: Any) -> str:
    """A cell as the spreadsheet shows it: 123 in the format `00000` is the id 00123."""
    value = cell.value
    if value is None:
        return ""
    if type(value) in (int, float) and value == int(value):
        zeros = re.fullmatch("0+", cell.number_format or "")
        return str(int(value)).zfill(len(zeros[0]) if zeros else 0)
    return str(value).replace("_x000D_", "")
