"""Runs the benchmarks that are named, or all of them: `python -m benchmarks [NAME...]`."""

import subprocess
import sys

from benchmarks.measure import prepare

NAMES = [
    "inference",
    "errors",
    "growth",
    "editing",
    "running",
    "classes",
    "grading",
    "labs",
    "libraries",
    "playground",
]

if not set(sys.argv[1:]) <= set(NAMES):
    sys.exit(f"usage: python -m benchmarks [{' | '.join(NAMES)}]...")
prepare()
for name in sys.argv[1:] or NAMES:
    print(f"\n## {name}\n", flush=True)
    # Each in a process of its own, so that one's memory does not count in the next one's peaks.
    subprocess.run([sys.executable, "-c", f"from benchmarks.{name} import main; main()"], check=True)
