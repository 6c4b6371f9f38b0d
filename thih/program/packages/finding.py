"""Finding the description of the package that a file belongs to."""

from __future__ import annotations

import os
from collections.abc import Iterator
from functools import lru_cache

from thih.diagnostics import HaskellError, Report, Source
from thih.limits import Limits
from thih.program.sources import read_source
from thih.static import TYPE_CHECKING

if TYPE_CHECKING:
    from thih.program.packages.description import Package

HPACK = "package.yaml"
LIMITS = Limits(file_size=200_000)


def nearest_package(folder: str) -> Package | None:
    """The package that is described in a folder or in the nearest one above it."""
    for each, names in folders_around(folder):
        if package := package_in(each, names):
            return package
    return None


def folders_around(folder: str) -> Iterator[tuple[str, list[str]]]:
    """A folder and those above it, within one repository, each with the names in it."""
    while True:
        yield folder, (names := _names_in(folder))
        whole = os.path.abspath(folder)
        if ".git" in names or os.path.dirname(whole) == whole:
            return
        folder = os.path.normpath(os.path.join(folder, os.pardir))
        folder = "" if folder == os.curdir else folder


def package_in(folder: str, names: list[str] | None = None) -> Package | None:
    paths = [os.path.join(folder, name) for name in names or _names_in(folder) if is_description(name)]
    return _read(found) if (found := sorted(filter(os.path.isfile, paths))) else None


def _names_in(folder: str) -> list[str]:
    try:
        return os.listdir(folder or os.curdir)
    except (OSError, ValueError):
        return []


def is_description(name: str) -> bool:
    return name == HPACK or (name.endswith(".cabal") and name[0] != ".")


def _read(paths: list[str]) -> Package:
    """A `.cabal` file counts, unless it was generated from the `package.yaml` beside it."""
    paths.sort(key=lambda path: not path.endswith(".cabal"))
    try:
        source = read_source(paths[0], LIMITS)
        if paths[-1].endswith(HPACK) and "by hpack" in source.text[:1000]:
            source = read_source(paths[-1], LIMITS)
    except HaskellError as error:
        fault = error.diagnostics[0]
        return _ignored(fault.source, fault.span, fault.message)
    return read_package(source.text, source.name)


@lru_cache(maxsize=16)
def read_package(text: str, path: str) -> Package:
    """A description that cannot be read has no components, and a warning that says why."""
    from thih.program.packages.description import Malformed

    source = Source(text, path)
    try:
        if path.endswith(HPACK):
            from thih.program.packages.hpack import read_hpack

            return read_hpack(source)
        from thih.program.packages.cabal import read_cabal

        return read_cabal(source)
    except Malformed as error:
        return _ignored(source, error.span, error.message)


def _ignored(source: Source, span: tuple[int, int], message: str) -> Package:
    from thih.program.packages.description import Package

    report = Report(source)
    hint = "the modules are checked without this file's folders and extensions"
    report.warning("package-description", span, message, hints=[hint])
    return Package(source, "", [], report.diagnostics)
