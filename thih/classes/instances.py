"""The instances of one class, and how GHC chooses among them."""

from __future__ import annotations

from collections.abc import Container, Iterable, Sequence

from thih.classes.apartness import common_instance, renamed
from thih.classes.index import Index
from thih.record import record
from thih.types.entities import Chain, Clause, Dependency
from thih.types.standard import ARROW
from thih.types.terms import Pred, TAp, TCon, TVar, Type, resolve, subterms
from thih.types.unify import match_into

Positions = tuple[int, ...]


def at(pred: Pred, positions: Positions) -> tuple[Type, ...]:
    """Morris's `τ|Y`: the arguments at some positions."""
    types = pred.types
    return types if len(positions) == len(types) else tuple([types[i] for i in sorted(positions)])


def size(types: Sequence[Type]) -> int:
    """As GHC measures types. It counts an arrow twice, since each has a multiplicity."""
    return sum([2 if t == ARROW else 1 for t in subterms(types) if type(t) is not TAp])


def match_at(clause: Clause, goal: Pred, positions: Positions) -> dict[str, Type] | None:
    """The substitution that makes the clause's head agree with the goal at these positions."""
    s: dict[str, Type] = {}
    patterns, types = clause.head.types, goal.types
    for i in positions:
        if not match_into(s, patterns[i], types[i]):
            return None
    return s


@record
class Choice:
    """A clause whose head `s` takes to the goal. It may be used only if it has no `rivals`."""

    clause: Clause
    s: dict[str, Type]
    rivals: Sequence[Clause] = ()


class Instances:
    """All clauses for a class, indexed by whichever positions a search compares.

    `inherits` says that a superclass has a dependency or is an equality.
    """

    __slots__ = (
        *("_chosen", "_indexes", "backtracks", "chain_of"),
        *("dependencies", "everywhere", "inherits", "is_plain"),
    )

    def __init__(
        self, arity: int, dependencies: Sequence[Dependency], inherits: bool, chains: Iterable[Chain]
    ) -> None:
        self.everywhere = tuple(range(arity))
        self.dependencies = dependencies
        self.inherits = inherits
        self.chain_of: dict[Clause, Chain] = {}
        self.backtracks = False
        self.is_plain = arity == 1 and not dependencies and not inherits
        """No instance or dependency applies while the argument is a metavariable, so such a goal can wait."""
        self._indexes: dict[Positions, Index[Clause]] = {}
        self._chosen: dict[str, Choice | None] = {}
        for chain in chains:
            self.add(chain)

    @property
    def sides(self) -> list[Positions]:
        """The left side of each dependency. Without any, all the arguments determine the instance."""
        return [dependency.determining for dependency in self.dependencies] or [self.everywhere]

    def add(self, chain: Chain) -> None:
        self.backtracks |= chain.backtracks
        self._chosen.clear()
        for clause in chain.clauses:
            self.chain_of[clause] = chain
            if self.is_plain and (chain.backtracks or type(resolve(clause.head.types[0])) is TVar):
                self.is_plain = False
            for positions, index in self._indexes.items():
                index.add(at(clause.head, positions), clause)

    def remove(self, chain: Chain) -> None:
        self._chosen.clear()
        for clause in chain.clauses:
            del self.chain_of[clause]
            for positions, index in self._indexes.items():
                index.remove(at(clause.head, positions), clause)

    def near(self, goal: Pred, positions: Positions, unifying: bool = False) -> list[Clause]:
        """The clauses whose heads may match the goal at these positions, or may unify with it there."""
        index = self._indexes.get(positions)
        if index is None:
            index = self._indexes[positions] = Index()
            for clause in self.chain_of:
                index.add(at(clause.head, positions), clause)
        return index.find(at(goal, positions), unifying)

    def choose(self, goal: Pred, opaque: Container[Type] = ()) -> Choice | None:
        """The Haskell instance for a goal, by its head alone. See Note [Overlap]."""
        if not (self.is_plain and type(t := goal.types[0]) is TCon):
            return self._choose(goal, opaque)
        if t.name not in self._chosen:  # Goals such as `Num Int` are the most frequent.
            self._chosen[t.name] = self._choose(goal, opaque)
        return self._chosen[t.name]

    def _choose(self, goal: Pred, opaque: Container[Type]) -> Choice | None:
        matches = []
        for clause in self.near(goal, self.everywhere):
            if not self.chain_of[clause].backtracks:
                s = match_at(clause, goal, self.everywhere)
                if s is not None:
                    matches.append(Choice(clause, s))
        if not matches:
            return None
        best = matches[0]
        if len(matches) > 1:
            left = [x for x in matches if not any(_overrides(y.clause, x.clause) for y in matches)]
            best, *others = [x for x in left if _is_coherent(x.clause)] or left[:1]
            best.rivals = [other.clause for other in others]
        if not best.rivals and _is_coherent(best.clause) and not all([t.ground for t in goal.types]):
            near = self.near(goal, self.everywhere, unifying=True)
            if len(near) > 1:
                matched = {choice.clause for choice in matches}
                near = [clause for clause in near if clause not in matched and _is_coherent(clause)]
                best.rivals = [clause for clause in near if unifies(clause, goal, opaque=opaque)]
        return best


def unifies(
    clause: Clause, goal: Pred, positions: Positions | None = None, opaque: Container[Type] = ()
) -> bool:
    """Whether some instance of the clause's head and some instance of the goal agree at these positions."""
    patterns, types = [p.types if positions is None else at(p, positions) for p in (clause.head, goal)]
    patterns_apart = renamed(clause.variables, patterns)
    return common_instance(patterns_apart, types, is_fixed=opaque.__contains__) is not None


def subsumes(general: Clause, special: Clause) -> bool:
    return match_at(general, special.head, tuple(range(len(general.head.types)))) is not None


# Note [Overlap]
# Of the instances that match, one drops out if another is strictly more specific, and either it is
# overlappable or the other overlapping. Exactly one must be left. Even then, an instance that does not match
# but could, as `C [Char]` for the goal `C [a]`, holds up the choice: making it now would give one type two
# dictionaries. An incoherent instance is excused from both demands. Contexts play no part in any of this.
def _overrides(winner: Clause, loser: Clause) -> bool:
    allowed = "overlapping" in winner.overlap or "overlappable" in loser.overlap
    allowed = allowed or not _is_coherent(winner) or not _is_coherent(loser)
    return allowed and subsumes(loser, winner) and not subsumes(winner, loser)


def _is_coherent(clause: Clause) -> bool:
    return "incoherent" not in clause.overlap
