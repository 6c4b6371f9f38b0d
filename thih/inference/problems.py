"""What inference found wrong, as data. `messages` puts it into words once the types have settled."""

from __future__ import annotations

from typing import TYPE_CHECKING

from thih.diagnostics import Span
from thih.record import record

if TYPE_CHECKING:
    from thih.classes.solver import Failure
    from thih.syntax import ast
    from thih.types.evidence import Givens, Wanted
    from thih.types.subst import UnificationError
    from thih.types.terms import Pred, Scheme, Type


@record
class Problem:
    span: Span


@record
class Clash(Problem):
    """`node` has the type `found` where `expected` is needed."""

    node: ast.Node
    expected: Type
    found: Type
    error: UnificationError


@record
class ExtraArguments(Problem):
    """`function`, of the type `found`, takes only `taken` of the arguments."""

    function: ast.Expr
    found: Type
    arguments: list[ast.Expr]
    taken: int


@record
class Unsolved(Problem):
    """Neither an instance nor a given proves the wanted."""

    wanted: Wanted


@record
class Refuted(Problem):
    failure: Failure


@record
class AmbiguousBinding(Problem):
    """Nothing at a use of `name` could fix all the variables of `pred`."""

    name: str
    scheme: Scheme
    pred: Pred


@record
class OpenHole(Problem):
    hole: ast.Hole
    givens: Givens | None
    type: Type


@record
class Stated(Problem):
    """A problem whose words need no types."""

    code: str
    message: str
    hints: tuple[str, ...] = ()
