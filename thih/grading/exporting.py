"""A sheet's questions, written out for a course system or for print."""

from __future__ import annotations

import os
import re

from thih.diagnostics import HaskellError
from thih.grading.checking import require_sound
from thih.grading.exercises import Question, Sheet
from thih.grading.exporters.moodle import to_moodle
from thih.grading.exporters.paper import to_key, to_paper
from thih.grading.exporters.qti import to_qti
from thih.grading.marking import Marker
from thih.grading.sheets import load_sheet
from thih.grading.verdicts import Key
from thih.limits import DEFAULT_LIMITS, Limits, guest
from thih.record import replace

FORMATS = {
    "moodle": "the questions as Moodle XML",
    "qti": "the quiz as a QTI zip, for Canvas",
    "paper": "a paper to print, in HTML, with one for each student who has variants",
    "key": "its worked key, in HTML",
}


@guest
def export(sheet: Sheet | str | os.PathLike[str], format: str, *, limits: Limits = DEFAULT_LIMITS) -> bytes:
    """The content of a sheet's file in the `format` `moodle`, `qti`, `paper` or `key`.

    Raises `SheetError` if the sheet has mistakes.
    """
    return Exporter(sheet if isinstance(sheet, Sheet) else load_sheet(sheet), limits).export(format)


class Exporter:
    """Checks the sheet first, so that no class is asked a question that cannot be marked."""

    def __init__(self, sheet: Sheet, limits: Limits) -> None:
        self._marker = Marker(limits)
        self._keys, self.diagnostics = require_sound(sheet, self._marker)
        # The title that `generate` gives holds the seed, from which anyone could make the key.
        self._sheet = replace(sheet, title=re.sub("^Exercises from seed .*", "Exercises", sheet.title))

    def export(self, format: str) -> bytes:
        match format:
            case "moodle":
                return to_moodle(self._sheet, self._keys)
            case "qti":
                return to_qti(self._sheet)
            case "paper":
                return to_paper(self._sheet).encode("utf-8", "replace")
            case "key":
                return to_key(self._sheet, self._worked_key).encode("utf-8", "replace")
        raise ValueError(f"the format must be one of {', '.join(FORMATS)}, not {format!r}")

    def _worked_key(self, question: Question) -> Key:
        try:
            return self._marker.worked_key(question)
        except HaskellError as error:
            return Key("unknown", (f"thih cannot compute it: {error.diagnostics[0].message}.",))
