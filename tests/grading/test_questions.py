"""Exercises on choices, parts, open terms, substitutions and dictionaries; and an author's own."""

import json
import os
import pickle
import subprocess
import sys
from importlib import metadata
from pathlib import Path

import pytest

import thih

MARKER = thih.Marker()


def marked(exercise, **groups):
    """Assert that the answers of each group get the verdict that names it."""
    for verdict, answers in groups.items():
        for answer in answers:
            found = MARKER.mark_exercise(exercise, answer)
            assert found["verdict"] == verdict.replace("_", "-"), (answer, found)


def feedback(exercise, answer):
    return MARKER.mark_exercise(exercise, answer)["feedback"]


def test_which_types_are_valid():
    options = ["[(a, b)] -> [a]", "[a] -> [a]", "[(Int, Int)] -> [Int]"]
    right = [
        "a, c",
        "(c) and (a)",
        "AC",
        "1 3",
        "T F T",
        "a) yes\nb) no\nc) yes",
        "a, c because b has no pair",
    ]
    for subject in ({"expression": "map fst"}, {"type": "[(x, y)] -> [x]"}):
        marked(
            {"kind": "valid", "options": options, **subject},
            correct=[*right, "[(Int,Int)] -> [Int]\n[(p,q)] -> [p]"],
            wrong=["a", "all", "none", "a b c"],
            malformed=["d"],
        )
    marked({"kind": "valid", "expression": "not 'a'", "options": options}, correct=["none of them"])
    marked(
        {"kind": "valid", "expression": "(==)", "options": ["a -> a -> Bool"]}, correct=["no"], wrong=["yes"]
    )


@pytest.mark.parametrize(
    ("left", "right", "answers"),
    [
        ("a -> b", "a -> a", ["first", "The first is more general", "x -> y", "1, because b can be a"]),
        ("Ord a => a -> a", "Eq a => a -> a", ["second", "the right one"]),
        ("a -> b", "b -> a", ["equal", "they are the same"]),
        ("a -> Int", "Int -> a", ["neither", "incomparable"]),
    ],
)
def test_which_is_more_general(left, right, answers):
    others = [word for word in ("first", "second", "equal") if word != answers[0]]
    marked({"kind": "general", "left": left, "right": right}, correct=answers, wrong=others)


def test_the_type_of_a_part():
    marked(
        {"kind": "subterm", "expression": r"\xs -> «map» show (filter even xs)"},
        correct=["(n -> String) -> [n] -> [String]", "map :: Show a => (a -> String) -> [a] -> [String]"],
        too_general=["(a -> b) -> [a] -> [b]"],
        too_specific=["(Int -> String) -> [Int] -> [String]", "Read a => (a -> String) -> [a] -> [String]"],
        wrong=["[a] -> [String]", "ill-typed"],
    )
    marked(
        {"kind": "subterm", "definition": "f x = zip x [True]", "part": "zip x"},
        correct=["[Bool] -> [(a, Bool)]"],
    )
    marked({"kind": "subterm", "expression": "(id 'a', ⟦id⟧ True)"}, correct=["Bool -> Bool"])
    for keys in ({"part": "id"}, {"part": "'a', id"}, {}):
        marked({"kind": "subterm", "expression": "(id 'a', id True)", **keys}, needs_review=["a"])


def test_the_typing_of_an_open_term():
    marked(
        {"kind": "typing", "expression": "f (x + 1)"},
        correct=[
            "x : a, f : a -> b |- f (x + 1) : Num a => b",
            "Num n, f :: n -> r, x :: n ⊢ r",
            "Γ = {x : Num a => a, f : a -> b}\nf (x+1) : b",
        ],
        too_specific=["x : Int, f : Int -> b |- b"],
        too_general=["x : a, f : a -> b |- b"],
        wrong=["x : a |- b", "x : Int, f : Int |- Int", "ill-typed"],
    )
    marked({"kind": "typing", "expression": "x x"}, correct=["ill-typed"])
    marked({"kind": "typing", "expression": "[id]", "free": ["id"]}, correct=["id : a |- [a]"])


def test_applying_a_substitution():
    exercise = {"kind": "apply", "substitution": "{a := [b], b := Int}", "type": "a -> b -> c"}
    marked(exercise, correct=["[b] -> Int -> c"], wrong=["[x] -> Int -> c"])
    assert "at once" in feedback(exercise, "[Int] -> Int -> c")
    marked(
        {"kind": "apply", "substitution": "[b/a, Int/b]", "type": "forall b. a -> b"},
        correct=["∀z. b → z"],
        wrong=["forall b. b -> b", "b -> Int"],
    )


def test_composing_substitutions():
    exercise = {"kind": "compose", "substitutions": ["b := Int, c := a", "a := [b], d := c"]}
    marked(
        exercise,
        correct=["{a := [Int], b := Int, c := a, d := a}", "[a/d, a/c, Int/b, [Int]/a, e/e]"],
        wrong=["a := [Int], d := a"],
        malformed=["{b := Int, c := a} . {a := [b], d := c}"],
    )
    assert "other way round" in feedback(exercise, "a := [b], b := Int, c := [b], d := c")


def test_the_dictionary_translation():
    marked(
        {"kind": "dictionary", "definition": "has x [] = False\nhas x (y : ys) = x == y || has x ys"},
        correct=[
            "has :: EqDict a -> a -> [a] -> Bool\nhas d v [] = False\nhas d v (w:r) = (==) d v w || has d v r"
        ],
        wrong=["has d x [] = False\nhas d x (y:ys) = x == y || has d x ys"],
        needs_review=["has d x ys = True"],
    )
    marked(
        {"kind": "dictionary", "definition": "f x y = (show (y + 1), [x] == [] || x < x)"},
        correct=[
            "f n s o x y = (show s ((+) n y 1), (==) e [x] [] || (<) o x x) where e = dEqList (superEq o)"
        ],
        wrong=["f n s o x y = (show s ((+) n y 1), (==) (dEqList o) [x] [] || (<) o x x)"],
    )


@thih.register_kind
class Arity(thih.ExerciseKind):
    name = "test-arity"
    keys = ("expression",)

    def prompt(self):
        return f"How many arguments does {self.question['expression']} take?"

    def solve(self, scope):
        self.count = scope.expression(self.question["expression"]).require().bindings[0].type.count("->")
        return str(self.count)

    def mark(self, answer):
        if answer == str(self.count):
            return thih.Mark("correct", "Yes.")
        return thih.Mark("wrong", "Count again.", share=0.5 if int(answer) == self.count + 1 else 0)


def test_an_authors_own_kind():
    exercise = {"kind": "test-arity", "expression": "const", "points": 2}
    assert [MARKER.mark_exercise(exercise, answer)["points"] for answer in ("<p>2</p>", "3", "9")] == [
        2,
        1,
        0,
    ]
    assert "2" in feedback(exercise, "9")
    assert "2" not in feedback(exercise | {"feedback": "hints"}, "9")
    sheet = thih.parse_sheet("version = 1\n[[exercise]]\nkind = 'test-arity'\nexpression = 'id'")
    question = pickle.loads(pickle.dumps(sheet.exercises[0].question))
    assert question.prompt == "How many arguments does id take?"
    with pytest.raises(thih.SheetError, match="needs `expression`"):
        MARKER.mark_exercise({"kind": "test-arity"}, "1")


def test_a_fault_in_an_authors_kind_costs_no_marks(monkeypatch):
    monkeypatch.delenv("THIH_DEBUG", raising=False)
    assert MARKER.mark_exercise({"kind": "test-arity", "expression": "id"}, "one")["points"] is None


def test_a_built_in_kind_cannot_be_replaced():
    with pytest.raises(ValueError, match="built in"):
        thih.register_kind(type("Mine", (thih.ExerciseKind,), {"name": "type"}))


ECHO = """
import thih
class Echo(thih.ExerciseKind):
    name, keys = "echo", ("word",)
    def prompt(self): return "Say it."
    def solve(self, scope): return self.question["word"]
    def mark(self, answer): return thih.Mark("correct" if answer == self.question["word"] else "wrong", "")
"""


def test_an_installed_package_offers_a_kind_to_the_command_and_its_workers(tmp_path):
    (tmp_path / "course-1.dist-info").mkdir()
    (tmp_path / "course-1.dist-info" / "METADATA").write_text("Name: course\nVersion: 1\n")
    (tmp_path / "course-1.dist-info" / "entry_points.txt").write_text("[thih.kinds]\necho = course:Echo\n")
    (tmp_path / "course.py").write_text(ECHO)
    (tmp_path / "sheet.toml").write_text('version = 1\n[[exercise]]\nkind = "echo"\nword = "hi"\n')
    (tmp_path / "answers.csv").write_text("student,1\n001,hi\n002,ho\n")
    paths = os.pathsep.join([str(tmp_path), str(Path(thih.__file__).parents[1])])
    command = [sys.executable, "-m", "thih", "grade", "sheet.toml", "answers.csv", "--json", "--jobs", "2"]
    done = subprocess.run(command, cwd=tmp_path, env=os.environ | {"PYTHONPATH": paths}, capture_output=True)
    book = json.loads(done.stdout)
    assert ([student["total"] for student in book["students"]], book["notices"]) == ([1, 0], [])


@pytest.mark.parametrize("target", ["nowhere:Kind", "json:JSONDecoder"])
def test_a_package_whose_kind_does_not_load_is_a_mistake_in_the_sheet(monkeypatch, target):
    point = metadata.EntryPoint("broken", target, "thih.kinds")
    monkeypatch.setattr(metadata, "entry_points", lambda **selection: [point])
    with pytest.raises(thih.SheetError, match=f"`{target}`"):
        thih.mark_exercise({"kind": "broken"}, "")
