"""How fast programs run: both stages beside Hugs, and short programs on lists and text beside runghc."""

from __future__ import annotations

import os
import shutil
from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path

from tabulate import tabulate

from benchmarks.measure import THIH, timed

PROGRAMS = Path(__file__).parent / "programs"
SMALL = PROGRAMS / "TenLines.hs"


def ratio_to(peer: str, path: Path, seconds: float, repeat: int) -> float | None:
    return seconds / timed([peer, path], repeat=repeat)[0] if shutil.which(peer) else None


def cpu_seconds(command: Sequence[str | Path]) -> float:
    """The least of three runs, with start-up."""
    totals = [os.times()]
    for _ in range(3):
        timed(command)
        totals.append(os.times())
    return min([sum(after[2:4]) - sum(before[2:4]) for before, after in pairwise(totals)])


def main() -> None:
    timed([*THIH, "run", SMALL])  # fills the cache of the libraries
    rows = []
    for path in sorted(set(PROGRAMS.glob("*.hs")) - {SMALL}):
        elaborated, _ = timed([*THIH, "run", "--stage", "elaborated", path], repeat=2)
        specialized, peak = timed([*THIH, "run", "--stage", "specialized", path], repeat=2)
        to_hugs = ratio_to("runhugs", path, specialized, repeat=2)
        gain = elaborated / specialized
        rows.append(
            [path.stem, elaborated, specialized, gain, to_hugs and to_hugs * gain, to_hugs, peak >> 20]
        )
    headers = ["", "elaborated s", "specialized s", "gain", "elaborated/Hugs", "specialized/Hugs", "MB"]
    print(tabulate(rows, headers, floatfmt=".2f", missingval="-"), end="\n\n")
    seconds, peak = timed([*THIH, "run", SMALL], repeat=7)
    row = [SMALL.stem, seconds, ratio_to("runghc", SMALL, seconds, repeat=7), peak >> 20]
    print(tabulate([row], ["", "s", "thih/runghc", "MB"], floatfmt=".2f", missingval="-"), end="\n\n")
    rows = []
    for path in sorted(PROGRAMS.glob("lists/*.hs")):
        seconds = cpu_seconds([*THIH, "run", path])
        rows.append([path.stem, seconds, shutil.which("runghc") and seconds / cpu_seconds(["runghc", path])])
    print(tabulate(rows, ["", "CPU s", "thih/runghc"], floatfmt=".2f", missingval="-"))
