"""A node that is typed apart from its place. Blame puts one into a copy of a definition.

Note [Cuts]
Unification fails where two lines of reasoning meet, which need not be where the mistake is. If a cut makes
the problems go away, its node takes part in them. The typed cut then tells both the type that the node has,
and the type that all the rest of the definition asks of it.
"""

from __future__ import annotations

from thih.inference import typed
from thih.inference.reasons import Reason
from thih.record import record
from thih.static import TYPE_CHECKING
from thih.syntax import ast
from thih.types.terms import Type

if TYPE_CHECKING:
    from thih.inference.inferencer import Inferencer


@record
class Cut(ast.Expr):
    inner: ast.Expr


@record
class PCut(ast.Pattern):
    inner: ast.Pattern


@record
class Severed(typed.Expr):
    """Its `type` is the one that is expected, and `why`. The `inner` node has its own."""

    inner: typed.Expr
    why: Reason | None


@record
class PSevered(typed.Pattern):
    inner: typed.Pattern
    why: Reason | None


def check_cut(ti: Inferencer, cut: Cut, expected: Type, why: Reason | None) -> Severed:
    """
      Γ ⊢ e ⇐ υ
    ─────────────  Cut, whatever υ and τ are
    Γ ⊢ cut e ⇐ τ
    """
    return Severed(cut, expected, ti.check(cut.inner, ti.fresh()), why)


def check_pattern_cut(ti: Inferencer, cut: PCut, expected: Type, why: Reason | None) -> PSevered:
    return PSevered(cut, expected, ti.check_pattern(cut.inner, ti.fresh()), why)
