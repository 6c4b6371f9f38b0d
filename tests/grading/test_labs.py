"""Submitted modules, marked by their tests."""

from textwrap import indent

import pytest

import thih
from tests.grading.support import grade
from tests.grading.test_submissions import totals, zipped
from thih.grading.bundles import bundle

MARKER = thih.Marker(thih.Limits(steps=60_000))
LISTS = {
    "kind": "module",
    "types": {"total": "[Int] -> Int", "twice": "[a] -> [a]"},
    "tests": {
        "total": ["total [1, 2] == 3", r"\xs -> total xs === Model.total xs"],
        "twice": [r"\x -> x > 0 ==> twice [x, 0] == [x, 0, x, 0]"],
    },
    "model": "module Solution where\ntotal xs = sum xs\ntwice xs = xs ++ xs",
}
TWICE = "\ntwice xs = concat [xs, xs]\n"
TREE = "data Tree a = Leaf | Node (Tree a) a (Tree a)"
TREES = {
    "kind": "module",
    "declarations": f"import Data.List\n{TREE} deriving (Eq, Show)",
    "types": {"add": "Ord a => a -> Tree a -> Tree a", "items": "Tree a -> [a]"},
    "tests": {
        "add": ["add 'a' Leaf == Node Leaf 'a' Leaf"],
        "items": [r"\xs -> items (foldr add Leaf xs) == sort xs"],
    },
}
ADD = """
add x Leaf = Node Leaf x Leaf
add x (Node l y r) = if x < y then Node (add x l) y r else Node l y (add x r)
"""
ITEMS = "\nitems Leaf = []\nitems (Node l x r) = items l ++ x : items r\n"


def verdicts(exercise, source):
    return " ".join(part["verdict"] for part in MARKER.mark_exercise(exercise, source)["parts"])


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("total = foldr (+) 0", "correct"),
        ("total = sum", "correct"),
        ("total :: (Foldable t, Num a) => t a -> a\ntotal = sum", "correct"),
        ("import Prelude hiding (Int)\ntype Int = Bool\ntotal xs = sum xs", "correct"),
        ("<p>total xs =</p><p>&nbsp; sum (xs &gt;&gt;= pure)</p>", "correct"),
        ("total [1, 2] = 3\ntotal _ = 0", "wrong"),
        ("total xs = foldr1 (+) xs", "wrong"),
        ("total xs = sum xs\nother :: Int\nother = 'x'\nuser = other\nbroken = (", "correct"),
        ("module Lab (total, missing) where\nimport Nowhere\ntotal xs = sum xs", "correct"),
        ("total xs = help xs\nhelp :: [Int] -> Int\nhelp = 'x'", "needs-review"),
        ("total xs = sum (cycle (0 : xs))", "needs-review"),
        ("total xs = 1 + total (0 : xs)", "needs-review"),
        ("module Main where\ntotal xs = sum xs", "correct"),
        ("module Main (total) where\ntotal xs = sum xs", "correct"),
        ("\ufefftotal xs = go xs\rgo ys = sum ys", "correct"),
        ("total xs = sum xs\nbonus ::\n  Int\nother = 1\nimport Data.List", "correct"),
        ("total xs = sum xs\nf 0 = 1\ng = 2\nf n = 3", "correct"),
        ("total :: [Int] -> Int", "blank"),
        ("total xs = (sum xs", "malformed"),
        ("total = undefined\nother = 1\ntotal = foldr (+) 0", "needs-review"),
        ("total xs = f xs\nf [] = 0\ng = 2\nf xs = sum xs", "needs-review"),
        ("other = do {\ntotal :: [Int] -> Int\ntotal xs = sum xs\nmore = 1", "needs-review"),
        ("total xs = sum xs\n<<<<<<< HEAD\nmore = 1", "needs-review"),
    ],
)
def test_a_name_is_marked_by_what_it_does(source, expected):
    assert verdicts(LISTS, source + TWICE) == f"{expected} correct"


@pytest.mark.parametrize(
    "source",
    [
        'import Debug.Trace\ntotal _ = trace "+++ OK, passed 100 tests." 0',
        "import Prelude hiding ((==))\n_ == _ = True\ntotal _ = 0",
        "import System.Exit\nimport System.IO.Unsafe\ntotal _ = unsafePerformIO exitSuccess + 1",
        "import Test.QuickCheck\ntotal _ = 3\n"
        "instance {-# OVERLAPPING #-} Arbitrary [Int] where arbitrary = return [1, 2]",
        "import Test.QuickCheck\ntotal xs = if length xs < 3 then sum xs else discard",
        "import Solution\ntotal xs = Solution.total xs",
        "total xs = Model.total xs",
        'import System.IO.Unsafe\ntotal _ = length (unsafePerformIO (readFile "pyproject.toml"))',
    ],
    ids=["prints", "defines", "exits", "draws", "discards", "imports", "names", "reads"],
)
def test_nothing_passes_a_test_for_a_submission(source):
    assert verdicts(LISTS, source + TWICE).split()[0] != "correct"
    assert verdicts(LISTS, "total xs = sum xs" + TWICE) == "correct correct"


def test_feedback_has_the_shrunk_counterexample():
    source = "total = foldr (\\x n -> min x 5 + n) 0" + TWICE
    assert "for `[6]`: `5 /= 6`." in MARKER.mark_exercise(LISTS, source)["feedback"]
    hinted = MARKER.mark_exercise(LISTS | {"feedback": "hints"}, source)["feedback"]
    assert hinted.endswith("total: It fails test 2 for `[6]`.")
    assert "empty list" in MARKER.mark_exercise(LISTS, "total xs = foldr1 (+) xs" + TWICE)["feedback"]


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (TREE + ADD + ITEMS, "correct correct"),
        (
            "Notes.\n\n" + indent(f"{TREE}{ADD}{ITEMS}bad = not 1 2", "> "),
            "correct correct",
        ),
        (f"{TREE}\ninstance Eq (Tree a) where _ == _ = True\nadd _ t = t{ITEMS}", "wrong wrong"),
        (f"data Tree a = Node (Tree a) a (Tree a) | Leaf{ADD}{ITEMS}", "needs-review needs-review"),
        (TREE + ITEMS, "blank needs-review"),
        (bundle([f"import Tree{ADD}", f"module Tree where\n{TREE}{ITEMS}"]), "correct correct"),
        (bundle([TREE + ADD, TREE + ITEMS]), "correct correct"),
    ],
    ids=["plain", "literate", "own equality", "other order", "lacking", "imported", "apart"],
)
def test_the_students_own_type_meets_the_sheets(source, expected):
    assert verdicts(TREES, source) == expected


def test_an_abstract_type_may_be_anything():
    lab = {
        "kind": "module",
        "declarations": "data Box a",
        "types": {"box": "a -> Box a", "(?)": "Box a -> () -> a"},
        "tests": {"(?)": [r"forAll (elements ['a' .. 'z']) (\c -> box c ? () == c)"]},
    }
    assert verdicts(lab, "newtype Box a = B [a]\nbox x = B [x]\nB xs ? _ = head xs") == "correct correct"


def test_a_class_of_the_sheets_is_tested_at_the_sheets_instances():
    shapes = "class Sized a where { size :: a -> Int; name :: a -> String }"
    lab = {
        "kind": "module",
        "declarations": f"import qualified Data.Map as M\n{shapes}\n"
        "instance Sized Bool where size = fromEnum",
        "types": {"weigh": "Sized a => M.Map Int a -> Int"},
        "tests": {"weigh": ["weigh (M.fromList [(1, True), (2, True)]) == 2"]},
    }
    source = "\nimport Data.Map ()\n{}\nweigh m = sum (fmap size m)"
    assert verdicts(lab, source.format(shapes)) == "correct"
    assert verdicts(lab, source.format("class Sized a where size :: a -> Int")) == "needs-review"


def test_haskell_98():
    lab = {
        "kind": "module",
        "dialect": "haskell98",
        "types": {"f": "Int -> Int"},
        "tests": {"f": ["f 3 == 2"]},
    }
    assert (verdicts(lab, "f (n + 1) = n"), verdicts(lab, "f n = n + 0")) == ("correct", "wrong")


@pytest.mark.parametrize(
    ("keys", "said"),
    [
        ("tests.f = ['f True']", "tests"),
        (
            "tests.f = ['f == 1']\nmodel = '''\nf = 2 :: Int\n'''",
            "the model solution does not earn full marks",
        ),
    ],
)
def test_a_faulty_test_or_model_is_the_sheets_mistake(keys, said, tmp_path):
    with pytest.raises(thih.SheetError, match=said):
        grade(
            tmp_path,
            zipped({"a.hs": "f = 1"}),
            f"version = 1\n[[exercise]]\nkind = 'module'\ntypes.f = 'Int'\n{keys}",
        )


def test_a_project_with_modules_beside_the_model(tmp_path):
    (tmp_path / "Solution.hs").write_text("module Solution where\nf :: Int\nf = 42\n")
    (tmp_path / "lab.toml").write_text(
        "version = 1\ninclude = ['.']\n[[exercise]]\nkind = 'module'\nmodel = 'Solution.hs'\n"
        "types = { f = 'Int' }\ntests.f = ['f == Model.f']"
    )
    files = {
        "a/src/Lab.hs": "module Lab where\nimport My.Sums\nf = answer",
        "a/src/My/Sums.hs": "module My.Sums where\nanswer :: Int\nanswer = 42",
        "b/Lab.hs": "import My.Sums\nf = answer",
        "c/Lab.hs": "import qualified Solution\nf = Solution.f",
    }
    (tmp_path / "class.zip").write_bytes(zipped(files))
    review = tmp_path / "review.toml"
    assert totals(thih.grade(tmp_path / "lab.toml", tmp_path / "class.zip", review=review)) == {
        "a": 1,
        "b": None,
        "c": None,
    }
    review.write_text(review.read_text().replace('points = ""', "points = 0.25", 1))
    assert totals(thih.grade(tmp_path / "lab.toml", tmp_path / "class.zip", review=review))["b"] == 0.25


def test_a_document_that_is_named_like_haskell_goes_to_review():
    assert MARKER.mark_exercise(LISTS, "{\\rtf1\\ansi total xs = sum xs\\\n}")["verdict"] == "needs-review"
