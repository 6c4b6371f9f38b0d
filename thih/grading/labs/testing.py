"""From the names that have their required types to their marks by the tests."""

from __future__ import annotations

from collections.abc import Mapping

from thih.diagnostics import NOWHERE, Diagnostic, HaskellError, Source
from thih.grading.exercises import Question
from thih.grading.judges.judge import summary
from thih.grading.labs.bench import Bench
from thih.grading.labs.desk import Desk
from thih.grading.labs.specimens import Specimen
from thih.grading.labs.transplanting import Transplanter
from thih.grading.labs.work import Work, binding_of
from thih.grading.verdicts import CORRECT, Mark, for_review
from thih.inference.results import Binding
from thih.program.checked import Checked
from thih.types.terms import Scheme


class Tester:
    """Raises `HaskellError` if the tests are at fault."""

    def __init__(
        self, question: Question, scope: Checked, required: Mapping[str, Scheme], desk: Desk
    ) -> None:
        self._scope = scope
        self._required = required
        if desk.dialect != "ghc":  # QuickCheck is of GHC's libraries, whose classes have other dictionaries.
            if any([scheme.context for scheme in required.values()]):
                message = 'tests need `dialect = "ghc"` if a required type has a context'
                raise HaskellError([Diagnostic("error", "sheet", message, Source("", "<tests>"), NOWHERE)])
            desk = Desk(question, "ghc", desk.limits)
        setting = question.setting
        self._bench = Bench(question, desk.check(setting.declarations, setting.name).require())

    def marks(self, work: Work, typed: Mapping[str, Mark], is_model: bool = False) -> dict[str, Mark]:
        names = [name for name, mark in typed.items() if mark.verdict == CORRECT]
        specimen, obstacles = self._specimen(work, names)
        if is_model:
            self._bench.model = self._specimen(work, names)[0]
        marks = dict(typed)
        for name in filter(self._bench.is_tested, names):
            found = obstacles.get(name) or self._bench.mark(name, specimen)
            marks[name] = typed[name] if found.verdict == CORRECT else found
        return marks

    def _specimen(self, work: Work, names: list[str]) -> tuple[Specimen, dict[str, Mark]]:
        """The names that can be run, and why each of the others cannot."""
        specimen, obstacles = Specimen(), {}
        if work.sound is None:
            reason = f"its file cannot be run, as {summary(HaskellError(work.errors))}"
            return specimen, dict.fromkeys(names, for_review("doubt", reason))
        written = [module.home for module in self._scope.written_modules()]
        by_module: dict[Checked, dict[str, tuple[Binding, Scheme]]] = {}
        for name in names:
            module, required = work.sound.owner(name), self._required[name]
            binding, transplanter = binding_of(module, name), Transplanter(self._scope, module)
            assert binding
            if unlike := transplanter.unlike(required, written):
                reason = f"it cannot be tested, as its `{unlike}` is not declared just as the exercise's is"
                obstacles[name] = for_review("doubt", reason)
            else:
                by_module.setdefault(module, {})[name] = binding, transplanter.scheme(required)
        for module, wanted in by_module.items():
            try:
                specimen.add(module, wanted)
            except HaskellError as error:
                obstacles |= dict.fromkeys(
                    wanted, for_review("doubt", f"it cannot be run, as {summary(error)}")
                )
        return specimen, obstacles
