"""The pattern synonyms of the libraries.

A program cannot declare one. A library declares it as a further constructor of its type, which gives it a
name, a fixity and a type. It is never built or matched: elaboration puts functions in its place.
"""

from __future__ import annotations

from thih.record import record


@record
class PatternSynonym:
    """`S p q` matches as `view -> result p q`, or without a `result` as `view -> p`, and builds by `builder`.

    It matches the same values as the constructor that it `covers`.
    """

    view: str
    result: str
    builder: str
    covers: str


_TREE, _SEQ, _FUN = "Thih.Sequence.Tree.", "Data.Sequence.", "Test.QuickCheck.Function."

PATTERN_SYNONYMS = {
    _TREE + ":<|": PatternSynonym(_SEQ + "viewl", _SEQ + ":<", _SEQ + "<|", _TREE + ":<|"),
    _TREE + ":|>": PatternSynonym(_SEQ + "viewr", _SEQ + ":>", _SEQ + "|>", _TREE + ":<|"),
    _FUN + "Fn": PatternSynonym(_FUN + "applyFun", "", "", _FUN + "Fun"),
}

UNLISTED = {_TREE + "Node", _TREE + ":|>", _FUN + "Fn"}
"""A complete match needs none of these, since another constructor covers each."""
