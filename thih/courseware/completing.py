"""Completion at a prompt, where there are commands and paths beside Haskell."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable

from thih.courseware.commands import COMMANDS, find
from thih.courseware.settings import NAMED, SWITCHES
from thih.courseware.showing import TOPICS
from thih.program.checked import Checked
from thih.program.completion import Completion, Completions, complete
from thih.syntax.extensions import SUPPORTED

_OPTIONS = [*SWITCHES, *NAMED, *[f"-X{name}" for name in SUPPORTED]]
_MADE_UP = ("result'", "probe'")


def complete_input(scope: Checked, folder: str, text: str, offset: int) -> Completions:
    start = text.rfind("\n", 0, offset) + 1
    match = re.fullmatch(r"\s*:(\w*)(?:(!?\s+)(.*))?", text[start:offset])
    if not match:
        return _haskell(scope, "", text, 0, offset)
    word, space, argument = match.groups()
    if not space:
        return _among([command.name for command in COMMANDS], word, offset, "command")
    command = find(word)
    name, last = command.name if command else "", argument.rpartition(" ")[2]
    if name in ("load", "edit", "cd"):
        stem = os.path.basename(argument)
        place = os.path.join(folder, os.path.expanduser(os.path.dirname(argument)))
        return _among(_entries(place, stem, name == "cd"), stem, offset, "file")
    if name in ("set", "unset", "show"):
        return _among(TOPICS if name == "show" else _OPTIONS, last, offset, "option")
    if name in ("browse", "module"):
        return _haskell(scope, "import ", text, offset - len(last.lstrip("+-*")), offset)
    return _haskell(scope, "_ :: " * (name == "kind"), text, offset - len(argument), offset)


def _haskell(scope: Checked, context: str, text: str, start: int, offset: int) -> Completions:
    """The text from `start` on is read as if it followed the `context`."""
    found = complete(scope, context + text[start:], len(context) + offset - start)
    items = [item for item in found.items if item.name not in _MADE_UP]
    return Completions(found.start - len(context) + start, items)


def _among(names: Iterable[str], word: str, offset: int, sort: str) -> Completions:
    return Completions(offset - len(word), [Completion(n, sort) for n in sorted(names) if n.startswith(word)])


def _entries(folder: str, stem: str, only_folders: bool) -> list[str]:
    try:
        with os.scandir(folder or os.curdir) as entries:
            return [
                entry.name + os.sep * entry.is_dir()
                for entry in entries
                if entry.is_dir() or (entry.name.endswith((".hs", ".lhs")) and not only_folders)
                if stem or not entry.name.startswith(".")
            ]
    except (OSError, ValueError):
        return []
