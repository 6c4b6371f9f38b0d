"""Evaluating expressions and performing statements at a prompt."""

from __future__ import annotations

import io
import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any, TextIO

from thih.core import language as core
from thih.core.runtime.natives import Cell
from thih.courseware.scopes import declaring, layer, restricted
from thih.diagnostics import EXIT_CODES, NOWHERE, Diagnostic, Report, Source, status_of
from thih.program import passes
from thih.program.checked import Checked
from thih.program.running import Run, run_module
from thih.record import replace, value
from thih.syntax.parser import parse_expression
from thih.types.names import split_name
from thih.types.standard import IO, UNIT, arbitrary, fn
from thih.types.subst import apply
from thih.types.terms import TAp, TVar, Type, constructor_names, spine, to_scheme

MOST_OUTPUT = 1_000_000

Ask = Callable[[str], str]
"""Takes what a program has printed so far, and gives its next line of input, or nothing at the end."""

_INERT = frozenset(["Bool", "Char", "Double", "Either", "Float", "Int", "Integer", "Maybe", "Ordering"])

_IMPORT = "import qualified Prelude as Standard'\n"
_AS_ACTION = _IMPORT + "action = (Standard'.return () :: Standard'.IO ()) Standard'.>> it"


@value
class State:
    """All that a session knows. `held` are the results of actions: see Note [Held values].

    `is_passing` says that the top layer has only `it`, and so can go once `it` is bound again.
    """

    scope: Checked
    held: Mapping[str, core.Binding]
    is_passing: bool = False

    @property
    def may_change(self) -> bool:
        """Whether a held value might hide a reference, which any run could then write to."""
        names = map(split_name, constructor_names([binding.type for binding in self.held.values()]))
        return any(
            [base == "->" or (home and (home != "Prelude" or base not in _INERT)) for home, base in names]
        )


class _Relay:
    """Stands for whichever stream the current run has, since a held value may outlive its own run."""

    target: Any = None

    def __getattr__(self, name: str) -> Any:
        return getattr(self.target, name)


class _Asking(io.StringIO):
    """An input stream that asks for each line."""

    def __init__(self, ask: Callable[[], str]) -> None:
        super().__init__()
        self._ask = ask

    def readline(self, size: int = -1, /) -> str:  # type: ignore[override]
        return self._ask()


# Note [Held values]
# Each run starts a machine of its own from the definitions, so an error or an interrupt leaves nothing
# behind. But `x <- getLine` has no definition to start from. So the action is made to write its result into a
# cell, and from then on `x` is bound to that very value, which the next machines take as a literal.
class Evaluator:
    """Each run takes the next `seed`, so that a die which is thrown again may fall otherwise."""

    def __init__(self) -> None:
        self.seed = 0
        self.arguments: Sequence[str] = ()
        self._stdin, self._stdout, self._stderr = self._relays = _Relay(), _Relay(), _Relay()
        self._streams: tuple[TextIO | None, TextIO | None] = None, None

    def connect(self, stdin: str | TextIO | Ask, stdout: TextIO | None, stderr: TextIO | None) -> None:
        """Set the streams. What has no stream is captured in each `Run`."""
        if callable(stdin):
            self._stdin.target = _Asking(lambda: stdin(self._take_printed()))
        else:
            self._stdin.target = io.StringIO(stdin) if isinstance(stdin, str) else stdin
        self._streams = stdout, stderr

    def expression(self, state: State, source: Source) -> tuple[Run, State]:
        """Show a value, or perform an action and show its result. Either becomes `it`."""
        scope = state.scope
        if state.is_passing and scope.parent and not re.search(r"\bit\b", source.text):
            scope = scope.parent
        typed = scope.expression(source)
        found = [*typed.diagnostics, *_warnings(typed)]
        if status_of(found) != "ok":
            return _refused(source, found), state
        run, after = self._show(state, scope, typed)
        found = [d for d in found if d.message not in [error.message for error in run.diagnostics]]
        return replace(run, diagnostics=[*found, *run.diagnostics]), after

    def _show(self, state: State, scope: Checked, typed: Checked) -> tuple[Run, State]:
        source, result = typed.source, _result_type(typed)
        if result is None:
            return self._run(scope, source, state.held), State(typed, state.held, is_passing=True)
        if result == UNIT:
            return self._run(scope, source, state.held), state
        holder, name = declaring(scope, "it", to_scheme(result))
        run, held = self._perform(typed, result, name, state.held)
        printer, show = holder.extend(_IMPORT), "Standard'.print it"
        if run.status == "ok" and printer.expression(show).status == "ok":
            shown = self._run(printer, show, held)
            run = replace(shown, stdout=run.stdout + shown.stdout, stderr=run.stderr + shown.stderr)
        return run, State(holder, held)

    def statement(self, state: State, source: Source, arrow: int) -> tuple[Run, State]:
        """`pattern <- action`. The pattern is checked before the action is performed."""
        before, after = source.text[:arrow], source.text[arrow + 2 :]
        scope, report = state.scope, Report(source)
        action = parse_expression(
            Source(re.sub(".", " ", before) + "  " + after), report, scope.extensions, scope.limits
        )
        typed = scope.expression(action, source=source) if action else None
        if not (action and typed and typed.status == "ok"):
            return _refused(source, typed.diagnostics if typed else report.diagnostics), state
        result = _result_type(typed)
        if result is None:
            hint = "to name a value, write `=` in place of `<-`"
            label = f"this has type {typed.bindings[0].type}"
            report.error(
                "mismatch", action.span, "`<-` needs an IO action on its right", label=label, hints=[hint]
            )
            return _refused(source, report.diagnostics), state
        holder, name = declaring(scope, "result'", to_scheme(result))
        bound = holder.extend(Source(f"{before}= result'", source.name))
        if bound.status != "ok":
            clipped = [
                replace(d, source=source, related=(), span=_clip(d, arrow, action.span))
                for d in bound.diagnostics
            ]
            return _refused(source, clipped), state
        bound.source = source  # where the places in the pattern, and in the action, are found
        run, held = self._perform(typed, result, name, state.held)
        return run, State(bound, held)

    def _take_printed(self) -> str:
        """What has been captured of the current run, which its `Run` then lacks."""
        if self._streams[0]:
            return ""
        printed: str = self._stdout.getvalue()
        self._stdout.seek(0)
        self._stdout.truncate()
        return printed

    def _perform(
        self, typed: Checked, result: Type, name: str, held: Mapping[str, core.Binding]
    ) -> tuple[Run, Mapping[str, core.Binding]]:
        """Perform `it`, and hold its result under `name`."""
        cell, t = Cell(None), fn(result, TAp(IO, UNIT))
        scope, keep = declaring(typed, "keep'", to_scheme(t))
        write = core.App(core.Primitive("primWriteRef", fn(UNIT, t)), [_constant(cell, UNIT)])
        keeper = {keep: core.Binding(keep, (), t, write)}
        run = self._run(scope.extend(_IMPORT), "it Standard'.>>= keep'", {**held, **keeper})
        if cell.content is None:
            return _explained(run, "the program exits before this action gives a result"), held
        return run, {**held, name: core.Binding(name, (), result, _constant(cell.content, result))}

    def _run(self, scope: Checked, expression: str | Source, held: Mapping[str, core.Binding]) -> Run:
        output, errors = io.StringIO(), io.StringIO()
        self._stdout.target, self._stderr.target = self._streams[0] or output, self._streams[1] or errors
        relays: Any = self._relays
        run = run_module(
            layer(scope),  # which has none of the last input's warnings
            expression,
            stdin=relays[0],
            stdout=relays[1],
            stderr=relays[2],
            stage="elaborated" if held else "specialized",
            arguments=self.arguments,
            seed=self.seed,
            max_output=None if all(self._streams) else MOST_OUTPUT,
            held=held,
        )
        self.seed += 1
        run = replace(run, stdout=output.getvalue(), stderr=errors.getvalue())
        return _explained(run, f"the program exits with code {run.exit_code}") if run.exit_code else run


def _explained(run: Run, message: str) -> Run:
    """A failed run with this message, unless it has one already."""
    if status_of(run.diagnostics) != "ok":
        return run
    diagnostic = Diagnostic("error", "runtime-error", message, Source("", run.file), NOWHERE)
    return replace(run, status="error", exit_code=run.exit_code or 1, diagnostics=[diagnostic])


def _warnings(typed: Checked) -> list[Diagnostic]:
    report = Report(typed.source)
    if typed.status == "ok":
        passes.warn(typed, report)
    return typed.flags.select(report.diagnostics)


def _result_type(typed: Checked) -> Type | None:
    """What `it` gives, if it can be an IO action. A held value has one type, so unknowns are settled."""
    head, arguments = spine(typed.bindings[0].scheme.type)
    if not (len(arguments) == 1 and (head == IO or type(head) is TVar)):
        return None
    action = restricted(typed, _AS_ACTION)
    if action.status != "ok":
        return None
    scheme = action.bindings[0].scheme
    return apply({v.name: arbitrary(v.kind) for v in scheme.variables}, spine(scheme.type)[1][0])


def _constant(content: Any, t: Type) -> core.Lit:
    thunk: Any = content if type(content) is list else [content]
    return core.Lit(thunk, t)


def _clip(diagnostic: Diagnostic, arrow: int, action: tuple[int, int]) -> tuple[int, int]:
    return diagnostic.span if diagnostic.span[1] <= arrow else action


def _refused(source: Source, diagnostics: list[Diagnostic]) -> Run:
    status = status_of(diagnostics)
    return Run(source.name, status, EXIT_CODES[status], "", "", diagnostics)
