"""Telling what kind of download a path holds, by its content rather than its name."""

from __future__ import annotations

import io
import re
from collections.abc import Iterator, Sequence
from itertools import chain, islice
from pathlib import Path
from typing import IO

from thih.grading.answers import tidy
from thih.grading.exercises import Sheet
from thih.grading.importers import bounds, delimited, jsonlines
from thih.grading.importers.attempts import AnswersError, Attempt, Notices, Student, excerpt
from thih.grading.importers.folders import FolderReader
from thih.grading.importers.layouts import read_table
from thih.grading.importers.matching import Matcher
from thih.grading.importers.members import Member, members_at, members_of
from thih.grading.importers.submissions import Submission, submissions_of
from thih.grading.importers.workbooks import Workbook, is_workbook
from thih.grading.streams import lines_of, open_binary
from thih.limits import DEFAULT_LIMITS, Limits

_JSON = re.compile(r'[\s\[]*\{\s*("|$)')
_GUESSED = "the file is not UTF-8, and is read as Windows-1252; --encoding names another"
_TABLES = (".csv", ".tsv", ".xlsx")
_REFUSED = {
    b"\xd0\xcf\x11\xe0": "this is an old or encrypted Excel file; save it as XLSX or CSV",
    **dict.fromkeys([b"\x1f\x8b", b"7z\xbc\xaf", b"Rar!\x1a"], "this archive is no zip; unpack it"),
}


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
    reader = _Reader(Matcher(sheet.exercises), notices, id_column, encoding, limits)
    try:
        if student is not None:
            yield reader.folders.attempt(
                Submission(Student(student), student, members_at(Path(path).resolve()))
            )
        elif path != "-" and Path(path).is_dir():
            yield from reader.submissions(members_at(Path(path)), is_archive=False)
        else:
            with open_binary(path) as stream:
                yield from reader.file(stream)
    except UnicodeError as error:
        raise AnswersError(f"{path}: this is not text in the expected encoding ({error})") from None
    except AnswersError as error:
        raise AnswersError(f"{path}: {error}") from None


def archive_in(stream: IO[bytes]) -> list[Member] | None:
    """The members, if the stream is a zip or a workbook, and None if it may be text."""
    start = stream.read(8)
    for magic, advice in _REFUSED.items():
        if start.startswith(magic):
            raise AnswersError(advice)
    return members_of(stream) if start.startswith((b"PK\x03\x04", b"PK\x05\x06")) else None


class _Reader:
    def __init__(
        self, matcher: Matcher, notices: Notices, id_column: str | None, encoding: str | None, limits: Limits
    ) -> None:
        self.matcher = matcher
        self.notices = notices
        self.id_column = id_column
        self.encoding = encoding
        self.folders = FolderReader(matcher, notices, limits)

    def file(self, stream: IO[bytes], is_outermost: bool = True) -> Iterator[Attempt]:
        members = archive_in(stream)
        if members is None:
            return self._text(stream)
        if is_workbook(members):
            rows = Workbook(members).rows(self.notices, self.id_column)
            return read_table(rows, self.matcher, self.notices, self.id_column, "row")
        if not is_outermost or any([member.path == ("mimetype",) for member in members]):
            raise AnswersError("this is no XLSX workbook; save it as XLSX or CSV")
        tables = [member for member in members if member.suffix in _TABLES]
        has_programs = any([member.suffix in (".hs", ".lhs", ".zip") for member in members])
        if has_programs or 2 * len(tables) < len(members) or not tables:
            return self.submissions(members, is_archive=True)
        if len(tables) > 1:
            raise AnswersError(
                f"this archive holds {len(tables)} tables; unpack it, and name the one with the answers"
            )
        if len(members) > 1:
            self.notices.add(f"of the archive's files, only `{excerpt(str(tables[0]))}` is read")
        bounds.check_unpacked("the table", tables[0].size, tables[0].packed)
        return self.file(io.BytesIO(tables[0].read()), is_outermost=False)  # as Google Forms sends it

    def submissions(self, members: Sequence[Member], is_archive: bool) -> Iterator[Attempt]:
        for submission in submissions_of(members, self.notices, is_archive):
            yield self.folders.attempt(submission)

    def _text(self, stream: IO[bytes]) -> Iterator[Attempt]:
        guesses: list[int] = []
        lines = bounds.bounded_lines(lines_of(stream, self.encoding, guesses.append, bounds.LINE_LENGTH + 1))
        start = list(islice(lines, 3))
        lines = chain(start, lines)
        if any([_JSON.match(line) for line in start]):
            attempts = jsonlines.read_objects(lines, self.matcher, self.notices, self.id_column)
        else:
            attempts = read_table(
                delimited.rows_of(lines, self.id_column), self.matcher, self.notices, self.id_column
            )
        for attempt in attempts:
            if guesses:
                garbled = [name for name, text in attempt.answers.items() if not tidy(text).isascii()]
                attempt.doubts = {**dict.fromkeys(garbled, _GUESSED), **(attempt.doubts or {})}
            yield attempt
        if guesses:
            self.notices.add(_GUESSED, f"line {guesses[0]}")
