import io
import json
import random
import zipfile
from datetime import UTC, datetime

import openpyxl
import pytest

import thih
from tests.grading.support import NARROW, QUIZ, RIGHT, grade, table, verdicts
from thih.grading.importers.attempts import Notices
from thih.grading.importers.sources import read_attempts
from thih.grading.importers.times import read_time

EXPECTED = {"007": ["correct", "correct"], "042": ["too-specific", "blank"]}
WIDE = [["student", "1", "2"], ["007", *RIGHT], ["042", NARROW, ""]]
LONG = [
    ["Student ID", "Question", "Answer"],
    ["042", "Q1", NARROW],
    ["007", "2", RIGHT[1]],
    ["007", "1", RIGHT[0]],
]
ASKED = ["What is the type of map fst?", r"What is the type of \x -> (x == x, x)?"]
CANVAS_QUESTIONS = [f"92: {ASKED[1]}", "1.0", f"91: {ASKED[0]}", "1.0", "n correct", "n incorrect", "score"]
CANVAS_ROWS = [
    ["B", "2", "042", "G", "1", "", "2026-01-05 09:00:00 UTC", "1", "", "0", NARROW, "0", "0", "2", "0"],
    [
        "A",
        "1",
        "007",
        "G",
        "1",
        "",
        "2026-01-05 08:00:00 UTC",
        "1",
        RIGHT[1],
        "0",
        RIGHT[0],
        "0",
        "0",
        "2",
        "0",
    ],
]
CANVAS = [
    [
        "name",
        "id",
        "sis_id",
        "section",
        "section_id",
        "section_sis_id",
        "submitted",
        "attempt",
        *CANVAS_QUESTIONS,
    ],
    *CANVAS_ROWS,
]
GERMAN_CANVAS = [
    [
        "Name",
        "ID",
        "SIS-Nr",
        "Abschnitt",
        "Abschnitts-ID",
        "Abschnitts-SIS-ID",
        "abgegeben",
        "Versuch",
        *CANVAS_QUESTIONS,
    ],
    *CANVAS_ROWS,
]
MOODLE = [
    [
        "Surname",
        "First name",
        "ID number",
        "State",
        "Grade/3.00",
        "Question 1",
        "Response 1",
        "Right answer 1",
        "Response 2",
    ],
    ["A", "S", "007", "Finished", "0", ASKED[0], RIGHT[0], "Int", RIGHT[1]],
    ["B", "S", "042", "Finished", "0", ASKED[0], NARROW, "Int", "-"],
]
FORMS = [
    ["Timestamp", "Total score", "What is your student number?", ASKED[0], f"{ASKED[0]} [Score]", ASKED[1]],
    ["2026/01/05 8:00:00 AM GMT+2", "0", "'007", RIGHT[0], "0", RIGHT[1]],
    ["2026/01/05 9:00:00 AM GMT+2", "0", '="042"', NARROW, "0", ""],
]
LAYOUTS = {
    "wide": WIDE,
    "long": LONG,
    "canvas": CANVAS,
    "de": GERMAN_CANVAS,
    "moodle": MOODLE,
    "forms": FORMS,
}


def workbook(rows, formats=()):
    book = openpyxl.Workbook()
    book.active.append(["Read me"])
    sheet = book.create_sheet("Answers")
    for row in rows:
        sheet.append(row)
        for cell in sheet[sheet.max_row]:
            cell.data_type = "s" if cell.data_type == "f" else cell.data_type
    for cell, number_format in formats:
        sheet[cell].number_format = number_format
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()


def zipped(rows):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("Quiz.csv", table(rows))
    return data.getvalue()


def json_lines(rows):
    return "".join(json.dumps(dict(zip(rows[0], row))) + "\n" for row in rows[1:])


SAVED = {
    "plain": table,
    "bom": lambda rows: table(rows).encode("utf-8-sig"),
    "excel-text": lambda rows: table(rows, delimiter="\t").encode("utf-16"),
    "unmarked-utf-16": lambda rows: table(rows).encode("utf-16-be"),
    "cp1252": lambda rows: ("sep=;\n" + table(rows, delimiter=";").replace(" ->", "\xa0->")).encode("cp1252"),
    "old-mac": lambda rows: table(rows, lineterminator="\r"),
    "dressed": lambda rows: table(
        [
            ["Name", "Quiz"],
            [],
            [f" {h.upper()} " for h in rows[0]],
            rows[1],
            ["", ""],
            *rows[2:],
            ["Total", "9"],
        ]
    ),
    "reversed": lambda rows: table([row[::-1] for row in rows] if rows is not GERMAN_CANVAS else rows),
    "xlsx": workbook,
    "zip": zipped,
}


@pytest.mark.parametrize("saved", SAVED)
@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_however_it_is_saved(layout, saved, tmp_path):
    assert verdicts(grade(tmp_path, SAVED[saved](LAYOUTS[layout]))) == EXPECTED


@pytest.mark.parametrize(
    "text",
    [
        json_lines(LONG),
        json_lines(WIDE),
        json.dumps({"version": 1, "student": "007", "answers": {"1": RIGHT[0], "2": RIGHT[1]}})
        + "\n\n"
        + json.dumps({"student": "042", "answers": {"1": NARROW, "2": None}}),
    ],
)
def test_json_lines(text, tmp_path):
    assert verdicts(grade(tmp_path, text)) == EXPECTED


def test_a_number_shown_with_zeros_keeps_them(tmp_path):
    rows = [["id", 1, 2.0], [7, *RIGHT], [42, NARROW, None]]
    assert verdicts(grade(tmp_path, workbook(rows, [("A2", "000"), ("A3", "000")]))) == EXPECTED


@pytest.mark.parametrize(
    ("answers", "said"),
    [
        ("", "no table"),
        ("student,1,2\n", "no answers"),
        ("who,1,2\nx,a,b", "--id-column"),
        ("student,1\nx,a", "no column holds the answers to exercise 2"),
        ("student,1,Q1,2\nx,a,b,c", "both stand for exercise 1"),
        ('student,1,2\nx,"a,b\ny,c,d\n', "line 2: a quoted cell"),
        ('{"student": "x", "1": "a"}\n{"student": ', "line 2: this is not one whole JSON object"),
        ('[\n{"student": "x"}\n]', "line 1"),
        ('{"student": ' + "[" * 100_000, "nested too deeply"),
        ('{"version": 2, "student": "x"}', "version 1"),
        ('{"student": "x", "answers": ["a", "b"]}', "which exercise each is for"),
        ("student,1,2\n1.23457E+11,a,b", "line 2: a spreadsheet has rounded the id"),
        (b"PK\x03\x04 and no more", "archive"),
        (b"\xd0\xcf\x11\xe0", "save it as XLSX"),
    ],
    ids=range(14),
)
def test_what_would_need_a_guess_is_refused(answers, said, tmp_path):
    with pytest.raises(thih.AnswersError, match=said):
        grade(tmp_path, answers)


@pytest.mark.parametrize(
    ("answers", "said"),
    [
        ("student,first,second\nx,a,b", "`first` is taken as exercise 1, by its position"),
        ("student,1,2,remarks\nx,a,b,c", "`remarks` matches no exercise"),
        ("student,exercise,answer\nx,1,a\nx,9,b", "line 3: the sheet has no exercise `9`"),
        ("student,name,1,2\n,A,a,b", "line 2: there is no id"),
        ("student,name,1,2\n7,A,a,b\n7,B,a,b", "given by both A and B"),
        ("student,1,2\n07,a,b\n7,a,b", "07 and 7 are alike"),
        ("student,1,2\nx,a", "line 2: the row ends early"),
        ("student,1,2\nx,a,", "nobody answered exercise 2"),
        ("student,1,2\n" + "".join(f"{n},True,a\n" for n in range(5)), "near the key of exercise 1"),
    ],
)
def test_nothing_is_decided_in_silence(answers, said, tmp_path):
    assert said in "\n".join(grade(tmp_path, answers).notices)


def test_answers_that_may_be_misread_need_review(tmp_path):
    assert verdicts(grade(tmp_path, f"student,1,2\nx,{RIGHT[0]},\n")) == {"x": ["needs-review"] * 2}
    japanese = table([WIDE[0], ["x", RIGHT[0].replace("->", "→"), RIGHT[1]]]).encode("cp932")
    assert verdicts(grade(tmp_path, japanese)) == {"x": ["needs-review", "correct"]}
    assert verdicts(grade(tmp_path, japanese, encoding="cp932")) == {"x": ["correct", "correct"]}


@pytest.mark.parametrize(
    ("answers", "expected"),
    [
        (f"student,1,2\nx,{RIGHT[0]}", ["needs-review"] * 2),
        (table([WIDE[0], ["x", "#NAME?", RIGHT[1]]]), ["needs-review", "correct"]),
        ("student,name,1,2\nx,Ann Lee,a,b\nx,Bo Park,a,b", ["needs-review"] * 2),
        ("student,name,1,2\nx,Ann Lee,a,b\nx,ann,a,b", ["wrong"] * 2),
    ],
    ids=["cut at a comma", "formula", "two people", "one person"],
)
def test_a_doubtful_row_needs_review(answers, expected, tmp_path):
    assert verdicts(grade(tmp_path, answers)) == {"x": expected}


def test_moodles_question_texts_decide_row_by_row(tmp_path):
    rows = [
        ["ID number", "Question 1", "Response 1", "Question 2", "Response 2"],
        ["007", ASKED[1], RIGHT[1], ASKED[0], RIGHT[0]],
        ["042", ASKED[0], NARROW, ASKED[1], "-"],
        ["999", ASKED[1], RIGHT[1], "Another question", "Int"],
    ]
    assert verdicts(grade(tmp_path, rows)) == EXPECTED | {"999": ["needs-review"] * 2}


def test_moodle_in_another_language(tmp_path):
    rows = [
        ["Nachname", "ID-Nummer", "Status", "Begonnen am", "Beendet", "Antwort 1", "Antwort 2"],
        ["A", "007", "Beendet", "2. März 2026 10:02", "2. März 2026 10:14", *RIGHT],
        ["A", "007", "In Bearbeitung", "3. März 2026 10:02", "-", "-", "-"],
        ["Gesamtdurchschnitt", "", "", "", "", "", ""],
    ]
    assert verdicts(grade(tmp_path, rows)) == {"007": EXPECTED["007"]}


def test_a_forms_row_number_is_no_student(tmp_path):
    rows = [
        ["ID", "Start time", "Completion time", "Email", ASKED[0], f"Points - {ASKED[0]}", ASKED[1]],
        ["1", "2026-03-02 10:00", "2026-03-02 10:10", "a@example.org", NARROW, "", ""],
        ["2", "2026-03-02 11:00", "2026-03-02 11:10", "a@example.org", RIGHT[0], "", RIGHT[1]],
    ]
    assert verdicts(grade(tmp_path, rows)) == {"a@example.org": EXPECTED["007"]}


def test_an_everyday_word_does_not_quote_a_function(tmp_path):
    sheet = "version = 1\n[[exercise]]\nexpression = 'not'"
    rows = [["student", "I did not cheat", "What is `not`?"], ["x", "Agreed", "Bool -> Bool"]]
    assert verdicts(grade(tmp_path, rows, sheet)) == {"x": ["correct"]}


def grade_folder(folder, files, sheet=QUIZ):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)
    return thih.grade(thih.parse_sheet(sheet), folder)


@pytest.mark.parametrize("label", ["{}.", "{} ", "{} - ", "Q{}) ", "Exercise {}\n"])
def test_ways_to_number_answers(label, tmp_path):
    text = "\n".join(label.format(n) + answer for n, answer in enumerate(RIGHT, 1))
    assert verdicts(grade_folder(tmp_path, {"007.txt": text})) == {"007": EXPECTED["007"]}


def test_the_submission_is_told_from_the_files_beside_it(tmp_path):
    files = {
        "notes/A.md": "I did it",
        "notes/Lab.hs": "f x = x",
        "tests/Checks.hs": "main = print 1",
        "tests/Lab.hs": "f x = x",
        "twice/Draft.hs": "f = undefined",
        "twice/Lab.hs": "f x = x",
    }
    book = grade_folder(tmp_path, files, "version = 1\n[[exercise]]\nkind = 'module'\ntypes.f = 'a -> a'")
    assert verdicts(book) == {"notes": ["correct"], "tests": ["correct"], "twice": ["needs-review"]}


def test_columns_can_be_named(tmp_path):
    sheet = QUIZ + "column = 'Harder'\n"
    book = grade(tmp_path, [["id", "who", "harder", "1"], ["1", "x", *RIGHT[::-1]]], sheet, id_column="Who")
    assert verdicts(book) == {"x": ["correct", "correct"]}


def test_a_huge_answer_costs_only_itself(tmp_path):
    book = grade(tmp_path, [*WIDE, ["999", "(" * 500_000, RIGHT[1]]])
    assert verdicts(book) == EXPECTED | {"999": ["needs-review", "correct"]}
    assert [script.total for script in book.scripts] == [3, 0.5, None]


def test_folders(tmp_path):
    files = {
        "007/1.txt": RIGHT[0],
        "007/deep/q2.hs": RIGHT[1],
        "042.txt": "My answers\n1: [(a, a)]\n   -> [a]\n2.\n",
        "100/1.txt": RIGHT[0],
        "100/scan.pdf": "%PDF",
        ".DS_Store": "",
    }
    (tmp_path / "200").mkdir()
    (tmp_path / "200" / "1.txt").symlink_to(tmp_path / "007" / "1.txt")
    book = grade_folder(tmp_path, files)
    assert verdicts(book) == EXPECTED | {"100": ["correct", "needs-review"], "200": ["needs-review"] * 2}
    assert "scan.pdf" in book.notices[0]


@pytest.mark.parametrize(
    "text",
    [
        *(
            "2026-06-13 14:05:00 UTC",
            "2026-06-13T16:05:00+02:00",
            "2026/06/13 9:05:00 AM GMT-5",
            "1781359500",
        ),
        *(
            "13 June 2026 2:05 PM",
            "Samstag, 13. Juni 2026 14:05",
            "13 juin 2026 14:05",
            "June 13, 2026 2:05pm",
        ),
        *("13.06.26 14:05", "6/13/2026 14:05:00", "46186.586805555556"),
    ],
)
def test_times(text):
    readings = {round(reading) for reading in read_time(text) if reading is not None}
    assert readings == {datetime(2026, 6, 13, 14, 5, tzinfo=UTC).timestamp()}


@pytest.mark.parametrize(
    "sample", [table(CANVAS), table(MOODLE), json_lines(LONG), workbook(FORMS), zipped(WIDE)], ids=range(5)
)
def test_a_damaged_file_is_read_or_refused(sample, tmp_path):
    rng, sheet, path = random.Random(3), thih.parse_sheet(QUIZ), tmp_path / "answers"
    outcomes = set()
    for _ in range(80):
        data = bytearray(sample.encode() if isinstance(sample, str) else sample)
        for _ in range(rng.randint(0, 3)):
            start = rng.randrange(len(data))
            junk = rng.choice([b'"', b",", b"\n", b"\0", b"\xff\xfe", b"{", b"9" * 30, rng.randbytes(2)])
            data[start : start + rng.choice([0, len(junk), 40])] = junk
        path.write_bytes(data)
        try:
            outcomes.add(bool(list(read_attempts(str(path), sheet, Notices()))))
        except thih.AnswersError:
            outcomes.add("refused")
    assert outcomes >= {True, "refused"}
