"""Patterns as text."""

from __future__ import annotations

from typing import TYPE_CHECKING

from thih.core import language as core
from thih.core.language import Pattern, PVar
from thih.core.printing.layout import ATOM, CALL, TOP, Doc, bracket, joined, nest, row, tupled
from thih.types.names import tuple_size

if TYPE_CHECKING:
    from thih.core.printing.printer import Printer


def show_pattern(pr: Printer, pattern: Pattern, place: int = TOP) -> Doc:
    match pattern:
        case PVar() if t := pr.annotation(pattern):
            return f"({pr.prefix(pattern.name)} :: {pr.namer.type(t)})"
        case PVar():
            return pr.prefix(pattern.name)
        case core.PCon():
            return _constructor(pr, pattern, place)
        case core.PLit():
            return pr.literal(pattern.value, pattern.type, place)
        case core.PAs():
            return row(pr.prefix(pattern.variable.name), "@", _marked(pr, pattern.inner))
        case core.PLazy() | core.PBang():
            return row("~" if type(pattern) is core.PLazy else "!", _marked(pr, pattern.inner))
        case core.PView():
            return row(
                "(", nest(pr.expr(pattern.function, CALL)), " -> ", show_pattern(pr, pattern.inner), ")"
            )
    return "_"


def _marked(pr: Printer, inner: Pattern) -> Doc:
    return bracket(show_pattern(pr, inner, ATOM), isinstance(inner, core.PLazy | core.PBang))


def _constructor(pr: Printer, pattern: core.PCon, place: int) -> Doc:
    pattern = core.PCon(pattern.name, pr.visible(pattern.name, pattern.arguments), pattern.existentials)
    items, last = list[Pattern](), pattern
    while last.name == ":" and type(last.arguments[1]) is core.PCon:
        items.append(last.arguments[0])
        last = last.arguments[1]
    if last.name == "[]":
        return row("[", joined([show_pattern(pr, item) for item in items], ", "), "]")
    if last.name == ":":
        parts = [show_pattern(pr, item, CALL) for item in (*items, *last.arguments)]
        return bracket(joined(parts, " : "), place > TOP)
    if tuple_size(pattern.name) is not None:
        return tupled([show_pattern(pr, item) for item in pattern.arguments])
    if len(pattern.arguments) == 2 and pr.is_infix(core.Con(pattern.name)):
        parts = [show_pattern(pr, item, CALL) for item in pattern.arguments]
        return bracket(joined(parts, f" {pr.name(pattern.name)} "), place > TOP)
    parts = [pr.prefix(pattern.name), *pr.at(pattern.existentials), *pr.patterns(pattern.arguments)]
    return bracket(joined(parts, " "), place > CALL and len(parts) > 1)
