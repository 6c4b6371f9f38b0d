"""The commands that start with a colon. Any start of a name will do, and the first that fits wins."""

from __future__ import annotations

import os
import re
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from thih.courseware.replies import Answer, refusal
from thih.diagnostics import Report, Source
from thih.program.checked import Checked
from thih.record import record

if TYPE_CHECKING:
    from thih.courseware.session import Session

QUIT = object()
"""The result of `:quit`, on which a prompt acts."""


@record
class Command:
    """An `argument` in brackets may be left out."""

    name: str
    argument: str
    summary: str
    action: Callable[[Session, str], Answer]


def obey(session: Session, line: str) -> Answer:
    match = re.fullmatch(r":(\w+|\S*)\s*(.*)", line, re.DOTALL)
    assert match
    word, argument = match.groups()
    command = find(word)
    if command is None:
        return _misuse(line, "there is no such command", "`:help` lists the commands")
    usage = f":{command.name} {command.argument}".strip()
    if argument and not command.argument:
        return _misuse(line, f"`{usage}` takes no argument")
    if not argument and command.argument[:1] not in ("", "["):
        return _misuse(line, f"`:{command.name}` needs an argument", f"write `{usage}`")
    return command.action(session, argument)


def find(word: str) -> Command | None:
    word = "help" if word == "?" else word
    return next((command for command in COMMANDS if word and command.name.startswith(word)), None)


def _misuse(line: str, message: str, *hints: str) -> Answer:
    report = Report(Source(line, "<command>"))
    report.error("bad-command", (0, len(line.split()[0])), message, hints=hints)
    return refusal(report.diagnostics)


def _said(result: object, text: str) -> Answer:
    return Answer(result, f"{text}\n" if text else "")


def _type(session: Session, expression: str) -> Answer:
    scheme = session.type_of(expression)
    return _said(scheme, f"{expression} :: {scheme}")


def _kind(session: Session, written: str) -> Answer:
    kind = session.kind_of(written)
    return _said(kind, f"{written} :: {kind}")


def _info(session: Session, names: str) -> Answer:
    text = "\n\n".join([session.info(name) for name in names.split()])
    return _said(text, text)


def _browse(session: Session, module: str) -> Answer:
    text = session.browse(module)
    return _said(text, text)


def _explain(session: Session, subject: str) -> Answer:
    found = session.explain(subject)
    return Answer(
        found,
        found.text() + "\n" * bool(found.sections and found.diagnostics),
        found.diagnostics,
        found.status,
    )


def _core(session: Session, subject: str) -> Answer:
    found = session.core(subject)
    return Answer(found, found.text() if found.program else "", found.diagnostics, found.status)


def _solve(session: Session, question: str) -> Answer:
    given, _, goal = question.rpartition("=>")
    solution = session.solve(goal.strip(), given.strip() or ())
    return _said(solution, f"{solution}\n\n{solution.trace}".rstrip())


def _loaded(module: Checked) -> Answer:
    if module.status != "ok":
        return refusal(module.diagnostics)
    text = f"Loaded {module.source.name}.\n" if module.source.text else "Nothing is loaded now.\n"
    return Answer(module, text, module.diagnostics)


def load(session: Session, name: str) -> Answer:
    """As in GHCi, the name may be in quotes, or be that of a module."""
    if not name:
        return _loaded(session.load())
    name = os.path.expanduser(name[1:-1] if len(name) > 2 and name[0] == name[-1] == '"' else name)
    candidates = [
        stem + suffix for stem in (name, name.replace(".", os.sep)) for suffix in ("", ".hs", ".lhs")
    ]
    return _loaded(session.load(Path(next(filter(os.path.isfile, candidates), name))))


def _module(session: Session, names: str) -> Answer:
    if "-" in names:
        return _misuse(f":module {names}", "an import cannot be taken back", "`:reload` starts afresh")
    return _defined(session, "\n".join([f"import {name}" for name in names.replace("+", " ").split()]))


def _set(session: Session, flags: str) -> Answer:
    if not all([re.fullmatch(r"-X\w+", flag) for flag in flags.split()]):
        return _misuse(f":set {flags}", "only extensions can be set", "write `:set -XLambdaCase`")
    return _defined(session, f"{{-# LANGUAGE {', '.join([flag[2:] for flag in flags.split()])} #-}}")


def _defined(session: Session, text: str) -> Answer:
    module = session.define(text)
    return Answer(module, "", module.diagnostics, module.status)


def _help(session: Session, _: str) -> Answer:
    rows = [("EXPR", "show a value, or perform an action; the result becomes `it`")]
    rows += [("DECLARATION", "define or import something, with or without `let`")]
    rows += [
        ("PATTERN <- ACTION", "perform an action, and name its result"),
        (":{ ... :}", "enter several lines"),
    ]
    rows += [(f":{command.name} {command.argument}", command.summary) for command in COMMANDS]
    text = "\n".join([f"  {usage:<26}{summary}" for usage, summary in rows])
    return _said(text, f"{text}\nA command can be shortened, as `:t` for `:type`.")


COMMANDS = (
    Command("type", "EXPR", "show the type of an expression", _type),
    Command("kind", "TYPE", "show the kind of a type", _kind),
    Command("info", "NAME...", "show a name's type or declaration, and its instances", _info),
    Command("browse", "[MODULE]", "list what is defined here, or in a module", _browse),
    Command("explain", "EXPR", "show how a type was found; for a name, that of its definition", _explain),
    Command("core", "EXPR", "show an expression, or a name's definition, with its dictionaries", _core),
    Command("set", "-XEXTENSION...", "turn extensions on, or off with -XNo", _set),
    Command("solve", "GOALS", "prove predicates, perhaps from others: `Ord a => Eq [a]`", _solve),
    Command("load", "[FILE]", "start afresh from a file", load),
    Command("reload", "", "load the same file again", lambda session, _: _loaded(session.reload())),
    Command("module", "MODULE...", "import modules", _module),
    Command("help", "", "show this list", _help),
    Command("quit", "", "leave", lambda *_: Answer(QUIT, "")),
)
