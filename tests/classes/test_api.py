import pytest

from thih.classes.api import (
    ClassError,
    add_class,
    add_inst,
    ambiguities,
    by_inst,
    by_super,
    candidates,
    default_subst,
    defaulted_preds,
    entail,
    initial_env,
    overlap,
    reduce,
    simplify,
    split,
    to_hnf,
)
from thih.classes.reduction import in_hnf
from thih.types.kinds import kind_of_arity
from thih.types.standard import BOOL, DOUBLE, INT, INTEGER, fn, list_of, tuple_of
from thih.types.terms import Pred, TAp, TVar

a, b = TVar("a"), TVar("b")


def of(name):
    return lambda t: Pred(name, (t,))


Eq, Ord, Show, Num, Fractional, Mine = map(of, ["Eq", "Ord", "Show", "Num", "Fractional", "Mine"])


@pytest.fixture
def ce():
    ce = initial_env()
    for name, *supers in map(str.split, ["Eq", "Show", "Mine", "Ord Eq", "Num Eq Show", "Fractional Num"]):
        ce = add_class(ce, name, supers)
    for p in [Eq(INT), Fractional(DOUBLE), *[c(t) for c in (Eq, Show, Num, Mine) for t in (INTEGER, DOUBLE)]]:
        ce = add_inst(ce, [], p)
    ce = add_inst(ce, [Eq(a)], Eq(list_of(a)))
    return add_inst(ce, [Eq(a), Eq(b)], Eq(tuple_of([a, b])))


def test_an_environment_is_never_changed(ce):
    wider = add_inst(add_class(ce, "New"), [], Eq(BOOL))
    assert ("New" in wider.classes, entail(wider, [], Eq(BOOL))) == (True, True)
    assert ("New" in ce.classes, entail(ce, [], Eq(BOOL))) == (False, False)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda ce: add_class(ce, "Eq"), "already defined"),
        (lambda ce: add_class(ce, "Real", ["Enum"]), "superclass Enum"),
        (lambda ce: add_inst(ce, [], Pred("Enum", (INT,))), "no class Enum"),
        (lambda ce: add_inst(ce, [], Pred("Eq", (INT, INT))), "wrong number"),
        (lambda ce: add_inst(ce, [], Eq(list_of(INT))), "overlaps Eq"),
    ],
)
def test_refused_declarations(ce, change, words):
    with pytest.raises(ClassError, match=words):
        change(ce)


def test_heads_are_renamed_apart():
    assert overlap(Eq(tuple_of([a, BOOL])), Eq(tuple_of([INT, a])))
    assert not overlap(Eq(tuple_of([a, a])), Eq(tuple_of([INT, BOOL])))


def test_entailment(ce):
    assert by_super(ce, Fractional(a)) == [Fractional(a), Num(a), Eq(a), Show(a)]
    assert by_inst(ce, Eq(tuple_of([b, list_of(a)]))) == [Eq(b), Eq(list_of(a))]
    assert (by_inst(ce, Eq(INT)), by_inst(ce, Eq(a))) == ([], None)
    assert entail(ce, [Ord(a)], Eq(list_of(tuple_of([a, INT]))))
    assert not entail(ce, [Eq(list_of(a))], Eq(a))


def test_reduction(ce):
    applied = Eq(TAp(TVar("f", kind_of_arity(1)), INT))
    assert (in_hnf(applied), in_hnf(Eq(list_of(a)))) == (True, False)
    assert to_hnf(ce, Eq(tuple_of([list_of(a), b]))) == [Eq(a), Eq(b)]
    assert simplify(ce, [Eq(list_of(a)), Eq(INT), Ord(a), Eq(a), Ord(a), Show(b)]) == [Ord(a), Show(b)]
    assert reduce(ce, [Eq(list_of(a)), applied, Ord(a)]) == [applied, Ord(a)]
    with pytest.raises(ClassError, match=r"no instance for Eq \(a -> b\)"):
        reduce(ce, [Eq(list_of(fn(a, b)))])


def test_defaulting(ce):
    ps = [Num(a), Show(a), Fractional(b)]
    assert ambiguities(ce, [b], ps) == [(a, [Num(a), Show(a)])]
    assert candidates(ce, (a, [Num(a)])) == [INTEGER, DOUBLE]
    assert default_subst(ce, [], ps) == {"a": INTEGER, "b": DOUBLE}
    assert defaulted_preds(ce, [a], ps) == [Fractional(b)]
    for hopeless in [Show(a)], [Num(a), Mine(a)], [Num(a), Show(list_of(a))], [Num(a), Ord(a)]:
        with pytest.raises(ClassError, match="ambiguous"):
            default_subst(ce, [], hopeless)


def test_split(ce):
    c = TVar("c")
    assert split(ce, [a], [b], [Eq(tuple_of([a, b])), Num(c), Ord(b)]) == ([Eq(a)], [Ord(b)])
