"""Why a declaration did not parse, in a learner's words."""

from __future__ import annotations

from thih.syntax.problems import Problem, Unexpected
from thih.syntax.stream import Stream


def diagnose(stream: Stream, first: int, fault: Problem | Unexpected) -> Problem:
    if isinstance(fault, Problem):
        return fault
    wanted = " or ".join(sorted(fault.expected))
    message = f"`{stream.words[fault.index]}` cannot stand here" + (f": expected {wanted}" if wanted else "")
    return Problem(stream.spans[fault.index], message)
