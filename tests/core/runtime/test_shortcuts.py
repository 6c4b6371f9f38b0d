"""What makes programs faster changes neither their values nor their laziness."""

import random

import pytest

from tests.core.runtime.support import error, output, run_both

IMPORT = "import Data.List\n"


def test_shortcuts_agree_with_the_definitions():
    """The elaborated stage runs the Haskell, and `output` compares the stages."""
    chance = random.Random(7)
    words = ["".join(chance.choices("abc", k=chance.randrange(5))) for _ in range(40)]
    source = f"""{IMPORT}
ws = {str(words).replace("'", '"')}
main = do
  print (sort ws, map sort ws, map nub ws)
  print [(a == b, compare a b, isPrefixOf a b, isInfixOf a b, a \\\\ b) | a <- ws, b <- ws]
  print [(elem c w, lookup c (zip w [0 :: Int ..])) | c <- "abd", w <- ws]
"""
    assert output(source).startswith(f"({str(sorted(words)).replace(', ', ',')}".replace("'", '"'))


@pytest.mark.parametrize(
    ("expression", "value"),
    [
        ("map length [[1 .. n] | n <- [0, 1, 8, 9, 24, 25, 1024, 1025]]", "[0,1,8,9,24,25,1024,1025]"),
        ("(last [1, 4 .. 3000], take 2 [5, 5 .. 5], [5, 5 .. 4], [9, 7 ..] !! 600)", "(2998,[5,5],[],-1191)"),
        ("length [maxBound - 9 :: Int ..]", "10"),
        ("map (\\n -> take 1 (drop n [0 .. 2048])) [-1, 1024, 2048, 2049]", "[[0],[1024],[2048],[]]"),
        ("(head (reverse [1 .. 3000]), length (reverse [undefined]))", "(3000,1)"),
        ("(elem (undefined :: Int) [], lookup (undefined :: Int) [] :: Maybe ())", "(False,Nothing)"),
        ("(elem 'a' ('a' : undefined), ('a' : undefined) < \"b\")", "(True,True)"),
        ('(isPrefixOf "" undefined, isInfixOf "b" ("ab" ++ undefined))', "(True,True)"),
        ("(length (sort [undefined :: Int]), length (nub [undefined :: Int]))", "(1,1)"),
        ("take 3 (nub (cycle [1, 1, 2, 3 :: Int]))", "[1,2,3]"),
        ("([1 :: Int] \\\\ [1, undefined], take 2 ([1 :: Int ..] \\\\ [2]))", "([],[1,3])"),
        ("head (sort ['b' : undefined, \"a\", 'b' : undefined])", '"a"'),
        ('(read "007" :: Int, read "0x10" :: Int, read (replicate 21 \'1\') `mod` 1000)', "(7,16,111)"),
        ('(reads "12 " :: [(Int, String)], reads "" :: [(Int, String)])', '([(12," ")],[])'),
    ],
)
def test_edges_and_laziness(expression, value):
    assert output(IMPORT, expression) == f"{value}\n"


def test_a_type_of_the_same_name_keeps_its_own_order():
    source = """import Data.List
import Prelude hiding (Int)
newtype Int = Int Integer deriving (Eq, Show)
instance Ord Int where compare (Int a) (Int b) = compare b a
main = print (sort [Int 1, Int 2])
"""
    assert output(source) == "[Int 2,Int 1]\n"


def test_a_copy_for_a_known_function_keeps_scopes_and_sharing():
    source = """import Debug.Trace
swapping f g 0 = []
swapping f g n = f n : swapping g f (n - 1 :: Int)
table xs = map (\\x -> map (\\rest -> map (\\f -> f + x * rest) xs) xs) xs
shifted = map (+ trace "once" 1)
main = print (swapping negate (* 2) 3, table [1, 2], shifted [1], shifted [2 :: Int])
"""
    assert output(source) == "([-3,4,-1],[[[2,3],[3,4]],[[3,4],[5,6]]],[2],[3])\n"
    assert run_both(source).stderr == "once\n"


def test_a_cycle_of_partial_applications_is_a_loop_only_if_it_is_called():
    assert output("f = (.) id g\ng = (.) id f\nmain = print (f `seq` ())") == "()\n"
    assert error("f = g\ng = f\nmain = print (f () :: Int)")[2] == "<<loop>>"


def test_an_action_is_performed_before_the_next_is_evaluated():
    source = 'hello = putStr "hello"\nafter = (>>) hello\ntodo = undefined :: IO ()\nmain = after todo'
    assert run_both(source).stdout == "hello"


def test_strict_text_agrees_with_lazy_text():
    """Lazy text is a list. Each strict one here is a part of a longer string."""
    source = """{-# LANGUAGE OverloadedStrings #-}
import Control.Monad
import qualified Data.Text as T
import qualified Data.Text.Lazy as L
strings = concatMap (`replicateM` "a \\n") [0 .. 3]
  ++ ["Straße\\x2003x\\x1c\\x85y\\xD800", take 600 (cycle "ab ")]
strict s = show (T.words t, T.lines t, T.strip t, T.toUpper t, T.splitOn "a " t, compare t "a", t <> t)
  where t = T.dropEnd 1 (T.drop 1 (T.pack ("a" ++ s ++ " ")))
lazy s = show (L.words t, L.lines t, L.strip t, L.toUpper t, L.splitOn "a " t, compare t "a", t <> t)
  where t = L.pack s
main = print (length strings, [s | s <- strings, strict s /= lazy s])
"""
    assert output(source) == "(42,[])\n"


def test_a_point_free_function_keeps_the_work_that_it_shares():
    source = """import Debug.Trace
scaled n = map (* trace "once" n)
main = let twice = scaled 2 in print (twice [1], twice [2 :: Int])
"""
    result = run_both(source)
    assert (result.stdout, result.stderr) == ("([2],[4])\n", "once\n")
