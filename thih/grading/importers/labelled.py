"""Several answers in one text, each after the label of its exercise."""

from __future__ import annotations

import re

from thih.grading.exercises import Exercise
from thih.grading.importers import bounds
from thih.grading.importers.matching import Matcher

_LABEL = re.compile(r"\s*([^\s:.)][^:.)]{0,40}?)\s*(?::(?![:=])|[.)](?=\s|$))")
_WORD = "(?:question|exercise|task|problem|ex|q) ?"
# Markdown may make a heading of the number, or put it in bold.
_NUMBER = re.compile(
    rf"(?:#+ +|\*\*)?({_WORD})?(\d+)(?:[.:)]?\*\*|[.):](?![\d:])|\s*[-–](?=\s)|(?=\s|$))", re.I
)


def labelled_answers(text: str, matcher: Matcher, may_be_bare: bool) -> dict[str, str]:
    """Answers written `ID: answer`. Each runs on to the next label. Raises `ValueError`."""
    if text.count("\n") > bounds.TEXT_LINES:
        raise bounds.too_large("it has", bounds.TEXT_LINES, "lines")
    rows = text.split("\n")
    # Under headings such as `Question 2`, a bare number is that of a step in the answer.
    has_headings = len([row for row in rows if re.match(rf"[#* ]*{_WORD}\d", row, re.I)]) > 1
    answers: dict[str, list[str]] = {}
    lines = preface = list[str]()
    for line in rows:
        is_step = has_headings and line.lstrip(" (")[:1].isdigit()
        if line and not is_step and (label := _label(line[:200], matcher, len(answers))):
            exercise, width = label
            if exercise.id in answers:
                raise ValueError(f"it answers exercise {exercise.id} twice")
            lines = answers[exercise.id] = [" " * width + line[width:]]
        else:
            lines.append(line)
    found = {exercise: "\n".join(lines).rstrip() for exercise, lines in answers.items()}
    if "".join(preface).strip() and matcher.exercises[0].id not in found:
        if len(matcher.exercises) > 1 or not may_be_bare:
            reason = "it starts with text that has no label" if found else "it has no line `ID: answer`"
            raise ValueError(f"its name does not tell the exercise, and {reason}")
        return {matcher.exercises[0].id: text}
    return found


def _label(line: str, matcher: Matcher, answered: int) -> tuple[Exercise, int] | None:
    """The exercise that a line starts with, and its label's width. A mere number must come in turn."""
    if line[0] != "*" and (label := _LABEL.match(line)) and (exercise := matcher.by_name(label[1])):
        return exercise, label.end()
    if len(matcher.exercises) > max(answered, 1) and (label := _NUMBER.match(line)):
        exercise = matcher.by_name(label[2])
        if exercise and (label[1] or exercise is matcher.exercises[answered]):
            return exercise, label.end()
    return None
