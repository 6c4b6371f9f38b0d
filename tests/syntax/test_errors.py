"""Each slip gets one message, in the right place, with the hint that mends it."""

import pytest

from tests.syntax.helpers import blamed, only_error, parse
from thih.syntax.ast import Broken


@pytest.mark.parametrize(
    ("text", "culprit", "words"),
    [
        ("x = f (a b\ny = 2", "(", "never closed"),
        ("x = [1, (2]", "(", "closed by `]`"),
        ("x = f a)", ")", "closes nothing"),
        ("x = [1,\n2]", ",", "indent it further than column 1"),
        ("x = [1, 2,]", "]", "remove the last comma"),
        ("x = 1\n  y = 2", "=", "indented more than `x` on line 1"),
        ("f :: Int -> Int\n f x = x", "=", "line them up in column 1"),
        ("x = let a = 1\n       b = 2 in a", "b", "indented less than `a`"),
        ("x = do\n  a <- b\n   c <- d\n  e", "<-", "line them up in column 3"),
        ("x = 1 where\n    a = 1\n\tb = 2", "=", "tab stops"),
        (" x = 1\ny = 2\nz = 3", "y", "same column"),
        ("x = 1\n data T = T", "data", "belongs in column 1"),
        ("f x\n| x = 1\n| otherwise = 2", "x", "if line 2 continues this"),
        ("x = y\nwhere y = 1", "where", "indent it"),
        ("main = do\nprint 1\nprint 2", "do", "no statements"),
        ("main = do\n  x = getLine\n  print x", "=", "`x <- action`"),
        ("main = do\n  let x <- getLine\n  print x", "<-", "without `let`"),
        ("main = do\n  x <- getLine", "x <- getLine", "last statement"),
        ("main =\n  x <- getLine", "<-", "is a `do` missing"),
        ("x = if a then b", "b", "every `if` needs an `else`"),
        ("x = if a b else c", "else", "if test then"),
        ("x = if a = b then c else d", "=", "write `==`"),
        ("x = let a = 1", "1", "needs an `in`"),
        ("x = case a of b = c", "=", "have `->`"),
        ("f x -> x", "->", "has `=`"),
        ("f x = | x = 1", "|", "guards come before"),
        ("f x | x = 1 | else = 2", "else", "otherwise"),
        ("x = map (y -> y)", "->", "backslash"),
        ("x = when a do b", "do", "`$`"),
        ("x = [Low..]", "Low..", "`Low ..`"),
        ("x = .5", ".", "0.5"),
        ("let x = 1", "let", "needs no `let`"),
        ("print 1", "1", "cannot stand by itself"),
        ("f : Int", "Int", "two colons"),
        ("f x :: Int", "f x", "only the name"),
        ("f type = 1", "type", "is a keyword"),
        ("// comment", "//", "begins with `--`"),
        ("import data.list", "data", "capital letter"),
        ("x = 1\nimport A", "import A", "before all declarations"),
        ("data shape = Dot", "shape", "`Shape`"),
        ("data Shape = dot", "dot", "`Dot`"),
        ("data Shape Int = Dot", "Int", "type variable"),
        ("data Pair = (Int, Int)", "(Int, Int)", "use `type`"),
        ("data T = T deriving Eq, Show", ",", "parentheses"),
        ("data T where A :: Int -> Eq a => T", "Eq a => T", "very start"),
        ("newtype T = T Int Int", "T", "exactly one field"),
        ("f (xs ++ ys) = 1", "++", "(x : xs)"),
        ("f (just x) = 1", "just x", "capital letter"),
        ("f [1 .. 3] = 1", "[1 .. 3]", "not a pattern"),
        ("f (n + 1) = n", "n + 1", "n+k"),
        ("f x @(Just y) = y", "@(Just y)", "no spaces"),
        ("x = a !1", "!1", "space on both sides"),
        ("M.f x = x", "M.f", "qualified"),
        ("{-# LANGUAGE NoRankNTypes #-}\nf :: a -> Eq a => a", "Eq a => a", "all constraints first"),
        ("{-# LANGUAGE NoRankNTypes #-}\nf :: (forall a. a) -> b", "forall a. a", "very start"),
        ("f :: [Int, Bool]", "[Int, Bool]", "pairs"),
        ("type T = Vec 'Z", "'", "DataKinds"),
        ("data T = T (Maybe {-# UNPACK #-} Int)", "{-# UNPACK #-}", "whole field"),
        ("f :: Maybe !Int", "!Int", "strict"),
        ("infixl 10 +", "10", "between 0 and 9"),
    ],
)
def test_slip(text, culprit, words):
    error = only_error(text)
    assert blamed(error) == culprit
    assert words in str(error)


def test_independent_errors_are_all_found():
    module, errors = parse('a = (1\nb = 2\nc = "x\nd = if\ne = R {x = 1\nf = ]\ng = 3')
    assert [error.line for error in errors] == [1, 3, 4, 5, 6]
    assert [each.name.name for each in module.body.decls if type(each) is not Broken] == ["b", "g"]


@pytest.mark.parametrize(
    ("text", "values", "types"),
    [
        ("f x y = (", ["f"], []),
        ("(a, b) = (", ["a", "b"], []),
        ("(x:xs) <+> ys = (", ["<+>"], []),
        ("f, g :: (", ["f", "g"], []),
        ("x = 1\n  y = 2", ["x", "y"], []),
        ("x = y\nwhere y = 1", ["x", "y"], []),
        ("data T a = A {x :: a} | [a] :+ a | B (", ["A", ":+", "B", "x"], ["T"]),
        ("data shape = dot", ["Dot"], ["Shape"]),
        ("class C a where\n  f, g :: a\n  (<+>) :: (", ["f", "g", "<+>"], ["C"]),
    ],
)
def test_a_broken_declaration_still_defines_its_names(text, values, types):
    (broken,) = parse(text)[0].body.decls
    assert [name.name for name in broken.values] == values
    assert [name.name for name in broken.types] == types


@pytest.mark.parametrize("text", ["f :: (\nf x = x\ng = f", "f 0 = 1\nf 1 = (\nf n = n\ng = f"])
def test_a_function_that_is_not_whole_is_not_typed(text):
    broken, whole = parse(text)[0].body.decls
    assert ([name.name for name in broken.values], whole.name.name) == (["f"], "g")


def test_an_instance_outlives_a_broken_method():
    (instance,) = parse("instance Eq T where\n  a == b = (")[0].body.decls
    (broken,) = instance.clauses[0].body.decls
    assert "==" in [name.name for name in broken.values]


@pytest.mark.parametrize(
    "text", ["module m where", "import A (\nx = y", "instance Eq (T where\nx = 1", "x = y\n{-"]
)
def test_nothing_is_salvaged_where_other_errors_would_follow(text):
    module, errors = parse(text)
    assert (module, len(errors)) == (None, 1)
