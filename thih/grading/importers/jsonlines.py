"""Attempts from JSON lines. Each object is a row, under the header that its keys make."""

from __future__ import annotations

import json
from collections.abc import Iterable, Iterator
from typing import Any

from thih.grading.importers.attempts import AnswersError, Attempt, Notices
from thih.grading.importers.headers import Headers
from thih.grading.importers.layouts import Layout, no_students
from thih.grading.importers.matching import Matcher
from thih.grading.jsontext import parse_object


def read_objects(
    lines: Iterable[str], matcher: Matcher, notices: Notices, id_column: str | None
) -> Iterator[Attempt]:
    layouts: dict[tuple[str, ...], Layout] = {}
    for number, line in enumerate(lines, 1):
        if not line.strip():
            continue
        try:
            row = _flattened(parse_object(line))
            keys = tuple(row)
            if keys not in layouts:
                headers = Headers(keys, id_column)
                if not headers.names_students:
                    raise ValueError(no_students(keys, id_column))
                layouts[keys] = Layout(headers, matcher, notices, complete=False)
        except ValueError as error:
            raise AnswersError(f"line {number}: {error}") from None
        if attempt := layouts[keys].attempt(number, list(row.values())):
            yield attempt


def _flattened(items: dict[str, Any]) -> dict[str, str]:
    if items.pop("version", "1") not in ("1", "1.0"):
        raise ValueError("this release reads answers of version 1 only")
    if isinstance(items.get("answers"), dict):
        items |= items.pop("answers")
    elif isinstance(items.get("answers"), list):
        raise ValueError('`answers` must say which exercise each is for, as in {"1": "a -> a"}')
    return {key: _cell(item) for key, item in items.items()}


def _cell(item: Any) -> str:
    text = "" if item is None else item if isinstance(item, str) else json.dumps(item)
    return text.encode("utf-8", "replace").decode()  # JSON can spell half a surrogate pair
