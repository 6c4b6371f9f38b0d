"""Files that keep what is costly to compute about our libraries. Whatever goes wrong here only costs time."""

from __future__ import annotations

import os
from _pickle import dumps, loads  # `pickle` would also load its slow twin, written in Python
from collections.abc import Iterator, KeysView, Mapping, Sequence

from thih import __version__, storage
from thih.static import Any, TypeVar
from thih.storage import PACKAGE, digest

T = TypeVar("T")

SHIPPED = os.path.join(PACKAGE, "prebuilt")
FORMAT = f"thih-cache 2 {__version__}"

_PROTOCOL = 5  # fixed, so that every Python reads what any other wrote
_FRONT_END = ("", "types", "syntax", "scope", "classes", "inference")


class Frozen(Mapping[str, T]):
    """A mapping that is quick to unpickle, since each value stays pickled until it is asked for."""

    __slots__ = ("_pickles", "_thawed")

    def __init__(self, pickles: dict[str, bytes]) -> None:
        self._pickles = pickles
        self._thawed: dict[str, T] = {}

    def __getitem__(self, key: str) -> T:
        if key not in self._thawed:
            self._thawed.setdefault(key, loads(self._pickles[key]))
        return self._thawed[key]

    def __contains__(self, key: object) -> bool:
        return key in self._pickles

    def keys(self) -> KeysView[str]:
        return self._pickles.keys()

    def __iter__(self) -> Iterator[str]:
        return iter(self._pickles)

    def __len__(self) -> int:
        return len(self._pickles)

    def __reduce__(self) -> tuple[Any, ...]:
        return Frozen, (self._pickles,)


def freeze(mapping: Mapping[str, T]) -> Frozen[T]:
    return Frozen({key: dumps(item, _PROTOCOL) for key, item in mapping.items()})


# Note [Cache entries]
# An entry is a line `format|key|stamp|checksum` and a pickle. The key digests the Haskell sources. The
# stamp digests the sizes and times of our own sources, so that editing them spoils the entry; one that was
# shipped with them needs none. A file's name holds neither, so a new entry replaces the stale one.
class Store:
    """Entries shipped in the wheel, and then those of the user's cache. Given a `folder`, only that."""

    def __init__(self, folder: str | None = None) -> None:
        self._is_shipping = folder is not None
        self._folder = folder or storage.user_folder()
        self._stamps: dict[Sequence[str], str] = {}

    def read(self, name: str, key: str, packages: tuple[str, ...] = ()) -> Any:
        """The entry, or None. `packages` are those of ours, beyond the front end, that made it."""
        found = None if self._is_shipping else _read(os.path.join(SHIPPED, name), key, None)
        if found is None and self._folder:
            stamp = None if os.environ.get("THIH_CACHE_TRUST") else self._stamp(packages)
            found = _read(os.path.join(self._folder, name), key, stamp)
        return found

    def write(self, name: str, key: str, entry: object, packages: tuple[str, ...] = ()) -> None:
        if not self._folder:
            return
        body = dumps(entry, _PROTOCOL)
        heading = f"{FORMAT}|{key}|{self._stamp(packages)}|{digest(body)}\n"
        try:
            if not self._is_shipping:
                storage.prepare(self._folder)
            storage.write(os.path.join(self._folder, name), heading.encode() + body)
        except OSError:
            if self._is_shipping:
                raise

    def _stamp(self, packages: tuple[str, ...]) -> str:
        if packages not in self._stamps and not self._is_shipping:
            files = [entry for package in _FRONT_END + packages for entry in _sources(package)]
            self._stamps[packages] = digest(repr(sorted(files)).encode())
        return self._stamps.get(packages, "")


def _read(path: str, key: str, stamp: str | None) -> Any:
    try:
        with open(path, "rb") as file:
            heading, body = file.readline().decode().rstrip("\n").split("|"), file.read()
        if heading == [FORMAT, key, heading[2] if stamp is None else stamp, digest(body)]:
            return loads(body)
    except Exception:  # unpickling may raise anything
        pass
    return None


def _sources(package: str) -> Iterator[tuple[str, int, int]]:
    with os.scandir(os.path.join(PACKAGE, package)) as entries:
        for entry in entries:
            if entry.name.endswith(".py"):
                yield entry.name, entry.stat().st_size, entry.stat().st_mtime_ns
            elif package and entry.name[0] != "_" and entry.is_dir():
                yield from _sources(os.path.join(package, entry.name))
