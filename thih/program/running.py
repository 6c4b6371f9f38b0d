"""Running a module's `main`, or an expression in its scope."""

from __future__ import annotations

import errno
import io
import os
from collections import ChainMap
from collections.abc import Iterable, Mapping, Sequence
from typing import TextIO

from thih.core.language import Binding, Program
from thih.core.runtime.heap import Stopped
from thih.core.runtime.machine import perform
from thih.core.runtime.memory import Exhausted
from thih.core.runtime.world import World
from thih.diagnostics import EXIT_CODES, NOWHERE, Diagnostic, Report, Source, Span, status_of
from thih.limits import DEFAULT_LIMITS, Limits, guest
from thih.program.api import check_source
from thih.program.checked import Checked
from thih.program.compiling import compile_module, specialize_program
from thih.program.faults import diagnostics_for
from thih.program.prompt import action_of, main_of
from thih.program.sources import Text
from thih.program.workspace import Path, Workspace
from thih.record import record, replace

STAGES = ("elaborated", "specialized")

MEGABYTES = 800
KEPT_OUTPUT = 10_000_000
"""The characters that a run may write by default, if they are kept in its result or go to files."""


@record
class Run:
    """How a run ended. `stdout` and `stderr` hold what the program wrote, unless that went to streams.

    `exit_code` is the program's own if it called `exitWith`, and otherwise that of the `status`.
    """

    file: str
    status: str
    exit_code: int
    stdout: str
    stderr: str
    diagnostics: Sequence[Diagnostic]

    def to_json(self) -> dict[str, object]:
        return {
            "version": 1,
            "file": self.file,
            "status": self.status,
            "exit_code": self.exit_code,
            "stdout": self.stdout,
            "stderr": self.stderr,
            "diagnostics": [diagnostic.to_json() for diagnostic in self.diagnostics],
        }

    def __str__(self) -> str:
        return self.stdout + self.stderr + "\n".join([str(diagnostic) for diagnostic in self.diagnostics])

    def __repr__(self) -> str:
        return f"<Run {self.file}: {self.status}, {len(self.stdout)} characters of output>"


def run(
    source: str | bytes | os.PathLike[str] = "",
    *,
    expression: str | None = None,
    stdin: str = "",
    stage: str = "specialized",
    arguments: Sequence[str] = (),
    files: Path | None = None,
    seed: int = 0,
    max_steps: int | None = None,
    max_memory: int | None = MEGABYTES,
    max_output: int | None = None,
    dialect: str = "ghc",
    prelude: Path | Source | None = None,
    include: Iterable[Path] = (),
    limits: Limits = DEFAULT_LIMITS,
    flags: Iterable[str] = (),
) -> Run:
    """Run the `main` of a module, given as text or as a `pathlib.Path`, or an expression in its scope.

    Errors are reported in the result, not raised.
    """
    if max_steps is not None:
        limits = replace(limits, steps=max_steps)
    module = check_source(source, Workspace(dialect, prelude, include, limits, full=True, flags=flags))
    return run_module(
        module,
        expression,
        stdin=stdin,
        stage=stage,
        arguments=arguments,
        files=files,
        seed=seed,
        megabytes=max_memory,
        max_output=max_output,
    )


@guest
def run_module(
    module: Checked,
    expression: Text | None = None,
    *,
    stdin: str | TextIO = "",
    stdout: TextIO | None = None,
    stderr: TextIO | None = None,
    stage: str = "specialized",
    check: bool = False,
    arguments: Sequence[str] = (),
    files: Path | None = None,
    seed: int = 0,
    megabytes: int | None = MEGABYTES,
    max_output: int | None = None,
    held: Mapping[str, Binding] | None = None,
) -> Run:
    """The same for a module from a `full` workspace, whose limits apply.

    With `check`, the Core is checked first. `megabytes` bounds the growth of the whole process. `held` are
    bindings that the module declares but does not define, as `x <- action` makes at a prompt.
    """
    if stage not in STAGES:
        raise ValueError(f"the stage must be one of {', '.join(STAGES)}, not {stage!r}")
    output, errors = io.StringIO(), io.StringIO()
    if isinstance(arguments, str):
        raise TypeError("the arguments must be a list of strings, not one string")
    if files is not None and not os.path.isdir(files):
        raise NotADirectoryError(errno.ENOTDIR, "there is no such folder", os.fspath(files))
    if max_output is None and not (stdout and stderr and files is None):
        max_output = KEPT_OUTPUT
    world = World(
        io.StringIO(stdin) if isinstance(stdin, str) else stdin,
        stdout or output,
        stderr or errors,
        arguments=arguments,
        seed=seed,
        folder=files,
        output=max_output,
        modules={each.source.name: each.name for each in module.written_modules()},
    )
    code, diagnostics, owner = 0, list(module.diagnostics), module
    try:
        if module.status == "ok":
            owner, entry = main_of(module) if expression is None else action_of(module, expression)
            program, entry = _compile(owner, entry, stage, check, held)
            code = perform(program, entry, world, module.limits.steps, megabytes)
    except Stopped as stopped:
        diagnostics.append(_runtime_error(stopped, module, owner))
    except Exhausted as exhausted:
        report = Report(Source("", module.source.name))
        report.error("limit", NOWHERE, exhausted.message, hints=exhausted.hints)
        diagnostics += report.diagnostics
    except OSError:
        raise  # The streams are the caller's.
    except Exception as error:
        diagnostics += diagnostics_for(error, module.source)
    status = "error" if code else status_of(diagnostics)
    code = code or EXIT_CODES[status]
    return Run(module.source.name, status, code, output.getvalue(), errors.getvalue(), diagnostics)


def _compile(
    module: Checked, entry: str, stage: str, check: bool, held: Mapping[str, Binding] | None
) -> tuple[Program, str]:
    """The program at this stage, and what its entry is called there."""
    program = compile_module(module)
    if held:
        program = replace(program, bindings=ChainMap(dict(held), program.bindings))  # type: ignore[arg-type]
    if stage == "specialized":
        program = specialize_program(module, [entry], keep_dictionaries=True, program=program)
        (entry,) = program.entries
    if check:
        from thih.core.checking.checker import check_program

        check_program(program, [entry])
    return program, entry


def _runtime_error(stopped: Stopped, module: Checked, owner: Checked) -> Diagnostic:
    """A place in the libraries would not help, nor one in a source whose name others have too."""
    source, span = Source("", module.source.name), NOWHERE
    if stopped.place:
        name, line, column = stopped.place.rsplit(":", 2)
        named = [m.source for m in owner.written_modules() if m.source.name == name and m.source.text]
        if len(named) == 1:
            source, span = named[0], _word_at(named[0], int(line), int(column))
    return Diagnostic("error", "runtime-error", stopped.message, source, span)


def _word_at(source: Source, line: int, column: int) -> Span:
    start = sum([len(source.line(number)) + 1 for number in range(1, line)]) + column - 1
    return start, start + len(source.line(line)[column - 1 :].partition(" ")[0])
