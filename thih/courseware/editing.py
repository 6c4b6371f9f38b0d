"""`:edit`, which only a prompt at a terminal has: it starts another program."""

from __future__ import annotations

import os
import shlex
import shutil
import subprocess

from thih.courseware.settings import Misuse

_TAKE_A_LINE = ("vi", "vim", "nvim", "gvim", "nano", "pico", "emacs", "emacsclient", "micro", "kak", "gedit")
_USUAL = ("editor", "nano", "vi", "notepad")


def edit(chosen: str, path: str, line: int) -> None:
    """Wait for the `chosen` editor, or else the user's usual one. A `line` of 0 is none. Raises Misuse."""
    written = chosen or os.environ.get("VISUAL") or os.environ.get("EDITOR")
    hint = "choose one with `:set editor COMMAND`, or in the variable EDITOR"
    try:
        words = (
            shlex.split(written, posix=os.name != "nt") if written else [*filter(shutil.which, _USUAL)][:1]
        )
        if not words:
            raise Misuse("no editor was found", hint)
        place = [f"+{line}"] if line and os.path.basename(words[0]) in _TAKE_A_LINE else []
        code = subprocess.run([*words, *place, os.path.abspath(path)]).returncode
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or str(error)
        raise Misuse(f"the editor `{written}` cannot be started: {reason.lower()}", hint) from None
    if code:
        raise Misuse(f"the editor has ended with code {code}, so nothing is loaded again")
