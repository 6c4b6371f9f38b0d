"""Which instances may stand together (Morris, section 4.4.1), and GHC's conditions for Haskell's own."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from thih.classes.clashes import Fault, clash, uncovered, undetermined
from thih.classes.environment import ClassEnv
from thih.classes.instances import Instances, at, subsumes
from thih.classes.reduction import closure, determined, exposed_variables
from thih.diagnostics import NOWHERE, Report
from thih.record import replace
from thih.types.entities import Chain, Clause
from thih.types.subst import variables_of
from thih.types.terms import EQUALITY, TVar, Type, resolve, spine


def check_chains(
    ce: ClassEnv,
    chains: Sequence[Chain],
    extensions: Collection[str],
    report: Report,
    inferred: Sequence[Chain] = (),
) -> None:
    """Check a module's own chains, once all are declared. The `inferred` ones were derived.

    One that is refused is put out of harm's way, so that its uses bring no further errors.
    """
    errors = report.errors
    unchecked = {*chains, *inferred}
    for chain in sorted([*inferred, *chains], key=lambda chain: chain.clauses[0].span):
        unchecked.discard(chain)
        if found := _first_clash(ce, chain, unchecked):
            _refuse(report, *found)
            ce.retract_chain(chain)
    for chain in chains:
        for clause in chain.clauses:
            fault = _own_fault(ce, clause, chain.backtracks, extensions)
            if fault:
                _refuse(report, clause, fault)
                _defuse(ce, chain)
    _check_imports(ce, report)
    if ce.has_requirements and report.errors == errors:
        from thih.classes.requirements import check_requirements

        check_requirements(ce, [*chains, *inferred], report)


def _refuse(report: Report, clause: Clause, fault: Fault) -> None:
    other = fault.other
    related = [(other.span, "the other instance")] if other and other.module == clause.module else []
    report.error(fault.code, clause.span, fault.message, hints=fault.hints, related=related)


def _defuse(ce: ClassEnv, chain: Chain) -> None:
    """Without its hypotheses, a chain can send no search round for ever."""
    if chain.clauses[0] in ce.instances(chain.clauses[0].head).chain_of:
        ce.retract_chain(chain)
        ce.declare_chain(replace(chain, clauses=tuple([replace(c, hypotheses=()) for c in chain.clauses])))


def _first_clash(ce: ClassEnv, chain: Chain, ignored: Collection[Chain]) -> tuple[Clause, Fault] | None:
    instances = ce.instances(chain.clauses[0].head)
    for clause in chain.clauses:
        for other in _neighbours(instances, clause):
            neighbour = instances.chain_of[other]
            if neighbour is chain or neighbour in ignored:
                continue
            strict = chain.backtracks or neighbour.backtracks
            if strict or instances.dependencies or (subsumes(clause, other) and subsumes(other, clause)):
                fault = clash(ce, clause, other, strict)
                if fault:
                    return clause, fault
    return None


def _neighbours(instances: Instances, clause: Clause) -> list[Clause]:
    unifying = instances.backtracks or bool(instances.dependencies)
    return [other for side in instances.sides for other in instances.near(clause.head, side, unifying)]


def _check_imports(ce: ClassEnv, report: Report) -> None:
    """Two modules that do not import each other may clash only here, where both are imported."""
    chains = [chain for layer in ce.layers[1:] for name in layer.chained for chain in layer.chains[name]]
    imported = [chain for chain in chains if chain.backtracks]
    ignored = {chain for chains in ce.layers[0].chains.values() for chain in chains} if imported else set()
    for chain in imported:
        clash = _first_clash(ce, chain, ignored)
        ignored.add(chain)
        if clash:
            clause, fault = clash
            report.error(fault.code, NOWHERE, f"in the imported module {clause.module}, {fault.message}")


def _own_fault(ce: ClassEnv, clause: Clause, backtracks: bool, extensions: Collection[str]) -> Fault | None:
    """Coverage (equation 4.3), termination, and bound variables (equation 4.4)."""
    head, hypotheses = clause.head, clause.hypotheses
    undecidable = backtracks or "UndecidableInstances" in extensions
    fixed_by = closure if backtracks else determined
    for dependency in ce.instances(head).dependencies if head.holds else ():
        known = variables_of(at(head, dependency.determining))
        fixed = fixed_by(ce, hypotheses, known)
        needed = variables_of(at(head, dependency.determined))
        loose = [v for v in needed if v not in (fixed if undecidable else known)]
        if loose:
            return uncovered(ce, clause, dependency, loose, all(v in fixed for v in needed))
    if hypotheses and not undecidable and not _is_plain(clause):
        from thih.classes.families import growth

        for pred in hypotheses:
            if pred.name != EQUALITY and (why := growth(pred.types, head.types)):
                message = f"going from the instance `{head}` to `{pred}` might never end, as {why}"
                return Fault(
                    "undecidable-instance", message, ["the extension UndecidableInstances allows it"]
                )
    visible = exposed_variables(head.types)
    if len(visible) < len(clause.variables) and (backtracks or "AllowAmbiguousTypes" not in extensions):
        fixed = fixed_by(ce, hypotheses, visible)
        loose = [v for p in hypotheses for v in variables_of(p.types) if v not in fixed]
        if loose:
            return undetermined(clause, loose[0])
    return None


def _is_plain(clause: Clause) -> bool:
    """Whether each hypothesis is about one argument of the head's constructor, as in Haskell 98."""
    arguments: list[Type] = [resolve(u) for t in clause.head.types for u in spine(t)[1]]
    variables = {t for t in arguments if type(t) is TVar}
    return all(len(p.types) == 1 and p.types[0] in variables for p in clause.hypotheses)
