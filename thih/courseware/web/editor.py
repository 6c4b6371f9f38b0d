"""Places and messages in the terms of the page's editor."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Sequence
from typing import Any

from thih.diagnostics import Diagnostic, Fix, Source, Span, status_of
from thih.program.completion import Completions

_WIDE = re.compile("[\U00010000-\U0010ffff]")
_FLAG = re.compile(r"(?:^|[ `])(?:--[a-z]+[a-z-]*|-e|-i)[ `]")
_MOST_MESSAGES = 100


class EditorText:
    """JavaScript counts a character beyond the basic plane as two, and Python as one."""

    def __init__(self, source: Source) -> None:
        self._source = source
        self._wide = [found.start() for found in _WIDE.finditer(source.text)]

    def range(self, span: Span) -> dict[str, int]:
        start, end = [min(offset, len(self._source.text)) for offset in span]
        return {"from": start + bisect_left(self._wide, start), "to": end + bisect_left(self._wide, end)}

    def offset(self, position: int) -> int:
        """Where in the source one of the editor's positions is."""
        return position - bisect_left(range(len(self._wide)), position, key=lambda n: self._wide[n] + n)

    def outcome(self, diagnostics: Sequence[Diagnostic]) -> dict[str, Any]:
        messages = [self.message(diagnostic) for diagnostic in diagnostics[:_MOST_MESSAGES]]
        return {"status": status_of(diagnostics), "diagnostics": messages}

    def message(self, diagnostic: Diagnostic) -> dict[str, Any]:
        """A message about another text has no place. A page has no flags, so hints about them are dropped."""
        is_here = diagnostic.source is self._source and bool(self._source.text)
        return {
            "severity": diagnostic.severity,
            "code": diagnostic.code,
            "message": diagnostic.message,
            "hints": [hint for hint in diagnostic.hints if not _FLAG.search(hint)],
            "place": self._place(diagnostic.span, diagnostic.label) if is_here else None,
            "related": [self._place(span, label) for span, label in diagnostic.related if is_here],
            "fixes": [self._fix(fix) for fix in diagnostic.fixes if is_here],
        }

    def completions(self, found: Completions) -> dict[str, Any]:
        items = [{"name": item.name, "sort": item.sort, "type": item.type} for item in found.items]
        return {"from": self.range((found.start, found.start))["from"], "completions": items}

    def _fix(self, fix: Fix) -> dict[str, Any]:
        changes = [{**self.range(edit.span), "insert": edit.text} for edit in fix.edits]
        return {"title": fix.title, "changes": changes}

    def _place(self, span: Span, label: str) -> dict[str, Any]:
        line, column = self._source.position(span[0])
        quote = self._source.quote(span)
        return {**self.range(span), "line": line, "column": column, "quote": quote, "label": label}
