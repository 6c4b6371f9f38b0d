"""What the judge's libraries have, so that a name which we lack is not blamed on the user."""

from __future__ import annotations

from functools import cached_property

from thih.record import record

FORMAT = "version 1"

CATALOGUED = (
    *("base", "array", "binary", "bytestring", "containers", "deepseq", "directory", "filepath", "mtl"),
    *("parsec", "pretty", "process", "stm", "text", "time", "transformers", "QuickCheck", "HUnit", "hspec"),
    *("tasty", "tasty-hunit", "tasty-quickcheck", "random", "split", "vector"),
)
"""The packages of which the catalogue lists all the modules."""


@record
class Listing:
    """The real exports of one module. `types` maps a type or class to its members."""

    values: set[str]
    types: dict[str, list[str]]


class Catalogue:
    """One dialect's part of `prelude/elsewhere.txt`, which is read only when a name is not found."""

    def __init__(self, path: str, dialect: str) -> None:
        self._path = path
        self.dialect = dialect
        self._listings: dict[str, Listing] = {}

    def modules(self) -> list[str]:
        return list(self._sections)

    def knows(self, module: str) -> bool:
        """A section such as `Test.QuickCheck.*` stands for a module and all below it."""
        parts = module.split(".")
        families = [".".join([*parts[:length], "*"]) for length in range(1, len(parts) + 1)]
        return any([name in self._sections for name in (module, *families)])

    def listing(self, module: str) -> Listing:
        """The exports of a module that we ship; those of others are not recorded."""
        if module not in self._listings:
            listing = self._listings[module] = Listing(set(), {})
            for line in self._sections.get(module, "").splitlines():
                sort, *names = line.split()
                if sort == "type":
                    listing.types[names.pop(0)] = names
                listing.values.update(names)
        return self._listings[module]

    def providers(self, base: str, *, is_type: bool) -> list[str]:
        """The shipped modules that export a name, the most usual first."""
        listings = [(name, self.listing(name)) for name, text in self._sections.items() if base in text]
        return [name for name, listing in listings if base in (listing.types if is_type else listing.values)]

    @cached_property
    def _sections(self) -> dict[str, str]:
        with open(self._path, encoding="utf-8") as file:
            heading, *sections = file.read().split("\nmodule ")
        assert FORMAT in heading.splitlines()
        found = {}
        for section in sections:
            title, _, text = section.partition("\n")
            name, *dialects = title.split()
            if self.dialect in dialects:
                found[name] = text
        return found
