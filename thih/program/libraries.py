"""Our own library modules: Haskell that we check once, and whose interfaces we keep."""

from __future__ import annotations

import os
from collections.abc import Callable, Mapping, Sequence
from functools import cached_property

from thih.diagnostics import NOWHERE, Diagnostic, HaskellError, Report, Source
from thih.inference.environment import Declared
from thih.program import passes
from thih.program.cache import Store, freeze
from thih.program.checked import Checked
from thih.program.interface import TABLES, Interface
from thih.program.sources import INTERFACE
from thih.scope.catalogue import Catalogue
from thih.scope.module import imports_of
from thih.scope.symbols import Exports
from thih.static import TYPE_CHECKING, Any, TypeVar
from thih.storage import PACKAGE, digest
from thih.syntax.ast import Name
from thih.syntax.decoding import decode
from thih.syntax.parser import parse_module

if TYPE_CHECKING:
    from thih.program.workspace import Workspace

T = TypeVar("T")

_FOLDERS = {"ghc": ("ghc", "common", "derived"), "haskell98": ("haskell98", "common")}


def is_internal(name: str) -> bool:
    """The modules `Thih.*` are the parts that public modules share, and are not for users."""
    return name.startswith("Thih.")


def public_name(name: str) -> str:
    """`Thih.Origin.M` declares what the real, hidden module `M` does."""
    return name.removeprefix("Thih.Origin.")


class Library(Interface):
    """The `fingerprint` changes with the module's source, and with that of all that it imports."""

    is_library = True

    def __init__(self, name: str, key: str, imports: Sequence[Library], parts: Mapping[str, Any]) -> None:
        self.name = name
        self.home = _home(name)
        self.imports = imports
        self.fingerprint: str = _fingerprint(key, imports)
        self.declared = Declared(*parts["tables"])
        self._parts = parts

    @cached_property
    def exports(self) -> Exports:  # type: ignore[override]
        exports: Exports = self._parts["exports"]
        return exports


class Libraries:
    """The library modules of one dialect. A module with an error raises HaskellError, as `internal`."""

    def __init__(self, workspace: Workspace, store: Store | None = None) -> None:
        root = os.path.join(PACKAGE, "prelude")
        if not os.path.isdir(root):  # in a checkout they stand beside the package
            root = os.path.join(os.path.dirname(PACKAGE), "prelude")
        self.folders = [os.path.join(root, folder) for folder in _FOLDERS[workspace.dialect]]
        self.catalogue = Catalogue(os.path.join(root, "elsewhere.txt"), workspace.dialect)
        self._workspace = workspace
        self._store = store or Store()
        self._loaded: dict[str, Library | HaskellError] = {}
        self._listings: dict[str, frozenset[str]] = {}

    def has(self, name: str) -> bool:
        return name in self._loaded or self._find(name) is not None

    def runs(self, name: str) -> bool:
        """Whether a module has definitions, and is not only an interface."""
        return not (self._find(name) or INTERFACE).endswith(INTERFACE)

    def names(self) -> list[str]:
        found = set()
        for folder in self.folders:
            for place, _, files in os.walk(folder):
                paths = [os.path.relpath(os.path.join(place, file), folder) for file in files]
                stems = [
                    stem for stem, suffix in map(os.path.splitext, paths) if suffix in (".hs", INTERFACE)
                ]
                found.update([stem.replace(os.sep, ".") for stem in stems])
        return sorted(found)

    def public_names(self) -> list[str]:
        return [name for name in self.names() if not is_internal(name)]

    def interface(self, name: str) -> Library:
        return self._interface(name, ())

    def check(self, name: str, *, full: bool = True, importers: tuple[str, ...] = ()) -> Checked:
        """The module from its source, with its annotated tree."""
        path, data = self._read(name)
        module = Checked(self._workspace, decode(data, path))
        module.name, module.home, module.is_library = name, _home(name), True
        with passes.reporting(module) as report:
            tree = module.tree = parse_module(module.source, report, self._workspace.dialect, library=True)
            if tree:
                decls = imports_of(tree, implicit_prelude=module.home != "Prelude")
                chain = (*importers, name)
                passes.resolve(module, report, [(d, self._import(d.module, report, chain)) for d in decls])
                passes.infer(module, report, full)
        return module

    def cached(
        self, module: Interface, kind: str, build: Callable[[], T], packages: tuple[str, ...] = ()
    ) -> T:
        """Something more that `build` makes of a library module, with these `packages` of ours."""
        entry, key = self._entry(module.name, kind), self.interface(module.name).fingerprint
        found: T | None = self._store.read(entry, key, packages)
        if found is None:
            found = build()
            self._store.write(entry, key, found, packages)
        return found

    def _interface(self, name: str, importers: tuple[str, ...]) -> Library:
        if name not in self._loaded:
            try:
                self._loaded.setdefault(name, self._load(name, importers))
            except HaskellError as error:
                self._loaded[name] = error
        found = self._loaded[name]
        if isinstance(found, HaskellError):
            raise found
        return found

    def _load(self, name: str, importers: tuple[str, ...]) -> Library:
        entry, key = self._entry(name, "interface"), digest(self._read(name)[1])
        if stored := self._store.read(entry, key):
            names, fingerprint, parts = stored
            if all([self.has(other) and other not in importers for other in names]):
                library = Library(name, key, [self._interface(n, (*importers, name)) for n in names], parts)
                if library.fingerprint == fingerprint:
                    return library
        module = self.check(name, full=False, importers=importers)
        if module.status != "ok":
            raise HaskellError(_blame_us(module))
        if not is_internal(name):
            module.exports.libraries = (name,)
        tables = [freeze(getattr(module.declared, table)) for table in TABLES]
        parts = freeze({"exports": module.exports, "tables": tables})
        library = Library(name, key, [self.interface(other.name) for other in module.imports], parts)
        self._store.write(entry, key, ([other.name for other in module.imports], library.fingerprint, parts))
        return library

    def _import(self, module: Name, report: Report, importers: tuple[str, ...]) -> Library | None:
        if module.name in importers:
            report.error("import-cycle", module.span, f"`{module.name}` imports this module in its turn")
        elif not self.has(module.name):
            report.error("missing-module", module.span, f"there is no library module `{module.name}`")
        else:
            return self._interface(module.name, importers)
        return None

    def _find(self, name: str) -> str | None:
        """An import can bring a hundred modules, so each folder is listed once and no file is probed."""
        *outer, stem = name.split(".")
        for root in self.folders:
            folder = os.sep.join([root, *outer])
            if folder not in self._listings:
                self._listings[folder] = frozenset(os.listdir(folder) if os.path.isdir(folder) else ())
            for file in stem + ".hs", stem + INTERFACE:
                if file in self._listings[folder]:
                    return folder + os.sep + file
        return None

    def _read(self, name: str) -> tuple[str, bytes]:
        path = self._find(name)
        if path is None:
            raise LookupError(f"there is no library module {name}")
        with open(path, "rb") as file:
            return path, file.read()

    def _entry(self, name: str, kind: str) -> str:
        return f"{self._workspace.dialect}-{name}.{kind}"


def _home(name: str) -> str:
    """A module `Thih.X` is a part of the Prelude. A deeper one, such as `Thih.Text.Lazy`, stands alone."""
    return "Prelude" if name.rpartition(".")[0] == "Thih" else name


def _fingerprint(key: str, imports: Sequence[Library]) -> str:
    return digest(" ".join([key, *[library.fingerprint for library in imports]]).encode())


def _blame_us(module: Checked) -> list[Diagnostic]:
    if module.status == "internal":
        return module.diagnostics
    message = f"thih's own library module `{module.name}` has errors; your program is not at fault"
    blame = Diagnostic("error", "internal", message, Source("", module.source.name), NOWHERE)
    return [blame, *module.diagnostics]
