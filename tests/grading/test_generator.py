from hashlib import sha256

import pytest

import thih
from tests.grading.support import grade, verdicts
from thih.grading.checking import check_sheet
from thih.grading.generator.generating import DIFFICULTIES, family
from thih.grading.generator.randomness import Shuffle
from thih.grading.generator.templates import TOPICS

# These values are a promise to every course that has kept a seed. If one changes, undo the change.
FROZEN = {
    "functions": "68d9b0e5348b0ca5",
    "lists": "2c46c23d17b04b74",
    "tuples": "e7c6750dd1df0438",
    "classes": "d36f88c1d3fec09e",
    "typability": "6f7fc88557863bba",
    "monads": "a9fc1e0ae4003761",
    "terms": "0b5c557e924be09a",
    "unification": "4470c71a465b365a",
    "entailment": "66d9e3a3ff891edb",
    "reduction": "ace0348b07c4cbd6",
    "kinds": "b1e3f370efd20e0e",
}


LATER = {
    "validity": "60b501278a99b5d6",
    "generality": "1a49d29e8c38b750",
    "subterms": "99dbb437a22290e5",
    "typings": "332c8c215afdd81d",
    "substitution": "5f932e71351c8de2",
    "composition": "30ec68465a841d68",
    "dictionaries": "9d11ee3f0e58e396",
    "constraints": "0340d2d013a2b48d",
    "derivations": "0340d2d013a2b48d",
}


def digest(texts):
    return sha256("\n".join(texts).encode()).hexdigest()[:16]


def test_every_topic_has_variants_for_a_large_class():
    assert min(len(family(topic, difficulty)) for topic in TOPICS for difficulty in DIFFICULTIES) >= 175


@pytest.mark.parametrize("topic", TOPICS)
def test_no_template_ever_changes(topic):
    texts = [text for difficulty in DIFFICULTIES for text in family(topic, difficulty)]
    assert digest(texts) == (FROZEN | LATER)[topic]


@pytest.mark.parametrize("difficulty", DIFFICULTIES)
def test_the_worked_key_of_a_generated_question_earns_full_marks(difficulty):
    topics = [topic for topic in TOPICS if topic != "terms"]
    sheet = thih.parse_sheet(thih.generate(2, count=3 * len(topics), topics=topics, difficulty=difficulty))
    marker = thih.Marker()
    for question in [exercise.question for exercise in sheet.exercises]:
        assert marker.mark(question, marker.worked_key(question).answer).verdict == "correct", question.prompt


def test_a_seed_gives_the_same_sheet_for_ever():
    assert [Shuffle(10, "seed")[n] for n in range(11)] == [0, 7, 4, 3, 1, 5, 9, 6, 8, 2, 0]
    assert digest([thih.generate(2026)]) == "ae881a9434377f1e"
    assert (
        digest([thih.generate("exam", count=23, topics=list(FROZEN), difficulty="hard", students=["a", "b"])])
        == "83312673c7a309cc"
    )


@pytest.mark.parametrize("difficulty", DIFFICULTIES)
def test_generated_sheets_are_sound_in_both_dialects(difficulty):
    text = thih.generate(1, count=88, topics=list(FROZEN), difficulty=difficulty, dialect="either")
    keys, diagnostics = check_sheet(thih.parse_sheet(text), thih.Marker())
    assert (len(keys), diagnostics) == (88, [])
    assert not [question for question, key in keys.items() if question.kind == "type" and "ill-typed" in key]


def test_each_student_has_a_variant_of_their_own():
    students = [f"{n:03}" for n in range(60)] + ['odd "id"\\\n']
    sheet = thih.parse_sheet(thih.generate(7, count=3, topics=["lists"], students=students))
    assert [len(exercise.questions) for exercise in sheet.exercises] == [61] * 3
    assert all(len({exercise.variants[s] for exercise in sheet.exercises}) == 3 for s in students)
    fewer = thih.parse_sheet(thih.generate(7, count=3, topics=["lists"], students=students[:9]))
    assert all(a.variants.items() <= b.variants.items() for a, b in zip(fewer.exercises, sheet.exercises))


def test_each_student_is_graded_on_their_own_variant(tmp_path):
    text = thih.generate(3, count=1, topics=["tuples"], students=["a", "b"])
    key = thih.Marker().mark(thih.parse_sheet(text).exercises[0].variants["a"], "").principal
    found = verdicts(grade(tmp_path, [["student", "1"], ["a", key], ["b", key], ["c", key]], text))
    assert (found["a"], found["c"]) == (["correct"], ["needs-review"])
    assert found["b"] != ["correct"]


@pytest.mark.parametrize("options", [{"topics": ["poetry"]}, {"count": 0}, {"students": ["a", "a"]}])
def test_bad_requests(options):
    with pytest.raises(ValueError, match=r"poetry|number|twice"):
        thih.generate(1, **options)
