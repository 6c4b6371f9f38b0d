"""The conditionals of the C preprocessor, as they come out under GHC 9.0 on Linux.

No macro is expanded in the program itself, so every offset stays.
"""

from __future__ import annotations

import operator
import re
from collections.abc import Callable, Iterable

from thih.diagnostics import Report, Span
from thih.syntax.problems import Problem

_PREDEFINED = {"__GLASGOW_HASKELL__": "900", "linux_HOST_OS": "1", "x86_64_HOST_ARCH": "1"}
_PREDEFINED |= {"__GLASGOW_HASKELL_PATCHLEVEL1__": "2", "__GLASGOW_HASKELL_TH__": "1"}
_PREDEFINED |= dict.fromkeys(["__FILE__", "__LINE__", "__DATE__", "__TIME__"], "")
_RELEASES = """
    GLASGOW_HASKELL-9.0.2.0 HUnit-1.6.2 QuickCheck-2.14.2 array-0.5.4 base-4.15.1 binary-0.8.8
    bytestring-0.10.12 containers-0.6.4 deepseq-1.4.5 directory-1.3.6 filepath-1.4.2 hspec-2.8.5 mtl-2.2.2
    parsec-3.1.14 pretty-1.1.3 process-1.6.13 random-1.2.1 split-0.2.3 stm-2.5.0 tasty-1.4.2 text-1.2.5
    time-1.9.3 transformers-0.5.6 vector-0.12.3
"""
_VERSIONS = {
    name: tuple(map(int, version.split("."))) for name, version in re.findall(r"(\w+)-(\S+)", _RELEASES)
}
_LEVELS: list[dict[str, Callable[[int, int], int]]] = [
    {"||": lambda a, b: bool(a or b)},
    {"&&": lambda a, b: bool(a and b)},
    {"==": operator.eq, "!=": operator.ne},
    {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge},
]
"""The binary operators, loosest first."""
_LONGEST_CONDITION = 200


def preprocess(text: str, flags: Iterable[str], report: Report) -> str | None:
    """The text with its directives and the branches not taken blanked out. `flags` may hold `-DNAME`."""
    given = [flag[2:].partition("=") for flag in flags if flag.startswith("-D")]
    state = _State(_PREDEFINED | {name: value or "1" for name, _, value in given})
    lines, offset = [], 0
    try:
        for line in text.split("\n"):
            span, offset = (offset, offset + len(line)), offset + len(line) + 1
            lines.append(line if state.keeps(line, span) else " " * len(line))
        for span, _ in state.open:
            raise Problem(span, "this conditional has no `#endif`")
    except Problem as problem:
        problem.add_to(report)
        return None
    return "\n".join(lines)


def _unsupported(span: Span, what: str) -> Problem:
    return Problem(span, f"{what} is not supported: of CPP, thih has only conditionals", code="unsupported")


class _State:
    def __init__(self, macros: dict[str, str]) -> None:
        self._macros = macros
        self.open: list[tuple[Span, list[bool]]] = []
        """The conditionals around this line, each with whether its branches so far were taken."""

    def keeps(self, line: str, span: Span) -> bool:
        is_active = all([branches[-1] for _, branches in self.open])
        if directive := re.match(r"#\s*(\w+|$)\s*(.*?)\s*(?:/\*.*\*/\s*)?$", line):
            if line.endswith("\\"):
                raise _unsupported(span, "a directive of several lines")
            self._obey(directive[1], directive[2], span, is_active)
            return False
        for word in re.finditer(r'"(?:[^"\\]|\\.)*"|--.*|(/\*|\\$|\w+)', line) if is_active else ():
            if word[1] in self._macros or word[1] in ("/*", "\\"):
                raise _unsupported(
                    (span[0] + word.start(), span[0] + word.end()), f"`{word[1]}` in the program"
                )
        return is_active

    def _obey(self, directive: str, rest: str, span: Span, is_active: bool) -> None:
        if directive in ("if", "ifdef", "ifndef"):
            condition = {"if": rest, "ifdef": f"defined {rest}", "ifndef": f"!defined {rest}"}[directive]
            # Within a branch that is not taken, this one counts as decided already.
            self.open.append((span, [self._holds(condition, span)] if is_active else [True, False]))
        elif directive in ("elif", "else", "endif") and not self.open:
            raise Problem(span, f"this `#{directive}` has no `#if` before it")
        elif directive == "endif":
            self.open.pop()
        elif directive in ("elif", "else"):
            branches = self.open[-1][1]
            branches.append(not any(branches) and (directive == "else" or self._holds(rest, span)))
        elif not is_active or directive in ("", "warning"):
            pass
        elif directive == "define" and (macro := re.match(r"(\w+)(.*)", rest)):
            self._macros[macro[1]] = macro[2].strip()
        elif directive == "undef":
            self._macros.pop(rest, None)
        elif directive == "error":
            raise Problem(span, "the preprocessor has reached this `#error`")
        else:
            raise _unsupported(span, f"`#{directive}`")

    def _holds(self, condition: str, span: Span) -> bool:
        tokens = re.findall(r"\w+|&&|\|\||[<>=!]=|\S", condition)[::-1]

        def take(expected: str = "") -> str:
            if not tokens or len(tokens) > _LONGEST_CONDITION or expected not in ("", tokens[-1]):
                raise _unsupported(span, "this condition")
            return str(tokens.pop())

        def binary(level: int) -> int:
            if level == len(_LEVELS):
                return operand(take())
            value = binary(level + 1)
            while tokens and tokens[-1] in _LEVELS[level]:
                value = _LEVELS[level][take()](value, binary(level + 1))
            return value

        def operand(token: str) -> int:
            if token == "!":
                return not operand(take())
            if token == "(":
                return (binary(0), take(")"))[0]
            if token == "defined":
                name = (take(), take(")"))[0] if (name := take()) == "(" else name
                return name in self._macros or name.removeprefix("MIN_VERSION_") in _VERSIONS.keys() - {name}
            if version := token.startswith("MIN_VERSION_") and _VERSIONS.get(token[len("MIN_VERSION_") :]):
                least = tuple([(take(sign), binary(0))[1] for sign in "(,,,"[: len(version)]])
                return (version >= least, take(")"))[0]
            number = self._macros.get(token, "0" if token.isidentifier() else token)
            if not re.fullmatch(r"0|[1-9][0-9]{0,17}", number):
                raise _unsupported(span, "this condition")
            return int(number)

        value = binary(0)
        if tokens:
            raise _unsupported(span, "this condition")
        return bool(value)
