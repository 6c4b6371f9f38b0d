"""The three streams of a run, which are all that a program can reach."""

from __future__ import annotations

from typing import TextIO

OUTPUT, ERRORS = 1, 2
_CHUNK = 4096


class Console:
    """Characters are gathered in `pending`, by handle, until they are drained into their stream."""

    def __init__(self, stdin: TextIO, stdout: TextIO, stderr: TextIO) -> None:
        self.pending: dict[int, list[str]] = {OUTPUT: [], ERRORS: []}
        self._stdin = stdin
        self._streams = {OUTPUT: stdout, ERRORS: stderr}
        self._line = ""
        self._position = 0
        self._given_away = False

    def drain(self, handle: int) -> None:
        """A message goes out at once, and after the output that came before it."""
        if handle == ERRORS and self.pending[ERRORS]:
            self.flush(OUTPUT)
        text = "".join(self.pending[handle])
        self.pending[handle].clear()
        if text:
            self._streams[handle].write(text)

    def flush(self, handle: int) -> None:
        self.drain(handle)
        self._streams[handle].flush()

    def at_end(self) -> bool:
        return self._given_away or not self._fill()

    def read(self, size: int = _CHUNK) -> str:
        """At most `size` characters of the current line. At the end of the input, none."""
        self._fill()
        text = self._line[self._position : self._position + size]
        self._position += len(text)
        return text

    def read_line(self) -> str:
        parts = [self.read()]
        while parts[-1] and not parts[-1].endswith("\n"):
            parts.append(self.read())
        return "".join(parts).removesuffix("\n")

    def give_away_input(self) -> None:
        """From now on, the input belongs to a lazy string."""
        self._given_away = True

    def _fill(self) -> bool:
        if self._position == len(self._line):
            self.flush(OUTPUT)  # The prompt is seen before its answer is awaited.
            self._line, self._position = self._stdin.readline(_CHUNK), 0
        return bool(self._line)
