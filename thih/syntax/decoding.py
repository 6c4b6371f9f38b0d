"""From the bytes of a file, however an editor saved them, to its text."""

from __future__ import annotations

import codecs

from thih.diagnostics import Source
from thih.regex import compiled

# UTF-32 comes first, because its little-endian mark begins with that of UTF-16.
_WIDE = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be")
_MARKS = (codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE, codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)

SAMPLE = 4096
"""So many bytes show the encoding."""


def decode(data: bytes | str, name: str = "<input>") -> Source:
    """The text without a byte order mark and with `\\n` line ends. This never fails."""
    text = data if isinstance(data, str) else _characters(data)
    return Source(text.removeprefix("\ufeff").replace("\r\n", "\n").replace("\r", "\n"), name)


def encoding_of(start: bytes) -> str:
    """The encoding that a mark names, or a wide one in which the start is mostly ASCII, or else UTF-8."""
    for encoding, mark in zip(_WIDE, _MARKS):
        if start.startswith(mark):
            return encoding
    sample = start[:SAMPLE]
    if b"\0" in sample:
        for encoding in _WIDE:
            text = sample.decode(encoding, "replace")
            if "\0" not in text and 2 * len(text.encode("ascii", "ignore")) > len(text):
                return encoding
    return "utf-8"


def errors_of(encoding: str) -> str:
    """How to decode what `encoding_of` has chosen. In UTF-8, stray bytes are kept for `mended`."""
    return "surrogateescape" if encoding == "utf-8" else "replace"


def mended(text: str) -> str:
    """One stray byte must not spoil the UTF-8 around it, so only such bytes are read as Windows-1252."""
    return text if text.isascii() else compiled(r"[\udc80-\udcff]").sub(lambda m: _from_code_page(m[0]), text)


def _from_code_page(stray: str) -> str:
    return bytes([ord(stray) - 0xDC00]).decode("cp1252", "replace")


def _characters(data: bytes) -> str:
    encoding = encoding_of(data)
    return mended(data.decode(encoding, errors_of(encoding)))
