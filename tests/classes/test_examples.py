from pathlib import Path

import pytest

from tests.classes.support import codes
from thih.program.running import run

EXAMPLES = Path(__file__).parents[2] / "examples" / "classes"
OUTPUTS = {
    "Peano": "(6,9,3)\n[0,1,2,2,3]\n",
    "Heterogeneous": '(True,Just LT)\n("hi",True :& (Just LT :& Empty))\n',
    "Overrides": "<7> is even: no\n<[LT,GT]>\n",
    "Evaluator": "(3 + -10) = -7\n(2.5 + -1.0) = 1.5\n7\nif (3 + -10) < 0 then (2.5 + -1.0) else 0.0 = 1.5\n",
}


@pytest.mark.parametrize("stage", ["elaborated", "specialized"])
@pytest.mark.parametrize("name", OUTPUTS)
def test_output(name, stage):
    result = run(EXAMPLES / f"{name}.hs", stage=stage)
    assert (result.status, result.stdout) == ("ok", OUTPUTS[name])


def test_an_element_that_is_not_unique_cannot_be_taken():
    source = (EXAMPLES / "Heterogeneous.hs").read_text()
    assert (codes(source), len(codes(f"{source}letter = only parcel :: Char\n"))) == ([], 1)
