"""Reading source files."""

from __future__ import annotations

import os
from collections.abc import Iterable
from contextlib import nullcontext
from typing import IO

from thih.diagnostics import NOWHERE, HaskellError, Report, Source
from thih.limits import LimitExceeded, Limits
from thih.syntax.decoding import decode

Text = str | bytes | Source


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
        for suffix in ".hs", ".lhs":
            path = os.path.join(folder, *name.split(".")) + suffix
            if os.path.isfile(path):
                return path
    return None
