"""Rows of an XLSX workbook."""

from __future__ import annotations

import io
import re
import warnings
import zipfile
from collections.abc import Iterator, Sequence
from typing import Any

from thih.grading.importers import bounds
from thih.grading.importers.attempts import AnswersError, Notices, Row
from thih.grading.importers.layouts import find_header
from thih.grading.importers.members import Member

_ROWS = 1_048_576  # as in Excel
_WORKSHEETS = 100


def is_workbook(members: Sequence[Member]) -> bool:
    return any([member.path == ("xl", "workbook.xml") for member in members])


class Workbook:
    """A few bytes can name a distant cell or repeat a long string, so cells and characters are counted."""

    def __init__(self, members: Sequence[Member]) -> None:
        parts = [member for member in members if member.suffix in (".xml", ".rels")]
        bounds.check_unpacked("the workbook", sum([p.size for p in parts]), sum([p.packed for p in parts]))
        # openpyxl believes the sizes that an archive states, so it gets a copy whose sizes are true.
        self._copy = io.BytesIO()
        with zipfile.ZipFile(self._copy, "w") as archive:
            for name, part in {str(part): part for part in parts}.items():
                archive.writestr(name, part.read())
        xml = self._copy.getvalue()
        if xml.count(b"<") - xml.count(b"</") > bounds.ELEMENTS:
            raise bounds.too_large("the workbook has", bounds.ELEMENTS, "XML elements")
        self._cells, self._characters = bounds.CELLS, 2 * bounds.PACKED_TABLE

    def rows(self, notices: Notices, id_column: str | None) -> Iterator[Row]:
        """Those of the worksheet with the best header, visible ones first."""
        import openpyxl

        try:
            # Its warnings are about styles and extensions, which we do not read.
            with warnings.catch_warnings(action="ignore"):
                sheets = openpyxl.load_workbook(self._copy, read_only=True, data_only=True).worksheets
            chosen = sheets[0]
            if len(sheets) > 1:
                chosen = max(sheets[:_WORKSHEETS], key=lambda sheet: self._fit(sheet, id_column))
                notices.add(f"of the workbook's {len(sheets)} worksheets, only `{chosen.title}` is read")
            yield from self._rows(chosen)
        except AnswersError:
            raise
        except Exception as error:  # openpyxl passes on whatever its zip and XML readers raise
            raise AnswersError(f"the workbook is damaged ({type(error).__name__}: {error})") from None

    def _fit(self, sheet: Any, id_column: str | None) -> tuple[bool, bool, int]:
        found = find_header(self._rows(sheet), id_column)
        return found is not None, sheet.sheet_state == "visible", len(found[1].cells) if found else 0

    def _rows(self, sheet: Any) -> Iterator[Row]:
        sheet.reset_dimensions()  # some writers state them wrongly, which would hide rows
        for number, cells in enumerate(sheet.iter_rows(), 1):
            self._cells -= len(cells) or 1
            if number > _ROWS:
                raise bounds.too_large("the worksheet has", _ROWS, "rows")
            if self._cells < 0:
                raise bounds.too_large("the workbook has", bounds.CELLS, "cells")
            if cells and (filled := [i for i, cell in enumerate(cells) if cell.value is not None]):
                texts = [""] * (filled[-1] + 1)
                for i in filled:
                    texts[i] = _shown(cells[i])
                    self._characters -= len(texts[i])
                    if self._characters < 0:
                        raise bounds.too_large("the workbook has", 2 * bounds.PACKED_TABLE, "characters")
                yield number, texts


def _shown(cell: Any) -> str:
    """A cell as the spreadsheet shows it: 123 in the format `00000` is the id 00123."""
    value = cell.value
    if type(value) in (int, float) and value == int(value):
        zeros = re.fullmatch("0+", cell.number_format or "")
        return str(int(value)).zfill(len(zeros[0]) if zeros else 0)
    return str(value).replace("_x000D_", "")
