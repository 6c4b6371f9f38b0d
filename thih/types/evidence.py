"""Why a predicate holds (Morris, section 6.1). Elaboration turns each reason into a dictionary."""

from __future__ import annotations

from collections.abc import Sequence

from thih.diagnostics import NOWHERE, Span
from thih.record import record
from thih.static import Any
from thih.types.entities import Clause, Requirement
from thih.types.terms import Pred, TVar, Type


@record
class Evidence:
    """A proof of `pred`, up to associated types and given equalities.

    Proofs share parts, and as in GHC may be cyclic through a `Wanted`, so walk them as a graph.
    """

    pred: Pred


@record
class Assumed(Evidence):
    """A dictionary parameter, or one that a pattern unpacks. Its identity is its name."""


@record
class BySuper(Evidence):
    """The superclass at `index` of the class `owner`, which `of` proves."""

    of: Evidence
    owner: str
    index: int


@record
class ByInstance(Evidence):
    """A clause at `types`, one for each of its variables, with a proof of each hypothesis."""

    clause: Clause
    types: tuple[Type, ...]
    hypotheses: tuple[Evidence, ...]


@record
class ByRequirement(Evidence):
    """The conclusion of a `require` at `types`, one for each of its variables (Morris, section 7.2)."""

    requirement: Requirement
    types: tuple[Type, ...]
    hypotheses: tuple[Evidence, ...]


@record
class Trivial(Evidence):
    """An equality or a `fails` predicate. It has no methods, so its dictionary is empty."""


# Note [Implications]
# In OutsideIn(X) a constraint is a wanted, or `forall skolems. givens => constraints`. We keep that tree
# by its leaves: each wanted points at the implication around it, and each implication at its parent. So
# the solver takes a flat list, and a wanted can wait for a metavariable that is solved far outside.
#
# Where the givens hold an equality, a metavariable from further out is untouchable:
#     data E a where I :: Int -> E Int
#     f (I n) = n
# may have the type `E a -> Int` or `E a -> a`. Neither is more general, so the match must not choose.
@record
class Implication:
    """`forall skolems. givens => ...`, entered at `level`, inside `parent`.

    The skolems of an instance, of a class in its default methods, and of an existential match are opaque:
    as in GHC, they do not hold up the choice between overlapping instances. No field may change once the
    solver has seen it.
    """

    givens: Sequence[Evidence] = ()
    parent: Implication | None = None
    skolems: Sequence[TVar] = ()
    level: int = 0
    is_opaque: bool = False
    closure: Any = None
    """The solver's memo of all that follows from the givens."""


@record
class Wanted(Evidence):
    """The placeholder at an overloaded use, which the solver fills with `evidence`.

    `origin` is the resolved name whose use asks for it. A subgoal has the `parent` that was reduced to it.
    """

    implication: Implication | None = None
    span: Span = NOWHERE
    origin: str = ""
    parent: Wanted | None = None
    evidence: Evidence | None = None
    depth: int = 0
    search: Any = None
    """How instance chains were last searched for it, for `classes.proofs` to read."""
    superclass_of: Pred | None = None
    """The head of the instance that stores it. See Note [Superclass loops] in `classes.rules`."""

    @property
    def root(self) -> Wanted:
        """The wanted that a typing rule asked for, of which this may be a subgoal."""
        wanted = self
        while wanted.parent:
            wanted = wanted.parent
        return wanted
