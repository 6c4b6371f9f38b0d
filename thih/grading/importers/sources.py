"""Telling what kind of export a path holds, by its content rather than its name."""

from __future__ import annotations

import re
import zipfile
import zlib
from collections.abc import Iterator
from itertools import chain, islice
from pathlib import Path
from typing import IO

from thih.grading.answers import tidy
from thih.grading.decoding import lines_of, open_binary
from thih.grading.exercises import Sheet
from thih.grading.importers import delimited, jsonlines, workbooks
from thih.grading.importers.attempts import AnswersError, Attempt, Notices
from thih.grading.importers.folders import FolderReader
from thih.grading.importers.layouts import read_table
from thih.grading.importers.matching import Matcher
from thih.limits import DEFAULT_LIMITS, Limits

_JSON = re.compile(r'[\s\[]*\{\s*("|$)')
_GUESSED = "the file is not UTF-8, and is read as Windows-1252; --encoding names another"


def read_attempts(
    path: str,
    sheet: Sheet,
    notices: Notices,
    *,
    student: str | None = None,
    id_column: str | None = None,
    encoding: str | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> Iterator[Attempt]:
    """The attempts at `path`, one at a time; `-` is standard input. With `student`, all of it is theirs."""
    matcher = Matcher(sheet.exercises)
    try:
        if student is not None:
            Path(path).stat()  # a missing submission is an error, not a row of blanks
            yield FolderReader(matcher, notices, limits).read_student(student, Path(path).resolve())
        elif path != "-" and Path(path).is_dir():
            yield from FolderReader(matcher, notices, limits).read_class(Path(path))
        else:
            with open_binary(path) as stream:
                yield from _read_stream(stream, matcher, notices, id_column, encoding)
    except UnicodeError as error:
        raise AnswersError(f"{path}: this is not text in the expected encoding ({error})") from None
    except AnswersError as error:
        raise AnswersError(f"{path}: {error}") from None


def _read_stream(
    stream: IO[bytes], matcher: Matcher, notices: Notices, id_column: str | None, encoding: str | None
) -> Iterator[Attempt]:
    magic = stream.read(4)
    if magic == b"\xd0\xcf\x11\xe0":
        raise AnswersError("this is an old or encrypted Excel file; save it as XLSX or CSV")
    if magic != b"PK\x03\x04":
        yield from _read_text(stream, matcher, notices, id_column, encoding)
        return
    try:
        with zipfile.ZipFile(stream) as archive:
            names = [name for name in archive.namelist() if not name.startswith("__MACOSX")]
            tables = [name for name in names if name.lower().endswith(".csv")]
            if "xl/workbook.xml" in names:
                rows = workbooks.rows_of(stream, notices, id_column)
                yield from read_table(rows, matcher, notices, id_column, "row")
            elif len(tables) == 1:  # as Google Forms sends it
                with archive.open(tables[0]) as member:
                    yield from _read_text(member, matcher, notices, id_column, encoding)
            else:
                raise AnswersError(
                    "this archive is no XLSX workbook and does not hold one CSV file; unpack it"
                )
    except (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError) as error:
        raise AnswersError(f"the archive cannot be read ({error})") from None


def _read_text(
    stream: IO[bytes], matcher: Matcher, notices: Notices, id_column: str | None, encoding: str | None
) -> Iterator[Attempt]:
    guesses: list[int] = []
    lines = lines_of(stream, encoding, guesses.append)
    start = list(islice(lines, 3))
    if any([_JSON.match(line) for line in start]):
        attempts = jsonlines.read_objects(chain(start, lines), matcher, notices, id_column)
    else:
        attempts = read_table(delimited.rows_of(chain(start, lines), id_column), matcher, notices, id_column)
    for attempt in attempts:
        if guesses:
            garbled = [name for name, text in attempt.answers.items() if not tidy(text).isascii()]
            attempt.doubts = {**dict.fromkeys(garbled, _GUESSED), **(attempt.doubts or {})}
        yield attempt
    if guesses:
        notices.add(_GUESSED, f"line {guesses[0]}")
