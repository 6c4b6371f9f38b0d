"""The conditions of `if` in a `.cabal` file and of `when` in a `package.yaml`."""

from __future__ import annotations

import operator
import re
import sys
from collections.abc import Mapping

from thih.diagnostics import Span
from thih.program.packages.description import Malformed

COMPILER = (9, 0, 2)
"""The version of GHC whose libraries and verdicts are ours."""

MOST_NESTING = 100

_SYSTEMS = {"win32": ("windows", "mingw32", "win32"), "darwin": ("darwin", "osx")}
_COMPARISONS = {"==": operator.eq, ">=": operator.ge, "<=": operator.le, ">": operator.gt, "<": operator.lt}
_TOKEN = re.compile(r"&&|\|\||\^?[<>=]=?|[\w.*-]+|\S")


def holds(condition: str, flags: Mapping[str, bool], span: Span) -> bool:
    """Whether a condition holds on this machine, with each of the package's flags at its default."""
    reader = _Reader(_TOKEN.findall(condition.lower())[::-1], flags, span)
    result = reader.either(0)
    if reader.tokens:
        raise reader.malformed()
    return result


class _Reader:
    """Reads and decides at once. A range of versions has the same connectives as a condition."""

    def __init__(self, reversed_tokens: list[str], flags: Mapping[str, bool], span: Span) -> None:
        self.tokens = reversed_tokens
        self._flags = flags
        self._span = span

    def malformed(self) -> Malformed:
        return Malformed("this condition cannot be read", self._span)

    def either(self, depth: int) -> bool:
        result = self._both(depth)
        while self._skip("||"):
            result |= self._both(depth)
        return result

    def _both(self, depth: int) -> bool:
        result = self._test(depth)
        while self._skip("&&"):
            result &= self._test(depth)
        return result

    def _test(self, depth: int) -> bool:
        word = self._take()
        if depth > MOST_NESTING:
            raise self.malformed()
        if word == "!":
            return not self._test(depth + 1)
        if word in ("true", "false"):
            return word == "true"
        if word in _COMPARISONS or word == "^>=":
            return self._compare(word, self._take())
        if word == "(":
            result = self.either(depth + 1)
        elif word in ("flag", "os", "arch", "impl") and self._skip("("):
            result = self._fact(word, self._take(), depth)
        else:
            raise self.malformed()
        if not self._skip(")"):
            raise self.malformed()
        return result

    def _fact(self, sort: str, name: str, depth: int) -> bool:
        if sort == "flag":
            return self._flags.get(name, True)
        if sort == "impl":
            return (self.tokens[-1:] == [")"] or self.either(depth + 1)) and name == "ghc"
        return name in (_SYSTEMS.get(sys.platform, ("linux",)) if sort == "os" else ("x86_64",))

    def _compare(self, sign: str, written: str) -> bool:
        if not re.fullmatch(r"[0-9]{1,9}(\.[0-9]{1,9})*(\.\*)?", written):
            raise self.malformed()
        version = tuple([int(part) for part in written.split(".") if part != "*"])
        if sign == "^>=":
            return version <= COMPILER and (*version, 0)[:2] == COMPILER[:2]
        ours = COMPILER[: len(version)] if written.endswith("*") else COMPILER
        return bool(_COMPARISONS[sign](ours, version))

    def _take(self) -> str:
        if not self.tokens:
            raise self.malformed()
        return self.tokens.pop()

    def _skip(self, token: str) -> bool:
        return self.tokens[-1:] == [token] and bool(self.tokens.pop())
