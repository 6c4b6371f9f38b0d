"""Bringing what is remembered of a module up to date. See Note [Parts of a module]."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

from thih.diagnostics import Diagnostic, Report, Span
from thih.program import passes
from thih.program.checked import Checked
from thih.program.loading import Imports
from thih.program.resident import dependence, tables
from thih.program.resident.editing import EditedSource, difference
from thih.program.resident.memory import Findings, Memory, Part
from thih.program.resident.revised import Revised
from thih.program.resident.units import Sort, Unit, Unsure, units_of
from thih.record import replace
from thih.scope.advice import similar_names
from thih.scope.exports import find_exports
from thih.warnings.checking import OF_USAGE, check_usage

# Note [Errors are always found anew]
# The wording of an error looks far: hints search the scope, a fix must suit every user of what it changes,
# and the budget for both is the whole module's. So each unit with an error is in every part, with all
# that it mentions. These warnings are worded as errors are.
_AS_ERRORS = ("deferred-type-errors", "typed-holes", "deferred-out-of-scope-variables", "suspicious-context")

# Note [Parts that are to run]
# Core is made of the trees of a whole check, which is put off until something is run. What was typed in the
# module's scope meanwhile must fit those trees, and it knows each dictionary by a name, such as `dShowTree`,
# that depends on all the instances and variables of the module. So no part may change what these names are.


class Revision:
    """One step from the remembered text and imports to new ones. After Unsure, the memory is of no use."""

    def __init__(self, memory: Memory, text: str, code: str) -> None:
        """`code` is the text without the prose of a literate module."""
        self._memory = memory
        self._survey = memory.survey
        self._code = code
        self._change = change = difference(memory.survey.text, code)
        old = memory.module.source
        start = change.start if code is text else 0
        self.source = EditedSource(text, old.name, start, old.position(start)[0])
        self._is_edited = change.start < change.end or change.growth != 0
        self._gone: list[Unit] = []
        self._fresh: list[Unit] = []
        self._is_structural = False
        self._dirty: set[Unit] = set()
        """The units whose text or inputs have changed. Others are checked only to keep them company."""
        self.checked: set[Unit] = set()

    @property
    def keeps_header(self) -> bool:
        return not self._is_edited or self._change.start >= self._survey.header_end

    def run(self, linked: Checked, imports: Imports) -> Revised:
        """`linked` is the new module, as far as its header decides."""
        memory = self._memory
        imported = tables.changed_names(memory.module.closure, linked.closure)
        is_relinked = [other for _, other in imports] != [other for _, other in memory.imports]
        if is_relinked:
            memory.link(imports, linked)
        kept = self._edit()
        self._dirty = self._affected(imported)
        faulty = self._units_with(_errors(kept))
        if len(_errors(kept)) < len(_errors(memory.findings)):
            faulty.update(self._fresh)  # They are likely to have the error still.
        units = self._dirty | faulty | self._survey.definers([n for unit in faulty for n in unit.mentions])
        is_trial = not faulty
        while True:
            units = dependence.companions(self._survey, units, self._gone)
            part = memory.check(self.source, units, self._gone, is_trial=is_trial)
            more, has_errors = self._needed(part, units), bool(_errors(part.findings))
            if more <= units and not (is_trial and has_errors):
                break
            units, is_trial = units | more, is_trial and not has_errors
        self.checked = units
        return self._commit(part, units, kept, linked, is_relinked=is_relinked)

    def _edit(self) -> Findings:
        """Go over to the new text. Gives the findings outside the units that are gone, where they now are."""
        survey, change, old = self._survey, self._change, self._memory.findings
        ranges: list[Span] = []
        if self._is_edited:
            self._gone, self._fresh = survey.edit(self._code, change, self._read)
            ranges = [(unit.offset, unit.offset + unit.length) for unit in self._gone]

        def moved(diagnostics: Iterable[Diagnostic]) -> list[Diagnostic]:
            kept = [d for d in diagnostics if not (ranges and ranges[0][0] <= d.span[0] < ranges[-1][1])]
            return [change.diagnostic(d, self.source) for d in kept]

        is_whole = old.usage is not None and len(usage := moved(old.usage)) == len(old.usage)
        return Findings([], moved(old.meaning), moved(old.style), usage if is_whole else None)

    def _read(self, region: Span) -> list[Unit]:
        probe, report = self._memory.blank(self.source), Report(self.source)
        outline = passes.parse(probe, report, [region])
        if not probe.tree or probe.tree.name or probe.tree.imports:
            raise Unsure
        return units_of(outline, region[1], report.diagnostics)

    def _affected(self, imported: set[str]) -> set[Unit]:
        """The units whose text or inputs are sure to have changed."""
        survey, gone, fresh = self._survey, self._gone, self._fresh
        edited = [*gone, *fresh]
        names = {name for unit in edited for name in unit.defines}
        units = {*fresh, *dependence.users_of_values(survey, imported)}
        if [(u.sort, u.face) for u in gone if u.face] != [(u.sort, u.face) for u in fresh if u.face]:
            self._is_structural = True
            own_types = self._memory.module.scope.types.own
            units |= dependence.users_of_types(survey, [unit for unit in edited if unit.face], own_types)
        else:
            for old, new in zip([u for u in gone if u.face], [u for u in fresh if u.face]):
                new.chains, old.chains = old.chains, ()
        is_reshaped = [(u.defines, u.signs) for u in gone] != [(u.defines, u.signs) for u in fresh]
        may_rename = self._is_structural or (is_reshaped and any([re.match("d[A-Z]", n) for n in names]))
        if may_rename and self._memory.module.workspace.full:
            raise Unsure  # See Note [Parts that are to run].
        if is_reshaped or dependence.may_close_cycle(survey, gone, fresh):
            units |= dependence.users_of_values(survey, names)
        return units

    def _needed(self, part: Part, units: set[Unit]) -> set[Unit]:
        """The units that a part's results show to belong in it."""
        memory, survey = self._memory, self._survey
        if any([unit.sort is Sort.GLOBAL for unit in (*units, *self._gone)]):
            raise Unsure
        changed = self._changed_names(part, units)
        needed = dependence.users_of_values(survey, changed)
        self._dirty = self._dirty | needed
        opened = memory.opened(part)
        needed |= survey.users([name for unit in opened for name in unit.defines])
        # Any error at all keeps an open type from being decided.
        if (
            _errors(part.findings)
            or _errors(memory.findings)
            or part.findings.syntax
            or memory.findings.syntax
        ):
            needed |= memory.open_units.difference(self._gone)
        if not part.findings.has_errors:
            needed |= memory.muted_units.difference(self._gone)
        for d in _errors(part.findings):
            needed |= self._cited(d, part, units)
        return needed

    def _cited(self, d: Diagnostic, part: Part, units: set[Unit]) -> set[Unit]:
        """The units that the wording of an error may look at. See Note [Errors are always found anew]."""
        survey = self._survey
        is_on_instances = d.code.endswith(("-instance", "-instances")) and d.code != "no-instance"
        if d.code == "overlapping-instances" or (
            is_on_instances and any([survey.at(span[0]) not in units for span, _ in d.related])
        ):
            raise Unsure  # The remembered places of instances are stale.
        names = [name for unit in self._units_with([d]) for name in unit.mentions]
        if d.code == "missing-binding":
            defined = [name for name, symbol in part.scope.values.own.items() if symbol.sort == "variable"]
            names += similar_names(self._code[d.span[0] : d.span[1]].strip("() "), defined)
        return survey.definers(names)

    def _changed_names(self, part: Part, units: set[Unit]) -> set[str]:
        old, home = self._memory.module, part.home
        dirty = {name for unit in (*self._dirty, *self._gone) for name in unit.defines}
        replaced = [*units, *self._gone]
        changed = {name for unit in replaced if unit.is_hidden for name in unit.defines}
        for definition in part.inferred.definitions:
            if definition.is_sound and not definition.method:
                names = [name.name for name in definition.source.names]
                changed.update([name[len(home) + 1 :] for name in names if name not in part.declared.values])
        changed &= dirty
        for name in {name for unit in replaced for name in unit.defines}:
            before, after = (
                old.declared.values.get(f"{home}.{name}"),
                part.declared.values.get(f"{home}.{name}"),
            )
            is_same = tables.same_symbol(old.scope.values.own.get(name), part.scope.values.own.get(name))
            is_same = is_same and tables.same_symbol(
                old.scope.values.find(name), part.scope.values.find(name)
            )
            if not (is_same and tables.same_scheme(before, after)):
                changed.add(name)
        return changed

    def _units_with(self, diagnostics: Iterable[Diagnostic]) -> set[Unit]:
        return {unit for d in diagnostics if (unit := self._survey.at(d.span[0]))}

    def _commit(
        self, part: Part, units: set[Unit], kept: Findings, linked: Checked, *, is_relinked: bool
    ) -> Revised:
        memory, survey, old = self._memory, self._survey, self._memory.module
        new = Revised(linked, self.source, memory)
        new.scope, new.exports, new.declared = old.scope, old.exports, old.declared
        is_changed = self._is_structural or bool(self._changed_names(part, units))
        if is_changed:
            rest = part.rest[0]
            tables.add_declared(rest, part.declared)
            # Importers tell what has changed by what is not the very same as before.
            new.declared = rest if self._is_structural else replace(old.declared, values=rest.values)
        if is_changed or is_relinked:
            new.scope = part.scope
            resolver = new.resolver(Report(self.source))
            new.exports = find_exports(resolver, memory.header.exports)
            is_main = new.name == "Main" and memory.header.name and "main" not in new.exports.values
            # Of two constructors with one name, only a whole check knows which is exported.
            twins = self._units_with([d for d in part.findings.meaning if d.code == "duplicate-definition"])
            is_murky = memory.header.exports is not None and any([unit.face for unit in twins])
            if resolver.report.diagnostics or is_main or is_murky or _has_data_families(survey.global_units):
                raise Unsure
        usages = {usage.unplaced() for unit in (*units, *self._gone) for usage in unit.usages}
        memory.open_units.difference_update(self._gone)
        memory.muted_units.difference_update(self._gone)
        memory.note(part, units, part.findings, with_chains=self._is_structural)
        if (
            is_changed
            or is_relinked
            or usages != {usage.unplaced() for unit in units for usage in unit.usages}
        ):
            kept.usage = None

        def others(diagnostics: Sequence[Diagnostic]) -> list[Diagnostic]:
            return [d for d in diagnostics if survey.at(d.span[0]) not in units]

        found = part.findings
        memory.findings = Findings(
            found.syntax, others(kept.meaning) + found.meaning, others(kept.style) + found.style, kept.usage
        )
        memory.module = new
        new.own_diagnostics = passes.finished(new, shown(memory))
        new.diagnostics = list(new.own_diagnostics)
        return new


def shown(memory: Memory) -> list[Diagnostic]:
    """The findings that a whole check would report."""
    findings, module, survey = memory.findings, memory.module, memory.survey
    if findings.has_errors:
        return findings.syntax + findings.meaning
    if findings.usage is None:
        report = Report(module.source)
        if module.flags.enabled & OF_USAGE:
            usages = [usage.moved(survey.start(unit)) for unit in survey.units for usage in unit.usages]
            check_usage(memory.header, usages, module.scope, module.exports, module.flags.enabled, report)
        findings.usage = report.diagnostics
    return findings.syntax + findings.meaning + findings.style + findings.usage


def _errors(findings: Findings) -> list[Diagnostic]:
    return [d for d in findings.meaning if d.severity == "error" or d.code in _AS_ERRORS]


def _has_data_families(units: Iterable[Unit]) -> bool:
    """Their instances bear on the exports in a way that only resolving them shows."""
    return any([re.search(r"\b(data|newtype)\b", unit.face) for unit in units])
