"""The commands that start with a colon. Any start of a name will do, and the first that fits wins."""

from __future__ import annotations

import os
import re
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from thih.courseware.describing import kind_in
from thih.courseware.evaluating import State
from thih.courseware.inputs import Input
from thih.courseware.normalizing import defaulted, normalized
from thih.courseware.replies import Answer, refusal
from thih.courseware.scopes import imports, layers, without_imports
from thih.courseware.settings import Misuse, arguments_in, changed
from thih.courseware.showing import TOPICS, shown
from thih.diagnostics import Report, Source
from thih.program.checked import Checked
from thih.record import record, replace
from thih.scope.advice import did_you_mean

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
    match = re.fullmatch(r":(\w+!?|\S*)\s*(.*)", line, re.DOTALL)
    assert match
    word, argument = match.groups()
    try:
        return _require(word, argument).action(session, argument)
    except Misuse as misuse:
        return refuse(line, misuse)


def refuse(line: str, misuse: Misuse) -> Answer:
    report = Report(Source(line, "<command>"))
    report.error("bad-command", (0, len(line.split()[0])), misuse.message, hints=misuse.hints)
    return refusal(report.diagnostics)


def find(word: str, argument: str = "") -> Command | None:
    """`:e` is `:edit`, as in GHCi, unless it is given something other than a file to explain."""
    if word == "e" and (not argument or argument.rstrip('"').endswith((".hs", ".lhs"))):
        word = "edit"
    stem, bang = ("help", False) if word == "?" else (word.removesuffix("!"), word.endswith("!"))
    fitting = [c for c in COMMANDS if stem and c.name.startswith(stem) and c.name.endswith("!") == bang]
    return fitting[0] if fitting else None


def _require(word: str, argument: str) -> Command:
    command = find(word, argument)
    if command is None:
        hints = did_you_mean(f":{word}", [f":{command.name}" for command in COMMANDS])
        raise Misuse("there is no such command", *hints, "`:help` lists the commands")
    usage = f":{command.name} {command.argument}".strip()
    if argument and not command.argument:
        raise Misuse(f"`{usage}` takes no argument")
    if not argument and command.argument[-1:] not in ("", "]"):
        raise Misuse(f"`:{command.name}` needs an argument", f"write `{usage}`")
    return command


def _said(result: object, text: str) -> Answer:
    return Answer(result, f"{text}\n" if text else "")


def _type(session: Session, expression: str) -> Answer:
    option = re.match(r"\+([dv])\s+(?=\S)", expression)
    expression = expression[option.end() :] if option else expression
    scheme = session.type_of(expression)
    if option and option[1] == "d":
        scheme = defaulted(session._state.scope, scheme)
    return _said(scheme, f"{expression} :: {scheme}")


def _kind(session: Session, written: str) -> Answer:
    kind = session.kind_of(written)
    return _said(kind, f"{written} :: {kind}")


def _normal_form(session: Session, written: str) -> Answer:
    kind, t = kind_in(session._state.scope, Source(written, "<type>"))
    return _said(kind, f"{written} :: {kind}\n= {normalized(session._state.scope, t) if t else written}")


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
    return _loaded(session.load(_file(session, name) if name else ""))


def _path(session: Session, name: str) -> str:
    unquoted = name[1:-1] if len(name) > 2 and name[0] == name[-1] == '"' else name
    return os.path.join(session.settings.folder, os.path.expanduser(unquoted))


def _file(session: Session, name: str) -> Path:
    """As in GHCi, the name may be in quotes, or be that of a module."""
    stems = [_path(session, name), _path(session, name.replace(".", os.sep))]
    candidates = [stem + suffix for stem in stems for suffix in ("", ".hs", ".lhs")]
    return Path(next(filter(os.path.isfile, candidates), stems[0]))


def _edit(session: Session, name: str) -> Answer:
    """Without a name, it opens the first error of the last load, or else the loaded file."""
    if session._editor is None:
        raise Misuse("`:edit` needs the prompt of `thih repl`, in a terminal")
    last, has_file = session._last_load, isinstance(session._target, os.PathLike)
    if name:
        path, line = str(_file(session, name)), 0
    elif last and has_file:
        errors = [(d.file, d.line) for d in last.diagnostics if d.severity == "error"]
        path, line = errors[0] if errors else (last.source.name, 0)
    else:
        raise Misuse("no file is loaded", "write `:edit FILE`")
    session._editor(session.settings.editor, path, line)
    return _loaded(session.reload() if has_file else session.load(Path(path)))


def _cd(session: Session, name: str) -> Answer:
    """Only the session moves, not its process. As in GHCi, it starts afresh."""
    folder = os.path.normpath(_path(session, name or "~"))
    if not os.path.isdir(folder):
        raise Misuse(f"there is no folder `{folder}`")
    session.settings = replace(session.settings, folder="" if folder == os.curdir else folder)
    return _said(session.load(), f"Now in {os.path.abspath(folder)}, with nothing loaded.")


def _main(session: Session, words: str) -> Answer:
    main = Input("expression", Source("main", "<command>"))
    return session._perform(main, arguments_in(words) if words else None)


def _module(session: Session, words: str) -> Answer:
    """With no module, it takes back every import of the prompt."""
    scope, names = session._state.scope, words.translate(str.maketrans("+-*", "   ")).split()
    if words and not words.startswith("-"):
        if "-" in words:
            raise Misuse("one `:module` either adds or removes", "write `:module - MODULE...` by itself")
        return _defined(session, "\n".join([f"import {name}" for name in names]))
    imported = [name for name, _ in imports(scope)]
    for name in names:
        if name not in (*imported, [*layers(scope)][-1].name):
            raise Misuse(f"`{name}` was not imported at this prompt", "`:show imports` lists what was")
    session._state = State(without_imports(scope, names if words else imported), session._state.held)
    return Answer(None, "")


def _set(session: Session, words: str, on: bool = True) -> Answer:
    if not words:
        return _said(session.settings, str(session.settings))
    settings, extensions = changed(session.settings, words, on=on)
    session._configure(settings)
    return _defined(session, f"{{-# LANGUAGE {', '.join(extensions)} #-}}" if extensions else "")


def _defined(session: Session, text: str) -> Answer:
    module = session.define(text)
    return Answer(module, "", module.diagnostics, module.status)


def _show(session: Session, topic: str) -> Answer:
    if topic not in TOPICS:
        hints = did_you_mean(topic, TOPICS) or [f"`:show` takes one of {', '.join(TOPICS)}"]
        raise Misuse(f"there is no `{topic}` to show", *hints)
    text = shown(session._state.scope, session.settings, topic)
    return _said(text, text)


def _help(session: Session, _: str) -> Answer:
    rows = [("EXPR", "show a value, or perform an action; the result becomes `it`")]
    rows += [("DECLARATION", "define or import something, with or without `let`")]
    rows += [
        ("PATTERN <- ACTION", "perform an action, and name its result"),
        (":{ ... :}", "enter several lines"),
    ]
    rows += [(f":{command.name} {command.argument}", command.summary) for command in COMMANDS]
    text = "\n".join([f"  {usage:<27}{summary}" for usage, summary in rows])
    return _said(text, f"{text}\nA command can be shortened, as `:t` for `:type`.")


COMMANDS = (
    Command("type", "[+d] EXPR", "show the type of an expression; +d chooses the default types", _type),
    Command("kind", "TYPE", "show the kind of a type", _kind),
    Command("kind!", "TYPE", "show it without its synonyms and families too", _normal_form),
    Command("info", "NAME...", "show a name's type or declaration, and its instances", _info),
    Command("browse", "[MODULE]", "list what is defined here, or in a module", _browse),
    Command("explain", "EXPR", "show how a type was found; for a name, that of its definition", _explain),
    Command("core", "EXPR", "show an expression, or a name's definition, with its dictionaries", _core),
    Command("set", "[OPTION...]", "set +t, +s, +m, -XEXTENSION, -WWARNING, prompt, editor or args", _set),
    Command("unset", "OPTION...", "take that back", lambda session, words: _set(session, words, False)),
    Command("solve", "GOALS", "prove predicates, perhaps from others: `Ord a => Eq [a]`", _solve),
    Command("show", "TOPIC", "list the bindings, imports, modules, language or paths", _show),
    Command("load", "[FILE]", "start afresh from a file", load),
    Command("reload", "", "load the same file again", lambda session, _: _loaded(session.reload())),
    Command("edit", "[FILE]", "open the file at its first error, then load it again", _edit),
    Command("module", "[+|-] [MODULE...]", "import modules, or take imports back", _module),
    Command("main", "[ARG...]", "run `main` with these arguments", _main),
    Command("cd", "[DIR]", "start afresh in another folder", _cd),
    Command("help", "", "show this list", _help),
    Command("quit", "", "leave", lambda *_: Answer(QUIT, "")),
)
