"""Writing files: under names that any disk keeps apart, and so that no reader ever finds half of one."""

from __future__ import annotations

import os
import re
import stat
from collections import Counter
from collections.abc import Iterable
from contextlib import suppress
from urllib.parse import quote

_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", re.I)


def file_names(ids: Iterable[str]) -> dict[str, str]:
    """A file name for each id. Windows and macOS ignore case, so ids that clash have capitals escaped."""
    quoted = {name: quote(name, "@") for name in ids}
    uses = Counter(stem.lower() for stem in quoted.values())
    for name, stem in quoted.items():
        if uses[stem.lower()] > 1:
            stem = "".join([f"%{ord(c):02X}" if "A" <= c <= "Z" else quote(c, "@") for c in name])
        quoted[name] = f"%{ord(stem[0]):02X}{stem[1:]}" if _DEVICE.match(stem) else stem
    return quoted


def write_atomically(path: str | os.PathLike[str], content: str | bytes) -> None:
    """Replace the file at once, keeping its permissions, or leave it as it was."""
    data = content.encode("utf-8", "replace") if isinstance(content, str) else content
    try:
        mode = os.stat(path).st_mode
    except FileNotFoundError:
        mode = None
    if mode is not None and not stat.S_ISREG(mode):  # such as /dev/stdout, which must not be replaced
        with open(path, "wb") as device:
            device.write(data)
        return
    target = os.path.realpath(path)
    scratch = os.path.join(os.path.dirname(target), f".thih-{os.urandom(8).hex()}.tmp")
    try:
        with open(scratch, "xb") as file:
            if mode is not None:
                os.chmod(scratch, stat.S_IMODE(mode))
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        os.replace(scratch, target)
    except OSError as error:
        raise OSError(error.errno, error.strerror, os.fspath(path)) from None
    finally:
        with suppress(OSError):
            os.unlink(scratch)
