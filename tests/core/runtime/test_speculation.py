"""Twins and variants do work early or in another shape, and no program may be able to tell."""

import pytest

from tests.core.runtime.support import PROGRAMS, output, run_both, workspace
from thih.core.runtime import linking
from thih.program.running import run_module


@pytest.fixture(autouse=True)
def twins_from_the_first_call(monkeypatch):
    monkeypatch.setattr(linking, "_COLD_CALLS", 1)


@pytest.mark.parametrize("path", PROGRAMS, ids=lambda path: path.stem)
def test_programs_print_what_ghc_prints(path):
    assert run_module(workspace().load(path)).stdout == path.with_suffix(".out").read_text()


def test_what_is_not_needed_never_fails():
    source = """import Data.Array
import Data.Bits
import Data.Char
second f = map f (take 200 (cycle [1, 2, 0, -1, 2000000 :: Int])) !! 101
spin n = spin (n + 1 :: Int) :: Int
main = do
  print (second (div 8), second (mod 9 . toInteger), second (quot minBound), second (shiftL (1 :: Int)))
  print (second chr, second (listArray (1, 2) "ab" !), second (\\n -> head [n | n == 2]))
  print (second (\\n -> if n == 2 then 0 else spin n), length (take 99 (iterate (\\n -> n * n) 3)))
  print (take 3 (zip [1 :: Int ..] ('a' : 'b' : 'c' : undefined)), let xs = 1 : map (* 2) xs in xs !! 70)
"""
    assert output(source).splitlines() == [
        "(4,1,-4611686018427387904,4)",
        "('\\STX','b',2)",
        "(0,99)",
        "([(1,'a'),(2,'b'),(3,'c')],1180591620717411303424)",
    ]


def test_what_is_not_needed_has_no_effect():
    source = """import Debug.Trace
import System.IO.Unsafe
noisy n = unsafePerformIO (print n >> return n)
main = print (map (\\n -> trace (show n) n) [1 .. 99] !! 70, map noisy [1 .. 99] !! 80)
"""
    result = run_both(source)
    assert (result.stderr, result.stdout.replace("81\n", "", 1)) == ("71\n", "(71,81)\n")


def test_an_endless_tree_is_not_built_far_ahead():
    source = """data Tree = Node Tree Int Tree
grow n = Node (grow (2 * n)) n (grow (2 * n + 1))
down (Node _ n right) k = if k == (0 :: Int) then n else down right (k - 1)
main = print (down (grow 1) 40)
"""
    assert output(source, steps=5_000) == f"{2**41 - 1}\n"


def test_an_action_that_is_performed_twice_shares_its_work():
    source = """import Control.Monad
import Debug.Trace
greet n = let text = trace "made" (show n) in if n > 0 then putStr text else return ()
main = do
  let action = greet (1 :: Int)
  action >> action
  replicateM_ 3 (greet 2)
  forM_ [3, 4] greet
"""
    result = run_both(source)
    assert (result.stdout, result.stderr) == ("1122234", "made\n" * 4)


def test_a_strict_field_holds_the_value_of_a_global():
    source = """data Box = Box !Int ![Int]
total = sum [1 .. 10]
items = reverse [1, 2]
open (Box n (x : _)) = n + x
main = let n = total in print (map open [Box n items, Box total items])
"""
    assert output(source) == "[57,57]\n"


def test_a_clause_that_cannot_match_still_evaluates_its_earlier_patterns():
    source = 'f (Just _) True = 1\nf _ _ = 2\nmain = print (f (error "first") False)'
    assert "first" in str(run_both(source))


def test_a_sum_of_products_wraps_as_each_step_would():
    source = "f :: Int -> Int\nf n = negate (n * n * n) + n * 3 - 1\nmain = print (f (2 ^ 40 + 7) `div` 2)"
    n = 2**40 + 7
    assert output(source) == f"{((-(n**3) + n * 3 - 1 + 2**63) % 2**64 - 2**63) // 2}\n"
