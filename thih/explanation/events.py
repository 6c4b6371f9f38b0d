"""What the inferencer did, in its own terms. The types are live: see Note [Types as they were]."""

from __future__ import annotations

from collections.abc import Sequence

from thih.diagnostics import Span
from thih.inference.problems import Problem
from thih.record import record
from thih.syntax import ast
from thih.types.evidence import Evidence, Wanted
from thih.types.terms import Meta, Pred, Scheme, Type


# Note [Types as they were]
# An unknown is solved once, in place. So an event need not copy its types: the recorder notes which event
# solved each unknown, and a type as it was at some `time` is the type with only the earlier ones filled in.
@record
class Event:
    """`solved` are the unknowns that it solved."""

    time: int
    span: Span
    solved: Sequence[Meta]


@record
class Started(Event):
    """A group without a signature gets unknown `types`, one for each of its `names`."""

    names: list[str]
    types: Sequence[Type] = ()


@record
class Declared(Event):
    """The `source`, such as a signature or a class, gives `name` its scheme. An annotation has no name."""

    name: str
    source: str
    scheme: Scheme | None = None


@record
class Bound(Event):
    """A pattern gives its variable a type."""

    name: str
    type: Type


@record
class Instantiated(Event):
    name: str
    scheme: Scheme
    types: Sequence[Type]
    type: Type
    wanted: list[tuple[Wanted, Pred]]


@record
class Unified(Event):
    """With `arrows`, the `expected` type was made a function of that many more arguments."""

    node: ast.Node | None
    expected: Type
    found: Type
    arrows: int = 0


@record
class Gathered(Event):
    node: ast.Node | None
    wanted: Wanted
    pred: Pred


@record
class Unpacked(Event):
    """A pattern brings a constructor's context into scope."""

    givens: Sequence[Pred]


@record
class Reduced(Event):
    """The solver found `evidence` for `pred`, which leaves the `rest` to be proved."""

    pred: Pred
    evidence: Evidence
    rest: list[Pred]


@record
class Improved(Event):
    """Dependencies or equalities among the `preds` solved unknowns."""

    preds: list[Pred]


@record
class Generalized(Event):
    """`deferred` is left to the surroundings, perhaps because the group is `restricted`."""

    schemes: Sequence[tuple[str, Scheme]] = ()
    deferred: Sequence[Pred] = ()
    restricted: bool = False


@record
class Defaulted(Event):
    preds: list[Pred]


@record
class Failed(Event):
    """Without a `problem`, another error has hidden a type. `demand` is the place that expected something."""

    problem: Problem | None
    demand: Span | None = None
