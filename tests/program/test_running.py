import io
import json
import sys

import pytest

from tests.core.runtime.support import output, run_both, workspace
from thih.cli import main
from thih.program.running import run, run_module


@pytest.mark.parametrize(
    ("expression", "printed"),
    [
        ("1 + 2", "3\n"),
        ("2 / 4", "0.5\n"),
        ("reverse []", "[]\n"),
        ("show Nothing", '"Nothing"\n'),
        ("double 4 -- a comment", "8\n"),
        ("print 1", "1\n"),
        ("return 1", "1\n"),
        ("putStr \"a\" >> return 'b'", "a'b'\n"),
        ('putStr "a" >> return id', "a"),
        ("pure ()", ""),
    ],
)
def test_an_expression_is_treated_as_by_ghci(expression, printed):
    assert output("import Prelude hiding (print)\nimport System.IO\ndouble x = x + x", expression) == printed


def test_a_value_that_cannot_be_shown_is_blamed_as_a_whole():
    (diagnostic,) = run_both("", "not . not").diagnostics
    assert (diagnostic.source.text, diagnostic.span) == ("not . not", (0, 9))
    assert diagnostic.message.startswith("`print` needs an instance `Show")


def test_a_runtime_error_is_shown_in_the_source_that_holds_it():
    for expression, place in ("1 + f 0", ("<input>", 2, 7)), ("1 + undefined", ("<expression>", 1, 5)):
        (d,) = run("\nf _ = undefined", expression=expression).diagnostics
        assert (d.file, d.line, d.column, d.source.quote(d.span)) == (*place, "undefined")


@pytest.mark.parametrize("source", ["x = 1", "main = 'c'"])
def test_main_must_be_an_action(source):
    assert [d.code for d in run_both(source).diagnostics] == ["no-main"]


def test_main_may_be_overloaded():
    assert output("main :: Monad m => m ()\nmain = return ()") == ""


def test_dictionaries_stay_where_there_is_no_finite_specialization():
    source = (
        "f :: Show a => Int -> a -> String\nf 0 x = show x\nf n x = f (n - 1) [x]\nmain = putStr (f 2 ())"
    )
    assert output(source) == "[[()]]"


def test_a_prompt_runs_on_top_of_earlier_input():
    module = workspace().check("x = 1").extend("y = x + 1").extend("x = y * 10")
    assert run_module(module, "(x, y)").stdout == "(20,2)\n"


def test_the_function_of_the_package(tmp_path):
    (tmp_path / "Lib.hs").write_text("module Lib where\n\nfirst (x : _) = x\n")
    (tmp_path / "Main.hs").write_text("import Lib\nmain = getLine >>= print . first\n")
    assert run(tmp_path / "Main.hs", stdin="abc").stdout == "'a'\n"
    (diagnostic,) = run(tmp_path / "Main.hs", stdin="\n").diagnostics
    assert (diagnostic.file, diagnostic.line) == (str(tmp_path / "Lib.hs"), 3)
    assert run(expression="length [1 ..]", max_steps=100).status == "limit"
    assert run("main = print (not 'c')").status == "error"
    assert run("main = print (length [1])", dialect="haskell98").stdout == "1\n"
    with pytest.raises(ValueError, match="stage"):
        run(stage="parsed")


def test_the_command(tmp_path, monkeypatch, capsys):
    path = tmp_path / "Echo.hs"
    path.write_text("import System.Exit\nmain = getLine >>= putStrLn >> exitWith (ExitFailure 7)")
    monkeypatch.setattr(sys, "stdin", io.StringIO("one\ntwo\n"))
    assert (main(["run", "--check", str(path)]), *capsys.readouterr()) == (7, "one\n", "")
    assert main(["run", "--json", "--stage", "elaborated", str(path)]) == 7
    result = json.loads(capsys.readouterr().out)
    assert (result["status"], result["exit_code"], result["stdout"]) == ("error", 7, "two\n")
    assert main(["run", "-e", "error []"]) == 1
    assert "<expression>:1:1: error[runtime-error]" in capsys.readouterr().err
    assert main(["run"]) == 2
