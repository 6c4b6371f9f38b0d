"""Random choices that depend on nothing but their seed, whatever the release of Python or of thih."""

from __future__ import annotations

from hashlib import sha256


class Shuffle:
    """The numbers below `size` in an order fixed by `seed`, worked out only as far as it is asked for.

    This is the Fisher-Yates shuffle. Draw `n` is the SHA-256 of `n:seed`, read as a big-endian number.
    """

    def __init__(self, size: int, seed: str) -> None:
        self._size = size
        self._seed = seed
        self._moved: dict[int, int] = {}
        self._dealt: list[int] = []

    def __getitem__(self, place: int) -> int:
        """Past the end the order starts again."""
        place %= self._size
        while (n := len(self._dealt)) <= place:
            draw = int.from_bytes(sha256(f"{n}:{self._seed}".encode("utf-8", "replace")).digest())
            picked = n + draw % (self._size - n)
            self._dealt.append(self._moved.get(picked, picked))
            self._moved[picked] = self._moved.get(n, n)
        return self._dealt[place]
