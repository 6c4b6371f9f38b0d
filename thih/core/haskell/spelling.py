"""Names for a module into which many modules were merged."""

from __future__ import annotations

from collections.abc import Callable, Mapping

from thih.core.spelling import shown
from thih.types.names import is_operator, split_name


class Speller:
    """One namespace. The first to ask for a name keeps it, and later ones are numbered or marked."""

    def __init__(self, given: Mapping[str, str], wish: Callable[[str], str] = shown) -> None:
        self._wish = wish
        self.spellings = dict(given)
        self._taken = set(given.values())
        self._counts: dict[str, int] = {}

    def spell(self, name: str) -> str:
        if not split_name(name)[0]:  # built into the syntax
            return name
        if name not in self.spellings:
            stem = text = self._wish(name)
            while text in self._taken:
                count = self._counts[stem] = self._counts.get(stem, 0) + 1
                text = stem + "!" * count if is_operator(stem) else f"{stem}_{count + 1}"
            self.spellings[name] = text
            self._taken.add(text)
        return self.spellings[name]
