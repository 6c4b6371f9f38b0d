"""Proofs and evidence as text and as JSON. A shared part is written once, so a diamond stays small."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence

from thih.classes.proofs import Proof, all_steps
from thih.types.evidence import ByInstance, ByRequirement, BySuper, Evidence, Trivial, Wanted
from thih.types.names import base_name, prefix_form
from thih.types.terms import Pred


def trace_text(proofs: Sequence[Proof]) -> str:
    """Each goal on a line, and under it the skipped clauses, the rule that applied and its premises."""
    lines: list[str] = []
    shown: set[tuple[Pred, str]] = set()

    def write(proof: Proof, indent: str) -> None:
        heading = f"{indent}{proof.goal}: {proof.result}"
        if (proof.premises or proof.skipped) and (proof.goal, proof.result) in shown:
            lines.append(f"{heading}, as above")
            return
        shown.add((proof.goal, proof.result))
        link = "after" if proof.result == "stuck" else "by"
        ending = [f"{link} {proof.rule}" if proof.rule else "at" if proof.clause else ""]
        ending += [f"`{proof.clause}`" if proof.clause else "", f"({proof.reason})" if proof.reason else ""]
        step = " ".join(filter(None, ending))
        if proof.skipped:
            lines.append(heading)
            indent += "  "
            for skip in proof.skipped:
                lines.append(f"{indent}{skip.rule} skips `{skip.clause}` ({skip.reason})")
                if skip.premise:
                    write(skip.premise, f"{indent}  ")
            lines.append(f"{indent}{proof.result} {step}")
        else:
            lines.append(f"{heading} {step}")
        for premise in proof.premises:
            write(premise, f"{indent}  ")

    for proof in proofs:
        write(proof, "")
    return "\n".join(lines)


def trace_json(proofs: Sequence[Proof]) -> dict[str, object]:
    """`goals` and premises are positions in `steps`."""
    numbers = {step: number for number, step in enumerate(all_steps(proofs))}
    steps = [
        {
            "goal": str(step.goal),
            "result": step.result,
            "rule": step.rule,
            "clause": step.clause,
            "reason": step.reason,
            "skipped": [
                {
                    "clause": s.clause,
                    "rule": s.rule,
                    "reason": s.reason,
                    "premise": s.premise and numbers[s.premise],
                }
                for s in step.skipped
            ],
            "premises": [numbers[premise] for premise in step.premises],
        }
        for step in numbers
    ]
    return {"goals": [numbers[proof] for proof in proofs], "steps": steps}


def evidence_text(proofs: Sequence[Evidence], show: Callable[[Pred], str] = str) -> str:
    """The dictionaries for some goals, as one expression.

    `{Ord a}` is a given, `{Ord a}.Eq` its superclass, `?{C a}` a missing proof, and `()` an empty dictionary.
    """
    roots = [_filled(proof) for proof in proofs]
    uses: Counter[Evidence] = Counter()
    stack = roots[::-1]
    while stack:
        evidence = stack.pop()
        uses[evidence] += 1
        if uses[evidence] == 1:
            stack += reversed(_arguments(evidence))
    shared = [evidence for evidence, count in uses.items() if count > 1 and _arguments(evidence)]
    names = {evidence: f"d{number}" for number, evidence in enumerate(shared, 1)}

    def definition(evidence: Evidence) -> str:
        if isinstance(evidence, ByInstance | ByRequirement):
            source = evidence.clause if isinstance(evidence, ByInstance) else evidence.requirement
            return " ".join([base_name(source.name), *[operand(e) for e in _arguments(evidence)]])
        if isinstance(evidence, BySuper):
            return f"{operand(_filled(evidence.of))}.{prefix_form(evidence.pred.name)}"
        if isinstance(evidence, Trivial):
            return "()"
        return f"{'?' * isinstance(evidence, Wanted)}{{{show(evidence.pred)}}}"

    def operand(evidence: Evidence) -> str:
        return names.get(evidence) or (
            f"({definition(evidence)})" if _arguments(evidence) else definition(evidence)
        )

    items = ", ".join([names.get(root) or definition(root) for root in roots])
    body = items if len(roots) == 1 else f"({items})"
    bindings = "; ".join([f"{name} = {definition(evidence)}" for evidence, name in names.items()])
    return f"let {bindings} in {body}" if names else body


def _filled(evidence: Evidence) -> Evidence:
    while isinstance(evidence, Wanted) and evidence.evidence:
        evidence = evidence.evidence
    return evidence


def _arguments(evidence: Evidence) -> list[Evidence]:
    return (
        [_filled(e) for e in evidence.hypotheses] if isinstance(evidence, ByInstance | ByRequirement) else []
    )
