"""`thih infer`: the types of a file's bindings, or of an expression."""

from __future__ import annotations

import os
from collections import deque
from collections.abc import Callable

from thih.cli import common
from thih.diagnostics import EXIT_CODES, Diagnostic
from thih.program.checked import Checked
from thih.program.workspace import Workspace
from thih.static import TYPE_CHECKING
from thih.types.names import prefix_form

if TYPE_CHECKING:
    import argparse


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "files", nargs="*", metavar="FILE", help="a Haskell module, a folder of them, or - for standard input"
    )
    parser.add_argument("-e", dest="expression", metavar="EXPR", help="type this, in the scope of FILE")
    parser.add_argument("--table", action="store_true", help="print the bindings as a table")
    parser.add_argument(
        "--engine",
        choices=("fast", "paper"),
        default="fast",
        help="paper: the algorithm of Typing Haskell in Haskell, as printed",
    )
    parser.add_argument("--watch", action="store_true", help="check again after each save, until Ctrl-C")
    parser.add_argument("--check", action="store_true", help="also check the proofs that inference has made")
    common.add_options(parser)


def run(arguments: argparse.Namespace) -> int:
    common.require_subject(arguments.files, arguments.expression)
    if arguments.json and arguments.table:
        raise common.UsageError("--json and --table exclude each other")
    if arguments.watch and (not arguments.files or "-" in arguments.files):
        raise common.UsageError("--watch needs files or folders")
    is_single = (
        len(arguments.files) < 2 and not arguments.watch and not any(map(os.path.isdir, arguments.files))
    )
    workspace = common.workspace_of(arguments) if is_single else _resident(arguments)
    workspace.checks_evidence |= arguments.check
    if arguments.watch:
        from thih.cli.watching import watch

        watch(arguments, lambda seen: _infer_all(workspace, arguments, seen))
    # A cycle is left to the collector, so a process that ends here need not free the last tree, node by node.
    last: deque[object] = deque(maxlen=1)
    return _infer_all(workspace, arguments, lambda module: last.append((module, last)))


def _resident(arguments: argparse.Namespace) -> Workspace:
    """A module that several files import is then checked once."""
    from thih.program.resident.workspace import ResidentWorkspace

    workspace = common.workspace_of(arguments, kind=ResidentWorkspace)
    assert isinstance(workspace, ResidentWorkspace)
    workspace.expects_edits = arguments.watch
    return workspace


def _infer_all(workspace: Workspace, arguments: argparse.Namespace, seen: Callable[[Checked], None]) -> int:
    paths: list[str | None] = [path for given in arguments.files for path in _expanded(given)]
    code = 0
    printed: set[Diagnostic] = set()
    for path in paths or [None]:
        seen(module := common.load(workspace, path))
        module = _by_engine(module, arguments.engine)
        if arguments.expression is not None:
            module = _expression(module, arguments.expression, arguments.engine, is_file=path is not None)
        if arguments.json:
            common.print_json(module.to_json())
        else:
            if len(paths) > 1 or paths != arguments.files:
                print(f"-- {path}")
            _print_bindings(module, arguments.table)
            # What is wrong with a module is said once, however many import it.
            common.print_diagnostics([d for d in module.diagnostics if d not in printed])
            printed.update(module.diagnostics)
        code = max(code, EXIT_CODES[module.status])
    return code


def _expanded(path: str) -> list[str]:
    if not os.path.isdir(path):
        return [path]
    from thih.program.projects import modules_in

    if not (found := modules_in(path)):
        raise common.unreadable(path, ValueError("there is no .hs or .lhs file in this folder"))
    return found


def _by_engine(module: Checked, engine: str) -> Checked:
    if engine == "fast":
        return module
    from thih.paper.bridge.engine import retype

    return retype(module)


def _expression(module: Checked, text: str, engine: str, *, is_file: bool) -> Checked:
    """The file's errors count too, but the expression is typed in spite of them if it can be."""
    if module.status not in ("ok", "error") or not module.tree:
        from copy import copy

        module = copy(module)  # The workspace may remember it.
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
