"""GHC and Hugs, each kept running at its prompt so that a case costs milliseconds."""

from __future__ import annotations

import os
import re
import select
import subprocess
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from thih.syntax.extensions import DIALECTS

PROMPT = "<<ready>>"
PATIENCE = 30
"""Seconds of silence after which a judge is given up on."""

_CASES_PER_PROCESS = 500
_HEADER = re.compile(r"^(> *)?\s*module\s", re.M)


@dataclass(frozen=True)
class Verdict:
    """`status` is one of ours, or `hang`. `message` is the first error."""

    status: str
    message: str = ""
    types: dict[str, str] = field(default_factory=dict)


class Judge(ABC):
    dialect: str
    command: Sequence[str]

    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None
        self._asked = 0

    def ask(self, path: Path, folder: Path, names: Sequence[str]) -> Verdict:
        """Judge a file whose imports are in `folder`, and find the types of at least `names`."""
        self._asked += 1
        is_fresh = self._process is None or self._asked % _CASES_PER_PROCESS == 0
        try:
            if is_fresh:
                self._start()
            return self._load(path, folder, names)
        except (TimeoutError, EOFError, BrokenPipeError):
            self.close()
            return Verdict("hang") if is_fresh else self.ask(path, folder, names)

    def close(self) -> None:
        if self._process:
            self._process.kill()
            self._process.communicate()
        self._process = None

    @abstractmethod
    def _load(self, path: Path, folder: Path, names: Sequence[str]) -> Verdict: ...

    def _start(self) -> None:
        self.close()
        self._process = subprocess.Popen(
            self.command,
            bufsize=0,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            env={**os.environ, "LC_ALL": "C.UTF-8"},
        )
        self._greet()

    def _greet(self) -> None:
        self._say("")

    def _say(self, line: str) -> str:
        """All that the judge prints after a command, up to its next prompt."""
        assert self._process and self._process.stdin and self._process.stdout
        self._process.stdin.write(line.encode() + b"\n" if line else b"")
        said = b""
        while not said.endswith(PROMPT.encode()):
            if not select.select([self._process.stdout], [], [], PATIENCE)[0]:
                raise TimeoutError
            if not (more := self._process.stdout.read(1 << 16)):
                raise EOFError
            said += more
        return said.decode(errors="replace").removesuffix(PROMPT)


class Ghc(Judge):
    dialect = "ghc"
    command = (
        *("ghc", "--interactive", "-ignore-dot-ghci", "-fno-code", "-w", "-ddump-types"),
        *("-dsuppress-module-prefixes", "-dppr-cols=100000", "-XHaskell2010"),
        *[f"-X{name}" for name in sorted(DIALECTS["ghc"])],
    )

    def _greet(self) -> None:
        self._flags = ""
        self._say(f':set prompt "{PROMPT}"')

    def _load(self, path: Path, folder: Path, names: Sequence[str]) -> Verdict:
        # GHC must not hold a headerless file to the rules for `Main`.
        main = "Main" if _HEADER.search(path.read_text(errors="replace")) else "NoSuchModule"
        if self._flags != (flags := f':set -main-is {main} -i "-i{folder}"'):
            self._flags = flags
            self._say(flags)
        said = self._say(f':load "{path}"')
        if not re.search(r"^Ok, .* loaded", said, re.M):
            return Verdict("error", " ".join((said.partition("error:")[2] or said).split())[:300])
        own = said.rpartition("] Compiling ")[2]
        dump = re.match(r"(?:  .*\n)*", own.partition("TYPE SIGNATURES\n")[2])
        listed = re.findall(r"^  \(?(\S+?)\)? ::\s+(.*(?:\n   .*)*)", dump[0] if dump else "", re.M)
        return Verdict("ok", types={name: t for name, t in listed if not re.match(r"\$[a-z]", name)})


class Hugs(Judge):
    dialect = "haskell98"
    command = ("hugs", "+98", f"-p{PROMPT}")

    def _load(self, path: Path, folder: Path, names: Sequence[str]) -> Verdict:
        self._say(":load")
        self._say(f':cd "{folder}"')
        said = self._say(f':load "{path}"')
        if "INTERNAL ERROR" in said or "Unexpected signal" in said:
            raise EOFError
        if "ERROR" in said:
            return Verdict("error", " ".join(said.partition(" - ")[2].split())[:300])
        types = {}
        for name in names:
            if found := re.search(r"^\S+ :: (.*?)(?:  -- .*)?$", self._say(f":info {name}"), re.M):
                types[name] = found[1]
        return Verdict("ok", types=types)


JUDGES: dict[str, type[Judge]] = {"ghc": Ghc, "hugs": Hugs}
