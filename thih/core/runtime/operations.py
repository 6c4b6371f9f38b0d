"""The primitives that evaluate all their arguments, as Python expressions. `w` is a scratch variable."""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache
from typing import Any

from thih.core.runtime import numbers
from thih.core.runtime.meter import Meter
from thih.record import record, replace


@record
class Operator:
    """The fields are those of `terms.Operation`."""

    template: str
    helper: Callable[..., Any] | None = None
    cheap: bool = True
    safe: range | None = None
    unwrapped: str = ""

    @property
    def arity(self) -> int:
        return 2 if "{1}" in self.template else 1


_UNARY, _BINARY = "{f}({0})", "{f}({0}, {1})"
_CATEGORIES = "Lu Ll Lt Lm Lo Mn Mc Me Nd Nl No Pc Pd Ps Pe Pi Pf Po Sm Sc Sk So Zs Zl Zp Cc Cf Cs Co Cn"
_ELEMENTARY = "Sqrt Exp Expm1 Log Log1p Sin Cos Tan Asin Acos Atan Sinh Cosh Tanh Asinh Acosh Atanh"

_remembered = lru_cache(1024)


def _wrapping(expression: str) -> Operator:
    """Python compares numbers of one machine digit fastest, so the test is for those."""
    template = f"(w if -1073741823 < (w := {expression}) < 1073741823 else {{f}}(w))"
    return Operator(template, numbers.wrap, unwrapped=f"({expression})")


def _division(template: str, helper: Callable[..., int] | None = None) -> Operator:
    return Operator(template, helper, cheap=False, safe=range(1, 1 << 63))


def _infix(prefixes: str, **symbols: str) -> dict[str, Operator]:
    return {
        f"prim{prefix}{name}": Operator(f"({{0}} {symbol} {{1}})")
        for prefix in prefixes.split()
        for name, symbol in symbols.items()
    }


def _case_mapping(*mappings: Callable[[str], str]) -> Operator:
    """Python has Unicode's full mappings, which may give several characters. Haskell has the simple ones."""
    return Operator(_UNARY, _remembered(lambda c: next((d for f in mappings if len(d := f(c)) == 1), c)))


@_remembered
def _category(c: str) -> int:
    import unicodedata

    return _CATEGORIES.index(unicodedata.category(c)) // 3


OPERATORS = {
    **_infix("Int Integer Double Char", Eq="==", Ne="!=", Lt="<", Le="<=", Gt=">", Ge=">="),
    **_infix("Int Integer", And="&", Or="|", Xor="^"),
    **_infix("Integer Double", Add="+", Sub="-"),
    **_infix("Double", Mul="*"),
    "primIntAdd": _wrapping("{0} + {1}"),
    "primIntSub": _wrapping("{0} - {1}"),
    "primIntMul": _wrapping("{0} * {1}"),
    "primIntNegate": _wrapping("-{0}"),
    "primIntegerToInt": replace(_wrapping("{0}"), unwrapped=""),
    "primIntShiftL": Operator("{f}({0} << {1})", numbers.wrap, cheap=False, safe=range(64)),
    "primIntShiftR": Operator("({0} >> {1})", cheap=False, safe=range(64)),
    "primIntQuot": _division("({0} // {1} if {0} >= 0 < {1} else {f}({0}, {1}))", numbers.int_quot),
    "primIntDiv": _division("({0} // {1} if {1} != -1 else {f}({0}, {1}))", numbers.int_quot),
    "primIntRem": _division("({0} % {1} if {0} >= 0 < {1} else {f}({0}, {1}))", numbers.rem),
    "primIntMod": _division("({0} % {1})"),
    "primIntToInteger": Operator("{0}"),
    # Squaring, again and again, is not cheap.
    "primIntegerMul": Operator("({0} * {1})", cheap=False, safe=range(-(1 << 63), 1 << 63)),
    "primIntegerNegate": Operator("(-{0})"),
    "primIntegerQuot": _division("({0} // {1} if {0} >= 0 < {1} else {f}({0}, {1}))", numbers.quot),
    "primIntegerDiv": _division("({0} // {1})"),
    "primIntegerRem": _division("({0} % {1} if {0} >= 0 < {1} else {f}({0}, {1}))", numbers.rem),
    "primIntegerMod": _division("({0} % {1})"),
    "primIntegerShiftL": Operator(_BINARY, numbers.shift_left, cheap=False),
    "primPowerBase": Operator("({0} if {1} < 256 else {f}({0}, {1}))", numbers.power_base, cheap=False),
    "primIntegerShiftR": Operator("({0} >> {1})", cheap=False),
    "primIntegerPopCount": Operator(_UNARY, int.bit_count),
    "primDoubleDivide": Operator("({0} / {1} if {1} else {f}({0}, {1}))", numbers.divide_by_zero),
    "primDoubleNegate": Operator("(-{0})"),
    "primDoubleAbs": Operator(_UNARY, abs),
    "primDoublePow": Operator(_BINARY, numbers.power),
    **{
        f"primDouble{name}": Operator(_UNARY, numbers.elementary(name.lower()))
        for name in _ELEMENTARY.split()
    },
    "primDoubleFromRatio": Operator(_BINARY, numbers.from_ratio, cheap=False),
    "primDoubleTruncate": Operator(_UNARY, numbers.truncate),
    "primDoubleBits": Operator(_UNARY, numbers.bits),
    "primFloatToDouble": Operator("{0}"),
    "primDoubleToFloat": Operator(_UNARY, numbers.to_float),
    "primCharToInt": Operator(_UNARY, ord),
    "primIntToChar": Operator(_UNARY, chr, cheap=False, safe=range(0x110000)),
    "primCharCategory": Operator(_UNARY, _category),
    "primCharToUpper": _case_mapping(str.upper, str.title),
    "primCharToLower": _case_mapping(lambda c: c.lower()[0]),
    "primCharToTitle": _case_mapping(str.title),
    "constructorIndex": Operator("(w[0] if type(w := {0}) is tuple else +w)"),
    "primArrayLength": Operator(_UNARY, len),
    **_infix("Same", Ref="is", Cells="is", Handle="is"),
}


def _linear_cost(a: int, b: int = 0) -> int:
    return (a.bit_length() + b.bit_length()) >> 11


def _product_cost(a: int, b: int) -> int:
    return (a.bit_length() * b.bit_length() >> 17) + _linear_cost(a, b)


_COSTS: dict[str, Callable[..., int]] = {
    **{name: _linear_cost for name in OPERATORS if name.startswith("primInteger")},
    **{f"primInteger{name}": _product_cost for name in ("Mul", "Quot", "Rem", "Div", "Mod")},
    "primIntegerShiftL": lambda a, distance: (a.bit_length() + distance) >> 8,
    "primDoubleFromRatio": _linear_cost,
}


def find_operator(name: str, meter: Meter) -> Operator | None:
    """While steps are counted, arithmetic on long Integers is paid for before it is done."""
    if not (meter.is_on and name in _COSTS):
        return OPERATORS.get(name)
    plain = OPERATORS[name]
    operands, expression = ", ".join("ab"[: plain.arity]), plain.template.format("a", "b", f="f")
    namespace = {"f": plain.helper, "cost": _COSTS[name], "charge": meter.charge}
    metered = eval(f"lambda {operands}: charge(cost({operands})) or {expression}", namespace)
    return Operator(_BINARY if plain.arity == 2 else _UNARY, metered, plain.cheap, plain.safe)
