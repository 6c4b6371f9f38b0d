"""Patterns that take apart something else than was meant, and statements that bind in the wrong way."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise

from thih.diagnostics import Edit
from thih.messages.repairs.writing import (
    Repair,
    Site,
    after,
    before,
    between,
    put,
    rebracketed,
    standard_name,
)
from thih.syntax import ast
from thih.syntax.walk import walk
from thih.types.names import base_name


def cons_row(node: ast.Node) -> list[ast.Node]:
    """The operands of `a:b:rest`, as a pattern or an expression. Anything else is a row of one."""
    match node:
        case ast.PCon(_, ast.Name(_, ":"), [first, rest]) | ast.Infix(_, ast.Con(_, ":"), first, rest):
            return [first, *cons_row(rest)]
    return [node]


def _with_commas(row: list[ast.Node]) -> list[Edit]:
    return [between(left, right, ", ") for left, right in pairwise(row)]


def of_pattern(site: Site, node: ast.Pattern) -> Iterator[Repair]:
    match node:
        case ast.PList(_, [ast.PVar() as item]):
            reason = f"`{site.text(node)}` matches only a list of one element; to name the whole argument"
            # Before other equations, a bare variable would leave them nothing to match.
            alts: list[ast.Alt] = getattr(site.parents.get(site.parents[node]), "alts", [])
            cost = 2.3 if site.parents[node] in alts[:-1] and len(alts[0].patterns) == 1 else 1.1
            yield Repair(cost, node, reason, [put(node, site.text(item))], kind="brackets")
        case ast.PList(_, [ast.PCon() | ast.PTuple() as item]) if len(cons_row(item)) == 1:
            reason = f"square brackets match a list of one element; for `{site.quote(item)}` itself"
            brackets = "()" if isinstance(item, ast.PCon) else ""
            yield Repair(1, node, reason, rebracketed(node, brackets), kind="brackets")
        case ast.PList(_, [first, second]) | ast.PTuple(_, [first, second]):
            what = "a pair" if isinstance(node, ast.PTuple) else "a list of two elements"
            reason = f"`{site.quote(node)}` matches {what}; for the first element of a list and the rest"
            yield Repair(1.5, node, reason, [*rebracketed(node, "()"), between(first, second, ":")])
            if isinstance(node, ast.PList):
                yield Repair(
                    1.8, node, f"`{site.quote(node)}` matches {what}; for a pair", rebracketed(node, "()")
                )
            else:
                reason = "the parts of the pair seem to be in the wrong order; to swap them"
                yield Repair(2.3, node, reason, site.swapping(first, second))
        case ast.PParen(_, inner) if len(row := cons_row(inner)) > 1:
            yield from _of_cons(site, node, row)
        case ast.PAs(_, variable, ast.PParen(_, ast.PCon() as inner) | (ast.PCon() as inner)):
            yield from _rebuilt(site, node, variable, inner)
        case ast.PCon(_, _, [first, second]) if len(cons_row(node)) == 1 and not node.labels:
            reason = "the fields seem to be in the wrong order; to swap them"
            yield Repair(2.4, node, reason, site.swapping(first, second))
        case ast.PVar() if (
            isinstance(case := site.parents.get(site.parents[node]), ast.Case) and case.scrutinee
        ):
            reason = f"`{site.text(node)}` stands for the whole Maybe; for the value inside"
            yield Repair(1.8, node, reason, [before(node, "Just ")])


def _of_cons(site: Site, node: ast.PParen, row: list[ast.Node]) -> Iterator[Repair]:
    if isinstance(row[-1], ast.PVar) and site.uses[row[-1].name]:
        fact = f"in `{site.quote(node)}`, `{site.text(row[-1])}` is the rest of the list, not one element"
        if isinstance(row[-2], ast.PVar):
            edits = [*rebracketed(node, "[]"), *_with_commas(row)]
            yield Repair(2, node, f"{fact}; for a list of just {len(row)}", edits)
            yield Repair(2.05, node, f"{fact}; to name one more element", [after(row[-1], ":_")])
        for use in [n for n in site.nodes if isinstance(n, ast.Var) and n.name == row[-1].name][:2]:
            for end, which in (
                (("last", "last"), ("head", "first")) if isinstance(row[-2], ast.PWildcard) else ()
            ):
                yield Repair(1.8, use, f"{fact}; for its {which} element", site.applying(end, use))
    if len(row) == 2:
        yield Repair(1.9, node, f"`{site.quote(node)}` matches a list; for a pair", _with_commas(row))


def _rebuilt(site: Site, node: ast.PAs, variable: ast.PVar, inner: ast.PCon) -> Iterator[Repair]:
    """`bad@(Left _)` keeps its type, even where its constructor could have another."""
    if inner.labels or not all([isinstance(a, ast.PVar | ast.PWildcard) for a in inner.arguments]):
        return
    taken = {base_name(n.name) for n in site.nodes if isinstance(n, ast.PVar | ast.Var)}
    supply = (name for name in "xyzuvwabcdefghijklmnopqrst" if name not in taken)
    fields = [site.text(a) if isinstance(a, ast.PVar) else next(supply, "_") for a in inner.arguments]
    value = " ".join([site.text(inner.constructor), *fields])
    uses = [n for n in site.nodes if isinstance(n, ast.Var) and n.name == variable.name]
    edits = [put(use, f"({value})" if site.is_argument(use) else value) for use in uses]
    reason = (
        f"`{site.text(variable)}` keeps the type that it came with; to build the value anew at another type"
    )
    equation = next(outer for outer in site.ancestors(node) if not isinstance(outer, ast.Pattern))
    yield Repair(1.4, equation, reason, [put(node, f"({value})"), *edits])


def of_equation(site: Site, alt: ast.Alt) -> Iterator[Repair]:
    """`[x:xs]` for `(x:xs)`. Whoever writes that in a pattern may write it in the result too."""
    lists = [n for n in walk(alt) if isinstance(n, ast.PList | ast.List) and len(n.items) == 1]
    lists = [n for n in lists if len(cons_row(n.items[0])) > 1]
    patterns = [n for n in lists if isinstance(n, ast.PList)]
    if not patterns:
        return
    fact = f"`{site.quote(patterns[0])}` is a list that holds one list"
    choices: list[tuple[float, Sequence[ast.PList | ast.List]]] = [(0.7, patterns), (0.8, lists)]
    rests = {getattr(cons_row(pattern.items[0])[-1], "name", "") for pattern in patterns}
    wrapped = [n for n in walk(alt) if isinstance(n, ast.List) and getattr(n.items[0], "name", None) in rests]
    if wrapped := [n for n in wrapped if len(n.items) == 1]:
        edits = [edit for n in lists for edit in rebracketed(n, "()")]
        edits += [put(n, site.text(n.items[0])) for n in wrapped]
        yield Repair(
            0.85, alt, f"{fact}; to take a list apart, and use its rest as it is", edits, kind="cons"
        )
    for cost, chosen in choices:
        node = chosen[0] if len(chosen) == 1 else alt
        edits = [edit for n in chosen for edit in rebracketed(n, "()")]
        yield Repair(cost, node, f"{fact}; to take a list apart", edits, kind="cons")
        edits = [edit for n in chosen for edit in _with_commas(cons_row(n.items[0]))]
        yield Repair(cost + 0.4, node, f"{fact}; to list its elements", edits, kind="cons")


def of_parameters(site: Site, node: ast.FunctionBinding | ast.Lambda) -> Iterator[Repair]:
    rows = [alt.patterns for alt in node.alts] if isinstance(node, ast.FunctionBinding) else [node.patterns]
    if not rows[0] or any([len(row) != len(rows[0]) for row in rows]):
        return
    head = ast.Node((node.span[0], rows[0][-1].span[1]))
    if isinstance(node, ast.FunctionBinding) and len(rows) == 1 and isinstance(last := rows[0][-1], ast.PVar):
        body = node.alts[0].branches[0].body
        if site.is_unused(last.name) and isinstance(body, ast.Infix) and standard_name(body.operator) == ".":
            reason = f"the composition is never applied to `{site.text(last)}`; to apply it"
            yield Repair(1, body, reason, [after(body, f" $ {site.text(last)}")])
    tuples = [row[0] for row in rows if isinstance(row[0], ast.PTuple)]
    if len(tuples) == len(rows):
        edits = [
            put(t, " " * (site.source.text[t.span[0] - 1] not in " \\") + _spread(site, t)) for t in tuples
        ]
        yield Repair(1.3, head, "this takes one tuple; to take the arguments one by one", edits)
    if len(rows[0]) > 1:
        edits = [e for row in rows for e in (before(row[0], "("), *_with_commas([*row]), after(row[-1], ")"))]
        yield Repair(1.6, head, "this takes its arguments one by one; to take a tuple", edits)
    for i, j in combinations(range(min(len(rows[0]), 4)), 2):
        reason = "the parameters seem to be in the wrong order; to swap them"
        edits = [edit for row in rows for edit in site.swapping(row[i], row[j])]
        yield Repair(1.8 if isinstance(node, ast.Lambda) else 2.2, head, reason, edits)
        for row in rows if 1 < len(rows) < 5 else ():
            own = ast.Node((row[0].span[0], row[-1].span[1]))
            yield Repair(2.3, own, reason, site.swapping(row[i], row[j]))


def _spread(site: Site, pattern: ast.PTuple) -> str:
    items = [(site.text(item), isinstance(item, ast.PCon) and item.arguments) for item in pattern.items]
    return " ".join([f"({text})" if is_loose else text for text, is_loose in items])


def of_statement(site: Site, node: ast.Statement) -> Iterator[Repair]:
    """`let` for `<-`, and the reverse."""
    match node:
        case ast.LetStatement(
            _, ast.Block([ast.FunctionBinding(_, name, [ast.Alt(_, [], [ast.Guarded(_, [], body)], None)])])
        ):
            edits = [Edit((node.span[0], name.span[0]), ""), between(name, body, " <- ")]
            yield Repair(
                1.1, node, "`let` only names an action; to run it and name its result", edits, kind="<-"
            )
        case ast.Generator(_, pattern, source):
            edits = [before(pattern, "let "), between(pattern, source, " = ")]
            is_in_do = isinstance(site.parents[node], ast.Do)
            reason = f"`<-` {'runs an action' if is_in_do else 'draws from a list'}; to name a plain value"
            yield Repair(1.1 if is_in_do else 1.8, node, reason, edits, kind="let")
