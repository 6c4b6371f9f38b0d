"""Small slips in a valid program: of tokens, names, types, lines and indentation."""

from __future__ import annotations

import re
from collections.abc import Callable
from random import Random

from thih.diagnostics import Span
from thih.syntax.extensions import DIALECTS
from thih.syntax.lexer import lex

_WORDS = {
    "varid": "a b f x xs id show read length fmap return undefined minBound fromIntegral mempty _",
    "conid": "Int Integer Double Bool Char String Maybe IO Either Eq Ord Show Num Monad Functor Just True",
    "varsym": "+ - * / . $ ++ == < && >>= >> ^ !! : `div` `seq`",
    "integer": "0 1.5 'c' \"s\" [] () (-1) 1e2",
    "other": "( ) [ ] { } , ; :: = -> <- => | \\ @ ~ ! .. ` where let in do of if else deriving newtype type",
}
_VOCABULARY = {kind: words.split() for kind, words in _WORDS.items()}
_WRAPPERS = [
    "(%s)",
    "[%s]",
    "(%s, %s)",
    "(Maybe %s)",
    "(%s -> a)",
    "(%s :: Int)",
    "(%s :: a)",
    "~%s",
    "(-%s)",
]


def tokens(text: str) -> list[tuple[str, Span]]:
    lexemes = lex(text, DIALECTS["ghc"])
    return list(zip(lexemes.kinds, lexemes.spans))[:-1]


def mutate(text: str, random: Random) -> str:
    for _ in range(random.choice([1, 1, 1, 2, 3])):
        if tokens(text):
            text = random.choices(list(_MUTATIONS), list(_MUTATIONS.values()))[0](text, random)
    return text


def _splice(text: str, span: Span, new: str) -> str:
    return text[: span[0]] + new + text[span[1] :]


def _drop(text: str, random: Random) -> str:
    return _splice(text, random.choice(tokens(text))[1], "")


def _swap(text: str, random: Random) -> str:
    spans = [span for _, span in tokens(text)]
    at = random.randrange(len(spans))
    first, second = spans[at], spans[min(at + random.choice([1, 1, 2]), len(spans) - 1)]
    return _splice(_splice(text, second, text[slice(*first)]), first, text[slice(*second)])


def _insert(text: str, random: Random) -> str:
    start = random.choice(tokens(text))[1][0]
    return _splice(text, (start, start), random.choice(random.choice(list(_VOCABULARY.values()))) + " ")


def _replace(text: str, random: Random) -> str:
    kind, span = random.choice(tokens(text))
    return _splice(text, span, random.choice(_VOCABULARY.get(kind, _VOCABULARY["other"])))


def _names(text: str) -> list[tuple[str, Span]]:
    return [token for token in tokens(text) if token[0] in _VOCABULARY] or tokens(text)


def _confuse(text: str, random: Random) -> str:
    """Put one name or type for another of its kind from nearby, which often still parses and is in scope."""
    names = _names(text)
    at = random.randrange(len(names))
    kind, span = names[at]
    near = [other for sort, other in names[max(0, at - 25) : at + 25] if sort == kind]
    return _splice(text, span, text[slice(*random.choice(near))])


def _wrap(text: str, random: Random) -> str:
    span = random.choice(_names(text))[1]
    return _splice(text, span, random.choice(_WRAPPERS).replace("%s", text[slice(*span)]))


def _rewrite(pattern: str, *replacements: str) -> Callable[[str, Random], str]:
    """The mutation that replaces one match of a pattern."""

    def rewrite(text: str, random: Random) -> str:
        if not (matches := list(re.finditer(pattern, text, re.M))):
            return _confuse(text, random)
        found = random.choice(matches)
        return _splice(text, found.span(), found.expand(random.choice(replacements)))

    return rewrite


_SIGNATURE = r"^ *[a-z(][^=\n]* :: .*\n"


def _drop_signatures(text: str, random: Random) -> str:
    return re.sub(r"^[a-z][\w', ]* :: .*\n(?! )", "", text, flags=re.M)


_MUTATIONS: dict[Callable[[str, Random], str], int] = {
    _drop: 3,
    _swap: 2,
    _insert: 2,
    _replace: 4,
    _confuse: 6,
    _wrap: 2,
    _drop_signatures: 2,
    _rewrite(_SIGNATURE, ""): 2,
    _rewrite(r"(\([\w ,()]*\)|[A-Z]\w* \w+) => ", "", r"Eq a => "): 1,
    _rewrite(r"^.+\n", "", r"\g<0>\g<0>", r" \g<0>"): 2,
    _rewrite(r"^ (.+\n)", r"\1"): 1,
    _rewrite(r"^(.+\n)(.+\n)", r"\2\1"): 1,
    _rewrite(r"(?<=\S) (?=\S)", "", "\n", "\n  ", "\n        "): 1,
}
