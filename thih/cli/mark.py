"""`thih mark`: judge an answer to "what is the type of this expression?"."""

from __future__ import annotations

import argparse
import os
import sys
from collections.abc import Iterator

from thih.cli import common
from thih.diagnostics import EXIT_CODES
from thih.grading.exercises import DIALECTS, Question, Setting
from thih.grading.marking import Marker
from thih.grading.verdicts import Mark, for_review
from thih.limits import Limits
from thih.program.sources import read_source

_REMEMBERED = 100_000


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", nargs="?", metavar="FILE", help="declarations that the expression may use")
    parser.add_argument("-e", dest="expression", metavar="EXPR", help="the expression that was asked about")
    parser.add_argument("--answer", metavar="TYPE", help="the student's answer")
    parser.add_argument("--batch", metavar="FILE.jsonl", help="mark one {expression, answer} a line")
    parser.add_argument("--hints", action="store_true", help="give feedback that keeps the solution hidden")
    common.add_options(parser, DIALECTS)


def run(arguments: argparse.Namespace) -> int:
    stated = [option is not None for option in (arguments.expression, arguments.answer)]
    if not all(stated) if arguments.batch is None else any(stated):
        raise common.UsageError("give -e EXPR and --answer TYPE, or else --batch FILE.jsonl")
    marker = Marker(common.limits_of(arguments))
    setting = _setting(arguments, marker.limits)
    if arguments.batch is None:
        question = Question("type", setting, not arguments.hints, arguments.expression)
        found = marker.mark(question, arguments.answer or "")  # argparse may make `[]` of `--`
        _show(found, arguments)
        return EXIT_CODES["error"] if found.cause == "exercise" else EXIT_CODES.get(found.cause, 0)
    code = 0
    for found in _mark_lines(arguments.batch, marker, setting, not arguments.hints):
        _show(found, arguments)
        # An answer past a limit is flagged on its line, and is no failure of the batch.
        code = max(code, EXIT_CODES[found.cause] if found.cause in ("unreadable", "internal") else 0)
    return code


def _setting(arguments: argparse.Namespace, limits: Limits) -> Setting:
    prelude = read_source(arguments.prelude, limits).text if arguments.prelude else None
    if arguments.file is None:
        return Setting(arguments.dialect, "", prelude, tuple(arguments.include), flags=tuple(arguments.flags))
    source = read_source(arguments.file, limits, sys.stdin.buffer if arguments.file == "-" else None)
    include = (os.path.dirname(arguments.file), *arguments.include)
    return Setting(
        arguments.dialect, source.text, prelude, include, source.name, flags=tuple(arguments.flags)
    )


def _mark_lines(path: str, marker: Marker, setting: Setting, reveal: bool) -> Iterator[Mark]:
    from thih.grading.jsontext import parse_object
    from thih.grading.streams import lines_of, open_binary

    known: dict[tuple[str, str], Mark] = {}
    try:
        stream = open_binary(path)
    except OSError as error:
        raise common.unreadable(path, error) from None
    with stream:
        for number, line in enumerate(lines_of(stream), 1):
            if not line.strip():
                continue
            try:
                expression, answer = _pair(parse_object(line))
            except ValueError as error:
                yield for_review("unreadable", f"{path}, line {number}: {error}")
                continue
            if len(known) >= _REMEMBERED:
                known.clear()
            if (expression, answer) not in known:
                known[expression, answer] = marker.mark(Question("type", setting, reveal, expression), answer)
            yield known[expression, answer]


def _pair(items: dict[str, object]) -> tuple[str, str]:
    expression, answer = items.get("expression"), items.get("answer")
    if isinstance(expression, str) and "answer" in items and isinstance(answer, str | None):
        return expression, answer or ""
    raise ValueError("it needs the strings `expression` and `answer`")


def _show(found: Mark, arguments: argparse.Namespace) -> None:
    if arguments.json:
        common.print_json(found.to_json())
    else:
        print("".join([c if c.isprintable() else " " for c in str(found)]))
