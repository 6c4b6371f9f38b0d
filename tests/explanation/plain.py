"""Types, predicates and schemes as nested tuples, for `rules`."""

from functools import reduce

from thih.types.terms import Meta, TAp, TSyn, TVar


def plain(t):
    """A variable is `("var", name)`, a constructor its name, and an application `("ap", left, right)`."""
    if isinstance(t, TSyn | Meta):
        return plain(t.expansion if isinstance(t, TSyn) else t.ref)
    if isinstance(t, TAp):
        return "ap", plain(t.left), plain(t.right)
    return ("var", t.name) if isinstance(t, TVar) else t.name


def ap(head, *arguments):
    return reduce(lambda left, right: ("ap", left, right), arguments, head)


def arrows(*types):
    return types[0] if len(types) == 1 else ap("->", types[0], arrows(*types[1:]))


def pred(p):
    return ap(p.name, *map(plain, p.types))


def scheme(s):
    return frozenset(v.name for v in s.variables), tuple(map(pred, s.context)), plain(s.type)


def mono(t):
    return frozenset(), (), t


def free(t):
    return set() if isinstance(t, str) else {t[1]} if t[0] == "var" else free(t[1]) | free(t[2])


def substitute(s, t):
    if isinstance(t, str):
        return t
    return s.get(t[1], t) if t[0] == "var" else ("ap", substitute(s, t[1]), substitute(s, t[2]))


def match(variables, pattern, t, s):
    if isinstance(pattern, str) or (pattern[0] == "var" and pattern[1] not in variables):
        return pattern == t
    if pattern[0] == "var":
        return s.setdefault(pattern[1], t) == t
    return t[0] == "ap" and match(variables, pattern[1], t[1], s) and match(variables, pattern[2], t[2], s)


def spine(t):
    return (*spine(t[1]), t[2]) if t[0] == "ap" else (t,)


BOOL, CHAR = "Prelude.Bool", "Prelude.Char"
STRING = ap("[]", CHAR)
LITERAL_CLASSES = {"integer": "Prelude.Num", "fractional": "Prelude.Fractional", "string": "Prelude.IsString"}


def tuple_type(types):
    return ap(f"({',' * (len(types) - 1)})", *types)
