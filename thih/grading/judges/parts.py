"""The mark of a submitted file, from those of the names that it must define."""

from __future__ import annotations

from collections.abc import Sequence

from thih.grading.verdicts import CORRECT, NEEDS_REVIEW, WRONG, Mark
from thih.types.names import prefix_form


def combined(parts: Sequence[tuple[str, Mark]]) -> Mark:
    faults = [(prefix_form(name), part) for name, part in parts if part.verdict != CORRECT]
    said = [f"{prefix_form(name)}: {part.feedback}" for name, part in parts if part.feedback != "Correct."]
    verdicts = {part.verdict for _, part in parts}
    pending = [part.cause for _, part in faults if part.verdict == NEEDS_REVIEW]
    return Mark(
        NEEDS_REVIEW if pending else verdicts.pop() if len(verdicts) == 1 else WRONG,
        "\n".join(said) or "Correct.",
        meaning=", ".join([f"{name} is {part.verdict}" for name, part in faults]),
        cause=pending[0] if pending else "",
        parts=tuple(parts),
    )
