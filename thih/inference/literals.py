"""The types of literals (THIH, section 11.1)."""

from __future__ import annotations

from typing import TYPE_CHECKING

from thih.syntax import ast
from thih.types.evidence import Use
from thih.types.terms import CHAR, DOUBLE, FLOAT, INT, INTEGER, STRING, Pred, TCon, Type, resolve

if TYPE_CHECKING:
    from thih.inference.inferencer import Inferencer

# For each overloaded sort: its conversion, that method's class, and the types that need neither.
_OVERLOADED = {
    "integer": ("fromInteger", "Prelude.Num", {INT.name, INTEGER.name, FLOAT.name, DOUBLE.name}),
    "fractional": ("fromRational", "Prelude.Fractional", {FLOAT.name, DOUBLE.name}),
    "string": ("fromString", "Prelude.IsString", set()),
}


def check_literal(ti: Inferencer, literal: ast.Literal, expected: Type) -> None:
    literal.type, literal.use = expected, None
    if literal.sort == "char":
        return ti.expect(literal, expected, CHAR)
    if literal.sort == "string" and "OverloadedStrings" not in ti.extensions:
        return ti.expect(literal, expected, STRING)
    conversion, class_name, primitive = _OVERLOADED[literal.sort]
    if conversion in ti.rebound:
        t, literal.use = ti.use_standard(conversion, literal.span)
        parts = ti.split_function(t, literal.span)
        return ti.expect(literal, expected, parts[1] if parts else t)
    known = resolve(expected)
    if type(known) is not TCon or known.name not in primitive:
        name = f"Prelude.{conversion}"
        literal.use = Use(name, (expected,), (ti.want(Pred(class_name, (expected,)), literal.span, name),))
    return None
