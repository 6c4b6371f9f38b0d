"""The prompt: reading lines, with history and completion where there is a terminal."""

from __future__ import annotations

import os
import re
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext, suppress

from thih import __version__
from thih.courseware.commands import QUIT, load
from thih.courseware.editing import edit
from thih.courseware.inputs import is_open
from thih.courseware.replies import Answer
from thih.courseware.session import Session
from thih.courseware.showing import prompt_text
from thih.diagnostics import EXIT_CODES

HISTORY_LENGTH = 1000


class Repl:
    """`show` prints an answer. Without a terminal there are no prompts, so a script gives just answers."""

    def __init__(self, session: Session, show: Callable[[Answer], None], *, captures: bool = False) -> None:
        self._session = session
        self._show = show
        self._captures = captures
        self._is_interactive = sys.stdin.isatty()
        self._code = 0
        if self._is_interactive:  # A script may be someone else's, and must not start programs.
            session._editor = edit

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
        settings = self._session.settings
        line = self._input(settings.prompt)
        if line.strip() == ":{":
            return "\n".join(self._lines_until(":}"))
        if not (settings.multiline and is_open(line, self._session._state.scope.extensions)):
            return line
        # A block that starts on the next line may do so in the first column, where another input would.
        indent = "  " * (line.split()[-1] in ("do", "let", "of", "where", "\\case"))
        return "\n".join([line, *[indent + each for each in self._lines_until("")]])

    def _lines_until(self, last: str) -> list[str]:
        lines = []
        with suppress(EOFError):
            while (line := self._input(self._session.settings.continuation)).strip() != last:
                lines.append(line)
        return lines

    def _input(self, prompt: str) -> str:
        text = prompt_text(self._session._state.scope, prompt) if self._is_interactive else ""
        # Between these marks, readline knows that a colour takes no room.
        return input(re.sub("\x1b\\[[0-9;]*m", "\x01\\g<0>\x02", text.replace("\x02", "")))

    def _execute(self, text: str) -> bool:
        """Says whether to go on."""
        stdout, stderr = (None, None) if self._captures else (sys.stdout, sys.stderr)
        reply = self._session.execute(
            text, stdin=sys.stdin, stdout=stdout, stderr=stderr, listener=self._answer
        )
        return not any([answer.result is QUIT for answer in reply.answers])


def completions(session: Session, before: str, word: str) -> list[str]:
    """The ways to finish `word`, which follows the text `before` on its line."""
    found = session.complete(before + word)
    return [((before + word)[: found.start] + item.name)[len(before) :] for item in found.items]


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
