"""Pickle recurses in C, so a deep type is written as a flat table of its applications, innermost first."""

from __future__ import annotations

from thih.limits import guest
from thih.types.terms import TAp, Type

Row = tuple[Type | int, Type | int]
"""The two sides of an application. A number stands for an earlier row."""


@guest
def to_rows(t: TAp) -> list[Row]:
    rows: list[Row] = []
    numbers: dict[int, int] = {}

    def visit(t: Type) -> Type | int:
        if type(t) is TAp and id(t) not in numbers:
            rows.append((visit(t.left), visit(t.right)))
            numbers[id(t)] = len(rows) - 1
        return numbers.get(id(t), t)

    visit(t)
    return rows


def from_rows(rows: list[Row]) -> Type:
    built: list[Type] = []
    for row in rows:
        built.append(TAp(*[built[part] if isinstance(part, int) else part for part in row]))
    return built[-1]
