"""A program's own part, for a reader who has the source beside it."""

from __future__ import annotations

from thih.core.dictionaries import dictionary_type, qualified
from thih.core.language import Program
from thih.core.printing.layout import LINE, Doc, group, joined, nest, render, row
from thih.core.printing.printer import Fixity, Printer, record
from thih.core.spelling import shown, word
from thih.scope.symbols import Namespace
from thih.types.entities import Class, Constructor, DataType
from thih.types.names import split_name
from thih.types.printing import ARGUMENT, Namer
from thih.types.terms import Pred, TVar, applied


class SourcePrinter(Printer):
    """Names are as short as they can be in a module with these `values` in scope."""

    def __init__(self, program: Program, values: Namespace, show_types: bool) -> None:
        super().__init__(program, show_types)
        self._values = values
        self._spelt: dict[str, str] = {}
        self._taken: set[str] = set()
        for name in program.own:
            self.global_name(name)

    def global_name(self, name: str) -> str:
        if name not in self._spelt:
            module, text = split_name(name)[0], shown(name)
            rival = self._values.find(text)
            if module and (text in self._taken or (rival and rival.name != name)):
                text = f"{module}.{text}"
            while text in self._taken:
                text += "'"
            self._spelt[name] = text
            self._taken.add(text)
        return self._spelt[name]

    def fixity(self, name: str) -> Fixity | None:
        symbol = self._values.find(shown(name))
        return symbol.fixity if symbol and symbol.name == name else super().fixity(name)

    def type_declaration(self, name: str) -> str:
        self.namer = Namer((), self.type_name)
        owner = self.program.classes.get(name)
        return render(self._class(owner) if owner else self._data(self.program.data_types[name]))

    def _class(self, owner: Class) -> Doc:
        head, fields = self.namer.pred(Pred(owner.name, owner.parameters)), list[Doc]()
        for index, pred in enumerate(owner.supers):
            fields.append(f"{self.super_name(owner.name, index)} :: {self.namer.pred(pred)}")
        for name, scheme in owner.methods.items():
            self.namer = Namer(owner.parameters, self.type_name)
            t = self.namer.type(qualified(scheme.context, scheme.type))
            fields.append(f"{self.prefix(name)} :: {self._forall(scheme.variables)}{t}")
        return row(f"data {head} = ", nest(record(word(owner.name), fields)))

    def _data(self, data: DataType) -> Doc:
        head = f"{'newtype' if data.is_newtype else 'data'} {self.namer.type(applied(data.con, data.parameters))}"
        constructors = [self._constructor(self.program.constructors[name]) for name in data.constructors]
        return group(head, nest(LINE, "= ", joined(constructors, LINE, "| "))) if constructors else head

    def _constructor(self, c: Constructor) -> Doc:
        start = self._forall(c.existentials) + self.prefix(c.name)
        stored = [self.namer.type(dictionary_type(p), ARGUMENT) for p in c.context]
        fields = [
            "!" * bang + self.namer.type(t, ARGUMENT * (bang or not c.labels))
            for bang, t in zip(c.strict, c.fields)
        ]
        if c.labels:
            labelled = [f"{self.prefix(label)} :: {field}" for label, field in zip(c.labels, fields)]
            fields = [f"{{ {', '.join(labelled)} }}"]
        return " ".join([start, *stored, *fields])

    def _forall(self, variables: tuple[TVar, ...]) -> str:
        return f"forall {' '.join([self.namer.variable(v) for v in variables])}. " if variables else ""
