"""`thih elaborate`: a module's definitions, with their dictionaries."""

from __future__ import annotations

import argparse

from thih.cli import common
from thih.diagnostics import EXIT_CODES
from thih.program.translating import Translation, elaborated


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("-e", dest="expression", metavar="EXPR", help="elaborate this, in the scope of FILE")
    add_core_options(parser, file_count="?")


def add_core_options(parser: argparse.ArgumentParser, file_count: str | None = None) -> None:
    common.add_file(parser, file_count)
    binding = "print only NAME, which may be any name that Core shows; may be repeated"
    parser.add_argument("--binding", dest="bindings", metavar="NAME", action="append", help=binding)
    parser.add_argument("--own", action="store_true", help="leave out what comes from the libraries")
    parser.add_argument("--types", action="store_true", help="print type arguments and local signatures too")
    parser.add_argument("--check", action="store_true", help="check the types of the Core")
    common.add_options(parser)


def run(arguments: argparse.Namespace) -> int:
    common.require_subject(arguments.file, arguments.expression)
    module = common.load(common.workspace_of(arguments, full=True), arguments.file)
    if arguments.expression is not None and module.status == "ok":
        module = module.expression(arguments.expression)
    return report(elaborated(module, check=arguments.check), arguments)


def report(result: Translation, arguments: argparse.Namespace, as_haskell: bool = False) -> int:
    result = result.only(*arguments.bindings) if arguments.bindings else result
    result = result.own() if arguments.own else result
    haskell = result.haskell() if as_haskell and result.program else None
    if arguments.json:
        common.print_json(
            result.to_json(types=arguments.types) | ({"haskell": haskell} if as_haskell else {})
        )
    else:
        if result.program:
            print(haskell or result.text(types=arguments.types), end="")
        common.print_diagnostics(result.diagnostics)
    return EXIT_CODES[result.status]
