"""Searches that would be exponential or endless. Work is counted, never timed."""

import pytest

from tests.classes.support import CHAINS, PEANO, answer, ask, check, peano
from thih.classes import index
from thih.classes.proofs import all_steps
from thih.diagnostics import HaskellError
from thih.limits import Limits
from thih.program.solving import solve

HASKELL = "{-# LANGUAGE UndecidableInstances, FunctionalDependencies, TypeFamilies #-}\n"
both_ways = pytest.mark.parametrize("pragma", [HASKELL, CHAINS], ids=["haskell", "chains"])

DIAMOND = f"""{PEANO}
class Top n
class West n
class East n
instance Top Z
instance (West n, East n) => Top (S n)
instance Top n => West n
instance Top n => East n
"""


@both_ways
def test_a_diamond_is_shared(pragma):
    solution = ask(pragma + DIAMOND, f"Top {peano(60)}")
    assert solution.result == "proved"
    assert len(all_steps(solution.proofs)) < 300
    assert len(solution.evidence) < 5000
    assert len(solution.trace.splitlines()) < 300


@both_ways
def test_a_stuck_diamond_is_shared(pragma):
    solution = ask(pragma + DIAMOND, f"Top {peano(60).replace('Z', 'n')}")
    assert [str(p) for p in solution.residual] == ["Top n"]


@both_ways
@pytest.mark.parametrize(("base", "expected"), [("Z", "proved; r = Z"), ("n", "stuck")])
def test_a_diamond_of_dependencies_is_shared(pragma, base, expected):
    source = f"""{pragma}{PEANO}
class Least a b c | a b -> c
instance Least Z Z Z
class Walk n r | n -> r
instance Walk Z Z
instance Walk (S Z) Z
instance (Walk n a, Walk (S n) b, Least a b r) => Walk (S (S n)) r
"""
    assert answer(source, f"Walk {peano(50).replace('Z', base)} r") == expected


@both_ways
@pytest.mark.parametrize("goal", ["C Int", "C t"])
@pytest.mark.parametrize(
    ("context", "second"),
    [
        ("C [t]", "C [T]"),
        ("(C [t], C (Maybe t))", "C [T]"),
        ("(D t, C [t])", "C [T]"),
        ("C (t, t)", "C (T, T)"),
    ],
)
def test_growing_goals_are_shown(pragma, goal, context, second):
    source = f"{pragma}class C t\nclass D t\ninstance {context} => C t\n"
    with pytest.raises(HaskellError) as raised:
        solve(source, goal=goal, limits=Limits(solver_depth=200))
    assert raised.value.status == "limit"
    assert f"`{goal}`, `{second.replace('T', goal[2:])}`" in str(raised.value)


def test_a_growing_goal_is_one_error_in_a_module():
    module = check(
        f"{HASKELL}class C t where c :: t -> Int\ninstance (Eq t, C [t]) => C t\nf x = c (x, id)\n"
    )
    assert [d.code for d in module.diagnostics if d.severity == "error"] == ["limit"]


@both_ways
def test_a_search_that_is_deep_and_large_stops_early(pragma):
    source = f"{pragma}class F t u | t -> u\ninstance F t [t]\nclass C t\ninstance (F t u, C [u]) => C t\n"
    with pytest.raises(HaskellError, match=r"still had large goals \d+ deep: `C a`, `C \[\[a\]\]`"):
        ask(source, "C a")


def test_a_huge_shared_type_is_refused_before_it_is_compared():
    doubled = "print (" + "d (" * 40 + "()" + ")" * 41
    assert check(f"d y = (y, y)\nmain = {doubled} >> {doubled}\n").status == "limit"


def test_an_endless_associated_type_is_a_limit():
    source = f"{HASKELL}class F a where type T a\ninstance F [a] where type T [a] = T [[a]]\n"
    with pytest.raises(HaskellError, match=r"`T \[Int\]`, `T \[\[Int\]\]`"):
        ask(source, "Show (T [Int])")


def test_the_depth_can_be_raised():
    source = f"{CHAINS}{PEANO}class N n\ninstance N Z else N (S n) if N n\n"
    with pytest.raises(HaskellError, match="--solver-depth"):
        solve(source, goal=f"N {peano(30)}", limits=Limits(solver_depth=29))
    assert solve(source, goal=f"N {peano(30)}", limits=Limits(solver_depth=30)).result == "proved"


@pytest.mark.parametrize("hypotheses", ["Grow t, Odd t", "Fork t, Grow t, Odd t", "Odd t, Fork t"])
def test_search_is_fair(hypotheses):
    source = f"""{CHAINS}{PEANO}
class Grow t
instance Grow t if Grow [t]
class Fork t
instance Fork t if Fork [t], Fork (Maybe t)
class Odd n
instance Odd (S Z) else Odd (S (S n)) if Odd n else Odd n fails
class C t
instance C t if {hypotheses} else C t fails
"""
    assert solve(source, goal=f"C {peano(100)}", limits=Limits(solver_depth=200)).result == "disproved"


@both_ways
def test_a_goal_looks_at_its_own_instance_only(pragma, monkeypatch):
    lines = [f"data T{n}\ninstance C Int [T{n}] T{n}\n" for n in range(300)]
    module = check(f"{pragma}class C a b c | a b -> c\n{''.join(lines)}")
    find, offered = index.Index.find, []
    monkeypatch.setattr(index.Index, "find", lambda *a, **k: offered.extend(found := find(*a, **k)) or found)
    assert str(solve(module, goal="C Int [T150] r").improvement["r"]) == "T150"
    assert len(set(offered)) == 1


def test_a_superclass_whose_dependency_never_settles_is_a_limit():
    source = """{-# LANGUAGE FunctionalDependencies, UndecidableInstances #-}
class F a b | a -> b
class F a b => G a b where g :: a -> b
instance F a b => F [a] [b]
h x = [g [x], x]
"""
    assert check(source).status == "limit"
