"""Kinds of exercise that an author writes in Python."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, ClassVar

from thih.grading.catalogue import KINDS

if TYPE_CHECKING:
    from thih.grading.verdicts import Mark
    from thih.program.checked import Checked

ENTRY_POINTS = "thih.kinds"
_registered: dict[str, type[ExerciseKind]] = {}


class ExerciseKind:
    """Subclass this for a kind of your own, and pass the subclass to `register_kind`.

    `name` is what a sheet gives as `kind`, and `keys` are the strings that it must give with it. With
    `is_long`, an answer may have several lines. One instance marks all the answers to one question.
    """

    name: ClassVar[str]
    keys: ClassVar[tuple[str, ...]] = ()
    is_long: ClassVar[bool] = False

    def __init__(self, question: Mapping[str, str]) -> None:
        self.question = question

    def prompt(self) -> str:
        """The question in words. Any lines after the first are shown as code."""
        raise NotImplementedError

    def solve(self, scope: Checked) -> str:
        """The key, in the scope of the sheet's declarations. `HaskellError` is a mistake in the sheet."""
        raise NotImplementedError

    def mark(self, answer: str) -> Mark:
        """The mark of an answer that is not blank. `HaskellError` makes it `malformed`."""
        raise NotImplementedError


def register_kind(kind: type[ExerciseKind]) -> type[ExerciseKind]:
    """Let the sheets that this process reads use a kind. It may be used as a decorator."""
    if not (isinstance(kind, type) and issubclass(kind, ExerciseKind) and hasattr(kind, "name")):
        raise TypeError("a kind of exercise is a subclass of ExerciseKind that has a `name`")
    if kind.name in KINDS or kind.name != kind.name.strip().lower():
        raise ValueError(f"`{kind.name}` cannot name a new kind: it is built in, or is not in lower case")
    if isinstance(kind.keys, str):
        raise TypeError("`keys` is a tuple of strings")
    _registered[kind.name] = kind
    return kind


def find_kind(name: str) -> type[ExerciseKind] | None:
    """A kind that is registered, or that an installed package offers. A sheet can never name code to run.

    Raises `LookupError` if the package's kind cannot be used.
    """
    if name not in _registered:
        from importlib.metadata import entry_points

        for point in entry_points(group=ENTRY_POINTS, name=name):
            try:
                offered = register_kind(point.load())
            except Exception as error:  # Importing another package may raise anything.
                raise LookupError(f"`{point.value}` cannot be loaded as a kind: {error}") from None
            if offered.name != name:
                raise LookupError(f"`{point.value}` is offered as `{name}`, but is named `{offered.name}`")
    return _registered.get(name)
