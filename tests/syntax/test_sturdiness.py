"""No input crashes the front end, however deep, long or mangled."""

import random
import re
import sys
import threading
from pathlib import Path

import pytest

from tests.syntax.helpers import accepted, only_error, parse, shape
from tests.syntax.printer import show
from thih.limits import Limits

SAMPLE = Path(__file__).with_name("sample.hs").read_text(encoding="utf-8")
EXTENSIONS = sorted(accepted(SAMPLE).extensions)
NESTINGS = [
    ("x = ", "(", "1", ")"),
    ("x = ", "[", "1", "]"),
    ("x = ", "\\a -> ", "1", ""),
    ("x = ", "if a then b else ", "1", ""),
    ("x = ", "let a = ", "1", " in a"),
    ("x = ", "case a of b -> ", "1", ""),
    ("x = ", "do ", "1", ""),
    ("x = ", "R {a = ", "1", "}"),
    ("x = 1", " where x = 1", "", ""),
    ("x = \\", "(Just ", "a", ")", " -> a"),
    ("x = \\", "a@", "a", "", " -> a"),
    ("x :: ", "(T ", "a", ")"),
    ("x :: ", "[", "a", "]"),
    ("x :: ", "Eq a => ", "a", ""),
]


def nest(parts, depth):
    start, opening, middle, closing, *end = parts
    return start + opening * depth + middle + closing * depth + "".join(end)


def on_a_small_stack(function):
    results = []
    # Python 3.13 itself needs a megabyte to free any deep structure.
    usual = threading.stack_size((1024 if sys.version_info >= (3, 13) else 256) * 1024)
    try:
        thread = threading.Thread(target=lambda: results.append(function()))
        thread.start()
        thread.join()
    finally:
        threading.stack_size(usual)
    return results[0]


@pytest.mark.parametrize("parts", NESTINGS, ids=lambda parts: parts[1])
def test_nesting_needs_no_c_stack(parts):
    assert len(on_a_small_stack(lambda: show(accepted(nest(parts, 2000))))) > 2000


@pytest.mark.parametrize("parts", NESTINGS, ids=lambda parts: parts[1])
def test_nesting_is_limited(parts):
    limits = Limits(nesting=50)
    accepted(nest(parts, 48), limits=limits)
    assert only_error(nest(parts, 51), limits=limits).code == "limit"


@pytest.mark.parametrize(
    ("start", "piece", "end"),
    [("x = [", "1, ", "1]"), ("x = ", "a ++ ", "a"), ("x = do\n", " a\n", ""), ("x :: ", "a -> ", "a")],
)
def test_long_spines_are_no_nesting(start, piece, end):
    assert len(accepted(start + piece * 3000 + end, limits=Limits(nesting=5)).body.decls) == 1


def test_the_size_of_a_file_is_limited():
    assert only_error("x = 1", limits=Limits(file_size=4)).code == "limit"


def mutant(chance):
    """A few lines of the sample, with some tokens or blanks dropped, replaced or added."""
    everything = re.findall(r"\w+|\s+|[^\w\s]+|.", SAMPLE) + list("\"'\\\t\0{}()[];`@~!→“") + ["{-", "-}"]
    paragraphs = SAMPLE.split("\n\n")
    pieces = re.findall(r"\w+|\s+|.", "\n".join(chance.sample(paragraphs, 2)))
    for _ in range(chance.randint(1, 4)):
        at = chance.randrange(len(pieces))
        pieces[at : at + chance.randint(0, 2)] = chance.sample(everything, chance.randint(0, 2))
    return "".join(pieces[: chance.choice([None, None, chance.randrange(len(pieces) + 1)])])


@pytest.mark.parametrize("seed", range(4))
def test_mutants_are_parsed_or_explained(seed):
    chance = random.Random(seed)
    for _ in range(250):
        text = mutant(chance)
        options = chance.choice(
            [{"extensions": EXTENSIONS}, {"extensions": EXTENSIONS}, {}, {"dialect": "haskell98"}]
        )
        module, errors = parse(text, **options)
        for error in errors:
            assert 0 <= error.span[0] <= error.span[1] <= len(text), text
            assert error.message in error.render()
        if not errors:
            again = accepted(show(module), module.dialect, extensions=module.extensions - {"Haskell98"})
            assert shape(again.body) == shape(module.body), text
