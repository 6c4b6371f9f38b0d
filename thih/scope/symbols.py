"""What a name stands for, and the names that are in scope at the top of a module."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from thih.record import record
from thih.static import TYPE_CHECKING
from thih.types.names import UNKNOWN, base_name, split_name

if TYPE_CHECKING:
    from thih.syntax.toplevel import Import

Fixity = tuple[str, int]
"""Associativity, which is `left`, `right` or `none`, and precedence."""

DEFAULT_FIXITY: Fixity = ("left", 9)


@record
class Symbol:
    """An entity under its resolved `name`.

    `sort` is `variable`, `method`, `field`, `constructor`, `data`, `synonym`, `class`, `family` or
    `data family`; after an error also `broken`, or `ambiguous` with the candidates as `members`. Otherwise
    `members` are the base names of what `T(..)` stands for, or of a constructor's fields, and each has `T` as
    its `parent`. A data family lists none, as any module can add to them.
    """

    name: str
    sort: str
    parent: str = ""
    members: tuple[str, ...] = ()
    fixity: Fixity = DEFAULT_FIXITY


UNKNOWN_SYMBOL = Symbol(UNKNOWN, "broken")

Table = dict[str, Symbol]
"""Symbols by base name."""


@record
class Exports:
    """What a module offers. It is not `complete` if an error hides some of that.

    `libraries` are the library modules that it passes on whole, itself included: the judge's
    versions of these may have more names than ours.
    """

    values: Table
    types: Table
    complete: bool = True
    libraries: tuple[str, ...] = ()


class Namespace:
    """The top-level names of values, or those of types and classes. They shadow the `outer` ones."""

    __slots__ = ("outer", "own", "plain", "qualified")

    def __init__(self, outer: Namespace | None) -> None:
        self.outer = outer
        self.own: Table = {}
        self.plain: Table = {}
        self.qualified: dict[str, list[Table]] = {}

    def add(self, table: Table, qualifier: str, *, unqualified: bool, shadow: bool = False) -> None:
        self.qualified.setdefault(qualifier, []).append(table)
        if unqualified:
            shared = () if shadow else self.plain.keys() & table.keys()
            merged = {base: _either(self.plain[base], table[base]) for base in shared}
            self.plain.update(table)
            self.plain.update(merged)

    def find(self, written: str) -> Symbol | None:
        """The meaning of a name as the source spells it, such as `map` or `Map.map`."""
        found = self.plain.get(written)
        if found is None and "." in written:
            qualifier, base = split_name(written)
            for table in self.qualified.get(qualifier, ()):
                if base in table:
                    found = _either(found, table[base]) if found else table[base]
        return self.outer.find(written) if found is None and self.outer else found

    def member(self, parent: str, base: str, home: str = "") -> Symbol | None:
        """A member of a type or class, if it is in scope under any qualifier.

        Instances of a data family may share a name, so its `home` module can be asked for too.
        """
        for table in self.tables():
            found = table.get(base)
            if found and found.parent == parent and (not home or found.name == f"{home}.{base}"):
                return found
        return None

    def members(self, owner: Symbol) -> Sequence[str]:
        """What `T(..)` may stand for here."""
        return owner.members if owner.sort != "data family" else children_of(owner, *self.tables())

    def qualifiers_of(self, base: str) -> list[str]:
        here = [name for name, tables in self.qualified.items() if any([base in t for t in tables])]
        return here + self.outer.qualifiers_of(base) if self.outer else here

    def unqualified(self) -> list[str]:
        return [*self.plain, *(self.outer.unqualified() if self.outer else ())]

    def spellings(self) -> Iterator[str]:
        """Every way to write a name that is in scope."""
        yield from self.plain
        for qualifier, tables in self.qualified.items():
            yield from (f"{qualifier}.{base}" for table in tables for base in table)
        if self.outer:
            yield from self.outer.spellings()

    def tables(self) -> Iterator[Table]:
        level: Namespace | None = self
        while level:
            yield level.plain
            for tables in level.qualified.values():
                yield from tables
            level = level.outer


class Scope:
    """All that is visible at the top of a module, with the `imports` that brought it.

    Under a qualifier that is `incomplete`, which is empty for plain names, a failed import may have
    been meant to bring any name.
    """

    __slots__ = ("imports", "incomplete", "outer", "types", "values")

    def __init__(self, outer: Scope | None = None) -> None:
        self.outer = outer
        self.values: Namespace = Namespace(outer.values if outer else None)
        self.types: Namespace = Namespace(outer.types if outer else None)
        self.imports: list[tuple[Import, Exports]] = []
        self.incomplete: set[str] = set(outer.incomplete) if outer else set()

    def all_imports(self) -> list[tuple[Import, Exports]]:
        return self.imports + self.outer.all_imports() if self.outer else self.imports


def children_of(owner: Symbol, *tables: Table) -> list[str]:
    return [base for table in tables for base, symbol in table.items() if symbol.parent == owner.name]


def show_fixity(fixity: Fixity) -> str:
    """As it is declared: `infixl 6`."""
    keyword = {"left": "infixl", "right": "infixr", "none": "infix"}[fixity[0]]
    return f"{keyword} {fixity[1]}"


def is_capitalized(name: str) -> bool:
    """Whether a name is spelt as constructors and types are."""
    first = base_name(name)[0]
    return first == ":" or first.istitle()


def _either(a: Symbol, b: Symbol) -> Symbol:
    """What one name means if it is bound twice. That is an error only where it is used."""
    if a.name == b.name != UNKNOWN:
        return a
    if "broken" in (a.sort, b.sort):  # it may be no more than the parser's guess
        return a if a.sort == "broken" else b
    names = dict.fromkeys([n for s in (a, b) for n in (s.members if s.sort == "ambiguous" else [s.name])])
    return Symbol(UNKNOWN, "ambiguous", "", tuple(names))
