"""A plain inferencer after *Typing Haskell in Haskell*, which passes one substitution along.

It shares no code with `thih`. A type is a variable (a number) or a tuple of a constructor and its arguments,
a predicate is `(class, type)`, and a scheme is `(variables, predicates, type)`.
"""

from itertools import count

INT, INTEGER, DOUBLE, BOOL, CHAR = ("Int",), ("Integer",), ("Double",), ("Bool",), ("Char",)
SUPERS = {"Eq": [], "Show": [], "Ord": ["Eq"], "Num": ["Eq", "Show"], "Fractional": ["Num"]}
INSTANCES = {"Num": {"Int", "Integer", "Double"}, "Fractional": {"Double"}} | {
    name: {"Int", "Integer", "Double", "Bool", "Char", "[]", "(,)"} for name in ("Eq", "Ord", "Show")
}


class IllTyped(Exception):
    pass


def fn(*types):
    return types[0] if len(types) == 1 else ("->", types[0], fn(*types[1:]))


PRELUDE = {
    "id": ([0], [], fn(0, 0)),
    "const": ([0, 1], [], fn(0, 1, 0)),
    "(.)": ([0, 1, 2], [], fn(fn(1, 2), fn(0, 1), 0, 2)),
    "fst": ([0, 1], [], fn(("(,)", 0, 1), 0)),
    "(,)": ([0, 1], [], fn(0, 1, ("(,)", 0, 1))),
    "[]": ([0], [], ("[]", 0)),
    "(:)": ([0], [], fn(0, ("[]", 0), ("[]", 0))),
    "map": ([0, 1], [], fn(fn(0, 1), ("[]", 0), ("[]", 1))),
    "head": ([0], [], fn(("[]", 0), 0)),
    "length": ([0], [], fn(("[]", 0), INT)),
    "undefined": ([0], [], 0),
    "True": ([], [], BOOL),
    "'c'": ([], [], CHAR),
    "1": ([0], [("Num", 0)], 0),
    "1.5": ([0], [("Fractional", 0)], 0),
    "(+)": ([0], [("Num", 0)], fn(0, 0, 0)),
    "(==)": ([0], [("Eq", 0)], fn(0, 0, BOOL)),
    "max": ([0], [("Ord", 0)], fn(0, 0, 0)),
    "show": ([0], [("Show", 0)], fn(0, ("[]", CHAR))),
}


def apply(s, t):
    return s.get(t, t) if isinstance(t, int) else (t[0], *[apply(s, u) for u in t[1:]])


def tv(t):
    return [t] if isinstance(t, int) else list(dict.fromkeys(v for u in t[1:] for v in tv(u)))


def compose(s1, s2):
    return s1 | {v: apply(s1, t) for v, t in s2.items()}


def mgu(t, u):
    if t == u:
        return {}
    if isinstance(t, int) or isinstance(u, int):
        v, other = (t, u) if isinstance(t, int) else (u, t)
        if v in tv(other):
            raise IllTyped
        return {v: other}
    if t[0] != u[0]:
        raise IllTyped
    s = {}
    for x, y in zip(t[1:], u[1:]):
        s = compose(mgu(apply(s, x), apply(s, y)), s)
    return s


def by_super(name):
    return {name}.union(*map(by_super, SUPERS[name]))


def to_hnf(name, t):
    if isinstance(t, int):
        return [(name, t)]
    if t[0] not in INSTANCES[name]:
        raise IllTyped
    return [p for u in t[1:] for p in to_hnf(name, u)]


def reduce(s, preds):
    found = {p for name, t in preds for p in to_hnf(name, apply(s, t))}
    return [(c, v) for c, v in found if not any(v == w and c != d and c in by_super(d) for d, w in found)]


def default(v, preds):
    classes = {name for name, w in preds if w == v}
    if not classes & {"Num", "Fractional"}:
        raise IllTyped
    return DOUBLE if "Fractional" in classes else INTEGER


class Inference:
    def __init__(self):
        self.s = {}
        self.supply = count(10)

    def unify(self, t, u):
        self.s = compose(mgu(apply(self.s, t), apply(self.s, u)), self.s)

    def expr(self, env, e):
        match e:
            case str():
                variables, preds, t = env[e]
                s = {v: next(self.supply) for v in variables}
                return [(name, apply(s, u)) for name, u in preds], apply(s, t)
            case ("app", f, x):
                (ps, tf), (qs, tx), result = self.expr(env, f), self.expr(env, x), next(self.supply)
                self.unify(tf, fn(tx, result))
                return ps + qs, result
            case ("lambda", x, body):
                v = next(self.supply)
                ps, t = self.expr(env | {x: ([], [], v)}, body)
                return ps, fn(v, t)
            case ("if", *parts):
                (ps, tc), (qs, t), (rs, u) = [self.expr(env, part) for part in parts]
                self.unify(tc, BOOL)
                self.unify(t, u)
                return ps + qs + rs, t
            case ("let", binding, body):
                ps, inner = self.binding(env, binding)
                qs, t = self.expr(inner, body)
                return ps + qs, t

    def binding(self, env, binding):
        name, parameters, body = binding
        for parameter in reversed(parameters):
            body = ("lambda", parameter, body)
        v = next(self.supply)
        preds, t = self.expr(env | {name: ([], [], v)}, body)
        self.unify(v, t)
        t, preds = apply(self.s, t), reduce(self.s, preds)
        free = [w for bound, _, u in env.values() for w in tv(u) if w not in bound]
        fixed = {x for w in free for x in tv(apply(self.s, w))}
        generic = [w for w in tv(t) if w not in fixed]
        for w in {w for _, w in preds} - fixed - set(generic):
            default(w, preds)
        deferred, retained = [p for p in preds if p[1] in fixed], [p for p in preds if p[1] in generic]
        if parameters:
            return deferred, env | {name: (generic, retained, t)}
        unconstrained = [w for w in generic if all(w != x for _, x in retained)]
        return deferred + retained, env | {name: (unconstrained, [], t)}


def infer_program(bindings):
    """The predicates and type of each binding. Each may use itself and those before it."""
    ti, env, preds = Inference(), PRELUDE, []
    for binding in bindings:
        deferred, env = ti.binding(env, binding)
        preds += deferred
    preds = reduce(ti.s, preds)
    s = compose({v: default(v, preds) for _, v in preds}, ti.s)
    return {name: (env[name][1], apply(s, env[name][2])) for name, _, _ in bindings}
