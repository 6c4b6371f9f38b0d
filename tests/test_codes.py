"""The whole message of each code, as the command line prints it.

`codes.txt` has a case for each code that the manual lists. After `== code` stand its files, each under a
line `-- name` (the first may leave that out, and is then `A.hs`), a line `$ thih ...`, perhaps `<<< input`,
and the output. To add a case, write it without its output; to take today's output for all cases, run

    THIH_REGENERATE=1 pytest tests/test_codes.py

and read the difference before you commit it.
"""

import io
import os
import re
import shlex
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path

import pytest

from thih import __version__
from thih.cli import main

GOLDEN = Path(__file__).parent / "codes.txt"
MANUAL = Path(__file__).parent.parent / "docs" / "errors.md"
CASE = re.compile(r"^== (\S+)\n(.*?)^\$ thih ([^\n]*?)(?: <<< ([^\n]*))?\n(.*?)(?=^== |\Z)", re.M | re.S)


def cases():
    return {case[1]: case for case in CASE.finditer(GOLDEN.read_text(encoding="utf-8"))}


def output_of(case, monkeypatch):
    parts = re.split(r"(?m)^-- ([\w/]+\.\w+)\n", case[2])
    for name, text in zip(["A.hs", *parts[1::2]], parts[::2]):
        Path(name).write_text(text.replace("␀", "\0"), encoding="utf-8")
    monkeypatch.setattr("sys.stdin", io.StringIO(f"{case[4] or ''}\n"))
    if case[1] == "internal":
        monkeypatch.delenv("THIH_DEBUG", raising=False)
        monkeypatch.setattr("thih.program.passes.warn", None)
    with redirect_stdout(output := io.StringIO()), redirect_stderr(output):
        main(shlex.split(case[3]))
    text = re.sub(rf"{re.escape(__version__)}, \w+\.py:\d+", "VERSION, PLACE", output.getvalue())
    return text.replace(os.getcwd(), ".").rstrip() + "\n\n"


@pytest.mark.parametrize("code", cases())
def test_the_message(code, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    case = cases()[code]
    output = output_of(case, monkeypatch)
    if os.environ.get("THIH_REGENERATE"):
        text = case.string[: case.start(5)] + output + case.string[case.end(5) :]
        GOLDEN.write_text(text, encoding="utf-8")
    else:
        assert output.rstrip() == case[5].rstrip()
    assert f"[{code}]" in output


def test_each_code_has_a_case():
    """That the manual lists every code of the source is tested with the API."""
    table = MANUAL.read_text(encoding="utf-8").partition("## Codes")[2]
    listed = {
        code for cell in re.findall(r"^\| (`.*?) \|", table, re.M) for code in re.findall("`(.*?)`", cell)
    }
    assert sorted(listed ^ set(cases())) == []
