"""What ten times the input costs `thih infer`, along each dimension."""

from __future__ import annotations

import gc
import tempfile
import time
from pathlib import Path

from tabulate import tabulate

import thih
from benchmarks.measure import THIH, timed, write
from benchmarks.workloads import GROWTH


def write_all(folder: Path, files: dict[str, str]) -> Path:
    """Gives the first file, which is the one to check."""
    paths = [write(folder / name, text) for name, text in files.items()]
    return paths[0]


def without_start_up(small: Path, large: Path) -> float:
    """The ratio of CPU times in a warm process. The small file runs ten times, to meet as much noise."""
    workspace = thih.Workspace()

    def seconds(path: Path, times: int) -> float:
        gc.collect()
        start = time.process_time()
        for _ in range(times):
            workspace.load(path).require()
        return (time.process_time() - start) / times

    rounds = [(seconds(small, 10), seconds(large, 1)) for _ in range(4)]
    return min(t for _, t in rounds) / min(t for t, _ in rounds)


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        files = {
            name: [write_all(Path(scratch, name, str(n)), make(n)) for n in (size, 10 * size)]
            for name, (size, make) in GROWTH.items()
        }
        # All the fresh processes come first: a child's peak memory counts that of its parent.
        fresh = {name: [timed([*THIH, "infer", p], repeat=3) for p in paths] for name, paths in files.items()}
        rows = [
            [name, f"{GROWTH[name][0]:,}", t2 / t1, m2 / m1, without_start_up(*files[name])]
            for name, ((t1, m1), (t2, m2)) in fresh.items()
        ]
    print(
        tabulate(rows, ["ten times the", "from", "time", "memory", "time without start-up"], floatfmt=".1f")
    )
