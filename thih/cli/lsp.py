"""`thih lsp`: a language server on standard input and output."""

from __future__ import annotations

import argparse
import sys
from importlib.util import find_spec

from thih.cli import common
from thih.program.resident.workspace import ResidentWorkspace


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--stdio", action="store_true", help="has no effect; some editors always pass it")
    common.add_options(parser)


def run(arguments: argparse.Namespace) -> int:
    if not find_spec("pygls"):
        print(
            "thih: the language server needs pygls; install it with `pip install 'thih[lsp]'`",
            file=sys.stderr,
        )
        return 2
    if sys.stdin is None:
        raise common.UsageError("standard input is closed")
    from thih.editor.server import serve

    workspace = common.workspace_of(arguments, kind=ResidentWorkspace)
    assert isinstance(workspace, ResidentWorkspace)
    # The server closes its output when it ends.
    with open(sys.stdout.fileno(), "wb", closefd=False) as output:
        return serve(workspace, sys.stdin.buffer, output)
