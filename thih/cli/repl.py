"""`thih repl`: a prompt with GHCi's habits."""

from __future__ import annotations

import argparse
import sys

from thih.cli import common
from thih.courseware.repl import Repl
from thih.courseware.replies import Answer
from thih.courseware.session import Session


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", nargs="?", metavar="FILE", help="a Haskell module to load")
    common.add_options(parser)


def run(arguments: argparse.Namespace) -> int:
    if sys.stdin is None:
        raise common.UsageError("standard input is closed")
    if arguments.file == "-":
        raise common.UsageError("standard input is for the prompt, so the module must be in a file")
    common.read_leniently()
    limits = common.limits_of(arguments)
    session = Session(
        dialect=arguments.dialect,
        prelude=arguments.prelude,
        include=arguments.include,
        limits=limits,
        flags=arguments.flags,
    )
    repl = Repl(session, _print_json if arguments.json else _print, captures=arguments.json)
    return repl.run(arguments.file)


def _print(answer: Answer) -> None:
    print(answer.text, end="", flush=True)
    common.print_diagnostics(answer.diagnostics)


def _print_json(answer: Answer) -> None:
    common.print_json(answer.to_json())
    sys.stdout.flush()
