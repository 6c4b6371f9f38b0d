"""Literals: a plain one at a primitive type, and otherwise the conversion of one."""

from __future__ import annotations

from math import gcd
from typing import TYPE_CHECKING

from thih.core.language import App, Con, Expr, Lit
from thih.core.literals import primitive_number
from thih.inference import typed
from thih.types.standard import CHAR, INTEGER, STRING

if TYPE_CHECKING:
    from thih.core.elaborate.elaborator import Elaborator

_LARGEST_EXPONENT = 100_000


def elaborate_literal(el: Elaborator, literal: typed.Literal) -> Expr:
    value, use, t = literal.source.value, literal.conversion, el.type(literal.type)
    is_standard = use is None or use.name.startswith("Prelude.")
    if isinstance(value, str):
        plain = Lit(value, CHAR if literal.source.sort == "char" else STRING)
        return plain if use is None or (is_standard and t == STRING) else el.use(use, plain)
    if isinstance(value, int):
        return (is_standard and primitive_number(value, 1, t)) or el.use(use, Lit(value, INTEGER))

    # So large an exponent has rounded to zero or infinity long since, and its power is slow to compute.
    digits, exponent = value
    bound = _LARGEST_EXPONENT + digits.bit_length()
    power = 10 ** min(abs(exponent), bound)
    numerator, denominator = (digits * power, 1) if exponent >= 0 else (digits, power)
    if is_standard and (rounded := primitive_number(numerator, denominator, t)):
        return rounded
    if abs(exponent) > bound:
        el.report.unsupported(literal.source.span, "this number has too many digits to be held exactly")
    common = gcd(numerator, denominator)
    parts = [Lit(numerator // common, INTEGER), Lit(denominator // common, INTEGER)]
    return el.use(use, App(Con("Prelude.:%", [INTEGER]), parts))
