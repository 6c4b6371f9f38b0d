"""What every importer yields."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Literal

from thih.grading.exercises import Question
from thih.record import record, value

Row = tuple[int, list[str]]
"""The number of a row's first line, and its cells."""

KnownBy = Literal[
    "school id", "Canvas number", "participant number", "address", "username", "repository", "name", "place"
]

Readings = tuple[float | None, float | None]
"""A time in seconds, were its day written first, and were its month. None is no valid time."""


class AnswersError(ValueError):
    """The answers cannot be read without guessing. The message names the place and the cause."""


@value
class Student:
    """`id` is the school's id, or else the best that the download has: `known_by` says which."""

    id: str
    name: str = ""
    email: str = ""
    canvas_id: str = ""
    section: str = ""
    login: str = ""
    participant: str = ""
    known_by: KnownBy = "school id"

    @property
    def school_id(self) -> str:
        return self.id if self.known_by == "school id" else ""


@record
class Attempt:
    """One row or submission: texts by exercise. It is of the one `exercise`, or else of the whole sheet.

    `position` orders attempts where nothing else does. `doubts` say why an answer may be misread.
    `drawn` has the variants that the course system chose, which count before those of the sheet.
    """

    student: Student
    answers: Mapping[str, str]
    place: str
    position: int = 0
    exercise: str | None = None
    number: int | None = None
    time: Readings = (None, None)
    finished: bool = True
    doubts: Mapping[str, str] | None = None
    drawn: Mapping[str, Question] | None = None


class Notices:
    """What the teacher should know of how the answers were read. Each is said once, with its places."""

    def __init__(self) -> None:
        self._places: dict[str, list[str]] = {}

    def add(self, message: str, place: str = "") -> None:
        self._places.setdefault(message, []).extend([place] if place else [])

    def messages(self) -> list[str]:
        return [f"{_listed(places)}: {text}" if places else text for text, places in self._places.items()]


def _listed(places: list[str]) -> str:
    return ", ".join(places[:8]) + (f" and {len(places) - 8:,} more" if len(places) > 8 else "")


def excerpt(text: str, width: int = 50) -> str:
    """Someone's text on one short line that is safe to print."""
    line = " ".join(text[: 20 * width].split())
    line = line if len(line) <= width else line[: width - 3] + "..."
    return "".join([c if c.isprintable() else "?" for c in line])
