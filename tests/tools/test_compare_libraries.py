"""The comparison with GHC finds each sort of planted difference, and is not fooled by spelling."""

from copy import deepcopy

import pytest

from thih.program.workspace import Workspace
from tools.library_facts.comparison import differences, notes
from tools.library_facts.facts import Exported, Instance
from tools.library_facts.ours import our_facts
from tools.library_facts.terms import expanded, normal_form, read


@pytest.fixture(scope="module")
def ours():
    return our_facts(Workspace().libraries, ["Prelude", "Data.Ratio"])


@pytest.fixture
def theirs(ours):
    return deepcopy(ours)


@pytest.mark.parametrize(
    ("written", "is_same"),
    [
        ("forall x y. (Prelude.Num y, Prelude.Integral x) => x -> y", True),
        ("forall {k} x (y :: *). HasCallStack => Prelude.Integral x => Prelude.Num y => x -> y", True),
        ("forall y x. (Prelude.Integral x, Prelude.Num y) => x -> y", False),
        ("forall x y. (Prelude.Integral y, Prelude.Num x) => x -> y", False),
        ("forall x y. Prelude.Integral x => x -> y", False),
        ("forall x. (Prelude.Integral x, Prelude.Num x) => x -> x", False),
        ("forall x y. (Prelude.Integral x, Other.Num y) => x -> y", False),
    ],
)
def test_a_type(ours, theirs, written, is_same):
    theirs.values["Prelude.fromIntegral"] = read(written)
    found = [line.partition(" forall")[0] for line in differences(ours, theirs)]
    assert found == ([] if is_same else ["Prelude.fromIntegral has the type"])


def test_a_type_that_ghc_did_not_give(ours, theirs):
    del theirs.values["Prelude.otherwise"]
    assert [*differences(ours, theirs)] == ["Prelude.otherwise has the type Bool, but in GHC ?"]


def test_a_fixity_a_kind_and_a_superclass(ours, theirs):
    theirs.fixities["Prelude.++"] = ("left", 5)
    theirs.types["Prelude.Maybe"] = read("*")
    theirs.types["Prelude.Ord"] = read("Prelude.Show a => Prelude.Ord a")
    assert {*differences(ours, theirs)} == {
        "Prelude.++ has the fixity right 5, but in GHC left 5",
        "Prelude.Maybe is declared as * -> *, but in GHC *",
        "Prelude.Ord is declared as Eq t0 => Ord t0, but in GHC Show t0 => Ord t0",
    }


def test_exports(ours, theirs):
    del theirs.exports[Exported("Data.Ratio", "numerator", False)]
    theirs.exports[Exported("Data.Ratio", "reduce", False)] = "GHC.Real.reduce"
    theirs.exports[Exported("Data.Ratio", "Rational", True)] = "Data.Ratio.Rational"
    assert {*differences(ours, theirs)} == {
        "Data.Ratio.numerator is not exported by GHC",
        "Data.Ratio.Rational is the same as Prelude.Rational, but in GHC itself",
    }
    assert [*notes(ours, theirs)] == ["note: Data.Ratio lacks reduce"]


def test_instances(ours, theirs):
    theirs.instances = [i for i in theirs.instances if i.term[-1] != ("Prelude.Enum", "Prelude.Double")]
    theirs.instances.append(Instance(read("Prelude.Num a => Prelude.Num [a]"), False))
    assert {*differences(ours, theirs)} == {
        "only we have instance Enum Double",
        "only GHC has instance Num t0 => Num ([] t0)",
    }


def test_an_instance_that_an_import_must_bring(ours, theirs):
    theirs.instances[0] = theirs.instances[0]._replace(is_orphan=True)
    assert [*differences(ours, theirs)] == []
    [found] = differences(theirs, ours)
    assert found.startswith("only we need an import for instance ")


def test_synonyms_are_expanded_and_ranks_are_kept():
    synonyms = {"M.ReadS": (["a"], read("[M.Char] -> [(a, [M.Char])]"))}
    assert expanded(read("M.ReadS b"), synonyms) == read("[M.Char] -> [(b, [M.Char])]")
    ranked, flat = "forall a. (forall s. M.ST s a) -> a", "forall a s. M.ST s a -> a"
    assert normal_form(read(ranked)) != normal_form(read(flat))
