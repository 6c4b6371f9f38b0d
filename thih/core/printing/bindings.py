"""Bindings as equations, with their guards and `where`."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from thih.core import language as core
from thih.core.language import Binding, Branch, Clause, Expr, Lam, Match, PVar
from thih.core.printing.clauses import as_conditional, as_equations, is_true, with_guards
from thih.core.printing.layout import (
    LINE,
    NEWLINE,
    Doc,
    block,
    filled,
    group,
    joined,
    nest,
    row,
)
from thih.core.printing.lazy import PatternBinding, as_written
from thih.core.printing.patterns import show_pattern

if TYPE_CHECKING:
    from thih.core.printing.printer import Printer


def show_declaration(pr: Printer, item: Binding | PatternBinding) -> list[Doc]:
    """The signatures, if any, and the equations."""
    named = [item] if isinstance(item, Binding) else item.variables
    docs = [row(pr.prefix(b.name), " :: ", signature) for b in named if (signature := pr.signature(b))]
    if isinstance(item, Binding):
        return docs + show_equations(pr, pr.prefix(item.name), item.body)
    body = item.value.body
    alone = as_clauses(pr, body, where=True)[1] if type(body) is not Lam else ()
    right = alone[0] if len(alone) == 1 else core.clause((), body)
    show_types, pr.show_types = pr.show_types, False  # The signatures give those of the variables.
    pattern, pr.show_types = show_pattern(pr, item.pattern), show_types
    return [*docs, show_clause(pr, [pattern], right, "=")]


def show_declarations(pr: Printer, bindings: Sequence[Binding]) -> list[Doc]:
    return [doc for item in as_written(bindings, pr.hides_types) for doc in show_declaration(pr, item)]


def show_equations(pr: Printer, name: str, body: Expr) -> list[Doc]:
    leading, clauses = as_clauses(pr, body, where=True)
    if not clauses or (len(clauses) > 1 and not leading and not clauses[0].patterns):
        leading, clauses = (), [core.clause((), body)]
    return [show_clause(pr, [name, *pr.patterns([*leading, *c.patterns])], c, "=") for c in clauses]


def as_clauses(pr: Printer, expr: Expr, where: bool) -> tuple[Sequence[PVar], Sequence[Clause]]:
    """A function as its first parameters, and clauses that match the others in place."""
    if equations := as_equations(expr):
        return equations[0], clauses_of(pr, equations[1])
    parameters, body = (expr.parameters, expr.body) if type(expr) is Lam else ((), expr)
    if where and type(body) is core.Let:
        return parameters, [Clause((), [Branch((), body.body)], body.bindings)]
    return parameters, [core.clause((), body)]


def clauses_of(pr: Printer, match: Match) -> Sequence[Clause]:
    return [with_guards(clause, pr.truth) for clause in match.clauses]


def show_clause(pr: Printer, left: Sequence[Doc], clause: Clause, sign: str) -> Doc:
    first = clause.branches[0]
    if first.guards:
        guarded = [row("| ", _guards(pr, b.guards), show_body(pr, sign, b.body)) for b in clause.branches]
        right = group(nest(LINE if len(guarded) == 1 else NEWLINE, joined(guarded, NEWLINE)))
    else:
        right = show_body(pr, sign, first.body, is_last=not clause.where)
    where = (
        nest(NEWLINE, "where", nest(NEWLINE, block(show_declarations(pr, clause.where))))
        if clause.where
        else ""
    )
    return row(nest(joined(left, " ")), right, where)


def show_body(pr: Printer, sign: str, expr: Expr, is_last: bool = False) -> Doc:
    """If something follows it, a `case` is indented further than that."""
    if type(expr) is Match and not as_conditional(expr, pr.truth):
        return row(f" {sign} ", pr.expr(expr) if is_last else nest(pr.expr(expr)))
    if type(expr) is core.Dictionary:
        return row(f" {sign} ", nest(pr.expr(expr)))
    return group(f" {sign}", nest(LINE, pr.expr(expr)))


def _guards(pr: Printer, guards: Sequence[core.Guard | Sequence[Binding]]) -> Doc:
    docs = []
    for guard in guards:
        if not isinstance(guard, core.Guard):
            docs.append(row("let { ", joined(show_declarations(pr, guard), "; "), " }"))
        elif is_true(guard.pattern, pr.truth):
            docs.append(pr.expr(guard.value, 0))
        else:
            docs.append(row(show_pattern(pr, guard.pattern), " <- ", pr.expr(guard.value, 0)))
    return nest(filled(docs, ",")) if docs else "True"
