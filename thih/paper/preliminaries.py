"""Section 2: names, failure, and lists used as sets."""

from collections.abc import Iterable
from typing import TypeVar

T = TypeVar("T")

Id = str


class Failure(Exception):
    """There is no answer. It is raised wherever the paper calls `fail` in a monad."""


def enum_id(n: int) -> Id:
    return f"v{n}"


def nub(items: Iterable[T]) -> list[T]:
    """Each item once, in the order of first occurrence."""
    return list(dict.fromkeys(items))
