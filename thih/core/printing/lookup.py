"""From a name as Core prints it back to what defines it."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from thih.core.built_in import built_in_names
from thih.core.language import Match, Program, Var
from thih.core.printing.program import SourcePrinter
from thih.core.spelling import is_pattern, shown
from thih.core.tables import names_in
from thih.record import replace
from thih.scope.symbols import Namespace
from thih.types.names import split_name, unbracketed

Found = tuple[list[str], list[str]]
"""Bindings, and declarations of types or classes."""


class Lookup:
    """`values` are those in scope where the program is printed."""

    def __init__(self, program: Program, values: Namespace) -> None:
        self._program = program
        self._values = values
        self._printer = SourcePrinter(program, values)
        self.printed = {self._printer.global_name(name): name for name in program.own}

    def excerpt(self, texts: Iterable[str]) -> Program:
        """The program, with just what these names stand for as its own."""
        found = [self.find(text) for text in texts]
        bindings = [part for names, _ in found for name in names for part in self._with_pattern(name)]
        types = [name for _, names in found for name in names]
        return replace(self._program, own=list(dict.fromkeys(bindings)), own_types=list(dict.fromkeys(types)))

    def find(self, text: str) -> Found:
        """A function stands for its copies, a method for its class, and a constructor for its type."""
        if not (text := unbracketed(text)):
            return [], []
        symbol = self._values.find(text)
        if text in self.printed and not symbol:
            return [self.printed[text]], []
        if symbol and any(found := self._named(lambda name: name == symbol.name)):
            return found
        for spelling in (text, text.rstrip("'") or text):  # Primes tell apart those of one module.
            module, base = split_name(spelling)
            if any(found := self._named(_spelt(module, base))):
                return found
        return [], []

    def _named(self, is_meant: Callable[[str], bool]) -> Found:
        program = self._program
        bindings = [
            name
            for name in (*names_in(program.bindings), *built_in_names(names_in(program.data_types)))
            if (is_meant(name) or is_meant(program.originals.get(name, name))) and name in program.bindings
        ]
        if bindings:
            return bindings, []
        types = [
            name
            for name in names_in(program.data_types)
            if name in program.data_types
            and any(map(is_meant, [name, *program.data_types[name].constructors]))
        ]
        return [], types + [name for name in program.classes if any(map(is_meant, self._members(name)))]

    def _members(self, name: str) -> list[str]:
        owner, module = self._program.classes[name], split_name(name)[0]
        supers = [f"{module}.{self._printer.super_name(name, index)}" for index in range(len(owner.supers))]
        return [name, *owner.methods, *supers]

    def _with_pattern(self, name: str) -> list[str]:
        """A variable of a pattern binding comes with the value that it is a part of."""
        match self._program.bindings[name].body:
            case Match([Var(value)]) if is_pattern(value) and value in self._program.bindings:
                return [value, name]
        return [name]


def _spelt(module: str, base: str) -> Callable[[str], bool]:
    return lambda name: shown(name) == base and module in ("", split_name(name)[0])
