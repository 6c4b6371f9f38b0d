"""Patterns. They stay nested; an overloaded one becomes a view."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any

from thih.core.elaborate.literals import elaborate_literal
from thih.core.language import (
    App,
    Con,
    Lam,
    Lit,
    PAs,
    Pattern,
    PBang,
    PCon,
    PLazy,
    PLit,
    PVar,
    PView,
    PWildcard,
    Var,
)
from thih.core.literals import negated
from thih.syntax import ast
from thih.types.names import tuple_name
from thih.types.subst import apply, pairing

if TYPE_CHECKING:
    from thih.core.elaborate.elaborator import Elaborator

WILDCARD = PWildcard()


def _variable(el: Elaborator, pattern: ast.PVar) -> Pattern:
    if el.selected is not None:
        return el.selected.get(pattern.name, WILDCARD)
    return PVar(el.bind(pattern.name), el.type(pattern.type))


def _wildcard(el: Elaborator, pattern: ast.PWildcard) -> Pattern:
    return WILDCARD


def _literal(el: Elaborator, pattern: ast.PLiteral) -> Pattern:
    value = elaborate_literal(el, pattern.literal)
    if type(value) is Lit:
        value = negated(value) if pattern.negative else value
        return PLit(value.value, value.type)
    if pattern.negative:
        value = el.use(pattern.negate, value)
    n = el.variable("n", el.type(pattern.literal.type))
    return PView(Lam([n], el.use(pattern.equal, Var(n.name), value)), PCon(el.truth, ()))


def _plus(el: Elaborator, pattern: ast.PPlus) -> Pattern:
    """`n+k` is `(\\m -> (m >= k, m - k)) -> (True, n)`."""
    m = el.variable("m", el.type(pattern.variable.type))
    uses = pattern.at_least, pattern.minus
    parts = [el.use(use, Var(m.name), elaborate_literal(el, pattern.literal)) for use in uses]
    pair = Con("(,)", [el.env.constructors[el.truth].result, m.type])
    return PView(Lam([m], App(pair, parts)), PCon("(,)", [PCon(el.truth, ()), el.pattern(pattern.variable)]))


def _constructor(el: Elaborator, pattern: ast.PCon) -> Pattern:
    name = pattern.constructor.name
    el.enter(pattern.existentials)
    stored = el.assume(pattern.givens) if pattern.givens else ()
    arguments = [el.pattern(argument) for argument in pattern.arguments]
    if pattern.labels is None:
        return PCon(name, [*stored, *arguments], pattern.existentials)
    constructor = el.env.constructors[name]
    positions = [constructor.labels.index(label.name) for label in pattern.labels]
    fields: list[Pattern] = [WILDCARD] * len(constructor.fields)
    for position, argument in zip(positions, arguments):
        fields[position] = argument
    in_order = PCon(name, [*stored, *fields], pattern.existentials)
    tested = [position for position, argument in zip(positions, arguments) if type(argument) is not PVar]
    if (tested == sorted(tested) and len(set(positions)) == len(positions)) or constructor.existentials:
        return in_order
    return _in_written_order(el, pattern, stored, list(zip(positions, arguments)))


def _in_written_order(
    el: Elaborator, pattern: ast.PCon, stored: Sequence[PVar], fields: list[tuple[int, Pattern]]
) -> Pattern:
    """Named fields are matched as they are written (the Report, section 3.17.3), each on its own copy."""
    constructor = el.env.constructors[pattern.constructor.name]
    whole = apply(pairing(constructor.parameters, el.types(pattern.types)), constructor.result)
    parts: list[Pattern] = []
    for position, argument in fields:
        arguments = [argument if index == position else WILDCARD for index in range(len(constructor.fields))]
        parts.append(PCon(constructor.name, [*([WILDCARD] * len(stored) if parts else stored), *arguments]))
    record, copies = el.variable("r", whole), tuple_name(len(parts))
    view = Lam([record], App(Con(copies, [whole] * len(parts)), [Var(record.name)] * len(parts)))
    return PView(view, PCon(copies, parts))


def _tuple(el: Elaborator, pattern: ast.PTuple) -> Pattern:
    return PCon(tuple_name(len(pattern.items)), [el.pattern(item) for item in pattern.items])


def _list(el: Elaborator, pattern: ast.PList) -> Pattern:
    result = PCon("[]", ())
    for item in reversed([el.pattern(item) for item in pattern.items]):
        result = PCon(":", [item, result])
    return result


def _as(el: Elaborator, pattern: ast.PAs) -> Pattern:
    variable, inner = el.pattern(pattern.variable), el.pattern(pattern.inner)
    return PAs(variable, inner) if type(variable) is PVar else inner


def _inner(el: Elaborator, pattern: ast.PParen | ast.PAnnotated) -> Pattern:
    return el.pattern(pattern.inner)


def _bang(el: Elaborator, pattern: ast.PBang) -> Pattern:
    return PBang(el.pattern(pattern.inner))


def _lazy(el: Elaborator, pattern: ast.PLazy) -> Pattern:
    return PLazy(
        el.pattern(pattern.inner), el.failure(pattern.span, "Non-exhaustive patterns in a lazy pattern")
    )


RULES: dict[type, Callable[[Elaborator, Any], Pattern]] = {
    ast.PVar: _variable,
    ast.PWildcard: _wildcard,
    ast.PLiteral: _literal,
    ast.PPlus: _plus,
    ast.PCon: _constructor,
    ast.PTuple: _tuple,
    ast.PList: _list,
    ast.PAs: _as,
    ast.PParen: _inner,
    ast.PAnnotated: _inner,
    ast.PBang: _bang,
    ast.PLazy: _lazy,
}
