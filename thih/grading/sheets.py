"""Reading a sheet of exercises, and reporting every mistake in its form at once."""

from __future__ import annotations

import os
import re
from collections.abc import Mapping
from typing import Any

from thih.diagnostics import NOWHERE, HaskellError, Report, Source
from thih.grading.authoring import find_kind
from thih.grading.catalogue import KINDS, LETTERS
from thih.grading.exercises import DEFAULTING, DIALECTS, NOTATIONS, Exercise, Question, Setting, Sheet
from thih.grading.streams import open_file, text_of
from thih.grading.tables import Table, parse_toml
from thih.grading.verdicts import CORRECT, SETTLED
from thih.record import record, replace

VERSION = 1
FEEDBACK = ("full", "hints")
ATTEMPTS = ("last", "first", "best")

FIELDS = {name: entry.keys for name, entry in KINDS.items()}
"""The keys that state a question of each built-in kind."""

INHERITED = (
    *("dialect", "declarations", "prelude", "include", "feedback", "points", "credit"),
    *("assume", "literals", "notation", "defaulting"),
)
_LISTS = ("equations", "options", "free", "substitutions")
_OWN = ("id", "kind", "column", "file", "variants", "reviewed")


class SheetError(HaskellError):
    """A sheet or exercise has mistakes. `diagnostics` lists them."""


@record
class _Defaults:
    """What an exercise takes from its sheet. Without a `folder` it may name no file."""

    folder: str | None
    setting: Setting = Setting()
    feedback: str = "full"
    points: float = 1
    credit: tuple[tuple[str, float], ...] = ((CORRECT, 1),)


def load_sheet(path: str | os.PathLike[str]) -> Sheet:
    """The sheet in a TOML file. Raises `SheetError`, or `OSError` if the file cannot be read."""
    with open_file(path) as file:
        text = text_of(file.read())
    return parse_sheet(text, os.fspath(path), os.path.dirname(os.path.abspath(path)))


def parse_sheet(text: str, name: str = "<sheet>", folder: str | None = None) -> Sheet:
    """The sheet in a text. Files that it names are sought in `folder`."""
    report = Report(Source(text, name))
    top = parse_toml(report)
    _stop_at_errors(report)
    _check_version(top, required=True)
    top.allow(("version", "title", "attempts", "exercise", *INHERITED))
    defaults = _read_defaults(top, _Defaults(folder))
    exercises: dict[str, Exercise] = {}
    for number, table in enumerate(_exercise_tables(top), 1):
        exercise = _read_exercise(table, defaults, str(number))
        if exercises.setdefault(exercise.id.casefold(), exercise) is not exercise:
            table.error("id", "an earlier exercise has this id")
    attempts = top.choice("attempts", ATTEMPTS, "last")
    sheet = Sheet(top.text("title", "Exercises"), tuple(exercises.values()), attempts, report.source)
    _stop_at_errors(report)
    return sheet


def read_exercise(items: Mapping[str, Any]) -> Exercise:
    """One exercise from a mapping with the keys of an `[[exercise]]` table. It may name no file."""
    report = Report(Source("", "<exercise>"))
    _check_version(Table(items, report, NOWHERE), required=False)
    table = Table({key: item for key, item in items.items() if key != "version"}, report, NOWHERE)
    exercise = _read_exercise(table, _Defaults(None), "1")
    _stop_at_errors(report)
    return exercise


def _stop_at_errors(report: Report) -> None:
    if report.errors:
        raise SheetError(sorted(report.diagnostics, key=lambda diagnostic: diagnostic.span))


def _check_version(table: Table, required: bool) -> None:
    version = table.items.get("version", None if required else VERSION)
    if version is None:
        table.error("", "the sheet has no version", [f"start it with `version = {VERSION}`"])
    elif isinstance(version, bool) or version != VERSION:
        table.error("version", f"this release reads sheets with `version = {VERSION}`, not {version!r}")
        _stop_at_errors(table.report)


def _exercise_tables(top: Table) -> list[Table]:
    found = top.items.get("exercise")
    if not (isinstance(found, list) and found and all([isinstance(items, dict) for items in found])):
        top.error("exercise", "the sheet has no exercises", ["start each with the line `[[exercise]]`"])
        return []
    return top.tables("exercise")


def _read_defaults(table: Table, outer: _Defaults) -> _Defaults:
    credit = table.table("credit")
    credit.allow(SETTLED)
    return _Defaults(
        outer.folder,
        _read_setting(table, outer.setting, outer.folder),
        table.choice("feedback", FEEDBACK, outer.feedback),
        table.number("points", outer.points, 1_000_000),
        (*outer.credit, *[(verdict, credit.number(verdict, 0, 1)) for verdict in credit.items]),
    )


def _read_setting(table: Table, outer: Setting, folder: str | None) -> Setting:
    """An exercise's declarations and assumptions follow those of its sheet; its other keys replace them."""
    literals = table.text("literals", outer.literals).strip()
    if not re.fullmatch(r"(?:[A-Z][\w']*|overloaded)?", literals):
        table.error("literals", "`literals` names a type, such as `Int`, or is `overloaded`")
    setting = replace(
        outer,
        dialect=table.choice("dialect", DIALECTS, outer.dialect),
        declarations="\n".join(filter(None, [outer.declarations, _haskell(table, "declarations")])),
        assume="\n".join(filter(None, [outer.assume, _assumptions(table)])),
        literals="" if literals == "overloaded" else literals,
        notation=table.choice("notation", NOTATIONS, outer.notation),
    )
    if "defaulting" in table.items:
        setting = replace(setting, defaulting=table.choice("defaulting", DEFAULTING, "file"))
    prelude, include = table.text("prelude"), table.texts("include")
    if folder is None:
        if prelude or include:
            table.error("prelude" if prelude else "include", "only a sheet in a file can name other files")
        return setting
    if include is not None:
        setting = replace(setting, include=tuple([os.path.join(folder, path) for path in include]))
        for path in setting.include:
            if not os.path.isdir(path):
                table.error("include", f"there is no folder {path}")
    return replace(setting, prelude=_file(table, "prelude", folder)) if prelude else setting


def _assumptions(table: Table) -> str:
    is_listed = isinstance(table.items.get("assume"), list)
    return "\n".join(table.texts("assume") or ()) if is_listed else _haskell(table, "assume")


def _read_exercise(table: Table, outer: _Defaults, number: str) -> Exercise:
    written = table.items.get("id", number)
    name = (str(written) if type(written) is int else table.text("id", number)).strip() or number
    table.label = f"exercise {name}"
    errors = table.report.errors
    named = table.text("kind", "type").strip().lower()
    try:
        authored = None if named in KINDS else find_kind(named)
        kind = named if authored else table.choice("kind", KINDS, "type")
    except LookupError as error:
        table.error("kind", str(error))
        authored, kind = None, "type"
    keys = authored.keys if authored else FIELDS[kind]
    known = table.report.errors == errors
    if known:
        table.allow((*keys, *_OWN, *INHERITED))
    defaults = _read_defaults(table, outer)
    blank = Question(kind, defaults.setting, defaults.feedback == "full", authored=authored)
    variants = {}
    listed = table.table("variants")
    for student in listed.items if known else ():
        variant = listed.table(student, f"{table.label}, variant {student}")
        variant.allow(keys)
        variants[student] = _read_question(variant, blank, defaults.folder)
    is_common = known and (not variants or any([key in table.items for key in keys]))
    reviewed = table.table("reviewed")
    return Exercise(
        name,
        _read_question(table, blank, defaults.folder) if is_common else None,
        variants,
        defaults.points,
        dict(defaults.credit),
        {student: reviewed.choice(student, SETTLED, CORRECT) for student in reviewed.items},
        table.text("column"),
        table.text("file"),
        table.place(""),
    )


def _read_question(table: Table, blank: Question, folder: str | None) -> Question:
    errors = table.report.errors
    if blank.authored:
        stated: dict[str, Any] = {key: _haskell(table, key) for key in blank.authored.keys}
        forms = [list(stated)]
    else:
        stated = {key: _read_key(table, key, folder) for key in FIELDS[blank.kind]}
        forms = [form.split() for form in KINDS[blank.kind].forms]
    if table.report.errors == errors:
        _check_form(table, blank.kind, [key for key in stated if stated[key]], forms)
    return replace(blank, items=tuple(stated.items())) if blank.authored else replace(blank, **stated)


def _read_key(table: Table, key: str, folder: str | None) -> object:
    if key == "allowed":
        return table.texts(key)
    if key in _LISTS:
        texts = tuple([text.strip() for text in table.texts(key) or ()])
        if key == "options" and len(texts) > len(LETTERS):
            table.error(key, f"there may be at most {len(LETTERS)} options")
        return texts
    if key == "types":
        types = table.table(key)
        return tuple([(name, _haskell(types, name)) for name in types.items])
    if key == "tests":
        tests, required = table.table(key), table.items.get("types")
        tests.allow(list(required if isinstance(required, Mapping) else tests.items))
        return tuple([(name, tests.texts(name) or ()) for name in tests.items])
    return _model(table, folder) if key == "model" else _haskell(table, key)


def _check_form(table: Table, kind: str, given: list[str], forms: list[list[str]]) -> None:
    """The keys must be those of one form. The nearest is taken to be the one that was meant."""
    meant = max(forms, key=lambda form: len({*form} & {*given}))
    if rivals := [key for form in forms for key in form if key in given and key not in meant]:
        table.error(rivals[0], f"give `{meant[0]}` or `{rivals[0]}`, not both")
    elif "name" in given and "name" not in meant and "definition" not in given:
        table.error("name", "`name` picks a binding of `definition`, which is missing")
    else:
        for key in [key for key in meant if key not in given]:
            table.error(key, f"an exercise of kind `{kind}` needs `{key}`")


def _model(table: Table, folder: str | None) -> str:
    """The model solution, which is written out or is in the `.hs` file that is named."""
    text = _haskell(table, "model")
    return _file(table, "model", folder) or "" if re.fullmatch(r"[^\n=]+\.hs", text) else text


def _file(table: Table, key: str, folder: str | None) -> str | None:
    """The text of the file that a key names."""
    if folder is None:
        table.error(key, "only a sheet in a file can name other files")
        return None
    try:
        with open_file(os.path.join(folder, table.text(key))) as file:
            return text_of(file.read())
    except (OSError, ValueError) as error:
        table.error(key, f"cannot read {table.text(key)}: {getattr(error, 'strerror', error)}")
        return None


def _haskell(table: Table, key: str) -> str:
    """A string of Haskell, without the indentation that all its lines share."""
    text = table.text(key)
    # In "\f x -> x", TOML reads a form feed; `\t`, `\b` and `\r` are as easily meant as lambdas.
    if re.search(r"[\f\b\r]|^\t\S* *->|^\n ->", text.replace("\r\n", "\n")):
        table.error(key, f"TOML has read a backslash in `{key}` as an escape", ["put it in single quotes"])
    if "\n" in text:
        from textwrap import dedent

        text = dedent(text)
    return text.strip()
