"""Small programs, each followed by its types or its error codes. GHC 9.0 gives the same types and verdicts."""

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
