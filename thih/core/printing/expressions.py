"""Expressions as text."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from thih.core import language as core
from thih.core.dictionaries import as_predicate
from thih.core.language import Expr, Lam, Match, Var
from thih.core.printing.bindings import (
    as_clauses,
    clauses_of,
    show_body,
    show_clause,
    show_declarations,
    show_equations,
)
from thih.core.printing.clauses import as_conditional
from thih.core.printing.layout import (
    ATOM,
    CALL,
    LINE,
    NEWLINE,
    TOP,
    Doc,
    align,
    block,
    braced,
    bracket,
    filled,
    group,
    joined,
    nest,
    row,
    tupled,
)
from thih.core.printing.patterns import show_pattern
from thih.core.spelling import is_made_up, shown, word
from thih.types.names import tuple_size

if TYPE_CHECKING:
    from thih.core.printing.printer import Printer

_SEQUENCERS = ("bind_", "andThen_", "primBindIO", "primThenIO", ">>=", ">>")


def show_expr(pr: Printer, expr: Expr, place: int = TOP) -> Doc:
    match expr:
        case core.App():
            return pr.application(expr.function, expr.arguments, place)
        case Var() | core.Con() | core.Method() | core.Super():
            return pr.application(expr, (), place)
        case core.Lit():
            return pr.literal(expr.value, expr.type, place)
        case core.ListOf():
            return group("[", align(filled([pr.expr(item) for item in expr.items], ",")), "]")
        case Lam():
            return _section(pr, expr) or bracket(_function(pr, expr), place > TOP)
        case core.TyApp():
            return pr.application(expr, (), place)
        case core.TyLam():
            return _polymorphic(pr, expr, place)
        case core.Let():
            bindings = block(show_declarations(pr, expr.bindings))
            return bracket(group("let ", bindings, " in", LINE, pr.expr(expr.body)), place > TOP)
        case Match():
            return bracket(_match(pr, expr), place > TOP)
        case core.Dictionary():
            return _dictionary(pr, expr, place)
        case core.Primitive():
            return pr.primitive(expr, place)
        case core.Fail():
            return pr.fail(expr, place)
    assert type(expr) is core.Cast
    return pr.cast(expr, place)


def show_application(pr: Printer, function: Expr, arguments: Sequence[Expr], place: int) -> Doc:
    name, head = "", []
    if type(function) is core.TyApp:
        arguments = [*function.dictionaries, *arguments]
        if not (pr.show_types and function.types):
            return pr.expr(core.apply_to(function.function, arguments), place)
        head = [pr.expr(function.function, CALL), *pr.at(function.types)]
    if isinstance(function, Var | core.Con | core.Method):
        name, head = function.name, [pr.prefix(function.name), *pr.at(function.types)]
    elif type(function) is core.Super:
        head = [pr.super_name(function.owner, function.index)]
    if isinstance(function, core.Method | core.Super):
        arguments = [function.dictionary, *arguments]
    elif name and arguments and tuple_size(name) == len(arguments):
        return group("(", align(joined([pr.expr(item) for item in arguments], ",", LINE)), ")")
    elif len(arguments) == 2 and pr.is_infix(function):
        return _infix(pr, name, arguments[0], arguments[1], place)
    first, *rest = head or [pr.expr(function, CALL)]
    if name and len(arguments) > 1 and shown(name).startswith(_SEQUENCERS):
        return bracket(_statements(pr, first, rest, arguments), place > CALL)
    return pr.call(first, [*rest, *[pr.expr(argument, ATOM) for argument in arguments]], place)


def _polymorphic(pr: Printer, expr: core.TyLam, place: int) -> Doc:
    """`\\ @a dShow_a x -> ...`, where types are shown. Otherwise just a function of its dictionaries."""
    value = core.abstract_more(expr.dictionaries, expr.body)
    if not (binders := pr.at(expr.variables)):
        return pr.expr(value, place)
    return bracket(group("\\ ", joined(binders, " "), " ->", nest(LINE, pr.expr(value))), place > TOP)


def _statements(pr: Printer, operator: Doc, leading: Sequence[Doc], arguments: Sequence[Expr]) -> Doc:
    """What a `do` block became: one statement a line, without drifting to the right."""
    start = pr.call(operator, [*leading, *[pr.expr(argument, ATOM) for argument in arguments[:-1]]], TOP)
    last = arguments[-1]
    if type(last) is Lam and (parts := _as_lambda(pr, last)):
        return group(start, " (", parts[0], LINE, pr.expr(parts[1]), ")")
    return group(start, LINE, pr.expr(last, ATOM))


def _infix(pr: Printer, name: str, left: Expr, right: Expr, place: int) -> Doc:
    associativity, precedence = pr.fixity(name) or ("none", CALL - 1)
    is_bracketed = place > precedence or (place > TOP and not pr.fixity(name))

    def operand(expr: Expr, side: str) -> Doc:
        inner = expr.function if type(expr) is core.App and associativity == side else None
        is_chain = isinstance(inner, Var | core.Con) and pr.fixity(inner.name) == pr.fixity(name)
        return pr.expr(expr, precedence + (not is_chain))

    rest = group(LINE, f"{pr.name(name)} ", operand(right, "right"))
    whole = row(operand(left, "left"), rest)
    return bracket(nest(whole), True) if is_bracketed else whole


def _section(pr: Printer, expr: Lam) -> Doc | None:
    match expr:
        case Lam([x], core.App(Var() | core.Con() as operator, [Var(name), Var() | core.Lit() as operand])):
            if (
                name == x.name
                and is_made_up(name)
                and pr.is_infix(operator)
                and pr.name(operator.name) != "-"
            ):
                return row(f"({pr.name(operator.name)} ", pr.expr(operand, ATOM), ")")
    return None


def _as_lambda(pr: Printer, expr: Lam) -> tuple[Doc, Expr] | None:
    """`\\patterns ->` and the body, if one clause without guards will do."""
    leading, clauses = as_clauses(pr, expr, where=False)
    if len(clauses) != 1 or clauses[0].where or clauses[0].branches[0].guards:
        return None
    patterns = [*leading, *clauses[0].patterns]
    gap = " " * isinstance(patterns[0], core.PLazy | core.PBang)
    return row("\\" + gap, joined(pr.patterns(patterns), " "), " ->"), clauses[0].branches[0].body


def _function(pr: Printer, expr: Lam) -> Doc:
    start, body = _as_lambda(pr, expr) or (
        row("\\", joined(pr.patterns(expr.parameters), " "), " ->"),
        expr.body,
    )
    return group(start, nest(LINE, pr.expr(body)))


def _match(pr: Printer, expr: Match) -> Doc:
    if parts := as_conditional(expr, pr.truth):
        condition, yes, no = [pr.expr(part) for part in parts]
        otherwise = row(
            "else ", no if type(parts[2]) is Match and as_conditional(parts[2], pr.truth) else nest(no)
        )
        return group("if ", nest(condition), LINE, "then ", nest(yes), LINE, otherwise)
    start = row("case ", nest(tupled([pr.expr(scrutinee, 0) for scrutinee in expr.scrutinees])), " of")
    clauses = [
        show_clause(pr, [tupled([show_pattern(pr, p) for p in c.patterns])], c, "->")
        for c in clauses_of(pr, expr)
    ]
    return row(start, nest(NEWLINE, block(clauses))) if clauses else row(start, " {}")


def _dictionary(pr: Printer, expr: core.Dictionary, place: int) -> Doc:
    pred = as_predicate(expr.type)
    assert pred
    if not pred.holds or pred.name not in pr.program.classes:
        return "trivial"
    fields = [row(pr.super_name(pred.name, i), show_body(pr, "=", e)) for i, e in enumerate(expr.supers)]
    fields += [block(show_equations(pr, pr.prefix(m.name), m.body)) for m in expr.methods]
    return bracket(braced(word(pred.name), fields), place > CALL)
