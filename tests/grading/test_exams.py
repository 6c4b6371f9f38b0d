"""Questions as exams put them: assumptions, plain numbers, other notations, and a file against GHCi."""

import pytest

import thih
from thih.grading.checking import check_sheet

MARKER = thih.Marker()


def verdict(answer, **exercise):
    return MARKER.mark_exercise(exercise, answer)["verdict"]


def check(exercise):
    keys, diagnostics = check_sheet(thih.parse_sheet(f"version = 1\n[[exercise]]\n{exercise}"), MARKER)
    return next(iter(keys.values())), " ".join([d.message for d in diagnostics])


@pytest.mark.parametrize(
    ("exercise", "answer"),
    [
        ({"expression": "length . tail", "assume": "length :: [a] -> Int"}, "[a] -> Int"),
        ({"expression": "x + x * x == x", "assume": "x : Int\n(+), * :: Int -> Int -> Int"}, "Bool"),
        (
            {
                "expression": "f [0]",
                "assume": "f :: a -- any\n  -> a\n0 :: Int\n[] :: [a]",
                "literals": "Int",
            },
            "[Int]",
        ),
        (
            {
                "expression": "two",
                "declarations": "data N\ntwo = s (s z)",
                "assume": ["z :: N", "s :: N -> N"],
            },
            "N",
        ),
        ({"expression": "s 0", "declarations": "data N", "assume": "s :: N -> N", "literals": "N"}, "N"),
        ({"definition": "f 0 = 1.5\nf n = f (n - 1)", "literals": "Int"}, "Fractional a => Int -> a"),
        (
            {"expression": "(2, length)", "literals": "Integer", "dialect": "haskell98"},
            "(Integer, [a] -> Int)",
        ),
    ],
)
def test_assumptions_and_literals(exercise, answer):
    assert verdict(answer, **exercise) == "correct"


@pytest.mark.parametrize(
    ("assume", "said"),
    [("id", "name :: type"), ("Nil :: [a]", "`data`"), ("1 :: Int", "`literals`"), ("f :: Tree", "`Tree`")],
)
def test_a_wrong_assumption_is_the_teachers(assume, said):
    assert said in check(f"expression = 'id'\nassume = '{assume}'")[1]


@pytest.mark.parametrize(
    ("expression", "answer"),
    [
        (r"\f.\x.f(f x)", "(A → A) → A → A"),
        ("λx y. (y, x)", "'a -> 'b -> 'b * 'a"),
        ("λx:int. λf:int → bool. f x", "int → (int → bool) → bool"),
        ("fun x -> (x, [Just x], true)", "'a -> 'a * 'a option list * bool"),
        ("fn x => [x]", "∀T1. T1 → List[T1]"),
        ("λf. λg. f . g", "(τ₁ → σ) → (ρ → τ₁) → ρ → σ"),
        ("let rec f x = if x then 'a' else f true in f", "- : bool -> char = <fun>"),
        ("fun (x, y) -> Left x", "A × a → A + ?b"),
        ("Right ()", "('a, unit) either"),
    ],
)
def test_textbook_notation(expression, answer):
    assert verdict(answer, expression=expression, notation="textbook") == "correct"


def test_feedback_spells_variables_as_the_student_does():
    found = MARKER.mark_exercise({"expression": "λx y. x", "notation": "textbook"}, "A -> A -> A")
    assert "You use `A` for two types" in found["feedback"]


@pytest.mark.parametrize(
    ("equations", "answer", "expected"),
    [
        (["a = [b]", "b ~ Int"], "a := [Int], b := Int", "correct"),
        (["a = [b]", "b ~ Int"], "a := [b]", "too-general"),
        (["a = [b]", "b = [a]"], "no unifier", "correct"),
        (["'a list ≐ B", "B = int list"], "{int/'a, int list/B}", "correct"),
    ],
)
def test_sets_of_equations(equations, answer, expected):
    assert verdict(answer, kind="unify", equations=equations, notation="textbook") == expected


@pytest.mark.parametrize(
    ("keys", "in_a_file", "in_ghci"),
    [
        ({"expression": "[] < []"}, "ill-typed", "Bool"),
        ({"kind": "typable", "expression": "show Nothing"}, "no", "yes"),
        ({"definition": "double = (* 2)"}, "Integer -> Integer", "Num a => a -> a"),
        ({"definition": "same = (==)"}, "ill-typed", "Eq a => a -> a -> Bool"),
    ],
)
def test_a_file_and_ghci_both_count_unless_the_sheet_chooses(keys, in_a_file, in_ghci):
    def accepted(**choice):
        return [verdict(answer, **keys, **choice) == "correct" for answer in (in_a_file, in_ghci)]

    assert accepted() == [True, True]
    assert accepted(defaulting="file") == [True, False]
    assert accepted(defaulting="ghci") == [False, True]


def test_the_monomorphism_restriction_is_named_where_it_decides():
    key, warnings = check("definition = 'double = (* 2)'")
    assert key == "Integer -> Integer"
    assert "monomorphism restriction" in warnings
    assert "both are accepted" in warnings
    assert check("definition = 'double x = x * 2'")[1] == ""
    exercise = {"definition": "double = (* 2)", "defaulting": "file"}
    assert "monomorphism restriction" in MARKER.mark_exercise(exercise, "Num a => a -> a")["feedback"]


def test_a_type_that_no_instance_fits_may_be_called_ill_typed():
    assert verdict("ill-typed", expression="[1, [2]]") == "needs-review"
    assert verdict("ill-typed", expression="[1, [2]]", literals="Int") == "correct"
