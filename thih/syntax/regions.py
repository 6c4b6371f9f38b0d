"""Reading only some declarations of a module, for those who remember the rest."""

from __future__ import annotations

from collections.abc import Sequence

from thih.diagnostics import Span
from thih.record import record
from thih.static import TYPE_CHECKING
from thih.syntax.lexer import Lexemes, lex

if TYPE_CHECKING:
    from thih.syntax.ast import Decl
    from thih.syntax.stream import Stream
    from thih.syntax.toplevel import Import


@record
class Outline:
    """What the parser saw: the `text` less any prose, and all the `items`, even those that it drops."""

    items: list[Import | Decl]
    text: str = ""
    stream: Stream | None = None


def lex_regions(text: str, regions: Sequence[Span], extensions: frozenset[str]) -> Lexemes:
    """The tokens as if all but these runs of whole lines were blank."""
    found = Lexemes([], [], [], [], {})
    for start, end in regions:
        part = lex(text[start:end], extensions)
        found.leaders += [len(found.kinds) + leader for leader in part.leaders[:-1]]
        for index, (first, after) in part.unpacked.items():
            found.unpacked[len(found.kinds) + index] = start + first, start + after
        found.kinds += part.kinds[:-1]
        found.words += part.words[:-1]
        found.spans += [(start + first, start + after) for first, after in part.spans[:-1]]
    last = found.spans[-1][1] if found.spans else 0
    leaders, spans = [*found.leaders, len(found.kinds)], [*found.spans, (last, last)]
    return Lexemes([*found.kinds, "end"], [*found.words, ""], spans, leaders, found.unpacked)
