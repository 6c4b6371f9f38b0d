import re
from pathlib import Path

import pytest

from tests.scope.support import check
from thih import Workspace, infer

CASES = dict(
    part.split("\n", 1) for part in (Path(__file__).parent / "cases.txt").read_text().split("\n== ")[1:]
)
EVERYTHING = Workspace(flags=["-Weverything", "-Wno-missing-signatures", "-Wno-type-defaults"])
SYNONYM = "{-# LANGUAGE PatternSynonyms #-}\npattern P x = Just x\n{-# COMPLETE P, Nothing #-}\n"


def codes(text, options=""):
    return [(d.severity, d.code) for d in check(f"{{-# OPTIONS_GHC {options} #-}}\n{text}").diagnostics]


@pytest.mark.parametrize("name", CASES)
def test_case(name):
    lines = enumerate(CASES[name].split("\n"), 1)
    expected = [(number, code) for number, line in lines for code in line.partition("-- !")[2].split()]
    assert sorted([(d.line, d.code) for d in EVERYTHING.check(CASES[name]).diagnostics]) == expected


@pytest.mark.parametrize(
    ("text", "missing"),
    [
        ("f (x : _) = x", ["`[]`"]),
        ("f [] = 0\nf [_] = 1", ["`(_:_:_)`"]),
        ("f (_ : _ : _) = 0\nf [] = 1", ["`[_]`"]),
        ("import Data.Sequence\nf Empty = 1", ["`_ :<| _`"]),
        ("import Data.Sequence\nf (_ :|> x) = x", ["`Empty`"]),
        (f"{SYNONYM}f (P True) = 1\nf Nothing = 2", ["`P False`"]),
        (f"{SYNONYM}f Nothing = 1", ["`Just _`"]),
        (f"{SYNONYM}f (P _) = 1", ["`Nothing`"]),
        ("import Data.Sequence\nf (_ :<| Empty) = 1\nf (_ :|> _) = 2", ["`Empty`"]),
        ("f LT = 1", ["`EQ`", "`GT`"]),
        ("f (Just True) [] = 1\nf Nothing _ = 2", ["`(Just False) _`", "`(Just True) (_:_)`"]),
        ("f x = case x of (Left _, _) -> 1", ["`(Right _, _)`"]),
        ("f 0 = 1\nf 1 = 1", ["`p`, where `p` is not 0 or 1"]),
        ("f (Just 'a') = 1\nf Nothing = 1", ["`Just p`, where `p` is not 'a'"]),
        ("data T = T :+ T | Z\nf Z = 1", ["`_ :+ _`"]),
    ],
)
def test_the_missing_cases_are_named(text, missing):
    (warning,) = [d for d in EVERYTHING.check(text).diagnostics if d.code == "incomplete-patterns"]
    assert warning.hints == tuple(f"not covered: {case}" for case in missing)


def test_a_variable_that_was_meant_as_a_constant_is_explained():
    (warning,) = check("limit = 3\nf n = case n of { limit -> True; _ -> False }").diagnostics
    assert warning.hints == ("in a pattern, `limit` is a new variable, and matches anything",)


PARTIAL = "f :: Bool -> Int\nf True = 1"


@pytest.mark.parametrize(
    ("options", "severity"),
    [
        ("", None),
        ("-Werror", None),
        ("-W", "warning"),
        ("-Wall", "warning"),
        ("-fwarn-incomplete-patterns", "warning"),
        ("-Wall -Wno-incomplete-patterns", None),
        ("-Wall -fno-warn-incomplete-patterns", None),
        ("-Wall -w", None),
        ("-Werror -Wall", "error"),
        ("-Werror=incomplete-patterns", "error"),
        ("-Wall -Werror -Wwarn=incomplete-patterns", "warning"),
        ("-Wall -Werror -Wno-error=incomplete-patterns", "warning"),
        ("-O2 -Wsomething-else", None),
    ],
)
def test_flags(options, severity):
    assert codes(PARTIAL, options) == ([(severity, "incomplete-patterns")] if severity else [])


def test_a_pragma_overrides_the_workspace():
    assert infer(PARTIAL, flags=["-Wall", "-Werror"]).status == "error"
    assert infer("{-# OPTIONS_GHC -Wwarn #-}\n" + PARTIAL, flags=["-Wall", "-Werror"]).status == "ok"


def test_the_warnings_of_other_passes_obey_the_flags():
    text = "data T = T\ninstance Num T"
    assert codes(text, "-Wno-missing-methods") == []
    assert codes(text, "-Werror") == [("error", "missing-method")]


def test_errors_silence_the_warnings():
    assert codes(PARTIAL + "\nx = nope", "-Wall") == [("error", "undefined-name")]


def test_the_fix_for_an_unused_variable():
    text = "f x y@(Just z) = z\nf _ _ = 0"
    fixes = [fix for d in EVERYTHING.check(text).diagnostics for fix in d.fixes]
    assert [fix.apply(text) for fix in fixes] == [text.replace("f x", "f _")]


def test_a_match_that_takes_exponential_time_is_given_up_in_silence():
    rows = [" ".join("True" if column // 2 == row else "_" for column in range(60)) for row in range(30)]
    text = "".join(f"f {row} = ()\n" for row in rows) + "f" + " _" * 60 + " = ()"
    assert EVERYTHING.check(text).diagnostics == []


def test_each_flag_is_in_the_manual():
    from thih.warnings.flags import WARNINGS

    page = (Path(__file__).parents[2] / "docs" / "warnings.md").read_text(encoding="utf-8")
    assert set(re.findall(r"`([a-z-]+)`", page)) >= WARNINGS
