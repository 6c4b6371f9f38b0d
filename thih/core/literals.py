"""Numeric literals at the primitive types."""

from __future__ import annotations

from math import inf, ldexp

from thih.core.language import Lit
from thih.types.standard import DOUBLE, FLOAT, INT, INTEGER
from thih.types.terms import TCon, Type, resolve


def primitive_number(numerator: int, denominator: int, t: Type) -> Lit | None:
    """The fraction as a literal, if the type is primitive: wrapped to an Int, or rounded once."""
    t = resolve(t)
    name = t.name if type(t) is TCon else ""
    if name == INTEGER.name and denominator == 1:
        return Lit(numerator, INTEGER)
    if name == INT.name and denominator == 1:
        return Lit((numerator + 2**63) % 2**64 - 2**63, INT)
    if name == DOUBLE.name:
        return Lit(_nearest(numerator, denominator, 53, 1024), DOUBLE)
    if name == FLOAT.name:
        return Lit(_nearest(numerator, denominator, 24, 128), FLOAT)
    return None


def negated(literal: Lit) -> Lit:
    value = literal.value
    assert not isinstance(value, str)
    return (isinstance(value, int) and primitive_number(-value, 1, literal.type)) or Lit(-value, literal.type)


def _nearest(numerator: int, denominator: int, precision: int, overflow: int) -> float:
    """IEEE 754 rounding, to a format with so many bits whose numbers are below `2 ** overflow`."""
    if numerator < 0:
        return -_nearest(-numerator, denominator, precision, overflow)
    exponent = max(numerator.bit_length() - denominator.bit_length(), 3 - overflow) - precision
    numerator, denominator = numerator << max(-exponent, 0), denominator << max(exponent, 0)
    if numerator >= denominator << precision:
        exponent, denominator = exponent + 1, denominator << 1
    digits, rest = divmod(numerator, denominator)
    digits += 2 * rest + (digits & 1) > denominator
    return inf if digits.bit_length() + exponent > overflow else ldexp(digits, exponent)
