"""Numbers as messages put them."""

from __future__ import annotations

_CARDINALS = ("no", "one", "two", "three", "four", "five")
ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth")


def counted(number: int, noun: str) -> str:
    """`no arguments`, `1 argument`, `2 arguments`."""
    return f"{number or 'no'} {_inflected(noun, number)}"


def spelt_out(number: int, noun: str) -> str:
    """`no arguments`, `one argument`, `two arguments`."""
    return f"{_CARDINALS[number] if number < len(_CARDINALS) else number} {_inflected(noun, number)}"


def ordinal(index: int) -> str:
    """For an index that counts from 0."""
    n = index + 1
    suffix = "th" if n % 100 in (11, 12, 13) else {1: "st", 2: "nd", 3: "rd"}.get(n % 10, "th")
    return ORDINALS[index] if index < len(ORDINALS) else f"{n}{suffix}"


def _inflected(noun: str, number: int) -> str:
    return noun if number == 1 else f"{noun}s"
