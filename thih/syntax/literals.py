"""Reading and showing numbers, characters and strings (Report, sections 2.5 and 2.6)."""

from __future__ import annotations

from thih.diagnostics import Span
from thih.regex import compiled
from thih.syntax.ast import Literal
from thih.syntax.problems import Problem

_RADIXES = {"x": 16, "o": 8, "b": 2}
_CONTROLS = (
    "NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI "
    "DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US SP"
)
ESCAPES = {
    **{name: chr(code) for code, name in enumerate(_CONTROLS.split())},
    **{"^" + chr(64 + code): chr(code) for code in range(32)},
    **dict(zip("abfnrtv\\\"'", "\a\b\f\n\r\t\v\\\"'")),
    "DEL": "\x7f",
    "&": "",
}
_SHORT_ESCAPES = {ESCAPES[letter]: "\\" + letter for letter in "abfnrtv\\"}
_NUMERIC_OR_GAP = r"[0-9]+|x[0-9a-fA-F]+|o[0-7]+|\s+\\"
# Python refuses to convert longer runs of digits, and may be set to refuse all above 640.
_SAFE_DIGITS = 600
_LARGEST_POWER = 100_000


def read_literal(sort: str, word: str, span: Span, *, any_character: bool = False) -> Literal:
    """With `any_character`, as in Hugs, tabs and unprintable characters need no escape."""
    if sort == "integer":
        return Literal(span, sort, read_integer(word))
    if sort == "fractional" and word[1] in "xX":
        return Literal(span, sort, _hexadecimal_fraction(word, span))
    if sort == "fractional":
        mantissa, _, exponent = word.replace("_", "").lower().partition("e")
        whole, _, fraction = mantissa.partition(".")
        return Literal(span, sort, (_decimal(whole + fraction), _signed(exponent) - len(fraction)))
    text = _unquote(word, span, any_character)
    if sort == "char" and (len(text) != 1 or word == "'''" or "\\&" in word):
        raise _not_a_character(word[1:-1], span)
    return Literal(span, sort, text)


def as_whole(literal: Literal) -> Literal:
    """Under NumDecimals, a fractional literal whose value is whole is an integer literal."""
    assert isinstance(literal.value, tuple)
    digits, exponent = literal.value
    if abs(exponent) > _LARGEST_POWER:
        raise Problem(literal.span, "so large a power of ten is not supported here", code="unsupported")
    whole, rest = divmod(digits * 10 ** max(exponent, 0), 10 ** max(-exponent, 0))
    return literal if rest else Literal(literal.span, "integer", whole)


def _hexadecimal_fraction(word: str, span: Span) -> tuple[int, int]:
    """Decimal digits and a power of ten, which is exact: a half is five tenths."""
    mantissa, _, exponent = word[2:].replace("_", "").lower().partition("p")
    whole, _, fraction = mantissa.partition(".")
    digits, power = int(whole + fraction, 16), _signed(exponent) - 4 * len(fraction)
    if abs(power) > _LARGEST_POWER:
        raise Problem(span, "so large a power of two is not supported in a literal", code="unsupported")
    return (digits << power, 0) if power >= 0 else (digits * 5**-power, power)


def _signed(exponent: str) -> int:
    return _decimal(exponent.lstrip("+-") or "0") * (-1 if exponent.startswith("-") else 1)


def read_integer(word: str) -> int:
    digits = word.replace("_", "")
    radix = _RADIXES.get(digits[1:2].lower())
    return int(digits[2:], radix) if radix else _decimal(digits)


def _decimal(digits: str) -> int:
    if len(digits) <= _SAFE_DIGITS:
        return int(digits)
    half = len(digits) // 2
    scale: int = 10**half
    return _decimal(digits[:-half]) * scale + _decimal(digits[-half:])


def show_integer(number: int) -> str:
    """`str`, for any number of digits."""
    if number.bit_length() <= 3 * _SAFE_DIGITS:
        return str(number)
    from decimal import MAX_EMAX, MAX_PREC, Context, Decimal

    # Dividing by powers of ten is quadratic, while `decimal` multiplies long numbers fast.
    exact = Context(prec=MAX_PREC, Emax=MAX_EMAX)

    def convert(part: int) -> Decimal:
        half = part.bit_length() // 2
        if half <= 3 * _SAFE_DIGITS:
            return Decimal(part)
        return exact.fma(convert(part >> half), exact.power(2, half), convert(part & ((1 << half) - 1)))

    return format(convert(number), "f")


def _unquote(word: str, span: Span, any_character: bool) -> str:
    pieces = []
    position, last = 1, len(word) - 1
    while (slash := word.find("\\", position, last)) >= 0:
        pieces.append(_plain(word[position:slash], span[0] + position, any_character))
        character, position = _escape(word, slash, span[0])
        pieces.append(character)
    if position > last or word[last] != word[0]:
        hint = 'end it with `"` on the same line; a line break inside a string is written `\\n`'
        raise Problem(span, "this string is never closed", hint, code="lexical-error")
    pieces.append(_plain(word[position:last], span[0] + position, any_character))
    return "".join(pieces)


def _plain(text: str, offset: int, any_character: bool) -> str:
    if not (any_character or text.isprintable()):
        from unicodedata import category

        for at, character in enumerate(text, offset):
            if not character.isprintable() and category(character) != "Zs":
                name, escape = ("a tab", "t") if character == "\t" else ("this character", ord(character))
                message = f"{name} cannot stand between quotes as it is"
                raise Problem((at, at + 1), message, f"write `\\{escape}`", code="lexical-error")
    return text


def _escape(word: str, slash: int, offset: int) -> tuple[str, int]:
    """The character that the escape at `slash` stands for, if any, and where the escape ends."""
    for end in (slash + 4, slash + 3, slash + 2):
        if end <= len(word) and (name := word[slash + 1 : end]) in ESCAPES:
            return ESCAPES[name], end
    match = compiled(_NUMERIC_OR_GAP).match(word, slash + 1)
    if not match:
        span = offset + slash, offset + slash + 2
        hint = "a backslash itself is written `\\\\`"
        raise Problem(span, "this backslash begins no escape", hint, code="lexical-error")
    if match[0].endswith("\\"):
        return "", match.end()
    code = read_integer("0" + match[0])
    if code > 0x10FFFF:
        span = offset + slash, offset + match.end()
        raise Problem(
            span, "no character has so high a code", "the last is `\\1114111`", code="lexical-error"
        )
    return chr(code), match.end()


def _not_a_character(inside: str, span: Span) -> Problem:
    hints = [f'a string has double quotes: `"{inside}"`'] if len(inside) < 40 else []
    if inside == "'":
        hints = ["the quote character is written `'\\''`"]
    elif inside.strip().isidentifier() and inside.islower():
        hints.append(f"a function between its arguments has backquotes: x `{inside.strip()[:40]}` y")
    return Problem(span, "single quotes hold exactly one character", *hints, code="lexical-error")


def show_literal(literal: Literal) -> str:
    value = literal.value
    if isinstance(value, int):
        return show_integer(value)
    if isinstance(value, str):
        return _quoted(value, "'" if literal.sort == "char" else '"')
    digits, exponent = show_integer(value[0]), value[1]
    if -len(digits) - 20 < exponent < 0:
        digits = digits.zfill(1 - exponent)
        return f"{digits[:exponent]}.{digits[exponent:]}"
    return f"{digits}e{show_integer(exponent)}"


def _quoted(text: str, quote: str) -> str:
    pieces = []
    for character, following in zip(text, text[1:] + " "):
        if character == quote or character in _SHORT_ESCAPES:
            character = _SHORT_ESCAPES.get(character, "\\" + quote)
        elif not character.isprintable():
            character = f"\\{ord(character)}" + "\\&" * following.isdigit()
        pieces.append(character)
    return quote + "".join(pieces) + quote
