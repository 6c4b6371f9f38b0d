"""A conversation with the checker and the evaluator, which keeps its definitions."""

from __future__ import annotations

import os
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from threading import RLock
from typing import TYPE_CHECKING, TextIO

from thih.courseware import describing
from thih.courseware.evaluating import Ask, Evaluator, State
from thih.courseware.inputs import Input, split
from thih.courseware.replies import Answer, Reply, refusal
from thih.courseware.scopes import additions, defining, layers, prompt_over, warning_by
from thih.courseware.settings import Settings
from thih.diagnostics import Source
from thih.explanation.explaining import Explanation, explain_module
from thih.limits import DEFAULT_LIMITS, VISIT, Limits, guests
from thih.program.checked import Checked
from thih.program.faults import diagnostics_for
from thih.program.resident.workspace import ResidentWorkspace
from thih.program.running import Run
from thih.program.solving import Solution, solve
from thih.program.sources import as_source
from thih.program.translating import Translation, core_of
from thih.program.workspace import Path
from thih.scope.symbols import Symbol
from thih.types.names import split_name, unbracketed

if TYPE_CHECKING:
    from thih.program.completion import Completions
    from thih.types.kinds import Kind
    from thih.types.terms import Scheme


@guests
class Session:
    """Definitions, imports and instances pile up, and later names hide earlier ones.

    An input that fails changes nothing. Sessions share no state, and one may be used from several threads.
    Whatever has a `status` reports errors in it; the other questions raise HaskellError. The commands in
    commands.py are the other half of this class, and use its private members.
    """

    def __init__(
        self,
        *,
        dialect: str = "ghc",
        prelude: Path | Source | None = None,
        include: Iterable[Path] = (),
        limits: Limits = DEFAULT_LIMITS,
        flags: Iterable[str] = (),
    ) -> None:
        self.settings = Settings()
        self._workspace = ResidentWorkspace(dialect, prelude, include, limits, full=True, flags=flags)
        self._flags = self._workspace.flags
        self._lock = RLock()
        self._evaluator = Evaluator()
        self._target: Path | Source = ""
        self._last_load: Checked | None = None
        self._editor: Callable[[str, str, int], None] | None = None
        self._inputs = 0
        with VISIT:
            self._state = State(prompt_over(self._check("").require()), {})

    # Changes

    def load(self, source: Path | Source = "") -> Checked:
        """Start afresh from a module, given as text or as a `pathlib.Path`."""
        with self._lock, VISIT:
            self._target = source
            module = self._last_load = self._check(source)
            if module.status == "ok":
                self._state = State(prompt_over(module), {})
            return module

    def reload(self) -> Checked:
        """Load the same again, even if it failed the last time."""
        with self._lock, VISIT:
            return self.load(self._target)

    def define(self, declarations: str) -> Checked:
        """Add declarations, imports and pragmas."""
        with self._lock, VISIT:
            return self._define(self._source(declarations))

    def evaluate(self, expression: str, *, stdin: str = "") -> Run:
        """Show a value or perform an action, as a prompt does. The result becomes `it`."""
        with self._lock, VISIT:
            self._evaluator.connect(stdin, None, None)
            return self._run(Input("expression", self._source(expression)))

    def execute(
        self,
        text: str,
        *,
        stdin: str | TextIO | Ask = "",
        stdout: TextIO | None = None,
        stderr: TextIO | None = None,
        listener: Callable[[Answer], None] | None = None,
    ) -> Reply:
        """Whatever can be typed at the prompt, several lines of it too. It stops at the first failure.

        A program's output goes to the streams if there are any. The `listener` gets each answer at once.
        A function as `stdin` is given the output so far, and gives the next line with its newline.
        """
        answers = []
        with self._transaction() as undo:
            self._evaluator.connect(stdin, stdout, stderr)
            before = self._state.scope
            items = split(text, self._source("").name, before.extensions)
            for item in items:
                answers.append(self._answer(item))
                if listener:
                    listener(answers[-1])
                if answers[-1].status != "ok":
                    failed = answers[-1].result if item.sort == "declarations" else None
                    discarded = additions(
                        failed if isinstance(failed, Checked) else self._state.scope, before
                    )
                    undo()
                    return Reply(answers, discarded, len(items) - len(answers))
        return Reply(answers)

    # Questions

    def type_of(self, expression: str) -> Scheme:
        with self._lock, VISIT:
            return self._state.scope.expression(expression).require().bindings[0].scheme

    def kind_of(self, type_: str) -> Kind:
        with self._lock, VISIT:
            return describing.kind_in(self._state.scope, as_source(type_, "<type>"))[0]

    def info(self, name: str) -> str:
        """A name's type and fixity, or its declaration and instances."""
        with self._lock, VISIT:
            return describing.info(self._state.scope, as_source(name, "<name>"))

    def browse(self, module: str = "") -> str:
        """What a module exports, or by default what has been loaded and defined."""
        with self._lock, VISIT:
            scope = self._state.scope
            if module:
                scope = scope.extend(Source(f"import {module}", "<module>")).require()
                exports = scope.scope.imports[-1][1]
                return describing.browse(scope, exports.values.values(), exports.types.values())
            values: dict[str, Symbol] = {}
            types: dict[str, Symbol] = {}
            for each in reversed([*layers(scope)]):
                values |= each.scope.values.own
                types |= each.scope.types.own
            return describing.browse(scope, values.values(), types.values())

    def explain(self, subject: str) -> Explanation:
        """How the type of an expression was found, or that of a definition `name` or `outer.name`."""
        with self._lock, VISIT:
            name = subject.strip()
            owner = self._owner(name) or self._owner(name.partition(".")[0])
            if owner and (found := explain_module(owner, binding=name)).sections:
                return found
            return explain_module(self._state.scope, expression=subject)

    def core(self, subject: str) -> Translation:
        """An expression with its dictionaries, or the definition of any name that Core prints."""
        with self._lock, VISIT:
            return core_of(self._state.scope, subject)

    def solve(self, goal: str | Iterable[str], given: str | Iterable[str] = ()) -> Solution:
        with self._lock, VISIT:
            return solve(self._state.scope, given=given, goal=goal)

    def names(self, prefix: str = "") -> list[str]:
        """The names in scope that start so, for completion."""
        with self._lock, VISIT:
            scope = self._state.scope.scope
            spellings = [*scope.values.spellings(), *scope.types.spellings()]
        is_qualified = "." in prefix
        found = {s for s in spellings if s.startswith(prefix) and not s.endswith("result'")}
        return sorted([s for s in found if is_qualified or not split_name(s)[0]])

    def complete(self, text: str, offset: int | None = None) -> Completions:
        """The ways to finish the word of an input that ends at the `offset`, by default its last."""
        from thih.courseware.completing import complete_input

        with self._lock, VISIT:
            offset = len(text) if offset is None else offset
            return complete_input(self._state.scope, self.settings.folder, text, offset)

    def modules(self) -> list[str]:
        """The library modules that can be imported."""
        return self._workspace.libraries.public_names()

    def __repr__(self) -> str:
        return f"<Session in {self._workspace.dialect}, after {self._inputs} inputs>"

    @contextmanager
    def _transaction(self) -> Iterator[Callable[[], None]]:
        """An interrupt undoes the whole too."""
        with self._lock, VISIT:
            saved = self._state, self.settings

            def undo() -> None:
                self._state, self.settings = saved

            try:
                yield undo
            except BaseException:
                undo()
                raise

    def _answer(self, item: Input) -> Answer:
        from thih.courseware.commands import obey

        try:
            if item.sort == "command":
                return obey(self, item.source.text.strip())
            if item.sort == "declarations":
                module = self._define(item.source)
                return Answer(module, self._types(module), module.diagnostics, module.status)
            return self._perform(item)
        except OSError:
            raise  # The streams are the caller's.
        except Exception as error:
            return refusal(diagnostics_for(error, item.source))

    def _perform(self, item: Input, arguments: Sequence[str] | None = None) -> Answer:
        before, start = self._state, time.perf_counter()
        run = self._run(item, arguments)
        remarks = ""
        if self._state is not before:
            scope = self._state.scope
            remarks = self._types(scope if item.sort == "statement" else scope.expression("it"))
        if self.settings.shows_time:
            remarks += f"({time.perf_counter() - start:.2f} secs)\n"
        text = run.stdout + run.stderr
        gap = "\n" * bool(remarks and text and not text.endswith("\n"))
        return Answer(run, text + gap + remarks, run.diagnostics, run.status)

    def _types(self, module: Checked) -> str:
        is_shown = self.settings.shows_types and module.status == "ok"
        return "".join([f"{binding}\n" for binding in module.bindings if is_shown])

    def _check(self, source: Path | Source) -> Checked:
        """Every load and reload passes through here."""
        self._workspace.flags = (*self._flags, *self.settings.warnings)
        if isinstance(source, os.PathLike):
            return self._workspace.load(source)
        return self._workspace.check(source, "<module>", folder=self.settings.folder)

    def _configure(self, settings: Settings) -> None:
        self.settings = settings
        scope = warning_by(self._state.scope, (*self._flags, *settings.warnings))
        self._state = State(scope, self._state.held)

    def _define(self, source: Source) -> Checked:
        module = defining(self._state.scope, source)
        if module.status == "ok":
            self._state = State(module, self._state.held)
        return module

    def _run(self, item: Input, arguments: Sequence[str] | None = None) -> Run:
        self._evaluator.arguments = self.settings.arguments if arguments is None else arguments
        if item.sort == "statement":
            run, state = self._evaluator.statement(self._state, item.source, item.arrow)
        else:
            run, state = self._evaluator.expression(self._state, item.source)
        if run.status == "ok":
            self._state = state
        return run

    def _source(self, text: str) -> Source:
        self._inputs += 1
        return as_source(text, f"<input {self._inputs}>")

    def _symbol(self, text: str) -> Symbol | None:
        name = unbracketed(text)
        return self._state.scope.scope.values.find(name) if name and name.isprintable() else None

    def _owner(self, text: str) -> Checked | None:
        """The layer whose source defines this name."""
        symbol = self._symbol(text)
        owners = [each for each in layers(self._state.scope) if symbol in each.scope.values.own.values()]
        return owners[0] if owners else None
