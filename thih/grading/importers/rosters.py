"""The ids of a class."""

from __future__ import annotations

from thih.grading.decoding import lines_of, open_binary
from thih.grading.importers import delimited
from thih.grading.importers.attempts import AnswersError, Notices
from thih.grading.importers.headers import Headers
from thih.grading.importers.layouts import identifier, read_table
from thih.grading.importers.matching import Matcher


def read_roster(path: str) -> list[str]:
    """From one id a line, or from a table whose ids are read just as those of the answers will be."""
    with open_binary(path) as stream:
        lines = [line for line in lines_of(stream) if line.strip()]
    if any([separator in line.strip() for line in lines for separator in ",;\t"]):
        attempts = read_table(delimited.rows_of(iter(lines), None), Matcher(()), Notices(), None)
        students = [attempt.student.id for attempt in attempts]
    else:
        has_header = bool(lines) and Headers(lines[:1]).names_students
        students = [identifier(line.strip().strip('"')) for line in lines[has_header:]]
    if not students:
        raise AnswersError(f"{path} lists no students")
    return students
