"""Characters that slides and word processors put in the place of Haskell's own."""

from __future__ import annotations

_MEANT = {
    **dict.fromkeys("‐‑‒–−", "-"),
    **dict.fromkeys("“”„«»″", '"'),
    **dict.fromkeys("‘’‚′", "'"),
    **dict.fromkeys("×∗·", "*"),
    "—": "--",
    "´": "`",
    "…": "..",
    "÷": "/",
    "∘": ".",
    "∣": "|",
    "λ": "\\",
    "→": "->",
    "←": "<-",
    "⇒": "=>",
    "∷": "::",
    "∀": "forall",
    "≤": "<=",
    "≥": ">=",
    "≠": "/=",
    "≡": "==",
    "∧": "&&",
    "∨": "||",
    "¬": "not",
}


def plain_spelling(text: str) -> str:
    """The text with each look-alike replaced by what it stands for."""
    return "".join([_MEANT.get(character, character) for character in text])


def describe(character: str) -> str:
    """A character by its name, which tells it from its look-alikes: `an en dash (U+2013)`."""
    from unicodedata import name

    title = name(character, "special character").lower()
    return f"{'an' if title[0] in 'aeio' else 'a'} {title} (U+{ord(character):04X})"


def lookalike_hints(text: str) -> list[str]:
    """What to type instead, if a name or operator holds a look-alike."""
    for character in text:
        if character in _MEANT:
            plain = plain_spelling(text)
            typed = "a backquote" if plain == "`" else f"`{plain}`"
            return [
                f"`{character}` is {describe(character)}, as slides and word processors write; type {typed}"
            ]
    return []
