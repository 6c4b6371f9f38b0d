"""What derived instances do, and what instances are called."""

from pathlib import Path

import pytest

from thih import Workspace
from thih.inference.typed import walk
from thih.program.running import run

CASES = Path(__file__).with_name("cases")


@pytest.mark.parametrize("stage", ["elaborated", "specialized"])
def test_derived_methods_print_what_ghc_prints(stage):
    result = run(CASES / "Derived.hs", stage=stage)
    assert result.stdout == (CASES / "Derived.out").read_text(encoding="utf-8"), str(result)


def test_derived_code_is_linear_in_the_constructors():
    def size(constructors):
        alternatives = " | ".join(f"C{n} a" for n in range(constructors))
        source = f"data T a = {alternatives} deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)"
        instances = Workspace(full=True).check(source).inferred.declarations
        return sum(1 for instance in instances for _ in walk(instance))

    assert size(30) - size(20) == size(20) - size(10) > 0


def test_a_context_travels_round_a_cycle_of_types():
    ring = "".join(f"data T{n} a = T{n} (T{n + 1} a) deriving Eq\n" for n in range(50))
    checked = Workspace().check(ring + "data T50 a = End a (T0 a) deriving Eq\nf x@(T0 _) = x == x")
    assert [str(binding) for binding in checked.bindings] == ["f :: Eq a => T0 a -> Bool"]


def test_dictionaries_have_readable_and_distinct_names():
    source = """module M where
class C a
class CList a
instance C [a]
instance C (a, b)
instance C (Maybe Int)
instance C (a -> b)
instance CList ()
data ListUnit = ListUnit
instance C ListUnit
dCList = ()
"""
    chains = Workspace().check(source).declared.chains
    names = [chain.clauses[0].name for cls in ("M.C", "M.CList") for chain in chains[cls]]
    expected = ["dCList_2", "dCTuple2", "dCMaybeInt", "dCFunction", "dCListUnit_2", "dCListUnit"]
    assert names == [f"M.{name}" for name in expected]


def test_derived_comparisons_with_nan_are_those_of_ghc():
    source = """data P = P Int Double | Q deriving (Eq, Ord)
main = print [[a < b, a <= b, a > b, a >= b] | (a, b) <- [(P 1 (0 / 0), P 1 2), (P 1 2, Q)]]
"""
    assert run(source).stdout == "[[False,True,False,True],[True,True,False,False]]\n"
