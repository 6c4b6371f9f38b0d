"""Regular expressions that are compiled once for each installation, rather than in every process.

Note [Stored expressions]
`re` is a compiler written in Python for the engine `_sre`, which is built in. Importing it and compiling the
lexer's expression take as long as typing fifty lines, so the compiled programs are kept in the user's cache.
Their form is Python's private matter: a file serves one build of it, and if anything fails we just use `re`.
"""

from __future__ import annotations

import marshal
from functools import cache
from importlib import import_module

from thih import storage
from thih.static import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from re import Pattern

Program = tuple[Any, ...]
"""The arguments of `_sre.compile`."""


@cache
def compiled(pattern: str) -> Pattern[str]:
    """As `re.compile`, for one of our own patterns. Flags are written inside it, as in `(?x)`."""
    try:
        programs = _stored()
        if pattern not in programs:
            programs[pattern] = _program(pattern)
            storage.write_native(_path(), marshal.dumps(programs))
        expression: Pattern[str] = import_module("_sre").compile(*programs[pattern])
    except Exception:
        expression = import_module("re").compile(pattern)
    return expression


def _path() -> str | None:
    return storage.native_path("expressions")


@cache
def _stored() -> dict[str, Program]:
    data = storage.read_native(_path())
    return marshal.loads(data) if data else {}


def _program(pattern: str) -> Program:
    parsed = import_module("re._parser").parse(pattern)
    code = [int(word) for word in import_module("re._compiler")._code(parsed, 0)]
    state = parsed.state
    names = {number: name for name, number in state.groupdict.items()}
    by_number = tuple(map(names.get, range(state.groups)))
    return pattern, int(state.flags), code, state.groups - 1, state.groupdict, by_number
