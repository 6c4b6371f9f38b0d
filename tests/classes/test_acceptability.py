import pytest

from tests.classes.support import CHAINS, PEANO, answer, ask, codes, errors, types, workspace

CLASSES = f"""{CHAINS}
class C t
class D t
class F t u | t -> u
class W t u v | t -> u
"""


@pytest.mark.parametrize(
    ("instances", "code", "words"),
    [
        ("C (a, Int); C (Bool, b)", "overlapping-instances", "both apply to `C (Bool, Int)`"),
        ("C t if D t; C t if D t fails", "overlapping-instances", "`C t if D t fails` and `C t if D t`"),
        ("C [t] fails; C [Int] fails", "overlapping-instances", "`C [Int]`"),
        ("C Int else C t fails; C [t]", "conflicting-instances", "contradict each other on `C [t]`"),
        ("F [t] t; F [Int] Char", "conflicting-instances", "both `F [Int] Char` and `F [Int] Int`"),
        ("W Int Bool Char; W Int () ()", "conflicting-instances", "the dependency `t -> u`"),
        ("W [t] u Int if F t u; W [t] u () if F [t] u", "conflicting-instances", "`t -> u`"),
        ("F [t] u", "uncovered-dependency", "does not fix `u`"),
        ("F [t] u if F t u fails", "uncovered-dependency", "does not fix `u`"),
        ("C Int if D t", "ambiguous-instance", "nothing fixes `t`"),
        ("C Int fails if F Int t fails", "ambiguous-instance", "nothing fixes `t`"),
        ("Show [t] fails", "conflicting-instances", "of the module"),
    ],
)
def test_refusals_name_the_clauses_and_a_type(instances, code, words):
    (error,) = errors(CLASSES + "".join(f"instance {text}\n" for text in instances.split("; ")))
    assert (error.code, words in error.message) == (code, True), error.message


@pytest.mark.parametrize(
    "instances",
    [
        "C (a, a); C (b, [b])",
        "C Int else C Int else C t fails",
        "F Int Bool; F Int Char fails; F Int () fails",
        "F t u fails",
        "W Int Bool Char; W Int Bool ()",
        "F [t] v if F t u, F u v",
        "C t if F t u, D u",
    ],
)
def test_acceptable(instances):
    assert codes(CLASSES + "".join(f"instance {text}\n" for text in instances.split("; "))) == []


@pytest.mark.parametrize(
    ("instances", "expected"),
    [
        ("Sub Int; Top Int", []),
        ("Sub [t]; Top [t] if Sub [t]", ["circular-superclass"]),
        ("Sub Int; Sub (); Top Int if Sub (); Top () if Sub Int", ["circular-superclass"]),
        ("Sub Int; Sub (); Top Int if Sub (); Top ()", []),
        ("Sub t fails", []),
    ],
)
def test_superclasses_need_an_order_of_the_chains(instances, expected):
    source = f"{CHAINS}class Top t\nclass Sub t | Top t\n"
    assert codes(source + "".join(f"instance {text}\n" for text in instances.split("; "))) == expected


@pytest.mark.parametrize("pragma", ["", CHAINS])
def test_modules_that_clash_only_when_imported_together(tmp_path, pragma):
    (tmp_path / "Base.hs").write_text("module Base where\nclass C t\n")
    (tmp_path / "Yes.hs").write_text("module Yes where\nimport Base\ninstance C [t]\n")
    (tmp_path / "No.hs").write_text(f"{CHAINS}module No where\nimport Base\ninstance C [Int] fails\n")
    (tmp_path / "Both.hs").write_text(f"{pragma}module Both where\nimport Yes\nimport No\n")
    assert workspace().load(tmp_path / "No.hs").status == "ok"
    (error,) = workspace().load(tmp_path / "Both.hs").diagnostics
    assert (error.code, "`C [Int]`" in error.message) == ("conflicting-instances", True)


def test_imports_may_clash_on_a_class_of_the_prelude(tmp_path):
    (tmp_path / "Base.hs").write_text("module Base where\ndata T\n")
    (tmp_path / "Yes.hs").write_text("module Yes where\nimport Base\ninstance Show T where show _ = []\n")
    (tmp_path / "No.hs").write_text(f"{CHAINS}module No where\nimport Base\ninstance Show T fails\n")
    (tmp_path / "Both.hs").write_text("import Yes\nimport No\n")
    assert [d.code for d in workspace().load(tmp_path / "Both.hs").diagnostics] == ["conflicting-instances"]


@pytest.mark.parametrize(
    ("declarations", "expected"),
    [
        ("class C n\ninstance C 128 else C n fails", []),
        ("class C t = n\ninstance C Int = 64", []),
        ("class C n\ninstance C 128 else C Int", ["kind"]),
        ("class C n where c :: n\ninstance C 128", ["kind"]),
        ("class C f\ninstance C Maybe", ["kind"]),
    ],
)
def test_a_number_in_an_instance_settles_a_kind_that_is_open(declarations, expected):
    assert codes(f"{CHAINS}{declarations}\n") == expected


def test_a_refused_instance_brings_no_further_errors():
    source = "class C a where c :: a -> Int\ninstance C [a] => C a\nf = c True\n"
    assert codes(source) == ["undecidable-instance"]
    source = "class C a where c :: a -> Int\ninstance C Bool\ninstance C Bool\nf = c True\n"
    assert codes(source) == ["duplicate-instance"]


def test_a_refused_instance_does_not_improve_for_ever():
    source = f"{CHAINS}class F a = b where f :: a -> b\ninstance F Bool b\nh x = show (f True) ++ f x\n"
    assert codes(source)[0] == "uncovered-dependency"


LESS = f"""{CHAINS}{PEANO}
class Less a b
instance Less Z (S b)
instance Less (S a) (S b) if Less a b
else Less a Z fails
"""
TRANSITIVE = "require Less a c if Less a b, Less b c\n"


def test_a_requirement_is_checked_by_induction_and_used_forwards():
    source = LESS + TRANSITIVE
    assert answer(source, "Less (S a) (S d)", ["Less a b", "Less c d", "Less b c"]) == "proved"
    assert answer(source, "Less c a", ["Less a b", "Less b c"]) == "stuck"
    assert [str(p) for p in ask(source, "Less a c, Less a b, Less b c").residual] == ["Less a b", "Less b c"]


@pytest.mark.parametrize(
    ("requirement", "words"),
    [
        (
            "Less b a if Less a b",
            "needs `Less (S b) Z`, given the instance `Less Z (S b)`, but that is false",
        ),
        ("Show a if Less a b", "needs `Show Z`"),
        ("Less a a", "needs `Less a a`, but that cannot be proved"),
        ("Less a c if Less a b", "`c` occurs in the conclusion"),
    ],
)
def test_a_requirement_adds_no_instance(requirement, words):
    assert words in errors(f"{LESS}require {requirement}\n")[0].message


DISJOINT = f"""{CHAINS}module Disjoint where
class Cat t where purr :: t -> Bool
class Dog t where bark :: t -> Bool
require Dog t fails if Cat t
"""


def test_requirements_refute_a_context():
    assert len(codes(f"{DISJOINT}f x = purr x && bark x\n")) == 1
    assert types(f"{DISJOINT}f x y = purr x && bark y\n")["f"] == "(Cat a, Dog b) => a -> b -> Bool"


def test_an_imported_requirement_binds_new_instances(tmp_path):
    (tmp_path / "Disjoint.hs").write_text(DISJOINT)
    module = workspace().check("import Disjoint\ninstance Cat Int\n", folder=str(tmp_path))
    assert [(d.code, d.line) for d in module.diagnostics if d.severity == "error"] == [
        ("unmet-requirement", 2)
    ]


def test_a_requirement_meets_the_instances_of_another_import(tmp_path):
    (tmp_path / "Rule.hs").write_text(f"{CHAINS}module Rule where\nrequire Show t if Bounded t\n")
    (tmp_path / "Odd.hs").write_text("module Odd where\ndata T = T deriving Bounded\n")
    assert workspace().check("import Rule\nimport Data.List\n", folder=str(tmp_path)).status == "ok"
    (error,) = workspace().check("import Rule\nimport Odd\n", folder=str(tmp_path)).diagnostics
    assert "needs `Show T`" in error.message


def test_a_requirement_with_endless_conclusions_ends():
    source = f"{CHAINS}class C t\nclass D t\nrequire C [t] if C t\nrequire C (t, u) if C t, C u\n"
    assert answer(source, "C [[t]]", ["C t"]) == "proved"
    assert answer(source, "D t", ["C t"]) == "stuck"
