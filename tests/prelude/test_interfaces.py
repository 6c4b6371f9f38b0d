"""The libraries are well typed, and each dialect gives their exports its own types."""

import re
import shutil
import subprocess
import sys
from collections import Counter
from pathlib import Path

import pytest

from thih.program.running import run_module
from thih.program.workspace import Workspace
from thih.syntax.extensions import DIALECTS

TOOL = Path(__file__).parents[2] / "tools" / "compare_libraries.py"


@pytest.mark.parametrize("dialect", DIALECTS)
def test_every_module_checks_and_the_internal_ones_share_no_name(dialect):
    libraries = Workspace(dialect).libraries
    modules = [libraries.interface(name) for name in libraries.names()]
    internal = [module.declared for module in modules if module.home == "Prelude"]
    values = Counter(name for own in internal for name in (*own.values, *own.constructors))
    types = Counter(name for own in internal for name in (*own.types, *own.classes))
    assert "Prelude.map" in values
    assert [name for names in (values, types) for name, count in names.items() if count > 1] == []


@pytest.mark.parametrize(
    ("expression", "in_ghc", "in_haskell98"),
    [
        ("length", "Foldable t => t a -> Int", "[a] -> Int"),
        ("\\x -> x + 1 == x", "(Eq a, Num a) => a -> Bool", "Num a => a -> Bool"),
        ("fail", "MonadFail m => String -> m a", "Monad m => String -> m a"),
        ("when", "Applicative f => Bool -> f () -> f ()", "Monad m => Bool -> m () -> m ()"),
        ("numerator", "Ratio a -> a", "Integral a => Ratio a -> a"),
        ("readHex", "(Eq a, Num a) => ReadS a", "Integral a => ReadS a"),
    ],
)
def test_types_follow_the_dialect(expression, in_ghc, in_haskell98):
    for dialect, expected in (("ghc", in_ghc), ("haskell98", in_haskell98)):
        module = Workspace(dialect).check("import Control.Monad\nimport Data.Ratio\nimport Numeric\n")
        assert [binding.type for binding in module.expression(expression).bindings] == [expected]


def test_no_derived_interface_stands_for_a_module_that_runs():
    libraries = Workspace("ghc").libraries
    derived = Path(libraries.folders[-1])
    names = [".".join(path.relative_to(derived).with_suffix("").parts) for path in derived.rglob("*.hsi")]
    assert "Data.Time" in names
    assert [name for name in names if libraries.runs(name)] == []


def test_derived_interfaces_give_the_recorded_types():
    source = Path(__file__).with_name("TypedOnly.hs")
    recorded = re.findall(r"^-- (\w+) :: (.*)", source.read_text("utf-8"), re.M)
    module = Workspace(full=True).check(source.read_text("utf-8"))
    assert module.diagnostics == []
    assert [(binding.name, binding.type) for binding in module.bindings] == recorded
    [refusal] = run_module(module, "today").diagnostics
    assert refusal.code == "unsupported"
    assert "`getCurrentTime` of `Data.Time.Clock.POSIX`" in refusal.message


@pytest.mark.skipif(not shutil.which("ghc"), reason="GHC is not installed")
def test_the_prelude_and_the_list_library_are_those_of_ghc():
    done = subprocess.run([sys.executable, TOOL, "Data.List"], capture_output=True, text=True, check=False)
    assert done.stdout == "2 modules, 0 differences\n"


def test_an_instance_between_two_libraries_costs_neither_alone():
    def loaded(source):
        return {module.name for module in workspace.check(source).require().closure}

    workspace = Workspace()
    assert "Foreign.C.Types" not in loaded("import System.Random")
    assert "System.Random" not in loaded("import Foreign.C.Types")
    assert loaded("import System.Random\nimport Foreign.C\nn = fst (random (mkStdGen 1)) :: CInt")
