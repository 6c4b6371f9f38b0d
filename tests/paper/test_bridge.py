"""Real Haskell through the paper's algorithm, against the fast engine."""

import json
from pathlib import Path

import pytest

from tests.paper.programs import canonical
from thih import HaskellError, Workspace, paper
from thih.cli import main
from thih.paper import bridge
from thih.paper.bridge.engine import retype
from thih.paper.bridge.types import Converter

SUGAR = Path(__file__).with_name("Sugar.hs")
WORKSPACES = {dialect: Workspace(dialect) for dialect in ("ghc", "haskell98")}


def types_in(module):
    converter = Converter(module.env.class_env)
    return [(b.name, b.line, canonical(converter.scheme(b.scheme))) for b in module.require().bindings]


def test_all_the_sugar_of_haskell_98():
    fast = WORKSPACES["haskell98"].load(SUGAR)
    assert types_in(retype(fast)) == types_in(fast)


def test_ti_program_takes_a_parsed_program():
    ce, program = bridge.parse_program(SUGAR.read_text(encoding="utf-8"))
    found = {assumption.name: str(assumption.scheme) for assumption in paper.ti_program(ce, [], program)}
    assert (found["Main.low"], found["Main.high"]) == ("Int", "Integer")
    assert found["Main.unshared"] == "Integer -> Bool"


@pytest.mark.parametrize(
    "source",
    [
        "f m = do { Just x <- m; return x }",
        "f 0 = 'z'",
        "import Data.Proxy\nimport Data.Functor.Compose\nf x = show x == show Proxy",
        "f xs | [x] <- xs, let y = x, y > 0 = y | otherwise = sum xs",
        "{-# LANGUAGE LambdaCase, MultiWayIf #-}\nf x = \\case { Just y -> if | y -> (x,) ; _ -> (,x) }",
        "{-# LANGUAGE NoMonomorphismRestriction #-}\n(a, b) = (1, 2.5)\nplus = (+)",
    ],
)
def test_the_ghc_dialect(source):
    fast = WORKSPACES["ghc"].check(source)
    assert types_in(retype(fast)) == types_in(fast)


@pytest.mark.parametrize(
    ("source", "reason"),
    [
        ("f = not 'x'", "do not unify"),
        ("f x = x x", "infinite"),
        ("f :: a -> b\nf x = x", "too general"),
        ("f :: a -> Bool\nf x = x == x", "too weak"),
        ("f s = show (read s)", "ambiguous"),
        ("f = (==)", "ambiguous"),
        ("f = id + id", "no instance"),
        ("Just _ = 'x'", "do not unify"),
        ("data T = T\ninstance Eq T where _ == _ = T", "do not unify"),
        ("class C a where { m :: a -> a; m x = x + 1 }", "too weak"),
        ("module Main where\nmain = 'x'", "do not unify"),
    ],
)
def test_the_paper_finds_the_error_itself(source, reason):
    (error,) = retype(WORKSPACES["haskell98"].check(source)).diagnostics
    assert (error.code, error.line) == ("ill-typed", source.count("\n") + 1)
    assert reason in error.message


@pytest.mark.parametrize("source", ["f = (", "f = g", "f :: Maybe\nf = f", "f Just = 1", "f = _"])
def test_static_errors_are_the_usual_ones(source):
    fast = WORKSPACES["haskell98"].check(source)
    assert retype(fast).diagnostics == fast.diagnostics != []


@pytest.mark.parametrize(
    ("source", "reason"),
    [
        ("class C a b where m :: a -> b", "one parameter"),
        ("import Control.Monad.State\nf () = get", "one parameter"),
        ("{-# LANGUAGE ExistentialQuantification #-}\ndata T = forall a. T a\nf = T", "hide a type"),
        ('{-# LANGUAGE OverloadedStrings #-}\nf () = ""', "OverloadedStrings"),
        ("f :: forall a. a -> a\nf x = x", "forall"),
        ("f (x :: Int) = x", "patterns of this form"),
        ("f x = 1 x", "valid Haskell"),
    ],
)
def test_what_is_outside_is_named(source, reason):
    module = retype(WORKSPACES["ghc"].check(source))
    assert module.status == "unsupported"
    assert reason in module.diagnostics[-1].message


def test_a_type_that_doubles_meets_a_limit():
    source = "f0 x = (x, x)\n" + "".join(f"f{n + 1} x = f{n} (f{n} x)\n" for n in range(4))
    assert retype(WORKSPACES["haskell98"].check(source)).status == "limit"


def test_parsing_parts():
    assert bridge.parse_type("String -> a") == paper.fn(paper.T_STRING, paper.TVar("a"))
    assert str(bridge.parse_scheme("Monad m => m x -> T", "data T = T")) == "forall a b. Monad a => a b -> T"
    for parse, text in (bridge.parse_type, "Eq a => a"), (bridge.parse_pred, "Eq"), (bridge.parse_expr, "x"):
        with pytest.raises(HaskellError):
            parse(text)


def test_the_command(capsys):
    assert (
        main(["infer", "--engine", "paper", "--json", "--dialect=haskell98", str(SUGAR), "-e", "sign"]) == 0
    )
    assert json.loads(capsys.readouterr().out)["bindings"][0]["type"] == "(Num a, Ord a, Num b) => a -> b"
