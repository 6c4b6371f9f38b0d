"""The streams of a program that runs in a page."""

from __future__ import annotations

import io
from collections.abc import Callable, Sequence

from thih.diagnostics import NOWHERE, HaskellError, Report, Source

MOST_CHARACTERS = 100_000

Write = Callable[[str, str], None]
"""Takes the name of a stream, and text for the page to show."""


class AwaitingInput(BaseException):
    """The program needs a line that has not been typed yet. No handler for errors may catch this."""


# Note [Input by replay]
# A worker can only block on its page through shared memory, which needs headers that a static host or a
# course system does not send. So a program that needs a line is abandoned, and once the visitor has typed
# one, it runs again with all the lines so far and the same seed. It has no other effect on the world than
# its output, which is held back until it has caught up. Meanwhile the worker is free for other requests.
class Keyboard(io.StringIO):
    """Gives what has been `typed`. An empty last entry is the end of the input."""

    def __init__(self, typed: Sequence[str]) -> None:
        super().__init__("".join(typed))
        self.is_catching_up = bool(typed)
        self._newest = sum([len(entry) for entry in typed[:-1]])
        self._has_ended = "" in typed

    def readline(self, size: int = -1, /) -> str:  # type: ignore[override]
        self.is_catching_up &= self.tell() < self._newest
        line = super().readline(size)
        if not (line or self._has_ended):
            raise AwaitingInput
        return line


class Output(io.StringIO):
    """Text is passed on at once, so that it is seen even if the program has to be stopped."""

    def __init__(self, name: str, write: Write, keyboard: Keyboard) -> None:
        super().__init__()
        self._name = name
        self._write = write
        self._keyboard = keyboard
        self._room = MOST_CHARACTERS

    def write(self, text: str) -> int:
        if not self._keyboard.is_catching_up:
            self._write(self._name, text[: max(self._room, 0)])
        self._room -= len(text)
        if self._room < 0:
            report = Report(Source(""))
            report.error("limit", NOWHERE, f"the output was cut off at {MOST_CHARACTERS:,} characters")
            raise HaskellError(report.diagnostics)
        return len(text)


def streams(write: Write, typed: Sequence[str], given: str = "") -> tuple[Keyboard, Output, Output]:
    """Standard input, output and error. If some input is `given` beforehand, there is no other."""
    keyboard = Keyboard([given, ""] if given else typed)
    keyboard.is_catching_up &= not given
    return keyboard, Output("stdout", write, keyboard), Output("stderr", write, keyboard)
