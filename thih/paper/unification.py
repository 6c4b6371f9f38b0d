"""Section 6: unification changes both types to make them equal, and matching only the first."""

from thih.paper.preliminaries import Failure
from thih.paper.substitutions import NULL_SUBST, Subst, apply, compose, merge, tv
from thih.paper.types import TAp, TCon, TVar, Type, kind


def mgu(t1: Type, t2: Type) -> Subst:
    """The most general `s` for which `apply(s, t1) == apply(s, t2)`."""
    match t1, t2:
        case TAp(l1, r1), TAp(l2, r2):
            s1 = mgu(l1, l2)
            s2 = mgu(apply(s1, r1), apply(s1, r2))
            return compose(s2, s1)
        case TVar() as u, t:
            return var_bind(u, t)
        case t, TVar() as u:
            return var_bind(u, t)
        case TCon(), TCon() if t1 == t2:
            return NULL_SUBST
    raise Failure(f"`{t1}` and `{t2}` do not unify")


def var_bind(u: TVar, t: Type) -> Subst:
    if t == u:
        return NULL_SUBST
    if u in tv(t):
        raise Failure(f"`{u}` occurs in `{t}`, so the type would be infinite")
    if kind(u) != kind(t):
        raise Failure(f"`{u}` has kind `{kind(u)}`, but `{t}` has kind `{kind(t)}`")
    return {u: t}


def match(t1: Type, t2: Type) -> Subst:
    """The `s` for which `apply(s, t1) == t2`."""
    match t1, t2:
        case TAp(l1, r1), TAp(l2, r2):
            return merge(match(l1, l2), match(r1, r2))
        case TVar() as u, t if kind(u) == kind(t):
            return {u: t}
        case TCon(), TCon() if t1 == t2:
            return NULL_SUBST
    raise Failure(f"`{t1}` does not match `{t2}`")
