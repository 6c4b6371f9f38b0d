"""The tables of course systems, with headers in languages for which thih has no words."""

import pytest

import thih
from tests.grading.support import NARROW, QUIZ, RIGHT, grade, verdicts
from thih.grading.exporters.tables import to_canvas

ASKED = ["Mikä on lausekkeen map fst tyyppi?", r"式\x -> (x == x, x)の型は？"]
ANSWERS = {"007": RIGHT, "042": [NARROW, ""]}
MARKED = [["correct", "correct"], ["too-specific", "blank"]]
START, END = "2. maaliskuuta 2026 10.02", "2026年 03月 2日 10:14"


def marked(book):
    return list(verdicts(book).values())


def ids(book):
    return list(verdicts(book))


def moodle(parts, added=("Tunnistenumero", "Sähköposti"), stems=("Kysymys {}", "{}. vastaus", "Oikea {}")):
    """`parts` picks among the question, the response and the key."""
    head = ["Sukunimi", "Etunimi", *added, "Tila", "Aloitettu", "Valmis", "Kesto", "Arvosana/3,00"]
    rows = [head + [stems[part].format(n) for n in (1, 2) for part in parts]]
    for student, answers in ANSWERS.items():
        row = ["Li", student.replace("0", "o"), *[student, f"s{student}@example.org"][-len(added) :]]
        row += ["Palautettu", START, END, "12 min", "0,00"]
        order = (1, 0) if 0 in parts and student == "042" else (0, 1)
        rows.append(row + [(ASKED[n], answers[n] or "-", RIGHT[n])[part] for n in order for part in parts])
    return [*rows, ["Keskiarvo", *[""] * (len(head) - 2), "0,00"]]


@pytest.mark.parametrize("parts", [[1], [0, 1], [1, 2], [0, 1, 2]], ids=str)
@pytest.mark.parametrize("stems", [("Kysymys {}", "{}. vastaus", "Oikea {}"), ("問題{}", "解答{}", "正解{}")])
def test_moodle_with_any_options(parts, stems, tmp_path):
    book = grade(tmp_path, moodle(parts, stems=stems))
    assert (ids(book), marked(book)) == (["007", "042"], MARKED)


def test_moodle_without_school_ids(tmp_path):
    assert "`Tunnistenumero` is taken as the school's id" in grade(tmp_path, moodle([1])).notices[0]
    book = grade(tmp_path, moodle([1], added=["Sähköposti"]))
    assert ids(book) == ["s007@example.org", "s042@example.org"]


def test_the_key_is_never_taken_for_the_response(tmp_path):
    with pytest.raises(thih.AnswersError, match=r"either of `1\. vastaus` or `Oikea 1`"):
        grade(tmp_path, moodle([1, 2])[:2])
    echoing = moodle([1, 2])
    for row in echoing[1:3]:
        row[9], row[11] = f"map fst :: {row[0]}{row[1]}", r"\x -> (x == x, x) :: Int"
    assert "correct" not in str(marked(grade(tmp_path, echoing)))


def test_moodle_with_other_questions_among_ours(tmp_path):
    rows = moodle([0, 1])[:3]
    rows[0] += ["Kysymys 3", "3. vastaus"]
    rows[1][9:9] = ["Was it hard?", "Yes"]
    rows[2] += ["Was it hard?", "No"]
    assert marked(grade(tmp_path, rows)) == MARKED


def test_moodle_with_gaps_in_one_question(tmp_path):
    rows = [row[:10] for row in moodle([1])[:3]]
    rows[1][9] = f"osa 1: {RIGHT[0]}; osa 2: {RIGHT[1]}"
    rows[2][9] = f"osa 1: {NARROW}; osa 2: "
    assert marked(grade(tmp_path, rows)) == MARKED
    rows[2][9] = "Int"
    assert marked(grade(tmp_path, rows))[1] == ["needs-review"] * 2


@pytest.mark.parametrize("has_sis", [True, False])
def test_new_quizzes(has_sis, tmp_path):
    def row(lead, blocks, totals):
        return [cell for i, cell in enumerate(lead) if has_sis or i not in (2, 5)] + blocks + totals

    blocks = [cell for text in ASKED[::-1] for cell in ("Kohde", "Laji", text, "Pisteet", "Tila")]
    rows = [row(["Nimi", "Tunnus", "Oma", "A", "B", "C", "Aika", "Kesto", "Yritys"], blocks, list("VWXYZ"))]
    for number, (student, answers) in enumerate(ANSWERS.items(), 501):
        blocks = [cell for text in answers[::-1] for cell in ("11", "essay", text, "0", "Graded")]
        rows.append(row([student, number, student, 7, "G", "g", END, "00:05:00", 1], blocks, [0] * 5))
    book = grade(tmp_path, rows)
    assert (ids(book), marked(book)) == (["007", "042"] if has_sis else ["501", "502"], MARKED)
    assert f'"007","501","{"007" if has_sis else ""}"' in to_canvas(book)


def test_canvas_deletes_angle_brackets_from_its_headers(tmp_path):
    sheet = "version = 1\n[[exercise]]\nexpression = 'filter'\n[[exercise]]\nexpression = 'filter (> True)'"
    rows = [
        ["name", "id", "sis_id", "section", "7: Type of filter ( True)?", "1.0", "8: Type of filter?", "1.0"],
        ["A", "1", "x", "G", "[Bool] -> [Bool]", "0", "(a -> Bool) -> [a] -> [a]", "0"],
    ]
    assert marked(grade(tmp_path, rows, sheet)) == [["correct", "correct"]]


@pytest.mark.parametrize("is_long", [True, False])
def test_blackboard(is_long, tmp_path):
    stems = ["Soru No {}", "Soru {}", "Yanıt {}", "Olası Puan {}", "Otomatik Puan {}", "Elle Puan {}"]
    numbers = [""] if is_long else [1, 2]
    rows = [["Kullanıcı", "Soyadı", "Adı", *[stem.format(n).strip() for n in numbers for stem in stems]]]
    for student, answers in ANSWERS.items():
        blocks = [[f"Soru No {2 - n}", ASKED[n], answers[n] or "<Yanıtlanmadı>", 1, "", ""] for n in (1, 0)]
        rows += [
            [student, "Li", student, *block] for block in (blocks if is_long else [blocks[0] + blocks[1]])
        ]
    book = grade(tmp_path, rows)
    assert (ids(book), marked(book)) == (["007", "042"], MARKED)


def test_gradescope(tmp_path):
    stems = [
        "Kysymys {} pisteet",
        "Kysymys {} paino",
        "Kysymys {} valmis?",
        "Kysymys {} vastaus",
        "Kysymys {} aika",
    ]
    rows = [["Etunimi", "Sukunimi", "Numero", "Posti", *[s.format(n) for n in ("1.1", "2") for s in stems]]]
    for student, answers in ANSWERS.items():
        answers = [f'{{"0"=>"{answers[0]}"}}', answers[1]]
        blocks = [cell for text in answers for cell in ("", "1", "false", text, END)]
        rows.append(["Al", "Li", student, f"{student}@example.org", *blocks])
    book = grade(tmp_path, rows)
    assert (ids(book), marked(book)) == (["007", "042"], MARKED)


def microsoft_forms(address):
    titles = [text for n in ("Eka", "Toka") for text in (n, f"Pisteet – {n}", f"Palaute – {n}")]
    rows = [["Id", "Alkoi", "Päättyi", "Posti", "Nimi", "Yhteensä", "Kommentit", *titles]]
    for number, (student, answers) in enumerate(ANSWERS.items(), 1):
        who = [f"{student}@example.org", "Li"] if address else ["nimetön", ""]
        rows.append(
            [number, START, END, *who, "", "", *[cell for text in answers for cell in (text, "", "")]]
        )
    return rows


def test_microsoft_forms(tmp_path):
    book = grade(tmp_path, microsoft_forms(address=True))
    assert (ids(book), marked(book)) == (["007@example.org", "042@example.org"], MARKED)


def test_a_row_number_is_no_id_wherever_it_stands(tmp_path):
    rows = [[*row[1:], row[0]] for row in microsoft_forms(address=True)]
    assert ids(grade(tmp_path, rows)) == ["007@example.org", "042@example.org"]


def test_anonymous_rows_are_neither_one_student_nor_school_ids(tmp_path):
    book = grade(tmp_path, microsoft_forms(address=False))
    assert marked(book) == MARKED
    assert '"line 2","","",""' in to_canvas(book)


def test_google_forms(tmp_path):
    titles = [text + affix for text in ASKED for affix in ("", " [Pisteet]", " [Palaute]")]
    rows = [["Aikaleima", "Käyttäjänimi", "Yhteensä", *titles]]
    for student, answers in [*ANSWERS.items(), ("007", ["Int", "Int"])]:
        time = "2026/03/01 9:00:00" if "Int" in answers else "2026/03/02 9:00:00"
        blocks = [cell for text in answers for cell in (text, "0.00 / 1", "")]
        rows.append([time, f"{student}@example.org", "0.00 / 2", *blocks])
    assert marked(grade(tmp_path, rows)) == MARKED


def test_headers_that_differ_in_a_number_may_be_questions(tmp_path):
    sheet = "version = 1\n[[exercise]]\nexpression = 'take 2'\n[[exercise]]\nexpression = 'replicate 1'"
    rows = [["student", "Type of replicate 1", "Type of take 2"], ["x", "a -> [a]", "[a] -> [a]"]]
    assert marked(grade(tmp_path, rows, sheet)) == [["correct", "correct"]]


def test_a_roster_gives_addresses_their_ids_and_variants(tmp_path):
    (tmp_path / "roster.csv").write_text("Student ID,Email\nA1,S007@example.org\nA3,absent@example.org\n")
    sheet = QUIZ + "variants.A1.expression = 'not'"
    book = grade(tmp_path, moodle([1], added=["Posti"]), sheet, roster=tmp_path / "roster.csv")
    assert verdicts(book) == {"A1": ["correct", "wrong"], "s042@example.org": MARKED[1]}
    said = "\n".join(book.notices)
    assert "A3: the student is on the roster, but has no answers" in said
    assert "s042@example.org: the roster lacks the student" in said
