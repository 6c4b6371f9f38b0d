"""`thih grade`: mark a whole class, or check a sheet."""

from __future__ import annotations

import argparse
import codecs
import sys
from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from importlib.util import find_spec
from typing import TYPE_CHECKING

from thih.cli import common
from thih.cli.outputs import vetted
from thih.diagnostics import EXIT_CODES, status_of
from thih.grading.checking import check_sheet
from thih.grading.execution import dask_cluster, process_pool
from thih.grading.exercises import Sheet
from thih.grading.exporters.documents import to_gradescope, to_json
from thih.grading.exporters.report import to_html
from thih.grading.exporters.tables import number, to_canvas, to_csv, to_table
from thih.grading.files import write_atomically
from thih.grading.gradebook import Gradebook
from thih.grading.grading import grade
from thih.grading.importers.attempts import AnswersError, Notices, excerpt
from thih.grading.marking import Marker
from thih.grading.progress import ProgressBar
from thih.grading.sheets import load_sheet

if TYPE_CHECKING:
    from concurrent.futures import Executor

_EXPORTS: dict[str, tuple[Callable[[Gradebook], str], str]] = {
    "csv": (to_csv, "marks and feedback, for a spreadsheet or Moodle"),
    "canvas": (to_canvas, "totals, for Canvas's gradebook import"),
    "html": (to_html, "a report with charts and the commonest mistakes"),
    "json-file": (to_json, "what --json prints"),
    "gradescope": (to_gradescope, "one student's results.json"),
}


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("sheet", metavar="SHEET", help="the sheet, in TOML")
    parser.add_argument(
        "answers", nargs="?", metavar="ANSWERS", help="CSV, XLSX, JSON lines, a zip or a folder"
    )
    parser.add_argument("--check", action="store_true", help="show the key and the sheet's mistakes")
    parser.add_argument("--json", action="store_true", help="print the result and messages as JSON")
    reading = parser.add_argument_group("reading the answers")
    reading.add_argument("--id-column", metavar="HEADER", help="the column that identifies students")
    reading.add_argument("--encoding", metavar="NAME", type=_encoding, help="default: as the file shows")
    reading.add_argument("--student", metavar="ID", help="ANSWERS is the submission of this one student")
    reading.add_argument("--roster", metavar="FILE", help="a class list that joins the students' ids")
    writing = parser.add_argument_group("files to write")
    writing.add_argument(
        "--review", metavar="FILE", help="your decisions: read, and added to what awaits one"
    )
    for name, (_, meaning) in _EXPORTS.items():
        writing.add_argument(f"--{name}", dest=name, metavar="FILE", help=meaning)
    working = parser.add_argument_group("marking in parallel")
    working.add_argument(
        "--jobs", metavar="N", type=_jobs, default=1, help="processes; 0 is one for each core"
    )
    working.add_argument("--scheduler", metavar="ADDRESS", help="a Dask scheduler (needs thih[dask])")
    common.add_limits(parser)


def run(arguments: argparse.Namespace) -> int:
    if arguments.check == (arguments.answers is not None):
        raise common.UsageError("give either ANSWERS or --check")
    targets = _targets(arguments)
    try:
        sheet = load_sheet(arguments.sheet)
        if arguments.check:
            return _check(sheet, arguments)
        book = _grade(sheet, arguments)
    except AnswersError as error:
        is_roster = arguments.roster and str(error).startswith(arguments.roster)
        raise common.unreadable(arguments.roster if is_roster else arguments.answers, error) from None
    except OSError as error:
        raise common.unreadable(error.filename or "thih", error) from None
    if "gradescope" in targets and len(book.scripts) != 1:
        raise common.UsageError("--gradescope writes the results of one student: name them with --student")
    for name, path in targets.items():
        write_atomically(path, _EXPORTS[name][0](book))
    sys.stdout.write(to_json(book) if arguments.json else to_table(book))
    if not arguments.json:
        sys.stdout.flush()
        for line in [*[f"note: {notice}" for notice in book.notices], *_flagged(book)]:
            print(line, file=sys.stderr)
    is_faulty = any(result.mark.cause == "internal" for script in book.scripts for result in script.pending)
    return EXIT_CODES["internal"] if is_faulty else 0


def _grade(sheet: Sheet, arguments: argparse.Namespace) -> Gradebook:
    with _executor(arguments) as executor:
        return grade(
            sheet,
            arguments.answers,
            executor=executor,
            progress=ProgressBar(sys.stderr) if sys.stderr.isatty() else None,
            student=arguments.student,
            id_column=arguments.id_column,
            encoding=arguments.encoding,
            roster=arguments.roster,
            review=arguments.review,
            limits=common.limits_of(arguments),
        )


def _executor(arguments: argparse.Namespace) -> AbstractContextManager[Executor | None]:
    if arguments.scheduler is None:
        return nullcontext() if arguments.jobs == 1 else process_pool(arguments.jobs or None)
    if arguments.jobs != 1:
        raise common.UsageError("give --jobs or --scheduler, not both")
    if find_spec("distributed") is None:
        raise common.UsageError("--scheduler needs Dask: install thih with its extra, as thih[dask]")
    return dask_cluster(arguments.scheduler)


def _targets(arguments: argparse.Namespace) -> dict[str, str]:
    options = {name: getattr(arguments, name) for name in ("review", *_EXPORTS)}
    if any(options.values()) and arguments.check:
        raise common.UsageError("--check writes no files")
    targets = vetted(options, [arguments.sheet, arguments.answers, arguments.roster])
    return {name: path for name, path in targets.items() if name in _EXPORTS}


def _check(sheet: Sheet, arguments: argparse.Namespace) -> int:
    keys, diagnostics = check_sheet(sheet, Marker(common.limits_of(arguments)), compare_dialects=True)
    status = status_of(diagnostics)
    rows = [
        (exercise, student, question)
        for exercise in sheet.exercises
        for student, question in [(None, exercise.question), *exercise.variants.items()]
        if question is not None
    ]
    if arguments.json:
        listed = [
            {
                "id": e.id,
                "student": student,
                "kind": q.kind,
                "points": e.points,
                "prompt": q.prompt,
                "key": keys[q],
            }
            for e, student, q in rows
        ]
        messages = [diagnostic.to_json() for diagnostic in diagnostics]
        common.print_json(
            {
                "version": 1,
                "file": arguments.sheet,
                "status": status,
                "exercises": listed,
                "diagnostics": messages,
            }
        )
        return EXIT_CODES[status]
    for exercise, student, question in rows:
        about = f"{question.kind}, {number(exercise.points)} pt" + (f", for {student}" if student else "")
        subject = question.subject.replace("\n", "\n       ")
        print(f"{exercise.id} ({about})\n  ask: {subject}\n  key: {keys[question]}")
    common.print_diagnostics(diagnostics)
    return EXIT_CODES[status]


def _flagged(book: Gradebook) -> list[str]:
    flags = Notices()
    for script in book.scripts:
        for result in script.pending:
            flags.add(
                f"exercise {result.exercise.id}: {excerpt(result.mark.feedback, 300)}", script.student.id
            )
    return [f"needs-review: {message}" for message in flags.messages()]


def _jobs(text: str) -> int:
    return 0 if text == "0" else common.positive(text)


def _encoding(name: str) -> str:
    try:
        "".encode(name)
        return codecs.lookup(name).name
    except LookupError:
        raise argparse.ArgumentTypeError(f"there is no encoding {name!r}") from None
