"""Readable names for dictionaries, such as `dEqList`."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from itertools import islice

from thih.types.names import base_name, is_operator, tuple_size
from thih.types.terms import Pred, constructor_names

_MOST_WORDS = 4
_SPELT = {"[]": "List", "->": "Function", "()": "Unit"}


class DictionaryNames:
    """Hands out names in the module `home` that differ from each other and from those `taken`."""

    def __init__(self, home: str, taken: Iterable[str]) -> None:
        self._home = home
        self._taken = set(taken)
        self._uses: Counter[str] = Counter()

    def name(self, head: Pred, prefix: str = "d") -> str:
        words = [_word(name) for name in (head.name, *islice(constructor_names(head.types), _MOST_WORDS))]
        name = stem = f"{self._home}.{prefix}{''.join(words)}{'' if head.holds else 'Fails'}"
        while name in self._taken:
            self._uses[stem] += 1
            name = f"{stem}_{self._uses[stem] + 1}"
        self._taken.add(name)
        return name


def _word(name: str) -> str:
    if name in _SPELT:
        return _SPELT[name]
    if size := tuple_size(name):
        return f"Tuple{size}"
    return "Op" if is_operator(base_name(name)) else base_name(name)
