"""A discrimination tree: among many patterns, it finds the few that could fit some types."""

from __future__ import annotations

from collections.abc import Sequence

from thih.static import Any, Generic, TypeVar
from thih.types.terms import TAp, TCon, Type, resolve

T = TypeVar("T")

# A node's other keys are the names of constructors.
_APPLICATION, _VARIABLE, _ITEMS = range(3)

_Node = dict[int | str, Any]
_Pending = tuple[Type | None, "_Pending"] | None
"""The types still to be read, as a linked list. None in place of a type fits anything."""


class Index(Generic[T]):
    """Patterns are filed by their symbols in prefix order, with all variables alike.

    So a search may give too much, as `(a, a)` for `(Int, Bool)`, but never too little.
    """

    __slots__ = ("_filed", "_root")

    def __init__(self) -> None:
        self._root: _Node = {}
        self._filed = 0

    def add(self, patterns: Sequence[Type], item: T) -> None:
        self._filed += 1
        self._leaf(patterns)[item] = self._filed

    def remove(self, patterns: Sequence[Type], item: T) -> None:
        del self._leaf(patterns)[item]

    def find(self, types: Sequence[Type], unifying: bool = False) -> list[T]:
        """In the order of filing, the items whose patterns may match the types, or may unify with them."""
        pending: _Pending = None
        for start in reversed(types):
            pending = start, pending
        found: dict[T, int] = {}
        branches = [(self._root, pending)]
        while branches:
            node, pending = branches.pop()
            if pending is None:
                found.update(node.get(_ITEMS, ()))
                continue
            t, rest = pending
            t = t and resolve(t)
            if _VARIABLE in node:
                branches.append((node[_VARIABLE], rest))
            if type(t) is TCon:
                if t.name in node:
                    branches.append((node[t.name], rest))
            elif type(t) is TAp:
                if _APPLICATION in node:
                    branches.append((node[_APPLICATION], (t.left, (t.right, rest))))
            elif unifying:
                for key, child in node.items():
                    if key != _VARIABLE:
                        branches.append((child, (None, (None, rest)) if key == _APPLICATION else rest))
        return sorted(found, key=found.__getitem__) if len(found) > 1 else list(found)

    def _leaf(self, patterns: Sequence[Type]) -> dict[T, int]:
        node = self._root
        stack = list(reversed(patterns))
        while stack:
            t = resolve(stack.pop())
            if type(t) is TAp:
                stack += t.right, t.left
                node = node.setdefault(_APPLICATION, {})
            else:
                node = node.setdefault(t.name if type(t) is TCon else _VARIABLE, {})
        items: dict[T, int] = node.setdefault(_ITEMS, {})
        return items
