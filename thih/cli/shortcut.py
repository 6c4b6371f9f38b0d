"""The commonest command lines, read without argparse, which takes a tenth of the time of a small `infer`."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from types import SimpleNamespace

from thih.static import Any


def read_plain(configure: Callable[[Any], None], words: Sequence[str]) -> Any:
    """What argparse would make of files and switches alone. None if there are other words."""
    configure(declared := _Declarations())
    files = [word for word in words if not word.startswith("-")]
    switches = [declared.switches.get(word) for word in words if word.startswith("-")]
    if None in switches:
        return None
    given = {name: True for name in switches if name} | {declared.files: files}
    return SimpleNamespace(**declared.defaults | given)


class _Declarations:
    """Takes the place of an `ArgumentParser` while a command that takes any number of files configures it."""

    def __init__(self) -> None:
        self.defaults: dict[str, Any] = {}
        self.switches: dict[str, str] = {}
        self.files = ""

    def add_argument(self, name: str, *aliases: str, **about: Any) -> None:
        dest = about.get("dest") or name.lstrip("-").replace("-", "_")
        if not name.startswith("-"):
            self.files = dest
        elif about.get("action") == "store_true":
            self.switches[name] = dest
        self.defaults.setdefault(dest, about.get("default", False if name in self.switches else None))

    def add_argument_group(self, title: str) -> _Declarations:
        return self

    def set_defaults(self, **defaults: Any) -> None:
        self.defaults |= defaults
