"""The files of a folder or a zip, as one kind of thing. A zip is never unpacked to disk."""

from __future__ import annotations

import io
import os
import re
import stat
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import IO

from thih.grading.importers import bounds
from thih.grading.importers.attempts import AnswersError
from thih.record import record

# What tools leave in a project, beside all that starts with a dot.
_CLUTTER = ("__MACOSX", "dist-newstyle", "Thumbs.db", "desktop.ini")
_UTF8_FLAG = 0x800


@record
class Member:
    """`read` gives at most `size` bytes, or raises `OSError` or `ValueError`."""

    path: tuple[str, ...]
    size: int
    read: Callable[[], bytes]
    packed: int = 0

    @property
    def suffix(self) -> str:
        return os.path.splitext(self.path[-1])[1].lower()

    @property
    def stem(self) -> str:
        return os.path.splitext(self.path[-1])[0]

    def __str__(self) -> str:
        return "/".join(self.path)


def members_at(root: Path) -> list[Member]:
    """All the files under a folder, or the one file that `root` is."""
    if not root.is_dir():
        return [Member((root.name,), root.stat().st_size, partial(_read_file, root))]
    found: list[Member] = []
    pending = [root]
    while pending:
        for entry in pending.pop().iterdir():
            if _is_clutter(entry.name):
                continue
            if entry.is_dir() and not entry.is_symlink():
                pending.append(entry)
            else:
                found.append(
                    Member(entry.relative_to(root).parts, entry.lstat().st_size, partial(_read_file, entry))
                )
            if len(found) > bounds.MEMBERS:
                raise bounds.too_large("the folder has", bounds.MEMBERS, "files")
    return sorted(found, key=lambda member: member.path)


def members_of(stream: IO[bytes]) -> list[Member]:
    """All the files in a zip, which must stay open while they are read."""
    with _reading():
        length = stream.seek(0, io.SEEK_END)
        archive = zipfile.ZipFile(stream)
    if len(archive.infolist()) > bounds.MEMBERS:
        raise bounds.too_large("the archive has", bounds.MEMBERS, "files")
    found = []
    for info in archive.infolist():
        *folders, name = re.split(r"[/\\]", _name_of(info))
        path = (*[folder for folder in folders if folder not in ("", ".", "..")], name)
        if name and not any([_is_clutter(part) for part in path]):
            packed = min(info.compress_size, length)
            found.append(Member(path, info.file_size, partial(_read_packed, archive, info), packed))
    return sorted(found, key=lambda member: member.path)


def inside(member: Member) -> list[Member]:
    """The files of a zip that is itself a member."""
    inner = members_of(io.BytesIO(member.read()))
    return [Member((*member.path, *file.path), file.size, file.read) for file in inner]


def _is_clutter(name: str) -> bool:
    return name.startswith(".") or name in _CLUTTER


def _name_of(info: zipfile.ZipInfo) -> str:
    """Many tools write names in UTF-8 without saying so."""
    if not info.flag_bits & _UTF8_FLAG:
        with suppress(UnicodeError):
            return info.filename.encode("cp437").decode()
    return info.filename


def _read_file(path: Path) -> bytes:
    # A link could lead to the model solution, or to anything else that the teacher can read.
    if path.is_symlink() or not path.is_file():
        raise ValueError("it is a link or a device")
    return path.read_bytes()


def _read_packed(archive: zipfile.ZipFile, info: zipfile.ZipInfo) -> bytes:
    if stat.S_ISLNK(info.external_attr >> 16):
        raise AnswersError("it is a link")
    # Only for these two methods does `zipfile` unpack no more than it is asked for.
    if info.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise AnswersError("it is packed by an unusual method; unpack the archive")
    with _reading(), archive.open(info) as file:
        return file.read(info.file_size + 1)


@contextmanager
def _reading() -> Iterator[None]:
    try:
        yield
    except (
        zipfile.BadZipFile,
        zlib.error,
        EOFError,
        OSError,
        RuntimeError,
        ValueError,
        OverflowError,
    ) as error:
        raise AnswersError(f"the archive cannot be read ({error})") from None
