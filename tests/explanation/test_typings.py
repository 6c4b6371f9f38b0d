import pytest

import thih
from thih.explanation.typings import Typings

WORKSPACE = thih.Workspace()
SOURCE = """\
count [] = 0
count (x:xs) = step + count xs where step = if x then 1 else 0
pair :: Show elem => elem -> (String, elem)
pair y = let same z = z in (show y, same y)
broken w = (reverse "abc", not w, w : 'c')
data T = T deriving Eq
instance Show T where show t = "T"
"""


def typings(source):
    return Typings(WORKSPACE.check(source))


@pytest.mark.parametrize(
    ("before", "part", "sort", "expected"),
    [
        ("", "count", "binder", "Num a => [Bool] -> a"),
        ("= 0\n", "count", "binder", "Num a => [Bool] -> a"),
        ("(x:", "xs", "binder", "[Bool]"),
        ("count (", "x:xs", "pattern", "[Bool]"),
        ("step + ", "count xs", "expression", "a"),
        ("let ", "same", "binder", "a -> a"),
        ("y, ", "same", "expression", "elem -> elem"),
        ("(", "reverse", "expression", "[Char] -> [Char]"),
        ("broken ", "w", "binder", "Bool"),
        ("w : ", "'c'", "expression", "Char"),
        ("where ", "show", "binder", "T -> String"),
    ],
)
def test_the_type_at_a_place(before, part, sort, expected):
    start = SOURCE.index(before + part) + len(before)
    found = typings(SOURCE).at(start, start + len(part))
    assert (found.span, found.sort, found.type) == ((start, start + len(part)), sort, expected)


def test_a_polymorphic_name_has_its_general_type_too():
    assert typings(SOURCE).at(SOURCE.index("reverse") + 2).general == "[a] -> [a]"


@pytest.mark.parametrize(
    ("part", "expected"),
    [
        ("foldr (&&)", "Bool -> [Bool] -> Bool"),
        ("foldr (&&) True", "[Bool] -> Bool"),
        ("(const) 'c'", "() -> Char"),
    ],
)
def test_a_partial_application_is_a_part(part, expected):
    source = "both = (foldr (&&) True [], (const) 'c' ())"
    span = source.index(part), source.index(part) + len(part)
    found = typings(source).at(*span)
    assert (found.span, found.type) == (span, expected)


def test_an_undefined_name_has_no_type():
    assert typings("x = missing").at(6) is None


def test_watching_changes_nothing():
    assert typings(SOURCE).module.to_json() == WORKSPACE.check(SOURCE).to_json()


def test_nothing_outside_definitions():
    assert typings(SOURCE).at(SOURCE.index("deriving")) is None
    assert typings("module (").all == []
