"""All that a program can reach: its console, its arguments, its seed, and the files under one folder."""

from __future__ import annotations

import os
import stat
import sys
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import BinaryIO, TextIO, cast

from thih.core.runtime.handles import File, Kind, Quota, State, Stream, io_error, system_error
from thih.core.runtime.heap import Raised

MOST_OPEN_FILES = 128

_MODES = (
    ("rb", os.O_RDONLY),
    ("wb", os.O_WRONLY | os.O_CREAT),
    ("ab", os.O_WRONLY | os.O_CREAT | os.O_APPEND),
    ("r+b", os.O_RDWR | os.O_CREAT),
)
"""By the position of the `IOMode`. A file is emptied only once it is known that no other handle has it."""

_CAUTION = sum([getattr(os, flag, 0) for flag in ("O_NOFOLLOW", "O_NONBLOCK", "O_NOCTTY", "O_BINARY")])
"""A link that appeared after the path was resolved is not followed, and opening a pipe does not wait."""


class World:
    """`output` bounds the characters written. `modules` names the module in each file, for call stacks."""

    def __init__(
        self,
        stdin: TextIO,
        stdout: TextIO,
        stderr: TextIO,
        *,
        arguments: Sequence[str] = (),
        seed: int = 0,
        folder: str | os.PathLike[str] | None = None,
        output: int | None = None,
        modules: Mapping[str, str] | None = None,
    ) -> None:
        self.arguments = arguments
        self.seed = seed
        self.modules = modules or {}
        self._folder = None if folder is None else os.path.realpath(folder)
        self._quota = Quota(output)
        self._files: list[File] = []
        self.stdout = Stream("<stdout>", stdout, self._quota)
        self.stdin = Stream("<stdin>", stdin, self._quota, self.stdout)
        self.stderr = Stream("<stderr>", stderr, self._quota, self.stdout)

    def open(self, path: str, mode: int) -> File:
        self._files = [file for file in self._files if file.state != State.CLOSED]
        if len(self._files) == MOST_OPEN_FILES:
            raise io_error(Kind.RESOURCE_EXHAUSTED, "openFile", "Too many open files", path)
        try:
            raw = _open_regular(self.locate(path, "openFile"), path, mode)
        except OSError as error:
            raise system_error(error, "openFile", path) from None
        file = File(path, raw, self._quota)
        if any([other.identity == file.identity and (other.writes or file.writes) for other in self._files]):
            file.close()
            raise io_error(Kind.RESOURCE_BUSY, "openFile", "file is locked", path)
        self._files.append(file)
        if _MODES[mode][0] == "wb":
            raw.truncate(0)
        return file

    def locate(self, path: str, function: str) -> str:
        """Where a path leads, from the folder and through all links, provided that it is under the folder."""
        if self._folder is None:
            remark = "a program that thih runs has only its console, unless --files gives it a folder"
            raise io_error(Kind.PERMISSION_DENIED, function, remark, path)
        try:
            real = os.path.realpath(os.path.join(self._folder, path))
            # A loop of links makes `realpath` give up halfway, and leave the rest unresolved.
            is_resolved = os.path.realpath(real) == real
        except ValueError:  # a null character, or a surrogate
            raise io_error(Kind.INVALID_ARGUMENT, function, "Invalid argument", path) from None
        if not (is_resolved and os.path.join(real, "").startswith(os.path.join(self._folder, ""))):
            raise io_error(Kind.PERMISSION_DENIED, function, "it is outside the folder of --files", path)
        return real

    def close(self) -> None:
        try:
            self.stderr.flush()
            self.stdout.flush()
        finally:
            self._quota.left = sys.maxsize  # Little is pending, and every file must be closed.
            for file in self._files:
                with suppress(Raised):
                    file.close()


def _open_regular(real: str, path: str, mode: int) -> BinaryIO:
    letters, flags = _MODES[mode]
    descriptor = os.open(real, flags | _CAUTION, 0o666)
    kind = os.fstat(descriptor).st_mode
    if not stat.S_ISREG(kind):
        os.close(descriptor)
        remark = "is a directory" if stat.S_ISDIR(kind) else "not a regular file"
        raise io_error(Kind.INAPPROPRIATE_TYPE, "openFile", remark, path)
    return cast(BinaryIO, os.fdopen(descriptor, letters))
