"""Haskell's handles, over text streams and over files. A misuse raises the IOError that GHC would."""

from __future__ import annotations

import codecs
import errno
import os
import sys
from contextlib import suppress
from enum import IntEnum
from typing import BinaryIO, TextIO

from thih.core.runtime.heap import Cause, Raised, from_items
from thih.core.runtime.memory import Exhausted

_CHUNK = 4096
_ESCAPE = "surrogateescape"


class Kind(IntEnum):
    """An `IOErrorType`, by its position in `Thih.IOError`. The name is how it is shown."""

    ALREADY_EXISTS = 0
    DOES_NOT_EXIST = 1
    RESOURCE_BUSY = 2
    RESOURCE_EXHAUSTED = 3
    END_OF_FILE = 4
    ILLEGAL_OPERATION = 5
    PERMISSION_DENIED = 6
    FAILED = 11
    INVALID_ARGUMENT = 12
    INAPPROPRIATE_TYPE = 13


class State(IntEnum):
    """A handle is semi-closed while its input belongs to a lazy string."""

    OPEN, SEMI_CLOSED, CLOSED = range(3)


def io_error(kind: Kind, function: str, remark: str, path: str, handle: Handle | None = None) -> Raised:
    """The payload is the `PrimIOError` of `Thih.Primitive`."""
    shown = f"{path}: {function}: {kind.name.lower().replace('_', ' ')}{remark and f' ({remark})'}"
    handles, paths = from_items([handle] if handle else []), from_items([from_items(path)])
    return Raised(Cause.IO, shown, (0, int(kind), from_items(function), from_items(remark), handles, paths))


_KINDS = {
    errno.EEXIST: Kind.ALREADY_EXISTS,
    errno.ENOENT: Kind.DOES_NOT_EXIST,
    **dict.fromkeys([errno.EMFILE, errno.ENFILE, errno.ENOSPC], Kind.RESOURCE_EXHAUSTED),
    **dict.fromkeys([errno.EACCES, errno.EPERM, errno.EROFS], Kind.PERMISSION_DENIED),
    **dict.fromkeys([errno.EINVAL, errno.ELOOP, errno.ENAMETOOLONG], Kind.INVALID_ARGUMENT),
    **dict.fromkeys([errno.EISDIR, errno.ENOTDIR], Kind.INAPPROPRIATE_TYPE),
}


def system_error(error: OSError, function: str, path: str) -> Raised:
    return io_error(_KINDS.get(error.errno or 0, Kind.FAILED), function, error.strerror or "", path)


class Quota:
    """The characters that a run may write, to all its handles together."""

    def __init__(self, characters: int | None) -> None:
        self._characters = self.left = sys.maxsize if characters is None else characters

    def exceeded(self) -> Exhausted:
        message = f"the program has written {self._characters:,} characters, which is all that it may"
        return Exhausted(
            message, "`take` shows the start of an endless list", "--max-output raises this limit"
        )


class Handle:
    """Output is gathered in `pending` until it is drained, and input is fetched a line at a time.

    Below a handle there is always text. In binary mode a character is one byte of its UTF-8.
    """

    def __init__(self, name: str, reads: bool, writes: bool, quota: Quota) -> None:
        self.name = name
        self.reads = reads
        self.writes = writes
        self.state = State.OPEN
        self.is_binary = False
        self.pending: list[str] = []
        self._quota = quota
        self._line = ""
        self._position = 0

    def _fetch(self) -> str:
        raise NotImplementedError

    def _send(self, text: str) -> None:
        raise NotImplementedError

    def error(self, kind: Kind, function: str, remark: str = "") -> Raised:
        return io_error(kind, function, remark, self.name, self)

    def require(self, function: str, purpose: str = "") -> None:
        """That the handle is open, and if a `purpose` is given, for reading or for writing."""
        if self.state:
            remark = f"handle is {'closed' if self.state == State.CLOSED else 'semi-closed'}"
            raise self.error(Kind.ILLEGAL_OPERATION, function, remark)
        if purpose and not (self.reads if purpose == "reading" else self.writes):
            raise self.error(Kind.ILLEGAL_OPERATION, function, f"handle is not open for {purpose}")

    def drain(self) -> None:
        text = "".join(self.pending)
        self.pending.clear()
        if text:
            text, room = _from_bytes(text) if self.is_binary else text, self._quota.left
            self._quota.left = max(0, room - len(text))
            self._send(text[:room])
            if len(text) > room:
                raise self._quota.exceeded()

    def flush(self) -> None:
        self.drain()

    def close(self) -> None:
        if self.writes and not self.state:
            self.flush()
        self.state = State.CLOSED

    def set_binary(self, is_binary: bool) -> None:
        self.drain()
        unread = self._take_unread()
        self._line, self.is_binary = _to_bytes(unread) if is_binary else unread, is_binary

    def peek(self) -> str:
        """The next character, or none at the end of the input."""
        if self._position == len(self._line):
            line = self._fetch()
            self._line, self._position = _to_bytes(line) if self.is_binary else line, 0
        return self._line[self._position : self._position + 1]

    def read(self, size: int = _CHUNK) -> str:
        """At most `size` characters of the current line. At the end of the input, none."""
        self.peek()
        text = self._line[self._position : self._position + size]
        self._position += len(text)
        return text

    def _take_unread(self) -> str:
        unread, self._line, self._position = self._line[self._position :], "", 0
        return _from_bytes(unread) if self.is_binary else unread


class Stream(Handle):
    """One of the console's three. `prior` is flushed first, so that a prompt is seen before its answer is
    awaited, and a message comes after the output that came before it."""

    def __init__(self, name: str, stream: TextIO, quota: Quota, prior: Handle | None = None) -> None:
        super().__init__(name, name == "<stdin>", name != "<stdin>", quota)
        self._stream = stream
        self._prior = prior

    def _fetch(self) -> str:
        if self._prior:
            self._prior.flush()
        return self._stream.readline(_CHUNK)

    def _send(self, text: str) -> None:
        if self._prior:
            self._prior.flush()
        self._stream.write(text)

    def flush(self) -> None:
        self.drain()
        self._stream.flush()


class File(Handle):
    """`identity` tells whether two handles are on one file."""

    def __init__(self, name: str, file: BinaryIO, quota: Quota) -> None:
        super().__init__(name, file.readable(), file.writable(), quota)
        status = os.fstat(file.fileno())
        self.identity = status.st_dev, status.st_ino
        self._file = file
        self._decoder = codecs.getincrementaldecoder("utf-8")(_ESCAPE)

    def _fetch(self) -> str:
        while data := self._file.readline(_CHUNK):
            if text := self._decoder.decode(data):
                return text
        return self._decoder.decode(b"", final=True)

    def _send(self, text: str) -> None:
        try:
            self._give_back()
            self._file.write(_encoded(text))
        except OSError as error:
            raise system_error(error, "hPutStr", self.name) from None

    def flush(self) -> None:
        self.drain()
        try:
            self._file.flush()
        except OSError as error:
            raise system_error(error, "hFlush", self.name) from None

    def close(self) -> None:
        try:
            super().close()
        finally:
            self.state = State.CLOSED
            with suppress(OSError):  # Flushing has reported it.
                self._file.close()

    def seek(self, offset: int, whence: int) -> int:
        self._give_back()
        return self._file.seek(offset, whence)

    def size(self) -> int:
        self.flush()
        return os.fstat(self._file.fileno()).st_size

    def _give_back(self) -> None:
        """Move the file's position back over what was fetched but not read."""
        if ahead := len(_encoded(self._take_unread())) + len(self._decoder.getstate()[0]):
            self._file.seek(-ahead, os.SEEK_CUR)
            self._decoder.reset()


def _encoded(text: str) -> bytes:
    try:
        return text.encode("utf-8", _ESCAPE)
    except UnicodeEncodeError:  # a surrogate that stands for no byte
        return text.encode("utf-8", "replace")


def _to_bytes(text: str) -> str:
    return _encoded(text).decode("latin-1")


def _from_bytes(text: str) -> str:
    return bytes([ord(c) & 0xFF for c in text]).decode("utf-8", _ESCAPE)
