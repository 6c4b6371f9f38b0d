"""Runs the benchmarks that are named, or all of them: `python -m benchmarks [NAME...]`."""

import sys
from importlib import import_module

from benchmarks.measure import prepare

NAMES = ["inference", "growth", "running", "classes", "grading", "playground"]

if not set(sys.argv[1:]) <= set(NAMES):
    sys.exit(f"usage: python -m benchmarks [{' | '.join(NAMES)}]...")
prepare()
for name in sys.argv[1:] or NAMES:
    print(f"\n## {name}\n", flush=True)
    import_module(f"benchmarks.{name}").main()
