"""Whole programs. Each `.out` file is what runghc prints."""

import io
import re
from pathlib import Path

import pytest

from tests.core.runtime.support import PROGRAMS, error, output, run_both, workspace
from thih.core.runtime.absence import Absence
from thih.core.runtime.actions import Actions
from thih.core.runtime.meter import Meter
from thih.core.runtime.natives import Natives
from thih.core.runtime.primitives import Primitives
from thih.core.runtime.world import World
from thih.program.running import run_module


@pytest.mark.parametrize("path", PROGRAMS, ids=lambda path: path.stem)
def test_programs_print_what_ghc_prints(path):
    assert output(path.read_text()) == path.with_suffix(".out").read_text()


def test_every_primitive_takes_the_arguments_of_its_type():
    text = (Path(__file__).parents[3] / "prelude/common/Thih/Primitive.hs").read_text()
    meter = Meter(None)
    natives, world = Natives(meter), World(io.StringIO(), io.StringIO(), io.StringIO())
    primitives = Primitives(natives, meter, [Absence(natives), Actions(world, natives, meter)])
    declared = re.findall(r"^foreign import prim (\w+) :: (.*)", text, re.M)
    assert len(declared) > 100
    for name, signature in declared:
        parts = re.sub(r"\(.*?\)", "", signature).split("->")
        arity = len(parts) - 1 + parts[-1].strip().startswith("IO")
        assert len(primitives.term(name, None).function.parameters) == arity, name


def test_work_is_shared():
    source = """import Debug.Trace
table = trace "global" 1
main = do
  let x = trace "local" 2
      f = (+) (trace "argument" 3)
      g y = x + y
      ~(a, b) = trace "pattern" (4, 5)
  print (table + table + g 1 + g 2 + f 1 + f 2 + a + b)
"""
    assert sorted(run_both(source).stderr.split()) == ["argument", "global", "local", "pattern"]


@pytest.mark.parametrize(
    ("source", "line", "words"),
    [
        ('\nmain = print (1 + error "no")', 2, "no"),
        ("\nmain = print (not undefined)", 2, "Prelude.undefined"),
        ("\nf 0 = 1\nmain = print (f 1)", 2, "f"),
        ("\nf n | n > 0 = n * r where r = f (n - 1)\nmain = print (f 0)", 2, "f"),
        ("\nmain = let Just x = Nothing in putStr x", 2, "pattern"),
        ("data T = A { x :: Int }\nmain = print (x A {})", 2, "x"),
        ("main = print (1 `div` 0)", 1, "divide by zero"),
        ("main = print (minBound `div` (-1 :: Int))", 1, "arithmetic overflow"),
        ("main = putChar (head [])", 1, "empty list"),
        ("main = let x = x + 1 in print x", 1, "<<loop>>"),
        ("a = b\nb = a\nmain = putStr a", 1, "<<loop>>"),
        ("data T = T !Int\nmain = T (1 `mod` 0) `seq` print 1", 1, "divide by zero"),
        ('main = ioError (userError "oops")', 1, "user error (oops)"),
        ("main = getLine >>= putStr", 1, "end of file"),
    ],
)
def test_a_program_stops_with_the_place_and_the_cause(source, line, words):
    found, _, message = error(source)
    assert found == line and words in message


def test_an_error_inside_a_library_is_given_no_line():
    assert ":1:1" not in str(run_both("\nmain = putChar (head [])").diagnostics[-1])


def test_output_before_an_error_is_kept():
    assert run_both('main = print [1, 2, error "no"]').stdout == "[1,2,"


def test_text_never_becomes_python():
    text = "'); import os; v0 = ('{0} {f} \\\" \\n"
    assert output(f'f "{text}" = 1\nf _ = 2\nmain = print (f "{text}", f "v0", \'{{\')') == "(1,2,'{')\n"


def test_input_by_character_by_line_and_lazily():
    source = "main = do { c <- getChar; l <- getLine; n <- readLn; print (c, l, n + 1); interact reverse }"
    assert output(source, stdin="aλc\n41\nxy\nz") == "('a',\"\\955c\",42)\nz\nyx"


def test_interact_answers_a_line_before_it_reads_the_next():
    stdout, seen = io.StringIO(), []

    class Keyboard(io.StringIO):
        def readline(self, size):
            seen.append(stdout.getvalue())
            return super().readline(size)

    module = workspace().check('main = interact (concatMap (\\l -> reverse l ++ "\\n> ") . lines)')
    run_module(module, stdin=Keyboard("ab\ncd\n"), stdout=stdout)
    assert seen == ["", "ba\n> ", "ba\n> dc\n> "]


def test_two_runs_share_nothing():
    module = workspace().check('import Debug.Trace\nx = trace "evaluated" 1\nmain = print x')
    assert [run_module(module).stderr for _ in range(2)] == ["evaluated\n"] * 2


@pytest.mark.parametrize(
    "expression",
    [
        "length [1 ..]",
        "let f x = f x in f () :: Int",
        "let m = return () >> m in m :: IO ()",
        "let s = 'a' : s in putStr s",
        "let s = 'a' : s in error s :: Int",
        "3 ^ 2 ^ 30",
        "let s = 1 : s in (length s, 0) :: (Int, Int)",
        "let s = 1 : s in elem 0 s",
        "let s = 1 : s in s == s",
    ],
)
def test_a_runaway_program_is_stopped(expression):
    result = run_module(workspace(20_000).empty(), expression)
    assert (result.status, result.exit_code) == ("limit", 4)
    assert "--max-steps" in str(result.diagnostics[0])


def test_counting_steps_changes_no_result():
    path = PROGRAMS[0]
    assert run_module(workspace(10**30).load(path)).stdout == path.with_suffix(".out").read_text()


def test_it_is_stopped_at_the_same_point_each_time():
    module = workspace(20_000).check("main = mapM_ print [1 ..]")
    (stdout,) = {run_module(module).stdout for _ in range(3)}
    assert stdout.startswith("1\n2\n3\n")
