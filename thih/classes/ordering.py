"""The proof of an instance's superclasses must not rest on the instance itself."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from thih.classes.environment import ClassEnv
from thih.classes.families import size
from thih.diagnostics import Report
from thih.scope.graph import components
from thih.types.entities import Chain, Clause
from thih.types.evidence import ByInstance, BySuper, Evidence, Wanted


def check_order(ce: ClassEnv, proofs: Sequence[tuple[Clause, Sequence[Evidence]]], report: Report) -> None:
    """`proofs` has the evidence for the superclasses of each of the module's clauses."""
    _check_chains(ce, proofs, report)
    for clause, evidence in proofs:
        chain = ce.instances(clause.head).chain_of.get(clause)
        if chain and not chain.backtracks:
            _check_sizes(clause, evidence, report)


def _check_sizes(clause: Clause, proofs: Sequence[Evidence], report: Report) -> None:
    """GHC takes a superclass out of a hypothesis only if that is smaller than the head."""
    for evidence in proofs:
        while type(evidence) is Wanted and evidence.evidence:
            evidence = evidence.evidence
        given = evidence
        while type(given) is BySuper:
            given = given.of
        if given is not evidence and size(given.pred.types) >= size(clause.head.types):
            message = (
                f"the instance `{clause.head}` cannot take its superclass `{evidence.pred}` "
                f"from `{given.pred}`, which is no smaller and so might be built from it"
            )
            hint = f"add `{evidence.pred}` to the context"
            report.error("circular-superclass", clause.span, message, hints=[hint])
            return


def _check_chains(ce: ClassEnv, proofs: Sequence[tuple[Clause, Sequence[Evidence]]], report: Report) -> None:
    """There must be an order of the chains in which each needs only earlier ones (Morris, equation 4.7)."""

    def chain_of(clause: Clause) -> Chain | None:
        return ce.instances(clause.head).chain_of.get(clause)

    chains = dict.fromkeys([chain_of(clause) for clause, _ in proofs])
    numbers = {chain: number for number, chain in enumerate(chains) if chain and chain.backtracks}
    uses: list[list[tuple[Clause, Clause, int]]] = [[] for _ in chains]
    for clause, evidence in proofs:
        for used in _clauses_in(evidence):
            user, source = chain_of(clause), chain_of(used)
            if user and source and user in numbers and source in numbers:
                uses[numbers[user]].append((clause, used, numbers[source]))
    for component in components([[target for *_, target in edges] for edges in uses]):
        for clause, used, target in uses[min(component)]:
            if target in component:
                from thih.classes.wording import clause_text

                how = "its own chain" if len(component) == 1 else "a chain whose superclasses need this one"
                message = (
                    f"a superclass of the instance `{clause_text(clause)}` "
                    f"is proved only through `{clause_text(used)}`, which is in {how}"
                )
                report.error("circular-superclass", clause.span, message)
                break


def _clauses_in(proofs: Iterable[Evidence]) -> list[Clause]:
    found: dict[Evidence, None] = {}
    stack = list(proofs)
    while stack:
        evidence = stack.pop()
        if evidence not in found:
            found[evidence] = None
            if type(evidence) is ByInstance:
                stack += evidence.hypotheses
            elif type(evidence) is Wanted and evidence.evidence:
                stack.append(evidence.evidence)
    return [evidence.clause for evidence in found if type(evidence) is ByInstance]
