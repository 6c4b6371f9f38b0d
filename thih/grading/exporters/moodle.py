"""A sheet as Moodle XML.

Each question is an essay in plain text. Moodle cannot tell whether two types mean the same, so as a short
answer it would show most right answers as wrong.
"""

from __future__ import annotations

from collections.abc import Mapping
from xml.etree.ElementTree import Element

from thih.grading.exercises import Question, Sheet
from thih.grading.exporters.questions import block, document, element, exported_html, lines_for, variant_names
from thih.grading.exporters.tables import number


def to_moodle(sheet: Sheet, keys: Mapping[Question, str]) -> bytes:
    """An exercise with variants gets a category of its own, from which a quiz can draw one at random."""
    quiz = Element("quiz")
    for exercise in sheet.exercises:
        path = [sheet.title, *([f"Exercise {exercise.id}"] if len(exercise.questions) > 1 else [])]
        category = "/".join(["$course$", "top", *[name.replace("/", "//") for name in path]])
        element(element(quiz, "question", type="category"), "category/text", category)
        for name, question in variant_names(exercise):
            essay = element(quiz, "question", type="essay")
            element(essay, "name/text", name)
            element(element(essay, "questiontext", format="html"), "text", exported_html(exercise, question))
            element(essay, "defaultgrade", number(exercise.points))
            element(essay, "responseformat", "monospaced")
            element(essay, "responserequired", "1")
            element(essay, "responsefieldlines", str(lines_for(question)))
            element(essay, "attachments", "0")
            element(element(essay, "graderinfo", format="html"), "text", block(keys[question]))
    return document(quiz)
