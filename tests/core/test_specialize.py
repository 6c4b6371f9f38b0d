import json

import pytest

from tests.core.support import definitions, module_of, output, sound, specialization
from thih.cli import main
from thih.limits import Limits
from thih.program.translating import specialize, specialized

MEMBER = """
member x [] = False
member x (y:ys) = x == y || member x ys
unused = 'u'
main = print (member 'a' "abc", member "a" [], member 'b' "")
"""

BURY = """bury :: (Show a, Num n, Eq n) => n -> a -> String
bury 0 x = show x
bury n x = bury (n - 1) [x]
main = putStrLn (bury 2 'c')
"""


def own(translation, prefix):
    return [name for name in definitions(translation) if name.startswith(prefix)]


def test_one_copy_for_each_use_and_none_for_unreached_code():
    result = specialization(MEMBER)
    assert own(result, "member") == ["member_Char", "member_String"]
    assert own(result, "unused") == []
    assert "member_Char x (y : ys) = primCharEq x y || member_Char x ys" in str(result)
    assert str(result) == str(specialize(MEMBER)).replace("<input>", "T.hs")


def test_a_copy_stays_polymorphic_where_its_dictionaries_do():
    source = "both f = fmap f . fmap f\nmain = print (both succ ('a', 1), both not (1, True))"
    result = specialization(source)
    (name,) = own(result, "both")
    assert definitions(result)[name].startswith("both_Pair :: (a -> a) -> (a1, a) -> (a1, a)")


def test_local_bindings_are_copied_in_place():
    source = "f y = (g 'c', g True) where { g x = (x == x, y); h = y }\nmain = print (f ())"
    assert definitions(specialization(source))["f"].split("where")[1].split() == (
        ["g_Char", "x", "=", "(primCharEq", "x", "x,", "y)", "g_Bool", "x", "=", "(eq_Bool", "x", "x,", "y)"]
    )


def test_literals_become_plain():
    source = "f (-1) = 0.5\nf x = x * 2\nmain = print (f 3 :: Double)"
    assert definitions(specialization(source))["f_Double"] == (
        "f_Double :: Double -> Double\nf_Double (-1.0) = 0.5\nf_Double x = primDoubleMul x 2.0"
    )


@pytest.mark.parametrize(
    "call",
    [
        "f [x] (Just x)",
        "f [x] y",
        "f y (x, x)",
        "f (Just x) y ++ f x [y] ++ f (x, y, x) y",
        "let g z = f [z] y in g x",
        "h x y",
    ],
)
def test_growth_is_refused_at_once(call):
    signature = ":: (Show a, Show b) => a -> b -> String"
    source = f"f, h {signature}\nf x y = show x ++ {call}\nh x y = f [x] y\nmain = putStr (f () ())"
    result = specialize(source, limits=Limits(specializations=300))
    assert result.status == "limit"
    assert "no finite specialization exists" in result.diagnostics[0].message


def test_a_refusal_shows_the_chain_of_calls():
    (refusal,) = specialization(BURY).diagnostics
    assert (refusal.line, refusal.message) == (
        2,
        "no finite specialization exists: `bury` is needed with ever larger dictionaries",
    )
    steps = [step.strip() for step in refusal.hints[0].split("\n")[1:]]
    assert steps == [
        "`main`",
        *[f"`bury` with Show {t}, Num Integer, Eq Integer" for t in ("Char", "[Char]", "[[Char]]")],
    ]


def test_only_the_growing_dictionary_is_kept():
    result = specialization(BURY, keep=True)
    assert definitions(result)["bury_Integer"].startswith("bury_Integer :: Show a -> Integer -> a -> String")
    assert "dNum" not in str(result)


def test_a_dictionary_in_an_existential_is_refused_or_kept():
    source = """{-# LANGUAGE ExistentialQuantification #-}
data S = forall a. Show a => S a
text (S a) = show a
main = putStrLn (text (S 'c'))"""
    (refusal,) = specialization(source).diagnostics
    assert (refusal.code, refusal.line) == ("limit", 3)
    assert "`S` holds a dictionary of `Show a`" in refusal.message
    assert definitions(specialization(source, keep=True))["text"].endswith(
        "text (S dShow_a a) = show dShow_a a"
    )


def test_types_that_grow_under_an_associated_type_do_not_matter():
    source = """{-# LANGUAGE TypeFamilies #-}
class C a where type T a
instance C [a] where type T [a] = Int
f :: Int -> a -> T a -> Int
f 0 _ _ = 0
f n x _ = 1 + f (n - 1) [x] n
main = print (f 9 "" 1)"""
    sound(specialization(source))
    assert output(source) == "9\n"


def test_entries():
    result = specialization(MEMBER, "unused", "member :: Int -> [Int] -> Bool", "(++)")
    assert result.program.entries == ["Main.unused", "Main.member_Int", "Prelude.++"]
    assert own(result, "main") == []


@pytest.mark.parametrize(
    ("source", "entry", "code"),
    [
        (MEMBER, "member", "overloaded-entry"),
        (MEMBER, "member :: a -> [a] -> Bool", "missing-constraint"),
        (MEMBER, "", "parse"),
        ("x = ()", "main", "no-main"),
    ],
)
def test_a_bad_entry_is_an_error(source, entry, code):
    result = specialized(module_of(source), [entry])
    assert result.status == "error"
    assert code in result.diagnostics[0].code


def test_an_overloaded_main_is_an_action():
    result = sound(specialization("main :: Monad m => m ()\nmain = return ()"))
    assert "module Main (main)" in result.haskell()


def test_the_number_of_copies_is_limited():
    result = specialize(MEMBER, limits=Limits(specializations=2))
    assert (result.status, result.diagnostics[0].hints) == ("limit", ("--specializations raises this limit",))


@pytest.mark.parametrize(
    ("words", "code", "expected"),
    [
        (["elaborate", "--check"], 0, "bury :: Show a -> Num n -> Eq n -> n -> a -> String"),
        (["elaborate", "--types", "-e", "show ()"], 0, "it = show @() dShowUnit ()"),
        (["specialize"], 4, "--keep-dictionaries leaves"),
        (["specialize", "--keep-dictionaries", "--check"], 0, "bury_Integer dShow_a 0 x = show dShow_a x"),
        (["specialize", "--entry", "not", "--haskell"], 0, "module Specialized (not) where"),
        (["specialize", "--haskell", "--types"], 2, "exclude each other"),
    ],
)
def test_commands(words, code, expected, tmp_path, capsys):
    (tmp_path / "T.hs").write_text(BURY)
    assert main([*words, str(tmp_path / "T.hs")]) == code
    assert expected in "".join(capsys.readouterr())


def test_json(tmp_path, capsys):
    (tmp_path / "T.hs").write_text("x = ()")
    assert main(["specialize", "--json", "--entry", "x", str(tmp_path / "T.hs")]) == 0
    reply = json.loads(capsys.readouterr().out)
    assert (reply["version"], reply["status"], reply["stage"]) == (1, "ok", "specialized")
    assert reply["bindings"] == [{"name": "x", "type": "()", "core": "x :: ()\nx = ()"}]
