"""The primitive that stands for a definition which an interface module lacks."""

from __future__ import annotations

from typing import NoReturn

from thih.core.runtime.heap import Value
from thih.core.runtime.natives import Natives
from thih.diagnostics import Unsupported


class Absence:
    def __init__(self, natives: Natives) -> None:
        self._natives = natives

    def absent(self, description: Value) -> NoReturn:
        """No handler catches this, so a test cannot take our gap for the program's failure."""
        reached = self._natives.text(description)
        raise Unsupported(f"the program reached {reached}, which has a type here but no definition")
