"""A small quiz, and ways to grade it."""

import csv
import io
from pathlib import Path

import thih

EXAMPLES = Path(__file__).parents[2] / "examples" / "grading"

QUIZ = r"""
version = 1
title = "Quiz"
[credit]
too-specific = 0.5
[[exercise]]
expression = 'map fst'
[[exercise]]
expression = '\x -> (x == x, x)'
points = 2
"""
RIGHT = ["[(a, b)] -> [a]", "Eq a => a -> (Bool, a)"]
NARROW = "[(a, a)] -> [a]"


def table(rows, **dialect):
    text = io.StringIO()
    csv.writer(text, **dialect).writerows(rows)
    return text.getvalue()


def grade(folder, answers, sheet=QUIZ, **options):
    """Grade rows, a text or bytes."""
    answers = table(answers) if isinstance(answers, list) else answers
    path = folder / "answers"
    path.write_bytes(answers.encode() if isinstance(answers, str) else answers)
    return thih.grade(thih.parse_sheet(sheet), path, **options)


def verdicts(book):
    return {script.student.id: [result.mark.verdict for result in script.results] for script in book.scripts}
