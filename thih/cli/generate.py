"""`thih generate`: a sheet from a seed, with a variant for each student."""

from __future__ import annotations

import argparse
import os
import sys

from thih.cli import common
from thih.grading.exercises import DIALECTS, Sheet
from thih.grading.files import file_names, write_atomically
from thih.grading.generator.generating import DEFAULT_TOPICS, DIFFICULTIES, generate
from thih.grading.generator.templates import TOPICS
from thih.grading.importers.rosters import read_roster
from thih.grading.sheets import parse_sheet


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--seed", required=True, help="any text or number; the same seed gives the same sheet"
    )
    parser.add_argument(
        "--count", metavar="N", type=common.positive, default=5, help="exercises (default: 5)"
    )
    topics = f"may repeat: {', '.join(TOPICS)} (default: the first {len(DEFAULT_TOPICS)})"
    parser.add_argument("--topic", action="append", choices=list(TOPICS), metavar="TOPIC", help=topics)
    parser.add_argument("--difficulty", choices=DIFFICULTIES, default="medium", help="default: medium")
    parser.add_argument("--dialect", choices=DIALECTS, default="ghc", help="default: ghc")
    parser.add_argument(
        "--students", metavar="FILE", help="ids, one a line or in a table: each gets a variant"
    )
    parser.add_argument("--handouts", metavar="DIR", help="write the questions in words, a file a student")
    parser.add_argument(
        "-o", dest="output", metavar="FILE", help="write the sheet here instead of printing it"
    )


def run(arguments: argparse.Namespace) -> int:
    try:
        students = read_roster(arguments.students) if arguments.students else []
        text = generate(
            arguments.seed,
            count=arguments.count,
            topics=arguments.topic or DEFAULT_TOPICS,
            difficulty=arguments.difficulty,
            dialect=arguments.dialect,
            students=students,
        )
    except ValueError as error:
        raise common.UsageError(str(error)) from None
    sheet = parse_sheet(text)
    if arguments.output:
        write_atomically(arguments.output, text)
    else:
        sys.stdout.write(text)
    if arguments.handouts:
        os.makedirs(arguments.handouts, exist_ok=True)
        for student, stem in file_names(students or ["questions"]).items():
            write_atomically(os.path.join(arguments.handouts, f"{stem}.txt"), _handout(sheet, student))
    for exercise in sheet.exercises:
        if (distinct := len(exercise.questions)) < len(students):
            print(
                f"note: exercise {exercise.id} has {distinct} variants, so some are shared", file=sys.stderr
            )
    return 0


def _handout(sheet: Sheet, student: str) -> str:
    """It leaves out the title, which holds the seed."""
    questions = [(exercise.id, exercise.question_for(student)) for exercise in sheet.exercises]
    return "\n".join([f"{name}. {question.prompt}\n" for name, question in questions if question])
