"""What ten times the input costs `thih infer`, along each dimension."""

from __future__ import annotations

import tempfile
from pathlib import Path

from tabulate import tabulate

from benchmarks.measure import THIH, timed, write
from benchmarks.workloads import GROWTH


def growth(folder: Path) -> list[list[object]]:
    """Start-up hides growth, so the ratio is also given without the cost of an empty module."""
    idle, _ = timed([*THIH, "infer", write(folder / "Empty.hs", "")], repeat=9)
    rows: list[list[object]] = []
    for name, (size, files) in GROWTH.items():
        costs = []
        for n in (size, 10 * size):
            paths = [write(folder / name / str(n) / file, text) for file, text in files(n).items()]
            costs.append(timed([*THIH, "infer", paths[0]], repeat=5 if n == size else 3))
        (t1, m1), (t2, m2) = costs
        net = (t2 - idle) / (t1 - idle) if t1 > 1.5 * idle else None  # otherwise it is noise
        rows.append([name, f"{size:,}", f"{t2 * 1000:,.0f}", t2 / t1, net, m2 / m1])
    return rows


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        rows = growth(Path(scratch))
    headers = ["ten times the", "from", "to ms", "time", "time less start-up", "memory"]
    print(tabulate(rows, headers, floatfmt=".1f", missingval="-"))
