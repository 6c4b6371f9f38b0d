import re
from pathlib import Path

import pytest

import thih
from tests.classes.support import check

TEXT = "".join(path.read_text() for path in sorted(Path(__file__).parent.glob("*_verdicts.txt")))
CASES = re.findall(r"^== (\w+): (\w+)\n(.*?)(?=^== |^-- Small|\Z)", TEXT, re.S | re.M)


@pytest.mark.parametrize(("verdict", "text"), [case[1:] for case in CASES], ids=[case[0] for case in CASES])
def test_verdict_and_types(verdict, text):
    source, *types = text.rstrip().split("\n--> ")
    module = check(f"{source}\n")
    assert module.status == verdict, str(module)
    assert set(types) <= {str(binding) for binding in module.bindings}


ACCEPTED = {name: text.split("\n--> ")[0] for name, verdict, text in CASES if verdict == "ok"}


@pytest.mark.parametrize("name", ACCEPTED)
def test_what_is_accepted_has_well_typed_core(name):
    result = thih.elaborate(ACCEPTED[name], check=True)
    assert result.status == "ok", str(result)
