"""Grading a class: read its answers, mark each distinct one once, and give each student theirs."""

from __future__ import annotations

import os
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING

from thih.grading.checking import check_sheet
from thih.grading.execution import Job, Progress, mark_all
from thih.grading.exercises import Exercise, Sheet
from thih.grading.gradebook import Gradebook, Result, Script
from thih.grading.importers.attempts import AnswersError, Attempt, Notices
from thih.grading.importers.sources import read_attempts
from thih.grading.marking import Marker
from thih.grading.selection import Register
from thih.grading.sheets import SheetError, load_sheet
from thih.grading.verdicts import BLANK, CORRECT, MALFORMED, NEEDS_REVIEW, WRONG, Mark, for_review
from thih.limits import DEFAULT_LIMITS, Limits

if TYPE_CHECKING:
    from concurrent.futures import Executor

_A_CLASS = 5


def grade(
    sheet: Sheet | str | os.PathLike[str],
    answers: str | os.PathLike[str],
    *,
    executor: Executor | None = None,
    progress: Progress | None = None,
    student: str | None = None,
    id_column: str | None = None,
    encoding: str | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> Gradebook:
    """Grade the export or folder at `answers`; with `student`, it is that one student's submission.

    Raises `SheetError` if the sheet has mistakes, and `AnswersError` if the answers cannot be read.
    """
    sheet = sheet if isinstance(sheet, Sheet) else load_sheet(sheet)
    marker, notices = Marker(limits), Notices()
    keys, diagnostics = check_sheet(sheet, marker)
    if mistakes := [d for d in diagnostics if d.code == "sheet" and d.severity == "error"]:
        raise SheetError(mistakes)
    path = os.fspath(answers)
    attempts = read_attempts(
        path, sheet, notices, student=student, id_column=id_column, encoding=encoding, limits=limits
    )
    register = Register(attempts, notices)
    if not register.students:
        raise AnswersError("; ".join([f"{path}: there are no answers to mark", *notices.messages()]))
    candidates = {name: register.candidates(name, sheet.attempts) for name in sorted(register.students)}
    jobs = list(dict.fromkeys(_jobs(sheet, candidates)))
    marks = mark_all(jobs, marker, executor, progress or (lambda done, total: None), notices.add)
    scripts = [
        Script(register.students[name], _results(sheet, name, groups, marks))
        for name, groups in candidates.items()
    ]
    book = Gradebook(sheet, tuple(scripts), keys, ())
    if student is None:
        _notice_oddities(book, notices)
    book.notices = tuple(notices.messages())
    return book


def _jobs(sheet: Sheet, candidates: Mapping[str, list[list[Attempt]]]) -> Iterator[Job]:
    """By exercise, so that a batch computes few keys. Anyone may have left any exercise blank."""
    for exercise in sheet.exercises:
        for student, groups in candidates.items():
            if (question := exercise.question_for(student)) is not None:
                yield question, ""
                for attempts in groups:
                    yield from [
                        (question, a.answers[exercise.id]) for a in attempts if exercise.id in a.answers
                    ]


def _results(
    sheet: Sheet, student: str, groups: list[list[Attempt]], marks: Mapping[Job, Mark]
) -> tuple[Result, ...]:
    exercises = {exercise.id: exercise for exercise in sheet.exercises}
    results: dict[str, Result] = {}
    for attempts in groups:
        only = attempts[0].exercise
        covered = sheet.exercises if only is None else [exercises[only]]
        marked = [[_result(e, student, attempt, marks) for e in covered] for attempt in reversed(attempts)]
        results |= {result.exercise.id: result for result in max(marked, key=_promise)}
    return tuple([results.get(e.id) or _result(e, student, None, marks) for e in sheet.exercises])


def _promise(results: list[Result]) -> tuple[float, int]:
    """What an attempt may be worth. One that awaits review wins as long as it might be the best."""
    points = [result.points for result in results]
    most = sum([result.exercise.points if won is None else won for result, won in zip(results, points)])
    return most, -points.count(None)


def _result(exercise: Exercise, student: str, attempt: Attempt | None, marks: Mapping[Job, Mark]) -> Result:
    question = exercise.question_for(student)
    answer = attempt.answers.get(exercise.id, "") if attempt else ""
    if question is None:
        mark = for_review("exercise", "the sheet has no variant of the exercise for this id")
    else:
        mark = marks[question, answer]
    doubt = attempt.doubts.get(exercise.id) if attempt and attempt.doubts else None
    if student in exercise.reviewed:
        mark = Mark(exercise.reviewed[student], "Marked by the teacher.", mark.principal)
    elif doubt and mark.verdict not in (CORRECT, NEEDS_REVIEW):
        mark = for_review("doubt", doubt)
    return Result(exercise, question, answer, mark)


def _notice_oddities(book: Gradebook, notices: Notices) -> None:
    """Signs that the sheet and the answers do not belong together."""
    present = {script.student.id for script in book.scripts}
    for exercise in book.sheet.exercises:
        if not any(result.answer.strip() for result in book.results(exercise)):
            notices.add(f"nobody answered exercise {exercise.id}")
        verdicts = book.verdicts(exercise)
        if verdicts.keys() <= {WRONG, MALFORMED, BLANK} and verdicts[WRONG] + verdicts[MALFORMED] >= _A_CLASS:
            notices.add(f"nobody came near the key of exercise {exercise.id}; are these the answers to it?")
        for student in exercise.reviewed.keys() - present:
            notices.add(f"exercise {exercise.id} has a reviewed verdict for {student}, who sent no answers")
    for student in sorted({s for exercise in book.sheet.exercises for s in exercise.variants} - present):
        notices.add("the sheet has variants for this id, but there are no answers", student)
