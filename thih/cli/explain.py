"""`thih explain`: how a type was found."""

from __future__ import annotations

import argparse

from thih.cli import common
from thih.diagnostics import EXIT_CODES
from thih.explanation.explaining import METHODS, SIZE, explain_module


def configure(parser: argparse.ArgumentParser) -> None:
    common.add_file(parser)
    subject = parser.add_mutually_exclusive_group()
    subject.add_argument("-e", dest="expression", metavar="EXPR", help="explain this, in the scope of FILE")
    subject.add_argument("--binding", metavar="NAME", help="explain one binding of FILE, and not each")
    parser.add_argument(
        "--method",
        choices=METHODS,
        default=METHODS[0],
        help="w: Algorithm W; constraints: generate equations, then unify them; default: as thih does it",
    )
    parser.add_argument("--short", action="store_true", help="leave out the steps, to fit a slide")
    parser.add_argument(
        "--fragment", action="store_true", help="HTML without its page; LaTeX that is only the trees"
    )
    parser.add_argument("--format", choices=("text", "json", "html", "latex"), help="default: text")
    parser.add_argument(
        "--size",
        metavar="N",
        type=common.positive,
        default=SIZE,
        help="steps and judgements to show of one definition (default: %(default)s)",
    )
    common.add_options(parser)


def run(arguments: argparse.Namespace) -> int:
    common.require_subject(arguments.file, arguments.expression)
    if arguments.json and arguments.format not in (None, "json"):
        raise common.UsageError(f"--json does not go with --format {arguments.format}")
    arguments.json = arguments.json or arguments.format == "json"
    if arguments.fragment and arguments.format not in ("html", "latex"):
        raise common.UsageError("--fragment needs --format html or --format latex")
    module = common.load(common.workspace_of(arguments), arguments.file)
    result = explain_module(
        module,
        expression=arguments.expression,
        binding=arguments.binding,
        method=arguments.method,
        size=arguments.size,
    )
    result = result.short() if arguments.short else result
    if arguments.json:
        common.print_json(result.to_json())
    else:
        render = {"html": result.html, "latex": result.latex}.get(arguments.format)
        text = render(fragment=arguments.fragment) if render else result.text()
        print(text, end="\n" if result.diagnostics and result.sections else "")
        common.print_diagnostics(result.diagnostics)
    return EXIT_CODES[result.status]
