"""Derived `Generic` and `Generic1`: a data type as a sum of products (Magalhães and others, 2010)."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TypeVar

from thih.diagnostics import NOWHERE
from thih.inference.declarations.deriving.code import Code, E, Methods, P
from thih.inference.declarations.deriving.subject import Subject
from thih.syntax import ast
from thih.syntax.literals import show_literal
from thih.types.entities import Constructor, DataType, Equation
from thih.types.kinds import NAT, SYMBOL, KVar
from thih.types.names import base_name, prefix_form, promoted_name, split_name
from thih.types.subst import tv
from thih.types.terms import TAp, TCon, Type, applied, resolve, spine

T = TypeVar("T")

_HOME = "GHC.Generics."
_ASSOCIATIVITIES = {"left": "LeftAssociative", "right": "RightAssociative", "none": "NotAssociative"}


def _balanced(items: Sequence[T], join: Callable[[T, T], T], nothing: T) -> T:
    """The tree has GHC's shape, which a program can see."""
    if len(items) < 2:
        return items[0] if items else nothing
    middle = len(items) // 2
    return join(_balanced(items[:middle], join, nothing), _balanced(items[middle:], join, nothing))


def _turns(index: int, count: int) -> list[str]:
    """The injections of one constructor into the balanced sum of so many, the innermost first."""
    middle = count // 2
    if not middle:
        return []
    return (
        [*_turns(index, middle), "L1"] if index < middle else [*_turns(index - middle, count - middle), "R1"]
    )


def layers(subject: Subject, constructor: Constructor, field: Type) -> list[Type] | None:
    """The containers around the parameter of `Generic1`, the outermost first, if the field holds it."""
    if not set(subject.dropped) & set(tv(field)):
        return None
    (element,), found, t = subject.dropped, list[Type](), resolve(field)
    while type(t) is TAp and element not in tv(t.left):
        found, t = [*found, t.left], resolve(t.right)
    if t != element:
        owner = f"the constructor `{prefix_form(constructor.name)}`"
        subject.refuse(f"{owner} uses `{element}` in `{t}`, where it may only be the last argument")
    return found


def representation(subject: Subject) -> Equation:
    """The equation for `Rep` or `Rep1`."""

    def built(name: str, *arguments: Type) -> Type:
        declared = subject.ti.env.types[_HOME + name]
        assert type(declared) is DataType
        return applied(declared.con, arguments)

    def of_field(constructor: Constructor, index: int) -> Type:
        field = constructor.fields[index]
        if (containers := layers(subject, constructor, field)) is None:
            t = built("K1", built("R"), field)
        else:
            t = built("Rec1", containers.pop()) if containers else built("Par1")
            for container in reversed(containers):
                t = built(":.:", container, t)
        return built("M1", built("S"), _about_field(constructor, index), t)

    def of_constructor(constructor: Constructor) -> Type:
        fields = [of_field(constructor, index) for index in range(len(constructor.fields))]
        product = _balanced(fields, lambda a, b: built(":*:", a, b), built("U1"))
        return built("M1", built("C"), _about_constructor(constructor), product)

    cases = [of_constructor(constructor) for constructor in subject.constructors]
    total = _balanced(cases, lambda a, b: built(":+:", a, b), built("V1"))
    (family,) = subject.cls.families
    return Equation(family, subject.head.types, built("M1", built("D"), _about_type(subject), total))


def _about_type(subject: Subject) -> Type:
    con = spine(subject.head.types[0])[0]
    assert type(con) is TCon
    module, name = split_name(con.name)
    names = [_symbol(text) for text in (name, module or "Prelude", "main")]
    return _promoted(_HOME + "MetaData", *names, _promoted(f"Prelude.{subject.data_type.is_newtype}"))


def _about_constructor(constructor: Constructor) -> Type:
    fixity = _promoted(_HOME + "PrefixI")
    if constructor.is_infix:
        associativity = _promoted(_HOME + _ASSOCIATIVITIES[constructor.associativity])
        fixity = _promoted(_HOME + "InfixI", associativity, TCon(str(constructor.precedence), NAT))
    is_record = _promoted(f"Prelude.{bool(constructor.labels)}")
    return _promoted(_HOME + "MetaCons", _symbol(base_name(constructor.name)), fixity, is_record)


def _about_field(constructor: Constructor, index: int) -> Type:
    label = _promoted("Prelude.Nothing")
    if constructor.labels:
        label = _promoted("Prelude.Just", _symbol(base_name(constructor.labels[index])))
    is_strict = constructor.strict[index] and not constructor.is_newtype
    marks = ("SourceStrict", "DecidedStrict") if is_strict else ("NoSourceStrictness", "DecidedLazy")
    return _promoted(
        _HOME + "MetaSel", label, *[_promoted(_HOME + m) for m in ("NoSourceUnpackedness", *marks)]
    )


def _promoted(name: str, *arguments: Type) -> Type:
    """Any kind will do. See Note [Kinds are erased]."""
    return applied(TCon(promoted_name(name), KVar("k")), arguments)


def _symbol(text: str) -> Type:
    return TCon(show_literal(ast.Literal(NOWHERE, "string", text)), SYMBOL)


def generic(code: Code, subject: Subject) -> Methods:
    def build(name: str, *arguments: E) -> E:
        return code.build(_HOME + name, arguments)

    def match(name: str, *arguments: P) -> P:
        return code.match(_HOME + name, arguments)

    def wrapped(depth: int | None, value: E) -> E:
        if depth is None or depth < 2:
            return build("K1" if depth is None else "Rec1" if depth else "Par1", value)
        x = code.variable("x")
        return build("Comp1", code.call("fmap", code.function([x], wrapped(depth - 1, x)), value))

    def unwrapped(depth: int | None, value: E) -> E:
        x, y = code.variable("x"), code.variable("y")
        if depth is None or depth < 2:
            return code.case(value, (match("K1" if depth is None else "Rec1" if depth else "Par1", x), x))
        return code.case(
            value, (match("Comp1", x), code.call("fmap", code.function([y], unwrapped(depth - 1, y)), x))
        )

    taking: list[tuple[P, E]] = []
    giving: list[tuple[P, E]] = []
    for index, constructor in enumerate(subject.constructors):
        found = [layers(subject, constructor, field) for field in constructor.fields]
        depths = [None if containers is None else len(containers) for containers in found]
        pattern, xs = code.unpack(constructor)
        ys = [code.variable("y") for _ in xs]
        fields = [build("M1", wrapped(depth, x)) for depth, x in zip(depths, xs)]
        value = build("M1", _balanced(fields, lambda a, b: build(":*:", a, b), build("U1")))
        shape = match(
            "M1", _balanced([match("M1", y) for y in ys], lambda a, b: match(":*:", a, b), match("U1"))
        )
        for turn in _turns(index, len(subject.constructors)):
            value, shape = build(turn, value), match(turn, shape)
        taking.append((pattern, value))
        giving.append((shape, code.build(constructor.name, [unwrapped(d, y) for d, y in zip(depths, ys)])))
    x, y, suffix = code.variable("x"), code.variable("y"), subject.stock.removeprefix("Generic")
    return {
        f"from{suffix}": [([x], build("M1", code.case(x, *taking)))],
        f"to{suffix}": [([match("M1", y)], code.case(y, *giving))],
    }
