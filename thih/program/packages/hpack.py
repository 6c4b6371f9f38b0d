"""Reading a `package.yaml`. It is only composed into nodes, so no tag in it can construct anything."""

from __future__ import annotations

import re

import yaml
from yaml.nodes import MappingNode, Node, ScalarNode, SequenceNode

from thih.diagnostics import NOWHERE, Source, Span
from thih.program.packages.conditions import MOST_NESTING, holds
from thih.program.packages.description import Component, Malformed, Package, Word

Table = dict[str, Node]

_SINGLE = ("library", "executable")
_SEVERAL = ("internal-libraries", "executables", "tests", "benchmarks")

_MOST_BRACKETS = 10
_MOST_STEPS = 100_000
"""Aliases can make a short file stand for a huge one, or for an endless one."""


def read_hpack(source: Source) -> Package:
    """Raises Malformed."""
    try:
        root = yaml.compose(source.text, _Loader)
    except yaml.MarkedYAMLError as error:
        at = error.problem_mark.index if error.problem_mark else 0
        raise Malformed(f"this is not YAML: {error.problem}", (at, at + 1)) from None
    except (yaml.YAMLError, ValueError, OverflowError):
        raise Malformed("this is not YAML: it holds a character that YAML forbids", NOWHERE) from None
    return _Reader().package(source, root)


class _Loader(yaml.BaseLoader):
    """The scanner spends time on every open bracket at each token."""

    def fetch_flow_collection_start(self, token_class: type) -> None:
        if self.flow_level >= _MOST_BRACKETS:
            raise Malformed("this is nested too deeply", (self.index, self.index + 1))
        super().fetch_flow_collection_start(token_class)


class _Reader:
    def __init__(self) -> None:
        self._steps = 0
        self._flags: dict[str, bool] = {}

    def package(self, source: Source, root: Node | None) -> Package:
        top = self._table(root)
        for name, flag in self._table(top.get("flags")).items():
            default = self._words(self._table(flag).get("default"))
            self._flags[name.lower()] = not any([text.lower() in ("false", "no") for text, _ in default])
        sections = [(key, top[key]) for key in _SINGLE if key in top]
        sections += [(key, node) for key in _SEVERAL for node in self._table(top.get(key)).values()]
        shared = self._applicable(top, 0)
        components = [
            self._component(shared + self._applicable(self._table(node), 0), is_library="librar" in key)
            for key, node in sections
        ]
        name = "".join([text for text, _ in self._words(top.get("name"))])
        return Package(source, name, components or [self._component(shared, is_library=True)], [])

    def _component(self, tables: list[Table], *, is_library: bool) -> Component:
        def words(*keys: str) -> list[Word]:
            return [word for table in tables for key in keys for word in self._words(table.get(key))]

        def texts(*keys: str) -> list[str]:
            return [text for text, _ in words(*keys)]

        language = words("language")[-1:] + words("default-extensions")
        options = [
            (flag, span) for text, span in words("ghc-options", "cpp-options") for flag in text.split()
        ]
        return Component(
            is_library,
            texts("source-dirs"),
            texts("exposed-modules", "other-modules"),
            texts("main"),
            [name[0] for text in texts("dependencies") if (name := re.match(r"[\w-]+", text))],
            [(f"-X{name}", span) for name, span in language] + options,
        )

    def _applicable(self, table: Table, depth: int) -> list[Table]:
        """A table, and those of its `when` whose conditions hold."""
        found = [table]
        for node in _items(table.get("when")):
            self._step(node, depth)
            branch = self._table(node)
            condition = " ".join([text for text, _ in self._words(branch.get("condition"))])
            if not holds(condition, self._flags, _span(node)):
                branch = self._table(branch.get("else"))
            elif "then" in branch:
                branch = self._table(branch["then"])
            found += self._applicable(branch, depth + 1)
        return found

    def _table(self, node: Node | None, depth: int = 0) -> Table:
        """A mapping, with those that `<<` merges into it."""
        if node is None or (isinstance(node, ScalarNode) and _is_empty(node)):
            return {}
        if not isinstance(node, MappingNode):
            raise Malformed("`key: value` pairs are needed here", _span(node))
        self._step(node, depth)
        table: Table = {key.value: item for key, item in node.value if isinstance(key, ScalarNode)}
        for merged in _items(table.pop("<<", None)):
            table = self._table(merged, depth + 1) | table
        return table

    def _words(self, node: Node | None) -> list[Word]:
        """One scalar, or a list of them. A dependency may also be a key, or have a `name`."""
        words = []
        for item in _items(node):
            self._step(item, 0)
            if isinstance(item, MappingNode):
                table = self._table(item)
                names = [table["name"].value] if "name" in table else list(table)
                words += [(name, _span(item)) for name in names if isinstance(name, str)]
            elif not isinstance(item, ScalarNode):
                raise Malformed("a word is needed here, not a list", _span(item))
            elif not _is_empty(item):
                words.append((item.value, _span(item)))
        return words

    def _step(self, node: Node, depth: int) -> None:
        self._steps += 1 + (len(node.value) if isinstance(node, MappingNode) else len(node.value) // 100)
        if self._steps > _MOST_STEPS or depth > MOST_NESTING:
            raise Malformed("this is too large or nested too deeply", _span(node))


def _items(node: Node | None) -> list[Node]:
    return [] if node is None else node.value if isinstance(node, SequenceNode) else [node]


def _is_empty(node: ScalarNode) -> bool:
    """A file that is `!include`d is not read."""
    return node.value in ("", "null", "~") or node.tag == "!include"


def _span(node: Node) -> Span:
    return node.start_mark.index, node.end_mark.index
