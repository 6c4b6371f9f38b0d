"""Arithmetic where Python's is not Haskell's: fixed width, rounding to zero, and IEEE 754 throughout."""

from __future__ import annotations

import math
import struct
from collections.abc import Callable

from thih.core.runtime.heap import Cause, Raised
from thih.core.runtime.memory import Exhausted

_LEAST_INT = -(1 << 63)
_LONG_BITS, _MOST_BITS = 1 << 16, 1 << 32


def wrap(n: int) -> int:
    """The low 64 bits, as an Int."""
    return ((n - _LEAST_INT) & 0xFFFF_FFFF_FFFF_FFFF) + _LEAST_INT


def quot(a: int, b: int) -> int:
    return a // b if (a < 0) == (b < 0) else -(-a // b)


def rem(a: int, b: int) -> int:
    return a - b * quot(a, b)


def int_quot(a: int, b: int) -> int:
    if a == _LEAST_INT and b == -1:
        raise Raised(Cause.ARITHMETIC, "arithmetic overflow")
    return quot(a, b)


def shift_left(n: int, distance: int) -> int:
    if n:
        _require_room(n.bit_length() + distance)
    return n << distance


def power_base(base: object, count: int) -> object:
    """A long number is about to be raised to a power. A short one may be an Int or a residue, and wrap."""
    if type(base) is int and base.bit_length() > _LONG_BITS:
        _require_room(base.bit_length() * count)
    return base


def _require_room(bits: int) -> None:
    if bits > _MOST_BITS:
        raise Exhausted(f"out of memory: an Integer would have more than {_MOST_BITS:,} bits")


def divide_by_zero(a: float, zero: float) -> float:
    return a * math.copysign(math.inf, zero) if a else _INVALID


def from_ratio(numerator: int, denominator: int) -> float:
    try:
        return numerator / denominator
    except OverflowError:
        return math.inf if numerator > 0 else -math.inf


def truncate(x: float) -> int:
    return int(x) if math.isfinite(x) else 0


def to_float(x: float) -> float:
    try:
        return float(struct.unpack("<f", struct.pack("<f", x))[0])
    except OverflowError:
        return math.copysign(math.inf, x)


def bits(x: float) -> int:
    return int(struct.unpack("<q", struct.pack("<d", x))[0])


def power(x: float, y: float) -> float:
    try:
        return math.pow(x, y)
    except (OverflowError, ValueError):
        if x < 0 and not y.is_integer():
            return _INVALID
        return math.copysign(math.inf, x) if y % 2 == 1 else math.inf


_INVALID = math.inf - math.inf
"""The NaN that this processor gives for an invalid operation. Its sign shows in `truncate`."""

_POLES = {("log", 0): -math.inf, ("log1p", -1): -math.inf, ("atanh", -1): -math.inf, ("atanh", 1): math.inf}


def elementary(name: str) -> Callable[[float], float]:
    """A function of `math` that answers as C does, where Python raises an exception."""
    function: Callable[[float], float] = getattr(math, name)

    def total(x: float) -> float:
        try:
            return function(x)
        except OverflowError:
            return math.copysign(math.inf, x) if name == "sinh" else math.inf
        except ValueError:
            return _POLES.get((name, x), _INVALID)  # type: ignore[arg-type]

    return total
