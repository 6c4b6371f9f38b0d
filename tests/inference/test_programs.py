"""Small programs, each followed by its types or error codes. GHC 9.0 agrees on types and verdicts."""

from pathlib import Path

import pytest

import thih

WORKSPACE = thih.Workspace()
CASES = Path(__file__).with_name("programs.txt").read_text(encoding="utf-8").split("\n\n")


@pytest.mark.parametrize("case", CASES, ids=lambda case: case[:40])
def test_program(case):
    source, *expected = case.strip().split("\n--> ")
    checked = WORKSPACE.check(source)
    errors = [f"error: {d.code}" for d in checked.diagnostics if d.severity == "error"]
    assert (errors or [str(b) for b in checked.bindings if b.sort == "value"]) == expected


def test_an_open_main_runs_as_an_action():
    assert thih.run('import Text.Printf\nmain = printf "%d" (1 :: Int)').stdout == "1"
    assert thih.run("main = return ()").status == "ok"
    assert thih.elaborate("main = 1").status == "ok"
