"""From the bytes of a file, however an editor saved them, to its text."""

from __future__ import annotations

import codecs

from thih.diagnostics import Source

# UTF-32 comes first, because its little-endian mark begins with that of UTF-16.
_WIDE = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be")
_MARKS = (codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE, codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)


def decode(data: bytes | str, name: str = "<input>") -> Source:
    """The text without a byte order mark and with `\\n` line ends. This never fails."""
    text = data if isinstance(data, str) else _characters(data)
    return Source(text.removeprefix("\ufeff").replace("\r\n", "\n").replace("\r", "\n"), name)


def _characters(data: bytes) -> str:
    if wide := _wide_encoding(data):
        return data.decode(wide, "replace")
    try:
        return data.decode()
    except UnicodeDecodeError:
        # One stray byte must not spoil the UTF-8 around it, so only such bytes are read as Windows-1252.
        legacy = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(0x80, 0x100)}
        return data.decode(errors="surrogateescape").translate(legacy)


def _wide_encoding(data: bytes) -> str | None:
    """The encoding that a mark names, or else the one in which the start is mostly ASCII."""
    for encoding, mark in zip(_WIDE, _MARKS):
        if data.startswith(mark):
            return encoding
    sample = data[:4096]
    if b"\0" in sample:
        for encoding in _WIDE:
            text = sample.decode(encoding, "replace")
            if "\0" not in text and 2 * len(text.encode("ascii", "ignore")) > len(text):
                return encoding
    return None
