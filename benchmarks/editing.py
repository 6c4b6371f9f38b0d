"""The language server: from an edit sent to its diagnostics received, and its memory over many edits."""

from __future__ import annotations

import json
import re
import statistics
import subprocess
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import cycle, islice
from pathlib import Path
from typing import Any

from tabulate import tabulate

from benchmarks.measure import THIH, hugs_check, timed, write
from benchmarks.workloads import EXERCISE, course

# For each kind of edit: the start of the line that is changed, and what it is given in turn at its end.
EDITS = {
    "a function's body": ("area# (Circle# r)", " + 1", " + 2"),
    "a method's body": ("  items# Leaf# =", " ++ []", ""),
    "a syntax error": ("area# (Circle# r)", " + (", ""),
    "a misspelt name": ("area# (Circle# r)", " + aera#", ""),
    "a type error": ("area# (Circle# r)", " + 'c'", ""),
    "an inferred type": ("mean# xs", " :: Double", ""),
    "a data type": ("data Shape#", " | Dot#", ""),
}


class Editor:
    """Just enough of a client to edit one file."""

    def __init__(self, server: subprocess.Popen[bytes], path: Path) -> None:
        self._server = server
        self._lines = path.read_text(encoding="utf-8").split("\n")
        self._document = {"uri": path.as_uri(), "version": 0}
        self._send("initialize", {"capabilities": {}}, id=1)
        self._receive()
        opened = self._document | {"languageId": "haskell", "text": "\n".join(self._lines)}
        self._send("textDocument/didOpen", {"textDocument": opened})
        assert self._receive()["params"]["diagnostics"] == []

    def edits(self, kind: str, count: int) -> list[float]:
        """The seconds that each takes. Two in a row are at one place; the places are all over the file."""
        start, *endings = EDITS[kind]
        copies = len(self._lines) // EXERCISE.count("\n")
        row = next(n for n, line in enumerate(EXERCISE.split("\n")) if line.startswith(start))
        times = []
        for step in range(count):
            copy = step // 2 * 37 % copies
            number = 1 + copy * EXERCISE.count("\n") + row
            times.append(self._set(number, endings[step % 2].replace("#", str(copy))))
        return times

    def megabytes(self) -> float:
        status = Path(f"/proc/{self._server.pid}/status").read_text(encoding="utf-8")
        return int(re.findall(r"VmRSS:\s*(\d+)", status)[0]) / 1024

    def _set(self, number: int, ending: str) -> float:
        place = {
            "start": {"line": number, "character": len(self._lines[number])},
            "end": {"line": number, "character": 1000},
        }
        self._document["version"] = time.monotonic_ns() // 1000 % 2**31
        change = {"textDocument": self._document, "contentChanges": [{"range": place, "text": ending}]}
        time.sleep(0.01)
        started = time.perf_counter()
        self._send("textDocument/didChange", change)
        assert self._receive()["params"]["version"] == self._document["version"]
        return time.perf_counter() - started

    def _send(self, method: str, params: object, **more: object) -> None:
        assert self._server.stdin
        body = json.dumps({"jsonrpc": "2.0", "method": method, "params": params, **more}).encode()
        self._server.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self._server.stdin.flush()

    def _receive(self) -> Any:
        assert self._server.stdout
        headers = b"".join(iter(self._server.stdout.readline, b"\r\n"))
        return json.loads(self._server.stdout.read(int(re.findall(rb"Length: (\d+)", headers)[0])))


@contextmanager
def editing(path: Path) -> Iterator[Editor]:
    with subprocess.Popen([*THIH, "lsp"], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as server:
        try:
            yield Editor(server, path)
        finally:
            server.kill()


def _typical(times: list[float]) -> float:
    """The median of the edits in one direction or of those back, whichever is slower."""
    return max(statistics.median(times[::2]), statistics.median(times[1::2]))


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        small, large = [write(Path(scratch, str(n), "Course.hs"), course(n)) for n in (5_000, 50_000)]
        hugs, _ = timed(hugs_check(small), repeat=5)
        medians = []
        for path in small, large:
            with editing(path) as editor:
                medians.append([_typical(editor.edits(kind, 20)) for kind in EDITS])
        with editing(small) as editor:
            editor.edits("a function's body", 100)
            early = editor.megabytes()
            for kind in islice(cycle(EDITS), 90):
                editor.edits(kind, 10)
            late = editor.megabytes()
    rows = [[kind, 1000 * a, a / hugs, 1000 * b, b / a] for kind, a, b in zip(EDITS, *medians)]
    headers = ["one line of", "5,000 lines, ms", "of Hugs's load", "50,000 lines, ms", "of 5,000"]
    print(tabulate(rows, headers, floatfmt=".2f"))
    print(f"\nHugs loads 5,000 lines in {1000 * hugs:.0f} ms.")
    print(
        f"Memory: {early:.0f} MB after 100 edits, {late:.0f} MB after 1,000; a ratio of {late / early:.2f}."
    )
