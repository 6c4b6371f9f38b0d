"""What inference found wrong, as data. `thih.messages` puts it into words once the types have settled."""

from __future__ import annotations

from collections.abc import Sequence

from thih.diagnostics import Span
from thih.record import record
from thih.static import TYPE_CHECKING

if TYPE_CHECKING:
    from thih.classes.agenda import Failure
    from thih.inference.reasons import Reason
    from thih.syntax import ast
    from thih.types.evidence import Implication, Wanted
    from thih.types.subst import UnificationError
    from thih.types.terms import Pred, Scheme, Type


@record
class Problem:
    span: Span


@record
class Expectation(Problem):
    """`node` has the type `found` where `expected` is needed, and `why`. They may yet agree."""

    node: ast.Node
    expected: Type
    found: Type
    why: Reason | None


@record
class Clash(Expectation):
    error: UnificationError


@record
class ExtraArguments(Problem):
    """`function`, of the type `found`, takes only `taken` of the arguments."""

    function: ast.Node
    found: Type
    arguments: Sequence[ast.Expr]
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
    implication: Implication | None
    type: Type


@record
class Stated(Problem):
    """A problem whose words need no types."""

    code: str
    message: str
    hints: tuple[str, ...] = ()
