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
    apply_to,
)
from thih.core.literals import negated
from thih.core.spelling import matcher_name
from thih.inference import typed
from thih.syntax import ast
from thih.types.entities import Constructor
from thih.types.names import tuple_name
from thih.types.subst import apply, pairing

if TYPE_CHECKING:
    from thih.core.elaborate.elaborator import Elaborator

WILDCARD = PWildcard()


def _variable(el: Elaborator, pattern: typed.PVar) -> Pattern:
    if el.selected is not None:
        return el.selected.get(pattern.name, WILDCARD)
    return PVar(el.bind(pattern.name), el.type(pattern.type))


def _wildcard(el: Elaborator, pattern: typed.PWildcard) -> Pattern:
    return WILDCARD


def _literal(el: Elaborator, pattern: typed.PLiteral) -> Pattern:
    value = elaborate_literal(el, pattern.literal)
    if type(value) is Lit:
        value = negated(value) if pattern.source.negative else value
        return PLit(value.value, value.type)
    if pattern.source.negative:
        value = el.use(pattern.negate, value)
    n = el.variable("n", el.type(pattern.literal.type))
    return PView(Lam([n], el.use(pattern.equal, Var(n.name), value)), PCon(el.truth, ()))


def _plus(el: Elaborator, pattern: typed.PPlus) -> Pattern:
    """`n+k` is `(\\m -> (m >= k, m - k)) -> (True, n)`."""
    m = el.variable("m", el.type(pattern.variable.type))
    uses = pattern.at_least, pattern.minus
    parts = [el.use(use, Var(m.name), elaborate_literal(el, pattern.literal)) for use in uses]
    pair = Con("(,)", [el.env.constructors[el.truth].result, m.type])
    return PView(Lam([m], App(pair, parts)), PCon("(,)", [PCon(el.truth, ()), el.pattern(pattern.variable)]))


def _constructor(el: Elaborator, pattern: typed.PCon) -> Pattern:
    """See Note [Pattern synonyms] in `inference.synonyms`."""
    c = el.env.constructors[pattern.source.constructor.name]
    if not c.synonym:
        return _fields(el, pattern, c, c.name)
    required = [el.dictionary(proof) for proof in pattern.evidence]
    matcher = apply_to(Var(matcher_name(c.name), el.types(pattern.types)), required)
    return PView(matcher, _fields(el, pattern, c, c.synonym.matched))


def _fields(el: Elaborator, pattern: typed.PCon, c: Constructor, name: str) -> Pattern:
    """A match on the Core constructor of this `name`, which has the fields of `c`."""
    el.enter(pattern.variables)
    stored = el.assume(pattern.givens) if pattern.givens else ()
    arguments = [el.pattern(argument) for argument in pattern.arguments]
    if pattern.source.labels is None:
        return PCon(name, [*stored, *arguments], pattern.variables)
    positions = [c.labels.index(label.name) for label in pattern.source.labels]
    fields: list[Pattern] = [WILDCARD] * len(c.fields)
    for position, argument in zip(positions, arguments):
        fields[position] = argument
    tested = [position for position, argument in zip(positions, arguments) if type(argument) is not PVar]
    if (tested == sorted(tested) and len(set(positions)) == len(positions)) or c.existentials:
        return PCon(name, [*stored, *fields], pattern.variables)
    return _in_written_order(el, pattern, el.env.constructors[name], stored, list(zip(positions, arguments)))


def _in_written_order(
    el: Elaborator,
    pattern: typed.PCon,
    constructor: Constructor,
    stored: Sequence[PVar],
    fields: list[tuple[int, Pattern]],
) -> Pattern:
    """Named fields are matched as they are written (the Report, section 3.17.3), each on its own copy."""
    whole = apply(pairing(constructor.parameters, el.types(pattern.types)), constructor.result)
    parts: list[Pattern] = []
    for position, argument in fields:
        arguments = [argument if index == position else WILDCARD for index in range(len(constructor.fields))]
        parts.append(PCon(constructor.name, [*([WILDCARD] * len(stored) if parts else stored), *arguments]))
    record, copies = el.variable("r", whole), tuple_name(len(parts))
    view = Lam([record], App(Con(copies, [whole] * len(parts)), [Var(record.name)] * len(parts)))
    return PView(view, PCon(copies, parts))


def _tuple(el: Elaborator, pattern: typed.PTuple) -> Pattern:
    return PCon(tuple_name(len(pattern.items)), [el.pattern(item) for item in pattern.items])


def _list(el: Elaborator, pattern: typed.PList) -> Pattern:
    result = PCon("[]", ())
    for item in reversed([el.pattern(item) for item in pattern.items]):
        result = PCon(":", [item, result])
    return result


def _as(el: Elaborator, pattern: typed.PAs) -> Pattern:
    variable, inner = el.pattern(pattern.variable), el.pattern(pattern.inner)
    return PAs(variable, inner) if type(variable) is PVar else inner


def _wrapped(el: Elaborator, pattern: typed.PWrapped) -> Pattern:
    inner = el.pattern(pattern.inner)
    if type(pattern.source) is ast.PLazy:
        return PLazy(inner, el.failure(pattern.source.span, "Non-exhaustive patterns in a lazy pattern"))
    return PBang(inner) if type(pattern.source) is ast.PBang else inner


def _view(el: Elaborator, pattern: typed.PView) -> Pattern:
    selected, el.selected = el.selected, None  # the function's own variables are no part of a selection
    function = el.expr(pattern.function)
    el.selected = selected
    return PView(function, el.pattern(pattern.inner))


RULES: dict[type, Callable[[Elaborator, Any], Pattern]] = {
    typed.PVar: _variable,
    typed.PWildcard: _wildcard,
    typed.PLiteral: _literal,
    typed.PPlus: _plus,
    typed.PCon: _constructor,
    typed.PTuple: _tuple,
    typed.PList: _list,
    typed.PAs: _as,
    typed.PWrapped: _wrapped,
    typed.PView: _view,
}
