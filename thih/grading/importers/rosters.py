"""The students of a class, with all the ids that each goes by."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from thih.grading.importers import bounds, delimited
from thih.grading.importers.attempts import AnswersError, Notices, Row, Student
from thih.grading.importers.cells import plain
from thih.grading.importers.headers import Headers
from thih.grading.importers.layouts import is_summary, table_of
from thih.grading.importers.sources import archive_in
from thih.grading.importers.students import cleaned, identifier, student_of
from thih.grading.importers.workbooks import Workbook, is_workbook
from thih.grading.streams import lines_of, open_binary
from thih.record import replace

_Key = tuple[str, str]
"""A kind of id, and the id."""


def read_roster(path: str) -> list[str]:
    """The ids, just as those of the answers will be read."""
    return [student.id for student in load_roster(path).students]


def load_roster(path: str) -> Roster:
    """From a table, or from one id a line."""
    try:
        with open_binary(path) as stream:
            members = archive_in(stream)
            if members is None:
                students = _from_lines(list(bounds.bounded_lines(lines_of(stream))))
            elif is_workbook(members):
                students = _from_rows(Workbook(members).rows(Notices(), None))
            else:
                raise AnswersError("a roster is CSV, XLSX or a list of ids")
    except AnswersError as error:
        raise AnswersError(f"{path}: {error}") from None
    if not students:
        raise AnswersError(f"{path} lists no students")
    return Roster(students)


def _from_lines(lines: list[str]) -> list[Student]:
    if any([separator in line.strip() for line in lines for separator in ",;\t"]):
        return _from_rows(delimited.rows_of(iter(lines), None))
    ids = [identifier(line.strip().strip('"')) for line in lines if line.strip()]
    return [Student(name) for name in ids[bool(ids) and Headers(ids[:1]).names_students :]]


def _from_rows(rows: Iterator[Row]) -> list[Student]:
    notices = Notices()
    headers, rows = table_of(rows, notices, None)
    students = []
    for number, cells in rows:
        row = {role: cleaned(cells[i]) if i < len(cells) else "" for role, i in headers.roles.items()}
        # Canvas's gradebook starts with rows of points and settings, which have no number.
        if row.get("canvas id") != "" or row.get("id"):
            student = student_of(row, f"line {number}", notices)
            if student.known_by != "place" and not is_summary(cells, row.get("id", "")):
                students.append(student)
    return students


class Roster:
    """Finds the one student whom a download's id stands for."""

    def __init__(self, students: Sequence[Student]) -> None:
        self.students = students
        self._holders: dict[_Key, set[Student]] = {}
        for student in students:
            for key in [*_ids(student), *[("name", name) for name in _spellings(student.name)]]:
                self._holders.setdefault(key, set()).add(student)

    def join(self, student: Student, notices: Notices) -> Student:
        """The student with all that the roster knows. A name decides only if no id of theirs is listed."""
        ids = _ids(student)
        if student.known_by == "repository":  # it ends in the username, and either part may have hyphens
            ids += [("login", student.id[dash.end() :].casefold()) for dash in re.finditer("-", student.id)]
        found = next((self._holders[key] for key in ids if key in self._holders), set())
        if not found:
            named = self._holders.get(("name", plain(student.name).replace(" ", "")), set())
            if len(named) > 1 or not any([_contradicts(student, other) for other in named]):
                found = named
            if len(found) == 1:
                notices.add("the roster has none of the student's ids, so they are found by name", student.id)
        if len(found) != 1:
            how = "has several students who fit" if found else "lacks the student"
            notices.add(f"the roster {how}, so the download's id is kept", student.id)
            return student
        (listed,) = found
        first, second = (student, listed) if student.school_id and not listed.school_id else (listed, student)
        fields = ("name", "email", "canvas_id", "section", "login")
        return replace(first, **{name: getattr(first, name) or getattr(second, name) for name in fields})


def _ids(student: Student) -> list[_Key]:
    """An id of the school's may be a folder's name, which is as often a username or an address."""
    logins = [student.email, student.login, student.school_id]
    ids = [("school", student.school_id), ("canvas", student.canvas_id), ("moodle", student.participant)]
    return [key for key in ids + [("login", login.casefold()) for login in logins] if key[1]]


def _contradicts(one: Student, other: Student) -> bool:
    """Whether both have an id of one kind, which is known by now to differ."""
    kinds = [{kind for kind, _ in _ids(student)} for student in (one, other)]
    return bool(kinds[0] & kinds[1] - {"login"})


def _spellings(name: str) -> set[str]:
    """Systems put either name first, and Canvas leaves out the spaces."""
    words = plain(name).split()[:12]
    return {"".join(words[i:] + words[:i]) for i in range(len(words))}
