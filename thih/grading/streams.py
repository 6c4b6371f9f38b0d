"""Opening the files that a teacher names, and reading their text a line at a time."""

from __future__ import annotations

import errno
import io
import os
import stat
import sys
from collections.abc import Callable, Iterator
from typing import IO

from thih.syntax.decoding import SAMPLE, decode, encoding_of, errors_of, mended


def open_binary(path: str) -> IO[bytes]:
    """A file, or standard input for `-`, as a stream that can be read again from its start."""
    if path == "-":
        return io.BytesIO(sys.stdin.buffer.read())
    file = open_file(path)
    if file.seekable():
        return file
    with file:
        return io.BytesIO(file.read())


def open_file(path: str | os.PathLike[str]) -> IO[bytes]:
    """As `open`, but not for a device that has no end."""
    file = open(path, "rb")  # noqa: SIM115
    if stat.S_ISCHR(os.fstat(file.fileno()).st_mode) and not file.isatty() and file.peek(1):
        file.close()
        raise OSError(errno.EINVAL, "this is a device, not a file", os.fspath(path))
    return file


def lines_of(
    stream: IO[bytes],
    encoding: str | None = None,
    guessed: Callable[[int], None] | None = None,
    longest: int = -1,
) -> Iterator[str]:
    """A stream's lines from its start, each ended by `\\n` or cut at `longest`. The stream stays open.

    Unless the encoding is given, bytes that are not UTF-8 count as Windows-1252, and `guessed` hears of
    the first line that has any.
    """
    stream.seek(0)
    chosen = encoding or encoding_of(stream.read(SAMPLE))
    stream.seek(0)
    reader = io.TextIOWrapper(stream, chosen, "strict" if encoding else errors_of(chosen))
    try:
        for number, line in enumerate(iter(lambda: reader.readline(longest), ""), 1):
            text = mended(line)
            if guessed and text != line:
                guessed(number)
                guessed = None
            yield text.lstrip("\ufeff")
    finally:
        if not stream.closed:
            reader.detach()


def text_of(data: bytes) -> str:
    return decode(data).text
