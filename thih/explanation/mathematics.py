"""A judgement in Haskell's notation as one in mathematical notation, for LaTeX's math mode."""

from __future__ import annotations

import re

from thih.explanation.typesetting import escape

_TOKEN = re.compile(
    r"""(?P<quoted>"(?:\\.|[^"\\])*"?|'(?:\\.[^']*|[^'\\])')|(?P<word>\w[\w']*)|(?P<space>\s+)"""
    r"|(?P<bracket>[()\[\],;{}])|(?P<symbol>[^\w\s()\[\],;{}\"']+|.)"
)
_KEYWORDS = frozenset(["let", "in", "if", "then", "else", "case", "of", "do", "where"])
_SYMBOLS = {
    "->": r"\to",
    "=>": r"\Rightarrow",
    "<-": r"\gets",
    "::": ":",
    "⊢": r"\vdash",
    "=": "=",
    "...": r"\dots",
    "?": r"\mathord{?}",
}
_GREEK = {"a": r"\alpha", "b": r"\beta", "c": r"\gamma", "d": r"\delta", "e": r"\varepsilon"}


def mathematics(text: str) -> str:
    r"""`\x -> x :: t1 -> t1` becomes `\lambda x.\, x : \tau_{1} \to \tau_{1}`."""
    parts: list[str] = []
    in_type = text[:1].isupper() and "::" not in text and "<-" not in text  # It is a predicate.
    awaits_dot = ends_atom = is_spaced = False
    depth = type_depth = 0
    for token in _TOKEN.finditer(text):
        word, sort = token[0], token.lastgroup
        if sort == "space":
            is_spaced = True
            continue
        if is_spaced and ends_atom and (sort in ("word", "quoted") or word in "([{"):
            parts.append(r"\;")  # Application is a space, which math mode would drop.
        depth += (word in "([{") - (word in ")]}")
        if word == "\\":
            part, awaits_dot = r"\lambda", not text.startswith("case", token.end())
        elif word == "forall" and in_type:
            part, awaits_dot = r"\forall", True
        elif awaits_dot and word == ("." if in_type else "->"):
            part, awaits_dot = r".\,", False
        elif sort == "word":
            part = _word(word, in_type)
        elif sort == "bracket":
            part = f"\\{word}" if word in "{}" else word
        else:
            part = _SYMBOLS.get(word) or _code(word, is_infix=sort == "symbol" and is_spaced)
        if word == "::":
            in_type, type_depth = True, depth
        elif word in ("⊢", "=") or depth < type_depth or (word == "," and depth == type_depth):
            in_type, type_depth = False, 0
        parts.append(part)
        ends_atom = (sort in ("word", "quoted") and part != r"\forall") or word in ")]}"
        is_spaced = False
    return " ".join(parts)


def _word(word: str, in_type: bool) -> str:
    if not word.isascii() or "'" in word.rstrip("'") or word[0].isdigit():
        return word if word.isascii() and word.isdigit() else _code(word, is_infix=False)
    if in_type and re.fullmatch(r"t\d+", word):
        return rf"\tau_{{{word[1:]}}}"
    if in_type and word in _GREEK:
        return _GREEK[word]
    font = "mathbf" if word in _KEYWORDS else "mathsf" if word[0].isupper() else "mathit"
    stem = word.rstrip("'")
    name = stem.replace("_", r"\_")
    return (name if len(stem) == 1 and font == "mathit" else f"\\{font}{{{name}}}") + word[len(stem) :]


def _code(text: str, *, is_infix: bool) -> str:
    """A typewriter font has ASCII in its own places, whichever encoding the host document has chosen."""
    parts = [
        rf"\symbol{{{ord(c)}}}" if c in '"#$%&\\^_{}~' else c if " " <= c <= "~" else escape(c) for c in text
    ]
    box = rf"\mbox{{\ttfamily {''.join(parts)}}}"
    return rf"\mathbin{{{box}}}" if is_infix else box
