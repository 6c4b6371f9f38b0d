"""Each verdict here is GHC's."""

import pytest

from tests.scope.support import check, errors, types
from thih.syntax import ast
from thih.types.names import base_name


def grouping(e):
    if type(e) is ast.Infix:
        return f"({grouping(e.left)} {base_name(e.operator.name)} {grouping(e.right)})"
    if type(e) is ast.Negate:
        return f"(-{grouping(e.operand)})"
    return grouping(e.body) if type(e) is ast.Let else base_name(e.name)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("a - b - c", "((a - b) - c)"),
        ("a ^ b ^ c", "(a ^ (b ^ c))"),
        ("a + b * c - a", "((a + (b * c)) - a)"),
        ("- a + b", "((-a) + b)"),
        ("- a * b", "(-(a * b))"),
        ("a == - b + c", "(a == ((-b) + c))"),
        ("a : b : c", "(a : (b : c))"),
        ("a `div` b `max` c", "(a div (b max c))"),
        ("a Prelude.+ b Prelude.* c", "(a + (b * c))"),
        ("let x + y = x in a + b * c", "((a + b) * c)"),
        ("let { x - y = x; infixr 0 - } in a - b - c", "(a - (b - c))"),
    ],
)
def test_grouping(text, expected):
    [binding] = check(f"f a b c = {text}").tree.body.decls
    assert grouping(binding.alts[0].branches[0].body) == expected


ACCEPTED = [
    "f a b = (a * b +)",
    "f a b = (+ a * b)",
    "f a b = (a + b +)",
    "f a b = (++ a ++ b)",
    "f a = (- a +)",
    "f a = (== - a)",
    "f (a : b : c) = a",
    "infixr 4 +++\nx : xs +++ y : ys = x",
    "infixr 5 +++\nxs +++ y : ys = y",
    "infixr 5 :>\ndata L = Int :> L | E\na :> b :> c = 1 :> 2 :> E",
]

REJECTED = [
    "f a b c = a == b == c",
    "f a b = a + - b",
    "f a b = a * - b",
    "infixr 6 +++\na +++ b = a\nf a = - a +++ a",
    "infixr 6 +++\na +++ b = a\nf a = a + a +++ a",
    "f a b = (a + b *)",
    "f a b = (* a + b)",
    "f a b = (+ a + b)",
    "f a b = (a ++ b ++)",
    "f a = (- a *)",
    "f a = (+ - a)",
    "x : xs +++ ys = x",
    "infix 5 :=\ndata T = T := T\nf (a := b := c) = a",
    "infix 5 :+\ndata a :+ b = P\ntype T = Int :+ Int :+ Int",
]


@pytest.mark.parametrize("text", ACCEPTED)
def test_accepted(text):
    assert errors(check(text)) == []


@pytest.mark.parametrize("text", REJECTED)
def test_rejected_with_one_error(text):
    assert errors(check(text)) == ["fixity"]


def test_type_operators_follow_their_fixity():
    text = "infixr 5 :+\ndata a :+ b = P a b\nf :: Int :+ Bool :+ Char -> Int\nf (P n _) = n"
    assert errors(check(text)) == []
    assert errors(check(text.replace("infixr", "infixl"))) == ["mismatch"]


def test_an_undefined_operator_causes_no_second_error():
    assert errors(check("x = 1 == 2 &&& 3 == 4")) == ["undefined-name"]


def test_a_long_chain():
    assert types(check("s = " + " ++ ".join(['"a"'] * 3000)))["s"] in ("[Char]", "String")
