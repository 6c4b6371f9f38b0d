import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from thih.types.kinds import kind_of_arity
from thih.types.standard import BOOL, CHAR, INT, STRING, fn, list_of, tuple_of
from thih.types.subst import UnificationError, apply, compose, merge, tv
from thih.types.terms import TAp, TCon, TVar
from thih.types.unify import match, mgu

a, b, c = TVar("a"), TVar("b"), TVar("c")
quick = settings(max_examples=150, derandomize=True, deadline=None)


def types_over(leaves):
    return st.recursive(
        st.sampled_from(leaves),
        lambda t: st.builds(fn, t, t) | st.builds(list_of, t) | st.builds(tuple_of, st.tuples(t, t)),
        max_leaves=6,
    )


types = types_over([a, b, c, INT, CHAR, STRING])
substitutions = st.dictionaries(st.sampled_from("abc"), types)


@quick
@given(types, types)
def test_a_unifier_unifies_and_is_idempotent(t, u):
    try:
        s = mgu(t, u)
    except UnificationError:
        assert t != u
    else:
        assert apply(s, t) == apply(s, u) == apply(s, apply(s, t))


@quick
@given(types, st.randoms(use_true_random=False))
def test_every_other_unifier_factors_through_it(common, random):
    """Two types are made from one by hiding parts behind new variables, so a unifier is known."""
    known = {}

    def hide(t):
        if isinstance(t, TAp) and t.left != list_of(a).left:
            t = TAp(TAp(t.left.left, hide(t.left.right)), hide(t.right))
        return t if random.random() < 0.7 else name_for(apply(known, t))

    def name_for(t):
        name = next((name for name, u in known.items() if u == t), f"v{len(known)}")
        known[name] = t
        return TVar(name)

    t, u = hide(common), hide(common)
    s = mgu(t, u)
    assert all(apply(known, apply(s, v)) == apply(known, v) for v in tv(t, u))


@quick
@given(types, substitutions)
def test_match_finds_the_substitution(t, s):
    assert apply(match(t, apply(s, t)), t) == apply(s, t)


@quick
@given(types, substitutions, substitutions)
def test_composition_applies_the_second_first(t, s1, s2):
    assert apply(compose(s1, s2), t) == apply(s1, apply(s2, t))


@pytest.mark.parametrize(
    ("left", "right", "reason"),
    [
        (INT, BOOL, "mismatch"),
        (a, list_of(a), "occurs"),
        (fn(a, a), fn(INT, BOOL), "mismatch"),
        (a, TCon("Maybe", kind_of_arity(1)), "kind"),
    ],
)
def test_failures_say_why(left, right, reason):
    with pytest.raises(UnificationError) as caught:
        mgu(left, right)
    assert caught.value.reason == reason


def test_match_is_one_sided():
    assert match(list_of(a), STRING) == {"a": CHAR}
    with pytest.raises(UnificationError):
        match(STRING, list_of(a))


def test_merge_needs_agreement():
    assert merge({"a": INT}, {"a": INT, "b": BOOL}) == {"a": INT, "b": BOOL}
    with pytest.raises(UnificationError):
        merge({"a": INT}, {"a": BOOL})
