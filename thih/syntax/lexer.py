"""From text to tokens (Report, chapter 2), by one regular expression.

A keyword, a reserved operator or a bracket is its own kind of token. The other kinds are the Report's
`varid`, `conid`, `varsym` and `consym`, each also with a `q` for qualified; `integer`, `fractional`, `char`
and `string`; `overlap` for an instance's pragma, and `pragma` for one that is a declaration; `tick` for
the quote of a promoted constructor; `type @` for that of a type argument; `bad` for what is no token; and
`end`.
"""

from __future__ import annotations

from thih.diagnostics import Span
from thih.record import record
from thih.regex import compiled
from thih.static import TYPE_CHECKING
from thih.syntax.extensions import REPORT_SYNTAX
from thih.types.names import split_name

if TYPE_CHECKING:
    from re import Pattern

KEYWORDS = frozenset(
    {"case", "class", "data", "default", "deriving", "do", "else", "foreign", "if", "import", "in", "infix"}
    | {"infixl", "infixr", "instance", "let", "module", "newtype", "of", "then", "type", "where", "_"}
)
LITERALS = frozenset(["integer", "fractional", "char", "string"])
_PUNCTUATION = ("..", "::", "=", "\\", "|", "<-", "->", "=>", "-", *"()[]{},;`")
UNICODE_SYNTAX = {"∷": "::", "⇒": "=>", "→": "->", "←": "<-", "∀": "forall", "★": "*"}
_OVERLAPS = ("OVERLAPPING", "OVERLAPPABLE", "OVERLAPS", "INCOHERENT")
_DECLARATIONS = (
    *("INLINE", "NOINLINE", "NOTINLINE", "INLINABLE", "INLINEABLE", "SPECIALIZE", "SPECIALISE"),
    *("MINIMAL", "COMPLETE", "RULES", "DEPRECATED", "WARNING", "ANN"),
)

# Note [Shadow text]
# Python's expressions know no Unicode categories, and long classes of characters are slow to compile. So
# the expression runs over a text of the same length, where one stand-in replaces each character of a class.
_LARGE, _SMALL, _INNER, _SYMBOL, _OTHER = "\x80\x81\x82\x83\x84"
_STAND_INS = {
    **dict.fromkeys(["Lu", "Lt"], _LARGE),
    **dict.fromkeys(["Ll", "Lo"], _SMALL),
    **dict.fromkeys(["Lm", "Mn", "Nd", "No"], _INNER),
    **dict.fromkeys(["Pc", "Pd", "Po", "Sm", "Sc", "Sk", "So"], _SYMBOL),
    "Zs": " ",
}

_TOKEN = r"""(?amx)[ \t\r\f\v]*+(?:
    (\n | --+(?!{symbol}).*\n | ^\#(?:!|(?:line)?\ \d+\ ").*\n)
  | (\{{-)
  | ( {small} | [][(){{}},;`] | {symbol}+
    | {large}(?:\.{large})*(?:\.(?:{small}|{symbol}+))?
    | 0[xX]{hexadecimal}{hex_float} | 0[oO](?:{_}[0-7])+ {binary}
    | {decimal}(?:\.{decimal})?(?:{_}[eE][-+]?{decimal})?
    | "(?:[^"\\\n]+|\\(?:\s+\\|\^?.))*"?
    | '(?:[^\\\n]|\\.[^'\s]*{misquoted})'
    | .
    ))"""
_LINE_END, _COMMENT, _LEXEME = 1, 2, 3


@record
class Lexemes:
    """The tokens as columns. `leaders` are the indexes of those that begin a line, and of the `end`.

    `unpacked` has the place of each `UNPACK` pragma, by the index of the token after it.
    """

    kinds: list[str]
    words: list[str]
    spans: list[Span]
    leaders: list[int]
    unpacked: dict[int, Span]


def lex(text: str, extensions: frozenset[str]) -> Lexemes:
    shadow = _shadow(text) + "\n"
    scan = _token_pattern(extensions).finditer
    known = _reserved(extensions)
    kinds: list[str] = []
    words: list[str] = []
    spans: list[Span] = []
    leaders = [0]
    unpacked: dict[int, Span] = {}
    position: int | None = 0
    while position is not None:
        matches, position = scan(shadow, position), None
        for match in matches:
            start, end = span = match.span(_LEXEME)
            if start >= 0:
                if not (kind := known.get(word := text[start:end])):
                    kind = _by_spacing(shadow, start) if kind == "" else _classify(shadow[start:end])
                    known.setdefault(word, kind)
                kinds.append(kind)
                words.append(word)
                spans.append(span)
            elif match.lastindex == _COMMENT:
                start, end = match.span(_COMMENT)
                position = comment_end(text, start)
                if token := _pragma(text[start:position], kinds, extensions) if position else ("bad", "{-"):
                    kinds.append(token[0])
                    words.append(token[1])
                    spans.append((start, position or end))
                elif position and text[start + 3 : position - 3].strip() in ("UNPACK", "NOUNPACK"):
                    unpacked[len(kinds)] = start, position
                break
            elif leaders[-1] != len(kinds):
                leaders.append(len(kinds))
    if leaders[-1] != len(kinds):
        leaders.append(len(kinds))
    if REPORT_SYNTAX not in extensions:
        # GHC lets an indented line after a lone `if` go on with it, in whichever column it begins.
        leaders = [
            at for at in leaders[:-1] if at == 0 or kinds[at - 1] != "if" or text[spans[at][0] - 1] == "\n"
        ]
        leaders.append(len(kinds))
    if "UnicodeSyntax" in extensions:
        words = [UNICODE_SYNTAX.get(word, word) for word in words]
    last = spans[-1][1] if spans else 0
    return Lexemes([*kinds, "end"], [*words, ""], [*spans, (last, last)], leaders, unpacked)


def comment_end(text: str, start: int) -> int | None:
    """Where the nested comment that opens at `start` ends, if it does."""
    depth, position, closing = 1, start + 2, 0
    while depth:
        if closing < position and (closing := text.find("-}", position)) < 0:
            return None
        opening = text.find("{-", position, closing + 1)
        depth, position = (depth - 1, closing + 2) if opening < 0 else (depth + 1, opening + 2)
    return position


# Note [Pragmas as declarations]
# To GHC a pragma such as INLINE is a declaration, so it sets the column of a block that it begins, and the
# names in it must be defined. To the Report it is a comment.
def _pragma(comment: str, before: list[str], extensions: frozenset[str]) -> tuple[str, str] | None:
    """The kind and word of the token that a comment is, if any."""
    if comment[2] != "#" or not (words := comment[3:-3].upper().split(None, 1)):
        return None
    if words[0] in _OVERLAPS:
        return "overlap", words[0]
    in_header = before[-2:-1] == ["module"]
    return (
        ("pragma", comment)
        if words[0] in _DECLARATIONS and not in_header and REPORT_SYNTAX not in extensions
        else None
    )


def _shadow(text: str) -> str:
    if text.isascii():
        return text
    from unicodedata import category

    return text.translate(
        {ord(c): c if c.isascii() else _STAND_INS.get(category(c), _OTHER) for c in set(text)}
    )


def _token_pattern(extensions: frozenset[str]) -> Pattern[str]:
    underscores = "_*" if "NumericUnderscores" in extensions else ""
    hexadecimal, decimal = rf"(?:{underscores}[\da-fA-F])+", r"\d+(?:_+\d+)*" if underscores else r"\d+"
    hex_float = rf"(?:\.(?!_){hexadecimal})?(?:{underscores}[pP][-+]?{decimal})?"
    symbol = rf"[-!\#$%&*+./<=>?@\\^|~:{_SYMBOL}]"
    rest = rf"[\w'{_LARGE}-{_INNER}]*"
    pattern = _TOKEN.format(
        small=f"[a-z_{_SMALL}]{rest}",
        large=f"[A-Z{_LARGE}]{rest}",
        symbol=symbol,
        decimal=decimal,
        hexadecimal=hexadecimal,
        hex_float=hex_float if "HexFloatLiterals" in extensions else "",
        # A word in single quotes is one faulty token, unless the quotes may be the ticks of two constructors.
        misquoted="" if "DataKinds" in extensions else rf"|[\w ]*|{symbol}+",
        binary=f"| 0[bB](?:{underscores}[01])+" if "BinaryLiterals" in extensions else "",
        _=underscores,
    )
    return compiled(pattern)


def _reserved(extensions: frozenset[str]) -> dict[str, str]:
    """The kinds of the reserved words. That of an operator whose spacing decides is empty."""
    kinds = {word: word for word in (*KEYWORDS, *_PUNCTUATION)}
    kinds |= {"@": "@", "~": "~"} if REPORT_SYNTAX in extensions else dict.fromkeys("!@~", "")
    if "TypeApplications" in extensions:
        kinds["@"] = ""
    if "PatternSynonyms" in extensions:
        kinds["pattern"] = "pattern"
    if "RecursiveDo" in extensions:
        kinds |= {"mdo": "mdo", "rec": "rec"}
    if "TemplateHaskell" in extensions:
        kinds["$"] = ""
    if "NegativeLiterals" in extensions:
        kinds["-"] = ""
    if "DataKinds" in extensions:
        kinds["'"] = "tick"
    if "ForeignFunctionInterface" not in extensions and REPORT_SYNTAX not in extensions:
        del kinds["foreign"]
    if "UnicodeSyntax" in extensions:
        kinds |= {sign: kinds.get(word, _classify(word)) for sign, word in UNICODE_SYNTAX.items()}
    return kinds


def _classify(shadow: str) -> str:
    first = shadow[0]
    if first.islower() or first in ("_", _SMALL):
        return "varid"
    if first.isupper() or first == _LARGE:
        if "." not in shadow:
            return "conid"
        return "q" + _classify(split_name(shadow.replace(_LARGE, "A"))[1])
    if first.isdigit():
        marks = ".pP" if shadow[1:2] in ("x", "X") else ".eE"
        return "fractional" if any(mark in shadow for mark in marks) else "integer"
    if first == '"':
        return "string"
    if first == "'":
        return "char" if len(shadow) > 1 else "bad"
    if first == ":":
        return "consym"
    return "varsym" if first == _SYMBOL or "!" <= first <= "~" else "bad"


# Note [Spacing]
# As in GHC 9.0, `f !x` has a bang pattern, while `f ! x` and `f!x` have an operator; likewise for `~`, for
# the `$` of a splice, and for the minus of a negative literal. An as-pattern has no space on either side of
# its `@`, and a type argument has one before it alone.
def _by_spacing(shadow: str, at: int) -> str:
    before, sign, after = shadow[at - 1], shadow[at], shadow[at + 1]
    closes = (before.isalnum() or before in ")]}\"'_\x80\x81\x82") and shadow[at - 2 : at] != "-}"
    opens = (after.isalnum() or after in "([{\"'_\x80\x81\x82") and shadow[at + 1 : at + 3] != "{-"
    if sign == "@":
        return ("@" if closes else "type @") if opens else "misspaced @" if closes else "varsym"
    if sign == "-":
        return "negative" if after.isdigit() and not closes else sign
    return sign if opens and not closes else "varsym"
