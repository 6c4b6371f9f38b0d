"""From the rows of a table to attempts. A long table has one answer a row, a wide one a whole sheet."""

from __future__ import annotations

import json
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import cache
from itertools import chain, islice, pairwise

from thih.grading.exercises import Exercise, Question
from thih.grading.importers.attempts import AnswersError, Attempt, Notices, Row, excerpt
from thih.grading.importers.bounds import COLUMNS, bounded_rows
from thih.grading.importers.cells import ADDRESS, TIME, plain
from thih.grading.importers.headers import Headers
from thih.grading.importers.matching import Match, Matcher
from thih.grading.importers.slots import Slot, parts_of
from thih.grading.importers.students import cleaned, student_of
from thih.grading.importers.systems import System
from thih.grading.importers.times import read_time

HEADER_SEARCH = 30
"""How many rows of titles and export details may stand above the header."""

_SAMPLE = 2 * HEADER_SEARCH
_UNFINISHED = ("in progress", "overdue", "never submitted", "not started", "not yet started")
_SPREADSHEET_ERRORS = ("#NAME?", "#ERROR!", "#VALUE!", "#REF!", "#N/A")
_REPLACED = "a spreadsheet took it for a formula, and has replaced it"
_SUMMARIES = ("total", "totals", "sum", "average", "overall average", "group average", "points possible")
_UNANSWERED = re.compile(r"\s*<[^\W\d][\w ]{2,30}>\s*")
_ONE_FIELD = re.compile(r'\{"\d+" ?(?::|=>) ?(".*")\}', re.S)
_ASSIGNED = (
    "the download does not say which variants were asked, so each student is marked on those that the sheet "
    "gives them; if Moodle drew the questions, download the responses again with the question text"
)


def find_header(rows: Iterable[Row], id_column: str | None) -> tuple[int, Headers] | None:
    """The fullest of the rows that have a column for students, and its index.

    `Name: Quiz 1` above the table has a telling word too, but fewer cells; the answer `id` comes later.
    """
    top = [cells[:COLUMNS] for _, cells in islice(rows, _SAMPLE)]
    sizes = [len([cell for cell in cells if cell.strip()]) for cells in top[:HEADER_SEARCH]]
    for index in sorted(range(len(sizes)), key=lambda i: -sizes[i]):
        cells = top[index]
        if len(cells) > 1 and not any([_is_datum(cell.strip()) for cell in cells[:12]]):
            headers = Headers(cells, id_column, top[index + 1 :])
            if headers.names_students:
                return index, headers
    return None


def _is_datum(cell: str) -> bool:
    return len(cell) < 300 and bool(ADDRESS.fullmatch(cell) or (TIME.fullmatch(cell) and cell[0].isdigit()))


def table_of(
    rows: Iterable[Row], notices: Notices, id_column: str | None, unit: str = "line"
) -> tuple[Headers, Iterator[Row]]:
    """A table's header, and the rows under it."""
    rows = bounded_rows(rows, unit)
    top = list(islice(rows, _SAMPLE))
    found = find_header(top, id_column)
    if found is None:
        raise AnswersError(no_students(top[0][1] if top else [], id_column))
    index, headers = found
    for number, _ in top[:index]:
        notices.add("the row stands above the header, and is skipped", f"{unit} {number}")
    if header := headers.guessed_id:
        notices.add(f"`{excerpt(header)}` is taken as the school's id; --id-column names another column")
    return headers, chain(top[index + 1 :], rows)


def read_table(
    rows: Iterable[Row], matcher: Matcher, notices: Notices, id_column: str | None, unit: str = "line"
) -> Iterator[Attempt]:
    headers, rows = table_of(rows, notices, id_column, unit)
    layout = Layout(headers, matcher, notices)
    yield from filter(None, (layout.attempt(number, cells, unit) for number, cells in rows))


def no_students(first_row: Sequence[str], id_column: str | None) -> str:
    if not any(first_row):
        return "there is no table of answers here"
    seen = f"(it starts with `{excerpt(', '.join(first_row), 80)}`)"
    if id_column is not None:
        return f"no column is headed `{id_column}` {seen}"
    return f"no column says who the student is {seen}; head one `student`, or name it with --id-column"


def is_summary(cells: Sequence[str], student_id: str) -> bool:
    first = next((cell for cell in cells if cell.strip()), "").strip()
    return first.casefold().rstrip(":") in _SUMMARIES and student_id in ("", first)


class Layout:
    """Reads the rows under one header. Unless it is `complete`, it may lack some exercises."""

    def __init__(self, headers: Headers, matcher: Matcher, notices: Notices, complete: bool = True) -> None:
        self.headers = headers
        self.matcher = matcher
        self.notices = notices
        self._quoted, self._in_order = cache(matcher.by_text), cache(matcher.in_order)
        self._named = cache(matcher.by_name)
        self.slots = [] if headers.is_long else matcher.slots(headers)
        self._beside = [slot for slot in self.slots if slot.question is not None]
        self._gaps = Counter(slot.column for slot in self._beside)
        quoted_in_row = (
            self._by_questions(row) for row in headers.sample.rows if len(row) >= len(headers.cells)
        )
        self._quotes_questions = any([self._is_whole(asked) for asked in quoted_in_row])
        complete = complete and not self._quotes_questions
        self.usual = {} if headers.is_long else matcher.assign(self.slots, headers, notices, complete)
        self._last = max([slot.column for slot in self.usual], default=headers.roles.get("answer", 0))

    def attempt(self, number: int, cells: list[str], unit: str = "line") -> Attempt | None:
        place, headers = f"{unit} {number}", self.headers
        doubt = ""
        if self._is_cut(cells):
            doubt = f"{place} has a separator outside quotes, so its answers may be cut or misplaced"
        elif len(cells) <= self._last and unit == "line":
            self.notices.add("the row ends early; the answers that it lacks are blank", place)
        cells = cells + [""] * (len(headers.cells) - len(cells))
        row = {role: cleaned(cells[column]) for role, column in headers.roles.items() if role != "answer"}
        if self._is_heading_or_summary(cells, row):
            self.notices.add("the row is a heading or a summary, and is skipped", place)
            return None
        if headers.is_long:
            if (match := self._exercise(row, place)) is None:
                return None
            asked: dict[Slot, Match] | None = {Slot(headers.roles["answer"]): match}
        elif (asked := self._asked(cells, place)) is None:
            doubt = f"the questions in {place} are not those of the sheet, one each"
        answers, drawn, doubts = self._answers(cells, asked or self.usual)
        if doubt:
            covered = answers if headers.is_long else [exercise.id for exercise in self.matcher.exercises]
            doubts = dict.fromkeys(covered, doubt) | doubts
        count = re.fullmatch(r"(\d{1,9})([.,]0*)?", row.get("attempt", ""))
        ended, started = row.get("time", "").strip("-"), row.get("start", "").strip("-")
        # The status is in the teacher's language, but in any language an unfinished attempt has no end.
        is_open = plain(row.get("status", "")) in _UNFINISHED or ("time" in row and started and not ended)
        is_listed = headers.system is System.MOODLE and "start" in row and not started
        student = student_of(row, place, self.notices)
        if student.known_by == "place" and not any([text.strip("- ") for text in answers.values()]):
            self.notices.add("the row has neither a student nor answers, and is skipped", place)
            return None
        return Attempt(
            student,
            answers,
            place,
            -number if headers.system is System.CANVAS else number,  # Canvas writes the newest first
            next(iter(answers)) if headers.is_long else None,
            int(count[1]) if count else None,
            read_time(ended or started) if ended or started else (None, None),
            not (is_open or is_listed),
            doubts or None,
            drawn or None,
        )

    def _answers(
        self, cells: Sequence[str], asked: dict[Slot, Match]
    ) -> tuple[dict[str, str], dict[str, Question], dict[str, str]]:
        """By exercise: the answer, the variant and any doubt. Canvas has a column for each variant."""
        answers: dict[str, str] = {}
        drawn, doubts = {}, {}
        for slot, (exercise, question) in asked.items():
            name, text = exercise.id, self._unwrapped(cells[slot.column])
            if slot.part is not None and text.strip("- "):
                parts = parts_of(text)
                if len(parts) != sum([other.column == slot.column for other in self.slots]):
                    doubts[name] = "its cell does not have the parts that the others have"
                text = parts[slot.part] if slot.part < len(parts) else text
            if answers.get(name, "").strip():
                if text.strip():
                    doubts[name] = "the row answers two variants of the exercise"
                continue
            answers[name] = text
            if question:
                drawn[name] = question
            elif exercise.variants and self.headers.system is System.MOODLE and slot.question is None:
                self.notices.add(_ASSIGNED)
            if text in _SPREADSHEET_ERRORS:
                doubts[name] = _REPLACED
        return answers, drawn, doubts

    def _unwrapped(self, cell: str) -> str:
        """Without Blackboard's `<Unanswered>`, Gradescope's `{"0": ...}`, or Moodle's guard on a formula."""
        if cell == "<Unanswered>" or (
            self.headers.system is System.BLACKBOARD and _UNANSWERED.fullmatch(cell)
        ):
            return ""
        if self.headers.system is System.GRADESCOPE and (field := _ONE_FIELD.fullmatch(cell)):
            with suppress(ValueError):
                return str(json.loads(field[1], strict=False))
        return cell[1:] if cell[:2] in ("'=", "'+", "'-", "'@") and cell[2:3] != "'" else cell

    def _is_cut(self, cells: Sequence[str]) -> bool:
        """Whether a row has cells past the header's, or brackets that open in one and close in the next."""
        opened = [cell.count("(") - cell.count(")") for cell in cells]
        beyond = cells[len(self.headers.cells) :]
        if any([cell.strip() for cell in beyond]) or any([a > 0 > b for a, b in pairwise(opened)]):
            return True
        return any(opened) and len(cells) > self.headers.width

    def _by_questions(self, cells: Sequence[str]) -> dict[Slot, Match]:
        """Moodle's `Response 1` answers this row's `Question 1`, as questions may be shuffled or drawn."""
        found: dict[Slot, Match] = {}
        for slot in self._beside:
            text = cells[slot.question or 0]
            if slot.part is None:
                found |= {slot: match} if (match := self._quoted(text)) else {}
            elif len(quoted := self._in_order(text)) == self._gaps[slot.column]:
                found[slot] = quoted[slot.part], None
        return found

    def _is_whole(self, asked: dict[Slot, Match]) -> bool:
        exercises = {exercise for exercise, _ in asked.values()}
        return len(asked) == len(exercises) == len(self.matcher.exercises)

    def _asked(self, cells: Sequence[str], place: str) -> dict[Slot, Match] | None:
        """The exercise of each slot in this row, or None if that is in doubt."""
        quoted_in_row = self._by_questions(cells)
        if self._is_whole(quoted_in_row):
            if any([self.usual.get(slot, match)[0] is not match[0] for slot, match in quoted_in_row.items()]):
                self.notices.add(
                    "the questions are in another order than the sheet's, and go by their text", place
                )
            return quoted_in_row
        if not any([cells[slot.question or 0].strip("- ") for slot in self._beside]):
            return self.usual
        if self._quotes_questions:
            return None
        self.notices.add("not every question quotes an exercise, so the other answers go by their numbers")
        asked = self.usual | quoted_in_row
        exercises = Counter(exercise for exercise, _ in asked.values())
        return asked if exercises == Counter(exercise for exercise, _ in self.usual.values()) else None

    def _is_heading_or_summary(self, cells: Sequence[str], row: dict[str, str]) -> bool:
        """Whether a row is the header again, as in two exports joined, or sums up the others."""
        if cells[: len(self.headers.cells)] == self.headers.cells:
            return True
        if cells[0].lstrip().startswith("```") and not any(cells[1:]):
            return True
        if row.get("status") == "" and [text for text in row.values() if text] == [cleaned(cells[0])]:
            return not any([cells[slot.column].strip() for slot in self.usual])  # Moodle's, in any language
        return is_summary(cells, row.get("id", ""))

    def _exercise(self, row: dict[str, str], place: str) -> Match | None:
        """In a long table. Blackboard numbers questions as each student saw them, so the text decides."""
        label = row["exercise"]
        if match := self._quoted(row.get("question", "")):
            return match
        number = re.sub(r"\D+", "", label) if self.headers.system is System.BLACKBOARD else label
        named: Exercise | None = self._named(number)
        if match := (named, None) if named else self._quoted(label):
            return match
        self.notices.add(f"the sheet has no exercise `{excerpt(label)}`, so this is not marked", place)
        return None
