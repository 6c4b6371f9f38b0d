"""No slip in a program is a fault of ours, and what still checks elaborates to well-typed Core."""

import random
import re
from pathlib import Path

import pytest

from thih import Workspace
from thih.program.translating import elaborated, specialized

TESTS = Path(__file__).parent
SEEDS = sorted([*(TESTS / "core").rglob("*.hs"), *(TESTS.parent / "examples" / "classes").glob("*.hs")])
MUTANTS_OF_EACH = 8

# Names, constructors and operators: a word gives way to another of its sort, so that most mutants parse.
SORTS = {
    r"\b(?!(?:module|import|where|class|instance|data|type|newtype|deriving|let|in|do|case|of|if|then|else)\b)"
    r"[a-z][\w']*": ["_", "1", "1.5", '"s"', "[]", "()", "show", "read", "mempty", "(\\x -> x x)"],
    r"\b[A-Z]\w*": ["Int", "Maybe", "Just", "Eq", "Functor", "(->)", "a"],
    r"(?<= )(?:[+*.$:<>]+|==|-)(?= )": ["+", ".", "$", ":", "++", ">>=", "`div`"],
}


def mutant(text, rng):
    sort = rng.choice([sort for sort in SORTS if re.search(sort, text)])
    words = list(re.finditer(sort, text))
    old, other = rng.choice(words), rng.choice(words)[0]
    new = rng.choice(["", other, other, f"{old[0]} {other}", rng.choice(SORTS[sort])])
    return text[: old.start()] + new + text[old.end() :]


@pytest.fixture(scope="module")
def workspace():
    return Workspace(full=True)


@pytest.mark.parametrize("path", SEEDS, ids=lambda path: path.stem)
def test_mutants_are_typed_or_explained(path, workspace, monkeypatch):
    monkeypatch.setenv("THIH_DEBUG", "1")
    rng = random.Random(path.name)
    for _ in range(MUTANTS_OF_EACH):
        text = mutant(path.read_text(encoding="utf-8"), rng)
        module = workspace.check(text)
        results = [module]
        if module.status == "ok":
            results += elaborated(module, check=True), specialized(module, ["main"], check=True)
        for result in results:
            assert result.status != "internal", text
            assert all(diagnostic.message in diagnostic.render() for diagnostic in result.diagnostics)
