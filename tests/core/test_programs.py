"""Whole programs. Each `.out` is what GHC prints, but those with instance chains were worked out by hand."""

import shutil
import subprocess
from pathlib import Path

import pytest

from tests.core.support import elaboration, output, sound, specialization, workspace
from thih.core.checking.checker import check_program
from thih.program.compiling import compile_module

PROGRAMS = sorted((Path(__file__).parent / "programs").glob("*.hs"))


@pytest.mark.parametrize("path", PROGRAMS, ids=lambda path: path.stem)
def test_both_stages_check_and_print_the_same(path):
    source = path.read_text()
    assert "@" in elaboration(source).text(types=True)
    assert output(source) == path.with_suffix(".out").read_text()
    keeps_dictionaries = path.stem in ("Eager", "Kept", "Packed", "Synonyms")
    assert specialization(source).status == ("limit" if keeps_dictionaries else "ok")


@pytest.mark.skipif(not shutil.which("runghc"), reason="needs GHC")
@pytest.mark.parametrize("name", ["Gadts", "Kept", "Names", "Packed", "Ranks", "Required", "Synonyms"])
def test_ghc_runs_the_specialized_program(name, tmp_path):
    path = Path(__file__).parent / "programs" / f"{name}.hs"
    (tmp_path / "Main.hs").write_text(sound(specialization(path.read_text(), keep=True)).haskell())
    done = subprocess.run(["runghc", tmp_path / "Main.hs"], capture_output=True, text=True, timeout=120)
    assert (done.stderr, done.stdout) == ("", path.with_suffix(".out").read_text())


@pytest.mark.parametrize("dialect", ["ghc", "haskell98"])
def test_all_the_libraries_check(dialect):
    libraries = workspace(dialect).libraries
    imports = [f"import {name} ()" for name in libraries.names() if not name.startswith("Thih.")]
    program = compile_module(workspace(dialect).check("\n".join(imports)))
    names = list(program.bindings)
    assert len(names) == len(set(names)) > 500
    check_program(program, names)
