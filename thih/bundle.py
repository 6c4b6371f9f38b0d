"""Our own bytecode in one file, which is quicker to load than a file for each of some 150 modules.

Note [Bundles]
Each way into thih, such as a command, has a bundle in the user's cache. A process that had to import some
modules as usual adds them to it when it ends, as one group. A group is unmarshalled as a whole, so that its
modules share their strings, and is split by a process that needs only some of them: soon a run without errors
no longer pays for the wording of errors. As with a `.pyc` file, code is used only while its source keeps its
size and time. Whatever goes wrong here only costs time.
"""

from __future__ import annotations

import atexit
import marshal
import os
import sys
from collections.abc import Container, Sequence
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from types import CodeType

from thih import storage

Stamp = tuple[str, int, int]
"""The path, size and time of a source."""


def use_bundle(name: str) -> None:
    """Import our modules through the bundle of this name, unless the process has one already."""
    path = storage.native_path(f"{name}.bundle")
    if path and not any([type(finder) is Bundle for finder in sys.meta_path]):
        bundle = Bundle(path, "thih")
        sys.meta_path.insert(0, bundle)
        atexit.register(bundle.save)


class Bundle:
    """Finds the modules inside a package, for `sys.meta_path`."""

    def __init__(self, path: str, package: str) -> None:
        self._path = path
        self._prefix = f"{package}."
        self._groups = _read(path)
        self._group_of = {name: group for group in self._groups for name in group.stamps}
        self._imported: dict[str, _Loader] = {}

    def find_spec(self, name: str, path: Sequence[str] | None, target: object = None) -> ModuleSpec | None:
        if not name.startswith(self._prefix):
            return None
        spec = self._bundled(name) or _unbundled(name, path)
        if spec and type(spec.loader) is _Loader:
            self._imported[name] = spec.loader
        return spec

    def _bundled(self, name: str) -> ModuleSpec | None:
        if (group := self._group_of.get(name)) is None:
            return None
        stamp = group.stamps[name]
        if _stamp(source := stamp[0]) != stamp:
            group.is_stale = True
            return None
        spec = ModuleSpec(name, _Loader(name, stamp, group.code(name)), origin=source)
        spec.has_location, spec.cached = True, self._path
        if source.endswith("__init__.py"):
            spec.submodule_search_locations = [os.path.dirname(source)]
        return spec

    def save(self) -> None:
        """Write the groups that are still good, and a new one of all else that has been imported."""
        imported = {name: (it.stamp, it.code) for name, it in list(self._imported.items()) if it.code}
        groups = [part for group in self._groups if not group.is_stale for part in group.split(imported)]
        kept = {name for group in groups for name in group.stamps}
        if new := {name: entry for name, entry in imported.items() if name not in kept}:
            groups.append(_pack(new))
        if groups != self._groups:
            _write(self._path, groups)


class _Group:
    def __init__(self, stamps: dict[str, Stamp], data: memoryview) -> None:
        self.stamps = stamps
        self.data = data
        self.is_stale = False
        self._code: dict[str, CodeType] = {}

    def code(self, name: str) -> CodeType:
        self._code = self._code or marshal.loads(self.data)
        return self._code[name]

    def split(self, imported: Container[str]) -> list[_Group]:
        """The modules that a process has imported, apart from those that it has not."""
        parts: dict[bool, list[str]] = {}
        for name in self.stamps:
            parts.setdefault(name in imported, []).append(name)
        if len(parts) == 1:
            return [self]
        return [
            _pack({name: (self.stamps[name], self.code(name)) for name in part}) for part in parts.values()
        ]


def _pack(modules: dict[str, tuple[Stamp, CodeType]]) -> _Group:
    data = marshal.dumps({name: code for name, (_, code) in modules.items()})
    return _Group({name: stamp for name, (stamp, _) in modules.items()}, memoryview(data))


class _Loader(SourceFileLoader):
    """The usual loader, which may be given its `code`, and otherwise keeps what it finds."""

    def __init__(self, name: str, stamp: Stamp, code: CodeType | None = None) -> None:
        super().__init__(name, stamp[0])
        self.stamp = stamp
        self.code = code

    def get_code(self, fullname: str) -> CodeType | None:
        self.code = self.code or super().get_code(fullname)
        return self.code


def _unbundled(name: str, path: Sequence[str] | None) -> ModuleSpec | None:
    spec = PathFinder.find_spec(name, path)
    if not spec or type(spec.loader) is not SourceFileLoader or not (stamp := _stamp(spec.loader.path)):
        return None
    spec.loader = _Loader(name, stamp)
    return spec


def _stamp(path: str) -> Stamp | None:
    try:
        status = os.stat(path)
    except OSError:
        return None
    return path, status.st_size, status.st_mtime_ns


# A file is the stamps and length of each group, and then the groups, last first.
def _write(path: str, groups: list[_Group]) -> None:
    index = marshal.dumps([(group.stamps, len(group.data)) for group in groups])
    storage.write_native(path, b"".join([index, *[group.data for group in reversed(groups)]]))


def _read(path: str) -> list[_Group]:
    groups = []
    if body := storage.read_native(path):
        for stamps, length in marshal.loads(body):
            groups.append(_Group(stamps, body[-length:]))
            body = body[:-length]
    return groups
