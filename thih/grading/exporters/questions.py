"""A sheet's questions in HTML, as course systems and the printed paper show them."""

from __future__ import annotations

import re
from html import escape
from xml.etree import ElementTree

from thih.grading.exercises import Exercise, Question
from thih.grading.references import reference
from thih.record import replace

_INLINE = ("expression", "type", "left", "right", "given", "goal", "context")
_OPEN, _CLOSE = "\ue000", "\ue001"
_NOT_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def question_html(question: Question, with_declarations: bool = True) -> str:
    """All Haskell is in `code` or `pre`, where Moodle's filters for TeX and emoticons leave it alone."""
    words, code = _parts(question)
    shown = escape(words, quote=False).replace(_OPEN, "<code>").replace(_CLOSE, "</code>")
    declarations = declarations_of(question) if with_declarations else ""
    return "".join([block(declarations), f"<p>{shown}</p>", block(code)])


def exported_html(exercise: Exercise, question: Question) -> str:
    """With the reference by which the download of its answers finds it."""
    text = f'<div class="nolink">{question_html(question)}</div>'
    return f"{text}<p><small>{reference(exercise, question)}</small></p>"


def declarations_of(question: Question) -> str:
    """Those of a lab serve its tests, and are not the student's to see."""
    return "" if question.kind == "module" else question.setting.declarations


def block(code: str) -> str:
    return f"<pre>{escape(code, quote=False)}</pre>" if code.strip() else ""


def _parts(question: Question) -> tuple[str, str]:
    """The sentence, with marks around its Haskell, and the code that follows it."""
    quoted = {name: f"{_OPEN}{text}{_CLOSE}" for name in _INLINE if (text := getattr(question, name))}
    marked = replace(question, **quoted).prompt
    if _unmarked(marked) != question.prompt:
        marked = _unmarked(question.prompt)
    sentence = re.match(f"(?:{_OPEN}[^{_CLOSE}]*{_CLOSE}|.)*", marked)
    assert sentence
    words, code = sentence[0], _unmarked(marked[sentence.end() + 1 :])
    # Layout matters in an expression of several lines, so it is set apart.
    for inner in re.findall(f"{_OPEN}[^{_CLOSE}]*\n[^{_CLOSE}]*{_CLOSE}", words):
        words, code = words.replace(inner, "what follows"), f"{_unmarked(inner)}\n{code}".rstrip()
    return words, code


def _unmarked(text: str) -> str:
    return text.replace(_OPEN, "").replace(_CLOSE, "")


def element(parent: ElementTree.Element, path: str, text: str = "", **attributes: str) -> ElementTree.Element:
    """New elements, each in the one before, as in `name/text`. The last has the text and the attributes."""
    for tag in path.split("/"):
        parent = ElementTree.SubElement(parent, tag)
    parent.text = text or None
    parent.attrib.update(attributes)
    return parent


def document(root: ElementTree.Element) -> bytes:
    ElementTree.indent(root)
    text = _NOT_XML.sub("\ufffd", ElementTree.tostring(root, "unicode"))
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{text}\n'.encode()


def variant_names(exercise: Exercise) -> list[tuple[str, Question]]:
    """They name no student."""
    questions = exercise.questions
    if len(questions) == 1:
        return [(f"Exercise {exercise.id}", questions[0])]
    width = len(str(len(questions)))
    return [(f"Exercise {exercise.id}, variant {n:0{width}}", q) for n, q in enumerate(questions, 1)]


def lines_for(question: Question) -> int:
    """The height of the room for an answer."""
    return 30 if question.kind == "module" else 10 if question.is_long else 2
