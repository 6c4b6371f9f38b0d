import re
from pathlib import Path

import pytest

from tests.classes.support import check

TEXT = Path(__file__).with_name("ghc_verdicts.txt").read_text()
CASES = re.findall(r"^== (\w+): (\w+)\n(.*?)(?=^== |\Z)", TEXT, re.S | re.M)


@pytest.mark.parametrize(("verdict", "text"), [case[1:] for case in CASES], ids=[case[0] for case in CASES])
def test_verdict_and_types(verdict, text):
    source, *types = text.rstrip().split("\n--> ")
    module = check(f"{source}\n")
    assert module.status == verdict, str(module)
    assert set(types) <= {str(binding) for binding in module.bindings}
