"""What the grammar runs over: the tokens, with the state of their layout."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Sequence

from thih.diagnostics import Report, Span
from thih.limits import Limits
from thih.syntax.ast import Literal, Node
from thih.syntax.extensions import REPORT_SYNTAX
from thih.syntax.layout import Layout
from thih.syntax.lexer import lex
from thih.syntax.literals import as_whole, read_literal
from thih.syntax.problems import Problem
from thih.syntax.regions import lex_regions


# Note [Provisional nodes]
# No span is parsed twice, so a pattern is read as an expression, and a context or a constructor as a type,
# and converted when the next token shows what it was. A form such as `x@p`, which is no expression, is
# noted in `provisional` with a complaint. The conversion claims it; what is left unclaimed is an error.
class Stream:
    __slots__ = (
        *("depth", "extensions", "kinds", "layout", "library"),
        *("limits", "provisional", "report", "spans", "unpacked", "words"),
    )

    def __init__(
        self,
        text: str,
        report: Report,
        extensions: frozenset[str],
        limits: Limits,
        library: bool = False,
        regions: Sequence[Span] | None = None,
    ) -> None:
        lexemes = lex(text, extensions) if regions is None else lex_regions(text, regions, extensions)
        self.kinds, self.words, self.spans = lexemes.kinds, lexemes.words, lexemes.spans
        self.layout = Layout(text, lexemes)
        self.unpacked = {} if REPORT_SYNTAX in extensions else lexemes.unpacked
        self.report = report
        self.extensions = extensions
        self.limits = limits
        self.library = library
        self.depth = 0
        self.provisional: dict[Node, tuple[str, ...]] = {}

    def span(self, first: int, after: int) -> Span:
        """From the token at `first` to the one before `after`."""
        return self.spans[first][0], self.spans[after - 1][1]

    def is_enclosed(self, node: Node) -> bool:
        """Whether a parenthesis stands just before a node. Types keep no other trace of them."""
        return self.words[bisect_left(self.spans, node.span[:1]) - 1] == "("

    def claim_unpacked(self, field: Node) -> None:
        """An `UNPACK` pragma may stand before a field, and before its parentheses."""
        index = bisect_left(self.spans, field.span[:1])
        while self.unpacked.pop(index, None) is None and self.words[index - 1] == "(":
            index -= 1

    def literal(self, index: int) -> Literal:
        kind, word = self.layout.kind(index), self.words[index]
        literal = read_literal(kind, word, self.spans[index], any_character=REPORT_SYNTAX in self.extensions)
        return as_whole(literal) if kind == "fractional" and "NumDecimals" in self.extensions else literal

    def require(self, extension: str, span: Span, what: str) -> None:
        """Complain if an extension is off. What the user meant is clear, so parsing goes on."""
        if extension not in self.extensions:
            is_98 = REPORT_SYNTAX in self.extensions
            message = f"{what} is not Haskell 98" if is_98 else f"{what} needs the extension {extension}"
            hint = f"put `{{-# LANGUAGE {extension} #-}}` at the top of the file"
            self.report.error("missing-extension", span, message, hints=[hint])

    def descend(self, index: int) -> None:
        """Count a level of nesting. The caller takes it off `depth` again."""
        self.depth += 1
        if self.depth > self.limits.nesting:
            message = f"this is nested more than {self.limits.nesting} levels deep"
            raise Problem(self.spans[index], message, "--nesting raises this limit", code="limit")

    def check_claimed(self) -> None:
        """See Note [Provisional nodes]."""
        for node, complaint in self.provisional.items():
            raise Problem(node.span, *complaint)
