"""Runs the examples of the README and the manual.

A `console` block is a row of `$ thih ...` commands, each with its output. A `pycon` block is a doctest.
A block whose first line is a comment that names a file, such as `-- Lab.hs`, is saved as that file.
"""

import doctest
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(\w+)\n(.*?)^```$", re.M | re.S)
FILE = re.compile(r"(?:--|#) ([\w/]+\.\w+)\n")
THIH = re.compile(r"(?<![^\s|])(?:(?:\.venv/bin/)?python3? -m thih|(?:\.venv/bin/)?thih)(?= )")


def run_console(block):
    for example in re.split(r"^\$ ", block, flags=re.M)[1:]:
        command, _, expected = example.partition("\n")
        line = THIH.sub(lambda _: f"{shlex.quote(sys.executable)} -m thih", command)
        done = subprocess.run(
            line, shell=True, input="", stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8"
        )
        output = "".join(f"{row.rstrip()}\n" for row in done.stdout.splitlines())
        matches = doctest.OutputChecker().check_output(expected.strip(), output.strip(), doctest.ELLIPSIS)
        assert matches, f"$ {command}\n{output}"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_examples(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    names = {}
    for language, block in BLOCK.findall(page.read_text(encoding="utf-8")):
        if language == "console":
            run_console(block)
        elif language == "pycon":
            test = doctest.DocTestParser().get_doctest(block, names, page.name, str(page), 0)
            assert not doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test, clear_globs=False).failed
            names = test.globs
        elif named := FILE.match(block):
            path = tmp_path / named[1]
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(block, encoding="utf-8")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    prose = re.sub(r"`[^`\n]*`", "", BLOCK.sub("", page.read_text(encoding="utf-8")))
    targets = re.findall(r"\]\((?!\w+:)([^)#]+)", prose)
    assert [target for target in targets if not (page.parent / target).exists()] == []
