"""`thih solve`: whether some predicates follow from others."""

from __future__ import annotations

import argparse

from thih.cli import common
from thih.program.solving import solve


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", nargs="?", metavar="FILE", help="the module whose instances count")
    parser.add_argument("--given", metavar="P", action="append", default=[], help="assume this; may repeat")
    parser.add_argument("--goal", metavar="P", action="append", required=True, help="prove this; may repeat")
    parser.add_argument("--trace", action="store_true", help="print the proof tree")
    common.add_options(parser)


def run(arguments: argparse.Namespace) -> int:
    module = common.load(common.workspace_of(arguments), arguments.file)
    solution = solve(module, given=arguments.given, goal=arguments.goal)
    if arguments.json:
        common.print_json(solution.to_json(arguments.trace))
    else:
        common.print_diagnostics(module.diagnostics)
        print(f"{solution}\n\n{solution.trace}" if arguments.trace else solution)
    return int(solution.result != "proved")
