"""An explanation as JSON."""

from __future__ import annotations

from typing import TYPE_CHECKING

from thih.classes.tracing import trace_json
from thih.diagnostics import Source, Span
from thih.explanation.judgements import Judgement, quote
from thih.explanation.sections import Section
from thih.explanation.steps import Step

if TYPE_CHECKING:
    from thih.explanation.explaining import Explanation


def to_json(explanation: Explanation) -> dict[str, object]:
    return {
        "version": 1,
        "file": explanation.source.name,
        "status": explanation.status,
        "sections": [_section(explanation.source, section) for section in explanation.sections],
        "omitted": explanation.omitted,
        "diagnostics": [diagnostic.to_json() for diagnostic in explanation.diagnostics],
    }


def _section(source: Source, section: Section) -> dict[str, object]:
    return {
        "names": section.names,
        "owner": section.owner,
        **_place(source, section.span),
        "types": {name: t for name, (_, t) in zip(section.names, section.typings)},
        "steps": [_step(source, step) for step in section.steps],
        "clash": [{"message": party.text, **_place(source, party.span)} for party in section.parties],
        "derivation": _judgement(source, section.judgement) if section.judgement else None,
        "contexts": [
            {"number": c.number, "parent": c.parent, "entries": c.entries} for c in section.contexts
        ],
        "proofs": trace_json(section.proofs),
        "remarks": section.remarks,
    }


def _step(source: Source, step: Step) -> dict[str, object]:
    return {
        "number": step.number,
        "action": step.action,
        "term": quote(source, step.span),
        **_place(source, step.span),
        "message": step.text,
        "equation": list(step.equation) if step.equation else None,
        "fresh": list(step.fresh),
        "solves": dict(step.solves),
    }


def _judgement(source: Source, judgement: Judgement) -> dict[str, object]:
    return {
        "rule": judgement.rule,
        "context": judgement.context,
        "term": judgement.term,
        **_place(source, judgement.span),
        "type": judgement.type or None,
        "general": judgement.general or None,
        "needs": list(judgement.needs),
        "premises": [_judgement(source, premise) for premise in judgement.premises],
    }


def _place(source: Source, span: Span) -> dict[str, int]:
    """As in a diagnostic, the end is the last character itself."""
    line, column = source.position(span[0])
    end_line, end_column = source.position(max(span[0], min(span[1], len(source.text)) - 1))
    return {"line": line, "column": column, "end_line": end_line, "end_column": end_column}
