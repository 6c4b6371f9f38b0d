"""An explanation as JSON."""

from __future__ import annotations

from typing import TYPE_CHECKING

from thih.classes.tracing import trace_json
from thih.diagnostics import Source
from thih.explanation.judgements import Judgement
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
        "method": section.method,
        **source.place(section.span),
        "types": {name: t for name, (_, t) in zip(section.names, section.typings)},
        "steps": [_step(source, step) for step in section.steps],
        "clash": [{"message": party.text, **source.place(party.span)} for party in section.parties],
        "derivation": _judgement(source, section.judgement) if section.judgement else None,
        "contexts": [
            {"number": c.number, "parent": c.parent, "entries": c.entries} for c in section.contexts
        ],
        "equations": list(section.equations),
        "solution": dict(section.solution),
        "proofs": trace_json(section.proofs),
        "remarks": section.remarks,
    }


def _step(source: Source, step: Step) -> dict[str, object]:
    return {
        "number": step.number,
        "action": step.action,
        "term": step.whole_term(source),
        **source.place(step.span),
        "message": step.text,
        "equation": list(step.equation) if step.equation else None,
        "fresh": list(step.fresh),
        "solves": dict(step.solves),
        "predicates": list(step.predicates),
        "pending": list(step.pending),
    }


def _judgement(source: Source, judgement: Judgement) -> dict[str, object]:
    return {
        "rule": judgement.rule,
        "context": judgement.context,
        "term": judgement.term,
        **source.place(judgement.span),
        "type": judgement.type or None,
        "general": judgement.general or None,
        "needs": list(judgement.needs),
        "premises": [_judgement(source, premise) for premise in judgement.premises],
    }
