import pytest

import thih
from tests.grading.support import grade

HUGE = "(" * 20_000
SHEET = "version = 1\n[[exercise]]\nkind = 'term'\ntype = '[a] -> a'\npoints = 4"
ROWS = [["student", "1"], ["a", r"\xs -> head xs"], ["b", " \\xs → head  xs"], ["c", "last"]]


@pytest.fixture
def review(tmp_path):
    return tmp_path / "review.toml"


def edit(path, old, new):
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new, 1))


def totals(book):
    return [script.total for script in book.scripts]


def test_each_distinct_answer_is_reviewed_once_and_survives_regrading(review, tmp_path):
    assert totals(grade(tmp_path, ROWS, SHEET, review=review)) == [None] * 3
    assert review.read_text().count("[[review]]") == 2
    edit(review, 'points = ""', "# my own note\npoints = 3")
    edit(review, 'comment = ""', 'comment = "It fails on []."')
    written = review.read_text()

    late = [*ROWS, ["d", r"\xs -> head xs"], ["e", "head . reverse"]]
    book = grade(tmp_path, late, SHEET, review=review)
    assert totals(book) == [3, 3, None, 3, None]
    assert book.scripts[3].results[0].mark.feedback == "It fails on []."
    assert review.read_text().startswith(written)
    assert review.read_text().count("[[review]]") == 3


def test_a_decision_does_not_outlive_its_question(review, tmp_path):
    grade(tmp_path, ROWS[:2], SHEET, review=review)
    edit(review, 'verdict = ""', 'verdict = "correct"')
    assert totals(grade(tmp_path, ROWS[:2], SHEET, review=review)) == [4]
    book = grade(tmp_path, ROWS[:2], SHEET.replace("[a] -> a", "[Int] -> Int"), review=review)
    assert totals(book) == [None]
    assert "fits none of these answers" in "\n".join(book.notices)


def test_any_answer_can_be_overruled(review, tmp_path):
    review.write_text("version = 1\n[[review]]\nexercise = 1\nanswer = 'Int->Int'\nverdict = 'too-specific'")
    assert totals(grade(tmp_path, [["student", "1", "2"], ["x", "Int -> Int", ""]], review=review)) == [0.5]


def test_a_misread_row_is_reviewed_for_its_student_alone(review, tmp_path):
    rows = "student,1,2\nx,Int,,extra\ny,Int,\n"
    grade(tmp_path, rows, review=review)
    assert 'student = "x"' in review.read_text()
    edit(review, 'verdict = ""', 'verdict = "correct"')
    edit(review, 'verdict = ""', 'verdict = "blank"')
    assert totals(grade(tmp_path, rows, review=review)) == [1, 0]


@pytest.mark.parametrize("answer", [HUGE, "head -- \"'''\\ [[review]]\x01"], ids=["huge", "quotes"])
def test_any_text_can_be_reviewed(answer, review, tmp_path):
    grade(tmp_path, [ROWS[0], ["a", answer]], SHEET, review=review)
    edit(review, 'points = ""', "points = 0.5")
    rows = [ROWS[0], ["a", answer]]
    assert totals(grade(tmp_path, rows, SHEET, review=review)) == [0.5]


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ('verdict = ""', 'verdict = "corect"', "cannot be `corect`"),
        ('points = ""', "points = 5", "from 0 to 4"),
        ("version = 1", "version = 2", "version = 1"),
        ('comment = ""', "comment = oops", "not valid TOML"),
    ],
)
def test_a_mistake_in_the_file_stops_the_grading_and_leaves_it_alone(old, new, said, review, tmp_path):
    grade(tmp_path, ROWS, SHEET, review=review)
    edit(review, old, new)
    written = review.read_text()
    with pytest.raises(thih.SheetError, match=said):
        grade(tmp_path, ROWS, SHEET, review=review)
    assert review.read_text() == written
