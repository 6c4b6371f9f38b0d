import pytest

from thih.types.kinds import kind_of_arity
from thih.types.names import base_name, prefix_form, split_name
from thih.types.standard import ARROW, INT, STRING, fn, list_of, tuple_of
from thih.types.subst import quantify
from thih.types.terms import Meta, Pred, TAp, TCon, TVar, applied

a, b = TVar("a"), TVar("b")
MAYBE = TCon("Prelude.Maybe", kind_of_arity(1))
SUM = TCon("Main.:+:", kind_of_arity(3))


@pytest.mark.parametrize(
    ("item", "text"),
    [
        (fn(fn(a, b), fn(list_of(a), STRING)), "(a -> b) -> [a] -> String"),
        (TAp(MAYBE, TAp(MAYBE, tuple_of([a, INT]))), "Maybe (Maybe (a, Int))"),
        (TAp(ARROW, a), "(->) a"),
        (applied(SUM, [a, b, INT]), "(a :+: b) Int"),
        (fn(Meta(1), a), "b -> a"),
        (fn(TVar("a#1"), TVar("a#2")), "a -> a1"),
        (Pred("Main.C", (list_of(a),), holds=False), "C [a] fails"),
        (quantify([Pred("Eq", (a,)), Pred("~", (a, b))], a), "(Eq a, a ~ b) => a"),
    ],
)
def test_printing(item, text):
    assert str(item) == text


def test_names():
    assert split_name("Data.Map.!") == ("Data.Map", "!")
    assert split_name("Prelude..") == ("Prelude", ".")
    assert split_name("Main.Tree") == ("Main", "Tree")
    assert base_name("x'#12") == "x'"
    assert prefix_form("<#>#3") == "(<#>)"
