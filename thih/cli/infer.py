"""`thih infer`: the types of a file's bindings, or of an expression."""

from __future__ import annotations

import argparse

from thih.cli import common
from thih.program.checked import Checked
from thih.types.names import prefix_form


def configure(parser: argparse.ArgumentParser) -> None:
    common.add_file(parser, "*", "files")
    parser.add_argument("-e", dest="expression", metavar="EXPR", help="type this, in the scope of FILE")
    parser.add_argument("--table", action="store_true", help="print the bindings as a table")
    parser.add_argument(
        "--engine",
        choices=("fast", "paper"),
        default="fast",
        help="paper: the algorithm of Typing Haskell in Haskell, as printed",
    )
    common.add_options(parser)


def run(arguments: argparse.Namespace) -> int:
    common.require_subject(arguments.files, arguments.expression)
    if arguments.json and arguments.table:
        raise common.UsageError("--json and --table exclude each other")
    workspace = common.workspace_of(arguments)
    code = 0
    for path in arguments.files or [None]:
        module = _by_engine(common.load(workspace, path), arguments.engine)
        if arguments.expression is not None:
            module = _expression(module, arguments.expression, arguments.engine, is_file=path is not None)
        if not arguments.json:
            if len(arguments.files) > 1:
                print(f"-- {path}")
            _print_bindings(module, arguments.table)
        code = max(code, common.report(module, arguments))
    return code


def _by_engine(module: Checked, engine: str) -> Checked:
    if engine == "fast":
        return module
    from thih.paper.bridge.engine import retype

    return retype(module)


def _expression(module: Checked, text: str, engine: str, *, is_file: bool) -> Checked:
    """The file's errors count too, but the expression is typed in spite of them if it can be."""
    if module.status not in ("ok", "error") or not module.tree:
        module.bindings = []
        return module
    result = _by_engine(module.expression(text), engine)
    result.diagnostics[:0] = module.diagnostics
    if is_file:
        result.source = module.source
    return result


def _print_bindings(module: Checked, as_table: bool) -> None:
    if not module.bindings:
        return
    if as_table:
        from tabulate import tabulate

        rows = [(b.line, prefix_form(b.resolved), b.sort, b.type) for b in module.bindings]
        print(tabulate(rows, ["line", "name", "sort", "type"], disable_numparse=True))
    else:
        print("\n".join([str(binding) for binding in module.bindings]))
