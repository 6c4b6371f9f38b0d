"""Methods that are reached through a requirement whose dictionary no other stores. See also Required.hs."""

import pytest

from tests.core.support import definitions, elaboration, module_of, output, results, specialization
from thih.program.translating import elaborated
from thih.program.workspace import Workspace

CHAINS = "{-# LANGUAGE InstanceChains, ExistentialQuantification #-}\n"
CLASSES = f"""{CHAINS}class A t
class B t
class C t where c :: t -> String
require C t if A t, B t
"""
INSTANCES = f"""{CLASSES}instance A Bool
instance B Bool
instance C Bool where c = show
instance A [t] if A t
instance B [t] if B t
instance C [t] if A t, B t where c xs = "<" ++ concatMap c xs ++ ">"
f :: (A t, B t) => t -> String
f x = c x
"""


def test_only_what_is_used_is_passed():
    found = definitions(elaboration(INSTANCES + "g :: (A t, B t) => t -> t\ng x = x"))
    assert found["f"].startswith("f :: C t -> A t -> B t -> t -> String\n")
    assert found["g"].startswith("g :: A t -> B t -> t -> t\n")


@pytest.mark.parametrize(
    ("source", "expression", "expected"),
    [
        ("", "f [[True], []]", "<<True><>>"),
        ("g :: (A t, B t) => Int -> t -> String\ng 0 x = c x\ng n x = g (n - 1) [x]", "g 2 True", "<<True>>"),
        ("data T t = T t if C t\ng (T x) = c x", "g (T [[True]])", "<<True>>"),
        ("data E = forall t. C t => E t\ng (E x) = c x\nh x = g (E [x]) ++ f x", "h True", "<True>True"),
        ("data E = forall t. (A t, B t, C t) => E t\ng (E x) = f x", "g (E [True])", "<True>"),
        ("data T t = T t if B t\ng :: A t => T t -> String\ng (T x) = f [x]", "g (T True)", "<True>"),
        ("newtype N t = N [t] deriving C", "c (N [True])", "<True>"),
    ],
    ids=["instance", "polymorphic recursion", "stored", "existential", "written", "matched", "derived"],
)
def test_the_dictionary_reaches_the_method(source, expression, expected):
    assert output(INSTANCES + source, f"putStr ({expression})") == expected


def test_an_instance_may_need_its_own_dictionary():
    source = f"""{CLASSES}instance A Bool
instance B Bool
instance C t if A t, B t where c x = 'c' : c x"""
    assert output(source, "take 3 (c True)") == '"ccc"\n'


def test_an_entry_is_specialized_at_its_type():
    found = definitions(specialization(INSTANCES, "f :: [Bool] -> String"))
    assert {"f_List_Bool", "c_List_Bool"} <= set(found)


@pytest.mark.parametrize(
    ("source", "expression"),
    [
        ("require C t if A t fails\ninstance A () fails\ng :: A t fails => t -> String\ng = c", "g ()"),
        ("require C t if A [t]\ninstance A [()]\ng :: A [t] => t -> String\ng = c", "g ()"),
        ("require C ()", "c ()"),
        (
            "class F t = u\ninstance F Int = ()\ninstance A Int\nrequire C u if A t, F t u\n"
            "g :: (A t, F t u) => t -> u -> String\ng _ = c\nh t u = g t u",
            "h (1 :: Int) ()",
        ),
    ],
    ids=["fails", "structured", "no hypothesis", "dependency"],
)
def test_other_forms_of_hypothesis(source, expression):
    classes = f"{CHAINS}class A t\nclass C t where c :: t -> String\ninstance C () where c = show\n"
    assert output(classes + source, expression) == '"()"\n'


def test_a_hypothesis_of_the_prelude():
    source = f"{CHAINS}require Show t if RealFloat t\ng :: RealFloat t => t -> String\ng x = show (x / 2)"
    assert output(source, "g 3") == '"1.5"\n'


def test_across_modules(tmp_path):
    files = {
        "Base": "module Base where\nclass A t\ninstance A Bool\ninstance A t => A [t]",
        "Lib": f"""{CHAINS}module Lib where
import Base
class C t where c :: t -> String
instance C Bool where c = show
instance C [t] if A t where c = concatMap c
require C t if A t
f :: A t => t -> String
f x = c x""",
        "Main": """import Base
import Lib
instance A ()
instance C () where c _ = "unit"
g :: A t => t -> String
g x = f [x, x]
main = putStr (g True ++ g [()])""",
    }
    for name, text in files.items():
        (tmp_path / f"{name}.hs").write_text(text)
    module = Workspace(full=True).check(files["Main"], "Main.hs", folder=str(tmp_path))
    assert [result.stdout for result in results(module)] == ["TrueTrueunitunit"] * 2
    assert [result.stdout for result in results(module, "g ()")] == ['"unitunit"\n'] * 2


@pytest.mark.parametrize(
    "source",
    [
        "data E = forall t. (A t, B t) => E t\ng (E x) = c x",
        "data T t = T t if A t, B t\ng (T x) = c x",
        "class K k where k :: (A t, B t) => k -> t -> String\ninstance K () where k _ = c",
    ],
    ids=["existential", "constructor", "method"],
)
def test_a_context_that_cannot_grow_is_unsupported(source):
    result = elaborated(module_of(CLASSES + source))
    assert (result.status, [d.line for d in result.diagnostics]) == ("unsupported", [7])


def test_endless_demands_are_unsupported():
    source = f"""{CLASSES}require A [t] if A t
require B [t] if B t
g :: (A t, B t) => t -> String
g x = c x ++ g [x]"""
    result = elaborated(module_of(source))
    assert result.status == "unsupported"
    assert "over 50 such dictionaries" in str(result)
