"""The outcome of grading a class."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping

from thih.grading.exercises import Exercise, Question, Sheet
from thih.grading.importers.attempts import Student
from thih.grading.verdicts import BLANK, CORRECT, NEEDS_REVIEW, Mark
from thih.record import record


@record
class Result:
    """One student's answer to one exercise. `question` is None if the sheet has no variant for them.

    `is_personal` is whether the mark rests on how this student's row was read, and not on the answer alone.
    """

    exercise: Exercise
    question: Question | None
    answer: str
    mark: Mark
    is_personal: bool = False

    @property
    def points(self) -> float | None:
        """None while the answer awaits review."""
        share = self.exercise.share(self.mark)
        return None if share is None else round(share * self.exercise.points, 6)

    def to_json(self) -> dict[str, object]:
        return {
            "exercise": self.exercise.id,
            "answer": self.answer,
            "points": self.points,
        } | self.mark.details()


@record
class Script:
    """A student's results, in the order of the sheet."""

    student: Student
    results: tuple[Result, ...]

    @property
    def earned(self) -> float:
        """The points of the answers that could be judged."""
        return round(sum([result.points or 0 for result in self.results]), 6)

    @property
    def pending(self) -> list[Result]:
        return [result for result in self.results if result.mark.verdict == NEEDS_REVIEW]

    @property
    def total(self) -> float | None:
        """None while any answer awaits review, so that no gradebook takes it for a zero."""
        return None if self.pending else self.earned

    def to_json(self) -> dict[str, object]:
        student = self.student
        results = [result.to_json() for result in self.results]
        return {"id": student.id, "name": student.name, "total": self.total, "results": results}


@record
class Gradebook:
    """A script for each student, in the order of their ids. `notices` say how the answers were read."""

    sheet: Sheet
    scripts: tuple[Script, ...]
    keys: Mapping[Question, str]
    notices: tuple[str, ...]

    def results(self, exercise: Exercise) -> Iterator[Result]:
        column = self.sheet.exercises.index(exercise)
        return (script.results[column] for script in self.scripts)

    def verdicts(self, exercise: Exercise) -> Counter[str]:
        return Counter(result.mark.verdict for result in self.results(exercise))

    def mistakes(self, exercise: Exercise) -> list[list[Result]]:
        """The answers that lost marks, grouped by meaning, the commonest first."""
        groups: dict[object, list[Result]] = {}
        for result in self.results(exercise):
            mark = result.mark
            if mark.verdict not in (CORRECT, BLANK, NEEDS_REVIEW):
                meaning = mark.meaning or "".join(result.answer.split())
                groups.setdefault((result.question, mark.verdict, meaning), []).append(result)
        return sorted(groups.values(), key=len, reverse=True)

    def to_json(self) -> dict[str, object]:
        exercises = [
            {
                "id": exercise.id,
                "kind": exercise.kind,
                "points": exercise.points,
                "key": self.keys[exercise.question] if exercise.question else None,
            }
            for exercise in self.sheet.exercises
        ]
        return {
            "version": 1,
            "title": self.sheet.title,
            "points": self.sheet.points,
            "exercises": exercises,
            "students": [script.to_json() for script in self.scripts],
            "notices": list(self.notices),
        }

    def __repr__(self) -> str:
        return f"<Gradebook of {len(self.scripts)} students on {self.sheet.title!r}>"
