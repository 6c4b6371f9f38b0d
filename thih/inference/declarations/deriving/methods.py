"""The methods of derived instances. Their size is linear in that of the data declaration."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

from thih.inference.declarations.deriving import containers, generic, text
from thih.inference.declarations.deriving.code import Code, E, Equation, Methods
from thih.inference.declarations.deriving.subject import Subject
from thih.syntax import ast
from thih.types.names import base_name, split_name
from thih.types.standard import arity_of

Pairs = Sequence[tuple[str, str]]
"""The variables for the fields of two values with one constructor."""


def methods_of(subject: Subject, serials: Iterator[int]) -> ast.Block:
    code = Code(subject.span, serials)
    return code.block(_WRITERS[subject.stock](code, subject), split_name(subject.cls.name)[0])


def _absent(code: Code, subject: Subject) -> Methods:
    """A run that reaches one of these methods is unsupported."""
    methods: Methods = {}
    for name, scheme in subject.cls.methods.items():
        reached = code.text(f"`{base_name(name)}` in a derived instance of `{subject.stock}`")
        methods[base_name(name)] = [(["_"] * arity_of(scheme.type), code.call("primAbsent", reached))]
    return methods


def _eq(code: Code, subject: Subject) -> Methods:
    def equal(pairs: Pairs) -> E:
        return code.chain("&&", [code.call("==", *pair) for pair in pairs])

    return {"==": _pairwise(code, subject, "==", "True", equal)}


def _ord(code: Code, subject: Subject) -> Methods:
    def compare(pairs: Pairs) -> E:
        result: E = code.call("compare", *pairs[-1])
        for pair in reversed(pairs[:-1]):
            decided = code.variable("order")
            result = code.case(
                code.call("compare", *pair), (code.match("Prelude.EQ"), result), (decided, decided)
            )
        return result

    def less(pairs: Pairs) -> E:
        result: E = code.call("<", *pairs[-1])
        for pair in reversed(pairs[:-1]):
            outcomes = (code.match("Prelude.LT"), "True"), (code.match("Prelude.EQ"), result), ("_", "False")
            result = code.case(code.call("compare", *pair), *outcomes)
        return result

    def by_less(is_swapped: bool, is_negated: bool) -> list[Equation]:
        x, y = code.variable("x"), code.variable("y")
        test = code.call("<", y, x) if is_swapped else code.call("<", x, y)
        return [([x, y], code.call("not", test) if is_negated else test)]

    methods = {"compare": _pairwise(code, subject, "compare", "EQ", compare)}
    # GHC's operators do not go through `compare`, which shows where a field is NaN.
    if any([constructor.fields for constructor in subject.constructors]):
        methods["<"] = _pairwise(code, subject, "<", "False", less)
        methods |= {">": by_less(True, False), "<=": by_less(True, True), ">=": by_less(False, True)}
    return methods


def _pairwise(
    code: Code, subject: Subject, method: str, same: str, join: Callable[[Pairs], E]
) -> list[Equation]:
    """Like constructors are compared by their fields, and any others by their places in the declaration."""
    equations: list[Equation] = []
    is_product = len(subject.constructors) == 1
    for constructor in subject.constructors:
        if constructor.fields or is_product:
            (left, xs), (right, ys) = code.unpack(constructor, "a"), code.unpack(constructor, "b")
            equations.append(([left, right], join(list(zip(xs, ys))) if xs else same))
    if not subject.constructors:
        equations.append((["_", "_"], same))
    elif not is_product:
        x, y = code.variable("x"), code.variable("y")
        equations.append(([x, y], code.call(method, _place(code, x), _place(code, y))))
    return equations


def _enum(code: Code, subject: Subject) -> Methods:
    names = [constructor.name for constructor in subject.constructors]
    first, last = names[0], names[-1]

    def failure(method: str) -> E:
        message = f"Prelude.Enum.{base_name(subject.data_type.con.name)}.{method}: bad argument"
        return code.call("error", code.text(message))

    def step(method: str, end: str) -> list[Equation]:
        x = code.variable("x")
        return [
            ([code.match(end)], failure(method)),
            ([x], code.call("toEnum", code.call(method, _place(code, x)))),
        ]

    numbered: list[Equation] = [([code.exactly(index)], code.build(name)) for index, name in enumerate(names)]
    start, x, y = code.variable("x"), code.variable("x"), code.variable("y")
    descends = code.call(">", _place(code, x), _place(code, y))
    end = code.case(descends, (code.match("Prelude.True"), code.build(first)), ("_", code.build(last)))
    return {
        "fromEnum": [([], "constructorIndex")],
        "toEnum": [*numbered, (["_"], failure("toEnum"))],
        "succ": step("succ", last),
        "pred": step("pred", first),
        "enumFrom": [([start], code.call("enumFromTo", start, code.build(last)))],
        "enumFromThen": [([x, y], code.call("enumFromThenTo", x, y, end))],
    }


def _bounded(code: Code, subject: Subject) -> Methods:
    ends = {"minBound": subject.constructors[0], "maxBound": subject.constructors[-1]}
    return {bound: [([], code.build(c.name, [bound] * len(c.fields)))] for bound, c in ends.items()}


def _ix(code: Code, subject: Subject) -> Methods:
    return _ix_of_enumeration(code, subject) if subject.is_enumeration else _ix_of_product(code, subject)


def _ix_of_enumeration(code: Code, subject: Subject) -> Methods:
    """Each method is that of `Int`, on the constructors' places."""

    def on_places(method: str, *others: str) -> tuple[list[ast.Pattern | str], E]:
        ends = [code.variable("low"), code.variable("high")]
        bounds = code.tuple_of([_place(code, end) for end in ends])
        return [code.match_tuple(ends), *others], code.call(
            method, bounds, *[_place(code, x) for x in others]
        )

    values = ast.List(code.span, [code.build(constructor.name) for constructor in subject.constructors])
    patterns, places = on_places("range")
    return {
        "range": [(patterns, code.call("map", code.call("!!", values), places))],
        "index": [on_places("index", code.variable("x"))],
        "inRange": [on_places("inRange", code.variable("x"))],
    }


def _ix_of_product(code: Code, subject: Subject) -> Methods:
    """The last field varies fastest."""
    (constructor,) = subject.constructors

    def unpack() -> tuple[list[ast.Pattern], list[tuple[tuple[str, str], str]]]:
        (low, ls), (high, hs), (value, xs) = [code.unpack(constructor, stem) for stem in ("low", "high", "x")]
        return [code.match_tuple([low, high]), value], list(zip(zip(ls, hs), xs))

    patterns, fields = unpack()
    generators = [(x, code.call("range", code.tuple_of(bounds))) for bounds, x in fields]
    value = code.build(constructor.name, [x for _, x in fields])
    values = code.comprehension(value, generators) if generators else ast.List(code.span, [value])
    methods: Methods = {"range": [(patterns[:1], values)]}

    patterns, fields = unpack()
    tests = [code.call("inRange", code.tuple_of(bounds), x) for bounds, x in fields]
    methods["inRange"] = [(patterns, code.chain("&&", tests or ["True"]))]

    patterns, fields = unpack()
    offset, *indices = [code.call("index", code.tuple_of(bounds), x) for bounds, x in fields] or [
        code.expr(0)
    ]
    for (bounds, _), index in zip(fields[1:], indices):
        offset = code.call("+", code.call("*", offset, code.call("rangeSize", code.tuple_of(bounds))), index)
    return methods | {"index": [(patterns, offset)]}


def _place(code: Code, variable: str) -> E:
    return code.call("constructorIndex", variable)


_WRITERS: dict[str, Callable[[Code, Subject], Methods]] = {
    "Eq": _eq,
    "Ord": _ord,
    "Enum": _enum,
    "Bounded": _bounded,
    "Ix": _ix,
    "Show": text.show,
    "Read": text.read,
    "Functor": containers.functor,
    "Foldable": containers.foldable,
    "Traversable": containers.traversable,
    "Generic": generic.generic,
    "Generic1": generic.generic,
    "Data": _absent,
}
