"""`thih infer` in a fresh process beside GHC and Hugs."""

from __future__ import annotations

import subprocess
import sys
import tempfile
from pathlib import Path

from tabulate import tabulate

from benchmarks.measure import ghc_check, hugs_check, timed, write
from benchmarks.workloads import FAULTY_EXERCISE, course

ROOT = Path(__file__).resolve().parent.parent
MB = 1_000_000

Command = list[str | Path]


def row(work: str, ours: tuple[float, int], ghc: float, hugs: float | None) -> list[object]:
    seconds, peak = ours
    return [work, f"{seconds * 1000:,.0f}", seconds / ghc, hugs and seconds / hugs, round(peak / MB)]


def sizes(infer: Command, folder: Path) -> list[list[object]]:
    rows = []
    for lines in (50, 500, 5_000, 10_000):
        path = write(folder / str(lines) / "Course.hs", course(lines))
        repeat = 15 if lines < 1000 else 3
        ghc, _ = timed(ghc_check(path), repeat=repeat)
        hugs, _ = timed(hugs_check(path), repeat=repeat) if lines < 1000 else (None, 0)
        rows.append(row(f"{lines:,} lines", timed([*infer, path], repeat=repeat), ghc, hugs))
    return rows


def class_of_students(infer: Command, folder: Path) -> list[object]:
    """A quarter of the files have errors."""
    texts = [course(50, FAULTY_EXERCISE) if n % 4 == 0 else course(50) for n in range(100)]
    paths = [write(folder / f"student{n}" / "Course.hs", text) for n, text in enumerate(texts)]
    ghc = sum(timed(ghc_check(path), exits=(0, 1))[0] for path in paths)
    hugs = sum(timed(hugs_check(path))[0] for path in paths)
    return row("100 files, against a process each", timed([*infer, *paths], repeat=3, exits=(1,)), ghc, hugs)


def install(folder: Path) -> Command:
    """`infer` as users have it: installed in a new virtual environment, with an empty cache."""
    python = folder / "venv" / "bin" / "python"
    subprocess.run([sys.executable, "-m", "venv", folder / "venv"], check=True)
    subprocess.run([python, "-m", "pip", "install", "--quiet", ROOT], check=True, stderr=subprocess.DEVNULL)
    return ["env", f"THIH_CACHE={folder / 'cache'}", python, "-P", "-m", "thih", "infer"]


def first_call(infer: Command, folder: Path) -> list[object]:
    path = write(folder / "first" / "Course.hs", course(50))
    ours = timed([*infer, path])
    return row("50 lines, first call after installing", ours, timed(ghc_check(path), repeat=5)[0], None)


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        infer = install(folder)
        rows = [first_call(infer, folder), *sizes(infer, folder), class_of_students(infer, folder)]
    print(tabulate(rows, ["infer", "ms", "of GHC", "of Hugs", "peak MB"], floatfmt=".2f"))
