"""The short code that an exported question carries, by which the download of its answers is matched."""

from __future__ import annotations

import re
import zlib

from thih.grading.exercises import Exercise, Question

REFERENCE = re.compile(r"\bref1-[0-9a-f]{8}", re.I)
"""Letters, digits and a hyphen survive every system's conversion to text. The 1 is the version."""


def reference(exercise: Exercise, question: Question) -> str:
    """It depends on what is asked alone, so it outlives changes to points, credit and the students."""
    code = question.prompt.partition("\n")[2]  # its first line is words, which a release may change
    asked = "\0".join([exercise.id, question.kind, *question.subject.split(), *code.split()])
    return f"ref1-{zlib.crc32(asked.encode('utf-8', 'replace')):08x}"
