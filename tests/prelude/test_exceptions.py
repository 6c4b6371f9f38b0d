"""Exceptions are caught as under GHC, and our limits are not."""

from pathlib import Path

from tests.core.runtime.support import output

PROGRAM = Path(__file__).parent / "programs" / "Exceptions.hs"


def test_each_failure_is_the_exception_that_ghc_raises():
    assert output(PROGRAM.read_text()) == PROGRAM.with_suffix(".out").read_text()
