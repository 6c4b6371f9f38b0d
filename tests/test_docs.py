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

from thih.cli import COMMANDS, main

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(\w+)\n(.*?)^```$", re.M | re.S)
FILE = re.compile(r"(?:--|#) ([\w/]+\.\w+)\n")
FLAG = r"--?[A-Za-z][\w-]*"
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


def prose_of(page):
    return BLOCK.sub("", page.read_text(encoding="utf-8"))


def anchors_of(page):
    headings = re.findall(r"^#+ (.*)", prose_of(page), re.M)
    texts = [re.sub(r"\]\(.*?\)", "", heading).lower() for heading in headings]
    return {re.sub(r"[^\w -]", "", text).replace(" ", "-") for text in texts}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    prose = re.sub(r"`[^`\n]*`", "", prose_of(page))
    for path, anchor in re.findall(r"\]\((?!\w+:)([^)#]*)#?([^)]*)", prose):
        target = page.parent / path if path else page
        assert target.exists()
        assert not anchor or anchor in anchors_of(target), f"{path}#{anchor}"


@pytest.mark.parametrize("contents", ["README.md", "mkdocs.yml"])
def test_each_page_is_in_the_contents(contents):
    listed = re.findall(r"[\w-]+\.md", (ROOT / contents).read_text(encoding="utf-8"))
    assert [page.name for page in PAGES[1:] if page.name not in listed] == []


@pytest.mark.parametrize("command", COMMANDS)
def test_each_flag_is_listed_with_its_command(command, capsys):
    main([command, "--help"])
    flags = set(re.findall(rf"^  ({FLAG})", capsys.readouterr().out, re.M)) - {"-h"}
    page = (ROOT / "docs" / "commands.md").read_text(encoding="utf-8")
    [row] = re.findall(rf"^\| \[`{command}`.*", page, re.M)
    own = set(re.findall(rf"`({FLAG})", row))
    shared = set(re.findall(rf"`({FLAG})", page.split("## Shared flags")[1].split("##")[0]))
    assert own <= flags <= own | shared


def test_ci_runs_the_first_commands_of_the_readme():
    commands = re.search(r"```sh\n(.*?)\n```", PAGES[0].read_text(encoding="utf-8"), re.S)[1].splitlines()
    script = (ROOT / ".ci" / "run").read_text(encoding="utf-8")
    assert [command for command in commands if command not in script] == []
