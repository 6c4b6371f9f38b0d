"""The folder in which we keep what is costly to compute, and safe writing into it."""

from __future__ import annotations

import os
import sys
import time
import zlib
from contextlib import suppress

from thih import __version__

PACKAGE = os.path.dirname(os.path.abspath(__file__))

_MARKER = "CACHEDIR.TAG"
_NATIVE = f"thih-native 1 {sys.version} {PACKAGE}"
_UNUSED_SECONDS = 30 * 24 * 3600


def digest(data: bytes) -> str:
    """Two checksums guard against accidents, which is all that is needed; hashlib is slow to import."""
    return f"{zlib.crc32(data):08x}{zlib.adler32(data):08x}"


def user_folder() -> str | None:
    """Each installation has a folder of its own. A relative path would lead into the working folder."""
    home = os.path.expanduser("~")
    usual = {"win32": os.environ.get("LOCALAPPDATA"), "darwin": os.path.join(home, "Library", "Caches")}
    bases = os.environ.get("XDG_CACHE_HOME"), usual.get(sys.platform), os.path.join(home, ".cache")
    roots = [os.environ.get("THIH_CACHE"), *[os.path.join(base, "thih") for base in bases if base]]
    root = next((root for root in roots if root and os.path.isabs(root)), None)
    return root and os.path.join(root, f"thih-{__version__}-{digest(os.fsencode(PACKAGE))[:8]}")


def prepare(folder: str) -> None:
    """Make the folder, and then remove those of other installations that have long gone unwritten."""
    if os.path.isdir(folder):
        return
    os.makedirs(folder, mode=0o700, exist_ok=True)
    with open(os.path.join(folder, _MARKER), "w") as file:
        file.write("Signature: 8a477f597d28d172789f06886806bc55\n")  # tells backup tools to pass it by
    with os.scandir(os.path.dirname(folder)) as entries:
        for entry in entries:
            is_ours = entry.name.startswith("thih-") and os.path.exists(os.path.join(entry.path, _MARKER))
            if is_ours and time.time() - entry.stat().st_mtime > _UNUSED_SECONDS:
                import shutil

                shutil.rmtree(entry.path, ignore_errors=True)


def write(path: str, data: bytes) -> None:
    """A reader finds the old file or the new one, never a part."""
    scratch = f"{path}.{os.urandom(6).hex()}"
    try:
        with open(scratch, "wb") as file:
            file.write(data)
        os.replace(scratch, path)
    finally:
        with suppress(OSError):
            os.remove(scratch)


def native_path(name: str) -> str | None:
    """The place in the user's cache for a file that only this Python can read, such as one of bytecode."""
    folder = user_folder()
    return folder and os.path.join(folder, f"{name}.{sys.implementation.cache_tag}-{sys.flags.optimize}")


def read_native(path: str | None) -> memoryview | None:
    """None if the file is missing or damaged, as that of another Python seems to be."""
    try:
        with open(path or "", "rb") as file:
            whole = memoryview(file.read())
    except OSError:
        return None
    return whole[4:] if whole[:4] == _checksum(whole[4:]) else None


def write_native(path: str | None, data: bytes) -> None:
    """To fail only costs time."""
    if path:
        with suppress(OSError):
            prepare(os.path.dirname(path))
            write(path, _checksum(data) + data)


def _checksum(data: bytes | memoryview) -> bytes:
    return zlib.crc32(data, zlib.crc32(os.fsencode(_NATIVE))).to_bytes(4)
