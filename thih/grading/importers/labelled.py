"""Several answers in one text, each after the label of its exercise."""

from __future__ import annotations

import re

from thih.grading.exercises import Exercise
from thih.grading.importers import bounds
from thih.grading.importers.matching import Matcher

_LABEL = re.compile(r"\s*([^\s:.)][^:.)]{0,40}?)\s*(?::(?![:=])|[.)](?=\s|$))")
_NUMBER = re.compile(r"((?:question|exercise|ex|q)? ?\d+)(?:[.)](?!\d)|\s*[-–](?=\s)|(?=\s|$))", re.I)


def labelled_answers(text: str, matcher: Matcher, may_be_bare: bool) -> dict[str, str]:
    """Answers written `ID: answer`. Each runs on to the next label. Raises `ValueError`."""
    if text.count("\n") > bounds.TEXT_LINES:
        raise bounds.too_large("it has", bounds.TEXT_LINES, "lines")
    answers: dict[str, list[str]] = {}
    lines: list[str] = []
    for line in text.split("\n"):
        if line and (label := _label(line[:200], matcher, len(answers))):
            exercise, width = label
            if exercise.id in answers:
                raise ValueError(f"it answers exercise {exercise.id} twice")
            lines = answers[exercise.id] = [" " * width + line[width:]]
        else:
            lines.append(line)
    if not answers and text.strip():
        if len(matcher.exercises) > 1 or not may_be_bare:
            raise ValueError("neither its name nor a line `ID: answer` tells the exercise")
        return {matcher.exercises[0].id: text}
    return {exercise: "\n".join(lines).rstrip() for exercise, lines in answers.items()}


def _label(line: str, matcher: Matcher, answered: int) -> tuple[Exercise, int] | None:
    """The exercise that a line starts with, and its label's width. A mere number must come in turn."""
    if (label := _LABEL.match(line)) and (exercise := matcher.by_name(label[1])):
        return exercise, label.end()
    if len(matcher.exercises) > max(answered, 1) and (label := _NUMBER.match(line)):
        expected = matcher.exercises[answered]
        return (expected, label.end()) if matcher.by_name(label[1]) is expected else None
    return None
