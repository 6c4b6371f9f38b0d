"""Checking, marking and running in other processes, each call with a deadline and a cap on memory."""

from __future__ import annotations

import builtins
import json
import os
import pickle
import queue
import signal
import subprocess
import sys
import threading
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

import thih
from thih.limits import LimitExceeded

Json = dict[str, Any]

_STARTING = 300.0
"""The seconds that a new process gets. The very first may have to check the libraries."""

_GRACE = 5.0
_OVERHEAD = 256
"""The megabytes of address space that threads and allocators reserve without using them."""

# With -P, nothing is imported from the working folder before the path is the host's.
_PROGRAM = "import sys; sys.path[:] = sys.argv[2:]; from thih.worker import serve; serve(int(sys.argv[1]))"


class Worker:
    """So many processes, which start when they are needed and are replaced when they pass a bound.

    Any thread may call it, and waits while all are busy. Each method takes the arguments of the function of
    its name, and gives the result's JSON. It raises `LimitExceeded` if the call takes more than `seconds`
    or `megabytes`, or if its process dies.
    """

    def __init__(self, seconds: float = 10, megabytes: int = 800, processes: int = 1) -> None:
        if not (0 < seconds < threading.TIMEOUT_MAX / 2 and megabytes > 0 and processes > 0):
            raise ValueError("seconds, megabytes and processes must be finite and above 0")
        self._seconds = seconds
        self._all = [_Process(megabytes) for _ in range(processes)]
        self._idle: queue.LifoQueue[_Process] = queue.LifoQueue()
        for process in self._all:
            self._idle.put(process)

    def infer(self, source: str | bytes | os.PathLike[str], **options: Any) -> Json:
        return self._call("infer", (source,), options)

    def run(self, source: str | bytes | os.PathLike[str] = "", **options: Any) -> Json:
        return self._call("run", (source,), options)

    def mark(self, expression: str, answer: str, **options: Any) -> Json:
        return self._call("mark", (expression, answer), options)

    def mark_exercise(self, exercise: Mapping[str, Any], answer: str, **options: Any) -> Json:
        return self._call("mark_exercise", (dict(exercise), answer), options)

    def close(self) -> None:
        """End the processes, once their calls have returned. A later call starts one again."""
        for process in self._all:
            with process.lock:
                process.end()

    def __enter__(self) -> Worker:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _call(self, name: str, arguments: tuple[Any, ...], options: Mapping[str, Any]) -> Json:
        request = pickle.dumps((name, arguments, options, self._seconds))
        process = self._idle.get()
        try:
            with process.lock:
                reply = process.ask(request, self._seconds)
        finally:
            self._idle.put(process)
        if "limit" in reply:
            raise LimitExceeded(*reply["limit"])
        if "error" in reply:
            kind, message = reply["error"]
            raise getattr(builtins, kind)(message)
        return dict(reply["result"])


class _Process:
    """Requests go out pickled. Replies come back as JSON, so a stranger's input is never unpickled here."""

    def __init__(self, megabytes: int) -> None:
        self.lock = threading.Lock()
        self._megabytes = megabytes
        self._child: subprocess.Popen[bytes] | None = None

    def ask(self, request: bytes, seconds: float) -> Json:
        try:
            if not self._child or self._child.poll() is not None:
                self._start()
            reply = self._exchange(request, seconds)
        except BaseException:  # After Ctrl-C, too, the reply would be taken for the next one's.
            self.end()
            raise
        if reply.get("is_last"):
            self.end()
        return reply

    def end(self) -> None:
        if self._child:
            self._child.kill()
            with suppress(OSError), self._child:  # This closes its pipes, and waits for it.
                pass
        self._child = None

    def _start(self) -> None:
        self.end()
        command = [sys.executable, "-P", "-c", _PROGRAM, str(self._megabytes), *filter(None, sys.path)]
        self._child = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        if "limit" in self._exchange(b"", _STARTING):
            raise ChildProcessError("thih's worker process did not start")

    def _exchange(self, request: bytes, seconds: float) -> Json:
        child, is_late = self._child, threading.Event()
        assert child and child.stdin and child.stdout

        def expire() -> None:
            is_late.set()
            child.kill()

        timer = threading.Timer(seconds, expire)
        timer.start()
        try:
            with suppress(OSError):  # It has died, and so will not reply.
                child.stdin.write(request)
                child.stdin.flush()
            line = child.stdout.readline()
        finally:
            timer.cancel()
            timer.join()
        if is_late.is_set():
            return _stopped(f"this has not finished after {seconds:g} seconds", "seconds")
        if not line.endswith(b"\n"):
            return _stopped("the worker process died, most likely for want of memory", "megabytes")
        return dict(json.loads(line))


def _stopped(message: str, bound: str) -> Json:
    return {"limit": [message, bound], "is_last": True}


def serve(megabytes: int) -> None:
    """The worker's side: replies until the host closes the pipe."""
    import faulthandler

    from thih.core.runtime.memory import in_use

    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the host to answer.
    replies, sys.stdout = sys.stdout, sys.stderr
    thih.run(expression="()")
    _cap_address_space(megabytes)
    most = in_use() + (megabytes << 18)
    reply: Json = {}
    with open(os.devnull, "w") as nowhere, suppress(EOFError, BrokenPipeError):
        while True:
            print(json.dumps(reply), file=replies, flush=True)
            faulthandler.cancel_dump_traceback_later()
            name, arguments, options, seconds = pickle.load(sys.stdin.buffer)
            # A host that has died cannot end this process, so it ends itself.
            faulthandler.dump_traceback_later(seconds + _GRACE, exit=True, file=nowhere)
            reply = _answer(name, arguments, options, megabytes)
            if in_use() > most:
                reply["is_last"] = True


def _answer(name: str, arguments: tuple[Any, ...], options: dict[str, Any], megabytes: int) -> Json:
    from thih.core.runtime.memory import Exhausted, within_memory

    def call() -> object:
        result = getattr(thih, name)(*arguments, **options)
        return result if isinstance(result, dict) else result.to_json()

    if name == "run":  # Its own bound comes first, as that keeps the output and says what filled the memory.
        options.setdefault("max_memory", max(1, megabytes * 3 // 4))
    try:
        return {"result": within_memory(megabytes, call)}
    except (Exhausted, MemoryError):
        return _stopped(f"this needs more than {megabytes:,} MB", "megabytes")
    except LimitExceeded as exceeded:
        return {"limit": [exceeded.message, exceeded.flag]}
    except Exception as error:
        kind = next(
            (kind for kind in (TypeError, ValueError, OSError) if isinstance(error, kind)), RuntimeError
        )
        return {
            "error": ["ValueError" if isinstance(error, thih.HaskellError) else kind.__name__, str(error)]
        }


def _cap_address_space(megabytes: int) -> None:
    """The watching thread cannot stop one huge allocation. On Linux, the system does."""
    if sys.platform == "linux":
        import resource

        with suppress(OSError, ValueError), open("/proc/self/statm") as file:  # A lower cap may stand.
            most = int(file.read().split()[0]) * resource.getpagesize() + (megabytes + _OVERHEAD << 20)
            resource.setrlimit(resource.RLIMIT_AS, (most, most))
