"""The gradebook as a table: for the terminal, for a spreadsheet or Moodle, and for Canvas."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterable, Sequence

from thih.grading.gradebook import Gradebook


def number(points: float | None) -> str:
    """Points without a needless fraction, and nothing while they await review."""
    return "" if points is None else f"{points:.4f}".rstrip("0").rstrip(".")


def to_table(book: Gradebook) -> str:
    from tabulate import tabulate

    rows = [
        [
            script.student.id,
            script.student.name,
            *[result.mark.verdict for result in script.results],
            number(script.earned) + ("+?" if script.pending else ""),
        ]
        for script in book.scripts
    ]
    headers = ["id", "name", *[e.id for e in book.sheet.exercises], f"total/{number(book.sheet.points)}"]
    if not any([row[1] for row in rows]):
        for row in [headers, *rows]:
            del row[1]
    return tabulate(rows, headers, disable_numparse=True) + "\n"


def to_csv(book: Gradebook) -> str:
    """A row for each student. Moodle imports it, once told which columns are the id, grade and feedback."""
    each = [f"{e.id} {part}" for e in book.sheet.exercises for part in ("points", "verdict", "answer")]
    rows = [["id", "name", "email", "total", "out of", "feedback", *each, "version"]]
    for script in book.scripts:
        student = script.student
        feedback = "\n".join([f"{result.exercise.id}. {result.mark}" for result in script.results])
        row = [
            student.id,
            student.name,
            student.email or student.login,
            number(script.total),
            number(book.sheet.points),
        ]
        row.append(_inert_in_html(feedback))
        for result in script.results:
            row += [number(result.points), result.mark.verdict, result.answer]
        rows.append([*row, "1"])
    return "\ufeff" + _csv(rows)  # without the mark, Excel reads UTF-8 as a code page


def to_canvas(book: Gradebook) -> str:
    """Canvas's gradebook import. The sheet's title names the assignment."""
    rows = [
        ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", book.sheet.title],
        ["Points Possible", "", "", "", "", number(book.sheet.points)],
    ]
    for script in book.scripts:
        student = script.student
        # Under `ID`, a school's number would be read as Canvas's own, and could match someone else.
        login = student.login or student.email
        identity = [student.name or student.id, student.canvas_id, student.school_id, login]
        rows.append([*identity, student.section, number(script.total)])
    return _csv(rows)


_LONGEST_CELL = 32_000  # Excel spills a longer one into the next row, where it could start a formula


def _csv(rows: Iterable[Sequence[str]]) -> str:
    text = io.StringIO()
    # Quoted throughout, so that a spreadsheet that splits at `;` or tabs cannot start a cell inside one.
    csv.writer(text, quoting=csv.QUOTE_ALL).writerows([_inert(cell) for cell in row] for row in rows)
    return text.getvalue()


def _inert(cell: str) -> str:
    """A cell that no spreadsheet takes for a formula."""
    cell = cell.replace("\0", "")
    if len(cell) > _LONGEST_CELL:
        cell = cell[:_LONGEST_CELL] + "..."
    is_formula = cell.lstrip().startswith(("=", "+", "-", "@", "＝", "＋", "－", "＠"))
    return f"'{cell}" if is_formula or cell.startswith(("\t", "\r")) else cell


def _inert_in_html(feedback: str) -> str:
    """Feedback quotes the student, and a course system may show it as HTML, where `< ` opens no tag."""
    return re.sub(r"<(?=[A-Za-z/!?])", "< ", feedback)
