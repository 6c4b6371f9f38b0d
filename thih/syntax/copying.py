"""Copies of syntax trees."""

from __future__ import annotations

from thih.static import Any, TypeVar
from thih.syntax.ast import Node

T = TypeVar("T")


def copy_tree(tree: T) -> T:
    """A tree that shares no node with the given one. Unlike `deepcopy`, it needs no C stack."""
    copied: Any = tree
    if isinstance(tree, list):
        copied = [copy_tree(item) for item in tree]
    elif isinstance(tree, Node):
        copied = object.__new__(type(tree))
        for field in tree.__match_args__:
            setattr(copied, field, copy_tree(getattr(tree, field)))
    return copied  # type: ignore[no-any-return]
