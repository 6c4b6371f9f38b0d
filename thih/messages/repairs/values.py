"""A value that lacks a conversion or a wrapping, or has one too many."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator

from thih.diagnostics import Edit
from thih.messages.places import bare
from thih.messages.repairs.writing import (
    Repair,
    Site,
    after,
    before,
    is_atom,
    put,
    rebracketed,
    standard_name,
)
from thih.syntax import ast
from thih.types.names import base_name, is_local
from thih.types.terms import TCon, TVar, Type, spine

# Types go by their outermost constructors here. `?` is an unknown, and `a` a variable of a signature.
_WHOLE = ("Int", "Integer", "a")
_FRACTIONS = ("Double", "Float", "a")
_NUMBERS = (*_WHOLE, *_FRACTIONS, "Ratio", "?")
_NOT_CONVERTED = "numbers are never converted by themselves; to convert a whole number"

_UNWRAPPED = {
    "return": (1.3, "`return` makes an action, and does not leave a function; for the plain value"),
    "Just": (1.8, "no Maybe is needed here; for the plain value"),
    "show": (2.2, "no String is needed here; for the value itself"),
    "fromIntegral": (1.8, "this is no whole number, so it needs no conversion; to leave that out"),
    "concat": (2.4, "`concat` takes one level of lists away; to keep it"),
    "head": (2.6, "`head` gives one element; for the whole list"),
}


def _head(t: Type) -> str:
    head = spine(t)[0]
    if type(head) is TCon:
        return base_name(head.name)
    return "a" if type(head) is TVar and not head.is_inferred else "?"


def _between(sources: Collection[str], targets: Collection[str]) -> Callable[[Type, Type], bool]:
    """No `sources` or `targets` means any type but a function."""

    def fits(found: Type, expected: Type) -> bool:
        sides = ((_head(found), sources), (_head(expected), targets))
        return all([head in allowed if allowed else head != "->" for head, allowed in sides])

    return fits


def _is_action(found: Type, expected: Type) -> bool:
    """Lists, functions and Maybe are monads too, but a learner means no action by them."""
    return bool(spine(expected)[1]) and _head(expected) not in ("[]", "->", "Maybe", "(,)", "?")


def conversions(site: Site, node: ast.Expr) -> Iterator[Repair]:
    def applying(cost: float, function: str, fits: Callable[[Type, Type], bool], reason: str) -> Repair:
        return Repair(cost, node, reason, site.applying(function, node), fits, function)

    is_literal = isinstance(node, ast.Literal | ast.List | ast.Tuple | ast.Con)
    if not is_literal:
        # A whole calculation is better converted than its result is rounded, and a part than the whole.
        cost = 1.2 + 0.1 * isinstance(node, ast.Infix)
        yield applying(cost, "fromIntegral", _between((*_WHOLE, "?"), _NUMBERS), _NOT_CONVERTED)
        reason = "numbers are never converted by themselves; to convert a fraction"
        yield applying(2.3, "realToFrac", _between(_FRACTIONS, _FRACTIONS), reason)
        if not (isinstance(node, ast.Infix) and standard_name(node.operator) == "/"):
            reason = "a whole number is needed here; to take the nearest one"
            yield applying(2.9, "round", _between((*_FRACTIONS, "?"), _WHOLE), reason)
        is_printed = standard_name(getattr(site.parents[site.whole(node)], "function", node)).startswith(
            "putStr"
        )
        reason = "this is a list of Strings; to make one, with a line for each"
        yield applying(
            1.4 if is_printed else 2,
            "unlines",
            lambda found, expected: _is_lines(found) and _is_string(expected),
            reason,
        )
        yield applying(2.1, "concat", _is_nested, "this is a list of lists; to join them into one")
        reason = "this is a list, where one element is needed; for its first"
        yield applying(3, "head", _is_element, reason)
        reason = "text is never converted by itself; to read a number from it"
        yield applying(
            2.2, "read", lambda found, expected: _is_string(found) and _head(expected) in _NUMBERS[:5], reason
        )
    yield applying(1.5, "show", _is_shown, "only a String can stand here; to turn a value into one")
    if site.is_result(node) or site.is_argument(site.whole(node)):
        cost = 1.4 if site.is_result(node) else 2.6
        yield applying(
            cost, "Just", _between((), ["Maybe"]), "a Maybe is needed here; to wrap a value in one"
        )
    if _ends_block(site, node):
        yield applying(1.1, "return", _is_action, "a `do` block ends in an action; to make one of a value")
    elif site.is_result(node):
        yield applying(1.6, "return", _is_action, "an action is needed here; to make one of a value")
    if isinstance(site.parents[node], ast.Action) or site.is_result(node):
        reason = "this is a value, where an action is needed; to print it"
        yield applying(
            1.7, "putStrLn", lambda found, expected: _is_string(found) and _head(expected) == "IO", reason
        )
        yield applying(2, "print", _between((), ["IO"]), reason)
    owner = next((n for n in site.ancestors(node) if isinstance(n, ast.FunctionBinding)), None)
    if owner and isinstance(node, ast.Var) and is_local(node.name) and len(owner.alts[0].patterns) == 1:
        name = site.text(owner.name)
        reason = f"`{site.text(node)}` is a part of the argument, not a result; to call `{name}` on it"
        if len(owner.alts) > 1 and site.uses[node.name] == 1:
            yield applying(1.9, name, _between((), ()), reason)
    yield from _singleton(site, node)


def _is_string(t: Type) -> bool:
    return _head(t) == "[]" and _head(spine(t)[1][0]) == "Char"


def _is_shown(found: Type, expected: Type) -> bool:
    """`show` would put quotes round text."""
    return _is_string(expected) and _head(found) not in ("Char", "->", "IO") and not _is_text(found)


def _is_lines(t: Type) -> bool:
    return _head(t) == "[]" and _is_string(spine(t)[1][0])


def _is_text(t: Type) -> bool:
    return _head(t) == "[]" and (_is_string(t) or _is_text(spine(t)[1][0]))


def _is_element(found: Type, expected: Type) -> bool:
    return _head(found) == "[]" and _head(spine(found)[1][0]) in (_head(expected), "?")


def _is_nested(found: Type, expected: Type) -> bool:
    return _head(found) == _head(expected) == "[]" and _head(spine(found)[1][0]) == "[]"


def _ends_block(site: Site, node: ast.Node) -> bool:
    statement = site.parents[site.whole(node)]
    block = site.parents.get(statement)
    return isinstance(block, ast.Do) and statement is block.statements[-1]


def _singleton(site: Site, node: ast.Expr) -> Iterator[Repair]:
    """Brackets mend many a type, but are what was meant only where lists are being built."""
    whole = site.whole(node)
    parent, operator = site.parents[whole], site.operator_of(node)
    if operator == "++":
        cost = 1.05
    elif operator == ":" and isinstance(parent, ast.Infix) and whole is parent.right:
        cost = 1.5
    elif site.is_result(node) or isinstance(parent, ast.List):
        cost = 1.7
    elif isinstance(parent, ast.App) and standard_name(parent.function) in ("putStr", "putStrLn"):
        cost = 1.1
    elif site.is_argument(whole) and not isinstance(node, ast.Var):
        cost = 2.4
    else:
        return
    edits = [before(node, "["), after(node, "]")] if whole is node else rebracketed(whole, "[]")
    reason = "this is one element, where a list is needed; to make a list of it"
    yield Repair(cost, whole, reason, edits, _between((), ["[]", "?"]), "singleton")


def unwrappings(site: Site, node: ast.Expr) -> Iterator[Repair]:
    match node:
        case ast.List(_, [item]):
            is_plain = is_atom(item) or (isinstance(item, ast.App) and not site.is_argument(node))
            brackets = "" if is_plain or site.is_result(node) else "()"
            reason = f"square brackets put `{site.quote(item)}` into a list of its own; to use it as it is"
            yield Repair(0.85, node, reason, rebracketed(node, brackets), kind="brackets")
        case ast.List(_, [_, _]):
            yield Repair(
                2, node, "square brackets make a list; for a tuple", rebracketed(node, "()"), kind="tuple"
            )
        case ast.Tuple(_, items):
            yield Repair(
                2, node, "round brackets make a tuple; for a list", rebracketed(node, "[]"), kind="list"
            )
            if len(items) == 2 and items[0] and items[1]:
                reason = "the parts of the pair seem to be in the wrong order; to swap them"
                yield Repair(1.9, node, reason, site.swapping(items[0], items[1]))
        case ast.App(_, function, [argument]) if standard_name(function) in ("sqrt", "log", "exp"):
            reason = f"`{site.text(function)}` takes and gives fractions; to use it on whole numbers"
            edits = [*site.applying("floor", node), *site.applying("fromIntegral", argument)]
            yield Repair(1.9, node, reason, edits)
        case ast.App(_, function, [ast.Paren(_, ast.Infix(_, operator, left, right))]) if (
            standard_name(function) == "fromIntegral" and standard_name(operator) == "/"
        ):
            text = f"fromIntegral {site.atom(left)} / fromIntegral {site.atom(right)}"
            yield Repair(
                1.1, node, "the conversion comes too late for `/`; to convert first", [put(node, text)]
            )
        case ast.App(_, function, [argument]) if standard_name(function) in _UNWRAPPED:
            cost, reason = _UNWRAPPED[standard_name(function)]
            kept = bare(argument) if site.is_result(node) else argument
            yield Repair(cost, node, reason, [put(node, site.text(kept))], kind=reason)
        case ast.Infix(_, operator, function, argument) if standard_name(operator) == "$":
            if standard_name(function) in _UNWRAPPED:
                cost, reason = _UNWRAPPED[standard_name(function)]
                yield Repair(cost, node, reason, [Edit((node.span[0], argument.span[0]), "")], kind=reason)
        case ast.Negate(_, operand) if site.is_argument(site.whole(node)):
            reason = f"`({site.quote(node)})` is a negative number, not a section; to subtract"
            yield Repair(1, node, reason, [put(node, f"subtract {site.atom(operand)}")])
        case ast.Con(_, "[]") if site.is_result(node):
            yield Repair(2.3, node, "`[]` is a list; for the number that counts as nothing", [put(node, "0")])
            yield Repair(2.3, node, "`[]` is a list; for a Maybe without a value", [put(node, "Nothing")])


def numeric(site: Site, node: ast.Infix) -> Iterator[Repair]:
    """Conversions that a single operand cannot take."""
    name = standard_name(node.operator)
    if name in ("/", "*", "+", "-", "**"):
        edits = [*site.applying("fromIntegral", node.left), *site.applying("fromIntegral", node.right)]
        if not any([isinstance(side, ast.Literal) for side in (node.left, node.right)]):
            yield Repair(1.45, node, _NOT_CONVERTED, edits, kind="fromIntegral")
    elif name == ".":
        yield Repair(1.5, node, _NOT_CONVERTED, [before(node.right, "fromIntegral . ")])
        if not isinstance(node.right, ast.Infix):
            yield Repair(1.45, node, _NOT_CONVERTED, [after(node.right, " . fromIntegral")])
