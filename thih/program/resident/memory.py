"""What is remembered of a module, and the check of a part of it. See Note [Parts of a module]."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from functools import cached_property

from thih.diagnostics import Diagnostic, Report, Source, status_of
from thih.inference.environment import Declared, Environment
from thih.program import passes
from thih.program.checked import Checked
from thih.program.interface import merge
from thih.program.loading import Imports
from thih.program.resident.survey import Survey
from thih.program.resident.tables import declared_without, imported_scope, scope_without
from thih.program.resident.units import Sort, Unit, Unsure
from thih.record import record, replace
from thih.scope.symbols import Scope
from thih.syntax.toplevel import Module
from thih.types.names import base_name, is_local
from thih.types.terms import Type
from thih.warnings.checking import OF_USAGE, check_definitions


@record
class Findings:
    """A module's diagnostics before its flags are applied, by the passes that found them."""

    syntax: list[Diagnostic]
    meaning: list[Diagnostic]
    style: list[Diagnostic]
    """The warnings that each declaration earns by itself, even while errors keep them from being shown."""
    usage: list[Diagnostic] | None = None
    """The warnings about what is never used, or None until they are needed."""

    @property
    def has_errors(self) -> bool:
        return any([d.severity == "error" for d in (*self.syntax, *self.meaning)])


class Part(Checked):
    """Some units of a module, checked against the `rest` of its declarations."""

    rest: Sequence[Declared]
    defaults: tuple[Type, ...]
    findings: Findings

    @cached_property
    def env(self) -> Environment:
        env = Environment(self.rest)
        env.class_env.defaults = self.defaults
        return env


class Memory:
    """The latest `module`, with its `header`: a tree without declarations."""

    def __init__(self, module: Checked, imports: Imports, survey: Survey, findings: Findings) -> None:
        assert module.tree
        self.module = module
        self.header: Module = replace(module.tree, body=replace(module.tree.body, decls=[], groups=()))
        self.survey = survey
        self.findings = findings
        self.defaults = module.env.class_env.defaults
        self.open_units: set[Unit] = set()
        self.muted_units: set[Unit] = set()
        """Those with instances that were last checked beside an error, which keeps overlaps unreported."""
        self.link(imports, module)

    def link(self, imports: Imports, module: Checked) -> None:
        self.imports = imports
        self.imported = merge(module.closure)
        vars(self).pop("imported_scope", None)

    @cached_property
    def imported_scope(self) -> Scope:
        scope, report = imported_scope(self.module, self.imports)
        said = [d.message for d in self.findings.meaning if d.span[0] < self.survey.header_end]
        if [d.message for d in report.diagnostics] != said:
            raise Unsure
        return scope

    def blank(self, source: Source) -> Part:
        """A module like this one that has only its source so far."""
        part = Part(self.module.workspace, source, self.module.folder)
        part.take_header(self.module)
        part.defaults = self.defaults
        return part

    def check(
        self, source: Source, units: Collection[Unit], gone: Iterable[Unit] = (), *, is_trial: bool = False
    ) -> Part:
        """Check these units, as if all that they and those `gone` have defined were not there.

        In a trial, errors get no more than plain words.
        """
        survey, module, replaced = self.survey, self.module, [*units, *gone]
        names = {name for unit in replaced for name in unit.defines}
        part, report = self.blank(source), Report(source)
        part.is_trial = is_trial
        passes.parse(part, report, survey.regions(units))
        if not (tree := part.tree) or tree.name or tree.imports:
            raise Unsure
        syntax = list(report.diagnostics)
        tree.body.decls = [decl for decl in tree.body.decls if survey.at(decl.span[0]) in units]
        tree.name = self.header.name if "main" in names else None
        part.scope = scope_without(module, self.imported_scope, names)
        chains = [chain for unit in replaced for chain in unit.chains]
        part.rest = [declared_without(module, names, chains), self.imported]
        passes.resolve(part, report, [])
        passes.infer(part, report, None)
        passes.defer(part, report, None, None)
        found = report.diagnostics
        part.findings = Findings(syntax, [d for d in found if d not in syntax], style_of(part))
        is_elsewhere = any([survey.at(d.span[0]) not in units for d in part.findings.meaning])
        if is_elsewhere or status_of(found) not in ("ok", "error"):
            raise Unsure
        return part

    def note(
        self, checked: Checked, units: Collection[Unit], findings: Findings, *, with_chains: bool
    ) -> None:
        """Let each unit remember what a check of it has found."""
        for unit in units:
            unit.bindings, unit.group, unit.is_hidden = [], frozenset(), unit.is_irregular
            unit.chains = [] if with_chains else unit.chains
        for binding in checked.bindings:
            unit, start = self._owner(binding.span[0])
            unit.bindings = [
                *unit.bindings,
                replace(binding, span=(binding.span[0] - start, binding.span[1] - start)),
            ]
        for chain in [
            chain for chains in checked.declared.chains.values() for chain in chains if with_chains
        ]:
            unit, _ = self._owner(chain.clauses[0].span[0])
            unit.chains = [*unit.chains, chain]
        for definition in [each for each in checked.inferred.definitions if not each.method]:
            names = [name.name for name in definition.source.names]
            for member in definition.source.bindings:
                unit, _ = self._owner(member.span[0])
                if len(definition.source.bindings) > 1:
                    unit.group |= {base_name(name) for name in names}
                unit.is_hidden |= definition.is_sound and any(
                    [n not in checked.declared.values for n in names]
                )
        for d in [d for d in findings.meaning if d.code == "duplicate-definition"]:
            self._owner(d.span[0])[0].is_hidden = True
        self.muted_units.difference_update(units)
        if findings.has_errors:
            self.muted_units.update([unit for unit in units if unit.chains])
        self.open_units.difference_update(units)
        self.open_units |= self.opened(checked)
        for unit in units:
            unit.is_open = unit in self.open_units
        if checked.flags.enabled & OF_USAGE:
            self._note_usages(checked, units)

    def opened(self, checked: Checked) -> set[Unit]:
        """The units whose types may hold a metavariable of a restricted binding."""
        survey = self.survey
        pending = list(
            survey.definers([base_name(name) for name in checked.inferred.restricted if not is_local(name)])
        )
        found: set[Unit] = set()
        while pending:
            if (
                (unit := pending.pop()).sort is Sort.BINDING
                and unit not in found
                and not survey.is_signed(unit)
            ):
                found.add(unit)
                pending += survey.users(unit.defines)
        return found

    def _note_usages(self, checked: Checked, units: Collection[Unit]) -> None:
        from thih.warnings.usage import usage_of

        assert checked.tree
        for unit in units:
            unit.usages = []
        for decl in checked.tree.body.decls:
            unit, start = self._owner(decl.span[0])
            unit.usages = [*unit.usages, usage_of(decl, checked.source, checked.scope).moved(-start)]

    def _owner(self, offset: int) -> tuple[Unit, int]:
        if not (unit := self.survey.at(offset)):
            raise Unsure
        return unit, self.survey.start(unit)


def style_of(module: Checked) -> list[Diagnostic]:
    assert module.tree
    report = Report(module.source)
    check_definitions(module.tree, module.scope, module.env, module.inferred, module.flags.enabled, report)
    return report.diagnostics
