"""Folders and zips of submitted files, the rosters that join their ids, and the bounds on all downloads."""

import io
import random
import zipfile

import openpyxl
import pytest

import thih
from tests.grading.support import QUIZ, RIGHT, grade, table, verdicts
from thih.grading.exporters.tables import to_canvas
from thih.grading.files import file_names
from thih.grading.importers import bounds
from thih.grading.importers.attempts import Notices
from thih.grading.importers.sources import read_attempts

LAB = "version = 1\n[[exercise]]\nid = 'lab'\nkind = 'module'\ntypes = { f = 'a -> a', g = 'Bool' }"
GOOD, BAD = "f x = x\ng = True\n", "f = 'f'\ng = 'g'\n"


def zipped(files, method=zipfile.ZIP_DEFLATED):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", method) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return data.getvalue()


def totals(book):
    return {script.student.id: script.total for script in book.scripts}


DOWNLOADS = {
    "canvas": (
        {
            "liann_501_9001_Lab.hs": GOOD,
            "parkbo_MYÖHÄSSÄ_502_9002_Lab-1.hs": BAD,
            "parkbo_MYÖHÄSSÄ_502_9003_notes.txt": "1. It was hard",
            "o_hara2_503_9004_project.zip": zipped({"p/src/Lab.hs": GOOD, "p/dist-newstyle/Lab.hs": BAD}),
            "ng_504_text.html": "<h1>Lab: Ng</h1><p>f x = x<br>g = 1 &lt; 2</p>",
        },
        {"501": 1, "502": 0, "503": 1, "504": 1},
    ),
    "moodle": (
        {
            "Ann Lí_7001_assignsubmission_file/Lab.hs": GOOD,
            "Ann Lí_7001_assignsubmission_onlinetext/onlinetext.html": "<p>See the file.</p>",
            "Bo Park_7002_assignsubmission_file_/Mine.hs": BAD,
            "Al Ng_7003_assignsubmission_file_Lab (2).hs": GOOD,
            "Jo Ek_7004_assignsubmission_file/scan.pdf": "%PDF",
        },
        {"7001": 1, "7002": 0, "7003": 1, "7004": None},
    ),
    "blackboard": (
        {
            "Lab 1_u01_deneme_2026-03-02-10-14-00.txt": "Name: Ann",
            "Lab 1_u01_deneme_2026-03-02-10-14-00_Lab.hs": BAD,
            "Lab 1_u01_deneme_2026-03-03-09-00-00_Lab.hs": GOOD,
        },
        {"u01": 1},
    ),
    "classroom": (
        {
            **{f"lab-1-{user}/README.md": "lab: do it" for user in ("ann-li", "bo", "ng")},
            "lab-1-ann-li/src/Lab.hs": GOOD,
            "lab-1-ann-li/src/Old.hs": BAD,
            "lab-1-bo/Lab.hs": BAD,
            "lab-1-bo/src/Lab.hs": GOOD,
            "lab-1-ng/Lab.hs": GOOD,
            "lab-1-ng/copy/Lab.hs": GOOD,
        },
        {"lab-1-ann-li": 1, "lab-1-bo": None, "lab-1-ng": 1},
    ),
}


@pytest.mark.parametrize("form", ["zip", "zipped folder", "folder"])
@pytest.mark.parametrize("system", DOWNLOADS)
def test_downloads_of_submissions(system, form, tmp_path):
    files, expected = DOWNLOADS[system]
    if form == "folder":
        zipfile.ZipFile(io.BytesIO(zipped(files))).extractall(tmp_path)
        book = thih.grade(thih.parse_sheet(LAB), tmp_path)
    else:
        wrapped = {f"Week 3/{name}": content for name, content in files.items()} | {"__MACOSX/._a": ""}
        book = grade(tmp_path, zipped(files if form == "zip" else wrapped), LAB)
    assert totals(book) == expected
    assert not any(script.student.school_id for script in book.scripts)


@pytest.mark.parametrize(
    ("system", "roster", "row"),
    [
        (
            "canvas",
            "Élève,ID,ID utilisateur SIS,ID de connexion SIS,Section\n Points,,,,\nAnn Li,501.0,007,ann,G",
            '"Ann Li","501","007","ann","G","1"',
        ),
        (
            "moodle",
            "Tunniste,Nimi,Numero,Posti,Tila,Arvosana,Enintään\nOsallistuja 7001,A. Li,007,a@example.org,,,1",
            '"A. Li","","007","a@example.org","","1"',
        ),
        ("moodle", "Last name,First name,ID number\nLi,Ann,007", '"Ann Li","","007","","","1"'),
        (
            "classroom",
            "identifier,github_username,github_id,name\n007,Ann-Li,9,Ann\n8,li,9,L",
            '"Ann","","007"',
        ),
    ],
    ids=["gradebook", "worksheet", "names", "classroom"],
)
def test_a_roster_joins_the_ids(system, roster, row, tmp_path):
    (tmp_path / "roster").write_text(roster, encoding="utf-8")
    assert row in to_canvas(grade(tmp_path, zipped(DOWNLOADS[system][0]), LAB, roster=tmp_path / "roster"))


@pytest.mark.parametrize(
    "roster", ["Name,Student ID\nAnn Li,1\nLi Ann,2", "Name,Student ID,Canvas ID\nAnn Li,1,999"], ids=range(2)
)
def test_a_name_in_doubt_joins_nobody(roster, tmp_path):
    (tmp_path / "roster").write_text(roster)
    book = grade(tmp_path, zipped({"liann_501_9_Lab.hs": GOOD}), LAB, roster=tmp_path / "roster")
    assert totals(book) == {"501": 1}


def test_no_member_reaches_the_disk(tmp_path):
    link = zipfile.ZipInfo("link/Lab.hs")
    link.external_attr = 0o120777 << 16
    files = {"../up/Lab.hs": GOOD, f"{tmp_path}/Lab.hs": GOOD, "..\\back\\Lab.hs": GOOD, link: "../up/Lab.hs"}
    (tmp_path / "in").mkdir()
    found = totals(grade(tmp_path / "in", zipped(files), LAB))
    assert (found["up"], found["back"], found["link"]) == (1, 1, None)
    assert [path.name for path in tmp_path.rglob("*")] == ["in", "answers"]


def test_one_students_excess_costs_no_other(tmp_path):
    files = {
        "large/Lab.hs": " " * 3_000_000,
        "nested/p.zip": zipped({"q.zip": zipped({"Lab.hs": GOOD})}),
        "packed/p.zip": zipped({"Lab.hs": GOOD}, zipfile.ZIP_BZIP2),
        "broken/p.zip": "PK",
        "many/p.zip": zipped({f"{n}.pdf": "" for n in range(2000)}),
        "plain/Lab.hs": GOOD,
    }
    found = totals(grade(tmp_path, zipped(files), LAB))
    assert found == dict.fromkeys(["large", "nested", "packed", "broken", "many"]) | {"plain": 1}


def workbook(**cells):
    book = openpyxl.Workbook()
    for row in [["student", "1", "2"], ["x", *RIGHT]]:
        book.active.append(row)
    for place, text in cells.items():
        book.active[place].number_format = "0"
        book.active[place] = text
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()


def test_a_formatted_far_cell_is_nothing(tmp_path):
    assert verdicts(grade(tmp_path, workbook(XFD1048576=None))) == {"x": ["correct", "correct"]}


@pytest.mark.parametrize(
    ("bound", "answers", "said"),
    [
        ("PACKED_TABLE", zipped({"a.csv": " " * 2000}), "the table unpacks to more than 1,000 bytes"),
        ("PACKED_TABLE", workbook(), "the workbook unpacks to more than 1,000 bytes"),
        ("SMALL", zipped({"a.csv": " " * 50_000}), "more than 100 times its size"),
        ("ELEMENTS", workbook(**{f"A{n}": n for n in range(3, 400)}), "more than 1,000 XML elements"),
        ("CELLS", workbook(XFD3=None), "more than 1,000 cells"),
        ("CELLS", "student,1,2\n" + "x\n" * 400, "more than 1,000 cells"),
        ("COLUMNS", "student,1,2\nx" + "," * 2000, "line 2 has more than 1,000 cells"),
        ("LINES", "student,1,2" + "\n" * 2000, "more than 1,000 lines"),
        ("LINE_LENGTH", "student,1,2\n" + "x" * 2000, "line 2 has more than 1,000 characters"),
        ("MEMBERS", zipped({f"{n}.txt": "" for n in range(1001)}), "more than 1,000 files"),
        ("SUBMISSIONS", zipped({f"{n}.txt": " " * 600 for n in range(2)}), "more than 1,000 bytes in all"),
    ],
    ids=range(11),
)
def test_past_a_bound_the_download_is_refused(bound, answers, said, tmp_path, monkeypatch):
    monkeypatch.setattr(bounds, bound, 1000)
    with pytest.raises(thih.AnswersError, match=said):
        grade(tmp_path, answers)


def test_a_member_that_lies_about_its_size_is_not_unpacked(tmp_path):
    data = bytearray(zipped({"a.csv": table([["student", "1", "2"]]) + "x" * 5_000_000}))
    size = data.rindex(b"PK\x01\x02") + 24
    data[size : size + 4] = (20).to_bytes(4, "little")
    with pytest.raises(thih.AnswersError, match="the archive cannot be read"):
        grade(tmp_path, bytes(data))


@pytest.mark.parametrize("system", DOWNLOADS)
def test_a_damaged_archive_is_read_or_refused(system, tmp_path):
    rng, sheet, path = random.Random(5), thih.parse_sheet(LAB), tmp_path / "answers"
    outcomes = set()
    for round_ in range(300):
        data = bytearray(zipped(DOWNLOADS[system][0], (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)[round_ % 2]))
        for _ in range(rng.randint(1, 4)):
            junk = rng.choice([b"\xff" * 4, b"\0" * 4, b"/", b"..", b"\x01", rng.randbytes(2)])
            start = rng.randrange(4, len(data))
            data[start : start + len(junk)] = junk
        path.write_bytes(data)
        try:
            outcomes.add(bool(list(read_attempts(str(path), sheet, Notices()))))
        except thih.AnswersError:
            outcomes.add("refused")
    assert outcomes >= {True, "refused"}


def test_file_names_differ_on_a_disk_that_ignores_case():
    names = file_names(["ab", "Ab", "AB", "%41b", "Cd", "nul", "../x"])
    assert len({name.lower() for name in names.values()}) == 7
    assert (names["ab"], names["Cd"], names["nul"], names["../x"]) == ("ab", "Cd", "%6Eul", "..%2Fx")


def test_typed_answers_may_come_as_files(tmp_path):
    files = {"li_501_1_answers.txt": f"1. {RIGHT[0]}\n2. {RIGHT[1]}", "ng_502_2_q2-1.txt": RIGHT[1]}
    assert totals(grade(tmp_path, zipped(files), QUIZ)) == {"501": 3, "502": 2}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (f"# Q1\n{RIGHT[0]}\n**2.** {RIGHT[1]}", ["correct", "correct"]),
        (f"Task 1\n1. {RIGHT[0]}\nTask 2\n1. {RIGHT[1]}", ["correct", "correct"]),
        (f"Ann Smith\n1. {RIGHT[0]}", ["correct", "blank"]),
        (f"{RIGHT[0]}\n2. {RIGHT[1]}", ["needs-review", "needs-review"]),
    ],
)
def test_no_part_of_a_text_of_answers_is_dropped(tmp_path, text, expected):
    files = {"s1.txt": text, "s2.txt": "", "marks.csv": "student,1,2\nx,,\n"}
    assert verdicts(grade(tmp_path, zipped(files)))["s1"] == expected


def test_work_beside_the_stubs_that_were_handed_out_goes_to_review(tmp_path):
    sheet = "version = 1\n[[exercise]]\nid = 'lab'\nkind = 'module'\ntypes = { one = 'Int' }"
    files = {"s1/Lab.hs": "one = undefined", "s1/Mine.hs": "one = 1", "s2/Lab.hs": "one = undefined"}
    assert verdicts(grade(tmp_path, zipped(files), sheet)) == {"s1": ["needs-review"], "s2": ["blank"]}


@pytest.mark.parametrize(
    ("people", "verdict"),
    [
        ([["id", "name"], ["7", "Ann Smith"], ["7", "Bob Smith"]], "needs-review"),
        ([["id", "name"], ["7", "Smith, Ann"], ["7", "A. Smith"]], "wrong"),
        ([["name"], ["Wei Li"], ["Wei Li"]], "needs-review"),
    ],
)
def test_two_students_are_not_taken_for_two_attempts(tmp_path, people, verdict):
    rows = [who + answers for who, answers in zip(people, [["1", "2"], RIGHT, ["Int", "Int"]])]
    assert list(verdicts(grade(tmp_path, rows)).values()) == [[verdict, verdict]]
