"""The solver beside GHC: type-level sorting, a diamond of instances, and many instances."""

from __future__ import annotations

import random
import shutil
import tempfile
import time
from pathlib import Path

from tabulate import tabulate

from benchmarks.measure import THIH, ghc_check, timed
from thih.classes.solver import Solver
from thih.program.workspace import Workspace
from thih.types.evidence import Wanted

COUNTS = (100, 1000, 10_000)
PRAGMA = "{-# LANGUAGE FunctionalDependencies, UndecidableInstances #-}\nmodule Work where\n"
CHAINS = "{-# LANGUAGE InstanceChains #-}\nmodule Work where\n"

ORDER = """
data Z; data S n; data Yes; data No; data Nil; data Cons x xs; data Tag t = Tag
class AtMost a b r | a b -> r
instance AtMost Z b Yes
instance AtMost (S a) Z No
instance AtMost a b r => AtMost (S a) (S b) r
class Put x xs ys | x xs -> ys
instance Put x Nil (Cons x Nil)
class Sort xs ys | xs -> ys where sort :: Tag xs -> Tag ys
instance Sort Nil Nil where sort _ = Tag
instance (Sort xs ys, Put x ys zs) => Sort (Cons x xs) zs where sort _ = Tag
"""
PUT_IN_HASKELL = """
instance (AtMost x y r, Branch r x y ys zs) => Put x (Cons y ys) zs
class Branch r x y ys zs | r x y ys -> zs
instance Branch Yes x y ys (Cons x (Cons y ys))
instance Put x ys zs => Branch No x y ys (Cons y zs)
"""
PUT_IN_A_CHAIN = """
instance Put x (Cons y ys) (Cons x (Cons y ys)) if AtMost x y Yes
else Put x (Cons y ys) (Cons y zs) if Put x ys zs
"""
DIAMOND = """
data Z = Z; data S n = S n
class Top n where top :: n -> Bool
class West n
class East n
instance Top Z where top _ = True
instance (West n, East n) => Top (S n) where top _ = True
instance Top n => West n
instance Top n => East n
"""


def peano(n: int) -> str:
    return "(S " * n + "Z" + ")" * n


def sorting(length: int) -> str:
    numbers = random.Random(0).sample(range(length), length)
    items = "".join(f"(Cons {peano(n)} " for n in numbers) + "Nil" + ")" * length
    return f"{ORDER}sorted = sort (Tag :: Tag {items})\n"


def instances(count: int) -> str:
    return "class C t\n" + "".join(f"data T{n}\ninstance C [T{n}]\n" for n in range(count))


def beside_ghc(folder: Path) -> list[list[object]]:
    """Fresh processes. GHC has no chains, so both of our forms are compared with its one."""
    diamond = f"{DIAMOND}answer = top {peano(30)}\n"
    works = {
        "sort 30 numbers": (sorting(30) + PUT_IN_HASKELL, sorting(30) + PUT_IN_A_CHAIN),
        "diamond, 30 deep": (diamond, diamond),
        "1,000 instances": (instances(1000), instances(1000)),
    }
    path = folder / "Work.hs"
    rows: list[list[object]] = []
    for name, (haskell, chains) in works.items():
        path.write_text(PRAGMA + haskell)
        peer, _ = timed([*ghc_check(path), "-freduction-depth=0"], repeat=3)
        plain, _ = timed([*THIH, "infer", path], repeat=3)
        path.write_text(CHAINS + chains)
        chained, _ = timed([*THIH, "infer", path], repeat=3)
        rows.append([name, peer, plain / peer, chained / peer])
    return rows


def goal_costs(pragma: str) -> list[float]:
    """The time for a goal among each of `COUNTS` instances, as a ratio to the first. The sizes take turns."""
    trials = []
    for count in COUNTS:
        module = Workspace().check(pragma + instances(count)).require()
        goals = module.read_context(", ".join(f"C [T{n}]" for n in range(0, count, count // 100)))
        trials.append((Solver(module.env.class_env), goals))
    best = [float("inf")] * len(COUNTS)
    for _ in range(50):
        for index, (solver, goals) in enumerate(trials):
            start = time.process_time()
            outcomes = [solver.solve([Wanted(goal)]) for goal in goals]
            best[index] = min(best[index], time.process_time() - start)
            assert not any(outcome.stuck or outcome.failed for outcome in outcomes)
    return [seconds / best[0] for seconds in best]


def main() -> None:
    if shutil.which("ghc"):
        with tempfile.TemporaryDirectory() as folder:
            rows = beside_ghc(Path(folder))
        print(tabulate(rows, ["work", "GHC, s", "instances / GHC", "chains / GHC"], floatfmt=".2f"))
        print()
    rows = [list(row) for row in zip(COUNTS, goal_costs(PRAGMA), goal_costs(CHAINS))]
    print(tabulate(rows, ["instances", "a goal's cost / at 100", "the same, with chains"], floatfmt=".2f"))
