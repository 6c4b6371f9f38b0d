"""`thih infer` in a fresh process beside GHC and Hugs."""

from __future__ import annotations

import subprocess
import sys
import tempfile
from pathlib import Path

from tabulate import tabulate

from benchmarks.measure import THIH, ghc_check, hugs_check, timed, write
from benchmarks.workloads import FAULTY_EXERCISE, course

ROOT = Path(__file__).resolve().parent.parent
MB = 1_000_000


def row(work: str, ours: tuple[float, int], ghc: float, hugs: float | None) -> list[object]:
    seconds, peak = ours
    return [work, f"{seconds * 1000:,.0f}", seconds / ghc, hugs and seconds / hugs, round(peak / MB)]


def sizes(folder: Path) -> list[list[object]]:
    rows = []
    for lines in (50, 500, 5_000, 10_000):
        path = write(folder / str(lines) / "Course.hs", course(lines))
        repeat = 9 if lines < 1000 else 2
        ghc, _ = timed(ghc_check(path), repeat=repeat)
        hugs, _ = timed(hugs_check(path), repeat=repeat) if lines < 1000 else (None, 0)
        rows.append(row(f"{lines:,} lines", timed([*THIH, "infer", path], repeat=repeat), ghc, hugs))
    return rows


def class_of_students(folder: Path) -> list[object]:
    """A quarter of the files have errors."""
    texts = [course(50, FAULTY_EXERCISE) if n % 4 == 0 else course(50) for n in range(100)]
    paths = [write(folder / f"student{n}" / "Course.hs", text) for n, text in enumerate(texts)]
    ghc = sum(timed(ghc_check(path), exits=(0, 1))[0] for path in paths)
    hugs = sum(timed(hugs_check(path))[0] for path in paths)
    return row(
        "100 files, against a process each", timed([*THIH, "infer", *paths], repeat=3, exits=(1,)), ghc, hugs
    )


def first_call(folder: Path) -> list[object]:
    """In a new virtual environment, with an empty cache."""
    path = write(folder / "first" / "Course.hs", course(50))
    python = folder / "venv" / "bin" / "python"
    subprocess.run([sys.executable, "-m", "venv", folder / "venv"], check=True)
    subprocess.run([python, "-m", "pip", "install", "--quiet", ROOT], check=True, stderr=subprocess.DEVNULL)
    ours = timed(["env", "-C", folder, f"THIH_CACHE={folder / 'cache'}", python, "-m", "thih", "infer", path])
    return row("50 lines, first call after installing", ours, timed(ghc_check(path), repeat=5)[0], None)


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        rows = [*sizes(folder), class_of_students(folder), first_call(folder)]
    print(tabulate(rows, ["infer", "ms", "of GHC", "of Hugs", "peak MB"], floatfmt=".2f"))
