"""The options and the output that all commands share."""

from __future__ import annotations

import io
import os
import sys
from collections.abc import Iterable, Sequence
from functools import partial

from thih.diagnostics import EXIT_CODES, NOWHERE, Diagnostic, HaskellError, Report, Source, status_of
from thih.limits import DEFAULT_LIMITS, Limits
from thih.static import TYPE_CHECKING, Any
from thih.syntax.extensions import DIALECTS

if TYPE_CHECKING:
    import argparse

    from thih.program.checked import Checked
    from thih.program.workspace import Workspace

_LIMITS = {
    "file_size": ("--file-size", "bytes in a source file"),
    "nesting": ("--nesting", "depth of nested syntax"),
    "type_size": ("--type-size", "size of one type"),
    "solver_depth": ("--solver-depth", "depth of a search for instances"),
    "specializations": ("--specializations", "copies that specializing may make"),
    "steps": ("--max-steps", "steps that a running program may take"),
}
_FLAGS = {
    "-X": "turn an extension on, as in -XLambdaCase",
    "-W": "choose warnings, as in -Wall, -Wno-name-shadowing and -Werror",
    "-f": "make warnings of errors: -fdefer-type-errors, -fdefer-typed-holes",
}


class UsageError(Exception):
    """The arguments make no sense together. The command ends with exit code 2."""


def add_options(parser: argparse.ArgumentParser, dialects: Sequence[str] = tuple(DIALECTS)) -> None:
    parser.add_argument("--dialect", choices=dialects, default="ghc", help="default: ghc")
    parser.add_argument("--prelude", metavar="FILE", help="a course's own prelude, in place of ours")
    parser.add_argument(
        "-i",
        dest="include",
        metavar="DIR",
        action="append",
        default=[],
        help="add a folder to the module path",
    )
    _add_flags(parser)
    parser.add_argument("--json", action="store_true", help="print results and messages as lines of JSON")
    add_limits(parser)


def _add_flags(parser: argparse.ArgumentParser) -> None:
    """They are collected as GHC spells them, and in their order."""
    group = parser.add_argument_group("flags of GHC, for every module")
    for letter, meaning in _FLAGS.items():
        spelt = partial(_flag, letter)
        group.add_argument(letter, dest="flags", metavar="NAME", action="append", type=spelt, help=meaning)
    group.add_argument("-w", dest="flags", action="append_const", const="-w", help="give no warnings")
    parser.set_defaults(flags=[])


def _flag(letter: str, name: str) -> str:
    from thih.program.options import check_flags
    from thih.warnings.flags import names_for, read_flag

    try:
        (flag,) = check_flags([letter + name])
    except ValueError as error:
        raise _refusal(str(error)) from None
    action, subject = read_flag(flag)
    if subject and action not in ("off", "warn") and subject not in names_for(action):
        from thih.scope.advice import did_you_mean

        hints = did_you_mean(subject, names_for(action))
        print("; ".join([f"thih: {flag} is not supported, and has no effect", *hints]), file=sys.stderr)
    return flag


def add_file(parser: argparse.ArgumentParser, count: str | None = "?", dest: str = "file") -> None:
    parser.add_argument(dest, nargs=count, metavar="FILE", help="a Haskell module; - is standard input")


def add_limits(parser: argparse.ArgumentParser) -> None:
    limits = parser.add_argument_group("limits")
    for field, (flag, meaning) in _LIMITS.items():
        default = getattr(DEFAULT_LIMITS, field)
        text = f"{meaning} (default: {default or 'no limit'})"
        limits.add_argument(flag, dest=field, metavar="N", type=positive, default=default, help=text)


def positive(text: str) -> int:
    if not (text.isascii() and text.replace("_", "").isdigit() and int(text)):
        raise _refusal(f"{text!r} is not a whole number above 0")
    return int(text)


def _refusal(message: str) -> Exception:
    from argparse import ArgumentTypeError

    return ArgumentTypeError(message)


def limits_of(arguments: argparse.Namespace) -> Limits:
    return Limits(**{field: getattr(arguments, field) for field in _LIMITS})


def workspace_of(
    arguments: argparse.Namespace, full: bool = False, kind: type[Workspace] | None = None
) -> Workspace:
    from thih.program.workspace import Workspace

    setting = arguments.dialect, arguments.prelude, arguments.include, limits_of(arguments)
    return (kind or Workspace)(*setting, full=full, flags=arguments.flags)


def load(workspace: Workspace, path: str | None, **options: Any) -> Checked:
    """A file, standard input for `-`, or for None just the Prelude. `options` are those of `check`."""
    from thih.program.sources import read_source

    if path is None:
        return workspace.empty()
    if path != "-":
        return workspace.load(path, **options)
    if sys.stdin is None:
        raise UsageError("standard input is closed")
    try:
        source = read_source("<stdin>", workspace.limits, sys.stdin.buffer)
    except HaskellError as error:
        return workspace.failed("<stdin>", error)
    return workspace.check(source, folder="", **options)


def require_subject(file: object, expression: str | None) -> None:
    if not file and expression is None:
        raise UsageError("give a FILE, or an expression with -e")


def read_leniently() -> None:
    """Bytes on standard input that are not text must not stop a program, or a prompt."""
    if isinstance(sys.stdin, io.TextIOWrapper):
        sys.stdin.reconfigure(errors="replace")


def print_diagnostics(diagnostics: Iterable[Diagnostic]) -> None:
    colour = sys.stderr.isatty() and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"
    for diagnostic in diagnostics:
        print(end="", flush=True)  # keeps the order where both streams go to one place
        print(diagnostic.render(colour), file=sys.stderr)


def print_json(item: object) -> None:
    import json

    print(json.dumps(item))


def report(module: Checked, arguments: argparse.Namespace) -> int:
    """Print a module's messages, or with `--json` all of it. Gives the exit code."""
    if arguments.json:
        print_json(module.to_json())
    else:
        print_diagnostics(module.diagnostics)
    return EXIT_CODES[module.status]


def unreadable(name: str, error: Exception) -> HaskellError:
    """For a file that is no Haskell, so that `--json` reports it as it does any other."""
    report = Report(Source("", name))
    message = getattr(error, "strerror", None) or str(error)
    report.error("unreadable", NOWHERE, message.removeprefix(f"{name}: "))
    return HaskellError(report.diagnostics)


def report_exception(error: Exception, arguments: argparse.Namespace) -> int:
    from thih.program.faults import diagnostics_for

    diagnostics = diagnostics_for(error, Source("", str(getattr(arguments, "file", None) or "thih")))
    status = status_of(diagnostics)
    if getattr(arguments, "json", False):
        messages = [diagnostic.to_json() for diagnostic in diagnostics]
        file = diagnostics[-1].file
        print_json({"version": 1, "file": file, "status": status, "bindings": [], "diagnostics": messages})
    else:
        print_diagnostics(diagnostics)
    return EXIT_CODES[status]
