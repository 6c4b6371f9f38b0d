"""Runs in Pyodide while a site is built, as only that Python can write the bytecode that it will read."""

from __future__ import annotations

import json
import marshal
import re
import sys
from importlib.util import MAGIC_NUMBER
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from thih.courseware.web.parcels import parcels

_UNCHECKED = (1).to_bytes(4, "little") + bytes(8)
"""The rest of the header of a `.pyc` file that is trusted without its source (PEP 552)."""

_OF_NO_USE = re.compile(
    r"(doctest|email|http|imaplib|mailbox|pdb|pydoc|unittest|wsgiref|xmlrpc)[./]"
    r"|encodings/(cp(?!437|1252)|iso|koi|mac_)"
)
"""Bulky parts of the standard library that are left out, unless one of their package is loaded."""


def pack_packages(folder: Path, assets: Path) -> None:
    """Modules go in as bytecode alone. A file of a parcel leaves an empty one: see python/libraries.js."""
    files = {p.relative_to(folder).as_posix(): p for p in sorted(folder.rglob("*")) if p.is_file()}
    deferred = parcels(files)
    (assets / "libraries").mkdir()
    with ZipFile(assets / "packages.zip", "w") as archive:
        _add(archive, "parcels.json", json.dumps(deferred).encode())
        for name, path in files.items():
            if name in deferred:
                _add(archive, name, b"")
                with ZipFile(assets / "libraries" / f"{deferred[name]}.zip", "a") as parcel:
                    _add(parcel, name, path.read_bytes())
            elif path.suffix == ".py":
                _add(archive, f"{name}c", _bytecode(path.read_bytes(), name))
            else:
                _add(archive, name, path.read_bytes())


def pack_standard_library(source: Path, target: Path) -> None:
    """Pyodide compiles each module that it imports. Those that we need are compiled now instead."""
    _exercise_service()
    files = [getattr(module, "__file__", None) or "" for module in list(sys.modules.values())]
    used = {file.partition(".zip/")[2] for file in files}
    packages = {name.partition("/")[0] for name in used} - {"encodings"}
    with ZipFile(source) as original, ZipFile(target, "w") as archive:
        for name in original.namelist():
            if name in used:
                _add(archive, f"{name}c", _bytecode(original.read(name), name))
            elif name.partition("/")[0] in packages or not _OF_NO_USE.match(name):
                _add(archive, name, original.read(name))


def _exercise_service() -> None:
    """This loads what a visitor will need, and fails the build if the package does not work here."""
    from thih.courseware.web.service import Service

    service = Service(lambda stream, text: None)
    program = {"source": "main = print 1", "dialect": "ghc"}
    ran = service.run(program, expression="", stdin="")
    assert ran["status"] == "ok", ran
    assert service.enter(program, history=[], text=":t main", typed=[], seed=0)["status"] == "ok"
    assert "html" in service.explain(program, name="main", cursor=0)
    marked = service.mark({"toml": "expression = 'id'", "attributes": {}}, answer="a -> a")
    assert marked["verdict"] == "correct", marked


def _bytecode(source: bytes, name: str) -> bytes:
    return MAGIC_NUMBER + _UNCHECKED + marshal.dumps(compile(source, name, "exec", dont_inherit=True))


def _add(archive: ZipFile, name: str, data: bytes) -> None:
    archive.writestr(ZipInfo(name), data, ZIP_DEFLATED)
