"""Worked solutions: equations and derivations, marked a step at a time."""

import random
import re

import pytest

import thih
from thih.grading.sheets import read_exercise

MARKER = thih.Marker()
TWICE = {"kind": "constraints", "expression": r"\f x -> f (f x)"}
DERIVE = TWICE | {"kind": "derivation"}
TERMS = [
    r"\f g x -> f x (g x)",
    r"\f (x, y) -> if f x then [y] else tail [y, x]",
    r"\g -> let i = \x -> x in (i g, map i (g True))",
    r"\m f -> case m of { Nothing -> []; Just x -> (: []) (f x) }",
    r"\x y -> x == y + 1",
    r"\f m -> do { x <- m; let { y = x `f` x }; y; m }",
    r"\p xs -> [(x, n) | x@(Just _) <- xs, p x, n <- ['a' .. 'z']]",
    r"\y -> let { g z = not (i z); i :: a -> a; i x = x } in (i y, g (i True))",
    r"\(f :: a -> b) (x :: a) g -> g (x, [] :: [Int])",
]


def mark(exercise, *lines):
    return MARKER.mark_exercise(exercise, "\n".join(lines))


def faults(found):
    return [part["name"] for part in found["parts"] if part["verdict"] != "correct"]


def key(exercise):
    return MARKER.worked_key(read_exercise(exercise).question).answer


@pytest.mark.parametrize(
    "lines",
    [
        ["b = c -> d", "b = a -> c", "Solution:", "a := d, c := d, b := d -> d", "type: (d -> d) -> d -> d"],
        [
            "T0 = T1 -> T5",
            "T5 = T2 -> T4",
            "T1 = T2 -> T3",
            "T1 = T3 -> T4",
            "T2 = T3 = T4",
            "(a -> a) -> a -> a",
        ],
        ["* w = f -> x -> r", "* f = y -> r, f = x -> y", "y = x, r = x", "w = (x -> x) -> x -> x"],
        [r"\begin{align*}", r"a &= b \to c \\ a &= c \to d \\", "b &= c = d", r"(b \to b) \to b \to b"],
        ["⟦f⟧ = ⟦x⟧ → ⟦f x⟧", "[[f]] = [[f x]] -> [[f (f x)]]", "⟦x⟧ = ⟦f x⟧ = ⟦f (f x)⟧", "(a→a)→a→a"],
        [
            "t1 = t2 -> t3",
            "t2 -> t3 = t3 -> t4",
            "mgu = {t3 ↦ t2, t4 ↦ t2}",
            "So the type is (a -> a) -> a -> a",
        ],
        [
            "1. f x: p = q -> r (App)",
            "2. p = r -> s",
            "S = [z/q, z/r, z/s]",
            r"\f x -> f (f x) :: (z -> z) -> z -> z",
        ],
    ],
)
def test_equations_in_any_style(lines):
    assert mark(TWICE, *lines)["verdict"] == "correct"


@pytest.mark.parametrize(
    ("lines", "wrong", "points"),
    [
        (["a = b -> c", "a = b -> d", "d := c", "type: (b -> c) -> b -> c"], ["line 2"], 0.75),
        (
            ["f : a, x : b, f x : c", "a = b -> c", "a = d -> c", "d := b", "(b -> c) -> b -> e"],
            ["line 3"],
            0.75,
        ),
        (["a = b -> c", "a = c -> d", "c := b", "d := Int", "type: (b -> b) -> b -> Int"], ["line 4"], 0.875),
        (["a = b -> c", "a = c -> d", "c := b, d := b", "type: a -> b"], ["line 4"], 0.75),
        (["a = b -> c", "a = c -> d", "type: (a -> a) -> a -> a"], ["the whole"], 0.75),
        (["a = b -> c", "type: (b -> c) -> b -> c"], ["the whole"], 0.5),
        (["t = (a -> a) -> a -> a", "type: (a -> a) -> a -> a"], ["line 1", "the whole"], 0.25),
        (["a = Int", "a := Int", "Int"], ["line 1", "line 3", "the whole"], 0),
    ],
)
def test_a_wrong_equation_costs_only_itself(lines, wrong, points):
    found = mark(TWICE, *lines)
    assert (faults(found), found["points"]) == (wrong, points)
    assert wrong[0] == "the whole" or found["feedback"].startswith(f"The first mistake is on {wrong[0]}.")


def test_the_type_alone_earns_only_its_own_share():
    assert mark({"kind": "constraints", "expression": "not (id True)"}, "Bool")["points"] == 0.25


def test_a_tuple_may_be_taken_for_a_constant():
    lines = (
        "p -> q -> (p, q) = x -> r",
        "r = x -> w",
        "q := x, p := x, w := (x, x), r := x -> w",
        "x -> (x, x)",
    )
    assert mark({"kind": "constraints", "expression": r"\x -> (x, x)"}, *lines)["verdict"] == "correct"


def test_a_list_may_be_taken_for_conses():
    lines = (
        "p -> [p] -> [p] = x -> r",
        "r = [q] -> w",
        "p := x, q := x, r := [x] -> [x], w := [x]",
        "x -> [x]",
    )
    assert mark({"kind": "constraints", "expression": r"\x -> [x]"}, *lines)["verdict"] == "correct"


@pytest.mark.parametrize(
    ("expression", "equations", "solution", "conclusion"),
    [
        (r"\f xs -> [f x | x <- xs]", "xs = [x], f = x -> r", "", "(a -> b) -> [a] -> [b]"),
        (r"\x y -> [x .. y]", "x = y", "", "Enum a => a -> a -> [a]"),
        (r"\e r -> do { e; r }", "e = m a, r = m b", "", "Monad m => m a -> m b -> m b"),
        (
            r"\f -> do { s <- getLine; f s }",
            "IO String = m s, f = s -> r, r = m b",
            "m := IO, s := String",
            "",
        ),
        (r"\p -> case p of (x, y) -> x", "p = (x, y)", "", "(a, b) -> a"),
        (r"\f x -> (f x :: Bool)", "f = x -> r, r = Bool", "", "(a -> Bool) -> a -> Bool"),
    ],
)
def test_sugar_and_signatures_have_their_usual_equations(expression, equations, solution, conclusion):
    exercise = {"kind": "constraints", "expression": expression}
    conclusion = conclusion or "(String -> IO b) -> IO b"
    assert mark(exercise, equations, solution, f"type: {conclusion}")["verdict"] == "correct"
    assert mark(exercise, equations.rpartition(", ")[0].rstrip("(x= p"), f"type: {conclusion}")["points"] < 1


def test_a_signature_is_checked_and_then_believed():
    exercise = {"kind": "derivation", "expression": "let { f :: Int -> Int; f = id } in f"}
    assert mark(exercise, "|- id : Int -> Int", "|- e : Int -> Int")["verdict"] == "correct"
    assert faults(mark(exercise, "|- e : a -> a")) == ["line 1"]
    assert faults(mark(exercise | {"expression": "not :: a -> a"}, "|- e : a -> a")) == ["line 1"]


def test_equations_without_a_solution():
    exercise = {"kind": "constraints", "expression": r"\x -> not (x x)"}
    assert mark(exercise, "a = a -> b", "b = Bool", "occurs check, so ill-typed")["verdict"] == "correct"
    assert mark(exercise, "ill-typed")["points"] == 0.25
    exercise["expression"] = r"\x -> if x then x else 'c'"
    assert mark(exercise, "x = Bool", "x = Char", "Bool = Char, clash")["verdict"] == "correct"


@pytest.mark.parametrize("expression", TERMS)
def test_names_and_order_do_not_matter(expression):
    exercise, rng = {"kind": "constraints", "expression": expression}, random.Random(expression)
    *lines, conclusion = re.sub(r"\bt(\d+)", lambda v: f"u{97 - int(v[1])}", key(exercise)).split("\n")
    equations = [" = ".join(rng.sample(line.split(" = "), 2)) for line in lines if " = " in line]
    rng.shuffle(equations)
    solution = [line for line in lines if ":=" in line]
    assert mark(exercise, *equations, *solution, conclusion)["verdict"] == "correct"
    lacking = mark(exercise, *equations[1:], conclusion)
    assert lacking.get("cause") == "limit" or 0 < lacking["points"] < 1
    steps = key(exercise | {"kind": "derivation"}).split("\n")
    assert mark(exercise | {"kind": "derivation"}, *rng.sample(steps, len(steps)))["verdict"] == "correct"


def test_the_equations_of_a_recursive_definition():
    exercise = {"kind": "constraints", "definition": "len [] = 0\nlen (_ : r) = 1 + len r", "literals": "Int"}
    assert key(exercise).endswith("type: [a] -> Int")
    assert mark(exercise, key(exercise))["verdict"] == "correct"


@pytest.mark.parametrize(
    "lines",
    [
        [
            "G = f : a -> a, x : a",
            "1. G ⊢ f x : a (App)",
            "2. G ⊢ f (f x) : a [App 1]",
            "3. ⊢ λf.λx.f (f x) : (b→b)→b→b",
        ],
        ["f : a -> a", "x : a", "f x : a", "f (f x) : a", r"\f x -> f (f x) : (a -> a) -> a -> a"],
        [
            "Γ |- f : A -> A     Γ |- x : A",
            "------------------------------ App",
            "Γ |- f : A -> A     Γ |- f x : A",
            "Γ |- f (f x) : A",
            r"{} |- \f x -> f (f x) : forall A. (A -> A) -> A -> A",
        ],
    ],
)
def test_derivations_in_any_style(lines):
    assert mark(DERIVE, *lines)["verdict"] == "correct"


@pytest.mark.parametrize(
    ("context", "inner", "outer", "whole", "wrong", "points"),
    [
        ("f : a -> b, x : a", "a", "b", "(a -> b) -> a -> b", ["line 1"], 0.5),
        ("f : a -> b, x : a", "b", "b", "(a -> b) -> a -> b", ["line 2"], 0.5),
        ("f : Int -> Int, x : Int", "Int", "Int", "(Int -> Int) -> Int -> Int", ["line 3"], 0.75),
        ("f : Int -> Int, x : Int", "Int", "Int", "(a -> a) -> a -> a", ["line 3"], 0.75),
    ],
)
def test_a_wrong_judgement_costs_only_itself(context, inner, outer, whole, wrong, points):
    lines = f"{context} |- f x : {inner}", f"{context} |- f (f x) : {outer}", rf"|- \f x -> f (f x) : {whole}"
    found = mark(DERIVE, *lines)
    assert (faults(found), found["points"]) == (wrong, points)


def test_only_a_let_may_generalize():
    def derivation(binding, whole):
        lines = [
            f"{binding} |- i 'c' : Char",
            f"{binding} |- i () : ()",
            f"{binding} |- (i 'c', i ()) : (Char, ())",
        ]
        return [*lines, f"|- {whole}"]

    let = {"kind": "derivation", "expression": "let i = id in (i 'c', i ())"}
    assert mark(let, *derivation("i : ∀a. a -> a", "e : (Char, ())"))["verdict"] == "correct"
    assert faults(mark(let, *derivation("i : a -> a", "e : (Char, ())"))) == ["line 1", "line 2"]
    function = {"kind": "derivation", "expression": r"\i -> (i 'c', i ())"}
    assert faults(mark(function, *derivation("i : ∀a. a -> a", "e : (a -> a) -> (Char, ())"))) == ["line 4"]


def test_a_line_that_cannot_be_read_goes_to_review():
    assert mark(DERIVE, "g : a |- g g g : a")["verdict"] == "needs-review"
    assert mark(DERIVE, key(DERIVE), "ill-typed")["verdict"] == "needs-review"
    assert mark(TWICE, "1. a = b -> c 2. a = c -> d")["verdict"] == "needs-review"
    assert mark(TWICE, "f has to take whatever it gives back")["verdict"] == "needs-review"
    assert mark(TWICE, *["a = b"] * 200)["cause"] == "limit"


@pytest.mark.parametrize("kind", ["constraints", "derivation"])
def test_no_mangled_solution_is_a_fault_of_ours(kind):
    rng = random.Random(3)
    pieces = [
        *"abfx:=,()[]{}|\\\n/.λ⟦⟧",
        "->",
        "|-",
        ":=",
        "Int",
        "t1",
        "forall a.",
        "G =",
        "Eq a =>",
        "so",
        "--",
    ]
    for expression in TERMS[:2] if kind == "constraints" else TERMS[::2]:
        exercise = {"kind": kind, "expression": expression}
        tokens = re.findall(r"\w+|[-:=|>]+|\s|.", key(exercise))
        for _ in range(16):
            mangled = list(tokens)
            for _ in range(rng.randint(1, 4)):
                place = rng.randrange(len(mangled))
                mangled[place : place + rng.randint(0, 2)] = [rng.choice(rng.choice([pieces, tokens]))]
            found = mark(exercise, "".join(mangled))
            assert found.get("cause") != "internal", ("".join(mangled), found)
            assert found["points"] is None or 0 <= found["points"] <= 1
