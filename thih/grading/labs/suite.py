"""A lab's tests, compiled once and run on each submission."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from functools import partial
from textwrap import indent

from thih.core.runtime.heap import CATCHABLE, UNIT, Stopped, Value, apply, evaluate
from thih.core.runtime.machine import bounded
from thih.core.runtime.memory import Exhausted
from thih.diagnostics import HaskellError, Source
from thih.grading.exercises import Question
from thih.grading.labs.implementations import (
    Implementation,
    Lacking,
    OutOfSteps,
    out_of_steps,
    sealed_machine,
)
from thih.grading.verdicts import CORRECT, WRONG, Mark, for_review
from thih.limits import LimitExceeded
from thih.program.checked import Checked
from thih.program.compiling import compile_module
from thih.types.names import base_name, prefix_form

STEPS = 1_000_000
"""For a submission's code in one test, with all its cases, unless `--max-steps` says otherwise."""

MEGABYTES = 400
_TESTS_FACTOR = 10
"""The tests' own code and the model may take this many times the steps of a submission."""

_PASSED, _GAVE_UP = 0, 1
"""As in `Outcome` of `Test.Thih`."""


# Note [Two programs]
# The tests are checked and compiled in the sheet's scope alone, where each required name is a hole of its
# required type. A submission is another program, in another machine, and meets the tests only as the values
# that fill those holes. So none of its definitions, instances or imports can change what a test means; it has
# no name for the model; and a verdict is the value of the test, which no output can imitate.
class Suite:
    """The compiled tests of one lab. Making it raises `HaskellError` if a test has an error."""

    def __init__(self, question: Question, sheet: Checked) -> None:
        self.sheet = sheet
        self.model = Implementation()
        self._implementation = Implementation()
        self._reveal = question.reveal
        self._steps = sheet.limits.steps or STEPS
        types = {name.strip("()"): text for name, text in question.types}
        holes = self._with_holes(types, has_model=bool(question.model))
        tests = [(name.strip("()"), text) for name, texts in question.tests for text in texts]
        lines = [
            f"test'{n} = Thih'.trial (\\() -> (\n{indent(text, '  ')}\n  ))"
            for n, (_, text) in enumerate(tests)
        ]
        module = holes.extend(Source("\n".join(["default (Thih'.Integer, Thih'.Double)", *lines]), "<tests>"))
        self._program = compile_module(module)
        self._tests = [(name, text, f"{module.home}.test'{n}") for n, (name, text) in enumerate(tests)]
        self._supplied: dict[str, Callable[[], Value]] = {}
        for n, name in enumerate(types):
            self._supplied[f"{holes.home}.{name}"] = partial(self._value, name)
            self._supplied[f"{holes.home}.model'{n}"] = partial(self._model_value, name)
        self._machine = sealed_machine(self._program, self._supplied)

    def _with_holes(self, types: Mapping[str, str], has_model: bool) -> Checked:
        own = [*self.sheet.env.own.values, *self.sheet.env.own.types, *self.sheet.env.own.classes]
        theirs = self.sheet.workspace.libraries.interface("Test.QuickCheck").exports
        hidden = {base_name(name) for name in own} & {*theirs.values, *theirs.types}
        imports = f"import Test.QuickCheck hiding ({', '.join(map(prefix_form, sorted(hidden)))})"
        scope = self.sheet.extend(
            Source(f"{imports}\nimport qualified Test.Thih as Thih'", "<tests>")
        ).require()
        scope.extensions |= {"ExtendedDefaultRules"}
        holes = {prefix_form(name): text for name, text in types.items()}
        holes |= {f"model'{n}": text for n, text in enumerate(types.values()) if has_model}
        lines = [f"{name} ::\n{indent(text, '  ')}\n{name} = {name}" for name, text in holes.items()]
        module = scope.extend(Source("\n".join(lines), "<types>")).require()
        if has_model:
            symbols = {name: module.scope.values.plain[f"model'{n}"] for n, name in enumerate(types)}
            module.scope.values.add(symbols, "Model", unqualified=False)
        return module

    def _value(self, name: str) -> Value:
        return self._implementation.value(name)

    def _model_value(self, name: str) -> Value:
        return self.model.value(name)

    def is_tested(self, name: str) -> bool:
        return any([tested == name for tested, _, _ in self._tests])

    def mark(self, name: str, implementation: Implementation) -> Mark:
        """The mark of the first of a name's tests that fails, or else of the first that gives no result."""
        self._implementation = implementation
        marks = []
        for mark in self._marks(name):
            if mark.verdict == WRONG:
                return mark
            marks.append(mark)
        return next((mark for mark in marks if mark.verdict != CORRECT), Mark(CORRECT, "Correct."))

    def _marks(self, name: str) -> Iterator[Mark]:
        tests = [(text, entry) for tested, text, entry in self._tests if tested == name]
        for number, (text, entry) in enumerate(tests, 1):
            test = f"the test `{' '.join(text.split())}`" if self._reveal else f"test {number}"
            mark = self._attempt(entry, test)
            yield mark
            if mark.cause == "limit":
                return

    def _attempt(self, entry: str, test: str) -> Mark:
        try:
            with self._implementation.limited(self._steps), self.model.limited(_TESTS_FACTOR * self._steps):
                return bounded(partial(self._run, entry, test), MEGABYTES)
        except Lacking as lacking:
            found = for_review("doubt", f"{test} also needs `{lacking}`, which cannot be run")
        except (OutOfSteps, LimitExceeded):
            reason = f"{test} has not finished after {self._steps:,} steps (--max-steps raises this limit)"
            found = for_review("limit", reason)
        except Exhausted:
            found = for_review("limit", f"{test} needs more than {MEGABYTES} MB")
        except HaskellError as error:  # Imported modules are compiled when they are first used.
            found = for_review("doubt", f"{test} cannot be run, as {error.diagnostics[0].message}")
        except (Stopped, *CATCHABLE):
            found = for_review("exercise", f"{test} stopped outside its property")
        except BaseException:
            self._restart()
            raise
        self._restart()
        return found

    def _restart(self) -> None:
        self._implementation.restart()
        self.model.restart()
        self._machine = sealed_machine(self._program, self._supplied)

    def _run(self, entry: str, test: str) -> Mark:
        machine = self._machine
        with machine.meter.alarm(_TESTS_FACTOR * self._steps, out_of_steps):
            _, result = evaluate(apply(machine.value(entry), UNIT, UNIT))
            outcome, *fields = evaluate(result)
        if outcome == _PASSED:
            return Mark(CORRECT, "Correct.")
        if outcome == _GAVE_UP:
            return for_review("doubt", f"too few cases meet the condition of {test}")
        text, items = machine.natives.text, machine.natives.items
        reason, arguments, details = text(fields[0]), *[[text(line) for line in items(f)] for f in fields[1:]]
        return Mark(WRONG, self._failure(test, reason, arguments, details))

    def _failure(self, test: str, reason: str, arguments: list[str], details: list[str]) -> str:
        """What `===` and `counterexample` add may be the expected value, which a hint must not give."""
        said = f"It fails {test}"
        if arguments:
            said += f" for {' and '.join([f'`{argument}`' for argument in arguments])}"
        if details and self._reveal:
            said += f": {', '.join([f'`{line}`' for line in details])}"
        reason = " ".join(reason.split())
        return f"{said}." if reason in ("", "Falsified") else f"{said}. {reason}"
