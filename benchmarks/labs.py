"""How fast a class's labs are tested, beside one `runghc` with QuickCheck for each submission."""

from __future__ import annotations

import json
import random
import shutil
from pathlib import Path
from statistics import mean
from tempfile import TemporaryDirectory

from tabulate import tabulate

from benchmarks.measure import THIH, timed, write

SUBMISSIONS = 200
GHC_SAMPLE = 10
WRONG_SHARE = 0.15

# For each function: its type, its property, a right definition and a wrong one.
LAB = {
    "total": (
        "[Int] -> Int",
        r"\xs ys -> total (xs ++ ys) == total xs + sum ys",
        "total [] = 0\ntotal (x : xs) = x + total xs",
        "total = foldr (-) 0",
    ),
    "backwards": (
        "[a] -> [a]",
        r"\xs -> backwards xs == reverse (xs :: [Int])",
        "backwards = foldl (flip (:)) []",
        "backwards xs = drop 1 xs ++ take 1 xs",
    ),
    "ordered": (
        "Ord a => [a] -> [a]",
        r"\xs -> ordered xs == sort (xs :: [Int])",
        "ordered [] = []\nordered (x : xs) = ordered (filter (< x) xs) ++ x : ordered (filter (>= x) xs)",
        "ordered [] = []\nordered (x : xs) = ordered (filter (< x) xs) ++ x : ordered (filter (> x) xs)",
    ),
    "distinct": (
        "Eq a => [a] -> [a]",
        r"\xs -> distinct xs === nub (xs :: [Int])",
        "distinct [] = []\ndistinct (x : xs) = x : distinct [y | y <- xs, y /= x]",
        "distinct = foldr (\\x ys -> if x `elem` ys then ys else x : ys) []",
    ),
    "largest": (
        "[Int] -> Int",
        r"\xs -> not (null xs) ==> largest xs == maximum xs",
        "largest = foldr1 max",
        "largest = foldr max 0",
    ),
    "occurrences": (
        "Char -> String -> Int",
        r"\c s -> occurrences c (c : s) == length (elemIndices c s) + 1",
        "occurrences c = length . filter (== c)",
        "occurrences c = length . filter (/= c)",
    ),
    "pairs": (
        "[a] -> [b] -> [(a, b)]",
        r"\xs ys -> pairs xs ys == zip (xs :: [Int]) (ys :: [Bool])",
        "pairs (x : xs) (y : ys) = (x, y) : pairs xs ys\npairs _ _ = []",
        "pairs [] [] = []\npairs (x : xs) (y : ys) = (x, y) : pairs xs ys",
    ),
    "runs": (
        "[Bool] -> [(Int, Bool)]",
        r"\xs -> concat [replicate n x | (n, x) <- runs xs] == xs",
        "runs [] = []\nruns (x : xs) = let (same, rest) = span (== x) xs in (1 + length same, x) : runs rest",
        "runs [] = []\nruns (x : xs) = let (same, rest) = span (== x) xs in (length same, x) : runs rest",
    ),
    "divisor": (
        "Int -> Int -> Int",
        r"\a b -> divisor a b == gcd a b",
        "divisor a 0 = abs a\ndivisor a b = divisor b (a `rem` b)",
        "divisor a 0 = a\ndivisor a b = divisor b (a `rem` b)",
    ),
    "evens": (
        "[Int] -> [Int]",
        r"\xs -> evens xs == filter even xs",
        "evens xs = [x | x <- xs, x `mod` 2 == 0]",
        "evens = takeWhile even",
    ),
}


def sheet() -> str:
    lines = ["version = 1", "declarations = 'import Data.List'", "[[exercise]]", "kind = 'module'"]
    for name, (wanted, test, _, _) in LAB.items():
        lines += [f"types.{name} = {json.dumps(wanted)}", f"tests.{name} = [{json.dumps(test)}]"]
    return "\n".join(lines)


def submission(student: int) -> str:
    """No two are the same text, so each is checked, compiled and run."""
    rng = random.Random(student)
    parts = [f"{name} :: {row[0]}\n{row[2 + (rng.random() < WRONG_SHARE)]}" for name, row in LAB.items()]
    return "\n\n".join([f"module Lab where -- {student}", *parts]) + "\n"


def under_ghc(folder: Path) -> float:
    """With as many cases as ours, of the same sizes."""
    checks = "".join([f"  quickCheckWith stdArgs {{maxSize = 30}} ({row[1]})\n" for row in LAB.values()])
    tests = write(
        folder / "Tests.hs",
        f"import Data.List\nimport Lab\nimport Test.QuickCheck hiding (total)\nmain = do\n{checks}",
    )
    students = sorted((folder / "class").iterdir())[:GHC_SAMPLE]
    return mean([timed(["runghc", f"-i{student}", tests], repeat=2)[0] for student in students])


def main() -> None:
    with TemporaryDirectory() as name:
        folder = Path(name)
        for student in range(SUBMISSIONS):
            write(folder / "class" / f"{student:03}" / "Lab.hs", submission(student))
        seconds, peak = timed([*THIH, "grade", write(folder / "lab.toml", sheet()), folder / "class"])
        ratio = under_ghc(folder) * SUBMISSIONS / seconds if shutil.which("runghc") else None
    headers = ["submissions", "s", "MB", "one runghc each/thih"]
    print(tabulate([[SUBMISSIONS, seconds, peak >> 20, ratio]], headers, floatfmt=".2f"))
