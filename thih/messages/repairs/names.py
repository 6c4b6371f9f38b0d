"""One name or literal in place of another."""

from __future__ import annotations

from collections.abc import Iterator

from thih.messages.repairs.writing import Repair, Site, put, standard_name
from thih.syntax import ast
from thih.syntax.walk import walk
from thih.types.names import base_name, is_local, is_operator

# What is written, what may be meant, the cost, and why.
_SIBLINGS = [
    ("++", ":", 1, "`++` joins two lists; to put one element in front of a list"),
    (":", "++", 1, "`:` puts one element in front of a list; to join two lists"),
    ("/", "div", 1.5, "`/` divides fractions; to divide whole numbers, dropping the remainder"),
    ("div", "/", 1.3, "`div` divides whole numbers; to divide fractions"),
    ("+", "++", 1, "`+` adds numbers; to join lists or strings"),
    ("++", "+", 1.6, "`++` joins lists; to add numbers"),
    ("**", "^", 1, "`**` is for floating-point numbers; for a whole exponent"),
    ("^", "**", 1.3, "`^` needs a whole exponent; for any other"),
    (".", "$", 1.3, "`.` composes two functions; to apply one to a value"),
    ("$", ".", 1.3, "`$` applies a function to a value; to compose two functions"),
    ("$", "<$>", 2.2, "`$` passes a plain value; to apply a function inside an action, a Maybe or a list"),
    (">>=", ">>", 1.3, "`>>=` passes a result to a function; to run one action after another"),
    (">>", ">>=", 1.3, "`>>` drops the first result; to pass it on"),
    ("<$>", ">>=", 2.5, "`<$>` takes the function first; to pass a result on"),
    ("<$>", "<*>", 2, "`<$>` takes a plain function; for one that is wrapped too"),
    ("<*>", "<$>", 2, "`<*>` takes a wrapped function; for a plain one"),
    ("putStrLn", "print", 1.2, "`putStrLn` takes a String; to print another value"),
    ("putStr", "print", 1.7, "`putStr` takes a String; to print another value"),
    ("show", "print", 1.4, "`show` only makes a String; to print a value"),
    ("print", "show", 1.8, "`print` is an action; to make a String"),
    ("map", "mapM_", 1.3, "`map` builds a list; to run an action for each element"),
    ("map", "mapM", 1.7, "`map` builds a list; to run an action for each element and keep the results"),
    ("map", "concatMap", 1.7, "`map` gives a list of lists here; to join them into one"),
    ("map", "filter", 2.2, "`map` changes each element; to keep those that pass a test"),
    ("map", "fmap", 1.8, "`map` is for lists alone; for any other container"),
    ("map", "zipWith", 2.2, "`map` takes one list; for two"),
    ("mapM", "mapM_", 1.2, "`mapM` keeps a list of the results; to drop them"),
    ("mapM_", "mapM", 1.7, "`mapM_` drops the results; to keep them"),
    ("concatMap", "map", 2, "`concatMap` joins the results; to keep them apart"),
    ("filter", "map", 2.4, "`filter` needs a test; to change each element"),
    ("fst", "snd", 1.8, "`fst` is the first of a pair; for the second"),
    ("snd", "fst", 1.8, "`snd` is the second of a pair; for the first"),
    ("fst", "head", 2.2, "`fst` is for pairs; for the first of a list"),
    ("head", "fst", 2.2, "`head` is for lists; for the first of a pair"),
    ("tail", "last", 1.8, "`tail` gives all but the first element; for the last one"),
    ("last", "tail", 2.2, "`last` gives one element; for all but the first"),
    ("head", "tail", 2.6, "`head` gives one element; for the rest of the list"),
    ("init", "head", 2.4, "`init` gives all but the last element; for the first one"),
    ("max", "maximum", 1.3, "`max` compares two values; for the greatest of a list"),
    ("min", "minimum", 1.3, "`min` compares two values; for the least of a list"),
    ("maximum", "max", 1.3, "`maximum` takes a list; to compare two values"),
    ("minimum", "min", 1.3, "`minimum` takes a list; to compare two values"),
    ("foldl", "foldr", 2.1, "`foldl` passes the accumulator first; to have it second"),
    ("foldr", "foldl", 2.1, "`foldr` passes the accumulator second; to have it first"),
    ("foldl", "foldl1", 2.8, "`foldl` needs a value to start from; to start from the first element"),
    ("zip", "zipWith", 1.5, "`zip` only pairs; to combine with a function"),
    ("zipWith", "zip", 1.8, "`zipWith` needs a function; to make pairs"),
    ("and", "&&", 1.3, "`and` takes a list; to join two conditions"),
    ("or", "||", 1.3, "`or` takes a list; to join two conditions"),
    ("and", "all", 1.8, "`and` takes a list of Bools; to test each element"),
    ("or", "any", 1.8, "`or` takes a list of Bools; to test each element"),
    ("all", "and", 1.8, "`all` needs a test; for a list of Bools"),
    ("any", "or", 1.8, "`any` needs a test; for a list of Bools"),
    ("any", "elem", 2.2, "`any` needs a test; to look for a value"),
    ("concat", "++", 1.8, "`concat` takes a list of lists; to join two lists"),
    ("take", "takeWhile", 2, "`take` needs a count; to go by a test"),
    ("drop", "dropWhile", 2, "`drop` needs a count; to go by a test"),
    ("repeat", "replicate", 1.5, "`repeat` never stops; for a number of copies"),
    ("words", "unwords", 2, "`words` splits a String; to join words"),
    ("lines", "unlines", 2, "`lines` splits a String; to join lines"),
    ("fromInteger", "fromIntegral", 1, "`fromInteger` takes only an Integer; for any whole number"),
    ("toInteger", "fromIntegral", 1.5, "`toInteger` gives only an Integer; for any kind of number"),
    ("fromIntegral", "realToFrac", 2.2, "`fromIntegral` takes a whole number; to convert a fraction"),
    ("getLine", "readLn", 2, "`getLine` gives a String; to read another value"),
    ("return", "print", 2.9, "`return` prints nothing; to print a value"),
]
_MEANT: dict[str, list[tuple[str, float, str]]] = {}
for _written, _meant, _cost, _reason in _SIBLINGS:
    _MEANT.setdefault(_written, []).append((_meant, _cost, _reason))


def siblings(site: Site, node: ast.Var | ast.Con) -> Iterator[Repair]:
    parent = site.parents[node]
    is_infix = node is getattr(parent, "operator", None)
    for meant, cost, reason in _MEANT.get(standard_name(node), ()):
        if meant == "div" and _is_mean(parent):
            continue
        if meant == ":" and site.operator_of(parent) == "++":
            cost += 0.2  # In the middle of a row of `++`, brackets read better.
        if is_infix:
            text = meant if is_operator(meant) else f"`{meant}`"
        else:
            text = f"({meant})" if is_operator(meant) else meant
        yield Repair(cost, parent if site.is_called(node) else node, reason, [put(node, text)], kind=reason)


def _is_mean(division: ast.Node) -> bool:
    """Nobody wants a mean without its fraction."""
    return isinstance(division, ast.Infix) and any(
        [standard_name(n) == "length" for n in walk(division.right)]
    )


def other_variables(site: Site, node: ast.Var) -> Iterator[Repair]:
    """A variable that is never used is likely to be the one that was meant."""
    owners = [n.name.name for n in site.ancestors(node) if isinstance(n, ast.FunctionBinding)]
    is_own_name = node.name in owners
    if site.is_called(node) or not (is_local(node.name) or is_own_name):
        return
    for name in site.variables_at(node):
        if base_name(name) == base_name(node.name) or name in owners:
            continue
        meant = f"if `{base_name(name)}` is meant"
        if is_own_name:
            cost, reason = 2.0, f"`{site.text(node)}` is the function itself; {meant}"
        elif site.uses[node.name] == 1:
            continue  # That would only leave this one unused.
        elif site.is_unused(name):
            cost, reason = 1.4, f"`{base_name(name)}` is never used; if it is meant here"
        else:
            cost, reason = 2.8 + 0.02 * min(site.uses[name], 5), f"this may be the wrong variable; {meant}"
        yield Repair(cost, node, reason, [put(node, base_name(name))], lambda found, expected: True)


def literals(site: Site, node: ast.Literal) -> Iterator[Repair]:
    text = site.text(node)
    inside = text[1:-1]
    options: list[tuple[float, str, str]] = []
    if node.sort == "char" and inside != '"':
        options.append((1, f'"{inside}"', "single quotes make a Char; for a String"))
    elif node.sort == "string" and len(str(node.value)) == 1 and inside != "'":
        options.append((1, f"'{inside}'", "double quotes make a String; for a Char"))
    elif node.sort == "integer" and len(text) == 1:
        options.append((1.4, f"'{text}'", "a digit in a String is a Char, not a number; for that character"))
    elif node.sort == "fractional" and text.endswith(".0"):
        options.append((1.2, text[:-2], "a number with a point is a fraction; for a whole number"))
    if node.sort in ("char", "string") and inside.isdecimal():
        options.append((1.8, inside, "quotes make text; for a number"))
    if node.sort == "integer":
        options.append((2.2, f'"{text}"', "a number is not text; for a String"))
    if text in ("0", "1") and site.is_result(node):
        options.append((2.4, str(text == "1"), "a number is not a Bool; for a truth value"))
    if text == "0" and site.is_result(node):
        options.append((1.6, "[]", "the other results are lists; for the empty one"))
    for cost, meant, reason in options:
        yield Repair(cost, node, reason, [put(node, meant)], kind=reason)
