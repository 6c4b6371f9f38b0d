"""The layout rule. Each program is shown with the braces that GHC gives it."""

import pytest

from tests.syntax.helpers import only_error, parse, printed


@pytest.mark.parametrize(
    ("text", "braced"),
    [
        ("x = let a = 1 in a", "x = let { a = 1 } in a"),
        ("x = let a = 1\n        b = 2\n  in a", "x = let { a = 1; b = 2 } in a"),
        (
            "x = let {-# INLINE a #-}; a = 1\n        b = 2 in a",
            "x = let { {-# INLINE a #-}; a = 1; b = 2 } in a",
        ),
        ('module M {-# DEPRECATED "no" #-} where\nx = 1', "module M where\nx = 1"),
        ("x = do\n{ a\n; b }\ny = 1", "x = do { a; b }\ny = 1"),
        ("x = let in 1", "x = let {} in 1"),
        ("x = let {;a = 1;;\nb = 2} in a", "x = let { a = 1; b = 2 } in a"),
        ("x = (case y of z -> z, 1)", "x = (case y of { z -> z }, 1)"),
        ("x = [a | let a = 1, b]", "x = [a | let { a = 1 }, b]"),
        ("x = if do a then do b else c", "x = if do { a } then do { b } else c"),
        ("x = do\n  a\n  where a = 1", "x = do { a } where { a = 1 }"),
        ("x = do\n  a\n  >>= b", "x = do { a } >>= b"),
        ("x = do\n  if a\n  then b\n  else c\n  d", "x = do { if a then b else c; d }"),
        ("x = do { let a = 1\n; b }", "x = do { let { a = 1 }; b }"),
        (
            "x = case y of\n  1 -> a\n   where a = 1\n  2 -> b",
            "x = case y of { 1 -> a where { a = 1 }; 2 -> b }",
        ),
        ("x = do\n  if\n  a then b else c", "x = do { if a then b else c }"),
        ("x = 1 where\ny = 2", "x = 1 where {}\ny = 2"),
        ("x = R {\na = 1\n}\ny = 2", "x = R {a = 1}\ny = 2"),
        ("x = R {a = do b} c", "x = R {a = do { b }} c"),
        ("x = do\n\ta\n        b\n    \tc", "x = do { a; b; c }"),
        ("x =\tdo\ta\n\t\tb", "x = do { a; b }"),
        ("{- c -} x = 1\n        y = 2", "x = 1\ny = 2"),
        ("x = f {-\n-} y", "x = f y"),
        ('x = f "a\\\n\\" y', 'x = f "a" y'),
        ("module M where { x = 1\n; y = 2 }", "module M where\nx = 1\ny = 2"),
        ("", ""),
    ],
)
def test_layout(text, braced):
    assert printed(text) == braced


@pytest.mark.parametrize(
    "text",
    [
        "x = let a = 1\nin a",
        "x = do { let a = 1; b }",
        "x = do\n  let a = 1\n  in a",
        "x = let a = 1 } in a",
        "module M where { x = 1",
        "module M where { x = 1 }\ny = 2",
    ],
)
def test_faulty_layout(text):
    assert parse(text)[1][0].code == "parse-error"


def test_only_haskell98_lets_a_do_align_with_the_one_around_it():
    text = "x = do\n  when a $ do\n  b\n  c"
    assert printed(text, "haskell98") == "x = do { when a $ do { b; c } }"
    assert "no statements" in only_error(text).message


def test_the_guards_of_an_if_are_laid_out():
    text = "x = if | a -> if | b -> 1\n                 | c -> 2\n       | d -> 3"
    assert printed(text, extensions=["MultiWayIf"]) == "x = if { | a -> if { | b -> 1 | c -> 2 } | d -> 3 }"
