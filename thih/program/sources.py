"""Reading source files."""

from __future__ import annotations

import os
from collections.abc import Iterable
from contextlib import nullcontext, suppress

from thih.diagnostics import NOWHERE, HaskellError, Report, Source
from thih.limits import LimitExceeded, Limits
from thih.static import IO
from thih.syntax.decoding import decode

Text = str | bytes | Source

INTERFACE = ".hsi"
"""The suffix of a module whose signatures and instances need no definitions."""


def as_source(text: Text, name: str) -> Source:
    return text if isinstance(text, Source) else decode(text, name)


def read_source(path: str, limits: Limits, stream: IO[bytes] | None = None) -> Source:
    """The file at `path`, or a `stream` under that name. Raises HaskellError if it cannot be had."""
    report = Report(Source("", path))
    try:
        with nullcontext(stream) if stream else open(path, "rb") as file:
            data = bytearray()
            while len(data) <= limits.file_size and (chunk := file.read(1 << 18)):
                data += chunk
        if len(data) <= limits.file_size:
            return decode(bytes(data), path)
        report.limit(
            NOWHERE, LimitExceeded(f"the file is longer than {limits.file_size} bytes", "--file-size")
        )
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or str(error)
        report.error("unreadable", NOWHERE, f"cannot read this file: {reason.lower()}")
    raise HaskellError(report.diagnostics)


def find_module(name: str, folders: Iterable[str]) -> str | None:
    for folder in folders:
        for suffix in ".hs", ".lhs", INTERFACE:
            path = os.path.join(folder, *name.split(".")) + suffix
            if os.path.isfile(path) and _is_spelt_so(path, name.count(".") + 1):
                return path
    return None


def _is_spelt_so(path: str, parts: int) -> bool:
    """Whether the last parts of a path have this very case, which many disks would not mind."""
    if not os.path.isfile(path[:-1] + path[-1].upper()):  # This disk does mind, so a long listing is spared.
        return True
    with suppress(OSError):  # A folder that cannot be listed gets the benefit of the doubt.
        for _ in range(parts):
            path, last = os.path.split(path)
            names = os.listdir(path or os.curdir)
            if last not in names and last.lower() in [name.lower() for name in names]:
                return False
    return True


def module_root(folder: str, name: str) -> str:
    """The folder in which the module `A.B.C` would be `A/B/C.hs`, if it is in one that ends in `A/B`."""
    outer = name.split(".")[:-1]
    if not outer or os.path.abspath(folder).split(os.sep)[-len(outer) :] != outer:
        return folder
    root = os.path.normpath(os.path.join(folder, *[os.pardir] * len(outer)))
    return "" if root == os.curdir else root
