"""Programs with exceptions, mutable state and pattern synonyms print what they print under GHC."""

from pathlib import Path

import pytest

from tests.core.runtime.support import output, workspace

FOLDER = Path(__file__).parent / "programs"


@pytest.mark.parametrize("name", ["Exceptions", "Generics", "Odds", "Synonyms", "Threads"])
def test_the_output_is_that_of_ghc(name):
    assert output((FOLDER / f"{name}.hs").read_text()) == (FOLDER / f"{name}.out").read_text()


@pytest.mark.parametrize(
    "definition",
    ["cell = runST (newSTRef 'a')", "moved cell = runST (readSTRef (coerce (cell :: STRef () Char)))"],
)
def test_a_reference_stays_in_its_thread(definition):
    imports = "import Control.Monad.ST\nimport Data.Coerce\nimport Data.STRef\n"
    assert workspace().check(imports + definition).status == "error"
