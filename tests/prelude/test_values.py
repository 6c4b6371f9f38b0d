"""The libraries compute what the judges' libraries do."""

import shutil
import subprocess

import pytest

from tests.prelude.transcripts import ERROR, FOLDER, JUDGES, ask_judge, load
from thih.program.running import run, run_module
from thih.program.workspace import Workspace

TRANSCRIPTS = sorted(FOLDER.glob("*/*.txt"))
PACKAGES = {"quickcheck": "QuickCheck", "random": "random", "split": "split"}


def has_package(name):
    return subprocess.run(["ghc-pkg", "latest", name], capture_output=True, check=False).returncode == 0


def name_of(path):
    return f"{path.parent.name}/{path.stem}"


each_transcript = pytest.mark.parametrize("path", TRANSCRIPTS, ids=name_of)


@each_transcript
def test_expressions_have_the_recorded_values(path):
    header, entries = load(path)
    expected = [(expression, value) for expression, value in entries if not value.startswith(ERROR)]
    main = "main = do\n" + "".join(f"  print ({expression})\n" for expression, _ in expected)
    result = run(header + main, dialect=path.parent.name, stage="elaborated")
    assert [str(diagnostic) for diagnostic in result.diagnostics if diagnostic.severity == "error"] == []
    assert list(zip(dict(expected), result.stdout.splitlines(), strict=True)) == expected


@pytest.mark.parametrize(
    "path", [path for path in TRANSCRIPTS if f"\n{ERROR}" in path.read_text("utf-8")], ids=name_of
)
def test_partial_functions_stop_with_the_recorded_messages(path):
    header, entries = load(path)
    module = Workspace(path.parent.name, full=True).check(header)
    for expression, value in entries:
        if value.startswith(ERROR):
            [diagnostic] = run_module(module, expression, stage="elaborated").diagnostics
            assert (expression, ERROR + diagnostic.message) == (expression, value)


@each_transcript
def test_the_judge_gives_the_recorded_values(path):
    if not shutil.which(JUDGES[path.parent.name][0]):
        pytest.skip("the judge is not installed")
    if path.stem in PACKAGES and not has_package(PACKAGES[path.stem]):
        pytest.skip("GHC lacks a package")
    assert ask_judge(path) == load(path)[1]
