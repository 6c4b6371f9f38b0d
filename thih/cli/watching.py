"""`thih infer --watch`: the same again, whenever a file that it rests on has changed."""

from __future__ import annotations

import argparse
import gc
import os
import sys
import time
from collections.abc import Callable, Iterable

from thih.cli import common
from thih.diagnostics import HaskellError
from thih.program.checked import Checked
from thih.program.packages.finding import is_description
from thih.program.projects import modules_in

_PAUSE = 0.15
"""Seconds between two looks. Asking the disk works everywhere, and a course has few files."""

Stamps = dict[str, object]


def watch(arguments: argparse.Namespace, infer: Callable[[Callable[[Checked], None]], int]) -> None:
    """Never returns. `infer` shows each module that it has loaded to its argument."""
    paths = {*arguments.files, *filter(None, [arguments.prelude])}
    while True:
        started = time.time_ns()
        before = _stamps(paths, arguments.files)
        if sys.stdout.isatty() and not arguments.json:
            print("\x1b[H\x1b[2J", end="")
        try:
            infer(lambda module: paths.update(_sources(module)))
        except HaskellError as error:
            common.report_exception(error, arguments)
        sys.stdout.flush()
        print("-- waiting for a change; Ctrl-C stops", file=sys.stderr, flush=True)
        gc.collect()
        # A file that was saved during the check may have been read before that.
        after = _stamps(paths, arguments.files)
        known = {path: stamp for path, stamp in after.items() if not _is_since(path, started)} | before
        while _stamps(paths, arguments.files) == known:
            time.sleep(_PAUSE)


def _sources(module: Checked) -> Iterable[str]:
    """The files that a module rests on, and the folders in which a missing one may appear."""
    for each in module.written_modules():
        yield from [each.path] if each.path else []
        yield from [each.options.package.source.name] if each.options.package else []
    yield from [folder or os.curdir for folder in module.module_path]
    yield from [d.file for d in module.diagnostics]


def _stamps(paths: Iterable[str], given: Iterable[str]) -> Stamps:
    found = [path for folder in given if os.path.isdir(folder) for path in modules_in(folder)]
    return {path: _stamp(path) for path in {*paths, *found}}


def _stamp(path: str) -> object:
    try:
        if os.path.isdir(path):  # An editor's own files come and go in it, and are no news.
            names = os.listdir(path)
            return sorted(
                [n for n in names if n[0] != "." and (n.endswith((".hs", ".lhs")) or is_description(n))]
            )
        status = os.stat(path)
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_size, status.st_ino


def _is_since(path: str, moment: int) -> bool:
    try:
        return moment <= os.stat(path).st_mtime_ns <= time.time_ns()
    except (OSError, ValueError):
        return False
