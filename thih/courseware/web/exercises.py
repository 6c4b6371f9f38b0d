"""What a `<thih-exercise>` states, and how it is put to the student."""

from __future__ import annotations

import tomllib
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from thih.diagnostics import NOWHERE, HaskellError, Report, Source
from thih.grading.exercises import Question
from thih.grading.marking import Marker
from thih.grading.sheets import FIELDS, INHERITED, SheetError, read_exercise
from thih.record import replace

_ATTRIBUTES = {"kind", *INHERITED}.union(*FIELDS.values())
_SEPARATOR = "\0"  # which HTML cannot hold


def keys_of(exercise: Mapping[str, Any]) -> dict[str, Any]:
    """The keys of an `[[exercise]]` table, from an element's `toml` and those `attributes` that are ours."""
    try:
        keys = tomllib.loads(exercise["toml"])
    except tomllib.TOMLDecodeError as error:
        report = Report(Source(""))
        report.error("sheet", NOWHERE, f"the element's text is not valid TOML: {error}")
        raise SheetError(report.diagnostics) from None
    for name, text in exercise["attributes"].items():
        if name in _ATTRIBUTES:
            keys[name] = _attribute(name, text)
    return keys


def present(exercise: Mapping[str, Any], marker: Marker) -> dict[str, Any]:
    """Raises HaskellError if the exercise has a mistake, so that its author sees that at once."""
    read = read_exercise(keys_of(exercise))
    question = read.questions[0]
    judges = marker.judges(question)
    if isinstance(judges[0], HaskellError) and isinstance(judges[-1], HaskellError):
        raise judges[0]
    return {
        "status": "ok",
        "points": read.points,
        "kind": question.kind,
        "declarations": question.setting.declarations,
        "prompt": _prompt(question),
    }


def _attribute(name: str, text: str) -> object:
    if name == "allowed":
        return text.split()
    if name == "points":
        with suppress(ValueError):
            return float(text)
    return text


def _prompt(question: Question) -> list[str]:
    """The question in pieces, which are words and Haskell by turns."""

    def marked(item: Any) -> Any:
        if isinstance(item, tuple):
            return tuple([marked(part) for part in item])
        return item and f"{_SEPARATOR}{item}{_SEPARATOR}"

    fields = {field: marked(getattr(question, field)) for field in FIELDS[question.kind]}
    return replace(question, **fields).prompt.split(_SEPARATOR)
