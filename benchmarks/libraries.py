"""Typing a lab that imports QuickCheck, beside GHC, in a fresh process each."""

from __future__ import annotations

from pathlib import Path

from tabulate import tabulate

from benchmarks.measure import THIH, ghc_check, timed

LAB = Path(__file__).parent / "programs" / "labs" / "SearchTree.hs"


def main() -> None:
    ours, _ = timed([*THIH, "infer", LAB], repeat=15)
    ghc, _ = timed(ghc_check(LAB), repeat=15)
    row = ["100 lines with QuickCheck", round(ours * 1000), round(ghc * 1000), ours / ghc]
    print(tabulate([row], ["infer", "ms", "GHC's ms", "of GHC"], floatfmt=".2f"))
