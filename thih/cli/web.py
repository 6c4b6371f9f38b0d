"""`thih web`: the playground and its custom elements, as a static site."""

from __future__ import annotations

import argparse
import shlex
import sys
from pathlib import Path

from thih.cli import common
from thih.courseware.web.site import build_site
from thih.courseware.web.tools import SiteError


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", metavar="DIR", help="made if need be; your own files in it are left alone")
    parser.epilog = "This needs Node.js and npm, which fetches Pyodide, CodeMirror and a bundler."


def run(arguments: argparse.Namespace) -> int:
    if not arguments.folder:
        raise common.UsageError("DIR is empty; the working folder is `.`")
    try:
        build_site(Path(arguments.folder))
    except SiteError as error:
        print(f"thih web: {error}", file=sys.stderr)
        return 2
    print(f"The site is in {arguments.folder}. To see it at http://127.0.0.1:8000/, run")
    print(f"  python3 -m http.server --bind 127.0.0.1 --directory {shlex.quote(arguments.folder)}")
    return 0
