"""`thih specialize`: what the entry points reach, without overloading."""

from __future__ import annotations

import argparse

from thih.cli import common
from thih.cli.elaborate import add_core_options, report
from thih.program.translating import specialized


def configure(parser: argparse.ArgumentParser) -> None:
    entry = "start from NAME, or from 'NAME :: TYPE'; may be repeated (default: main)"
    parser.add_argument("--entry", dest="entries", metavar="NAME", action="append", help=entry)
    parser.add_argument("--haskell", action="store_true", help="print a module that GHC compiles")
    parser.add_argument(
        "--keep-dictionaries", action="store_true", help="leave those that cannot go in place"
    )
    add_core_options(parser)


def run(arguments: argparse.Namespace) -> int:
    others = {"--types": arguments.types, "--binding": arguments.bindings, "--own": arguments.own}
    for flag, is_given in others.items():
        if arguments.haskell and is_given:
            raise common.UsageError(f"--haskell and {flag} exclude each other")
    module = common.load(common.workspace_of(arguments, full=True), arguments.file)
    entries = arguments.entries or ["main"]
    result = specialized(
        module, entries, keep_dictionaries=arguments.keep_dictionaries, check=arguments.check
    )
    return report(result, arguments, arguments.haskell)
