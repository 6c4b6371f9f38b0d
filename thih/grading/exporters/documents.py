"""The gradebook as JSON: ours, and Gradescope's `results.json`."""

from __future__ import annotations

import json

from thih.grading.exporters.tables import number
from thih.grading.gradebook import Gradebook, Result
from thih.grading.verdicts import CORRECT, Mark


def to_json(book: Gradebook) -> str:
    return json.dumps(book.to_json()) + "\n"


def to_gradescope(book: Gradebook) -> str:
    """The results of the one student in the gradebook. Every text is declared plain, as it quotes them."""
    if len(book.scripts) != 1:
        raise ValueError(
            f"Gradescope takes one student's results, and there are {len(book.scripts)} students"
        )
    script = book.scripts[0]
    lines = list(book.notices)
    if script.pending:
        waiting = ", ".join([result.exercise.id for result in script.pending])
        lines.append(f"The score of {number(script.earned)} is provisional: a teacher must mark {waiting}.")
    document = {
        "score": script.earned,
        "output": "\n".join(lines),
        "output_format": "text",
        "test_output_format": "text",
        "test_name_format": "text",
        "tests": [test for result in script.results for test in _tests(result)],
        "extra_data": {"version": 1, "needs_review": [result.exercise.id for result in script.pending]},
    }
    return json.dumps(document, indent=2) + "\n"


def _tests(result: Result) -> list[dict[str, object]]:
    """A test for the exercise, or one for each binding of a submitted file."""
    exercise = result.exercise
    parts = result.mark.parts if exercise.kind == "module" else ()

    def test(name: str, mark: Mark, worth: float) -> dict[str, object]:
        share = exercise.share(mark)
        # With a status and no score, Gradescope shows a notice rather than a zero.
        score = {} if share is None else {"score": round(share * worth, 6), "max_score": round(worth, 6)}
        status = "passed" if mark.verdict == CORRECT else "failed"
        return {"name": name, **score, "status": status, "output": str(mark), "tags": [mark.verdict]}

    title = f"Exercise {exercise.id}"
    each = [test(f"{title}: {name}", mark, exercise.points / len(parts)) for name, mark in parts]
    return each or [test(title, result.mark, exercise.points)]
