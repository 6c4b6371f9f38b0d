"""The command line. Each command is a module with `configure(parser)` and `run(arguments)`."""

from __future__ import annotations

import atexit
import gc
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from types import ModuleType, SimpleNamespace

from thih import __version__
from thih.bundle import use_bundle
from thih.limits import RESERVE, YOUNG_OBJECTS, guest
from thih.static import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from thih.cli.parsers import Parser

COMMANDS = {
    "infer": "print the type of each top-level binding, or of an expression",
    "elaborate": "print a program with its dictionaries",
    "specialize": "print a program with its overloading removed",
    "run": "run a program's main, or show a value",
    "solve": "ask whether some predicates follow from others",
    "mark": "mark an answer to a type-inference exercise",
    "grade": "grade a whole class's answers",
    "generate": "make exercises from a seed",
    "export": "write a sheet for Moodle, for Canvas or on paper",
    "explain": "show how a type was found",
    "repl": "start a prompt",
    "lsp": "serve an editor, by the Language Server Protocol",
    "web": "write the playground as a static site",
}

INTERRUPTED, CLOSED_PIPE = 130, 141
"""The codes that a shell gives a process which SIGINT or SIGPIPE has ended."""

_UNREADABLE = 2


def script() -> None:
    """Run as a process of its own."""
    gc.set_threshold(YOUNG_OBJECTS, 20, 100)
    RESERVE.append(bytes(8 << 20))  # Its pages are never touched.
    # A worker process that is started afresh would import from the working folder.
    os.environ["PYTHONSAFEPATH"] = "1"
    # Python has None for a stream that was closed from the start.
    sys.stdout = sys.stdout or open(os.devnull, "w")  # noqa: SIM115
    sys.stderr = sys.stderr or open(os.devnull, "w")  # noqa: SIM115
    for stream in sys.stdin, sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            errors = stream.errors if stream is sys.stdin else "backslashreplace"
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors=errors)
    codes: list[int] = []
    if _is_alone():
        atexit.register(_leave, codes)
    if sys.argv[1:] and sys.argv[1] in COMMANDS:
        use_bundle(sys.argv[1])
    try:
        codes.append(main())
    except MemoryError:  # Even reporting it has failed.
        os.write(2, b"thih: error[limit]: this needs more memory than there is\n")
        os._exit(4)
    sys.exit(codes[0])


def _is_alone() -> bool:
    """Not if another program runs us, by `runpy` or to trace us: it may have more to do at exit."""
    program = sys.orig_argv[-len(sys.argv) :][:1]
    return [os.path.basename(word) for word in program] in (["thih"], ["thih.exe"]) and not sys.gettrace()


def _leave(codes: list[int]) -> None:
    """The last thing to run at exit. It spares Python freeing every object, one by one."""
    if codes:
        _drop_unwritable_output()
        os._exit(codes[0])


@guest
def main(argv: Sequence[str] | None = None) -> int:
    """Run one command, and return its exit code."""
    try:
        code = _dispatch(list(sys.argv[1:] if argv is None else argv))
        sys.stdout.flush()
        return code
    except KeyboardInterrupt:
        return INTERRUPTED
    except OSError as error:
        if not isinstance(error, BrokenPipeError):
            place = f"{error.filename}: " if error.filename else ""
            print(f"thih: {place}{error.strerror or error}", file=sys.stderr)
        _drop_unwritable_output()
        return CLOSED_PIPE if isinstance(error, BrokenPipeError) else 2


def _dispatch(words: list[str]) -> int:
    if len(words) == 2 and words[0] == "help":
        words = [words[1], "--help"]
    try:
        name = words[0] if words and words[0] in COMMANDS else _choose(words)
        return _run(name, words[1:])
    except SystemExit as stop:  # argparse's way to end after help or wrong usage
        return stop.code if isinstance(stop.code, int) else 2


def _choose(words: list[str]) -> str:
    """Only help and wrong usage need a parser that knows all the commands."""
    import argparse

    parser = argparse.ArgumentParser(
        prog="thih",
        description="Haskell's type system: infer types, show dictionaries, run programs, grade exercises.",
        epilog="`thih COMMAND --help` describes a command.",
    )
    parser.add_argument("--version", action="version", version=f"thih {__version__}")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", required=True)
    for name, summary in COMMANDS.items():
        commands.add_parser(name, help=summary)
    if words and words[0] != "help" and not words[0].startswith("-"):
        from thih.cli.suggestions import no_such_command

        parser.error(no_such_command(words[0], COMMANDS))
    return str(parser.parse_args(["--help"] if words[:1] in ([], ["help"]) else words[:1]).command)


def _run(name: str, words: list[str]) -> int:
    from thih.cli import common, shortcut

    arguments: Any = SimpleNamespace(json=False)
    try:
        command = import_module(f"thih.cli.{name}")
        plain = name == "infer" and shortcut.read_plain(command.configure, words)
        arguments = plain or _parser(name, command).parse_command(words)
        code = int(command.run(arguments))
    except common.UsageError as error:
        _parser(name, command).error(str(error))
    except OSError:
        raise
    except Exception as error:
        code = common.report_exception(error, arguments)
    if code == _UNREADABLE and not getattr(arguments, "json", False):
        from thih.cli.suggestions import for_missing_file

        if hint := for_missing_file(name, arguments):
            print(f"  hint: {hint}", file=sys.stderr)
    return code


def _parser(name: str, command: ModuleType) -> Parser:
    from thih.cli.parsers import Parser

    summary = COMMANDS[name]
    parser = Parser(prog=f"thih {name}", description=f"{summary[0].upper()}{summary[1:]}.")
    command.configure(parser)
    return parser


def _drop_unwritable_output() -> None:
    """Python flushes once more at exit, and would complain again."""
    for stream in sys.stdout, sys.stderr:
        try:
            stream.flush()
        except OSError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
