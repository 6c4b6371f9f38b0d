"""Equations, alternatives, guards, `do` blocks and comprehensions."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from thih.core.elaborate.patterns import WILDCARD
from thih.core.language import (
    App,
    Binding,
    Branch,
    Clause,
    Con,
    Expr,
    Guard,
    Lam,
    Let,
    Lit,
    Match,
    Pattern,
    PBang,
    PCon,
    PVar,
    TyLam,
    Var,
    abstract,
    clause,
    let,
)
from thih.diagnostics import Span
from thih.inference import typed
from thih.types.standard import STRING, fn, list_of
from thih.types.terms import Type

if TYPE_CHECKING:
    from thih.core.elaborate.elaborator import Elaborator

_FORCE = PBang(WILDCARD)


def function(el: Elaborator, expr: typed.Function, what: str) -> Expr:
    """Equations as a function of their parameters. `what` names it in the message of a failed match."""
    quantifiers = [p for p in expr.parameters if isinstance(p, typed.Quantifier)]
    dictionaries = []
    for quantifier in quantifiers:
        el.enter(quantifier.variables)
        dictionaries.append(el.assume(quantifier.givens))
    arguments = [el.type(p) for p in expr.parameters if isinstance(p, Type)]
    clauses = [alternative(el, alt) for alt in expr.alts]
    parameters, body = _match(
        el, arguments, clauses, el.type(expr.result), no_match(el, expr.source.span, what)
    )
    # From the inside out, each quantifier ends a run of parameters.
    run: list[PVar] = []
    for parameter in reversed(expr.parameters):
        if isinstance(parameter, Type):
            run.insert(0, parameters.pop())
        else:
            body, run = TyLam(parameter.variables, dictionaries.pop(), abstract(run, body)), []
            el.leave(parameter.variables)
    return abstract(run, body)


def _match(
    el: Elaborator, arguments: Sequence[Type], clauses: list[Clause], result: Type, failure: str
) -> tuple[list[PVar], Expr]:
    """Parameters, and a body that matches them. One equation of plain variables needs no match."""
    if len(clauses) == 1 and all([type(p) is PVar or p is WILDCARD for p in clauses[0].patterns]):
        only = clauses[0]
        parameters = [p if type(p) is PVar else el.variable("_", a) for p, a in zip(only.patterns, arguments)]
        if not only.branches[0].guards:
            return parameters, let(only.where, only.branches[0].body)
        only.patterns = ()
        return parameters, Match((), clauses, result, failure)
    parameters = [el.variable("x", argument) for argument in arguments]
    return parameters, Match([Var(p.name) for p in parameters], clauses, result, failure)


def no_match(el: Elaborator, span: Span, what: str) -> str:
    return el.failure(span, f"Non-exhaustive patterns in {what}")


def alternative(el: Elaborator, alt: typed.Alt) -> Clause:
    patterns = [el.pattern(pattern) for pattern in alt.patterns]
    where, strict = el.block(alt.where) if alt.where else ([], [])
    branches = [branch(el, guarded) for guarded in alt.branches]
    if strict:
        branches[0].guards = [*[Guard(_FORCE, value) for value in strict], *branches[0].guards]
    return Clause(patterns, branches, where)


def branch(el: Elaborator, guarded: typed.Guarded) -> Branch:
    guards: list[Guard | Sequence[Binding]] = []
    for statement in guarded.guards:
        if isinstance(statement, typed.Action):
            guards.append(Guard(PCon(el.truth, ()), el.expr(statement.body)))
        elif isinstance(statement, typed.Generator):
            value = el.expr(statement.value)
            guards.append(Guard(el.pattern(statement.pattern), value))
        else:
            assert isinstance(statement, typed.LetStatement)
            bindings, strict = el.block(statement.groups)
            guards += [bindings, *[Guard(_FORCE, value) for value in strict]]
    return Branch(guards, el.expr(guarded.body))


def scope_of(el: Elaborator, block: tuple[list[Binding], list[Expr]], body: Expr, t: Type) -> Expr:
    """`let block in body`, where the body has the type `t`."""
    bindings, strict = block
    return let(
        bindings, Match(strict, [clause([_FORCE] * len(strict), body)], el.type(t)) if strict else body
    )


def conditional(el: Elaborator, condition: Expr, consequent: Expr, otherwise: Expr, t: Type) -> Expr:
    return Match([condition], [clause([PCon(el.truth, ())], consequent), clause([WILDCARD], otherwise)], t)


def do_block(el: Elaborator, expr: typed.Do, index: int = 0) -> Expr:
    """The statements from `index` on (the Report, section 3.14)."""
    statement = expr.statements[index]
    if isinstance(statement, typed.LetStatement):
        return scope_of(
            el, el.block(statement.groups), do_block(el, expr, index + 1), statement.rest or expr.type
        )
    if isinstance(statement, typed.Action):
        action = el.expr(statement.body)
        return el.use(statement.then, action, do_block(el, expr, index + 1)) if statement.then else action
    assert isinstance(statement, typed.Generator)
    source, pattern = el.expr(statement.value), el.pattern(statement.pattern)
    rest = do_block(el, expr, index + 1)
    if type(pattern) is PVar:
        return el.use(statement.bind, source, Lam([pattern], rest))
    clauses = [clause([pattern], rest)]
    if statement.fail:
        message = f"Pattern match failure in do expression at {_extent(el, statement.pattern.source.span)}"
        text = Lit(message, STRING)
        argument = el.use(statement.from_string, text) if statement.from_string else text
        clauses.append(clause([WILDCARD], el.use(statement.fail, argument)))
    x = el.variable("x", el.type(statement.pattern.type))
    return el.use(
        statement.bind, source, Lam([x], Match([Var(x.name)], clauses, el.type(statement.rest or expr.type)))
    )


def _extent(el: Elaborator, span: Span) -> str:
    """A place as GHC writes it, since a program can read the message that `fail` is given."""
    source = el.report.source
    (line, column), (last_line, last) = source.position(span[0]), source.position(span[1] - 1)
    if line != last_line:
        return f"{source.name}:({line},{column})-({last_line},{last})"
    return f"{source.name}:{line}:{column}" + (f"-{last}" if last > column else "")


# Note [Comprehensions]
# A generator becomes a local loop that is told what follows it, so no list is built only to be joined:
#   [e | p <- xs, q] ++ rest  =  let go [] = rest; go (p:ys) = [e | q] ++ go ys; go (_:ys) = go ys in go xs
def comprehension(
    el: Elaborator, expr: typed.Comprehension, index: int = 0, rest: Expr | None = None
) -> Expr:
    """The qualifiers from `index` on, followed by `rest`, which binds nothing and so may be repeated."""
    element = el.type(expr.element)
    whole, rest = list_of(element), rest or Con("[]", [element])
    if index == len(expr.statements):
        return App(Con(":", [element]), [el.expr(expr.result), rest])
    statement = expr.statements[index]
    if isinstance(statement, typed.Action):
        return conditional(el, el.expr(statement.body), comprehension(el, expr, index + 1, rest), rest, whole)
    if isinstance(statement, typed.LetStatement):
        return scope_of(el, el.block(statement.groups), comprehension(el, expr, index + 1, rest), whole)
    assert isinstance(statement, typed.Generator)
    source, pattern = el.expr(statement.value), el.pattern(statement.pattern)
    go, items = el.fresh("go"), el.variable("xs", list_of(el.type(statement.pattern.type)))

    def step(head: Pattern) -> tuple[list[Pattern], Expr]:
        tail = el.variable("rest", items.type)
        return [PCon(":", [head, tail])], App(Var(go), [Var(tail.name)])

    matched, onward = step(pattern)
    clauses = [clause([PCon("[]", ())], rest), clause(matched, comprehension(el, expr, index + 1, onward))]
    if type(pattern) is not PVar:
        skipped, onward = step(WILDCARD)
        clauses.append(clause(skipped, onward))
    loop = Binding(go, (), fn(items.type, whole), Lam([items], Match([Var(items.name)], clauses, whole)))
    return Let([loop], App(Var(go), [source]))
