"""What is typed at a prompt or in a cell: commands, declarations, statements and expressions."""

from __future__ import annotations

import re
from itertools import pairwise
from textwrap import dedent

from thih.diagnostics import Report, Source
from thih.record import record
from thih.syntax.decoding import decode
from thih.syntax.lexer import lex
from thih.syntax.parser import parse_expression

_DECLARING = frozenset(
    ["class", "data", "default", "deriving", "else", "foreign", "import", "infix", "infixl", "infixr"]
) | {"instance", "module", "newtype", "type", "where"}
_NESTING = {"(": 1, "[": 1, "{": 1, ")": -1, "]": -1, "}": -1}
_OPENERS = {")": "(", "]": "[", "}": "{", "in": "let"}
_EXPRESSION_ONLY = frozenset(["\\", "case", "do", "if", "let"])


@record
class Input:
    """`sort` is `command`, `declarations`, `statement` or `expression`.

    Blank lines stand for what came before it, so that messages count the lines of the whole text.
    A statement's `arrow` is the offset of its `<-`.
    """

    sort: str
    source: Source
    arrow: int = 0


@record
class _Item:
    """What starts in the first column, up to the next that does. Its text takes in the comments before it."""

    sort: str
    start: int
    end: int
    head: list[str]
    arrow: int = 0


def split(text: str, name: str, extensions: frozenset[str]) -> list[Input]:
    """Declarations that follow one another are one input, as they may refer to each other."""
    text = dedent(re.sub(r"(?m)^:[{}] *$", "", decode(text, name).text))  # a cell needs no `:{`
    items = _items(text, extensions)
    defined: set[str] = set()
    for item in reversed(items):
        if item.sort == "signature":
            item.sort = "declarations" if defined.issuperset(item.head) else "expression"
        elif item.sort == "declarations":
            defined.update(item.head)
        else:
            defined.clear()
    joined: list[_Item] = []
    for item in items:
        last = joined[-1] if joined else None
        is_late_import = (
            last and item.head[:1] == ["import"] and last.head[:1] not in (["import"], ["module"])
        )
        if last and last.sort == item.sort == "declarations" and not is_late_import:
            last.end, last.head = item.end, item.head
        else:
            joined.append(item)
    return [_input(text, name, item) for item in joined]


def is_open(line: str, extensions: frozenset[str]) -> bool:
    """Whether a layout block or a bracket is still open at the end, so that `:set +m` reads on."""
    waiting: list[str] = []
    kinds = lex(line, extensions).kinds
    for kind, following in pairwise(kinds):
        if _NESTING.get(kind) == 1 or (kind in ("let", "do", "of", "where") and following != "{"):
            waiting.append(kind)
        elif _OPENERS.get(kind) in waiting:
            while waiting.pop() != _OPENERS[kind]:
                pass
    return bool(waiting) and not line.lstrip().startswith(":")


def _input(text: str, name: str, item: _Item) -> Input:
    blank, own = "\n" * text.count("\n", 0, item.start), text[item.start : item.end]
    if item.sort == "let":
        return Input("declarations", Source(f"{blank}   {own.removeprefix('let')}", name))
    return Input(item.sort, Source(blank + own, name), len(blank) + item.arrow - item.start)


def _items(text: str, extensions: frozenset[str]) -> list[_Item]:
    tokens = lex(text, extensions)
    spans, count = tokens.spans, len(tokens.spans) - 1
    firsts = [i for i in tokens.leaders if i < count and (i == 0 or text[spans[i][0] - 1] == "\n")]
    items: list[_Item] = []
    start = 0
    for first, after in zip(firsts, [*firsts[1:], count]):
        end = spans[after - 1][1]
        kinds, words = tokens.kinds[first:after], tokens.words[first:after]
        sort, at = _sort_of(kinds, words, extensions)
        if sort == "let" and _is_expression(text[spans[first][0] : end], extensions):
            sort = "expression"
        if sort not in ("declarations", "signature"):
            items += _pragmas(text, start, spans[first][0])
            start = spans[first][0]
        head = [word for word in words[: at or 1] if word not in ("(", ")", ",")]
        items.append(_Item(sort, start, end, head, spans[first + at][0]))
        start = end
    return items + _pragmas(text, start, len(text))


def _pragmas(text: str, start: int, end: int) -> list[_Item]:
    return [_Item("declarations", start, end, [])] if "{-#" in text[start:end] else []


def _sort_of(kinds: list[str], words: list[str], extensions: frozenset[str]) -> tuple[str, int]:
    """The sort, and the position of the token that shows it."""
    if words[0].startswith(":"):
        return "command", 0
    if kinds[0] in _DECLARING or (words[0] == "require" and "InstanceChains" in extensions):
        return "declarations", 0
    if kinds[0] == "let":
        return "let", 0
    depth = 0
    for index, kind in enumerate(kinds):
        depth += _NESTING.get(kind, 0)
        if depth == 0 and kind in _EXPRESSION_ONLY:
            break
        if depth == 0 and index and kind in ("=", "|", "<-"):
            return "statement" if kind == "<-" else "declarations", index
    if "::" in kinds and set(kinds[: kinds.index("::")]) <= {"varid", "varsym", "(", ")", ","}:
        return "signature", kinds.index("::")
    return "expression", 0


def _is_expression(text: str, extensions: frozenset[str]) -> bool:
    """A `let` with an `in` of its own is one even if it does not parse, so that the message fits."""
    kinds, source = lex(text, extensions).kinds, Source(text)
    return kinds.count("in") >= kinds.count("let") or bool(
        parse_expression(source, Report(source), extensions)
    )
