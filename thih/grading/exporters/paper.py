"""A sheet to print, and its worked key: HTML with no script and no outside request."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from html import escape

from thih.grading.exercises import Exercise, Question, Sheet
from thih.grading.exporters.questions import block, declarations_of, lines_for, question_html
from thih.grading.exporters.tables import number
from thih.grading.verdicts import Key

_STYLE = """
@page { margin: 2cm; }
body { font: 11pt/1.45 Georgia, serif; color: #000; background: #fff; max-width: 17cm; margin: 1cm auto; }
h1 { font-size: 16pt; margin: 0; } h2 { font-size: 11pt; margin: 1.3em 0 .2em; } p { margin: .3em 0; }
h2 span { float: right; font-weight: normal; }
code, pre { font: 9.5pt/1.4 ui-monospace, monospace; white-space: pre-wrap; overflow-wrap: anywhere; }
pre { margin: .4em 0 .4em 1.5em; } ol { margin: .3em 0; }
article + article { break-before: page; margin-top: 2cm; } section { break-inside: avoid; }
header { border-bottom: 1pt solid; padding-bottom: .4em; }
.blank { display: inline-block; width: 5.5cm; margin: .9em .6cm 0 .2cm; border-bottom: .5pt solid; }
.line { height: .85cm; border-bottom: .5pt dotted #777; }
.key { border-left: 2pt solid #777; padding-left: .8em; margin: .5em 0; }
@media print { body { margin: 0; max-width: none; } article + article { margin-top: 0; } }
"""


def to_paper(sheet: Sheet) -> str:
    """A paper for each student who has variants, and one for all others if the sheet has their questions."""
    students = list(dict.fromkeys([student for exercise in sheet.exercises for student in exercise.variants]))
    is_common = all([exercise.question for exercise in sheet.exercises])
    return _page(sheet.title, [_paper(sheet, student) for student in [None] * is_common + [*students]])


def _paper(sheet: Sheet, student: str | None) -> str:
    blank = '<span class="blank"></span>'
    who = f"Name{blank} Id{blank if student is None else f' <b>{escape(student)}</b>'}"
    parts = [f"<header><h1>{escape(sheet.title)}</h1>{_points(sheet.points)}<br>{who}</header>"]
    asked = [(e, e.question if student is None else e.question_for(student)) for e in sheet.exercises]
    scopes = {declarations_of(question) for _, question in asked if question}
    parts += [block(text) for text in scopes if len(scopes) == 1]
    for exercise, question in asked:
        if question is not None:
            room = '<div class="line"></div>' * lines_for(question)
            parts.append(_section(exercise, question_html(question, len(scopes) > 1) + room))
    return "\n".join(parts)


def to_key(sheet: Sheet, key_of: Callable[[Question], Key]) -> str:
    """Each distinct question once, with the students who have it."""
    parts = [f"<header><h1>{escape(sheet.title)}: key</h1>{_points(sheet.points)}</header>"]
    scopes = {declarations_of(question) for exercise in sheet.exercises for question in exercise.questions}
    parts += [block(text) for text in scopes if len(scopes) == 1]
    for exercise in sheet.exercises:
        holders: dict[Question, list[str]] = {question: [] for question in exercise.questions}
        for student, question in exercise.variants.items():
            holders[question].append(student)
        for question, students in holders.items():
            whose = (
                f"<p><i>For {escape(', '.join(students))}</i></p>" if question != exercise.question else ""
            )
            worked = f'<div class="key">{"".join(_worked(key_of(question)))}</div>'
            parts.append(_section(exercise, whose + question_html(question, len(scopes) > 1) + worked))
    return _page(f"{sheet.title}: key", ["\n".join(parts)])


def _worked(key: Key) -> Iterator[str]:
    yield "<p><b>Answer</b></p>" + block(key.answer) if key.answer else ""
    for line in key.working:
        yield "<p>" + re.sub("`([^`]+)`", r"<code>\1</code>", escape(line, quote=False)) + "</p>"


def _section(exercise: Exercise, body: str) -> str:
    heading = f"<h2>Exercise {escape(exercise.id)} <span>{_points(exercise.points)}</span></h2>"
    return f"<section>{heading}{body}</section>"


def _points(points: float) -> str:
    return f"{number(points)} point{'' if points == 1 else 's'}"


def _page(title: str, articles: list[str]) -> str:
    head = f'<meta charset="utf-8"><title>{escape(title)}</title><style>{_STYLE}</style>'
    body = "\n".join([f"<article>{article}</article>" for article in articles])
    return f'<!doctype html>\n<html lang="en"><head>{head}</head>\n<body>\n{body}\n</body></html>\n'
