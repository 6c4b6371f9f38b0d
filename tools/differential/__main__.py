"""Compare `thih infer` with a judge on generated and mutated programs, and shrink each disagreement."""

from __future__ import annotations

import argparse
import os
import shutil
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import closing
from pathlib import Path
from random import Random

from thih.program.passes import CHECK
from thih.syntax.decoding import decode
from tools.differential.comparison import BOTH_ACCEPT, Case, Comparison, Outcome
from tools.differential.generator import generate
from tools.differential.judges import JUDGES, Judge
from tools.differential.mutation import mutate
from tools.differential.puzzles import puzzle
from tools.differential.shrinking import shrink

EXAMPLES = Path(__file__).parents[2] / "examples"
SOURCES = {"programs": 0.5, "puzzles": 0.1, "files": 1.0, "dependencies": 0.1, "modern": 0.1}
"""Where cases come from, and the share of each that is mutated."""

_TURNS = {
    "ghc": ["programs", "dependencies", "puzzles", "files", "dependencies", "modern"],
    "hugs": ["programs", "puzzles", "files"],
}
_LONGEST_SEED = 4000


class Campaign:
    def __init__(self, judge: Judge, scratch: Path, budget: int) -> None:
        self.tally: Counter[str] = Counter()
        self.failures = 0
        self._compare = Comparison(judge, scratch)
        self._scratch = scratch
        self._budget = budget

    def run(self, paths: Sequence[Path], sources: Sequence[str], seed: int, count: int) -> None:
        """Judge each file as it is, and then `count` new programs."""
        seeds = [case for case in _files(paths) if self._try(str(case.origin), case) == BOTH_ACCEPT]
        seeds = [case for case in seeds if len(case.text) <= _LONGEST_SEED]
        for number in range(count):
            random = Random(f"{seed}:{number}")
            source = sources[number % len(sources)]
            if source == "files" and seeds:
                case = random.choice(seeds)
            elif source in ("puzzles", "dependencies", "modern"):
                start = "module" if source == "puzzles" else source
                case = Case(puzzle(random, self._compare.workspace, start), self._scratch / "Puzzle.hs")
            else:
                case = Case(generate(random, self._compare.workspace.dialect), self._scratch / "Program.hs")
            if random.random() < SOURCES[source]:
                case = Case(mutate(case.text, random), case.origin)
            self._try(f"case {number} of seed {seed}, from {case.origin.name}", case)

    def _try(self, title: str, case: Case) -> Outcome:
        outcome = self._compare(case)
        self.tally[outcome.kind] += 1
        if outcome.is_failure:
            self.failures += 1

            def fails(text: str) -> bool:
                return self._compare(Case(text, case.origin)).kind == outcome.kind

            small = shrink(case.text, fails, self._budget)
            detail = self._compare(Case(small, case.origin)).detail
            print(f"== {title}: {outcome.kind}\n{small.strip(chr(10))}\n-- {detail}\n", flush=True)
        return outcome


def _files(paths: Sequence[Path]) -> Iterator[Case]:
    for path in paths:
        for file in sorted(path.rglob("*")) if path.is_dir() else [path]:
            if file.suffix in (".hs", ".lhs"):
                text = decode(file.read_bytes(), file.name).text
                if "InstanceChains" not in text:  # no judge knows them
                    yield Case(text, file)


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m tools.differential", description=__doc__)
    parser.add_argument("judge", choices=JUDGES)
    parser.add_argument("paths", nargs="*", type=Path, default=[EXAMPLES], help="files or folders to mutate")
    parser.add_argument("--count", type=int, default=1000, help="how many new programs to judge")
    parser.add_argument("--only", choices=SOURCES, help="take all cases from one source")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--shrink", type=int, default=300, help="trials to spend on shrinking a failure")
    arguments = parser.parse_intermixed_args()
    if not shutil.which(arguments.judge):
        parser.error(f"{arguments.judge} is not installed")
    if arguments.only and arguments.only not in _TURNS[arguments.judge]:
        parser.error(f"{arguments.judge} cannot judge the cases of `{arguments.only}`")
    os.environ[CHECK] = "1"
    if missing := [path for path in arguments.paths if not path.exists()]:
        parser.error(f"{missing[0]} does not exist")
    with tempfile.TemporaryDirectory() as scratch, closing(JUDGES[arguments.judge]()) as judge:
        campaign = Campaign(judge, Path(scratch), arguments.shrink)
        campaign.run(
            arguments.paths,
            [arguments.only] if arguments.only else _TURNS[arguments.judge],
            arguments.seed,
            arguments.count,
        )
    for kind, number in campaign.tally.most_common():
        print(f"{number:6} {kind}")
    print(f"{campaign.tally.total():6} in all, with {campaign.failures} failures")
    return int(campaign.failures > 0)


if __name__ == "__main__":
    sys.exit(main())
