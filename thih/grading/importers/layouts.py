"""From the rows of a table to attempts. A long table has one answer a row, a wide one a whole sheet."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import islice, pairwise

from thih.grading.exercises import Exercise
from thih.grading.importers.attempts import AnswersError, Attempt, Notices, Student, excerpt
from thih.grading.importers.headers import Headers, plain
from thih.grading.importers.matching import Matcher
from thih.grading.importers.times import read_time

Row = tuple[int, list[str]]
"""The number of a row's first line, and its cells."""

HEADER_SEARCH = 30
"""How many rows of titles and export details may stand above the header."""

_UNFINISHED = ("in progress", "overdue", "never submitted", "not started", "not yet started")
_SPREADSHEET_ERRORS = ("#NAME?", "#ERROR!", "#VALUE!", "#REF!", "#N/A")
_SPOILT = "a spreadsheet took it for a formula, and has replaced it"
_SUMMARIES = ("total", "totals", "sum", "average", "overall average", "group average", "points possible")


def find_header(rows: Iterable[Row], id_column: str | None) -> tuple[int, Headers] | None:
    """The fullest of the rows that have a column for students, and its index.

    `Name: Quiz 1` above the table has a telling word too, but fewer cells; the answer `id` comes later.
    """
    top = list(islice(rows, HEADER_SEARCH))
    found = [(i, Headers(cells, id_column)) for i, (_, cells) in enumerate(top) if len(cells) > 1]
    found = [(i, headers) for i, headers in found if headers.names_students]
    return max(found, key=lambda pair: len([cell for cell in pair[1].cells if cell.strip()]), default=None)


class Layout:
    """Reads the rows under one header. Unless it is `complete`, it may lack some exercises."""

    def __init__(self, headers: Headers, matcher: Matcher, notices: Notices, complete: bool = True) -> None:
        self.headers = headers
        self.notices = notices
        self.columns = {} if headers.is_long else matcher.columns(headers, notices, complete)
        before = {column: headers.question_before(column) for column in self.columns}
        self._questions = {column: question for column, question in before.items() if question is not None}
        self._quoted = cache(matcher.by_text)
        self._named = cache(lambda label: matcher.by_name(label) or matcher.by_text(label))
        self._width = max([i + 1 for i, cell in enumerate(headers.cells) if cell.strip()])

    def attempts(self, rows: Iterable[Row], unit: str = "line") -> Iterator[Attempt]:
        for number, cells in rows:
            if any([cell.strip() for cell in cells]) and (attempt := self.attempt(number, cells, unit)):
                yield attempt

    def attempt(self, number: int, cells: list[str], unit: str = "line") -> Attempt | None:
        place = f"{unit} {number}"
        doubt = ""
        if self._is_cut(cells):
            doubt = f"{place} has a separator outside quotes, so its answers may be cut or misplaced"
        elif len(cells) <= max(self.columns, default=self.headers.roles.get("answer", 0)):
            self.notices.add("the row ends early; the answers that it lacks are blank", place)
        cells = cells + [""] * (len(self.headers.cells) - len(cells))
        row = {role: _clean(cells[column]) for role, column in self.headers.roles.items()}
        if self._is_furniture(cells, row):
            self.notices.add("the row is a heading or a summary, and is skipped", place)
            return None
        exercise = None
        if self.headers.is_long:
            if (exercise := self._exercise(row["exercise"], place)) is None:
                return None
            answers = {exercise.id: _unguarded(cells[self.headers.roles["answer"]])}
        else:
            asked = self._asked(cells, place)
            if asked is None:
                doubt = f"the questions in {place} are not those of the sheet, one each"
            answers = {e.id: _unguarded(cells[column]) for column, e in (asked or self.columns).items()}
        doubts = dict.fromkeys(answers, doubt) if doubt else {}
        doubts |= {name: _SPOILT for name, text in answers.items() if text in _SPREADSHEET_ERRORS}
        count = re.fullmatch(r"(\d{1,9})([.,]0*)?", row.get("attempt", ""))
        ended, started = row.get("time", "").strip("-"), row.get("start", "").strip("-")
        # The status is in the teacher's language, but in any language an unfinished attempt has no end.
        is_open = plain(row.get("status", "")) in _UNFINISHED or ("time" in row and started and not ended)
        return Attempt(
            self._student(row, place),
            answers,
            place,
            -number if self.headers.is_canvas else number,  # Canvas writes the newest first
            exercise.id if exercise else None,
            int(count[1]) if count else None,
            read_time(ended or started) if ended or started else (None, None),
            not is_open,
            doubts or None,
        )

    def _is_cut(self, cells: Sequence[str]) -> bool:
        """Whether a row has cells past the header's, or brackets that open in one and close in the next."""
        opened = [cell.count("(") - cell.count(")") for cell in cells]
        if any(opened) and len(cells) > len(self.headers.cells):
            return True
        return any([a > 0 > b for a, b in pairwise(opened)]) or any([c.strip() for c in cells[self._width :]])

    def _asked(self, cells: Sequence[str], place: str) -> dict[int, Exercise] | None:
        """The exercise of each column. Moodle's `Response 1` answers this row's `Question 1`."""
        asked = self.columns | {
            column: exercise
            for column, question in self._questions.items()
            if (exercise := self._quoted(cells[question]))
        }
        if asked == self.columns:
            return asked
        if set(asked.values()) != set(self.columns.values()):
            return None
        self.notices.add("the questions are in another order than the sheet's, and go by their text", place)
        return asked

    def _is_furniture(self, cells: Sequence[str], row: dict[str, str]) -> bool:
        """Whether a row is the header again, as in two exports joined, or sums up the others."""
        first = next((cell for cell in cells if cell.strip()), "").strip()
        if cells == self.headers.cells or (first.startswith("```") and not any(cells[1:])):
            return True
        if row.get("status") == "" and [text for text in row.values() if text] == [row.get("last name")]:
            return not any([cells[column].strip() for column in self.columns])  # Moodle's, in any language
        return first.casefold().rstrip(":") in _SUMMARIES and row.get("id", "") in ("", first)

    def _exercise(self, label: str, place: str) -> Exercise | None:
        if (exercise := self._named(label)) is None:
            self.notices.add(f"the sheet has no exercise `{excerpt(label)}`, so this is not marked", place)
        return exercise

    def _student(self, row: dict[str, str], place: str) -> Student:
        name = row.get("name") or f"{row.get('first name', '')} {row.get('last name', '')}".strip()
        email, canvas_id = row.get("email", ""), identifier(row.get("canvas id", ""))
        known_as = identifier(row.get("id", ""))
        if re.fullmatch(r"\d[.,]\d+E\+\d+", known_as):  # different students now share it
            raise AnswersError(
                f"{place}: a spreadsheet has rounded the id to {known_as}; export the answers again"
            )
        if not known_as:
            # Beside the school's numbers, a bare Canvas number could pass for another student's.
            number = f"canvas:{canvas_id}" if canvas_id and "id" in row else canvas_id
            choices = ((number, "Canvas number"), (identifier(email), "address"), (name, "name"))
            known_as, what = next((pair for pair in choices if pair[0]), (place, "place in the file"))
            if "id" in row or known_as == place:
                self.notices.add(f"there is no id, so the student goes by their {what}", place)
            else:
                self.notices.add(f"there is no column of school ids, so students go by their {what}")
        return Student(known_as, name, email, canvas_id, row.get("section", ""))


def read_table(
    rows: Iterator[Row], matcher: Matcher, notices: Notices, id_column: str | None, unit: str = "line"
) -> Iterator[Attempt]:
    top = list(islice(rows, HEADER_SEARCH))
    found = find_header(top, id_column)
    if found is None:
        raise AnswersError(no_students(top[0][1] if top else [], id_column))
    index, headers = found
    for number, cells in top[:index]:
        if any([cell.strip() for cell in cells]):
            notices.add("the row stands above the header, and is skipped", f"{unit} {number}")
    layout = Layout(headers, matcher, notices)
    yield from layout.attempts(top[index + 1 :], unit)
    yield from layout.attempts(rows, unit)


def no_students(first_row: Sequence[str], id_column: str | None) -> str:
    if not any(first_row):
        return "there is no table of answers here"
    seen = f"(it starts with `{excerpt(', '.join(first_row), 80)}`)"
    if id_column is not None:
        return f"no column is headed `{id_column}` {seen}"
    return f"no column says who the student is {seen}; head one `student`, or name it with --id-column"


def _clean(cell: str) -> str:
    if cell.isascii() and cell.isprintable():
        return cell.strip()
    words = unicodedata.normalize("NFC", cell).split()
    return "".join([c for c in " ".join(words) if c.isprintable()]).strip()


def identifier(text: str) -> str:
    """An id without the wrappings that keep its zeros in a spreadsheet. An address has no case."""
    text = unicodedata.normalize("NFKC", text).removeprefix("'")
    if text.startswith('="') and text.endswith('"'):
        text = text[2:-1]
    return "" if text == "-" else text.lower() if "@" in text else text


def _unguarded(cell: str) -> str:
    """An answer without the apostrophe that Moodle puts before what could be a formula."""
    return cell[1:] if cell[:2] in ("'=", "'+", "'-", "'@") and cell[2:3] != "'" else cell
