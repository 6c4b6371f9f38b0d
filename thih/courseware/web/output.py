"""A running program's output, on its way to the page."""

from __future__ import annotations

import io
from collections.abc import Callable

from thih.diagnostics import NOWHERE, HaskellError, Report, Source

MOST_CHARACTERS = 100_000


class Output(io.StringIO):
    """Text is passed on at once, so that it is seen even if the program has to be stopped."""

    def __init__(self, name: str, write: Callable[[str, str], None]) -> None:
        super().__init__()
        self._name = name
        self._write = write
        self._room = MOST_CHARACTERS

    def write(self, text: str) -> int:
        self._write(self._name, text[: max(self._room, 0)])
        self._room -= len(text)
        if self._room < 0:
            report = Report(Source(""))
            report.error("limit", NOWHERE, f"the output was cut off at {MOST_CHARACTERS:,} characters")
            raise HaskellError(report.diagnostics)
        return len(text)
