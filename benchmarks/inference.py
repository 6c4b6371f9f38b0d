"""`thih infer` in a fresh process beside GHC and Hugs, and beside an older checkout in `THIH_BASELINE`."""

from __future__ import annotations

import os
import subprocess
import sys
import tempfile
from pathlib import Path

from tabulate import tabulate

from benchmarks.measure import ghc_check, hugs_check, in_turn, timed, write
from benchmarks.workloads import FAULTY_EXERCISE, course, lab

ROOT = Path(__file__).resolve().parent.parent
MB = 1_000_000
PEERS = ("GHC", "hugs", "runhugs", "baseline")
INFER = ("-m", "thih", "infer")
API = ("-c", "import pathlib, sys, thih; print(thih.infer(pathlib.Path(sys.argv[1])))")

Command = list[str | Path]


def row(work: str, ours: tuple[float, int], peers: dict[str, float]) -> list[object]:
    seconds, peak = ours
    ratios = [seconds / peers[name] if name in peers else None for name in PEERS]
    return [work, f"{seconds * 1000:,.0f}", *ratios, round(peak / MB)]


def race(work: str, ours: Command, peers: dict[str, Command], repeat: int) -> list[object]:
    first, *others = in_turn([ours, *peers.values()], repeat)
    return row(work, first, {name: seconds for name, (seconds, _) in zip(peers, others)})


def checkers(path: Path) -> dict[str, Command]:
    """`runhugs` wants a program, so it gets the module with a `main` that does nothing."""
    text = path.read_text().replace("module Course", "module Main") + "main = return () :: IO ()\n"
    program = write(path.with_name("Main.hs"), text)
    return {"GHC": [*ghc_check(path)], "hugs": [*hugs_check(path)], "runhugs": ["runhugs", program]}


def sizes(python: Command, baseline: Command | None, folder: Path) -> list[list[object]]:
    def measure(work: str, lines: int, way: tuple[str, ...]) -> list[object]:
        path = write(folder / str(lines) / "Course.hs", course(lines))
        peers = checkers(path)
        if baseline:
            peers["baseline"] = [*baseline, *way, path]
        return race(work, [*python, *way, path], peers, 25 if lines < 1000 else 11)

    return [
        *[measure(f"{lines:,} lines", lines, INFER) for lines in (50, 500, 5_000, 10_000)],
        *[measure(f"{lines:,} lines, by the API", lines, API) for lines in (50, 5_000)],
    ]


def python_alone(python: Command, folder: Path) -> list[object]:
    """The floor: no module that Python runs can be quicker than one that does nothing."""
    path = write(folder / "50" / "Course.hs", course(50))
    return race("Python doing nothing, against 50 lines", [*python, "-m", "__future__"], checkers(path), 15)


def with_quickcheck(python: Command, folder: Path) -> list[object]:
    path = write(folder / "lab" / "Course.hs", lab())
    return race("a 100-line lab with QuickCheck", [*python, *INFER, path], {"GHC": [*ghc_check(path)]}, 15)


def class_of_students(python: Command, folder: Path) -> list[object]:
    """A quarter of the files have errors."""
    texts = [course(50, FAULTY_EXERCISE) if n % 4 == 0 else course(50) for n in range(100)]
    paths = [write(folder / f"student{n}" / "Course.hs", text) for n, text in enumerate(texts)]
    ghc = sum(timed(ghc_check(path), exits=(0, 1))[0] for path in paths)
    hugs = sum(timed(hugs_check(path))[0] for path in paths)
    ours = timed([*python, *INFER, *paths], repeat=3, exits=(1,))
    return row("100 files, against a process each", ours, {"GHC": ghc, "hugs": hugs})


def install(checkout: Path, folder: Path) -> Command:
    """Python with thih as users have it: installed in a new virtual environment, with an empty cache."""
    python = folder / "venv" / "bin" / "python"
    subprocess.run([sys.executable, "-m", "venv", folder / "venv"], check=True)
    subprocess.run(
        [python, "-m", "pip", "install", "--quiet", checkout], check=True, stderr=subprocess.DEVNULL
    )
    return ["env", f"THIH_CACHE={folder / 'cache'}", python, "-P"]


def first_call(python: Command, folder: Path) -> list[object]:
    path = write(folder / "first" / "Course.hs", course(50))
    ours = timed([*python, *INFER, path])
    return row("50 lines, first call after installing", ours, {"GHC": timed(ghc_check(path), repeat=5)[0]})


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        folder, older = Path(scratch), os.environ.get("THIH_BASELINE")
        baseline = install(Path(older).resolve(), folder / "baseline") if older else None
        python = install(ROOT, folder)
        rows = [first_call(python, folder), *sizes(python, baseline, folder)]
        rows += [measure(python, folder) for measure in (with_quickcheck, class_of_students, python_alone)]
    print(tabulate(rows, ["infer", "ms", *[f"of {name}" for name in PEERS], "peak MB"], floatfmt=".2f"))
