"""Which units must be checked together, and which rest on a change."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from thih.program.resident.survey import Survey
from thih.program.resident.units import Sort, Unit, Unsure
from thih.scope.symbols import Table


def companions(survey: Survey, units: Iterable[Unit], gone: Sequence[Unit] = ()) -> set[Unit]:
    """The units, and all those without which they would not come out as in the whole module."""
    found = set(units)
    pending, shared = [*found, *gone], set[str]()
    while pending:
        unit = pending.pop()
        near = survey.definers(unit.defines | unit.group)
        near.update([other for other in survey.definers(unit.mentions) if other.is_open or other.is_hidden])
        if unit.is_open and not unit.defines <= shared:
            shared |= unit.defines
            near |= survey.users(unit.defines)
        pending += near - found
        found |= near
    return found


def users_of_values(survey: Survey, names: Iterable[str]) -> set[Unit]:
    """The units that may change with the types of these variables. A signature stops the spread."""
    found: set[Unit] = set()
    pending = list(survey.users(names))
    while pending:
        if (unit := pending.pop()) not in found:
            found.add(unit)
            if unit.sort is Sort.BINDING and not survey.is_signed(unit):
                pending += survey.users(unit.defines)
    return found


def users_of_types(survey: Survey, changed: Iterable[Unit], own_types: Table) -> set[Unit]:
    """The units that may change with these declarations. Whatever has a type passes it on.

    An instance counts as a part of each of the module's own types and classes that its head names.
    """
    pending = [name for unit in changed for name in _provides(survey, unit, own_types)]
    names: set[str] = set()
    found: set[Unit] = set()
    while pending:
        if (name := pending.pop()) not in names:
            names.add(name)
            for unit in survey.users([name]):
                if unit.sort is not Sort.INSTANCE or name in unit.head:
                    pending += _provides(survey, unit, own_types)
                found.add(unit)
    return found


def _provides(survey: Survey, unit: Unit, own_types: Table) -> Iterable[str]:
    if unit.sort is Sort.GLOBAL:
        raise Unsure
    if unit.sort is not Sort.INSTANCE:
        return unit.defines
    head = unit.head[unit.head.index("=>") + 1 :] if "=>" in unit.head else unit.head
    own = [own_types[word] for word in head if word in own_types]
    if not own or any([symbol.sort not in ("data", "class") for symbol in own]):
        raise Unsure  # Anything might use an orphan.
    return [word for word in head if word in own_types]


def may_close_cycle(survey: Survey, old: Sequence[Unit], new: Sequence[Unit]) -> bool:
    """Whether an edit may have made definitions without signatures recursive with each other."""
    gained = {name for unit in new for name in unit.mentions}.difference(*[unit.mentions for unit in old])
    targets = {u for u in survey.definers(gained) if u.sort is Sort.BINDING and not survey.is_signed(u)}
    sources = [name for unit in new if not survey.is_signed(unit) for name in unit.defines]
    return len(new) > 1 or bool(targets and not targets.isdisjoint(users_of_values(survey, sources)))
