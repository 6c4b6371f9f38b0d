"""The two stages of Core as results to print: `elaborate` and `specialize`."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Sequence

from thih.core.language import Program
from thih.core.printing.program import SourcePrinter
from thih.diagnostics import NOWHERE, Diagnostic, HaskellError, Report, Source, status_of
from thih.limits import DEFAULT_LIMITS, Limits, guests
from thih.program.api import check_source
from thih.program.checked import Checked
from thih.program.compiling import compile_module, specialize_program
from thih.program.faults import diagnostics_for
from thih.program.prompt import main_of
from thih.program.workspace import Path, Workspace
from thih.record import record, replace
from thih.types.names import split_name, unbracketed

_NAME = re.compile(r"[\w'.]+|(\w+\.)*[^\w\s]+")
_LIBRARY_HEADING = "-- From the libraries"


@guests
@record
class Translation:
    """A module in Core. The `stage` is `elaborated` or `specialized`; after an error `program` is None."""

    stage: str
    module: Checked
    program: Program | None
    diagnostics: Sequence[Diagnostic]
    keeps_dictionaries: bool = False
    whole: Program | None = None
    """If `program` shows only a part, the one that shows all."""

    @property
    def status(self) -> str:
        return status_of(self.diagnostics)

    def text(self, *, types: bool = False) -> str:
        """The Core, with type arguments only if `types` are wanted. Raises HaskellError if there is none."""
        printer = self._printer(types)
        parts = [printer.type_declaration(name) for name in printer.program.own_types]
        own, borrowed = self._apart(printer.program.own)
        parts += printer.bindings(own)
        parts += [_LIBRARY_HEADING] * bool(parts and borrowed) + printer.bindings(borrowed)
        return "\n".join([f"{part}\n" for part in parts])

    def own(self) -> Translation:
        """Without what comes from the libraries."""
        if not self.program:
            return self
        return self._showing(replace(self.program, own=self._apart(self.program.own)[0]))

    def only(self, *names: str) -> Translation:
        """Just the definitions of these names, which may be any that Core prints.

        A function stands for its copies too, a method for its class, and a constructor for its type.
        """
        from thih.core.printing.lookup import Lookup
        from thih.scope.advice import did_you_mean

        if not self.program:
            return self
        lookup, report = (
            Lookup(self.program, self.module.scope.values),
            Report(Source("", self.module.source.name)),
        )
        for name in [name for name in names if not any(lookup.find(name))]:
            hints = did_you_mean(name, list(lookup.printed))
            if self.stage == "specialized" and not hints:
                hints = ["it has only what the entry points reach; `--entry NAME` names one"]
            report.error(
                "unknown-binding", NOWHERE, f"the {self.stage} program defines no `{name}`", hints=hints
            )
        if report.errors:
            return replace(self, program=None, diagnostics=[*self.diagnostics, *report.diagnostics])
        return self._showing(lookup.excerpt(names))

    def haskell(self) -> str:
        """A specialized program as a module that GHC compiles. Raises HaskellError if there is none."""
        from thih.core.haskell.module import to_haskell

        if self.stage != "specialized":
            raise ValueError("only a specialized program can be printed as Haskell")
        program = self.whole or self._printer(False).program
        return to_haskell(program, program.entries)

    def to_json(self, *, types: bool = False) -> dict[str, object]:
        bindings = []
        if self.program:
            printer, borrowed = self._printer(types), set(self._apart(self.program.own)[1])
            for binding in [self.program.bindings[name] for name in self.program.own]:
                core, name = printer.top_level(binding), printer.global_name(binding.name)
                item = {"name": name, "type": printer.namer.type(binding.type), "core": core}
                bindings.append(item | {"library": True} if binding.name in borrowed else item)
        return {
            "version": 1,
            "file": self.module.source.name,
            "status": self.status,
            "stage": self.stage,
            "core": self.text(types=types) if self.program else None,
            "bindings": bindings,
            "diagnostics": [diagnostic.to_json() for diagnostic in self.diagnostics],
        }

    def __str__(self) -> str:
        return (
            self.text() if self.program else "\n".join([str(diagnostic) for diagnostic in self.diagnostics])
        )

    def __repr__(self) -> str:
        count = len(self.program.own) if self.program else 0
        return f"<Translation {self.module.source.name}: {self.status}, {count} {self.stage} bindings>"

    def _showing(self, part: Program) -> Translation:
        return replace(self, program=part, whole=self.whole or self.program)

    def _apart(self, names: Sequence[str]) -> tuple[list[str], list[str]]:
        """The user's bindings, and the libraries'."""
        homes = {each.home for each in self.module.closure if each.is_library}
        is_borrowed = {name: split_name(name)[0] in homes for name in names}
        return [name for name in names if not is_borrowed[name]], [
            name for name in names if is_borrowed[name]
        ]

    def _printer(self, types: bool) -> SourcePrinter:
        if not self.program:
            raise HaskellError(self.diagnostics)
        truth = self.module.rebound.get("True", "Prelude.True")
        printer = SourcePrinter(self.whole or self.program, self.module.scope.values, types, truth)
        printer.program = self.program  # A part spells each name as the whole does.
        return printer


def elaborate(
    source: str | bytes | os.PathLike[str],
    *,
    check: bool = False,
    dialect: str = "ghc",
    prelude: Path | Source | None = None,
    include: Iterable[Path] = (),
    limits: Limits = DEFAULT_LIMITS,
    flags: Iterable[str] = (),
) -> Translation:
    """A module, given as text or as a `pathlib.Path`, with its classes and constraints as dictionaries.

    With `check`, the Core is type-checked as well. Errors are reported in the result, not raised.
    """
    module = check_source(source, Workspace(dialect, prelude, include, limits, full=True, flags=flags))
    return elaborated(module, check=check)


def specialize(
    source: str | bytes | os.PathLike[str],
    entries: Iterable[str] = ("main",),
    *,
    keep_dictionaries: bool = False,
    check: bool = False,
    dialect: str = "ghc",
    prelude: Path | Source | None = None,
    include: Iterable[Path] = (),
    limits: Limits = DEFAULT_LIMITS,
    flags: Iterable[str] = (),
) -> Translation:
    """All that the `entries` reach, without overloading. An entry is a name, or `f :: Int -> Int`.

    Where some dictionaries cannot go, the status is `limit`, unless `keep_dictionaries` lets them stay.
    """
    module = check_source(source, Workspace(dialect, prelude, include, limits, full=True, flags=flags))
    texts = [entries] if isinstance(entries, str) else list(entries)
    return specialized(module, texts, keep_dictionaries=keep_dictionaries, check=check)


def elaborated(module: Checked, *, check: bool = False) -> Translation:
    """As `elaborate`, for a module from a `full` workspace."""
    if module.status != "ok":
        return Translation("elaborated", module, None, module.diagnostics)
    try:
        program = compile_module(module)
        if check:
            fields = [binding.resolved for binding in module.bindings if binding.sort == "field"]
            _check(program, [*program.own, *fields], specialized=False)
    except Exception as error:
        return _failed("elaborated", module, error)
    return Translation("elaborated", module, program, module.diagnostics)


def specialized(
    module: Checked, entries: Sequence[str], *, keep_dictionaries: bool = False, check: bool = False
) -> Translation:
    """As `specialize`, for a module from a `full` workspace."""
    if module.status != "ok":
        return Translation("specialized", module, None, module.diagnostics)
    try:
        owner, names = module, []
        for text in entries:
            owner, name = _entry(owner, text.strip())
            names.append(name)
        whole = compile_module(owner, shown=module)
        program = specialize_program(owner, names, keep_dictionaries=keep_dictionaries, program=whole)
        if check:
            _check(program, program.own, specialized=not keep_dictionaries)
    except Exception as error:
        return _failed("specialized", module, error)
    return Translation("specialized", module, program, module.diagnostics, keep_dictionaries)


def core_of(module: Checked, subject: str) -> Translation:
    """The definition of a name that Core prints, or else an expression. A copy is looked for under `main`."""
    typed, name = module.expression(subject), unbracketed(subject)
    is_in_scope = bool(name and name.isprintable() and module.scope.values.find(name))
    if is_in_scope or (typed.status != "ok" and _NAME.fullmatch(name)):
        found = elaborated(module).only(name)
        if not found.program and not is_in_scope and "_" in name and module.scope.values.find("main"):
            found = specialized(module, ["main"], keep_dictionaries=True).only(name)
        if found.program:
            return replace(found, diagnostics=())
    return elaborated(typed)


def _failed(stage: str, module: Checked, error: Exception) -> Translation:
    return Translation(stage, module, None, [*module.diagnostics, *diagnostics_for(error, module.source)])


def _check(program: Program, roots: Sequence[str], specialized: bool) -> None:
    from thih.core.checking.checker import check_program

    check_program(program, roots, specialized=specialized)


def _entry(module: Checked, text: str) -> tuple[Checked, str]:
    """A module that holds the entry point and all that `module` does, and the entry's resolved name."""
    name = text.removeprefix("(").removesuffix(")") or text
    symbol = module.scope.values.own.get(name) or module.scope.values.find(name)
    scheme = symbol and module.env.values.get(symbol.name)
    if symbol and scheme and not scheme.context:
        return module, symbol.name
    if text == "main":
        try:
            action = main_of(module)[0].extend("main = it").require()
            return action, action.bindings[0].resolved
        except HaskellError as error:
            hints = ("name the entry points with `--entry NAME`, or `--entry 'f :: Int -> Int'`",)
            raise HaskellError([replace(d, hints=hints) for d in error.diagnostics]) from None
    typed = module.expression(Source(text, "<entry>")).require()
    binding = typed.bindings[0]
    if binding.scheme.context:
        message = f"the entry point `{typed.source.quote((0, len(text)))}` is overloaded, so it needs a type"
        hint = f"its type is {binding.type}; choose an instance of that, as in `--entry 'f :: Int -> Int'`"
        span = 0, len(text)
        raise HaskellError(
            [Diagnostic("error", "overloaded-entry", message, typed.source, span, "", (hint,))]
        )
    return typed, binding.resolved
