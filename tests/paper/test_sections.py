"""The laws that the paper states, section by section."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from thih import paper
from thih.paper import (
    STAR,
    T_BOOL,
    T_INT,
    T_INTEGER,
    Failure,
    IsIn,
    Kfun,
    Qual,
    TAp,
    TVar,
    apply,
    fn,
    list_of,
    pair,
    tv,
)  # fmt: skip

a, b, c = variables = TVar("a"), TVar("b"), TVar("c")
m = TVar("m", Kfun(STAR, STAR))
types = st.recursive(
    st.sampled_from([*variables, T_INT, T_BOOL]),
    lambda inner: st.builds(list_of, inner) | st.builds(fn, inner, inner) | st.builds(TAp, st.just(m), inner),
    max_leaves=5,
)
substitutions = st.dictionaries(st.sampled_from(variables), types)
quick = settings(max_examples=60, derandomize=True, deadline=None)


@pytest.fixture(scope="module")
def ce():
    ce = paper.initial_env()
    for name, supers in ("Eq", []), ("Ord", ["Eq"]), ("Num", []), ("Mine", []):
        ce = paper.add_class(ce, name, supers)
    for name in ce.classes:
        ce = paper.add_inst(ce, [], IsIn(name, T_INTEGER))
    ce = paper.add_inst(ce, [IsIn("Eq", a)], IsIn("Eq", list_of(a)))
    return paper.add_inst(ce, [IsIn("Eq", a), IsIn("Eq", b)], IsIn("Eq", pair(a, b)))


@quick
@given(substitutions, substitutions, types)
def test_composition_is_one_after_the_other(s1, s2, t):
    assert apply(paper.compose(s1, s2), t) == apply(s1, apply(s2, t))


@quick
@given(types, substitutions)
def test_a_type_matches_and_unifies_with_each_of_its_instances(t, s):
    instance = apply({v: TVar(f"{v.name}'", v.kind) for v in (*variables, m)}, apply(s, t))
    assert apply(paper.match(t, instance), t) == instance
    unifier = paper.mgu(t, instance)
    assert apply(unifier, t) == apply(unifier, instance)


@pytest.mark.parametrize(
    ("compare", "t1", "t2", "reason"),
    [
        (paper.mgu, T_INT, T_BOOL, "do not unify"),
        (paper.mgu, a, list_of(a), "infinite"),
        (paper.mgu, m, T_INT, "kind"),
        (paper.match, T_INT, a, "does not match"),
        (paper.match, fn(a, a), fn(T_INT, T_BOOL), "cannot be both"),
    ],
)
def test_failures_say_why(compare, t1, t2, reason):
    with pytest.raises(Failure, match=reason):
        compare(t1, t2)


def test_types_print_as_haskell():
    t = fn(fn(a, b), TAp(m, TAp(m, pair(a, list_of(fn(a, b))))), TAp(paper.T_ARROW, a))
    assert str(t) == "(a -> b) -> m (m (a, [a -> b])) -> (->) a"


def test_entailment_and_reduction(ce):
    assert paper.entail(ce, [IsIn("Ord", a)], IsIn("Eq", pair(a, list_of(T_INTEGER))))
    assert not paper.entail(ce, [IsIn("Eq", a)], IsIn("Ord", a))
    assert paper.reduce(ce, [IsIn("Eq", pair(a, b)), IsIn("Ord", b)]) == [IsIn("Eq", a), IsIn("Ord", b)]
    with pytest.raises(Failure, match="no instance `Ord \\[a\\]`"):
        paper.reduce(ce, [IsIn("Ord", list_of(a))])


def test_a_class_environment_stays_sound(ce):
    with pytest.raises(Failure, match="overlaps"):
        paper.add_inst(paper.add_inst(ce, [], IsIn("Ord", list_of(a))), [], IsIn("Ord", list_of(list_of(a))))
    with pytest.raises(Failure, match="already"):
        paper.add_class(ce, "Eq")
    with pytest.raises(Failure, match="no class `Absent`"):
        paper.add_class(ce, "New", ["Absent"])


def test_schemes_are_equal_up_to_renaming():
    assert paper.quantify([a, b], Qual([], fn(a, b, c))) == paper.quantify([a, b], Qual([], fn(b, a, c)))
    assert tv(paper.quantify([a, b], Qual([], fn(a, b, c)))) == [c]


def test_split_defers_retains_and_defaults(ce):
    ps = [IsIn("Eq", a), IsIn("Ord", b), IsIn("Num", c)]
    assert paper.split(ce, [a], [b], ps) == ([ps[0]], [ps[1]])
    assert paper.default_subst(ce, [a, b], ps) == {c: T_INTEGER}
    with pytest.raises(Failure, match="ambiguous"):
        paper.split(ce, [a], [b], [*ps, IsIn("Mine", c)])
