"""Sheets go out to course systems, and the downloads of their answers come back."""

import html
import io
import re
import zipfile
from xml.etree import ElementTree

import pytest

import thih
from tests.grading.support import QUIZ, grade, verdicts
from thih.cli import main

SHEET = r"""
version = 1
title = "Types <b>&/or kinds"
declarations = 'data T = T -- <script>'
[[exercise]]
id = "lt"
expression = 'filter (< True)'
points = 1.5
[[exercise]]
id = "gt"
variants.ann.expression = 'filter (> ())'
variants.bo.expression = 'filter (< ())'
variants.cy.expression = '(T, "]]>")'
"""
KEYS = {"True": "[Bool] -> [Bool]", "()": "[()] -> [()]", "]]": "(T, String)"}
QTI = "{http://www.imsglobal.org/xsd/ims_qtiasiv1p2}"


def exported(format, sheet=SHEET):
    return thih.export(thih.parse_sheet(sheet), format)


def text_of(markup):
    return html.unescape(re.sub("<[^>]*>", " ", markup))


def answer_to(text):
    return next(key for clue, key in KEYS.items() if clue in text)


def qti_root():
    package = zipfile.ZipFile(io.BytesIO(exported("qti")))
    (file,) = ElementTree.fromstring(package.read("imsmanifest.xml")).findall(".//{*}file")
    return ElementTree.fromstring(package.read(file.get("href")))


def test_moodle_has_a_category_for_variants():
    quiz = ElementTree.fromstring(exported("moodle"))
    listed = [
        q.findtext("category/text") or (q.findtext("name/text"), q.findtext("defaultgrade")) for q in quiz
    ]
    assert listed[:4] == [
        "$course$/top/Types <b>&//or kinds",
        ("Exercise lt", "1.5"),
        "$course$/top/Types <b>&//or kinds/Exercise gt",
        ("Exercise gt, variant 1", "1"),
    ]
    text = quiz[1].findtext("questiontext/text")
    assert "<code>filter (&lt; True)</code>" in text
    assert "<pre>data T = T -- &lt;script&gt;</pre>" in text


def test_what_moodle_drew_is_marked(tmp_path):
    texts = [
        text_of(q.text) for q in ElementTree.fromstring(exported("moodle")).findall("*/questiontext/text")
    ]
    rows = [["ID number", "Frage 1", "Antwort 1", "Frage 2", "Antwort 2"]]
    for student, drawn in ("ann", [texts[3], texts[0]]), ("new", [texts[0], texts[1]]):
        rows.append([student, *[cell for text in drawn for cell in (text, answer_to(text))]])
    assert verdicts(grade(tmp_path, rows, SHEET)) == {"ann": ["correct"] * 2, "new": ["correct"] * 2}


def test_qti_has_a_group_for_variants():
    (section,) = qti_root().find(f"{QTI}assessment")
    item, group = section
    assert [entry.text for entry in item.iter(f"{QTI}fieldentry")] == ["essay_question", "1.5"]
    assert (group.findtext(f".//{QTI}selection_number"), len(group.findall(f"{QTI}item"))) == ("1", 3)
    assert exported("qti") == exported("qti")


def test_what_canvas_drew_is_marked(tmp_path):
    texts = [re.sub("[<>&]", "", text_of(text.text)) for text in qti_root().iter(f"{QTI}mattext")][::-1]
    rows = [
        ["name", "id", "sis_id", "section", *[c for n, t in enumerate(texts) for c in (f"{n}: {t}", "1.0")]]
    ]
    for student, drawn in ("ann", [0, 3]), ("bo", [2, 3]), ("blank", [3]), ("twice", [0, 1, 3]):
        answers = [answer_to(text) if n in drawn else "" for n, text in enumerate(texts)]
        answers[0] = answers[0] if student != "twice" else "Int"
        rows.append([student, len(rows), student, "G", *[cell for text in answers for cell in (text, "0")]])
    assert verdicts(grade(tmp_path, rows, SHEET)) == {
        "ann": ["correct", "correct"],
        "bo": ["correct", "correct"],
        "blank": ["correct", "blank"],
        "twice": ["correct", "needs-review"],
    }


def test_each_student_has_a_paper_and_the_key_has_each_variant():
    paper, key = exported("paper").decode(), exported("key").decode()
    assert re.findall("Id <b>(.*?)</b>", paper) == ["ann", "bo", "cy"]
    assert "[Bool] -> [Bool]" not in text_of(paper)
    assert "[Bool] -> [Bool]" in text_of(key)
    assert re.findall("<i>For (.*?)</i>", key) == ["ann", "bo", "cy"]
    assert "<script>" not in paper + key
    assert "Types <b>" not in paper + key


def test_an_expression_of_several_lines_keeps_its_layout():
    sheet = "version = 1\n[[exercise]]\nexpression = '''let a = 'a'\n    b = a\nin b'''"
    assert "<pre>let a = 'a'\n    b = a\nin b</pre>" in exported("paper", sheet).decode()


def test_students_see_no_seed_and_nothing_of_a_labs_tests():
    assert b"secret" not in exported("paper", thih.generate("secret", count=1))
    lab = "version = 1\ndeclarations = 'secret = 1'\n[[exercise]]\nkind = 'module'\ntypes.f = 'Integer'\n"
    assert b"secret" not in exported("moodle", lab + "tests.f = ['f == secret']")


def test_the_command(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "quiz.toml").write_text(QUIZ)
    assert main(["export", "quiz.toml", "--moodle", "m.xml", "--qti", "q.zip"]) == 0
    assert (tmp_path / "m.xml").read_bytes() == exported("moodle", QUIZ)
    assert main(["export", "quiz.toml"]) == main(["export", "quiz.toml", "--key", "quiz.toml"]) == 2
    (tmp_path / "quiz.toml").write_text(QUIZ.replace("fst", "fts"))
    assert main(["export", "quiz.toml", "--paper", "p.html"]) == 1
    assert "fts" in capsys.readouterr().err
    assert not (tmp_path / "p.html").exists()
    with pytest.raises(ValueError, match="one of moodle"):
        exported("pdf")
