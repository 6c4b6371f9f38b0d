"""Timing a fresh process, and the peers that every benchmark compares with."""

from __future__ import annotations

import compileall
import os
import subprocess
import sys
import time
from collections.abc import Sequence
from pathlib import Path

import thih
from thih.syntax.extensions import DIALECTS

THIH = [sys.executable, "-m", "thih"]
GHC_FLAGS = ["-w", "-v0", "-XHaskell2010", *[f"-X{name}" for name in sorted(DIALECTS["ghc"])]]


def timed(
    command: Sequence[str | Path], *, stdin: str = "", repeat: int = 1, exits: Sequence[int] = (0,)
) -> tuple[float, int]:
    """Seconds and peak bytes of the fastest of `repeat` runs. An unexpected exit code is an error."""
    return min(_once([str(word) for word in command], stdin, exits) for _ in range(repeat))


def in_turn(commands: Sequence[Sequence[str | Path]], repeat: int) -> list[tuple[float, int]]:
    """As `timed`, for commands that take turns, so that a drift in the machine's speed meets them all."""
    rounds = [[timed(command) for command in commands] for _ in range(repeat)]
    return [min(runs) for runs in zip(*rounds)]


def _once(command: list[str], stdin: str, exits: Sequence[int]) -> tuple[float, int]:
    start = time.perf_counter()
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    ) as process:
        assert process.stdin
        process.stdin.write(stdin.encode())
        process.stdin.close()
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in exits:
        raise subprocess.CalledProcessError(process.returncode, command)
    return seconds, usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)


def ghc_check(path: Path) -> list[str]:
    """The command with which GHC only type-checks a file."""
    return ["ghc", "-fno-code", *GHC_FLAGS, f"-i{path.parent}", str(path)]


def hugs_check(path: Path) -> list[str]:
    """Hugs loads the file, finds its input at an end, and leaves."""
    return ["hugs", "+98", str(path)]


def prepare() -> None:
    """Give a checkout what an installed package has: bytecode, and its libraries' interfaces."""
    compileall.compile_dir(Path(thih.__file__).parent, quiet=1)
    subprocess.run([*THIH, "infer", "-e", "id"], check=True, stdout=subprocess.DEVNULL)


def write(path: Path, text: str) -> Path:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")
    return path
