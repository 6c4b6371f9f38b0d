"""What `:set` and `:unset` change. Unlike definitions, settings outlast a `:load`."""

from __future__ import annotations

import json
import re
import shlex
from contextlib import suppress

from thih.diagnostics import NOWHERE
from thih.record import replace, value
from thih.scope.advice import did_you_mean
from thih.syntax.literals import read_literal
from thih.syntax.problems import Problem
from thih.warnings.flags import names_for, read_flag

SWITCHES = {"+m": "multiline", "+s": "shows_time", "+t": "shows_types"}
NAMED = {"args": "arguments", "editor": "editor", "prompt": "prompt", "prompt-cont": "continuation"}


class Misuse(Exception):
    """A command that cannot be obeyed as it is written."""

    def __init__(self, message: str, *hints: str) -> None:
        super().__init__(message)
        self.message, self.hints = message, hints


@value
class Settings:
    """`warnings` are GHC's flags for them, in their order. Paths start from the `folder`."""

    multiline: bool = False
    shows_time: bool = False
    shows_types: bool = False
    arguments: tuple[str, ...] = ()
    editor: str = ""
    prompt: str = "thih> "
    continuation: str = "thih| "
    warnings: tuple[str, ...] = ()
    folder: str = ""

    def shown(self, name: str) -> str:
        """One of the `NAMED`, as `:set` would take it."""
        return json.dumps(getattr(self, NAMED[name]), ensure_ascii=False)

    def __str__(self) -> str:
        options = [switch for switch, field in SWITCHES.items() if getattr(self, field)]
        lines = [f"options: {' '.join([*options, *self.warnings]) or 'none'}"]
        return "\n".join(lines + [f"{name}: {self.shown(name)}" for name in NAMED])


def changed(settings: Settings, text: str, *, on: bool) -> tuple[Settings, list[str]]:
    """The settings after `:set` or `:unset`, and the extensions to switch. Raises Misuse."""
    name, rest = (*text.split(maxsplit=1), "")[:2]
    if name in NAMED:
        if on and not rest:
            raise Misuse(f"`:set {name}` needs a value", f"`:unset {name}` goes back to the usual one")
        usual = getattr(Settings(), NAMED[name])
        new = usual if not on else arguments_in(rest) if name == "args" else _unquoted(rest)
        return replace(settings, **{NAMED[name]: new}), []
    extensions = []
    for word in text.split():
        if word in SWITCHES:
            settings = replace(settings, **{SWITCHES[word]: on})
        elif re.fullmatch(r"-X\w+", word):
            extensions.append(word[2:] if on else _negated(word[2:]))
        else:
            settings = replace(settings, warnings=_warnings(settings.warnings, word, on))
    return settings, extensions


def arguments_in(text: str) -> tuple[str, ...]:
    """As in GHCi, these are words, some perhaps in double quotes, or else a list of strings."""
    with suppress(ValueError, RecursionError):
        listed = json.loads(text)
        if isinstance(listed, list) and all([isinstance(item, str) for item in listed]):
            return tuple(listed)
    words = shlex.shlex(text, posix=True)
    words.whitespace_split, words.quotes, words.commenters = True, '"', ""
    try:
        return tuple(words)
    except ValueError:
        raise Misuse("the arguments end inside a quotation, or with a backslash") from None


def _unquoted(text: str) -> str:
    """A string may have Haskell's escapes, as `"\\ESC[32m\\955> "` has."""
    if not re.fullmatch(r'"(?:[^"\\]|\\.)*"', text):
        return text
    try:
        return str(read_literal("string", text, NOWHERE, any_character=True).value)
    except Problem:
        raise Misuse(f"{text} is not a valid string") from None


def _negated(extension: str) -> str:
    return extension[2:] if re.match("No[A-Z]", extension) else f"No{extension}"


def _warnings(flags: tuple[str, ...], flag: str, on: bool) -> tuple[str, ...]:
    action, name = read_flag(flag)
    if not action:
        hints = did_you_mean(flag, NAMED) or [f"`:set` takes +m, +s, +t, -X and -W flags, {', '.join(NAMED)}"]
        raise Misuse(f"there is no setting `{flag}`", *hints)
    if name and action not in ("off", "warn") and name not in names_for(action):
        raise Misuse(f"thih has no flag `{flag}`", *did_you_mean(name, names_for(action)))
    others = tuple([other for other in flags if other != flag])
    if on:
        return (*others, flag)
    return (*flags, f"-Wno-{name}") if action == "on" and flag not in flags else others
