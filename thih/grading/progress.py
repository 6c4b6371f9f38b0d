"""A progress bar for a terminal."""

from __future__ import annotations

from typing import TextIO

_WIDTH = 30


class ProgressBar:
    """Redraws its one line once for each percent, and wipes it at the end."""

    def __init__(self, terminal: TextIO) -> None:
        self._terminal = terminal
        self._percent = -1

    def __call__(self, done: int, total: int) -> None:
        percent = 100 * done // total if total else 100
        if percent != self._percent:
            self._percent = percent
            bar = "#" * (percent * _WIDTH // 100)
            line = f"marking [{bar:.<{_WIDTH}}] {done:,} of {total:,} distinct answers"
            self._terminal.write(f"\r{line}" if done < total else f"\r{'':{len(line)}}\r")
            self._terminal.flush()
