"""The shortcuts for `Thih.Packed.Row`, by which a strict text or byte string is a part of a Python string.

A `Slice` is `(0, start, count, row)`. All of them come from here, so its array of characters is a `str`.
"""

from __future__ import annotations

import re
from collections.abc import Sequence

from thih.core.runtime.heap import EQUAL, GREATER, LESS, NIL, Data, Value, force, from_items
from thih.core.runtime.meter import Meter
from thih.core.runtime.natives import Natives

IN_SLICES = {
    f"Thih.Packed.Row.{name}": method
    for name, method in {
        "slice": "pack",
        "sliceChars": "unpack",
        "scalars": "scalars",
        "octets": "octets",
        "asciiCase": "ascii_case",
        "joinSlices": "join",
        "compareSlices": "compare",
        "findSlice": "find",
        "sliceLines": "lines",
        "sliceWords": "words",
    }.items()
}

_CHUNK = 256
_SURROGATE = "[\ud800-\udfff]"
_WORD = "[^ \t-\r\xa0\u1680\u2000-\u200a\u202f\u205f\u3000]+"


class Slices:
    def __init__(self, natives: Natives, meter: Meter) -> None:
        self._natives = natives
        self._charge = meter.charge

    def pack(self, string: Data) -> Value:
        return _whole(self._natives.text(string))

    def unpack(self, whole: Data) -> Value:
        """A chunk at a time, so that a long text is never all there as a list."""
        _, start, count, row = whole
        if count <= _CHUNK:
            return from_items(row[start : start + count])
        self._charge(_CHUNK)
        return from_items(
            row[start : start + _CHUNK], [None, (0, start + _CHUNK, count - _CHUNK, row), self.unpack]
        )

    def scalars(self, whole: Data) -> Value:
        text = _text(whole)
        return whole if text.isascii() else _whole(re.sub(_SURROGATE, "\ufffd", text))

    def octets(self, whole: Data) -> Value:
        text = _text(whole)
        return whole if text.isascii() else _whole("".join([chr(ord(c) & 0xFF) for c in text]))

    def ascii_case(self, is_upper: bool, whole: Data) -> Value:
        text = _text(whole)
        self._charge(len(text) >> 5)
        return (1, _whole(text.upper() if is_upper else text.lower())) if text.isascii() else NIL

    def join(self, parts: Data) -> Value:
        texts, size = [], 0
        for part in self._natives.items(parts):
            _, start, count, row = (part[0] or force(part)) if type(part) is list else part
            texts.append(row[start : start + count])
            size += count
        self._charge(size >> 5)
        return 0, 0, size, "".join(texts)

    def compare(self, one: Data, other: Data) -> Value:
        """Only as much is copied as the shorter has."""
        _, start, count, row = one
        _, other_start, other_count, other_row = other
        shared = count if count < other_count else other_count
        if shared > _CHUNK:
            self._charge(shared >> 8)
        left, right = row[start : start + shared], other_row[other_start : other_start + shared]
        if left != right:
            return LESS if left < right else GREATER
        return EQUAL if count == other_count else LESS if count < other_count else GREATER

    def find(self, part: Data, whole: Data) -> Value:
        _, start, count, row = whole
        place = row.find(_text(part), start, start + count)
        self._charge((count if place < 0 else place - start) >> 8)
        return NIL if place < 0 else (1, place - start)

    def lines(self, whole: Data) -> Value:
        return self._pieces(whole, _text(whole).removesuffix("\n").split("\n") if whole[2] else [])

    def words(self, whole: Data) -> Value:
        return self._pieces(whole, re.findall(_WORD, _text(whole)))

    def _pieces(self, whole: Data, texts: Sequence[str]) -> Value:
        self._charge(len(texts) + (whole[2] >> 5))
        return from_items([(0, 0, len(text), text) for text in texts])


def _whole(text: str) -> Data:
    return 0, 0, len(text), text


def _text(whole: Data) -> str:
    _, start, count, row = whole
    text: str = row[start : start + count]
    return text
