"""The prompt: reading lines, with history and completion where there is a terminal."""

from __future__ import annotations

import os
import re
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext, suppress
from glob import escape, glob

from thih import __version__
from thih.courseware.commands import COMMANDS, QUIT, find, load
from thih.courseware.replies import Answer
from thih.courseware.session import Session
from thih.diagnostics import EXIT_CODES

PROMPT, CONTINUATION = "thih> ", "thih| "
HISTORY_LENGTH = 1000


class Repl:
    """`show` prints an answer. Without a terminal there are no prompts, so a script gives just answers."""

    def __init__(self, session: Session, show: Callable[[Answer], None], *, captures: bool = False) -> None:
        self._session = session
        self._show = show
        self._captures = captures
        self._is_interactive = sys.stdin.isatty()
        self._code = 0

    def run(self, file: str | None = None) -> int:
        """Gives 0 at a terminal, and for a script the highest exit code among its inputs."""
        if self._is_interactive:
            print(f"thih {__version__}. Type :help for the commands, and :quit to leave.")
        with _line_editing(self._session) if self._is_interactive else nullcontext():
            while True:
                try:
                    if file:
                        name, file = file, None
                        self._answer(load(self._session, name))
                    if not self._execute(self._read()):
                        break
                except EOFError:
                    print(end="\n" * self._is_interactive)
                    break
                except KeyboardInterrupt:
                    if not self._is_interactive:
                        raise
                    print("\nInterrupted.")
        return 0 if self._is_interactive else self._code

    def _answer(self, answer: Answer) -> None:
        self._code = max(self._code, EXIT_CODES[answer.status])
        self._show(answer)

    def _read(self) -> str:
        line = input(PROMPT * self._is_interactive)
        if line.strip() != ":{":
            return line
        lines = []
        with suppress(EOFError):
            while (line := input(CONTINUATION * self._is_interactive)).strip() != ":}":
                lines.append(line)
        return "\n".join(lines)

    def _execute(self, text: str) -> bool:
        """Says whether to go on."""
        stdout, stderr = (None, None) if self._captures else (sys.stdout, sys.stderr)
        reply = self._session.execute(
            text, stdin=sys.stdin, stdout=stdout, stderr=stderr, listener=self._answer
        )
        return not any([answer.result is QUIT for answer in reply.answers])


def completions(session: Session, before: str, word: str) -> list[str]:
    """The ways to finish `word`, which follows the text `before` on its line."""
    if before.strip() == ":":
        return [command.name for command in COMMANDS if command.name.startswith(word)]
    match = re.match(r"\s*:(\w+)\s+(.*)", before)
    command = find(match[1]) if match else None
    if match and command and command.name == "load":
        paths = glob(escape(os.path.expanduser(match[2] + word)) + "*")
        paths = [p + os.sep if os.path.isdir(p) else p for p in paths if os.path.isdir(p) or p.endswith("hs")]
        return sorted([path[len(os.path.expanduser(match[2])) :] for path in paths])
    if (command and command.name in ("browse", "module")) or re.fullmatch(
        r"\s*import\s+(qualified\s+)?", before
    ):
        return [name for name in session.modules() if name.startswith(word)]
    composed = re.fullmatch(r"(.*\b[a-z_][\w']*\.)?(.*)", word)  # `f.g` is a composition, and `M.g` a name
    assert composed
    return [(composed[1] or "") + name for name in session.names(composed[2])]


def history_file() -> str:
    home = os.environ.get("XDG_STATE_HOME") or os.path.expanduser(os.path.join("~", ".local", "state"))
    return os.path.join(home, "thih", "history")


@contextmanager
def _line_editing(session: Session) -> Iterator[None]:
    """A history that cannot be read or written is done without."""
    try:
        import readline
    except ImportError:
        yield
        return
    found: list[str] = []

    def complete(word: str, index: int) -> str | None:
        if index == 0:
            found[:] = completions(session, readline.get_line_buffer()[: readline.get_begidx()], word)
        return found[index] if index < len(found) else None

    readline.set_completer(complete)
    readline.set_completer_delims(' \t\n()[]{},;`"\\:=<>+*/$|&!@~-')
    readline.parse_and_bind(
        "bind ^I rl_complete" if "libedit" in (readline.__doc__ or "") else "tab: complete"
    )
    readline.set_history_length(HISTORY_LENGTH)
    path = history_file()
    with suppress(OSError):
        readline.read_history_file(path)
    try:
        yield
    finally:
        with suppress(OSError):
            os.makedirs(os.path.dirname(path), exist_ok=True)
            readline.write_history_file(path)
