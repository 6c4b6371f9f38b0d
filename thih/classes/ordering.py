"""The proofs of a chain's superclasses must not rest on the chain itself."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from thih.classes.environment import ClassEnv
from thih.classes.wording import clause_text
from thih.diagnostics import Report
from thih.scope.graph import components
from thih.types.entities import Chain, Clause
from thih.types.evidence import ByInstance, Evidence, Wanted


def check_order(ce: ClassEnv, proofs: Sequence[tuple[Clause, Sequence[Evidence]]], report: Report) -> None:
    """There must be an order of the chains in which each needs only earlier ones (Morris, equation 4.7).

    `proofs` has the evidence for the superclasses of each of the module's clauses.
    """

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
