"""Polymorphic values that take dictionaries."""

import pytest

from tests.core.support import definitions, output, sound, specialization
from thih.limits import Limits
from thih.program.translating import specialize

RENDERER = "(forall a. Show a => a -> String)"
BOTH = f"both :: {RENDERER} -> String\nboth render = render 'c' ++ render True\n"
ONCE = f"once :: {RENDERER} -> String\nonce render = render ()\n"


def test_an_argument_becomes_one_version_for_each_use():
    found = definitions(specialization(BOTH + "main = putStr (both show)"))
    assert found["both"] == (
        "both :: (Char -> String, Bool -> String) -> String\n"
        "both render = at_Char render 'c' ++ at_Bool render True"
    )
    assert "both (show_Char, show_Bool)" in found["main"]


def test_arguments_of_one_type_do_not_share_their_versions():
    found = definitions(specialization(BOTH + ONCE + "main = putStr (both show ++ once show)"))
    assert found["once"] == "once :: (() -> String) -> String\nonce render = render ()"


def test_a_version_stays_polymorphic_where_its_dictionaries_do():
    source = "two :: (forall f. Functor f => f Int -> f Int) -> (Bool, Int)\ntwo g = g (True, 1)\n"
    found = definitions(specialization(source + "main = print (two (fmap succ))"))
    assert found["two"].startswith("two :: (forall a. (a, Int) -> (a, Int)) -> (Bool, Int)")


def test_an_argument_without_a_context_has_versions_if_its_types_must_be_known():
    source = """data Number t = Num t => Number t
double :: Number t -> t
double (Number n) = n + n
pair :: (forall t. Number t -> t) -> (Int, Double)
pair f = (f (Number 1), f (Number 2))
main = print (pair double)"""
    assert "pair (double_Int, double_Double)" in definitions(specialization(source))["main"]
    assert output(source) == "(2,4.0)\n"


def test_an_equality_in_a_constructor_is_no_dictionary():
    source = """{-# LANGUAGE GADTs #-}
data Nested a = Flat a | forall b. a ~ [b] => Deep (Nested b)
data Some = forall a. Some (Nested a)
depth :: Some -> Int
depth (Some (Flat _)) = 0
depth (Some (Deep n)) = 1 + depth (Some n)
main = print (depth (Some (Deep (Deep (Flat 'c')))))"""
    sound(specialization(source))
    assert output(source) == "2\n"


def test_versions_inside_versions_count_against_the_limit():
    nested = "both (\\x -> show x ++ " * 40 + '""' + ")" * 40
    result = specialize(f"{BOTH}main = putStr ({nested})", limits=Limits(specializations=300))
    assert (result.status, result.diagnostics[0].hints) == ("limit", ("--specializations raises this limit",))


REFUSED = [
    (
        f"deep :: Int -> {RENDERER} -> String\ndeep 0 f = f ()\ndeep n f = deep (n - 1) (\\x -> f [x])\n"
        "main = putStr (deep 2 show)",
        (3, 32, "the polymorphic argument `f` in `deep` is given ever larger dictionaries"),
        "[[()]]",
    ),
    (
        "import Control.Monad.State\nnewtype Act s = Act (forall m. MonadState s m => m ())\n"
        'start (Act step) = execState step\nmain = putStr (start (Act (put "b")) "a")',
        (4, 1, "argument of `Act` takes a dictionary of `MonadState s m`, and no copy can fix the type `s`"),
        "b",
    ),
    (
        ONCE + "nest :: Show a => Int -> a -> String\nnest 0 x = show x\n"
        "nest n x = once (\\y -> nest (n - 1) (x, y))\nmain = putStr (nest 1 ())",
        (4, 1, "`nest` is needed with ever larger dictionaries"),
        "((),())",
    ),
]


@pytest.mark.parametrize(("source", "expected", "printed"), REFUSED)
def test_a_dictionary_that_cannot_go_is_named_at_its_place(source, expected, printed):
    (refusal,) = specialization(source).diagnostics
    assert (refusal.code, refusal.line, refusal.column) == ("limit", *expected[:2])
    assert refusal.message.endswith(expected[2])
    assert output(source) == printed


def test_only_the_flow_that_needs_them_keeps_its_dictionaries():
    source = BOTH + REFUSED[0][0].replace("deep 2 show", "deep 2 show ++ both show")
    found = definitions(specialization(source, keep=True))
    assert "deep 0 f = f dShowUnit ()" in found["deep"]
    assert "Show" not in found["both"]
