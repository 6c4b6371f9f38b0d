import json

import pytest

from tests.classes.support import CHAINS, answer, ask
from thih.cli import main
from thih.diagnostics import HaskellError

FAMILY = """{-# LANGUAGE TypeFamilies, UndecidableInstances #-}
class Box b where type Item b
instance Box [a] where type Item [a] = a
newtype Fix f = In (f (Fix f))
instance Eq (f (Fix f)) => Eq (Fix f)
class Name t
instance Name [t]
instance {-# OVERLAPPING #-} Name [Char]
"""


@pytest.mark.parametrize(
    ("given", "goal", "expected"),
    [
        ([], "Item [Int] ~ t", "proved; t = Int"),
        ([], "Item [Int] ~ Bool", "disproved"),
        ([], "Item b ~ Int", "stuck"),
        ([], "Item b ~ [t], Item b ~ [Int]", "stuck; t = Int"),
        (["Eq t"], "t ~ Int", "stuck"),
        (["Item b ~ Int"], "Num (Item b)", "proved"),
        (["Eq t"], "Name [t]", "stuck"),
        ([], "Eq [Int -> Int]", "stuck"),
    ],
)
def test_results(given, goal, expected):
    assert answer(FAMILY, goal, given) == expected


def test_evidence():
    assert ask("", "Eq [(a, Int)]", "Ord a").evidence == "dEqList (dEqTuple2 {Ord a}.Eq dEqInt)"
    assert ask("", "Eq [a], Show Int").evidence == "(dEqList ?{Eq a}, dShowInt)"
    assert ask(FAMILY, "Eq (Fix Maybe)").evidence == "let d1 = dEqFix (dEqMaybe d1) in d1"


def test_traces_of_haskell_instances():
    assert ask(FAMILY, "Name String").trace.splitlines() == [
        "Name String: proved",
        "  OVERLAP skips `Name [t]` (a more specific instance matches)",
        "  proved by MATCH `Name [Char]`",
    ]
    assert ask(FAMILY, "Eq (Fix Maybe)").trace.endswith("    Eq (Fix Maybe): proved, as above")


def test_reasons_use_the_names_of_the_question():
    (reason,) = ask(f"{CHAINS}class F t u | t -> u\n", ["F key Int", "F key Bool"]).reasons
    assert "`F key Bool` clashes with the constraint `F key Int`" in reason


@pytest.mark.parametrize(
    ("given", "goal", "place"),
    [
        ([], "Eq", "<goal>"),
        ([], "Nope a", "<goal>"),
        (["Eq ("], "Eq a", "<given>"),
        (["Eq f"], "Functor f", "<goal>"),
    ],
)
def test_a_faulty_predicate_is_an_error(given, goal, place):
    with pytest.raises(HaskellError) as raised:
        ask("", goal, given)
    assert (raised.value.status, raised.value.diagnostics[0].file) == ("error", place)


def test_the_command(tmp_path, capsys):
    path = tmp_path / "Odd.hs"
    path.write_text(
        f"{CHAINS}instance Eq (a -> b) fails\nclass F t = u\ninstance F t Int if Eq t else F t ()\n"
    )
    assert main(["solve", str(path), "--goal", "F (a -> a) u", "--json", "--trace"]) == 0
    reply = json.loads(capsys.readouterr().out)
    assert (reply["version"], reply["result"], reply["improvement"]) == (1, "proved", {"u": "()"})
    steps = reply["trace"]["steps"]
    (skip,) = steps[reply["trace"]["goals"][0]]["skipped"]
    assert (skip["rule"], steps[skip["premise"]]["goal"]) == ("STEP-CONTRA", "Eq (a -> a)")

    assert main(["solve", str(path), "--goal", "F t u"]) == 1
    assert capsys.readouterr().out == "stuck\nresidual: F t u\n"
    assert main(["solve", str(tmp_path / "Absent.hs"), "--goal", "Eq a"]) == 2
