"""Fixity resolution (Report, section 10.6), for expressions, patterns and types alike."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from thih.diagnostics import Report, Span
from thih.record import record
from thih.scope.symbols import Fixity, Symbol, show_fixity
from thih.static import Any, TypeVar
from thih.types.names import UNKNOWN, infix_form

T = TypeVar("T")

NEGATION: Fixity = ("left", 6)


@record
class Token:
    """An operator in a row, as `written`. Without a `node` it is a prefix minus."""

    written: str
    span: Span
    fixity: Fixity | None
    node: Any = None


def token(written: str, span: Span, symbol: Symbol, node: Any) -> Token:
    """An operator that was not found has no fixity, and clashes with none."""
    return Token(written, span, None if symbol.name == UNKNOWN else symbol.fixity, node)


def associate(
    report: Report, row: Sequence[T | Token], apply: Callable[[Token, T | None, T], T]
) -> tuple[T, Token | None]:
    """The tree of a row and its outermost operator. `apply` gets no left operand for a minus.

    If the row has no certain reading, the tree is a guess and no operator is returned.
    """
    operands: list[T] = []
    waiting: list[Token] = []
    # An operator that was not found might bind in any way, so no clash is certain.
    is_sound = all([item.fixity for item in row if isinstance(item, Token)])

    def reduce() -> Token:
        operator, right = waiting.pop(), operands.pop()
        operands.append(apply(operator, operands.pop() if operator.node else None, right))
        return operator

    for item in row:
        if not isinstance(item, Token):
            operands.append(item)
            continue
        if item.node is None:
            if is_sound and waiting and winner(waiting[-1], item) != "right":
                is_sound = False
                _negation_clash(report, waiting[-1], item)
        else:
            while waiting and (side := winner(waiting[-1], item)) != "right":
                if side == "none" and is_sound:
                    is_sound = False
                    clash(report, waiting[-1], item)
                reduce()
        waiting.append(item)
    outermost = None
    while waiting:
        outermost = reduce()
    return operands[0], outermost if is_sound else None


def winner(left: Token, right: Token) -> str:
    """Which of two operators takes the operand between them: `left`, `right` or `none`."""
    if left.fixity is None or right.fixity is None:
        return "left"
    if left.fixity[1] != right.fixity[1]:
        return "left" if left.fixity[1] > right.fixity[1] else "right"
    return left.fixity[0] if left.fixity[0] == right.fixity[0] else "none"


def takes_whole(operator: Token, side: str, inner: Token) -> bool:
    """Whether the operand on one side of `operator` stays whole, if `inner` is its outermost operator."""
    if operator.fixity is None or inner.fixity is None:
        return True
    return (winner(inner, operator) if side == "left" else winner(operator, inner)) == side


def describe(operator: Token) -> str:
    assert operator.fixity
    return f"{f'`{operator.written}`' if operator.node else 'prefix `-`'} ({show_fixity(operator.fixity)})"


def clash(report: Report, left: Token, right: Token) -> None:
    comparisons = {"<", "<=", ">", ">=", "==", "/="}
    hint = "add brackets to say which goes first"
    if {left.written, right.written} <= comparisons:
        hint = f"comparisons do not chain: write `a {left.written} b && b {right.written} c`"
    report.error(
        "fixity",
        right.span,
        f"{describe(left)} and {describe(right)} cannot be mixed without brackets",
        related=[(left.span, "the other operator")],
        hints=[hint],
    )


def _negation_clash(report: Report, before: Token, minus: Token) -> None:
    report.error(
        "fixity",
        minus.span,
        f"a minus sign cannot follow {describe(before)} without brackets",
        hints=[f"put the negative number in brackets, as in `x {infix_form(before.written)} (-1)`"],
    )
