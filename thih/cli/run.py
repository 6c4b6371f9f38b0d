"""`thih run`: perform a program's `main`, or show the value of an expression."""

from __future__ import annotations

import argparse
import sys

from thih.cli import common
from thih.program.running import KEPT_OUTPUT, MEGABYTES, STAGES, run_module


def configure(parser: argparse.ArgumentParser) -> None:
    common.add_file(parser)
    parser.add_argument("-e", dest="expression", metavar="EXPR", help="show or perform this, in FILE's scope")
    parser.add_argument("--stage", choices=STAGES, default="specialized", help="default: specialized")
    parser.add_argument("--check", action="store_true", help="check the types of the Core before running it")
    parser.add_argument("--files", metavar="DIR", help="let the program read and write under this folder")
    parser.add_argument(
        "--seed", metavar="N", type=int, default=0, help="decides all randomness (default: 0)"
    )
    parser.add_argument(
        "--max-output",
        metavar="N",
        type=common.positive,
        help=f"characters that the program may write (default: {KEPT_OUTPUT} with --json or --files)",
    )
    parser.add_argument(
        "--max-memory",
        metavar="MB",
        type=common.positive,
        default=MEGABYTES,
        help="megabytes that the program may take (default: %(default)s)",
    )
    common.add_options(parser)
    parser.epilog = "What follows `--` is the program's own arguments."
    parser.set_defaults(passed_on=[])


def run(arguments: argparse.Namespace) -> int:
    if not arguments.file and arguments.expression is None and arguments.passed_on:
        arguments.file, *arguments.passed_on = arguments.passed_on  # `--` may also protect the file's name.
    common.require_subject(arguments.file, arguments.expression)
    module = common.load(common.workspace_of(arguments, full=True), arguments.file)
    if arguments.file != "-":
        common.read_leniently()
    result = run_module(
        module,
        arguments.expression,
        stdin=sys.stdin or "",
        stdout=None if arguments.json else sys.stdout,
        stderr=None if arguments.json else sys.stderr,
        stage=arguments.stage,
        check=arguments.check,
        arguments=arguments.passed_on,
        files=arguments.files,
        seed=arguments.seed,
        megabytes=arguments.max_memory,
        max_output=arguments.max_output,
    )
    if arguments.json:
        common.print_json(result.to_json())
    else:
        common.print_diagnostics(result.diagnostics)
    return result.exit_code
