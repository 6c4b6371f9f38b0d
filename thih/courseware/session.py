"""A conversation with the checker and the evaluator, which keeps its definitions."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from threading import RLock
from typing import TYPE_CHECKING, TextIO

from thih.courseware import describing
from thih.courseware.evaluating import Evaluator, State
from thih.courseware.inputs import Input, split
from thih.courseware.replies import Answer, Reply, refusal
from thih.courseware.scopes import defining, prompt_over
from thih.diagnostics import Source
from thih.explanation.explaining import Explanation, explain_module
from thih.limits import DEFAULT_LIMITS, Limits
from thih.program.checked import Checked
from thih.program.faults import diagnostics_for
from thih.program.running import Run
from thih.program.solving import Solution, solve
from thih.program.sources import as_source
from thih.program.translating import Translation, elaborated
from thih.program.workspace import Path, Workspace
from thih.record import replace
from thih.scope.symbols import Symbol
from thih.types.names import split_name, unbracketed

if TYPE_CHECKING:
    from thih.types.kinds import Kind
    from thih.types.terms import Scheme


class Session:
    """Definitions, imports and instances pile up, and later names hide earlier ones.

    An input that fails changes nothing. Sessions share no state, and one may be used from several threads.
    Whatever has a `status` reports errors in it; the other questions raise HaskellError.
    """

    def __init__(
        self,
        *,
        dialect: str = "ghc",
        prelude: Path | Source | None = None,
        include: Iterable[Path] = (),
        limits: Limits = DEFAULT_LIMITS,
    ) -> None:
        self._workspace = Workspace(dialect, prelude, include, limits, full=True)
        self._lock = RLock()
        self._evaluator = Evaluator()
        self._target: str | os.PathLike[str] = ""
        self._inputs = 0
        self._state = State(prompt_over(self._workspace.check("", folder="").require()), {})

    # Changes

    def load(self, source: str | os.PathLike[str] = "") -> Checked:
        """Start afresh from a module, given as text or as a `pathlib.Path`."""
        with self._lock:
            self._target, workspace = source, self._workspace
            is_path = isinstance(source, os.PathLike)
            module = (
                workspace.load(source) if is_path else workspace.check(str(source), "<module>", folder="")
            )
            if module.status == "ok":
                self._state = State(prompt_over(module), {})
            return module

    def reload(self) -> Checked:
        """Load the same again, even if it failed the last time."""
        with self._lock:
            return self.load(self._target)

    def define(self, declarations: str) -> Checked:
        """Add declarations, imports and pragmas."""
        with self._lock:
            return self._define(self._source(declarations))

    def evaluate(self, expression: str, *, stdin: str = "") -> Run:
        """Show a value or perform an action, as a prompt does. The result becomes `it`."""
        with self._lock:
            self._evaluator.connect(stdin, None, None)
            return self._run(Input("expression", self._source(expression)))

    def execute(
        self,
        text: str,
        *,
        stdin: str | TextIO = "",
        stdout: TextIO | None = None,
        stderr: TextIO | None = None,
        listener: Callable[[Answer], None] | None = None,
    ) -> Reply:
        """Whatever can be typed at the prompt, several lines of it too. It stops at the first failure.

        A program's output goes to the streams if there are any. The `listener` gets each answer at once.
        """
        answers = []
        with self._transaction() as undo:
            self._evaluator.connect(stdin, stdout, stderr)
            for item in split(text, self._source("").name, self._state.scope.extensions):
                answers.append(self._answer(item))
                if listener:
                    listener(answers[-1])
                if answers[-1].status != "ok":
                    undo()
                    break
        return Reply(answers)

    # Questions

    def type_of(self, expression: str) -> Scheme:
        with self._lock:
            return self._state.scope.expression(expression).require().bindings[0].scheme

    def kind_of(self, type_: str) -> Kind:
        with self._lock:
            return describing.kind_in(self._state.scope, as_source(type_, "<type>"))

    def info(self, name: str) -> str:
        """A name's type and fixity, or its declaration and instances."""
        with self._lock:
            return describing.info(self._state.scope, as_source(name, "<name>"))

    def browse(self, module: str = "") -> str:
        """What a module exports, or by default what has been loaded and defined."""
        with self._lock:
            scope = self._state.scope
            if module:
                scope = scope.extend(Source(f"import {module}", "<module>")).require()
                exports = scope.scope.imports[-1][1]
                return describing.browse(scope, exports.values.values(), exports.types.values())
            values: dict[str, Symbol] = {}
            types: dict[str, Symbol] = {}
            for each in reversed(list(self._layers())):
                values |= each.scope.values.own
                types |= each.scope.types.own
            return describing.browse(scope, values.values(), types.values())

    def explain(self, subject: str) -> Explanation:
        """How the type of an expression was found, or that of a definition `name` or `outer.name`."""
        with self._lock:
            name = subject.strip()
            owner = self._owner(name) or self._owner(name.partition(".")[0])
            if owner and (found := explain_module(owner, binding=name)).sections:
                return found
            return explain_module(self._state.scope, expression=subject)

    def core(self, subject: str) -> Translation:
        """An expression with its dictionaries, or the definition of a name."""
        with self._lock:
            typed = self._state.scope.expression(subject)
            found, symbol = elaborated(typed), self._symbol(subject)
            if found.program and symbol and symbol.name in found.program.bindings:
                return replace(found, program=replace(found.program, own=[symbol.name]))
            return found

    def solve(self, goal: str | Iterable[str], given: str | Iterable[str] = ()) -> Solution:
        with self._lock:
            return solve(self._state.scope, given=given, goal=goal)

    def names(self, prefix: str = "") -> list[str]:
        """The names in scope that start so, for completion."""
        with self._lock:
            scope = self._state.scope.scope
            spellings = [*scope.values.spellings(), *scope.types.spellings()]
        is_qualified = "." in prefix
        found = {s for s in spellings if s.startswith(prefix) and not s.endswith("result'")}
        return sorted([s for s in found if is_qualified or not split_name(s)[0]])

    def modules(self) -> list[str]:
        """The library modules that can be imported."""
        return self._workspace.libraries.public_names()

    def __repr__(self) -> str:
        return f"<Session in {self._workspace.dialect}, after {self._inputs} inputs>"

    @contextmanager
    def _transaction(self) -> Iterator[Callable[[], None]]:
        """An interrupt undoes the whole too."""
        with self._lock:
            state = self._state

            def undo() -> None:
                self._state = state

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
                return Answer(module, "", module.diagnostics, module.status)
            run = self._run(item)
            return Answer(run, run.stdout + run.stderr, run.diagnostics, run.status)
        except OSError:
            raise  # The streams are the caller's.
        except Exception as error:
            return refusal(diagnostics_for(error, item.source))

    def _define(self, source: Source) -> Checked:
        module = defining(self._state.scope, source)
        if module.status == "ok":
            self._state = State(module, self._state.held)
        return module

    def _run(self, item: Input) -> Run:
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

    def _layers(self) -> Iterator[Checked]:
        """From the newest down to the loaded module."""
        each: Checked | None = self._state.scope
        while each:
            yield each
            each = each.parent

    def _symbol(self, text: str) -> Symbol | None:
        name = unbracketed(text)
        return self._state.scope.scope.values.find(name) if name and name.isprintable() else None

    def _owner(self, text: str) -> Checked | None:
        """The layer whose source defines this name."""
        symbol = self._symbol(text)
        return next(
            (each for each in self._layers() if symbol and symbol in each.scope.values.own.values()), None
        )
