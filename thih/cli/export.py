"""`thih export`: a sheet's questions, for Moodle, for Canvas or on paper."""

from __future__ import annotations

import argparse
import sys

from thih.cli import common
from thih.cli.outputs import vetted
from thih.diagnostics import EXIT_CODES, status_of
from thih.grading.exporting import FORMATS, Exporter
from thih.grading.files import write_atomically
from thih.grading.sheets import load_sheet

_DRAWING = (
    "note: each exercise with variants has a category of its own: add a random question from it to the quiz, "
    "and download the responses with the question text"
)


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("sheet", metavar="SHEET", help="the sheet, in TOML")
    writing = parser.add_argument_group("files to write")
    for name, meaning in FORMATS.items():
        writing.add_argument(f"--{name}", metavar="FILE", help=meaning)
    common.add_limits(parser)


def run(arguments: argparse.Namespace) -> int:
    targets = vetted({name: getattr(arguments, name) for name in FORMATS}, [arguments.sheet])
    if not targets:
        raise common.UsageError(
            f"give a file to write, with {' or '.join([f'--{name}' for name in FORMATS])}"
        )
    try:
        sheet = load_sheet(arguments.sheet)
    except OSError as error:
        raise common.unreadable(arguments.sheet, error) from None
    exporter = Exporter(sheet, common.limits_of(arguments))
    for name, path in targets.items():
        write_atomically(path, exporter.export(name))
    common.print_diagnostics(exporter.diagnostics)
    if "moodle" in targets and any([len(exercise.questions) > 1 for exercise in sheet.exercises]):
        print(_DRAWING, file=sys.stderr)
    return EXIT_CODES[status_of(exporter.diagnostics)]
