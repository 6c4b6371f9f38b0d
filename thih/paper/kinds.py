"""Section 3: kinds classify types, as types classify values."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True)
class Star:
    """The kind of the types that have values, such as `Int`."""

    def __str__(self) -> str:
        return "*"


@dataclass(frozen=True)
class Kfun:
    """The kind of a type that awaits an argument, such as `Maybe`."""

    argument: Kind
    result: Kind

    def __str__(self) -> str:
        left = f"({self.argument})" if isinstance(self.argument, Kfun) else self.argument
        return f"{left} -> {self.result}"


Kind = Star | Kfun

STAR = Star()
