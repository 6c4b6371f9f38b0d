"""Small modules, each followed by its types or its error codes.

The verdicts are GHC 9.0's, and in haskell98.txt those of Hugs. Neither has instance chains, so chains.txt is
model-labelled; recovery.txt holds modules with one fault each, which must bring no further error.
"""

from pathlib import Path

import pytest

from thih import Workspace

WORKSPACES = {
    (dialect, full): Workspace(dialect, full=full)
    for dialect in ("ghc", "haskell98")
    for full in (False, True)
}
CASES = [
    pytest.param("haskell98" if path.stem == "haskell98" else "ghc", case, id=f"{path.stem}-{number}")
    for path in sorted(Path(__file__).with_name("cases").glob("*.txt"))
    for number, case in enumerate(path.read_text(encoding="utf-8").split("\n\n"), 1)
]


@pytest.mark.parametrize(("dialect", "case"), CASES)
def test_case(dialect, case):
    source, *expected = case.strip().split("\n--> ")
    # Writing out the methods of derived instances, and checking them, must change no result.
    for full in (False, True) if "deriving" in source else (False,):
        checked = WORKSPACES[dialect, full].check(source)
        errors = [f"error: {d.code}" for d in checked.diagnostics if d.severity == "error"]
        assert (errors or [str(binding) for binding in checked.bindings] or ["ok"]) == expected, source
