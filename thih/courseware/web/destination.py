"""The folder that a site goes into, which may hold an author's own files as well."""

from __future__ import annotations

import hashlib
import json
import os
from collections.abc import Iterable
from pathlib import Path

from thih.courseware.web.tools import SiteError
from thih.grading.files import write_atomically

ASSETS = "thih-assets"
MANIFEST = f"{ASSETS}/manifest.json"
VERSION = 1


# Note [Whose file is it]
# The manifest holds the digests of what we wrote, and a file is only replaced while it has one of them.
# It is written first, and lists a file's old digest beside its new one, so that a build which is cut
# short can simply be run again.
class Destination:
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._written = self._read_manifest()

    def require_free(self, names: Iterable[str]) -> None:
        """Raises SiteError if one of these files is the author's."""
        taken = [str(self._folder / name) for name in names if not self._is_free(name)]
        if taken:
            raise SiteError(
                f"{', '.join(taken)} would be replaced, but thih did not write what is there now. "
                "Move that away, or choose another folder"
            )

    def fill_from(self, built: Path) -> None:
        files = {path.relative_to(built).as_posix(): path for path in built.rglob("*") if path.is_file()}
        self.require_free(files)
        digests = {
            name: sorted({_digest(p) for p in (path, self._folder / name) if p.exists()})
            for name, path in sorted(files.items())
        }
        self._write(MANIFEST, json.dumps({"version": VERSION, "files": digests}, indent=1).encode())
        for name, path in files.items():
            self._write(name, path.read_bytes())

    def _is_free(self, name: str) -> bool:
        path = self._folder / name
        if not os.path.lexists(path):
            return True
        return path.is_file() and not path.is_symlink() and _digest(path) in self._written.get(name, [])

    def _read_manifest(self) -> dict[str, list[str]]:
        path = self._folder / MANIFEST
        try:
            manifest = json.loads(path.read_bytes())
            if manifest["version"] == VERSION:
                return {name: list(digests) for name, digests in manifest["files"].items()}
        except FileNotFoundError:
            return {}
        except NotADirectoryError:
            raise SiteError(f"{path.parent} cannot be made, as a file stands in its way") from None
        except (ValueError, LookupError, TypeError, AttributeError):
            pass
        raise SiteError(f"this release cannot read {path}. Move the old site away, or choose another folder")

    def _write(self, name: str, data: bytes) -> None:
        path = self._folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        write_atomically(path, data)


def _digest(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()
