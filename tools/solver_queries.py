"""Put random queries to the solver, over random instance chains, and check all the evidence that it gives."""

from __future__ import annotations

import argparse
from collections import Counter
from collections.abc import Sequence
from itertools import product
from random import Random

from thih.classes.acceptability import check_chains
from thih.classes.apartness import fresh_variables
from thih.classes.environment import ClassEnv
from thih.classes.solver import Solver
from thih.diagnostics import Report, Source
from thih.inference.soundness import check_proofs
from thih.limits import VISIT
from thih.types.entities import Chain, Class, Clause, Dependency
from thih.types.evidence import Assumed, Implication, Wanted
from thih.types.kinds import kind_of_arity
from thih.types.subst import apply_pred, tv
from thih.types.terms import Pred, TAp, TCon, TVar, Type

A, B, S = TCon("A"), TCon("B"), TCon("S", kind_of_arity(1))
x, y, r = TVar("x"), TVar("y"), TVar("r")
ARITIES = {"P": 1, "Q": 1, "R": 2, "F": 2}  # F t u | t -> u
GROUND: list[Type] = [A, B, TAp(S, A), TAp(S, B), TAp(S, TAp(S, A)), TAp(S, TAp(S, B))]
OPEN: list[Type] = [x, y, TAp(S, x), TAp(S, y), *GROUND[:3]]

_QUERIES_OF_A_PROGRAM = 20


def every_pred(types: Sequence[Type]) -> list[Pred]:
    return [Pred(name, ts) for name, arity in ARITIES.items() for ts in product(types, repeat=arity)]


def either_way(preds: Sequence[Pred]) -> list[Pred]:
    return [q for p in preds for q in (p, p.inverse())]


def random_clause(random: Random, name: str, with_results: bool) -> Clause:
    """Hypotheses are about the head's variables, and results are constants, so no goal outgrows GROUND."""
    patterns: list[Type] = [x, x, TAp(S, x), TAp(S, x), A, B, TAp(S, A)]
    head = [random.choice(patterns)]
    if name == "R":
        head.append(random.choice([*patterns, y, TAp(S, y)]))
    known: list[Type] = [*tv(*head) * 3, A, B]
    hypotheses = []
    if with_results and random.random() < 0.3:
        hypotheses.append(Pred("F", (random.choice(known), r)))
        known += [r, r, r]
    for other in random.choices(list(ARITIES), k=random.choice([0, 0, 1, 1, 2])):
        hypotheses.append(Pred(other, tuple(random.choices(known, k=ARITIES[other])), random.random() < 0.7))
    holds = random.random() < 0.65
    if name == "F":
        head.append(random.choice(known) if holds else y)
    random.shuffle(hypotheses)
    variables = tuple(tv(*head, *[t for p in hypotheses for t in p.types]))
    return Clause("d", variables, tuple(hypotheses), Pred(name, tuple(head), holds))


def random_program(random: Random, backtracks: bool = True) -> ClassEnv:
    """Chains are drawn at random, and those that are acceptable beside the earlier ones are kept.

    Unless it `backtracks`, a program has only Haskell's instances, which may form cycles.
    """
    ce, with_results = ClassEnv(), random.random() < 0.5
    ce.improves_givens = backtracks
    for name, arity in ARITIES.items():
        dependencies = (Dependency((0,), (1,)),) if name == "F" else ()
        ce.declare_class(Class(name, (x, y)[:arity], (), {}, dependencies=dependencies))
    extensions = {"InstanceChains"} if backtracks else {"UndecidableInstances"}
    for name in random.choices(list(ARITIES), k=12):
        clauses = [random_clause(random, name, with_results) for _ in range(random.randint(1, 4))]
        if not backtracks:
            clauses = [c for c in clauses if all([p.holds for p in (c.head, *c.hypotheses)])][:1]
        if clauses:
            ce.declare_chain(chain := Chain(tuple(clauses), backtracks))
            check_chains(ce, [chain], extensions, Report(Source("")))
    return ce


def check_query(ce: ClassEnv, random: Random) -> str:
    """Solve a few goals that share metavariables, under a few givens. Raises `Unsound`."""
    types: list[Type] = [x, y, TAp(S, x), TAp(S, y), r, TAp(S, r), *GROUND[:3]]

    def pred(choices: Sequence[Type]) -> Pred:
        name = random.choice([*ARITIES, "F"])
        holds = not ce.improves_givens or random.random() < 0.8
        return Pred(name, tuple(random.choices(choices, k=ARITIES[name])), holds)

    def goal() -> Pred:
        """Few random predicates can be proved, so most goals are made to fit some clause."""
        if not clauses or random.random() < 0.25:
            return pred(types)
        clause = random.choice(clauses)
        return apply_pred({v.name: random.choice(GROUND + types) for v in clause.variables}, clause.head)

    clauses = [clause for name in ARITIES for chain in ce.chains(name) for clause in chain.clauses]
    givens = [Assumed(pred([x, TAp(S, x), A])) for _ in range(random.randrange(3))]
    implication, s = Implication(givens), fresh_variables([y, r])
    goals = [Wanted(apply_pred(s, goal()), implication) for _ in range(random.randint(1, 3))]
    outcome = Solver(ce).solve(goals)
    check_proofs(ce, goals, givens, {*outcome.stuck, *[failure.wanted for failure in outcome.failed]})
    return "failed" if outcome.failed else "stuck" if outcome.stuck else "proved"


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m tools.solver_queries", description=__doc__)
    parser.add_argument("--count", type=int, default=10_000)
    parser.add_argument("--seed", type=int, default=0)
    arguments = parser.parse_args()
    tally: Counter[str] = Counter()
    for number in range(arguments.count // _QUERIES_OF_A_PROGRAM):
        random = Random(f"{arguments.seed}:{number}")
        with VISIT:
            ce = random_program(random, backtracks=number % 4 > 0)
            tally.update([check_query(ce, random) for _ in range(_QUERIES_OF_A_PROGRAM)])
    print(
        ", ".join([f"{count} {result}" for result, count in tally.most_common()]), "and all evidence checks"
    )


if __name__ == "__main__":
    main()
