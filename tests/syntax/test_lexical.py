"""Decoding, literate files, tokens and literals."""

import pytest

from tests.syntax.helpers import accepted, blamed, only_error, printed
from thih.syntax.decoding import decode
from thih.syntax.extensions import DIALECTS
from thih.syntax.lexer import lex
from thih.syntax.literals import read_integer, show_integer

CLEAN = "-- café\nx = 1\n  where y = 2\n"


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding",
    ["utf-8", "utf-8-sig", "latin-1", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-32-le", "utf-32-be"],
)
def test_every_way_of_saving_gives_the_clean_text(encoding, ending):
    assert decode(CLEAN.replace("\n", ending).encode(encoding)).text == CLEAN


def test_a_stray_byte_leaves_the_utf8_around_it_alone():
    assert decode(b"-- \x93\x81\n" + "α = 1".encode()).text == "-- “\ufffd\nα = 1"


@pytest.mark.parametrize("data", [b"\x7fELF\2\1\1\0\0\0\0" + bytes(range(256)), b"x = 1\0\n", bytes(64)])
def test_a_binary_file_gets_one_message(data):
    assert only_error(data).code == "not-text"


@pytest.mark.parametrize(
    "text",
    [
        "Prose.\n\n> x = 1\n>   where y = 2\n\nMore = (",
        "Prose.\n\\begin{code}\nx = 1\n  where y = 2\n\\end{code}\nMore = (",
    ],
)
def test_literate_files_keep_their_offsets(text):
    assert printed(text, literate=True) == "x = 1 where { y = 2 }"
    assert accepted(text, literate=True).body.decls[0].span[0] == text.index("x = 1")


@pytest.mark.parametrize(
    "text", ["Prose\n> x = 1", "> x = 1\nProse", "\\begin{code}\nx = 1", "\\end{code}", "x = 1"]
)
def test_faulty_literate_files(text):
    assert only_error(text, literate=True).code == "literate"


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("f.g F.g F.G.h f.. F.. F.", "f . g F.g F.G.h f .. F.. F ."),
        ("a --> b --| c --- d", "a --> b --| c"),
        ("a {- {- -} -- -} b {--} c {-# SCC c #-}", "a b c"),
        ("1.e3 1..2 1e3 1e 0x 0b12 1_000", "1 . e3 1 .. 2 1e3 1 e 0 x 0b1 2 1_000"),
        ("x' 'x' x'y' '\\'' '\"'", "x' 'x' x'y' '\\'' '\"'"),
        ('"--" "{-" "\\\\" "\\^\\" a', '"--" "{-" "\\\\" "\\^\\" a'),
        ("α∘β\xa0x₁ Ω.é", "α ∘ β x₁ Ω.é"),
        ("#!/usr/bin/env runghc\nx", "x"),
    ],
)
def test_maximal_munch(text, words):
    assert lex(text, DIALECTS["ghc"]).words[:-1] == words.split(" ")


def test_haskell98_has_neither_underscores_nor_binary_in_numbers():
    assert lex("1_000 0b1", DIALECTS["haskell98"]).words[:-1] == ["1", "_000", "0", "b1"]


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("f !x", "!"),
        ("f ! x", "varsym"),
        ("f!x", "varsym"),
        ("f ~(x)", "~"),
        ("f@(x)", "@"),
        ("f @ x", "varsym"),
    ],
)
def test_spacing_decides_what_a_sign_is(text, kind):
    assert lex(text, DIALECTS["ghc"]).kinds[1] == kind


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("0xfF", 255),
        ("0O17", 15),
        ("0b1_01", 5),
        ("007", 7),
        ("2.50", (250, -2)),
        ("1_0.5E+3", (105, 2)),
        ("1e-999999999999", (1, -999999999999)),
        ("'\\DEL'", "\x7f"),
        ("'\\^A'", "\x01"),
        ('"\\SOH\\SO\\&H"', "\x01\x0eH"),
        ('"\\65\\x41\\o101\\1114111"', "AAA\U0010ffff"),
        ('"a\\ \n  \\b"', "ab"),
        ('"\\a\\b\\f\\n\\r\\t\\v\\\\\\"\\\'"', "\a\b\f\n\r\t\v\\\"'"),
    ],
)
def test_values_of_literals(text, value):
    assert accepted(f"x = {text}").body.decls[0].alts[0].branches[0].body.value == value


def test_integers_may_have_any_number_of_digits():
    digits = "1" + "0" * 9000 + "7"
    assert read_integer(digits) == 10**9001 + 7
    assert show_integer(-(10**9001 + 7)) == "-" + digits


@pytest.mark.parametrize(
    ("text", "culprit", "words"),
    [
        ('x = "open', '"open', "never closed"),
        ('x = "a\\"', '"a\\"', "never closed"),
        ('x = "C:\\path"', "\\p", "no escape"),
        ('x = "\\1114112"', "\\1114112", "so high"),
        ('x = "a\tb"', "\t", "a tab"),
        ("x = ''", "''", "exactly one"),
        ("x = '\\&'", "'\\&'", "exactly one"),
        ("x = 7 'div' 2", "'div'", "x `div` y"),
        ("x = 1 {- {- -}", "{-", "never closed"),
        ("x = “hi”", "“", "left double quotation mark"),
        ("x = ‘a’", "‘", "type `'`"),
        ("x = 1\u200b", "\u200b", "zero width space"),
        ("f = \\x –> x", "–>", "en dash"),
        ("— a comment", "—", "type `--`"),
        ("f ∷ Int", "∷", "UnicodeSyntax"),
    ],
)
def test_lexical_errors_name_their_cause(text, culprit, words):
    error = only_error(text)
    assert (error.code, blamed(error)) == ("lexical-error", culprit)
    assert words in str(error)


def test_hugs_allows_a_tab_in_a_string():
    assert printed('x = "a\tb"', "haskell98") == 'x = "a\\tb"'
