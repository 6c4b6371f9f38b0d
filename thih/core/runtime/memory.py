"""Running out of memory, and a bound on it that works in any thread and takes no signal from the host."""

from __future__ import annotations

import gc
import os
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from typing import TypeVar

T = TypeVar("T")

ENDLESS_RECURSION = "a recursion may lack its base case, or never reach it"
_KEPT = (
    "it keeps more data than fits: perhaps all of an endless list, or a long list that is defined at the top"
    " level, where it stays until the run ends"
)

_INTERVAL = 0.02
_BLOCK = 56
"""The bytes of an average object, where the system does not say how much memory is in use."""

_DEEP = 50_000
"""With so many calls under way, it is recursion that fills the memory."""

_GARBAGE = 32 << 20


class Exhausted(Exception):
    """The program ran out of stack or of memory, or has written too much."""

    def __init__(self, message: str, *hints: str) -> None:
        super().__init__(message, *hints)
        self.message = message
        self.hints = hints


class _Full(BaseException):
    """Raised in the running thread by its watcher."""


def in_use() -> int:
    """The bytes that the process holds now."""
    try:
        with open("/proc/self/statm", "rb", buffering=0) as file:
            return int(file.read().split()[1]) * os.sysconf("SC_PAGE_SIZE")
    except OSError:
        return sys.getallocatedblocks() * _BLOCK


# Note [Watching the memory]
# Only the main thread gets signals, and they are the host's. So a second thread looks at the memory, and
# stops the first as Ctrl-C would: by an exception between two instructions. It does so at most once, and
# is joined inside the `try`, so the exception cannot arrive anywhere else.
class _Watcher(threading.Thread):
    last_start = sys.maxsize
    """What was in use when the last run began."""

    def __init__(self, megabytes: int) -> None:
        super().__init__(name="thih-memory", daemon=True)
        if in_use() - _Watcher.last_start > _GARBAGE:
            gc.collect()  # What an earlier run has left must not raise this one's bound.
        _Watcher.last_start = in_use()
        self._most = _Watcher.last_start + (megabytes << 20)
        self._watched = threading.get_ident()
        self.finished = threading.Event()
        self.is_deep = False

    def run(self) -> None:
        while not self.finished.wait(_INTERVAL):
            if in_use() > self._most:
                import ctypes

                self.is_deep = _is_deep(self._watched)
                interrupt = ctypes.pythonapi.PyThreadState_SetAsyncExc
                interrupt(ctypes.c_ulong(self._watched), ctypes.py_object(_Full))
                return


def _is_deep(thread: int) -> bool:
    frame, depth = sys._current_frames().get(thread), 0
    while frame and depth < _DEEP:
        frame, depth = frame.f_back, depth + 1
    return depth == _DEEP


def within_memory(megabytes: int | None, action: Callable[[], T]) -> T:
    """The action's result. Raises `Exhausted` once the whole process has grown by so much."""
    if megabytes is None or sys.platform in ("emscripten", "wasi"):  # A browser has no threads.
        return action()
    watcher = _Watcher(megabytes)
    try:
        try:
            with suppress(RuntimeError):  # The system allows no more threads.
                watcher.start()
            return action()
        finally:
            watcher.finished.set()
            if watcher.ident:
                watcher.join()
    except _Full:
        pass
    message = (
        f"{'stack' if watcher.is_deep else 'heap'} overflow: the program needs more than {megabytes:,} MB"
    )
    raise Exhausted(
        message, ENDLESS_RECURSION if watcher.is_deep else _KEPT, "--max-memory raises this limit"
    )
