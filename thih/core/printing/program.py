"""A program's own part, for a reader who has the source beside it."""

from __future__ import annotations

from collections.abc import Sequence

from thih.core.dictionaries import qualified
from thih.core.language import Program
from thih.core.printing.layout import Doc, braced, nest, render, row
from thih.core.printing.lazy import as_written
from thih.core.printing.printer import CoreNamer, Fixity, Printer
from thih.core.spelling import shown, word
from thih.scope.symbols import Namespace
from thih.types.entities import Class
from thih.types.names import split_name
from thih.types.terms import Pred


class SourcePrinter(Printer):
    """Names are as short as they can be in a module with these `values` in scope."""

    def __init__(
        self, program: Program, values: Namespace, show_types: bool = False, truth: str = "Prelude.True"
    ) -> None:
        super().__init__(program, show_types, truth)
        self._values = values
        self._spelt: dict[str, str] = {}
        self._taken: dict[str, str] = {}
        """Each spelling, and the module of what has it."""
        for name in program.own:
            self.global_name(name)

    def global_name(self, name: str) -> str:
        if name not in self._spelt:
            module, text = split_name(name)[0], super().global_name(name)
            rival = self._values.find(text)
            is_ambiguous = text in self._taken and self._taken[text] != module
            if module and (is_ambiguous or (rival and rival.name != name)):
                text = f"{module}.{text}"
            while text in self._taken:
                text += "'"
            self._spelt[name] = text
            self._taken[text] = module
        return self._spelt[name]

    def fixity(self, name: str) -> Fixity | None:
        symbol = self._values.find(shown(name))
        return symbol.fixity if symbol and symbol.name == name else super().fixity(name)

    def bindings(self, names: Sequence[str]) -> list[str]:
        items = as_written([self.program.bindings[name] for name in names], self.hides_types)
        return [self.top_level(item) for item in items]

    def type_declaration(self, name: str) -> str:
        self.namer = CoreNamer((), self.type_name)
        owner = self.program.classes.get(name)
        if owner:
            return render(self._class(owner))
        data = self.program.data_types[name]
        return self.data_declaration(data, [self.program.constructors[c] for c in data.constructors])

    def _class(self, owner: Class) -> Doc:
        head, fields = self.namer.pred(Pred(owner.name, owner.parameters)), list[Doc]()
        for index, pred in enumerate(owner.supers):
            fields.append(f"{self.super_name(owner.name, index)} :: {self.namer.pred(pred)}")
        for name, scheme in owner.methods.items():
            self.namer = CoreNamer(owner.parameters, self.type_name)
            t = self.namer.type(qualified(scheme.context, scheme.type))
            fields.append(f"{self.prefix(name)} :: {self.forall(scheme.variables)}{t}")
        return row(f"data {head} = ", nest(braced(word(owner.name), fields)))
