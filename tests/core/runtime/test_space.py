"""Deep recursion, loops in constant space, and programs too large for one Python function."""

import subprocess
import sys
import threading
import tracemalloc

import pytest

from tests.core.runtime.support import output, workspace
from thih.core.runtime import machine
from thih.core.runtime.world import World
from thih.program.compiling import specialize_program
from thih.program.running import run_module


def test_foldr_over_a_million_elements_in_a_thread_with_a_small_stack():
    results = []
    module = workspace().check("main = print (foldr (+) 0 [1 .. 1000000 :: Int])")
    size = threading.stack_size(512 * 1024)
    thread = threading.Thread(target=lambda: results.append(run_module(module).stdout))
    thread.start()
    thread.join()
    threading.stack_size(size)
    assert results == ["500000500000\n"]


def test_a_long_chain_of_thunks_and_functions_is_freed():
    source = "f 0 g = g `seq` 0\nf n g = f (n - 1) (g . (* n))\nmain = print (f 200000 id)"
    assert run_module(workspace().check(source)).stdout == "0\n"


def test_endless_recursion_overflows_cleanly():
    program = "import thih.limits as m, thih.cli as c; m.FRAMES = 0; c.script()"
    words = ["run", "-e", "let f n = 1 + f (n + 1) in f 0"]
    done = subprocess.run([sys.executable, "-c", program, *words], capture_output=True, text=True)
    assert done.returncode == 4 and "error[limit]: stack overflow" in done.stderr


def test_the_command_bounds_memory():
    words = ["run", "--max-memory", "50", "-e", "reverse [1 ..]"]
    done = subprocess.run([sys.executable, "-m", "thih", *words], capture_output=True, text=True)
    assert done.returncode == 4 and "more than 50 MB" in done.stderr


class Sink:
    def write(self, text):
        pass

    def flush(self):
        pass


@pytest.mark.parametrize(
    "source",
    [
        "main = mapM_ print [1 .. N]",
        "loop 0 = return ()\nloop n = putStr [] >> loop (n - 1)\nmain = loop N >> print 1",
        "main = putStr (unlines (map show [1 .. N]))",
        "f xs = 1 + length (filter even xs)\nmain = print (f [1 .. N])",
        "go a [] = a\ngo a (x : xs) = go (a + x) xs\nmain = print (go 0 [1 .. N])",
        "main = print (foldr (&&) True (map (> 0) [1 .. N]))",
        "a n | n == 0 = 0 | True = b (n - 1)\nb n | n == 0 = 1 | True = a (n - 1)\nmain = print (a N)",
        "go a n = if n == 0 then a else go (a + n `div` n) (n - 1)\nmain = print (map (go 0) [1, N])",
        "import Control.Monad\nmain = forM_ [1 .. N] (\\n -> when (n < 0) (print n))",
        "k f 0 = 0\nk f n = f (n - 1)\nmain = let f = k f in print (f N)",
    ],
)
def test_a_loop_runs_in_constant_space(source):
    def peak(steps):
        module = workspace().check(source.replace("N", f"({steps} :: Int)")).require()
        program = specialize_program(module, ["Main.main"])
        tracemalloc.start()
        machine.perform(program, "Main.main", World(None, Sink(), Sink()))
        size = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return size

    assert peak(6_000) < peak(1_000) + 100_000


def repeated(template, count, separator=""):
    return separator.join([template.format(n=n, next=n + 1) for n in range(count)])


LARGE = {
    "do": ("main = do\n" + repeated("  x{n} <- return {n}\n", 500) + "  print (x0 + x499)", 499),
    "list": ("f y = [" + repeated("y * {n}", 1500, ", ") + "]\nmain = print (last (f 2))", 2998),
    "cons": ("f y = " + repeated("y : ", 1500) + "[]\nmain = print (length (f ()))", 1500),
    "clauses": (repeated("f {n} = {next}\n", 600) + "main = print (f (599 :: Int))", 600),
    "sum": ("f :: Int -> Int\nf y = " + repeated("y", 600, " + ") + "\nmain = print (f 2)", 1200),
    "pattern": (
        f"f [{repeated('x{n}', 300, ', ')}] = x299\nf _ = 0\nmain = print (f [1 .. 300] + f [1 .. 299])",
        300,
    ),
    "if": ("f y = " + "if y then " * 300 + "1" + " else 0" * 300 + "\nmain = print (f True)", 1),
    "operand": ("f y = " + "1 + (if y then " * 100 + "0" + " else 0)" * 100 + "\nmain = print (f True)", 100),
    "condition": (
        "f y = " + "if (" * 100 + "y" + ") then y else y" * 100 + "\nmain = print (fromEnum (f True))",
        1,
    ),
    "arguments": (
        f"f {repeated('x{n}', 300, ' ')} = x299\nmain = print (id f {repeated('{n}', 300, ' ')})",
        299,
    ),
}


@pytest.mark.parametrize("shape", LARGE)
def test_large_definitions(shape):
    source, value = LARGE[shape]
    assert output(source) == f"{value}\n"
