"""Running a lab's tests on those names of a submission that have their required types."""

from __future__ import annotations

from collections.abc import Mapping

from thih.diagnostics import HaskellError
from thih.grading.errors import mistake, summary
from thih.grading.exercises import Question
from thih.grading.labs.implementations import Implementation
from thih.grading.labs.submissions import CheckedSubmission, binding_of
from thih.grading.labs.suite import Suite
from thih.grading.labs.transplanting import Transplanter
from thih.grading.labs.workspace import LabWorkspace
from thih.grading.verdicts import CORRECT, Mark, for_review
from thih.inference.results import Binding
from thih.program.checked import Checked
from thih.types.terms import Scheme


class Tester:
    """Raises `HaskellError` if the tests are at fault."""

    def __init__(
        self, question: Question, scope: Checked, required: Mapping[str, Scheme], workspace: LabWorkspace
    ) -> None:
        self._scope = scope
        self._required = required
        if (
            workspace.dialect != "ghc"
        ):  # QuickCheck is of GHC's libraries, whose classes have other dictionaries.
            if any([scheme.context for scheme in required.values()]):
                raise mistake("", 'tests need `dialect = "ghc"` if a required type has a context', "<tests>")
            workspace = LabWorkspace(question, "ghc", workspace.limits)
        setting = question.setting
        self._suite = Suite(question, workspace.check(setting.declarations, setting.name).require())

    def marks(
        self, work: CheckedSubmission, typed: Mapping[str, Mark], is_model: bool = False
    ) -> dict[str, Mark]:
        names = [name for name, mark in typed.items() if mark.verdict == CORRECT]
        implementation, obstacles = self._implementation(work, names)
        if is_model:
            self._suite.model = self._implementation(work, names)[0]
        marks = dict(typed)
        for name in filter(self._suite.is_tested, names):
            found = obstacles.get(name) or self._suite.mark(name, implementation)
            marks[name] = typed[name] if found.verdict == CORRECT else found
        return marks

    def _implementation(
        self, work: CheckedSubmission, names: list[str]
    ) -> tuple[Implementation, dict[str, Mark]]:
        """The names that can be run, and why each of the others cannot."""
        implementation, obstacles = Implementation(), {}
        if work.sound is None:
            reason = f"its file cannot be run, as {summary(HaskellError(work.errors))}"
            return implementation, dict.fromkeys(names, for_review("doubt", reason))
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
                implementation.add(module, wanted)
            except HaskellError as error:
                obstacles |= dict.fromkeys(
                    wanted, for_review("doubt", f"it cannot be run, as {summary(error)}")
                )
        return implementation, obstacles
