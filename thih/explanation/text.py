"""An explanation for a terminal. It adds only ASCII to the user's own text."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import TYPE_CHECKING

from thih.classes.tracing import trace_text
from thih.diagnostics import Diagnostic, Source
from thih.explanation.judgements import Judgement
from thih.explanation.sections import DEFAULT_METHOD, Section

if TYPE_CHECKING:
    from thih.explanation.explaining import Explanation

WIDTH = 100
_TERM_WIDTH = 20
_INDENTED_WIDTH = 28


def to_text(explanation: Explanation) -> str:
    parts = ["\n".join(_section(explanation.source, section)) + "\n" for section in explanation.sections]
    return "\n\n".join(parts + [f"{explanation.remark}\n"] * bool(explanation.remark))


def disagreement(source: Source, section: Section) -> list[str]:
    """The lines of the source that hold the parties, each one underlined as in a message."""
    first, *others = section.parties
    related = tuple([(party.span, party.text) for party in others])
    return Diagnostic("error", "", "", source, first.span, first.text, (), related).render().split("\n")[1:]


def _section(source: Source, section: Section) -> Iterator[str]:
    headings = [*section.headings]
    headings[-1] += f"    -- {section.caption}" if section.caption else ""
    yield from headings
    yield "=" * min(WIDTH, max([len(heading) for heading in headings]))
    if section.steps:
        yield "\nSteps"
        yield from _steps(source, section)
    if section.parties:
        yield f"\n{section.parties_title}"
        yield from disagreement(source, section)
    if section.judgement:
        has_contexts = section.method != DEFAULT_METHOD
        yield f"\n{section.derivation_title}"
        yield from _tree(section.judgement, "  ", "  ", has_contexts)
        for c in section.contexts if has_contexts and section.judgement.assumptions is None else ():
            yield f"  {_context(c.number)} = {_context(c.parent)}, {', '.join(c.entries)}"
    for title, lines in section.listings:
        yield f"\n{title}"
        yield from [f"  {line}" for line in lines]
    if section.proofs:
        yield "\nProofs"
        yield from [f"  {line}" for line in trace_text(section.proofs).split("\n")]
    if section.remarks:
        yield "\n" + " ".join(section.remarks)


def _steps(source: Source, section: Section) -> Iterator[str]:
    room = _TERM_WIDTH if section.method == DEFAULT_METHOD else _INDENTED_WIDTH
    indents = [min(step.depth, room // 2) for step in section.steps]
    terms = [" " * indent + step.where(source, room - indent) for step, indent in zip(section.steps, indents)]
    digits, width = len(str(section.steps[-1].number)), max([len(term) for term in terms])
    for step, term in zip(section.steps, terms):
        margin = f"  {step.number:>{digits}}. {term:<{width}}  "
        lines = _wrapped(step.text, WIDTH - len(margin))
        lines += [f"  {unknown} := {t}" for unknown, t in step.solves]
        yield margin + lines[0]
        yield from [" " * len(margin) + line for line in lines[1:]]


def _wrapped(text: str, width: int) -> list[str]:
    """No line breaks inside code."""
    lines = [""]
    for word in re.findall(r"(?:`[^`]*`|\S)+", text):
        if lines[-1] and len(lines[-1]) + 1 + len(word) > width:
            lines.append(word)
        else:
            lines[-1] += f" {word}" if lines[-1] else word
    return lines


def _tree(judgement: Judgement, first: str, rest: str, has_contexts: bool) -> Iterator[str]:
    notes = [f"from {judgement.general}"] if judgement.general else []
    notes += [f"needs {', '.join(judgement.needs)}"] if judgement.needs else []
    text = judgement.conclusion + (f"    -- {'; '.join(notes)}" if notes else "")
    if has_contexts and judgement.type and not judgement.is_pattern:
        context = _context(judgement.context) if judgement.assumptions is None else judgement.assumptions
        text = f"{context} |- {text}".lstrip()
    yield f"{first}[{judgement.rule}] {text}"
    for premise in judgement.premises:
        below = rest + ("   " if premise is judgement.premises[-1] else "|  ")
        yield from _tree(premise, f"{rest}+- ", below, has_contexts)


def _context(number: int) -> str:
    return f"G{number or ''}"
