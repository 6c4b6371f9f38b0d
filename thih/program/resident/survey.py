"""A module's text as a row of units, which an edit changes in time that follows the edit's size."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Callable, Iterable, Sequence

from thih.diagnostics import Span
from thih.program.resident.editing import Change
from thih.program.resident.units import Sort, Unit, Unsure, margin

_MOST_WIDENINGS = 3


class Survey:
    """The units, with those that define and those that mention each name. Before them stands the header.

    The `offset` of a unit after the last edit counts from the end of the text, and is negative. So an edit
    leaves all offsets right, but for those between it and the edit before it.
    """

    def __init__(self, text: str, units: list[Unit]) -> None:
        self.text = text
        self.units = units
        self.header_end = units[0].offset
        self.irregular: set[Unit] = set()
        self.global_units: set[Unit] = set()
        self._gap = len(units)
        self._definers: dict[str, set[Unit]] = {}
        self._users: dict[str, set[Unit]] = {}
        for unit in units:
            self._enter(unit)

    def start(self, unit: Unit) -> int:
        return unit.offset if unit.offset >= 0 else len(self.text) + 1 + unit.offset

    def index(self, offset: int) -> int:
        """That of the unit at an offset, or -1 in the header."""
        return bisect_right(self.units, offset, key=self.start) - 1

    def at(self, offset: int) -> Unit | None:
        return self.units[self.index(offset)] if offset >= self.header_end else None

    def definers(self, names: Iterable[str]) -> set[Unit]:
        return {unit for name in names for unit in self._definers.get(name, ())}

    def users(self, names: Iterable[str]) -> set[Unit]:
        return {unit for name in names for unit in self._users.get(name, ())}

    def is_signed(self, unit: Unit) -> bool:
        """Whether its users see only what signatures say."""
        return all([any([name in u.signs for u in self._definers[name]]) for name in unit.defines])

    def regions(self, units: Iterable[Unit]) -> list[Span]:
        """What must be read for these units, and for all syntax errors, to come out as in the whole text."""
        pending = [self.index(self.start(unit)) for unit in {*units, *self.irregular}]
        chosen: set[int] = set()
        while pending:
            if 0 <= (index := pending.pop()) < len(self.units) and index not in chosen:
                chosen.add(index)
                unit = self.units[index]
                if unit.is_irregular:
                    pending += index - 1, index + 1
                # Equations that stand apart must not come to follow one another.
                elif len([u for u in self.definers(unit.defines) if u.sort is Sort.BINDING]) > 1:
                    pending.append(index + 1)
        regions: list[Span] = []
        for unit in [self.units[index] for index in sorted(chosen)]:
            start = self.start(unit)
            first = regions.pop()[0] if regions and regions[-1][1] == start else start
            regions.append((first, start + unit.length))
        return regions

    def edit(
        self, text: str, change: Change, read: Callable[[Span], list[Unit]]
    ) -> tuple[list[Unit], list[Unit]]:
        """Go over to a new text. Gives the units that are gone, and those that have taken their place.

        The changed lines are `read` with a unit on either side, which must come out as it was.
        """
        if change.start < self.header_end:
            raise Unsure
        first, after = self.index(change.start), self.index(change.end) + 1
        for _ in range(_MOST_WIDENINGS):
            first, after = self._widened(first, after)
            old = self.units[first:after]
            start, end = self.start(old[0]), self.start(old[-1]) + old[-1].length
            new = read((start, end + change.growth))
            if not new or new[0].offset != start or margin(text, start) != margin(self.text, start):
                raise Unsure
            if (first == 0 or _is_like(old[0], new[0])) and (
                after == len(self.units) or _is_like(old[-1], new[-1])
            ):
                break
        else:
            raise Unsure
        while old and new and new[0].offset + new[0].length <= change.start and _is_like(old[0], new[0]):
            old, new, first = old[1:], new[1:], first + 1
        while old and new and self.start(old[-1]) >= change.end and _is_like(old[-1], new[-1]):
            old, new, after = old[:-1], new[:-1], after - 1
        self._replace(first, after, new, text)
        return old, new

    def _widened(self, first: int, after: int) -> tuple[int, int]:
        first, after = max(first - 1, 0), min(after + 1, len(self.units))
        while first > 0 and self.units[first].is_irregular:
            first -= 1
        while after < len(self.units) and self.units[after - 1].is_irregular:
            after += 1
        return first, after

    def _replace(self, first: int, after: int, new: Sequence[Unit], text: str) -> None:
        size = len(self.text) + 1
        for unit in self.units[self._gap : after]:
            unit.offset += size
        for unit in self.units[after : self._gap]:
            unit.offset -= size
        for unit in self.units[first:after]:
            self._remove(unit)
        self.units[first:after] = new
        self.text, self._gap = text, first + len(new)
        for unit in new:
            self._enter(unit)

    def _enter(self, unit: Unit) -> None:
        for index, names in (self._definers, unit.defines), (self._users, unit.mentions):
            for name in names:
                index.setdefault(name, set()).add(unit)
        if unit.is_irregular:
            self.irregular.add(unit)
        if unit.sort is Sort.GLOBAL:
            self.global_units.add(unit)

    def _remove(self, unit: Unit) -> None:
        for index, names in (self._definers, unit.defines), (self._users, unit.mentions):
            for name in names:
                index[name].remove(unit)
                if not index[name]:
                    del index[name]
        self.irregular.discard(unit)
        self.global_units.discard(unit)


def _is_like(old: Unit, new: Unit) -> bool:
    """For units whose text the edit has not touched: whether they were read in the same way."""
    is_regular = not (old.is_irregular or new.is_irregular)
    return is_regular and (old.length, old.sort, old.defines) == (new.length, new.sort, new.defines)
