"""Each verdict here is GHC's."""

import pytest

from tests.scope.support import check, errors, types
from thih.syntax import ast
from thih.syntax.walk import walk
from thih.types.names import base_name

WILD = "{-# LANGUAGE RecordWildCards #-}\n"

ACCEPTED = [
    "map = 1",
    "map x = Prelude.map x\ny = Main.map id",
    "f map = map",
    "f x = let x = 1 in x",
    "f = do { x <- Just 1; x <- Just x; return x }",
    "f x | Just y <- x, let z = y = z",
    "f x | y = z where { y = x; z = y }",
    "f xs = [y | x <- xs, let y = x, y]",
    "data T = T\ntype U = T",
    "data T = A { x :: Int } | B { x :: Int }",
    "data T = T { x :: Int }\nf x = T { x = x }",
    "data T = T { x :: Int }\nf T { Main.x = y } = y",
    "data T = T { x :: Int }\nf T { x } = T { x }",
    "class C a where { infixl 5 +++; (+++) :: a -> a -> a }",
    "class C a where { (+++) :: a -> a -> a }\ninfixl 5 +++",
    'data T = T\ninstance Show T where { show :: T -> String; show _ = "" }',
    "import Prelude hiding (show)\nimport qualified Prelude\ninstance Show (a -> b) where show _ = []",
    "a, b :: Int\n(a, b) = (1, 2)",
    "_x = 1\ny = _x",
    "x `plus` y = x + y\nz = (1 `Main.plus`)",
    "class C a where { show :: a -> a; show = id }",
    WILD + "data T = T { a, b :: Int }\nf T{..} = a + b\ng a = T{..} where b = a",
    WILD + "data T = T { a, b :: Int }\nf T{a = 1, ..} = b\ng = T{..}",
    WILD + "data T = T { a :: Int }\nf t = let T{..} = t in a + 1",
    WILD + "data T = T { id :: Int }\nf T{id = x} = T{id = x}",
    "module Main (main) where\nmain = return ()",
    "main = 'c'",
    "{-# LANGUAGE NoImplicitPrelude #-}\nf x = do { y <- x; [-1 .. y] }",
    "module Prelude where\nx = 1",
]

REJECTED = [
    ("x = y", "undefined-name"),
    ("x = Y", "undefined-name"),
    ("x :: T\nx = undefined", "undefined-name"),
    ("f :: C a => a\nf = undefined", "undefined-name"),
    ("f (C x) = x", "undefined-name"),
    ("f x = Main.x", "undefined-name"),
    ("f = (let y = 1 in y) + y", "undefined-name"),
    ("f = do { print y; y <- getLine; return () }", "undefined-name"),
    ("f 0 = y\nf n = y where y = 1", "undefined-name"),
    ("f x | Just y <- x = y | otherwise = y", "undefined-name"),
    ("data T = T deriving Sho", "undefined-name"),
    ("instance Sho Int where sho = 1", "undefined-name"),
    ("map f = map f", "ambiguous-name"),
    ("data Maybe a = N\nx :: Maybe Int\nx = undefined", "ambiguous-name"),
    ("data B = True\nf True = 1", "ambiguous-name"),
    ("data T = T { id :: Int }\nx = T { id = 1 }", "ambiguous-name"),
    ("x :: a : b\nx = 1", "undefined-name"),
    ("x = 1\nx = 2", "duplicate-definition"),
    ("f 0 = 1\ng = 1\nf n = 2", "duplicate-definition"),
    ("(x, y) = (1, 2)\nx = 3", "duplicate-definition"),
    ("(x, x) = (1, 2)", "duplicate-definition"),
    ("f = let { x = 1; x = 2 } in x", "duplicate-definition"),
    ("data T = A\ndata T = B\nx = B", "duplicate-definition"),
    ("data T = A\nclass T a", "duplicate-definition"),
    ("data T = A | A", "duplicate-definition"),
    ("data T = A { x :: Int }\ndata U = B { x :: Bool }\ny = B { x = True }", "duplicate-definition"),
    ("data T = A { x :: Int, x :: Int }", "duplicate-definition"),
    ("data T = A { x :: Int }\nx = 1", "duplicate-definition"),
    ("class C a where { m :: a; m :: a }", "duplicate-definition"),
    ("class C a where m :: a\nm = 1", "duplicate-definition"),
    ("x :: Int\nx :: Int\nx = 1", "duplicate-definition"),
    ("infixl 5 +++\ninfixr 5 +++\na +++ b = a", "duplicate-definition"),
    (
        "data T = T\ninstance Eq T where { a == b = True; a /= b = True; a == b = True }",
        "duplicate-definition",
    ),
    ("f x x = x", "duplicate-variable"),
    ("f = \\x (y, x) -> y", "duplicate-variable"),
    ("f x@(Just x) = x", "duplicate-variable"),
    ("f 0 = 1\nf a b = 2", "equation-arity"),
    ("f :: Int", "missing-binding"),
    ("f x = x where x :: Int", "missing-binding"),
    ("infixl 5 +", "missing-binding"),
    ("a +++ b = a\nf = 1 where infixl 5 +++", "missing-binding"),
    ("class C a where m :: a\nm :: Int", "missing-binding"),
    ("data T = T\ninstance Show T where show :: T -> String", "missing-binding"),
    ("data T = T\ninstance Eq T where equal = 1", "not-a-member"),
    ("class C a where { m :: a; n = 1 }", "not-a-member"),
    ("class C a where infixl 5 +++\na +++ b = a", "not-a-member"),
    ("module M (T(A)) where\ndata T = A\ndata U = A", "duplicate-definition"),
    ("module M (Maybe(Q.Just)) where", "undefined-name"),
    ("f = let lookup = (\n        show = 1\ng = show 1", "parse-error"),
    ("import Prelude hiding (show)\ndata T = T\ninstance Show T where show _ = []", "not-a-member"),
    ("data T = T\ninstance Eq T where ((==), (/=)) = undefined", "misplaced-declaration"),
    ("data T = T\ninstance Eq T where infix 4 ==", "misplaced-declaration"),
    ("data T = T { x :: Int }\ny = T { x = 1, x = 2 }", "duplicate-field"),
    ("data T = T { x :: Int }\nf T { x = a, x = b } = a", "duplicate-field"),
    ("f r = r { map = 1 }", "not-a-field"),
    (WILD + "f Just{..} = 1", "not-a-record"),
    (WILD + "f Nope{..} = a + b", "undefined-name"),
    ("module Main where\nx = 1", "missing-main"),
    ("module Main (x) where\nx = 1\nmain = return ()", "missing-main"),
    ("{-# LANGUAGE NoImplicitPrelude #-}\nx = id", "undefined-name"),
]


@pytest.mark.parametrize("text", ACCEPTED)
def test_accepted(text):
    assert errors(check(text)) == []


@pytest.mark.parametrize(("text", "code"), REJECTED)
def test_rejected_with_one_error(text, code):
    assert errors(check(text)) == [code]


def test_haskell98_has_no_instance_signatures_and_needs_no_main():
    text = "module Main where\ndata T = T\ninstance Show T where { show :: T -> String; show _ = [] }"
    assert errors(check(text, "haskell98")) == ["misplaced-declaration"]


def test_errors_are_independent_and_the_rest_is_typed():
    module = check("a = nope\nb = not\nc :: Nope\nc = 1\nd = a\ne = alsoNope + alsoNope")
    assert [(d.code, d.line) for d in module.diagnostics] == [("undefined-name", n) for n in (1, 3, 6)]
    assert types(module) == {"b": "Bool -> Bool"}


def test_a_broken_equation_is_neither_a_duplicate_nor_undefined():
    module = check("f 0 = 1\nf 1 = (\nf n = 2\ng = f 1\nh = )\ni = h")
    assert [d.line in (2, 3, 5) for d in module.diagnostics] == [True, True]


def groups(text):
    return [[base_name(name.name) for name in group.names] for group in check(text).tree.body.groups]


def test_groups_are_minimal_and_in_dependency_order():
    assert groups("a = b\nb x = c x\nc x = b (d x)\nd x = x") == [["d"], ["b", "c"], ["a"]]


def test_a_signature_breaks_a_cycle():
    assert groups("g x = f x\nf :: a -> a\nf x = g x") == [["g"], ["f"]]


def test_shadowed_names_are_no_dependencies_but_nested_uses_are():
    assert groups("a b = b\nb = c where d = Main.e\nc = a\ne = 1") == [["a"], ["e"], ["c"], ["b"]]


def test_an_unbound_name_with_an_underscore_is_a_hole_that_sees_the_locals():
    [hole] = [n for n in walk(check("f x = (\\y -> y) (\\z -> _what)").tree.body) if type(n) is ast.Hole]
    assert (hole.name, [base_name(name) for name in hole.visible]) == ("_what", ["x", "z"])
