"""The workspace that remembers, and its loader."""

from __future__ import annotations

import os
from collections.abc import Iterable
from contextlib import suppress
from threading import RLock

from thih.diagnostics import NOWHERE, Report, Source, status_of
from thih.inference.inferencer import Inferencer
from thih.limits import DEFAULT_LIMITS, Limits, guest
from thih.program import passes
from thih.program.checked import Checked
from thih.program.loading import Imports, Loader
from thih.program.resident import dependence
from thih.program.resident.memory import Findings, Memory, style_of
from thih.program.resident.revising import Revision, shown
from thih.program.resident.survey import Survey
from thih.program.resident.units import Unsure, units_of
from thih.program.sources import find_module
from thih.program.workspace import Path, Workspace
from thih.record import record, replace
from thih.syntax.toplevel import Module

MOST_MODULES = 500
"""Beyond so many, those that have been left alone longest are forgotten."""


@record
class _Entry:
    """The last check of a module. Without a `memory`, only the very same text spares another.

    It has no `header` if it could not be parsed.
    """

    module: Checked
    header: Module | None
    imports: Imports
    link_errors: list[str]
    memory: Memory | None


class ResidentWorkspace(Workspace):
    """A `Workspace` that remembers each module under its name, and checks again only what has changed.

    Its results are those of a fresh check. `buffers` are texts that stand in for files, by absolute path.
    """

    def __init__(
        self,
        dialect: str = "ghc",
        prelude: Path | Source | None = None,
        include: Iterable[Path] = (),
        limits: Limits = DEFAULT_LIMITS,
        *,
        full: bool = False,
        flags: Iterable[str] = (),
    ) -> None:
        super().__init__(dialect, prelude, include, limits, full=full, flags=flags)
        self.buffers: dict[str, str] = {}
        self.expects_edits = True
        """If not, each module is remembered as a whole, which costs less."""
        self.checked_characters = 0
        """How much source has been inferred in all: a measure of the work that is done."""
        self._entries: dict[tuple[str, bool], _Entry] = {}
        self._lock = RLock()

    @guest
    def complete(self, module: Checked, full: bool | None, inferencer: type[Inferencer] | None) -> Checked:
        if module.parent or inferencer:
            return super().complete(module, full, inferencer)
        with self._lock:
            self._refresh_prelude()
            return _ResidentLoader(self, module, self.prelude).run(full, None)

    def find(self, name: str, folders: Iterable[str]) -> str | None:
        for folder in folders:
            stem = os.path.join(folder, *name.split("."))
            unsaved = [
                path for path in (f"{stem}.hs", f"{stem}.lhs") if os.path.abspath(path) in self.buffers
            ]
            if path := find_module(name, [folder]) or next(iter(unsaved), None):
                return path
        return None

    @guest
    def around(self, module: Checked, start: int, end: int | None = None) -> Checked:
        """A check that has the trees of at least the declarations from `start` to `end`, and is quick."""
        with self._lock:
            entry = self._entries.get((module.source.name, self.full))
            if entry and (memory := entry.memory) and memory.module is module and "tree" not in vars(module):
                survey = memory.survey
                units = survey.units[max(survey.index(start), 0) : survey.index(end or start) + 1]
                with suppress(Unsure):
                    return memory.check(module.source, dependence.companions(survey, units), is_trial=True)
            return module

    def survey_of(self, module: Checked) -> Survey | None:
        """The units of a module, if it is the latest of its name and they are known."""
        entry = self._entries.get((module.source.name, self.full))
        return entry.memory.survey if entry and entry.memory and entry.module is module else None

    def forget(self, name: str) -> None:
        with self._lock:
            for full in False, True:
                self._entries.pop((name, full), None)

    def _source(self, path: str) -> Source:
        text = self.buffers.get(os.path.abspath(path))
        return super()._source(path) if text is None else Source(text, path)

    def _refresh_prelude(self) -> None:
        prelude = self.prelude
        if prelude and prelude.path and self.read(prelude.path).source.text != prelude.source.text:
            del self.prelude


class _ResidentLoader(Loader):
    _workspace: ResidentWorkspace

    def _check(
        self, module: Checked, wanted: str | None, full: bool | None, inferencer: type[Inferencer] | None
    ) -> Checked:
        entries = self._workspace._entries
        key = module.source.name, self._workspace.full if full is None else full
        # It is put back only once it is right again, so an interruption can leave nothing stale.
        entry = entries.pop(key, None)
        module, entry = (entry and self._update(entry, module, wanted)) or self._first(module, wanted, key[1])
        if entry:
            entries[key] = entry
        if len(entries) > MOST_MODULES:
            del entries[next(iter(entries))]
        self._shared.add(module)
        return module

    def _first(self, module: Checked, wanted: str | None, full: bool) -> tuple[Checked, _Entry | None]:
        entry = None
        self._workspace.checked_characters += len(module.source.text)
        with passes.reporting(module) as report:
            outline = passes.parse(module, report)
            if tree := module.tree:
                syntax, survey = list(report.diagnostics), None
                with suppress(Unsure):
                    in_parts = self._workspace.expects_edits and full == self._workspace.full
                    units = units_of(outline, len(outline.text), syntax) if in_parts else []
                    survey = Survey(outline.text, units) if units else None
                del outline
                imports = self._link(module, tree, wanted, report)
                link_errors = [str(d) for d in report.diagnostics[len(syntax) :]]
                passes.resolve(module, report, imports)
                passes.infer(module, report, full)
                passes.defer(module, report, full, None)
                findings = Findings(syntax, [d for d in report.diagnostics if d not in syntax], [])
                memory = _memory(module, imports, survey, findings) if survey and not link_errors else None
                if memory:
                    report.diagnostics = shown(memory)
                else:
                    passes.warn(module, report)
                header = replace(tree, body=replace(tree.body, decls=[], groups=()))
                entry = _Entry(module, header, imports, link_errors, memory)
            else:
                entry = _Entry(module, None, [], [], None)
        return module, entry

    def _update(self, entry: _Entry, module: Checked, wanted: str | None) -> tuple[Checked, _Entry] | None:
        """The module by what is remembered of it, if that will do."""
        old, text = entry.module, module.source.text
        if module.options.settings != old.options.settings or len(text) > module.limits.file_size:
            return None
        is_same = text == old.source.text
        if not entry.header:
            return (old, entry) if is_same else None
        revision = entry.memory and _revision(entry.memory, text)
        if not (is_same or (revision and revision.keeps_header)):
            return None
        report = Report(module.source)
        before = list(self._diagnostics), dict(self._loaded), set(self._homes)
        module.flags, module.extensions = old.flags, old.extensions
        try:
            imports = self._link(module, entry.header, wanted, report)
            module.imports = list(dict.fromkeys([*module.imports, *[other for _, other in imports if other]]))
            link_errors = [str(d) for d in report.diagnostics]
            if (link_errors, module.home, module.rebound) != (entry.link_errors, old.home, old.rebound):
                raise Unsure
            if is_same and [other for _, other in imports] == [other for _, other in entry.imports]:
                old.module_path = module.module_path
                return old, entry
            if not revision:
                raise Unsure
            new = revision.run(module, imports)
        except Exception as error:  # If it is a fault or a limit, the whole check will report it.
            if not isinstance(error, Unsure) and os.environ.get("THIH_DEBUG"):
                raise
            self._diagnostics, self._loaded, self._homes = before
            module.imports = []
            vars(module).pop("closure", None)
            return None
        self._workspace.checked_characters += sum([unit.length for unit in revision.checked])
        return new, replace(entry, module=new, imports=imports)


def _revision(memory: Memory, text: str) -> Revision | None:
    code = text
    if memory.module.source.name.endswith(".lhs"):
        from thih.syntax.literate import unlit

        code = unlit(text, report := Report(Source(text)))
        if report.diagnostics:
            return None
    return Revision(memory, text, code)


def _memory(module: Checked, imports: Imports, survey: Survey, findings: Findings) -> Memory | None:
    """What to remember of a whole check, unless it has errors that no unit can answer for."""
    found = [*findings.syntax, *findings.meaning]
    in_header = [d for d in found if d.span[0] < survey.header_end and d.code != "not-exported"]
    in_header += [d for d in found if d.span[0] < survey.header_end and d.severity == "error"]
    is_special = "InstanceChains" in module.extensions or any([d.code == "literate" for d in found])
    is_special |= any([decl.span[0] >= survey.header_end for decl, _ in imports if decl.span != NOWHERE])
    if in_header or is_special or status_of(found) not in ("ok", "error"):
        return None
    findings.style = style_of(module)
    memory = Memory(module, imports, survey, findings)
    try:
        memory.note(module, survey.units, findings, with_chains=True)
    except Unsure:
        return None
    return memory
