import io
import json
import os
import subprocess
import sys

import pytest

from thih import __version__
from thih.cli import COMMANDS, main
from thih.program import passes


@pytest.fixture
def thih(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "Good.hs").write_text("a <+> b = a && b\nyes = True\n")
    (tmp_path / "Bad.hs").write_text("fine = 'c'\nbad = nope\n")
    (tmp_path / "Arrows.hs").write_text("{-# LANGUAGE Arrows #-}\na = proc x -> id -< x\n")
    return lambda *words: (main(words), *capsys.readouterr())


def test_types_go_to_stdout_and_messages_to_stderr(thih):
    assert thih("infer", "Good.hs") == (0, "(<+>) :: Bool -> Bool -> Bool\nyes :: Bool\n", "")
    code, out, err = thih("infer", "Bad.hs")
    assert (code, out) == (1, "fine :: Char\n")
    assert err.startswith("Bad.hs:2:7: error[undefined-name]")


def test_json_has_a_line_for_each_file_and_the_highest_code_counts(thih):
    code, out, err = thih("infer", "Good.hs", "--json", "Arrows.hs", "None.hs", "Bad.hs")
    results = [json.loads(line) for line in out.splitlines()]
    assert [result["status"] for result in results] == ["ok", "unsupported", "unreadable", "error"]
    assert results[0]["bindings"][0] == {
        "name": "<+>",
        "type": "Bool -> Bool -> Bool",
        "line": 1,
        "sort": "value",
    }
    assert (code, err) == (3, "")


def test_expressions(thih):
    assert thih("infer", "-e", "not") == (0, "it :: Bool -> Bool\n", "")
    assert thih("infer", "-e", "-1") == (0, "it :: Num a => a\n", "")
    assert thih("infer", "Good.hs", "-e", "yes <+> yes") == (0, "it :: Bool\n", "")
    assert thih("infer", "Bad.hs", "-e", "fine")[:2] == (1, "it :: Char\n")
    assert thih("infer", "-e", "")[0] == 1
    assert thih("infer", "--dialect", "haskell98", "-e", "length")[1] == "it :: [a] -> Int\n"


def test_table(thih):
    rows = [line.split(None, 3) for line in thih("infer", "--table", "Good.hs")[1].splitlines()]
    assert (rows[0], rows[-1]) == (["line", "name", "sort", "type"], ["2", "yes", "value", "Bool"])


def test_standard_input(thih, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(b"x = 'c'")))
    assert thih("infer", "-") == (0, "x :: Char\n", "")


def test_limits_have_flags(thih):
    code, _, err = thih("infer", "Good.hs", "--file-size", "10")
    assert code == 4
    assert "--file-size" in err


@pytest.mark.parametrize(
    "words",
    [
        ("nonsense",),
        ("Good.hs",),
        ("infer",),
        ("infer", "Good.hs", "--nesting", "0"),
        ("infer", "--what"),
    ],
)
def test_wrong_usage(thih, words):
    code, out, err = thih(*words)
    assert (code, out) == (2, "")
    assert "usage:" in err


def test_help_and_version(thih):
    assert thih("--version") == (0, f"thih {__version__}\n", "")
    assert all(name in thih("--help")[1] for name in COMMANDS)


def test_colour_is_for_terminals(thih, monkeypatch):
    monkeypatch.delenv("NO_COLOR", raising=False)
    monkeypatch.setenv("TERM", "xterm")
    assert "\x1b[" not in thih("infer", "Bad.hs")[2]
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    assert "\x1b[" in thih("infer", "Bad.hs")[2]


def failing_on_bad(monkeypatch, exception):
    real = passes.infer_module

    def infer_module(ti):
        if ti.report.source.name == "Bad.hs":
            raise exception
        return real(ti)

    monkeypatch.delenv("THIH_DEBUG", raising=False)
    monkeypatch.setattr(passes, "infer_module", infer_module)


def test_a_fault_of_ours_costs_only_its_file(thih, monkeypatch):
    failing_on_bad(monkeypatch, ZeroDivisionError())
    code, out, _ = thih("infer", "--json", "Bad.hs", "Good.hs")
    assert (code, [json.loads(line)["status"] for line in out.splitlines()]) == (70, ["internal", "ok"])


def test_an_interrupt_ends_quietly(thih, monkeypatch):
    failing_on_bad(monkeypatch, KeyboardInterrupt())
    assert thih("infer", "Bad.hs") == (130, "", "")


def spawn(text, **options):
    command = [sys.executable, "-m", "thih", "infer", "-"]
    return subprocess.run(command, input=text.encode(), stderr=subprocess.PIPE, timeout=120, **options)


def test_a_closed_pipe_ends_quietly():
    reader, writer = os.pipe()
    os.close(reader)
    done = spawn("x = 'c'", stdout=writer)
    os.close(writer)
    assert (done.returncode, done.stderr) == (141, b"")


def test_a_pipe_gets_utf8_under_any_locale():
    done = spawn("λ = 'c'", stdout=subprocess.PIPE, env=os.environ | {"PYTHONIOENCODING": "ascii"})
    assert (done.returncode, done.stdout.strip()) == (0, "λ :: Char".encode())


def test_nothing_in_the_working_folder_is_run(tmp_path):
    for name in "argparse", "parsy", "pickle":
        (tmp_path / f"{name}.py").write_text("raise SystemExit(99)")
    assert spawn("x = 'c'", stdout=subprocess.PIPE, cwd=tmp_path).stdout.strip() == b"x :: Char"


def test_check_verifies_the_evidence(thih, monkeypatch):
    verified = []
    monkeypatch.delenv(passes.CHECK, raising=False)
    assert thih("infer", "Good.hs")[0] == 0  # It may have to check the Prelude.
    monkeypatch.setattr("thih.inference.soundness.check_module", lambda *parts: verified.append(parts))
    assert (thih("infer", "Good.hs")[0], len(verified)) == (0, 0)
    assert (thih("infer", "--check", "Good.hs")[0], len(verified)) == (0, 1)
