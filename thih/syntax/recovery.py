"""Going on after a top-level declaration that does not parse, so that its error is the only one it causes."""

from __future__ import annotations

from bisect import bisect_left

from thih.diagnostics import Report
from thih.syntax.ast import Block, Broken, Decl, FunctionBinding, Name, Signature
from thih.syntax.diagnosis import diagnose, stopping_place
from thih.syntax.grammar.classes import clause_head
from thih.syntax.grammar.combinators import demand
from thih.syntax.layout import EXPLICIT
from thih.syntax.problems import Problem, Unexpected
from thih.syntax.scene import CLOSERS
from thih.syntax.stream import Stream
from thih.syntax.toplevel import Import, InstanceDecl

_TYPE_KEYWORDS = ("data", "newtype", "type", "class")
_KEYWORDS = (
    *_TYPE_KEYWORDS,
    "instance",
    "import",
    "infix",
    "infixl",
    "infixr",
    "default",
    "foreign",
    "pattern",
)
_BEGINNINGS = (*_KEYWORDS, "varid", "conid", "(", "[", "_", "~", "!", "let", "bad", "module", "pragma")
_SIGNS = ("=", "|", "::")


class Recovery:
    """Reports the faults of one module's top level, and leaves a `Broken` among `items` for each.

    It is no longer `sound` once something is lost that nothing can stand for: an import, the head of an
    instance, or all that follows an unclosed comment.
    """

    def __init__(self, stream: Stream, items: list[Import | Decl]) -> None:
        self.stream = stream
        self.items = items
        self.kind = stream.layout.kind
        self.is_sound = "{-" not in stream.words[-2:]
        self.spoilt: set[str] = set()

    def salvage(self) -> list[Import | Decl] | None:
        """The items, less what remains of each function that has lost its signature or an equation."""
        kept = [it for it in self.items if type(it) is not FunctionBinding or it.name.name not in self.spoilt]
        return kept if self.is_sound else None

    def recover(self, first: int, indent: int, fault: Problem | Unexpected) -> int:
        """Deal with a fault in the item at `first`, and give the index of the next item."""
        stream = self.stream
        problem = diagnose(stream, first, fault)
        problem.add_to(stream.report)
        if problem.code in ("limit", "unsupported"):
            self.is_sound = False
            return len(stream.kinds) - 1
        stream.depth = 0
        stream.provisional.clear()
        place = stopping_place(stream, fault)
        # Braces suspend layout, so the fault may lie some items on. All before its own are given up.
        end = self._next_item(first, indent)
        while (following := self._next_item(end, indent)) <= place and following > end:
            end = following
        while self.kind(end) != "end" and self._is_debris(end, following := self._next_item(end, indent)):
            end = following
        # A `where` or a guard in the first column belongs to the item before, which is then not whole.
        is_continuation = self.items and self.kind(first) not in _BEGINNINGS
        if is_continuation and type(self.items[-1]) not in (Import, Signature):
            first = bisect_left(stream.spans, self.items.pop().span[:1])
        self.items.append(self._stand_in(first, end, place))
        stream.layout.open(indent, end - 1)
        return end

    def _next_item(self, index: int, indent: int) -> int:
        if indent != EXPLICIT:
            self.stream.layout.open(indent, index)
            return self.stream.layout.fence
        depth = 0
        while (kind := self.kind(index)) != "end":
            depth += (kind == "{") - (kind == "}")
            index += 1
            if depth <= 0 and self.kind(index) in (";", "}"):
                break
        return index

    def _is_debris(self, first: int, end: int) -> bool:
        """Whether an item is only more of the broken one before it, which lacks its indentation."""
        kinds = [self.kind(at) for at in range(first, end)]
        if (
            self.stream.layout.indent == EXPLICIT
            or kinds[0] in (*_KEYWORDS, "bad", "pragma")
            or "instance" in kinds[:2]
        ):
            return False
        return kinds[0] not in _BEGINNINGS or set(kinds).isdisjoint(_SIGNS)

    def _stand_in(self, first: int, end: int, place: int) -> Decl:
        """Guessing too many names does no harm: it only keeps later passes silent about them."""
        words = self.stream.words
        keyword = words[first].lower()
        starts = [at for at in range(first, end) if at == first or self._begins_item(at)]
        own = self._defined(first, end)
        if self.kind(first) in ("varid", "("):
            self.spoilt.update([words[at] for at in own])
        values = self._names(own + [at for start in starts[1:] for at in self._defined(start, end)])
        declaring = [start for start in starts if words[start].lower() in _TYPE_KEYWORDS]
        heads = [start + 1 for start in declaring if words[start + 1] not in ("instance", "role")]
        types = self._names([at for start in heads for at in self._declared_type(start, end)])
        if declaring and keyword != "class":
            constructors, labels = self._members(declaring[0], end)
            values += _capitalized(self._names(constructors)) + self._names(labels)
        if self.kind(first) == "pattern":
            head = range(first, next((at for at in range(first, end) if words[at] in ("=", "<-", "::")), end))
            is_record = "{" in words[head.start : head.stop]
            named = ("conid", "consym", *["varid"] * is_record)
            values = self._names([at for at in head if self.kind(at) in named])
        broken = Broken(self.stream.span(first, end), values, _capitalized(types))
        if keyword in ("instance", "deriving"):
            return self._instance(first, place, broken)
        self.is_sound &= all(words[start].lower() not in ("import", "module") for start in starts)
        return broken

    def _instance(self, first: int, place: int, broken: Broken) -> Decl:
        """An instance whose head is whole still exists, though its methods are lost."""
        stream = self.stream
        body = next((at for at in range(first, place) if self.kind(at) == "where"), None)
        if body is None or "InstanceChains" in stream.extensions:
            self.is_sound = False
            return broken
        stream.layout.open(EXPLICIT, first)
        reported, stream.report = stream.report, Report(stream.report.source)
        try:
            clause = demand(clause_head, stream, first + 1).value
        except (Problem, Unexpected):
            self.is_sound = False
            return broken
        finally:
            stream.report = reported
            stream.provisional.clear()
        clause.body = Block([broken])
        return InstanceDecl(broken.span, [clause])

    def _begins_item(self, at: int) -> bool:
        return self.stream.layout.begins_line(at) or self.kind(at - 1) in ("where", ";")

    def _defined(self, start: int, end: int) -> list[int]:
        """The variables that a line seems to define or to give a signature."""
        start += self.kind(start) == "let"
        left, depth, operators = [], 0, []
        at = start
        while at < end and self.kind(at) not in _SIGNS and (at == start or not self._begins_item(at)):
            kind = self.kind(at)
            depth += (kind in CLOSERS) - (kind in CLOSERS.values())
            is_alone = self.kind(at - 1) == "(" and self.kind(at + 1) == ")"
            if kind == "varid":
                left.append(at)
            is_backquoted = kind == "varid" and self.kind(at - 1) == "`"
            if is_backquoted or (kind in ("varsym", "-") and (depth <= 0 or is_alone)):
                operators.append(at)
            at += 1
        if self.kind(start) in _KEYWORDS:
            return []
        if self.kind(at) == "::" and self.kind(start + 1) == ",":
            return left + operators
        if self.kind(start) == "varid":
            return [start, *operators[:1]]
        return operators[:1] or (left if self.kind(start) in ("(", "[", "conid", "~", "!") else [])

    def _members(self, first: int, end: int) -> tuple[list[int], list[int]]:
        """What may be the constructors and the field labels of a data type."""
        constructors, labels = [], []
        for at in range(first + 2, end):
            kind, previous, following = self.kind(at), self.kind(at - 1), self.kind(at + 1)
            if kind == "varid" and (previous in ("{", ",") or following == "::"):
                labels.append(at)
            elif kind in ("conid", "consym") or (kind == "varid" and previous in ("=", "|")):
                constructors.append(at)
        return constructors, labels

    def _declared_type(self, start: int, end: int) -> list[int]:
        head = next((at for at in range(start, end) if self.kind(at) in ("=", "|", "where")), end)
        start = next((at + 1 for at in range(start, head) if self.kind(at) == "=>"), start)
        capitals = [at for at in range(start, head) if self.kind(at) in ("conid", "consym")]
        return [start] if self.kind(start) == "varid" and not capitals else capitals[:1]

    def _names(self, indexes: list[int]) -> list[Name]:
        spans = {self.stream.words[at]: self.stream.spans[at] for at in reversed(indexes)}
        return [Name(span, word) for word, span in reversed(spans.items())]


def _capitalized(names: list[Name]) -> list[Name]:
    """The names as they were meant, if `data shape = circle` was written."""
    return [Name(it.span, it.name[0].upper() + it.name[1:]) for it in names]
