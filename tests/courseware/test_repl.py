import io
import json
import os
import sys

import pytest

from thih.cli import main
from thih.courseware.repl import completions
from thih.courseware.session import Session


@pytest.fixture
def script(monkeypatch, capsys):
    def run(text, *words):
        monkeypatch.setattr(sys, "stdin", io.StringIO(text))
        return main(["repl", *words]), *capsys.readouterr()

    return run


def test_a_script(script):
    text = ":{\nf :: Int -> Int\nf 0 = 1\nf n = n * f (n - 1)\n:}\n"
    text += "x <- readLn :: IO Int\n5\nf x\n:k Maybe\n:q\n1\n"
    assert script(text) == (0, "120\nMaybe :: * -> *\n", "")


def test_a_script_goes_on_after_an_error(script):
    code, output, errors = script(":frobnicate\n:t\n:reload now\n:!ls\n:set prompt\n1\n")
    assert (code, output, errors.count("error[bad-command]")) == (1, "1\n", 5)


def test_several_lines_need_no_braces_after_set_m(script):
    text = ":set +m\nlet f 0 = 1\n    f n = 2\n\nlet x = 3 in x\ndo\nprint (f 0)\nprint (f 1)\n\n[4,\n 5]\n"
    assert script(text) == (0, "3\n1\n2\n[4,5]\n", "")


def test_a_script_starts_no_editor(script, tmp_path):
    assert script(f":set editor touch\n:edit {tmp_path / 'Lab.hs'}\n")[0] == 1
    assert not (tmp_path / "Lab.hs").exists()


def test_flags_come_from_the_command_line(script):
    assert script("(\\case () -> 1) ()\n", "-XLambdaCase") == (0, "1\n", "")


def test_json(script):
    answers = [json.loads(line) for line in script("1 + 1\nnot 1\n", "--json")[1].splitlines()]
    assert [(a["version"], a["status"], a["text"]) for a in answers] == [(1, "ok", "2\n"), (1, "error", "")]


def test_completion(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "labs").mkdir()
    (tmp_path / "labs" / "One.hs").touch()
    session = Session()
    session.define("import qualified Data.Map as M\nzipper = 1")
    assert completions(session, ":", "re") == ["reload"]
    assert completions(session, ":t ", "zipp") == ["zipper"]
    assert completions(session, "", "not.zipp") == ["not.zipper"]
    assert completions(session, "", "M.fromListWithK") == ["M.fromListWithKey"]
    assert completions(session, "import ", "Data.Ch") == ["Data.Char"]
    assert completions(session, ":l ", "la") == [f"labs{os.sep}"]
    assert completions(session, ":l labs/", "") == ["One.hs"]
    assert completions(session, ":set -", "XLambdaC") == ["XLambdaCase"]
    assert completions(session, ":m +", "Data.Cha") == ["Data.Char"]
    assert completions(session, ":show ", "im") == ["imports"]


def test_in_a_terminal(tmp_path):
    pexpect = pytest.importorskip("pexpect")
    pytest.importorskip("readline")
    (tmp_path / "Lab.hs").write_text("doubled x = 2 * x\n")
    editor = tmp_path / "vi"
    editor.write_text('#!/bin/sh\necho "opened at $1"\necho \'doubled x = x + x + 1\' > "$2"\n')
    editor.chmod(0o755)
    environment = os.environ | {"VISUAL": str(editor), "XDG_STATE_HOME": str(tmp_path), "TERM": "dumb"}
    words = ["-m", "thih", "repl", str(tmp_path / "Lab.hs")]
    terminal = pexpect.spawn(sys.executable, words, env=environment, encoding="utf-8", timeout=120)

    def type_in(keys, expected):
        terminal.expect_exact("thih> ")
        terminal.send(keys)
        terminal.expect_exact(expected)

    type_in("kept = doubl\t 21\r", "doubled")
    type_in('putStrLn (reverse "gninnur") >> print (length [1 ..])\r', "running")
    terminal.sendintr()
    terminal.expect_exact("Interrupted.")
    type_in("kept\r", "42")
    type_in("\x10\r", "42")  # Ctrl-P
    (tmp_path / "Lab.hs").write_text("\ndoubled x = y\n")
    type_in(":r\r", "not in scope")
    type_in(":e\r", "opened at +2")
    type_in("doubled 300\r", "601")
    type_in(':set prompt "%s thih> "\r', "*Main")
    type_in("\x04", "\n")
    terminal.expect(pexpect.EOF)
    assert terminal.wait() == 0
    assert "kept" in (tmp_path / "thih" / "history").read_text()
