"""Why a type is expected. A reason travels inward with the type, and a clash keeps it for its message."""

from __future__ import annotations

from thih.record import record
from thih.static import Literal
from thih.syntax import ast

Role = Literal[
    "argument",  # of the call
    "operand",  # of the operator or section: 0 is the left one
    "condition",  # of the `if`
    "branch",  # of the `if`
    "element",  # of the list
    "annotation",
    "field",  # the value that is given for it
    "guard",
    "generator",  # what it draws from, in a comprehension or a guard
    "statement",  # of the `do` block
    "result",  # of the binding, lambda, `case` or multi-way `if`
    "parameter",  # a pattern of the binding, lambda or `case`
    "component",  # a pattern within the constructor's
]


@record
class Reason:
    """The part that is being checked has this `role` in its `owner`, at `index` among its like."""

    role: Role
    owner: ast.Node
    index: int = 0
