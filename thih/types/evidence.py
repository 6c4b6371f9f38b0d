"""Why a predicate holds (Morris, section 6.1). Elaboration turns each reason into a dictionary."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from thih.diagnostics import NOWHERE, Span
from thih.record import record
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
    """The superclass at `index` of the class that `of` proves."""

    of: Evidence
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


@record
class Givens:
    """What may be assumed at a place: `assumed`, and all that the enclosing place may assume.

    `opaque` are the variables of an instance, of a class in its default methods, or of an existential
    match: as in GHC, they do not hold up the choice between overlapping instances. No field may change
    once the solver has seen it.
    """

    assumed: Sequence[Evidence] = ()
    parent: Givens | None = None
    opaque: Sequence[TVar] = ()
    closure: Any = None
    """The solver's own cache of the consequences."""


@record
class Wanted(Evidence):
    """The placeholder at an overloaded use, which the solver fills with `evidence`.

    It carries its `givens`, so it can be solved late and far from where it arose. `origin` is the
    resolved name whose use asks for it. A subgoal has the `parent` that was reduced to it.
    """

    givens: Givens | None = None
    span: Span = NOWHERE
    origin: str = ""
    parent: Wanted | None = None
    evidence: Evidence | None = None
    depth: int = 0
    search: Any = None
    """How instance chains were last searched for it, for `classes.proofs` to read."""

    @property
    def root(self) -> Wanted:
        """The wanted that a typing rule asked for, of which this may be a subgoal."""
        wanted = self
        while wanted.parent:
            wanted = wanted.parent
        return wanted


@record
class Use:
    """One occurrence of a name: a type for each variable of its scheme, and a proof of each predicate.

    A `recursive` use stands in the name's own unsigned binding group, where it is monomorphic.
    """

    name: str
    types: Sequence[Type] = ()
    evidence: Sequence[Evidence] = ()
    recursive: bool = False
