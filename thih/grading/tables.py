"""A TOML table whose values are checked as they are taken, so that each mistake is reported in place."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Mapping
from typing import Any

from thih.diagnostics import Report, Span


class Table:
    """`extent` is the part of the source in which its keys are sought, since `tomllib` keeps no places."""

    def __init__(self, items: Mapping[str, Any], report: Report, extent: Span, label: str = "") -> None:
        self.items = items
        self.report = report
        self.extent = extent
        self.label = label

    def error(self, key: str, message: str, hints: Iterable[str] = ()) -> None:
        message = f"{self.label}: {message}" if self.label else message
        self.report.error("sheet", self.place(key), message, hints=list(hints))

    def place(self, key: str) -> Span:
        """Where a key is written, or else the table's first line."""
        text, (start, end) = self.report.source.text, self.extent
        pattern = re.compile(rf"""(?:^|[{{,.\[])[ \t]*["']?({re.escape(key)})["']?[ \t]*[=.\]]""", re.M)
        if key and (found := pattern.search(text, start, end)):
            return found.span(1)
        return start, max(start, text.find("\n", start))

    def allow(self, keys: Collection[str]) -> None:
        for key in self.items:
            if key not in keys:
                self.error(key, f"`{key}` is not known here", suggest(str(key), keys))

    def text(self, key: str, default: str = "") -> str:
        found = self.items.get(key, default)
        if isinstance(found, str):
            return found
        self.error(key, f"`{key}` must be a string")
        return default

    def choice(self, key: str, choices: Collection[str], default: str) -> str:
        found = self.text(key, default).strip().lower()
        if found in choices:
            return found
        self.error(key, f"`{key}` cannot be `{found}`", suggest(found, choices))
        return default

    def number(self, key: str, default: float, most: float) -> float:
        found = self.items.get(key, default)
        if type(found) in (int, float) and 0 <= found <= most:
            return float(found)
        self.error(key, f"`{key}` must be a number from 0 to {most:,}")
        return default

    def texts(self, key: str) -> tuple[str, ...] | None:
        found = self.items.get(key)
        if found is None:
            return None
        if isinstance(found, list | tuple) and all([isinstance(item, str) for item in found]):
            return tuple(found)
        self.error(key, f"`{key}` must be a list of strings")
        return None

    def table(self, key: str, label: str = "") -> Table:
        found = self.items.get(key, {})
        if not isinstance(found, Mapping):
            self.error(key, f"`{key}` must be a table")
            found = {}
        return _Inner(found, self, key, label or self.label)

    def tables(self, key: str) -> list[Table]:
        """Those that each start with the line `[[key]]`."""
        found = self.items.get(key, [])
        if not (isinstance(found, list) and all([isinstance(items, dict) for items in found])):
            self.error(key, f"each `{key}` must start with the line `[[{key}]]`")
            return []
        header = re.compile(rf"^[ \t]*\[\[[ \t]*{key}[ \t]*\]\]", re.M)
        starts = [line.start() for line in header.finditer(self.report.source.text)]
        extents = list(zip(starts, [*starts[1:], self.extent[1]]))
        if len(extents) != len(found):
            extents = [self.extent] * len(found)
        return [Table(items, self.report, extent) for items, extent in zip(found, extents)]


class _Inner(Table):
    """A table in a table. It is sought only when it has a mistake, as there may be one for each student."""

    def __init__(self, items: Mapping[str, Any], outer: Table, key: str, label: str) -> None:
        super().__init__(items, outer.report, outer.extent, label)
        self._outer, self._key = outer, key

    def place(self, key: str) -> Span:
        start = self._outer.place(self._key)[0]
        self.extent = start, len(self.report.source.text)
        return super().place(key)


def parse_toml(report: Report) -> Table:
    """The report's source as a table, which is empty if an error is reported."""
    import tomllib

    text = report.source.text
    try:
        return Table(tomllib.loads(text), report, (0, len(text)))
    except (ValueError, RecursionError) as error:
        message, _, place = str(error).partition(" (at ")
        line, column = [int(n) for n in re.findall(r"\d+", place)] or (text.count("\n") + 1, 1)
        start = sum([len(earlier) + 1 for earlier in text.split("\n")[: line - 1]]) + column - 1
        hints = []
        if "\\" in report.source.line(line):
            hints.append("a backslash needs single quotes: expression = '\\x -> x'")
        if re.search("[“”‘’\xa0]", report.source.line(line)):
            hints.append("this line has curly quotes or a no-break space: type plain ones")
        report.error("sheet", (start, start + 1), f"this is not valid TOML: {message}", hints=hints)
        return Table({}, report, (0, len(text)))


def toml_string(text: str) -> str:
    """A TOML string: a literal one where that spares a backslash."""
    if "'" not in text and text.isprintable() and ("\\" in text or '"' in text):
        return f"'{text}'"
    escaped = text.replace("\\", "\\\\").replace('"', '\\"')
    return '"' + re.sub("[\0-\x1f\x7f]", lambda control: f"\\u{ord(control[0]):04x}", escaped) + '"'


def suggest(word: str, choices: Collection[str]) -> list[str]:
    from difflib import get_close_matches

    close = get_close_matches(word.lower(), list(choices), 1)
    return [f"did you mean `{close[0]}`?" if close else f"the choices are {', '.join(choices)}"]
