"""`%load_ext thih`: the magics `%thih` and `%%thih`, and rich displays for the API's results."""

from __future__ import annotations

import argparse
import re
import shlex
from collections.abc import Callable
from typing import Any, NoReturn

from thih.courseware.display import RENDERERS, to_html
from thih.courseware.replies import Answer, Reply
from thih.courseware.session import Session
from thih.diagnostics import HaskellError
from thih.explanation.explaining import Explanation
from thih.program.checked import Checked
from thih.record import replace
from thih.syntax.extensions import DIALECTS


def load_ipython_extension(shell: Any) -> None:
    """IPython calls this for `%load_ext thih`. Each shell gets a session of its own."""
    from IPython.core.magic import no_var_expand

    session = Session()

    def thih(line: str, cell: str | None = None) -> Reply | Session | None:
        """Haskell, as at the prompt of `thih repl`. `%thih :help` lists the commands.

        `%thih` alone gives the `thih.Session`. `%thih --new`, or any of `--dialect NAME`, `--prelude FILE`
        and `-i DIR`, starts another.
        """
        nonlocal session
        if line.split()[:1] in (["--new"], ["--dialect"], ["--prelude"], ["-i"]):
            session, line = _new_session(line), ""
        elif not line.strip() and cell is None:
            return session
        reply = _execute(session, "\n".join(filter(None, [line, cell])))
        return reply if _plain(reply) else None

    # Haskell is full of `$` and braces, which IPython would fill in from Python's variables.
    shell.register_magic_function(no_var_expand(thih), "line_cell")
    shell.Completer.custom_matchers.append(_matcher(lambda: session))
    formatters = shell.display_formatter.formatters
    for sort in (*RENDERERS, Explanation):
        formatters["text/plain"].for_type(sort, lambda result, printer, _: printer.text(_plain(result)))
    for sort in RENDERERS:
        formatters["text/html"].for_type(sort, to_html)


def _execute(session: Session, text: str) -> Reply:
    """Before a program reads a line, all that the cell has said so far is shown. The reply has the rest."""
    unseen: list[Answer] = []

    def ask(printed: str) -> str:
        from IPython.core.error import StdinNotImplementedError
        from IPython.display import display

        if _plain(earlier := Reply(unseen[:])):
            display(earlier)  # type: ignore[no-untyped-call]
        unseen.clear()
        lines, newline, prompt = printed.rpartition("\n")
        print(end=lines + newline, flush=True)
        try:
            return input(prompt) + "\n"
        except EOFError:
            return ""
        except StdinNotImplementedError:  # The notebook is run with nobody to ask.
            print(end=prompt)
            return ""

    return replace(session.execute(text, stdin=ask, listener=unseen.append), answers=unseen)


def _matcher(current: Callable[[], Session]) -> Callable[[Any], Any]:
    """In Haskell, its completions take the place of Python's."""
    from IPython.core.completer import SimpleCompletion, context_matcher

    def match(context: Any) -> Any:
        lines = context.full_text.split("\n")[: context.cursor_line]
        before = "\n".join([*lines, context.text_until_cursor])
        magic = re.match(r"\s*%%thih\b.*\n", before) or re.search(r"(?m)^[ \t]*%thih +(?=.*\Z)", before)
        if not magic:
            return {"completions": []}
        text = before[magic.end() :]
        found = current().complete(text)
        return {
            "completions": [SimpleCompletion(item.name, type=item.type or item.sort) for item in found.items],
            "matched_fragment": text[found.start :],
            "suppress": True,
        }

    matcher: Callable[[Any], Any] = context_matcher(identifier="thih", priority=100)(match)
    return matcher


def _plain(result: object) -> str:
    """Unlike a prompt, a notebook shows the types of what was defined."""
    if not isinstance(result, Reply):
        return str(result)
    parts = [a.result if isinstance(a.result, Checked) and a.status == "ok" else a for a in result.answers]
    return "\n".join(filter(None, [*[str(part) for part in parts], result.loss]))


class _Options(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        from IPython.core.error import UsageError

        raise UsageError(message)


def _new_session(line: str) -> Session:
    parser = _Options(prog="%thih", add_help=False)
    parser.add_argument("--new", action="store_true")
    parser.add_argument("--dialect", choices=tuple(DIALECTS), default="ghc")
    parser.add_argument("--prelude")
    parser.add_argument("-i", dest="include", action="append", default=[])
    try:
        options = parser.parse_args(shlex.split(line))
        return Session(dialect=options.dialect, prelude=options.prelude, include=options.include)
    except (ValueError, HaskellError) as error:
        parser.error(str(error))
