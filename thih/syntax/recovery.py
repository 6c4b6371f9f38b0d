"""Going on after a top-level declaration that does not parse."""

from __future__ import annotations

from thih.syntax.ast import Broken, Decl, Name
from thih.syntax.stream import Stream
from thih.syntax.toplevel import Import


def recover(stream: Stream, first: int, indent: int, items: list[Import | Decl]) -> int:
    stream.depth = 0
    stream.provisional.clear()
    stream.layout.open(indent, first)
    names = [Name(stream.spans[first], stream.words[first])] if stream.kinds[first] == "varid" else []
    items.append(Broken(stream.span(first, stream.layout.fence), names, []))
    return stream.layout.fence
