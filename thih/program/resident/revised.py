"""A module that was brought up to date in parts."""

from __future__ import annotations

from functools import cached_property
from weakref import ref

from thih.diagnostics import Report, Source
from thih.inference.environment import Environment
from thih.inference.results import Binding, Inferred
from thih.limits import guest
from thih.program import passes
from thih.program.checked import Checked
from thih.program.interface import merge
from thih.record import replace
from thih.static import TYPE_CHECKING
from thih.syntax.toplevel import Module

if TYPE_CHECKING:
    from thih.program.resident.memory import Memory


class Revised(Checked):
    """It has no trees, so asking for them costs a check of the whole module."""

    def __init__(self, linked: Checked, source: Source, memory: Memory) -> None:
        vars(self).update(vars(linked))
        for name in "bindings", "tree", "inferred":
            del vars(self)[name]
        self.source = source
        self._memory = ref(memory)
        self._links = memory.imports
        self._defaults = memory.defaults

    @cached_property
    def env(self) -> Environment:
        env = Environment([self.declared, merge(self.closure)])
        env.class_env.defaults = self._defaults
        return env

    @cached_property
    def bindings(self) -> list[Binding]:  # type: ignore[override]
        memory = self._memory()
        if not memory or memory.module is not self:
            return self._whole.bindings
        found = []
        for unit in memory.survey.units:
            start = memory.survey.start(unit)
            for binding in unit.bindings:
                span = start + binding.span[0], start + binding.span[1]
                found.append(replace(binding, span=span, line=self.source.position(span[0])[0]))
        return found

    @cached_property
    def tree(self) -> Module | None:  # type: ignore[override]
        return self._whole.tree

    @cached_property
    def inferred(self) -> Inferred:  # type: ignore[override]
        return self._whole.inferred

    @cached_property
    @guest
    def _whole(self) -> Checked:
        whole, report = self.afresh(), Report(self.source)
        whole.take_header(self)
        passes.parse(whole, report)
        passes.resolve(whole, report, self._links)
        passes.infer(whole, report, None)
        passes.defer(whole, report, None, None)
        return whole
