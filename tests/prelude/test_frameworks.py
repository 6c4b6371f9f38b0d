"""The test frameworks report as the real ones do, apart from places, times and hints on how to rerun."""

import re
import shutil
import subprocess
from pathlib import Path

import pytest

from thih.program.running import run

SUITES = sorted(Path(__file__).parent.glob("suites/*.hs"))
NOT_OURS = re.compile(
    r"^ *\w+\.hs:.*\n|\n +To rerun use.*\n|^ +Use -.*\n|\nRandomized with.*\n|^Finished in.*\n| \([\d.]+s\)",
    re.M,
)

each_suite = pytest.mark.parametrize("path", SUITES, ids=lambda path: path.stem)


@each_suite
def test_a_suite_prints_the_recorded_report_and_fails(path):
    result = run(path)
    assert (result.stdout, result.exit_code) == (path.with_suffix(".out").read_text("utf-8"), 1)


@each_suite
@pytest.mark.skipif(not shutil.which("runghc"), reason="GHC is not installed")
def test_ghc_prints_the_recorded_report(path):
    done = subprocess.run(["runghc", path.name], cwd=path.parent, capture_output=True, text=True, check=False)
    if "Could not find module" in done.stderr:
        pytest.skip("GHC lacks this framework")
    assert NOT_OURS.sub("", done.stdout) == path.with_suffix(".out").read_text("utf-8")


def test_the_seed_of_a_run_decides_its_random_values():
    program = (
        "import System.Random\nimport Test.QuickCheck\n"
        "main = generate (vector 9) >>= \\ns -> randomRIO (0, 999) >>= \\n -> print (n : ns :: [Int])"
    )
    first, again, other = [run(program, seed=seed).stdout for seed in (1, 1, 2)]
    assert first == again != other
