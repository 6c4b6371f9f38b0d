"""The teacher's decisions on answers that need review: one for each distinct answer, for the whole class.

The file is TOML. It is only ever appended to, so nothing that the teacher wrote in it can be lost.
"""

from __future__ import annotations

import hashlib
import os
from collections.abc import Iterator, Mapping

from thih.diagnostics import Report, Source
from thih.grading.answers import normal_answer
from thih.grading.exercises import Exercise, Question, Sheet
from thih.grading.files import write_atomically
from thih.grading.gradebook import Gradebook, Result
from thih.grading.importers.attempts import Notices, excerpt
from thih.grading.judges.parts import combined
from thih.grading.references import reference
from thih.grading.sheets import SheetError
from thih.grading.streams import open_file, text_of
from thih.grading.tables import Table, parse_toml, toml_string
from thih.grading.verdicts import CORRECT, NEEDS_REVIEW, SETTLED, WRONG, Mark
from thih.record import record, replace, value

VERSION = 1
_KEYS = ("exercise", "question", "answer", "digest", "name", "student", "verdict", "points", "comment")
_LONGEST_QUOTED = 2_000
_OPENING = f"""\
# Answers that need review. Give each a `verdict` or `points`, and grade again.
# The verdicts are {", ".join(SETTLED)}.
# The students see your `comment`. thih only ever adds to this file.
version = {VERSION}
"""


@value
class _Subject:
    """What a decision is about. An empty `question` or `student` stands for any; `name` is one of a lab."""

    exercise: str
    digest: str
    question: str = ""
    name: str = ""
    student: str = ""


@record
class _Decision:
    verdict: str
    points: float | None
    comment: str


class Review:
    """A review file, which need not exist yet. Without a `path` it decides nothing."""

    def __init__(self, path: str | os.PathLike[str] | None, sheet: Sheet) -> None:
        self._path = path
        self._entries: dict[_Subject, _Decision | None] = {}
        self._used: set[_Subject] = set()
        if path is not None and (text := _text_at(path)):
            self._read(Report(Source(text, os.fspath(path))), sheet)

    def decided(self, result: Result, student: str = "") -> Mark | None:
        """The mark as the teacher has changed it: for the class, or with `student` for that one alone."""
        if not self._entries:
            return None
        exercise, mark = result.exercise, result.mark
        subject = _subject(result, student)
        if whole := self._find(subject):
            return _mark(whole, exercise.points, mark.principal)
        worth = exercise.points / max(len(mark.parts), 1)
        changed = {name: d for name, _ in mark.parts if (d := self._find(replace(subject, name=name)))}
        if not changed:
            return None
        return combined([(n, _mark(changed[n], worth) if n in changed else part) for n, part in mark.parts])

    def update(self, book: Gradebook, notices: Notices) -> None:
        """Append what awaits review and is not listed yet."""
        if self._path is None:
            return
        for subject, decision in self._entries.items():
            if decision and subject not in self._used:
                notices.add(f"a decision on exercise {subject.exercise} fits none of these answers")
        waiting: dict[_Subject, tuple[Result, Mark, list[str]]] = {}
        for script in book.scripts:
            for result in script.pending:
                for subject, mark in _open_matters(result, script.student.id):
                    if subject not in self._entries:
                        waiting.setdefault(subject, (result, mark, []))[2].append(script.student.id)
        order = {exercise.id: index for index, exercise in enumerate(book.sheet.exercises)}
        subjects = sorted(waiting, key=lambda subject: (order[subject.exercise], -len(waiting[subject][2])))
        entries = [_entry(subject, *waiting[subject], book.keys) for subject in subjects]
        text = _text_at(self._path)  # again, as the teacher may have saved it meanwhile
        if entries or not text:
            write_atomically(self._path, (f"{text}\n" if text else _OPENING) + "".join(entries))
        if entries:
            notices.add(f"{os.fspath(self._path)} has {len(entries):,} more to review")

    def _find(self, subject: _Subject) -> _Decision | None:
        for candidate in subject, replace(subject, question=""):
            if decision := self._entries.get(candidate):
                self._used.add(candidate)
                return decision
        return None

    def _read(self, report: Report, sheet: Sheet) -> None:
        top = parse_toml(report)
        if not report.errors and top.items.get("version") != VERSION:
            top.error("version", f"this release reads review files with `version = {VERSION}`")
        if not report.errors:
            top.allow(("version", "review"))
            exercises = {exercise.id: exercise for exercise in sheet.exercises}
            for table in top.tables("review"):
                self._read_entry(table, exercises)
        if report.errors:
            raise SheetError(report.diagnostics)

    def _read_entry(self, table: Table, exercises: Mapping[str, Exercise]) -> None:
        table.allow(_KEYS)
        written = table.items.get("exercise")
        name = str(written) if type(written) is int else table.text("exercise")
        if not name or ("answer" not in table.items and "digest" not in table.items):
            table.error("", "a review needs `exercise` and `answer`")
        exercise = exercises.get(name)
        digest = table.text("digest") or _digest(table.text("answer"), exercise)
        subject = _Subject(name, digest, table.text("question"), table.text("name"), table.text("student"))
        verdict = table.choice("verdict", SETTLED, "") if table.text("verdict").strip() else ""
        points = None
        if table.items.get("points", "") != "":
            points = table.number("points", 0, _worth(exercise, subject.name) if exercise else 1_000_000)
        decision = _Decision(verdict, points, table.text("comment").strip())
        if verdict or points is not None:
            if self._entries.get(subject):
                table.error("", "an earlier review decides the same answer")
            self._entries[subject] = decision
        else:
            self._entries.setdefault(subject, None)


def _text_at(path: str | os.PathLike[str]) -> str:
    try:
        with open_file(path) as file:
            return text_of(file.read()).rstrip()
    except FileNotFoundError:
        return ""


def _worth(exercise: Exercise, name: str) -> float:
    return round(exercise.points / (max(len(exercise.questions[0].types), 1) if name else 1), 6)


def _digest(answer: str, exercise: Exercise | None) -> str:
    is_file = exercise is not None and exercise.kind == "module"
    text = answer.strip() if is_file or len(answer) > 5 * _LONGEST_QUOTED else normal_answer(answer)
    return hashlib.sha256(text.encode("utf-8", "replace")).hexdigest()[:24]


def _subject(result: Result, student: str) -> _Subject:
    asked = reference(result.exercise, result.question) if result.question else ""
    return _Subject(result.exercise.id, _digest(result.answer, result.exercise), asked, "", student)


def _mark(decision: _Decision, worth: float, principal: str | None = None) -> Mark:
    share = None if decision.points is None else min(decision.points / worth, 1) if worth else 1
    verdict = decision.verdict or (CORRECT if share is not None and share > 0.999 else WRONG)
    return Mark(verdict, decision.comment or "Marked by the teacher.", principal, share=share)


def _open_matters(result: Result, student: str) -> Iterator[tuple[_Subject, Mark]]:
    """A doubt about how a row was read concerns its student alone, whoever else wrote the same."""
    subject = _subject(result, student if result.is_personal else "")
    parts = result.mark.parts if result.exercise.kind == "module" else ()
    names = [(replace(subject, name=name), part) for name, part in parts if part.verdict == NEEDS_REVIEW]
    yield from names or [(subject, result.mark)]


def _entry(
    subject: _Subject, result: Result, mark: Mark, students: list[str], keys: Mapping[Question, str]
) -> str:
    question = result.question
    about = [f"asked: {question.subject}", f"key: {keys[question]}"] if question and not subject.name else []
    about += [mark.feedback, f"from {len(students):,}: {', '.join(students[:20])}"]
    is_quoted = result.exercise.kind != "module" and len(result.answer) <= _LONGEST_QUOTED
    items = {
        "exercise": subject.exercise,
        "question": subject.question,
        "name": subject.name,
        "student": subject.student,
        "digest": "" if is_quoted else subject.digest,
    }
    lines = ["", "[[review]]", *[f"# {excerpt(line, 300)}" for line in about]]
    lines += [f"{key} = {toml_string(text)}" for key, text in items.items() if text]
    lines += [f"answer = {toml_string(result.answer)}"] if is_quoted else []
    lines += ['verdict = ""', f'points = ""  # or a number, up to {_worth(result.exercise, subject.name):g}']
    return "\n".join([*lines, 'comment = ""\n'])
