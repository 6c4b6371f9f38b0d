"""Reading a `.cabal` file: fields and sections by their layout, then components from those."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping

from thih.diagnostics import NOWHERE, Source, Span
from thih.program.packages.conditions import MOST_NESTING, holds
from thih.program.packages.description import Component, Malformed, Package, Word
from thih.record import record

_COMPONENTS = ("library", "executable", "test-suite", "benchmark", "foreign-library")
_SPACE = " \t\xa0"
_FIELD = re.compile(rf"([\w-]+)[{_SPACE}]*:")
_HEADING = re.compile(r"([A-Za-z][\w-]*)((?:(?!\s--)[^{}\n])*)")
_ITEM = re.compile(r'"([^"\n]*)"|([^\s,]+)')


@record
class _Entry:
    """A field, whose `value` is the lines of its text; or a section, whose value is its argument."""

    name: str
    span: Span
    value: list[Word]
    body: list[_Entry] | None = None

    @property
    def text(self) -> str:
        return " ".join([line for line, _ in self.value]).strip()

    @property
    def words(self) -> list[Word]:
        return [
            (item[2] or item[1], (start + item.start(), start + item.end()))
            for line, (start, _) in self.value
            for item in _ITEM.finditer(re.split(r"(?:^|\s)--(?:\s|$)", line)[0])
        ]


Fields = Mapping[_Entry, None]
"""An ordered set, so that stanzas which import each other twice over stay small."""


def read_cabal(source: Source) -> Package:
    """Raises Malformed."""
    entries = _Layout(source.text).entries()
    sections = [entry for entry in entries if entry.body is not None]
    flags = {
        section.text.lower(): field.text.lower() != "false"
        for section in sections
        for field in section.body or ()
        if (section.name, field.name) == ("flag", "default")
    }
    shared: dict[str, Fields] = {}
    components = []
    for section in sections:
        if section.name == "common":
            shared[section.text] = _fields(section.body or [], shared, flags)
        elif section.name in _COMPONENTS:
            fields = _fields(section.body or [], shared, flags)
            components.append(_component(fields, is_library=section.name == "library"))
    outer = dict.fromkeys([entry for entry in entries if entry.body is None])
    name = next((entry.text for entry in outer if entry.name == "name"), "")
    # Before there were sections, the fields of a library stood at the top.
    return Package(source, name, components or [_component(outer, is_library=True)], [])


def _fields(body: list[_Entry], shared: Mapping[str, Fields], flags: Mapping[str, bool]) -> Fields:
    """The fields that apply, with those of imported stanzas and of the branches that are taken."""
    found: dict[_Entry, None] = {}
    is_decided = True
    for entry in body:
        if entry.body is None and entry.name == "import":
            for name, span in entry.words:
                if name not in shared:
                    raise Malformed(f"there is no `common {name}` above this", span)
                found |= shared[name]
        elif entry.body is None:
            found[entry] = None
        elif entry.name == "if" or (entry.name in ("elif", "else") and not is_decided):
            is_decided = entry.name == "else" or holds(entry.text, flags, entry.span)
            found |= _fields(entry.body, shared, flags) if is_decided else {}
    return found


def _component(fields: Fields, *, is_library: bool) -> Component:
    def words(*names: str) -> list[Word]:
        return [word for field in fields if field.name in names for word in field.words]

    def texts(*names: str) -> list[str]:
        return [text for text, _ in words(*names)]

    # Cabal takes Haskell 98 where no language is named. Of that we take only what allows more.
    unnamed = [("NPlusKPatterns", NOWHERE), ("NondecreasingIndentation", NOWHERE)]
    language = (words("default-language")[-1:] or unnamed) + words("default-extensions", "extensions")
    depends = ",".join([field.text for field in fields if field.name == "build-depends"])
    return Component(
        is_library,
        texts("hs-source-dirs", "hs-source-dir"),
        texts("exposed-modules", "other-modules"),
        texts("main-is"),
        re.findall(r"(?:^|,)\s*([A-Za-z][\w-]*)", depends),
        [(f"-X{name}", span) for name, span in language] + words("ghc-options", "cpp-options"),
    )


class _Layout:
    """A section holds what is indented further, or else what stands in its braces."""

    def __init__(self, text: str) -> None:
        self._lines = list(_lines(text))[::-1]

    def entries(self) -> list[_Entry]:
        entries = self._block(-1, 0, in_braces=False)
        if self._lines:
            raise Malformed("this `}` closes nothing", self._lines[-1][1][1])
        return entries

    def _block(self, outer: int, depth: int, *, in_braces: bool) -> list[_Entry]:
        entries = []
        while self._lines and self._lines[-1][0] > outer and not self._lines[-1][1][0].startswith("}"):
            indent, (text, span) = self._lines.pop()
            if depth > MOST_NESTING:
                raise Malformed("this is nested too deeply", span)
            if field := _FIELD.match(text):
                self._put_back(indent + 1, (text, span), field.end())
                entries.append(_Entry(field[1].lower(), span, self._value(indent, in_braces=in_braces)))
            elif heading := _HEADING.match(text):
                self._put_back(indent + 1, (text, span), heading.end())
                body = self._body(indent, depth + 1, in_braces=in_braces)
                entries.append(_Entry(heading[1].lower(), span, [(heading[2], span)], body))
            else:
                raise Malformed("this line is neither a field, as `name: value` is, nor a section", span)
        return entries

    def _body(self, indent: int, depth: int, *, in_braces: bool) -> list[_Entry]:
        if not (self._lines and self._lines[-1][1][0].startswith("{")):
            return self._block(indent, depth, in_braces=in_braces)
        _, opening = self._lines.pop()
        self._put_back(indent + len(opening[0]), opening, 1)
        body = self._block(-1, depth, in_braces=True)
        if not self._lines:
            raise Malformed("this `{` is not closed", opening[1])
        self._put_back(indent, self._lines.pop()[1], 1)
        return body

    def _value(self, indent: int, *, in_braces: bool) -> list[Word]:
        value: list[Word] = []
        while self._lines and self._lines[-1][0] > indent:
            _, line = self._lines.pop()
            text, (start, _) = line
            if in_braces and (end := text.find("}")) >= 0 and "{" not in text[:end]:
                self._put_back(indent, line, end)
                return [*value, (text[:end], (start, start + end))]
            value.append(line)
        return value

    def _put_back(self, indent: int, line: Word, taken: int) -> None:
        """What remains of a line is read as a line of its own."""
        text, (_, end) = line
        if (rest := text[taken:].lstrip(_SPACE)) and not rest.startswith("--"):
            self._lines.append((indent, (rest, (end - len(rest), end))))


def _lines(text: str) -> Iterator[tuple[int, Word]]:
    """Each line that is not blank or a comment, with its indentation."""
    for line in re.finditer(r"(?m)^([^\S\n]*+)(?!--)(\S.*)", text):
        content = line[2].rstrip()
        yield len(line[1]), (content, (line.start(2), line.start(2) + len(content)))
