"""The untyped language between Core and Python: simple tests for patterns, and calls of known arity."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from itertools import count
from typing import Any

from thih.record import record

NOTHING: frozenset[Any] = frozenset()
_NUMBERS = count()


class Annotated:
    """`free` is filled in by `occurrences`, and `lifted` when a term is first made a function."""

    __slots__ = ("free", "lifted")
    free: frozenset[Variable | Function]
    lifted: Function


@record
class Term(Annotated):
    pass


Expander = Callable[[Sequence[Term]], Term]


@record
class Variable(Term):
    """`number` orders variables. A `scalar` holds a number or the like, so keeping it cannot leak.

    One that a `Let` binds has a `definition`. If that is used just once it is `deferred`: computed at that
    use, from the variables `captured`. If it is sure to be needed, it is `strict`. One that names a strict
    field `is_evaluated` from the start.
    """

    number: int
    scalar: bool = False
    definition: Term | None = None
    uses: int = 0
    deferred: bool = False
    strict: bool = False
    captured: Sequence[Variable] = ()
    is_evaluated: bool = False

    @staticmethod
    def fresh(scalar: bool = False, definition: Term | None = None) -> Variable:
        return Variable(next(_NUMBERS), scalar, definition)


@record
class Function(Annotated):
    """Becomes a top-level Python function of the variables `captured`, then of its `parameters`.

    It can `expand` to its body for any arguments. That is done at each call if it `is_primitive`, and else
    by its `size` and whether it `recurs`. A native one has `code` instead. Its `variants`, by their arity,
    have it as their `origin`: see Note [Extra arguments]. For `twin_of`, see Note [Speculation].
    """

    parameters: Sequence[Variable]
    body: Term | None = None
    expand: Expander | None = None
    code: Callable[..., Any] | None = None
    captured: Sequence[Variable] = ()
    is_local: bool = False
    is_primitive: bool = False
    is_new_lambda: bool = False
    size: int = 0
    recurs: bool = False
    origin: Function | None = None
    variants: Mapping[int, Function] = {}
    twin_of: Function | None = None


Binder = Variable | Function


@record
class Constant(Term):
    """A value of `heap`; for a global that is no function, its thunk."""

    value: Any


@record
class Build(Term):
    """A constructor with its fields."""

    index: int
    arguments: Sequence[Term]


@record
class Items(Term):
    """A list, written out."""

    arguments: Sequence[Term]


@record
class Operation(Term):
    """A Python expression over evaluated arguments `{0}`, `{1}`, ... and the function `helper`, `{f}`.

    A `cheap` one cannot fail, so it may be computed before it is needed. Another may be so while its last
    argument is in the range `safe`. One that `selects` a field may give a thunk. One that wraps its result
    to 64 bits has an `unwrapped` template, which will do inside another such.
    """

    template: str
    arguments: Sequence[Term]
    helper: Callable[..., Any] | None = None
    cheap: bool = False
    safe: range | None = None
    unwrapped: str = ""
    selects: bool = False


@record
class Call(Term):
    """A known function with all its arguments."""

    function: Function
    arguments: Sequence[Term]


@record
class Partial(Term):
    """A known function with too few arguments, or none."""

    function: Function
    arguments: Sequence[Term] = ()


@record
class Apply(Term):
    function: Term
    arguments: Sequence[Term]


HOLE = Constant(0)
"""The body of a `Let` or `Test` until `chain` fills it."""


@record
class Let(Term):
    """`occurrences` sorts the binders and variants that are used into `groups`, each after those it needs."""

    binders: Sequence[Binder]
    body: Term = HOLE
    groups: Sequence[Sequence[Binder]] = ()


@record
class Test(Term):
    """Evaluates the subject. If the `condition` on it, `{0}`, is empty or holds, names its fields and goes
    on with the body. Otherwise falls to the next option of the nearest `Try`.

    If the subject `performs` an action, nothing that the body needs may be evaluated before it.
    """

    subject: Term
    condition: str = ""
    fields: Sequence[Variable] = ()
    body: Term = HOLE
    performs: bool = False


@record
class Try(Term):
    """The first option that does not fall."""

    options: Sequence[Term]


Step = Let | Test


def chain(steps: Sequence[Step], body: Term) -> Term:
    """Each step with the next as its body."""
    for step in reversed(steps):
        step.body, body = body, step
    return body


def evaluated(term: Term, steps: list[Step]) -> Term:
    """Adds the steps that evaluate a term, and gives what then stands for a value that is no thunk."""
    if type(term) is Constant and type(term.value) is not list:
        return term
    if type(term) is not Variable:
        term = Variable.fresh(definition=term)
        steps.append(Let([term]))
    steps.append(Test(term))
    return term


def select(record: Term, position: int) -> Term:
    """A field of a constructor, counted from 0."""
    return Operation(f"{{0}}[{position + 1}]", [record], cheap=True, selects=True)


def outcome(term: Term) -> Term:
    """What is left of a term without the bindings around it."""
    while type(term) is Let:
        term = term.body
    return term


def is_known(term: Term) -> bool:
    """Whether the term is a known function, perhaps with some of its arguments."""
    return type(outcome(term)) is Partial


def is_scalar(term: Term) -> bool:
    """Whether some branch shows that the value is a number or the like."""
    if type(term) is Try:
        return any([is_scalar(option) for option in term.options])
    if type(term) is Test or type(term) is Let:
        return is_scalar(term.body)
    if type(term) is Constant:
        return type(term.value) in (bool, int, float, str)
    return type(term) is Variable and term.scalar


def substance(term: Term) -> Term:
    """The term itself, or what a deferred variable stands for."""
    while type(term) is Variable and term.deferred and term.definition:
        term = term.definition
    return term


def is_recursive(group: Sequence[Binder]) -> bool:
    return len(group) > 1 or group[0] in needs(group[0])


def needs(binder: Binder) -> frozenset[Binder]:
    """What is free in a binder's definition."""
    if isinstance(binder, Function):
        return binder.free
    assert binder.definition
    return binder.definition.free
