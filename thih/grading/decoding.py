"""Text from files that have been through spreadsheets and editors of any age."""

from __future__ import annotations

import codecs
import errno
import io
import os
import re
import stat
import sys
from collections.abc import Callable, Iterator
from typing import IO

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # before UTF-16, whose mark it starts with
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_STRAY = re.compile("[\udc80-\udcff]")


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


def encoding_of(start: bytes) -> str:
    """The encoding that a byte-order mark or the zero bytes of UTF-16 show, and otherwise UTF-8."""
    for mark, encoding in _MARKS:
        if start.startswith(mark):
            return encoding
    for encoding, high_bytes in (("utf-16-le", start[1::2]), ("utf-16-be", start[::2])):
        if high_bytes.count(0) > len(high_bytes) / 2:
            return encoding
    return "utf-8"


def lines_of(
    stream: IO[bytes], encoding: str | None = None, guessed: Callable[[int], None] | None = None
) -> Iterator[str]:
    """A stream's lines from its start, each ended by `\\n`. The stream stays open.

    Unless the encoding is given, bytes that are not UTF-8 count as Windows-1252, and `guessed` hears of
    the first line that has any.
    """
    stream.seek(0)
    chosen = encoding or encoding_of(stream.read(256))
    stream.seek(0)
    errors = "strict" if encoding else "surrogateescape" if chosen == "utf-8" else "replace"
    reader = io.TextIOWrapper(stream, chosen, errors)
    try:
        for number, line in enumerate(reader, 1):
            if not line.isascii():
                line, strays = _STRAY.subn(_from_code_page, line.lstrip("\ufeff"))
                if strays and guessed:
                    guessed(number)
                    guessed = None
            yield line
    finally:
        if not stream.closed:
            reader.detach()


def text_of(data: bytes) -> str:
    return "".join(lines_of(io.BytesIO(data)))


def _from_code_page(stray: re.Match[str]) -> str:
    return bytes([ord(stray[0]) - 0xDC00]).decode("cp1252", "replace")
