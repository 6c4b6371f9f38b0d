"""What errors add to the time of `thih infer`: their wording, and the search for repairs."""

from __future__ import annotations

import resource
import tempfile
from pathlib import Path

from tabulate import tabulate

from benchmarks.measure import THIH, timed, write
from benchmarks.workloads import FAULTY_EXERCISE, course

ROUNDS = 7


def cpu_seconds(path: Path) -> float:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    timed([*THIH, "infer", path], exits=(0, 1))
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def main() -> None:
    rows = []
    with tempfile.TemporaryDirectory() as scratch:
        for lines in 50, 500, 5_000:
            right = course(lines)
            texts = right, right.replace("++ [x] ++", "++ x ++", 1), course(lines, FAULTY_EXERCISE)
            paths = [write(Path(scratch, str(n), "Course.hs"), text) for n, text in enumerate(texts)]
            # In turns, so that all three meet the same noise.
            rounds = [[cpu_seconds(path) for path in paths] for _ in range(ROUNDS)]
            none, one, many = map(min, zip(*rounds))
            rows.append([f"{lines:,}", none, one / none, many / none])
    headers = ["lines", "CPU seconds without errors", "times, one error", "times, two in every 50 lines"]
    print(tabulate(rows, headers, floatfmt=".2f"))
