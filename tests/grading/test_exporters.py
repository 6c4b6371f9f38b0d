import csv
import io
import json
import os
from html.parser import HTMLParser

import pytest

from tests.grading.support import QUIZ, RIGHT, grade
from thih.grading.exporters.documents import to_gradescope, to_json
from thih.grading.exporters.report import to_html
from thih.grading.exporters.tables import to_canvas, to_csv, to_table
from thih.grading.files import write_atomically

HEADER = ["student", "name", "1", "2"]
MARKUP = '"><script>alert(1)</script><img src=x>'
HUGE = "(" * 40_000


def rows_of(text):
    return list(csv.reader(io.StringIO(text.lstrip("\ufeff"))))


@pytest.mark.parametrize("export", [to_csv, to_canvas])
def test_no_cell_is_a_formula(export, tmp_path):
    book = grade(tmp_path, [HEADER, ["=1+1", "@SUM(A1)", " -2+3", "+cmd|x"], ["b", "", HUGE, MARKUP]])
    cells = [cell for row in rows_of(export(book)) for cell in row]
    assert "'=1+1" in cells
    assert not [cell for cell in cells if cell.lstrip()[:1] in set("=+-@") or len(cell) > 32_767]


def test_an_answer_in_review_leaves_the_total_empty(tmp_path):
    book = grade(tmp_path, [HEADER, ["007", "A", *RIGHT], ["008", "B", RIGHT[0], HUGE]])
    header, *rows = rows_of(to_csv(book))
    shown = [[dict(zip(header, row))[key] for key in ("id", "total", "2 points", "version")] for row in rows]
    assert shown == [["007", "3", "2", "1"], ["008", "", "", "1"]]
    assert [student["total"] for student in json.loads(to_json(book))["students"]] == [3, None]
    assert to_table(book).split("\n")[3].split() == ["008", "B", "correct", "needs-review", "1+?"]


def test_canvas_gets_each_id_in_its_own_column(tmp_path):
    canvas = [
        ["name", "id", "sis_id", "section", "1", "2"],
        ["A", "51", "007", "G", *RIGHT],
        ["B", "52", "", "G", "", ""],
    ]
    assert rows_of(to_canvas(grade(tmp_path, canvas))) == [
        ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", "Quiz"],
        ["Points Possible", "", "", "", "", "3"],
        ["A", "51", "007", "", "G", "3"],
        ["B", "52", "", "", "G", "0"],
    ]
    assert rows_of(to_canvas(grade(tmp_path, [HEADER, ["007", "A", *RIGHT]])))[2][1:3] == ["", "007"]


def test_gradescope_gives_no_score_to_an_answer_in_review(tmp_path):
    results = json.loads(to_gradescope(grade(tmp_path, [HEADER, ["007", "A", RIGHT[0], HUGE]])))
    assert (results["score"], results["output_format"]) == (1, "text")
    assert [test.get("score") for test in results["tests"]] == [1, None]
    assert "provisional" in results["output"]


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.names, self.text = set(), ""
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.names |= {tag, *dict(attributes)}

    def handle_data(self, data):
        self.text += data


def test_markup_stays_text_in_the_report(tmp_path):
    sheet = QUIZ.replace('"Quiz"', repr(MARKUP)) + f"id = {MARKUP!r}\n"
    rows = [["student", "name", "1", MARKUP, "<iframe>"], [MARKUP, MARKUP, MARKUP, MARKUP + HUGE, ""]]
    page = Page(to_html(grade(tmp_path, rows, sheet)))
    assert page.names.isdisjoint({"script", "img", "iframe", "src", "link"})
    assert page.text.count(MARKUP) >= 6


def test_mistakes_are_grouped_by_meaning(tmp_path):
    alike = ["(Ord a, Eq a) => a -> (Bool, a)", "Ord t=>(t)->(Bool,t)", "f :: Ord b => b → (Bool, b)"]
    book = grade(tmp_path, [HEADER, *[[str(n), "", "", answer] for n, answer in enumerate(["Int", *alike])]])
    assert [len(group) for group in book.mistakes(book.sheet.exercises[1])] == [3, 1]
    assert "written in 3 ways" in to_html(book)


def test_a_failed_write_leaves_the_old_file(tmp_path, monkeypatch):
    path = tmp_path / "marks.csv"
    path.write_text("old")
    path.chmod(0o600)
    write_atomically(path, b"new")
    assert path.stat().st_mode & 0o777 == 0o600

    def full(descriptor):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(OSError, match=r"marks\.csv"):
        write_atomically(path, "newer")
    assert [(found.name, found.read_text()) for found in tmp_path.iterdir()] == [("marks.csv", "new")]
