"""Line breaking: a group stays on one line if it fits, and otherwise breaks at each of its own `LINE`s."""

from __future__ import annotations

from collections.abc import Sequence

from thih.record import record

WIDTH = 100

TOP, CALL, ATOM = -1, 10, 11
"""Places, by what needs brackets there. Between the first two stand the operators' precedences."""

_NEVER_FITS = 1 << 30
_DEEPEST = 64
"""Further in, all goes on one line with braces, so that the text stays linear in the program's size."""


@record
class Box:
    """`sort` is `row`, `group`, `nest`, `align`, `block` or `line`; `width` is that on one line."""

    sort: str
    parts: Sequence[Doc]
    width: int


Doc = str | Box

LINE = Box("line", (" ",), 1)
NEWLINE = Box("line", (" ",), _NEVER_FITS)


def _box(sort: str, parts: Sequence[Doc]) -> Box:
    return Box(sort, parts, sum([len(part) if isinstance(part, str) else part.width for part in parts]))


def row(*parts: Doc) -> Doc:
    return _box("row", parts)


def group(*parts: Doc) -> Doc:
    return _box("group", parts)


def nest(*parts: Doc) -> Doc:
    """Lines that start in here are indented further."""
    return _box("nest", parts)


def align(*parts: Doc) -> Doc:
    """Lines that start in here start at the present column."""
    return _box("align", parts)


def block(items: Sequence[Doc]) -> Doc:
    """The items after `let`, `where` or `of`, each on its own line."""
    box = _box("block", items)
    box.width += _NEVER_FITS * (len(items) - 1)
    return box


def joined(items: Sequence[Doc], *between: Doc) -> Doc:
    return _box("row", [part for item in items for part in (*between, item)][len(between) :])


def filled(items: Sequence[Doc], separator: str) -> Doc:
    """As many items on each line as fit."""
    return _box("row", [*items[:1], *[row(separator, group(LINE, item)) for item in items[1:]]])


def bracket(doc: Doc, is_needed: bool) -> Doc:
    return row("(", doc, ")") if is_needed else doc


def braced(name: str, fields: Sequence[Doc]) -> Doc:
    """`name { field, field }`, with a line for each field."""
    if not fields:
        return f"{name} {{}}"
    return row(name, NEWLINE, "{ ", joined([align(field) for field in fields], NEWLINE, ", "), NEWLINE, "}")


def tupled(items: Sequence[Doc]) -> Doc:
    return bracket(joined(items, ", "), len(items) != 1)


def render(doc: Doc) -> str:
    pieces: list[str] = []
    column = 0
    pending: list[tuple[Doc, int, bool]] = [(doc, 0, False)]
    while pending:
        doc, indent, is_flat = pending.pop()
        if isinstance(doc, str):
            pieces.append(doc)
            column += len(doc)
            continue
        sort, parts = doc.sort, doc.parts
        if sort == "line" and not is_flat:
            pieces.append("\n" + " " * indent)
            column = indent
            continue
        indent = indent + 2 if sort == "nest" else column if sort in ("align", "block") else indent
        is_flat = is_flat or indent > _DEEPEST or (sort == "group" and column + doc.width <= WIDTH)
        if sort == "block" and indent > _DEEPEST and column + doc.width > WIDTH:
            parts = ["{ ", joined(parts, "; "), " }"]
        elif sort == "block":
            parts = [joined(parts, NEWLINE)]
        pending += [(part, indent, is_flat) for part in reversed(parts)]
    return "".join(pieces)
