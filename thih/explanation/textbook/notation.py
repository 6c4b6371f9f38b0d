"""The paper's terms and schemes as one line of Haskell."""

from __future__ import annotations

from collections.abc import Sequence
from decimal import Decimal
from typing import assert_never

from thih import paper
from thih.syntax.literals import show_integer
from thih.types.names import base_name, is_operator, prefix_form, tuple_size

_OPEN, _INFIX, _APPLIED, _ATOM = range(4)
"""How tightly a term holds together. A lambda is open, as it reaches as far to the right as it can."""

_ESCAPES = {"\\": "\\\\", "\n": "\\n", "\t": "\\t"}


def show_term(e: paper.Expr | paper.Pat, least: int = _OPEN) -> str:
    text, tightness = _term(e)
    return f"({text})" if tightness < least else text


def _term(e: paper.Expr | paper.Pat) -> tuple[str, int]:
    match e:
        case paper.Var(name) | paper.PVar(name) | paper.Const(paper.Assump(name)):
            return prefix_form(name), _ATOM
        case paper.Lit(literal) | paper.PLit(literal):
            text = _literal(literal)
            return text, _OPEN if text.startswith("-") else _ATOM
        case paper.Ap():
            arguments: list[paper.Expr] = []
            while isinstance(e, paper.Ap):
                arguments.insert(0, e.argument)
                e = e.function
            return _application(e, arguments)
        case paper.Lam(alt):
            return f"\\{_patterns(alt)} -> {show_term(alt.body)}", _OPEN
        case paper.If(c, yes, no):
            return f"if {show_term(c)} then {show_term(yes)} else {show_term(no)}", _OPEN
        case paper.Case(scrutinee, alts):
            return f"case {show_term(scrutinee)} of {{ {'; '.join([show_case(a) for a in alts])} }}", _OPEN
        case paper.Let(group, body):
            lines = [f"{prefix_form(b.name)} :: {b.scheme.qual}" for b in group.expls]
            bindings: list[paper.Expl | paper.Impl] = [*group.expls, *[b for bs in group.impls for b in bs]]
            lines += [show_equation(b.name, alt) for b in bindings for alt in b.alts]
            block = lines[0] if len(lines) == 1 else f"{{ {'; '.join(lines)} }}"
            return f"let {block} in {show_term(body)}", _OPEN
        case paper.PWildcard():
            return "_", _ATOM
        case paper.PAs(name, inner):
            return f"{prefix_form(name)}@{show_term(inner, _ATOM)}", _ATOM
        case paper.PNpk(name, k):
            return f"{prefix_form(name)} + {show_integer(k)}", _OPEN
        case paper.PCon(constructor, pats):
            return _application(paper.Const(constructor), pats)
    assert_never(e)


def _application(head: paper.Expr, arguments: Sequence[paper.Expr | paper.Pat]) -> tuple[str, int]:
    if isinstance(head, paper.Var | paper.Const) and len(arguments) > 1:
        name = base_name(head.name if isinstance(head, paper.Var) else head.assump.name)
        if tuple_size(name) == len(arguments):
            return f"({', '.join([show_term(item) for item in arguments])})", _ATOM
        if is_operator(name) and len(arguments) == 2:
            return f"{show_term(arguments[0], _APPLIED)} {name} {show_term(arguments[1], _APPLIED)}", _INFIX
    parts = [show_term(part, _ATOM) for part in (head, *arguments)]
    return " ".join(parts), _APPLIED if arguments else _ATOM


def _literal(literal: paper.Literal) -> str:
    match literal:
        case paper.LitInt(n):
            return show_integer(n)
        case paper.LitRat(r):
            digits = str(Decimal(r.numerator) / r.denominator).lower()
            return f"{digits}.0" if digits.lstrip("-").isdigit() else digits
    quote = "'" if isinstance(literal, paper.LitChar) else '"'
    escapes = _ESCAPES | {quote: f"\\{quote}"}
    return (
        quote
        + "".join([escapes.get(c, c if c.isprintable() else f"\\{ord(c)}") for c in literal.value])
        + quote
    )


def _patterns(alt: paper.Alt) -> str:
    return " ".join([show_term(pat, _ATOM) for pat in alt.pats])


def show_equation(name: paper.Id, alt: paper.Alt) -> str:
    return f"{prefix_form(name)} {_patterns(alt)}".rstrip() + f" = {show_term(alt.body)}"


def show_case(alt: paper.Alt) -> str:
    return f"{show_term(alt.pats[0])} -> {show_term(alt.body)}"


def show_scheme(scheme: paper.Scheme, variables: Sequence[paper.TVar] = ()) -> str:
    """With `variables`, a scheme that was just generalized keeps the names that they had."""
    if not variables:
        return str(scheme)
    preds = [paper.IsIn(p.name, paper.inst(variables, p.type)) for p in scheme.qual.preds]
    qual = paper.Qual(preds, paper.inst(variables, scheme.qual.head))
    return f"forall {' '.join([v.name for v in variables])}. {qual}"
