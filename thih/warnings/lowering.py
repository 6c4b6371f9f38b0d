"""Patterns as rows of tests on places, and expressions as the places that are tested."""

from __future__ import annotations

from collections.abc import Sequence

from thih.syntax import ast
from thih.types.names import tuple_name
from thih.warnings.models import LITERAL, TEXT, Place, Places, Test
from thih.warnings.walking import descendants, parts

TRUE = "Prelude.True"


class Lowering:
    """Remembers the place of each variable of a definition."""

    def __init__(self, places: Places, extensions: frozenset[str]) -> None:
        self._places = places
        self._strings_are_lists = "OverloadedStrings" not in extensions
        self._variables: dict[str, Place] = {}

    def value(self, expr: ast.Expr, facts: list[Test]) -> Place:
        """The place of an expression. The `facts` get the constructors that it is plainly built of."""
        expr = bare(expr)
        if type(expr) is ast.Var and expr.name != "Prelude.otherwise":
            return self._variables.setdefault(expr.name, self._places.fresh())
        place = self._places.fresh()
        head, arguments = _construction(expr)
        if head and not self._places.synonym(head):
            facts.append((place, head))
            for index, argument in enumerate(arguments):
                self._places.identify(place, head, index, self.value(argument, facts))
        return place

    def pattern(self, p: ast.Pattern, place: Place, tests: list[Test], inside: list[ast.Node]) -> None:
        """Add the tests that a pattern makes, and give its variables their places.

        Its views and lazy patterns, which hold matches of their own, are added to `inside`.
        """
        inner = self._places.inner
        if type(p) is ast.PVar:
            self._variables[p.name] = place
        elif type(p) is ast.PCon:
            tests.append(self._places.test(place, head := p.constructor.name))
            for index, argument in zip(self._positions(p), p.arguments):
                self.pattern(argument, inner(place, head, index), tests, inside)
        elif isinstance(p, ast.PParen | ast.PBang | ast.PAnnotated | ast.PAs):
            if type(p) is ast.PAs:
                self._variables[p.variable.name] = place
            self.pattern(p.inner, place, tests, inside)
        elif type(p) is ast.PTuple:
            tests.append((place, head := tuple_name(len(p.items))))
            for index, item in enumerate(p.items):
                self.pattern(item, inner(place, head, index), tests, inside)
        elif type(p) is ast.PList:
            for item in p.items:
                tests.append((place, ":"))
                self.pattern(item, inner(place, ":", 0), tests, inside)
                place = inner(place, ":", 1)
            tests.append((place, "[]"))
        elif type(p) is ast.PLiteral:
            tests += self._literal(p, place)
        elif type(p) is ast.PView and p.function.span == p.span:  # an overloaded list counts as a list
            self.pattern(p.inner, place, tests, inside)
        elif type(p) is ast.PView:
            inside.append(p.function)
            self.pattern(p.inner, inner(place, _spelling(p.function)), tests, inside)
        elif type(p) is ast.PPlus:
            tests.append((self._places.fresh(), TRUE))
        elif type(p) is ast.PLazy:
            inside.append(p)

    def _positions(self, p: ast.PCon) -> Sequence[int]:
        if p.labels is None:
            return range(len(p.arguments))
        constructor = self._places.env.constructors.get(p.constructor.name)
        labels = constructor.labels if constructor else ()
        return [labels.index(label.name) if label.name in labels else -1 for label in p.labels]

    def _literal(self, p: ast.PLiteral, place: Place) -> list[Test]:
        head = LITERAL + "-" * p.negative + _shown(p.literal)
        if p.literal.sort != "string" or not self._strings_are_lists:
            return [(place, head)]
        return [(place, ":"), (self._places.inner(place, TEXT), head)] if p.literal.value else [(place, "[]")]


def bare(expr: ast.Expr) -> ast.Expr:
    while isinstance(expr, ast.Paren | ast.Annotated):
        expr = expr.inner
    return expr


def _construction(expr: ast.Expr) -> tuple[str, Sequence[ast.Expr]]:
    """The constructor at the head of an expression, if there is one, and its arguments."""
    match expr:
        case ast.Var():  # `otherwise`
            return TRUE, []
        case ast.Con(name=name):
            return name, []
        case ast.App(function=ast.Con(name=name), arguments=arguments):
            return name, [argument for argument in arguments if type(argument) is not ast.TypeArgument]
        case ast.Infix(operator=ast.Con(name=name), left=left, right=right):
            return name, [left, right]
        case ast.Tuple(items=items) if all(items):
            return tuple_name(len(items)), [item for item in items if item]
    return "", []


def _spelling(expr: ast.Expr) -> tuple[object, ...]:
    """Equal for two views that are the same function."""
    nodes = list(descendants(expr))
    if not all([isinstance(node, ast.Var | ast.Con | ast.App | ast.Paren) for node in nodes]):
        return (expr,)
    return tuple([node.name if isinstance(node, ast.Var | ast.Con) else len(parts(node)) for node in nodes])


def _shown(literal: ast.Literal) -> str:
    value = literal.value
    if isinstance(value, tuple):
        return f"{_shown_number(value[0])}e{_shown_number(value[1])}"
    if isinstance(value, int):
        return _shown_number(value)
    quote = "'" if literal.sort == "char" else '"'
    escapes = {"\n": "\\n", "\t": "\\t", "\\": "\\\\", quote: f"\\{quote}"}
    return (
        quote
        + "".join([escapes.get(c) or (c if c.isprintable() else f"\\{ord(c)}\\&") for c in value])
        + quote
    )


def _shown_number(number: int) -> str:
    """Python refuses to write a huge number in decimal."""
    return str(number) if number.bit_length() < 1000 else hex(number)
