from hashlib import sha256

import pytest

import thih
from tests.grading.support import grade, verdicts
from thih.grading.checking import check_sheet
from thih.grading.generator.generating import DIFFICULTIES, family
from thih.grading.generator.randomness import Shuffle

# These values are a promise to every course that has kept a seed. If one changes, undo the change.
FROZEN = {
    "functions": "fcc1fc021c01dc97",
    "lists": "d97bfd67ba1dcfa7",
    "tuples": "b8ef215eefa90170",
    "classes": "d36f88c1d3fec09e",
    "typability": "ddbc2c591367c8ed",
    "monads": "69d640c580a79501",
    "terms": "087ba09694e3daff",
    "unification": "dfb29c0a885562b0",
    "entailment": "55dcd1ab3c7108a5",
    "reduction": "14d3605aee8e8819",
    "kinds": "3f30a393a2a85c88",
}


def digest(texts):
    return sha256("\n".join(texts).encode()).hexdigest()[:16]


@pytest.mark.parametrize("topic", FROZEN)
def test_no_template_ever_changes(topic):
    assert (
        digest([text for difficulty in DIFFICULTIES for text in family(topic, difficulty)]) == FROZEN[topic]
    )


def test_a_seed_gives_the_same_sheet_for_ever():
    assert [Shuffle(10, "seed")[n] for n in range(11)] == [0, 7, 4, 3, 1, 5, 9, 6, 8, 2, 0]
    assert digest([thih.generate(2026)]) == "94f8ea9ea6c04685"
    assert (
        digest([thih.generate("exam", count=23, topics=list(FROZEN), difficulty="hard", students=["a", "b"])])
        == "fb6a684279d8d547"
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
