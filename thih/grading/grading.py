"""Grading a class: read its answers, mark each distinct one once, and give each student theirs."""

from __future__ import annotations

import os
from collections.abc import Collection, Iterable, Iterator, Mapping
from functools import cache
from itertools import chain
from typing import TYPE_CHECKING

from thih.grading.checking import require_sound
from thih.grading.execution import Job, Progress, mark_all
from thih.grading.exercises import Exercise, Question, Sheet
from thih.grading.gradebook import Gradebook, Result, Script
from thih.grading.importers.attempts import AnswersError, Attempt, Notices, Student
from thih.grading.importers.rosters import Roster, load_roster
from thih.grading.importers.sources import read_attempts
from thih.grading.marking import Marker
from thih.grading.reviews import Review
from thih.grading.selection import Register
from thih.grading.sheets import load_sheet
from thih.grading.verdicts import BLANK, CORRECT, MALFORMED, NEEDS_REVIEW, WRONG, Mark, for_review
from thih.limits import DEFAULT_LIMITS, Limits, guest
from thih.record import record

if TYPE_CHECKING:
    from concurrent.futures import Executor

_SMALLEST_CLASS = 5
"""Fewer wrong answers than this are no sign that a column was matched to the wrong exercise."""


@guest
def grade(
    sheet: Sheet | str | os.PathLike[str],
    answers: str | os.PathLike[str],
    *,
    executor: Executor | None = None,
    progress: Progress | None = None,
    student: str | None = None,
    id_column: str | None = None,
    encoding: str | None = None,
    roster: str | os.PathLike[str] | None = None,
    review: str | os.PathLike[str] | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> Gradebook:
    """Grade the export or folder at `answers`; with `student`, it is that one student's submission.

    A `roster` joins the download's ids to the school's. The `review` file is read if it exists, and what
    awaits review is appended to it.

    Raises `SheetError` if the sheet or the review file has mistakes, and `AnswersError` if the answers or
    the roster cannot be read.
    """
    sheet = sheet if isinstance(sheet, Sheet) else load_sheet(sheet)
    marker, notices = Marker(limits), Notices()
    keys, _ = require_sound(sheet, marker)
    decisions = Review(review, sheet)
    listed = None if roster is None else load_roster(os.fspath(roster))
    path = os.fspath(answers)
    attempts = read_attempts(
        path, sheet, notices, student=student, id_column=id_column, encoding=encoding, limits=limits
    )
    register = Register(_joined(attempts, listed, notices) if listed else attempts, notices)
    if not register.students:
        raise AnswersError("; ".join([f"{path}: there are no answers to mark", *notices.messages()]))
    candidates = {name: register.candidates(name, sheet.attempts) for name in sorted(register.students)}
    jobs = list(dict.fromkeys(_jobs(sheet, candidates)))
    marks = mark_all(jobs, marker, executor, progress or (lambda done, total: None), notices.add)
    scorer = _Scorer(sheet, marks, decisions)
    scripts = [
        Script(register.students[name], scorer.results(name, groups)) for name, groups in candidates.items()
    ]
    book = Gradebook(sheet, tuple(scripts), keys, ())
    if student is None:
        _notice_ids(register.students.values(), listed, notices)
        _notice_mismatches(book, notices)
    decisions.update(book, notices)
    book.notices = tuple(notices.messages())
    return book


def _joined(attempts: Iterable[Attempt], roster: Roster, notices: Notices) -> Iterator[Attempt]:
    join = cache(lambda student: roster.join(student, notices))
    for attempt in attempts:
        attempt.student = join(attempt.student)
        yield attempt


def _question(exercise: Exercise, student: str, attempt: Attempt | None) -> Question | None:
    drawn = attempt.drawn.get(exercise.id) if attempt and attempt.drawn else None
    return drawn or exercise.question_for(student)


def _jobs(sheet: Sheet, candidates: Mapping[str, list[list[Attempt]]]) -> Iterator[Job]:
    """By exercise, so that a batch computes few keys. Anyone may have left any exercise blank."""
    for exercise in sheet.exercises:
        for student, groups in candidates.items():
            if (question := exercise.question_for(student)) is not None:
                yield question, ""
            for attempt in chain.from_iterable(groups):
                if exercise.id in attempt.answers and (question := _question(exercise, student, attempt)):
                    yield question, attempt.answers[exercise.id]


@record
class _Scorer:
    """Gives each student the marks of their answers, as the teacher has reviewed them."""

    sheet: Sheet
    marks: Mapping[Job, Mark]
    review: Review

    def results(self, student: str, groups: list[list[Attempt]]) -> tuple[Result, ...]:
        exercises = {exercise.id: exercise for exercise in self.sheet.exercises}
        results: dict[str, Result] = {}
        for attempts in groups:
            only = attempts[0].exercise
            covered = self.sheet.exercises if only is None else [exercises[only]]
            marked = [[self._result(e, student, attempt) for e in covered] for attempt in reversed(attempts)]
            best = marked[0] if len(marked) == 1 else max(marked, key=_best_possible)
            results |= {result.exercise.id: result for result in best}
        return tuple([results.get(e.id) or self._result(e, student, None) for e in self.sheet.exercises])

    def _result(self, exercise: Exercise, student: str, attempt: Attempt | None) -> Result:
        question = _question(exercise, student, attempt)
        answer = attempt.answers.get(exercise.id, "") if attempt else ""
        if question is None:
            unasked = for_review("exercise", "the sheet has no variant of the exercise for this id")
            result = Result(exercise, question, answer, unasked, is_personal=True)
        else:
            result = Result(exercise, question, answer, self.marks[question, answer])
            result.mark = self.review.decided(result) or result.mark
        doubt = attempt.doubts.get(exercise.id) if attempt and attempt.doubts else None
        if student in exercise.reviewed:
            result.mark = Mark(exercise.reviewed[student], "Marked by the teacher.", result.mark.principal)
        elif own := self.review.decided(result, student):
            result.mark = own
        elif doubt and result.mark.verdict not in (CORRECT, NEEDS_REVIEW):
            result.mark, result.is_personal = for_review("doubt", doubt), True
        return result


def _best_possible(results: list[Result]) -> tuple[float, int]:
    """What an attempt may be worth. One that awaits review wins as long as it might be the best."""
    points = [result.points for result in results]
    most = sum([result.exercise.points if won is None else won for result, won in zip(results, points)])
    return most, -points.count(None)


def _notice_ids(students: Collection[Student], roster: Roster | None, notices: Notices) -> None:
    if not any([student.school_id for student in students]):
        for known_by in sorted({student.known_by for student in students} - {"place"}):
            hint = "" if roster else "; --roster can add them"
            notices.add(f"there are no school ids, so students go by their {known_by}{hint}")
    present = {student.id for student in students}
    for student in roster.students if roster else ():
        if student.id not in present:
            notices.add("the student is on the roster, but has no answers and gets no mark", student.id)


def _notice_mismatches(book: Gradebook, notices: Notices) -> None:
    """Signs that the sheet and the answers do not belong together."""
    present = {script.student.id for script in book.scripts}
    for exercise in book.sheet.exercises:
        if not any(result.answer.strip() for result in book.results(exercise)):
            notices.add(f"nobody answered exercise {exercise.id}")
        verdicts = book.verdicts(exercise)
        del verdicts[BLANK]
        if verdicts.keys() <= {WRONG, MALFORMED, NEEDS_REVIEW} and verdicts.total() >= _SMALLEST_CLASS:
            notices.add(f"nobody came near the key of exercise {exercise.id}; are these the answers to it?")
        for student in exercise.reviewed.keys() - present:
            notices.add(f"exercise {exercise.id} has a reviewed verdict for {student}, who sent no answers")
    for student in sorted({s for exercise in book.sheet.exercises for s in exercise.variants} - present):
        notices.add("the sheet has variants for this id, but there are no answers", student)
