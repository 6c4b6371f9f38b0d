import pytest

import thih

MARKER = thih.Marker()
TREE = "data Tree a = Leaf | Node (Tree a) a (Tree a)\n"


def verdict(answer, **exercise):
    return MARKER.mark_exercise({"declarations": TREE, **exercise}, answer)["verdict"]


@pytest.mark.parametrize(
    ("keys", "answer", "expected"),
    [
        (
            {"definition": "size Leaf = 0\nsize (Node l _ _) = 1 + size l"},
            "size :: Num n => Tree a -> n",
            "correct",
        ),
        ({"definition": "f x = g x\ng y = [y]", "name": "f"}, "Int -> [Int]", "too-specific"),
        ({"definition": "x +++ y = [x, y] == []"}, "(+++) :: Eq a => a -> a -> Bool", "correct"),
        ({"definition": "f x = f [x]"}, "ill-typed", "correct"),
        ({"definition": "f = 1", "name": "g"}, "Int", "needs-review"),
        ({"definition": "f x = (x"}, "ill-typed", "needs-review"),
    ],
)
def test_definitions(keys, answer, expected):
    assert verdict(answer, **keys) == expected


@pytest.mark.parametrize(
    ("answer", "if_typable", "if_not"),
    [
        *[(yes, "correct", "wrong") for yes in ("Yes", "yes, it is", "TRUE", "well-typed", "[Bool]")],
        *[(yes, "correct", "wrong") for yes in ("no type error", "No errors.", "T", "it has a type")],
        *[(no, "wrong", "correct") for no in ("no, type error", "no not typable", "It is not", "F")],
        *[(no, "wrong", "correct") for no in ("no.", "No, it isn't", "false", "ill-typed")],
        ("no idea", "malformed", "malformed"),
        *[(other, "needs-review", "needs-review") for other in ("yes, or no", "maybe")],
    ],
)
def test_typability(answer, if_typable, if_not):
    assert verdict(answer, kind="typable", expression="[True]") == if_typable
    assert verdict(answer, kind="typable", expression="[True, 'a']") == if_not


@pytest.mark.parametrize(
    ("wanted", "answer", "expected"),
    [
        ("(a, b) -> (b, a)", r"\(x, y) -> (y, x)", "correct"),
        ("(a, b) -> (b, a)", "`λp → (snd p, fst p)`", "correct"),
        ("(a, b) -> (b, a)", "swap :: (a, b) -> (b, a)\nswap (x, y) = (y, x)", "correct"),
        ("Int -> Int", "id", "correct"),
        ("(a -> b) -> a -> b", r"\fun x -> fun x", "correct"),
        ("c -> (a -> b) -> a -> b", r"\_ fn x -> fn x", "correct"),
        ("(a -> b) -> [a] -> [b]", "m _ [] = []\nm f (x : xs) = f x : m f xs", "correct"),
        ("Tree a -> [a]", "f t = case t of { Leaf -> []; Node l x _ -> x : f l }", "correct"),
        (
            "Either a a -> Bool -> a",
            "f (Left x) True = x\nf (Right x) _ = x\nf (Left x) False = x",
            "correct",
        ),
        ("a -> b -> a", r"\x y -> if True then x else y", "too-specific"),
        ("a -> b -> a", r"\x -> [x]", "wrong"),
        ("a -> b -> a", r"\x -> x x", "wrong"),
        ("a -> b", "undefined", "wrong"),
        ("a -> b", r'\x -> Prelude.error "no"', "wrong"),
        ("a -> b", "let x = x in x", "wrong"),
        ("a -> b", "f x = f $ x", "wrong"),
        ("a -> b", "let { f x = g x; g y = (f y) } in f", "wrong"),
        ("a -> b", "head []", "needs-review"),
        ("a -> b", "let x = id x in x", "needs-review"),
        ("a -> b", "let { f :: a; f = g; g :: a; g = f } in f", "wrong"),
        ("Bool -> a", "f b = if b then f b else case b of _ -> f b", "wrong"),
        ("a -> b -> a", "λx.λy. x", "correct"),
        ("a -> b", "let Just f = Nothing in f", "needs-review"),
        ("a -> b", r"(\ ~(Just f) -> f) Nothing", "needs-review"),
        ("[a] -> b", "f [] = f []\nf (_ : xs) = id (f xs)", "needs-review"),
        ("[a] -> a", r"\(x : _) -> x", "needs-review"),
        ("Bool -> a -> a", "f b x | b = x", "needs-review"),
        ("a -> a", r"\x -> y", "malformed"),
        ("a -> a", "id) :: (Int -> Int", "malformed"),
        ("a -> a", "import Unsafe.Coerce\nf = unsafeCoerce", "needs-review"),
        ("a -> a", "data T = T\nf = id", "needs-review"),
    ],
)
def test_terms(wanted, answer, expected):
    assert verdict(answer, kind="term", type=wanted) == expected


def test_allowed_names():
    exercise = {"kind": "term", "type": "[[a]] -> a", "allowed": ["head", "(.)"]}
    assert verdict("head . head", **exercise) == "correct"
    assert verdict("head . last", **exercise) == "wrong"
    assert verdict(r"\last -> head (head last)", **exercise) == "correct"


@pytest.mark.parametrize(
    ("answer", "expected"),
    [
        ("a := [c], b := c, d := Int", "correct"),
        ("{a ↦ [b], c ↦ b, d ↦ Int}", "correct"),
        ("S = {a = [b]; b = c; d = Int}", "correct"),
        ("a -> [z]\nb -> z\nc -> z\nd -> Int", "correct"),
        ("[[c]/a, c/b, Int/d]", "correct"),
        ("[a/[c], b/c, d/Int]", "correct"),
        ("[(a, [c]), (b, c), (d, Int)]", "correct"),
        ("[a := [b]] . [b := c] . [d := Int]", "correct"),
        ("{d ↦ Int} ∘ {b ↦ c, a ↦ [b]}", "correct"),
        ("Yes: [b] = a, c ~ b, Int = d", "correct"),
        ('The unifier is [("a", [c]), ("b", c), ("d", Int)]', "correct"),
        (r"a \mapsto [b], c \mapsto b, d \mapsto Int", "correct"),
        ("a := [Int], b := Int, c := Int and d := Int", "too-specific"),
        ("a := [b], d := Int", "too-general"),
        ("a := Int", "wrong"),
        ("a := [a], b := [b]", "wrong"),
        ("{}", "wrong"),
        ("they don't unify", "wrong"),
        ("a := Maybe", "malformed"),
        ("a := Int, a := Bool", "needs-review"),
        ("Int := a", "needs-review"),
    ],
)
def test_unifiers(answer, expected):
    assert verdict(answer, kind="unify", left="(a, a, d)", right="([b], [c], Int)") == expected


@pytest.mark.parametrize(
    ("left", "right", "answer"),
    [
        ("a", "[a]", "No unifier (occurs check)"),
        ("Int", "Int", "id"),
        ("Int", "Int", "none"),
        ("Int", "Bool", "none"),
        ("a", "b -> c", "b -> c = a"),
        ("m a", "Either e b", "m = Either e, b = a"),
    ],
)
def test_special_unifiers(left, right, answer):
    assert verdict(answer, kind="unify", left=left, right=right) == "correct"


@pytest.mark.parametrize(
    ("given", "goal", "dialect", "truth", "why"),
    [
        ("Ord a", "Eq [a]", "ghc", "yes", "`Eq a` is a superclass of `Ord a`"),
        ("(Eq a, Eq b)", "Ord (a, b)", "ghc", "no", "nothing gives `Ord a`"),
        ("Eq [a]", "Eq a", "ghc", "no", "`Eq a`"),
        ("Monad m", "Functor m, Eq Int", "ghc", "yes", "an instance gives `Eq Int`"),
        ("Num a", "Show a", "ghc", "no", "`Show a`"),
        ("Num a", "Show a", "haskell98", "yes", "superclass"),
    ],
)
def test_entailment(given, goal, dialect, truth, why):
    exercise = {"kind": "entail", "given": given, "goal": goal, "dialect": dialect}
    assert verdict(truth, **exercise) == "correct"
    found = MARKER.mark_exercise(exercise, "no" if truth == "yes" else "yes")
    assert found["verdict"] == "wrong"
    assert why in found["feedback"]


@pytest.mark.parametrize(
    ("context", "answer", "expected"),
    [
        ("(Eq [a], Ord a, Show (b, Int))", "(Show b, Ord a)", "correct"),
        ("(Eq [a], Ord a, Show (b, Int))", "Ord a, Show b =>", "correct"),
        ("(Eq [a], Ord a, Show (b, Int))", "(Eq a, Ord a, Show b)", "wrong"),
        ("(Eq [a], Ord a, Show (b, Int))", "(Ord a, Show (b, Int))", "wrong"),
        ("(Eq [a], Ord a, Show (b, Int))", "(Ord b, Show a)", "wrong"),
        ("(Eq [a], Ord a, Show (b, Int))", "(Eq a, Show b)", "too-general"),
        ("(Eq [a], Ord a, Show (b, Int))", "(Real a, Show b)", "too-specific"),
        ("(Eq [a], Ord a, Show (b, Int))", "Ord a and Show b.", "correct"),
        ("(Eq [a], Ord a, Show (b, Int))", "Ord a\nShow b -- from the pair", "correct"),
        ("(Eq [a], Ord a, Show (b, Int))", "{Ord a; Show b}", "correct"),
        ("Eq [Int]", "()", "correct"),
        ("Eq [Int]", "none", "correct"),
        ("Eq [Int]", "fails", "wrong"),
        ("Eq [a -> b]", "It cannot hold", "correct"),
        ("Eq [a -> b]", "Eq (a -> b)", "wrong"),
        ("Eq [a]", "Equal a", "malformed"),
    ],
)
def test_reduction(context, answer, expected):
    assert verdict(answer, kind="reduce", context=context) == expected


@pytest.mark.parametrize(
    ("written", "answer", "expected"),
    [
        ("Tree", "*->*", "correct"),
        ("Tree", r"\* -> type", "correct"),
        ("Either", "Either :: Type → (Type → ★)", "correct"),
        ("Either", "(* -> *) -> *", "wrong"),
        ("(->) Int", "* -> *", "correct"),
        ("Functor", "(* -> *) -> Constraint", "correct"),
        ("Eq Int", "Constraint", "correct"),
        ("ReadS", "* -> *", "correct"),
        ("Tree Maybe", "ill-kinded", "correct"),
        ("Tree Int", "kind error", "wrong"),
        ("Tree", "a -> Tree a", "malformed"),
        ("Trie", "ill-kinded", "needs-review"),
    ],
)
def test_kinds(written, answer, expected):
    assert verdict(answer, kind="kind", type=written) == expected


LAB = {
    "kind": "module",
    "declarations": TREE,
    "points": 4,
    "types": {"f": "Tree a -> Int", "(%%)": "a -> b -> a"},
}


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (f"module Lab where\n{TREE}f _ = 0\nx %% _ = x", ["correct", "correct"]),
        (f"Notes.\n\n> {TREE}> f _ = 0\n> x %% _ = x", ["correct", "correct"]),
        (f"{TREE}f Leaf = 'a' + length\nx %% _ = x", ["wrong", "correct"]),
        (f"{TREE}f (Leaf = 0\n(%%) = const", ["malformed", "correct"]),
        (f"{TREE}f :: Tree Int -> Int\nf _ = 0", ["too-specific", "blank"]),
        (f"{TREE}f = undefined\nx %% y = x %% y", ["blank", "wrong"]),
        (
            f"{TREE}f :: Tree a -> Int\nf = g\ng :: Tree a -> Int\ng _ = 'x'\n(%%) = const",
            ["needs-review", "correct"],
        ),
        (
            f"import Prelude hiding (Int)\n{TREE}type Int = Bool\nf _ = True\n(%%) = const",
            ["wrong", "correct"],
        ),
        (f"{TREE}{{-\n> f Leaf\n-}}\nf _ = 0\n(%%) = not 1 2", ["correct", "wrong"]),
        (f"import (Data.List\n{TREE}f _ = 0", ["needs-review", "blank"]),
        (f"{TREE}todo = error []\nf :: Tree a -> Int\nf = todo\n(%%) = head []", ["blank", "blank"]),
        (f"{TREE}f t = case t of {{ Leaf -> undefined; _ -> g }} where g = f t", ["blank", "blank"]),
        (f"{TREE}f Leaf = 0\nf _ = undefined\n(%%) = g\ng = let h = (%%) in h", ["correct", "wrong"]),
        (f"```haskell\n{TREE}f _ = 0\nx %% _ = x\n```", ["correct", "correct"]),
        ("data Tree = Tree\nf Tree = 0\n(%%) = const", ["wrong", "correct"]),
        ("{-# LANGUAGE TemplateHaskell #-}\nf _ = $(pure undefined)", ["needs-review", "needs-review"]),
    ],
)
def test_a_file_is_marked_one_binding_at_a_time(source, expected):
    found = MARKER.mark_exercise(LAB, source)
    assert [part["verdict"] for part in found["parts"]] == expected
    assert found["points"] == (None if "needs-review" in expected else 2 * expected.count("correct"))


@pytest.mark.parametrize(
    ("source", "said"),
    [
        ("double x = [x, x]\nmain = not 1 2", "It costs no points, but the file has an error. Line 2"),
        ("doubel x = [x, x]", "not defined, though `doubel` is"),
        ("double :: a -> [a]\ndouble x = [x, x + x]", "write `double :: Num a => a -> [a]`"),
    ],
)
def test_feedback_on_a_file(source, said):
    assert (
        said in MARKER.mark_exercise({"kind": "module", "types": {"double": "a -> [a]"}}, source)["feedback"]
    )


def test_hints_do_not_mend_a_term():
    exercise = {"kind": "term", "type": "Char -> String -> String"}
    full, hints = [
        MARKER.mark_exercise(exercise | {"feedback": mode}, r"\c cs -> c ++ cs")["feedback"]
        for mode in ("full", "hints")
    ]
    assert "c : cs" in full
    assert "c : cs" not in hints


def test_a_courses_own_stub_is_no_term():
    assert verdict("todo", kind="term", type="a -> a", declarations='todo = error "todo"') == "wrong"


def test_an_exponential_binding_is_flagged():
    doubling = "; ".join(f"d{n + 1} x = d{n} (d{n} x)" for n in range(8))
    found = MARKER.mark_exercise(LAB, f"{TREE}f = let {{ d0 x = (x, x); {doubling} }} in d8\n(%%) = const")
    assert [part["verdict"] for part in found["parts"]] == ["needs-review", "correct"]
    assert (found["cause"], found["points"]) == ("limit", None)
