"""What the user may have meant, once a command line has failed."""

from __future__ import annotations

import argparse
import os
import re
import shlex
from collections.abc import Iterable
from difflib import get_close_matches

_HABITS = {
    **dict.fromkeys(["check", "type", "types", "typecheck", "build", "compile"], "infer"),
    **dict.fromkeys(["ghci", "interactive", "prompt", "shell"], "repl"),
    **dict.fromkeys(["eval", "exec"], "run"),
    "core": "elaborate",
    "playground": "web",
}


def no_such_command(word: str, commands: Iterable[str]) -> str:
    if word.endswith((".hs", ".lhs")):
        return f"a command must come first, as in `thih infer {shlex.quote(word)}`"
    meanings = _HABITS | {name: name for name in commands}
    begun = [name for name in commands if len(word) > 1 and name.startswith(word.lower())]
    meant = begun or [meanings[name] for name in get_close_matches(word.lower(), meanings, 1)]
    advice = f"did you mean `thih {meant[0]}`?" if meant else "`thih --help` lists them"
    return f"there is no command {word!r}; {advice}"


def for_missing_file(command: str, arguments: argparse.Namespace) -> str | None:
    """A file with a name like it, or else the flag that takes an expression."""
    names = getattr(arguments, "files", None)
    names = names if isinstance(names, list) else [getattr(arguments, "file", None)]
    missing = [name for name in names if isinstance(name, str) and name != "-" and not os.path.lexists(name)]
    if not missing:
        return None
    folder, name = os.path.split(missing[0])
    is_path = name.endswith((".hs", ".lhs")) or (folder and re.fullmatch(r"[\w./\\~-]+", missing[0]))
    sources = [entry for entry in _listing(folder) if entry.endswith((".hs", ".lhs"))]
    alike = get_close_matches(name, sources, 1, 0.8) if is_path else []
    if found := [entry for entry in sources if os.path.splitext(entry)[0] == name] or alike:
        return f"did you mean `{os.path.join(folder, found[0])}`?"
    if is_path or getattr(arguments, "expression", "") is not None:
        return None
    files = [each for each in names if each not in missing][:1]
    return f"for an expression, write `{shlex.join(['thih', command, *files, '-e', ' '.join(missing)])}`"


def _listing(folder: str) -> list[str]:
    try:
        return sorted(os.listdir(folder or os.curdir))
    except (OSError, ValueError):
        return []
