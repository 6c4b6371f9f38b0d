"""Check the library modules and fill a cache with them: `python -m thih.program.prebuild`."""

from __future__ import annotations

import argparse
import os
import sys

from thih.diagnostics import HaskellError
from thih.program.cache import Store
from thih.program.compiling import library_core
from thih.program.libraries import Libraries
from thih.program.workspace import Workspace
from thih.syntax.extensions import DIALECTS


def main() -> int:
    parser = argparse.ArgumentParser(description="Check thih's library modules, and print all their errors.")
    parser.add_argument("modules", nargs="*", metavar="MODULE", help="default: all")
    parser.add_argument("--dialect", choices=list(DIALECTS), help="default: both")
    parser.add_argument("--ship", metavar="DIR", help="write entries for a wheel to DIR")
    arguments = parser.parse_args()
    messages: dict[str, None] = {}
    for dialect in [arguments.dialect] if arguments.dialect else DIALECTS:
        workspace = Workspace(dialect)
        if arguments.ship:
            os.makedirs(arguments.ship, exist_ok=True)
            workspace.libraries = Libraries(workspace, Store(arguments.ship))
        for name in arguments.modules or workspace.libraries.names():
            try:
                interface = workspace.libraries.interface(name)
                # A run seldom reaches an interface, and ends when it does.
                if arguments.ship and workspace.libraries.runs(name):
                    library_core(workspace, interface)
            except HaskellError as error:
                messages |= {f"[{dialect}] {diagnostic}": None for diagnostic in error.diagnostics}
    for message in messages:
        print(message, file=sys.stderr)
    return 1 if messages else 0


if __name__ == "__main__":
    sys.exit(main())
