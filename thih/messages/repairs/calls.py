"""Arguments and operands that are grouped wrongly, in the wrong order, missing or too many."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations, pairwise

from thih.diagnostics import Edit
from thih.english import ordinal
from thih.messages.excerpts import MISSING
from thih.messages.places import bare
from thih.messages.repairs.writing import (
    Repair,
    Site,
    after,
    before,
    between,
    is_atom,
    put,
    rebracketed,
    standard_name,
)
from thih.syntax import ast
from thih.types.names import base_name

_MOST_ARGUMENTS = 7
_TIGHTER = "a call binds tighter than any operator; to pass the whole as an argument"


def of_call(site: Site, call: ast.App) -> Iterator[Repair]:
    if len(call.arguments) <= _MOST_ARGUMENTS:
        yield from _groupings(site, call)
        yield from _notations(site, call)
        yield from _liftings(site, call)
        yield from _counts(site, call)
        for first, second in combinations(call.arguments, 2):
            reason = "the arguments seem to be in the wrong order; to swap them"
            yield Repair(1.7, call, reason, site.swapping(first, second))


def _groupings(site: Site, call: ast.App) -> Iterator[Repair]:
    name, arguments = site.quote(call.function), call.arguments
    for i, j in combinations(range(len(arguments)), 2):
        if isinstance(head := arguments[i], ast.Var | ast.Con | ast.Paren):
            reason = f"`{site.quote(head)}` is passed to `{name}` by itself; to apply it first"
            yield Repair(
                1 if site.arity(head) else 2, call, reason, [before(head, "("), after(arguments[j], ")")]
            )
    for argument in arguments:
        if isinstance(argument, ast.Tuple) and (items := [item for item in argument.items if item]):
            space = " " * (site.source.text[argument.span[0] - 1] != " ")
            edit = put(argument, space + " ".join([site.atom(item) for item in items]))
            reason = f"`{name}` takes its arguments one by one, not as a tuple; to pass them so"
            yield Repair(1, call, reason, [edit], kind="tuple")
        elif isinstance(argument, ast.Paren) and isinstance(argument.inner, ast.App):
            inner = argument.inner
            reason = f"the brackets make one argument of `{site.quote(inner)}`; to pass several"
            yield Repair(
                1.8, call, reason, [put(argument, f" {site.text(inner)}"[_is_spaced(site, argument) :])]
            )
            for kept, moved in pairwise(inner.arguments):
                edits = [between(kept, moved, ") "), rebracketed(argument, "")[1]]
                yield Repair(1.9, call, "a bracket closes too late; to move it", edits)
    for first, second in pairwise(arguments):
        if isinstance(first, ast.Paren) and isinstance(first.inner, ast.App):
            edits = [rebracketed(first, "")[1], after(second, ")")]
            yield Repair(1.9, call, "a bracket closes too early; to move it", edits)
    if len(arguments) > max(site.arity(call.function), 1):
        edit = Edit(
            (arguments[0].span[0], call.span[1]), f"({', '.join([site.text(bare(a)) for a in arguments])})"
        )
        yield Repair(1.6, call, f"`{name}` takes a tuple; to pass one", [edit], kind="tuple")
    if len(arguments) == 1 and site.arity(call.function) and not site.is_argument(call):
        reason = f"this applies `{name}` to a function; to compose the two"
        yield Repair(1.8, call, reason, [between(call.function, arguments[0], " . ")])


def _is_spaced(site: Site, node: ast.Node) -> bool:
    return site.source.text[node.span[0] - 1].isspace()


def _notations(site: Site, call: ast.App) -> Iterator[Repair]:
    """What mathematics or another language would mean by two things side by side."""
    function, first = call.function, call.arguments[0]
    if isinstance(first, ast.List) and len(first.items) == 1 and len(call.arguments) == 1:
        edit = Edit((function.span[1], first.span[1]), f" !! {site.atom(first.items[0])}")
        cost = 2.6 if _is_spaced(site, first) else 1
        yield Repair(
            cost, call, "square brackets make a list; to take an element by its index", [edit], kind="index"
        )
    if isinstance(first, ast.Var) and len(call.arguments) > 1 and site.arity(first) == 2:
        reason = "a function comes before its arguments; to put it between them"
        yield Repair(1.1, call, reason, [put(first, f"`{site.text(first)}`")])
    if isinstance(parent := site.parents[call], ast.List):
        edits = [between(left, right, ", ") for left, right in pairwise([function, *call.arguments])]
        yield Repair(1.4, parent, "the elements of a list have commas between them; to separate them", edits)
    for left, right in pairwise([function, *call.arguments]):
        if site.source.position(left.span[1])[0] != site.source.position(right.span[0])[0]:
            continue
        if left is function and not site.arity(function):
            reason = "two values side by side are a call; to multiply them"
            cost = 1.2 if isinstance(left, ast.Literal | ast.Paren) else 2.9
            yield Repair(cost, call, reason, [between(left, right, " * ")])
        if any([isinstance(side, ast.Literal) and side.sort == "string" for side in (left, right)]):
            reason = "two values side by side are a call; to join them"
            yield Repair(1.7, call, reason, [between(left, right, " ++ ")], kind="join")
    yield from _missing_do(site, call)


def _missing_do(site: Site, call: ast.App) -> Iterator[Repair]:
    line, column = site.source.position(call.span[0])
    is_first = not site.source.line(line)[: column - 1].strip()
    if below := [a for a in call.arguments if site.source.position(a.span[0])[1] == column]:
        end = len(site.source.text[: call.span[0]].rstrip())
        inline = [before(call, "do "), *[before(argument, "   ") for argument in below]]
        reason = "without `do`, these lines are one call"
        yield Repair(
            1, call, reason, [Edit((end, end), " do")] if is_first else inline, title="put `do` before them"
        )


def _liftings(site: Site, call: ast.App) -> Iterator[Repair]:
    """A function for one value is given a list of them, or an action."""
    *rest, last = call.arguments
    end = rest[-1] if rest else call.function
    brackets = [before(call, "map ("), after(end, ")")] if rest else [before(call, "map ")]
    name = site.source.quote((call.span[0], end.span[1]), 30)
    if standard_name(call.function) != "map":
        yield Repair(1.65, call, f"`{name}` works on one value; to apply it to each of a list", brackets)
    elif len(rest) == 1:
        reason = "`map` is for each element of a list; to apply the function once"
        yield Repair(2.8, call, reason, [Edit((call.span[0], end.span[0]), "")])
    if isinstance(site.parents[call], ast.Generator | ast.Action) or site.is_result(call):
        reason = f"`{site.quote(last)}` is not a plain value; to pass on what is inside it"
        for operator in "<$>", "=<<":
            yield Repair(2.45, call, reason, [between(end, last, f" {operator} ")])


def _counts(site: Site, call: ast.App) -> Iterator[Repair]:
    yield from missing_arguments(site, call, call.function, call.arguments)
    for left, extra in pairwise([call.function, *call.arguments]):
        if (len(call.arguments) > site.arity(call.function) > 0 and not site.arity(extra)) or site.text(
            extra
        ) == "()":
            reason = f"`{site.quote(extra)}` seems one argument too many; to leave it out"
            is_last_use = isinstance(extra, ast.Var) and site.uses[extra.name] == 1
            cost = 2.5 + 0.3 * is_last_use - 0.1 * (extra is call.arguments[-1])
            yield Repair(cost, call, reason, [Edit((left.span[1], extra.span[1]), "")])


def missing_arguments(
    site: Site, call: ast.Expr, function: ast.Expr, arguments: list[ast.Expr]
) -> Iterator[Repair]:
    if site.arity(function) <= len(arguments):
        return
    names = [name for name in site.variables_at(call) if site.is_unused(name)]
    for index, left in enumerate([function, *arguments]):
        which = f"{ordinal(index)} " if site.arity(function) > 1 else ""
        lack = f"`{site.quote(function)}` seems to lack its {which}argument"
        own = _own_parameter(site, function, index) if arguments else None
        if own and own.name not in names:
            reason = f"{lack}; to pass `{site.text(own)}` on"
            yield Repair(1.5, call, reason, [after(left, f" {site.text(own)}")])
        for name in [*names, MISSING]:
            text = name if name == MISSING else base_name(name)
            edits = (
                [before(call, "("), after(left, f" {text})")]
                if site.is_argument(call)
                else [after(left, f" {text}")]
            )
            if name == MISSING:
                yield Repair(1.95 - 0.01 * index, call, lack, edits)
            else:
                is_in_order = all(
                    [_number(a.name) < _number(name) for a in arguments[:index] if isinstance(a, ast.Var)]
                )
                yield Repair(
                    1.35 - 0.01 * index if is_in_order else 1.4,
                    call,
                    f"{lack}, and `{text}` is never used; to pass it",
                    edits,
                )


def _own_parameter(site: Site, function: ast.Expr, index: int) -> ast.PVar | None:
    """In a recursive call, the parameter in the same position."""
    for alt in [outer for outer in site.ancestors(function) if isinstance(outer, ast.Alt)]:
        owner = site.parents.get(alt)
        if isinstance(owner, ast.FunctionBinding) and owner.name.name == getattr(function, "name", ""):
            return next((p for p in alt.patterns[index : index + 1] if isinstance(p, ast.PVar)), None)
    return None


def _number(name: str) -> int:
    """Local variables are numbered as they are bound, and arguments are mostly passed on in that order."""
    digits = name.rpartition("#")[2]
    return int(digits) if digits.isdecimal() else 0


def of_operator(site: Site, node: ast.Infix) -> Iterator[Repair]:
    name, left, right = standard_name(node.operator), node.left, node.right
    yield from _operand_groupings(site, node)
    if name == "." and isinstance(right, ast.App):
        *_, end, last = right.function, *right.arguments
        top = node
        while site.operator_of(top) == "." and isinstance(parent := site.parents[top], ast.Infix):
            top = parent
        reason = (
            f"a call binds tighter than `.`, so `{site.quote(last)}` goes to `{site.quote(right.function)}` "
            "alone; to pass it to the whole composition"
        )
        yield Repair(0.9, top, reason, [between(end, last, " $ ")])
    if name not in ("+", "*", "==", "/=", "&&", "||", "$", "++") and not isinstance(right, ast.Infix):
        reason = "the operands seem to be in the wrong order; to swap them"
        yield Repair(1.9, node, reason, site.swapping(left, right))
    if name == ":":
        reason = "`:` adds only at the front of a list; to put one element at the end"
        yield Repair(1.3, node, reason, [put(node.operator, "++"), before(right, "["), after(right, "]")])
        for unused in [v for v in site.variables_at(node) if site.is_unused(v) and is_atom(right)]:
            reason = (
                f"a row of `:` must end in a list, and `{base_name(unused)}` is never used; to end in that"
            )
            yield Repair(1.1, node, reason, [after(right, f":{base_name(unused)}")])
    if name in ("+", "-", "*", "/", "^"):
        symbol, reason = site.text(node.operator), f"`{name}` works on numbers, not lists; for each element"
        for section, items in (
            (f"{site.atom(left)} {symbol}", right),
            (f"{symbol} {site.atom(right)}", left),
        ):
            yield Repair(2.6, node, reason, [put(node, f"map ({section}) {site.atom(items)}")])
    if (
        name == "."
        and not _is_spaced(site, node.operator)
        and isinstance(left, ast.Var)
        and isinstance(right, ast.Var)
    ):
        reason = "`.` composes functions, and selects no field; to take the field"
        yield Repair(1.1, node, reason, [put(node, f"{site.text(right)} {site.text(left)}")], kind="field")
    if name in ("&&", "||") and isinstance(left, ast.Infix) and standard_name(left.operator) in ("==", "/="):
        reason = f"each side of `{name}` is a condition of its own; to compare twice"
        yield Repair(
            1.4, node, reason, [before(right, f"{site.text(left.left)} {site.text(left.operator)} ")]
        )


def _operand_groupings(site: Site, node: ast.Infix) -> Iterator[Repair]:
    """Brackets that open before this operator and close after it."""
    left, right = node.left, node.right
    while isinstance(left, ast.Infix):
        left = left.right
    ends: list[tuple[float, ast.Expr]] = [(0, right)]
    while isinstance(right, ast.Infix):
        ends.append((0.1, right := right.left))
    if isinstance(right, ast.App):
        ends += [(0.15, end) for end in [right.function, *right.arguments[:-1]][:3]]
    outer = node
    while isinstance(parent := site.parents[outer], ast.Infix) and parent.left is outer and len(ends) < 7:
        ends.append((0.2, (outer := parent).right))
    is_minus = standard_name(node.operator) == "-"
    is_sign = is_minus and _is_spaced(site, node.operator) and not _is_spaced(site, node.right)
    for extra, end in ends:
        whole = outer if end.span[1] > node.span[1] else node
        if is_minus and isinstance(left, ast.Var | ast.Con | ast.App):
            reason = "without brackets, `-` subtracts; to pass a negative number"
            edits = [before(node.operator, "("), after(end, ")")]
            yield Repair((0.8 if is_sign else 2.2) + extra, whole, reason, edits)
        for index, start in enumerate(left.arguments[:-4:-1] if isinstance(left, ast.App) else ()):
            yield Repair(1.1 + extra + 0.4 * index, whole, _TIGHTER, [before(start, "("), after(end, ")")])
    for inner, start, end in ((node.left, left, node.right), (node.right, node.left, right)):
        if isinstance(inner, ast.Infix):
            tight, loose = site.quote(inner.operator), site.quote(node.operator)
            reason = f"`{tight}` is applied before `{loose}` here; to group the other way"
            yield Repair(2.1, node, reason, [before(start, "("), after(end, ")")])
