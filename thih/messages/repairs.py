"""The classic mistakes, each as a change to the tree. One is offered only after a trial has typed it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise

from thih.diagnostics import Source
from thih.english import ordinal
from thih.inference.inferencer import Inferencer
from thih.messages.places import Path, bare, is_called
from thih.messages.words import quoted
from thih.record import record
from thih.syntax import ast
from thih.syntax.walk import walk
from thih.types.names import base_name, is_local
from thih.types.terms import Scheme, Type, arity_of

HOLE = "\0"
"""In a repair's advice, where the type of the hole that it adds goes."""

# What is written, what may be meant, and why.
SIBLINGS = [
    ("++", ":", "`++` joins two lists; to put one element in front of a list"),
    (":", "++", "`:` puts one element in front of a list; to join two lists"),
    ("/", "div", "`/` divides fractions; to divide whole numbers"),
    ("div", "/", "`div` divides whole numbers; to divide fractions"),
    ("+", "++", "`+` adds numbers; to join lists or strings"),
    ("++", "+", "`++` joins lists; to add numbers"),
    ("**", "^", "`**` is for floating-point numbers; for a whole exponent"),
    ("^", "**", "`^` needs a whole exponent; for any other"),
    (".", "$", "`.` composes two functions; to apply one to a value"),
    ("$", ".", "`$` applies a function to a value; to compose two functions"),
    (">>=", ">>", "`>>=` passes a result to a function; to run one action after another"),
    (">>", ">>=", "`>>` drops the first result; to pass it on"),
    ("putStrLn", "print", "`putStrLn` takes a String; to print another value"),
    ("map", "mapM_", "`map` builds a list; to run an action for each element"),
    ("fst", "snd", "`fst` is the first of a pair; for the second"),
    ("snd", "fst", "`snd` is the second of a pair; for the first"),
    ("max", "maximum", "`max` compares two values; for the greatest of a list"),
    ("min", "minimum", "`min` compares two values; for the least of a list"),
    ("maximum", "max", "`maximum` takes a list; to compare two values"),
    ("minimum", "min", "`minimum` takes a list; to compare two values"),
    ("foldl", "foldr", "`foldl` passes the accumulator first; to have it second"),
    ("foldr", "foldl", "`foldr` passes the accumulator second; to have it first"),
    ("zip", "zipWith", "`zip` only pairs; to combine with a function"),
]

WRAPPERS = {
    "fromIntegral": "numbers are never converted by themselves; to convert a whole number",
    "Just": "to wrap a value in a Maybe",
    "show": "to turn a value into a String",
    "return": "to make an action of a value",
}


@record
class Repair:
    """Put `new` in the place of `old`."""

    old: ast.Node
    new: ast.Node
    advice: str


@record
class _Code:
    """An expression and its text. `rank` is 2 for an atom, 1 for an application and otherwise 0."""

    tree: ast.Expr
    text: str
    rank: int

    def at(self, rank: int) -> str:
        return self.text if self.rank >= rank else f"({self.text})"


Edit = tuple[_Code, str]


def repairs(ti: Inferencer, path: Path) -> Iterator[Repair]:
    """The changes worth trying at a node and its nearest ancestors, the more telling ones first."""
    source, writer = ti.report.source, _Writer(ti, path)
    near = [(parent, node) for parent, node in pairwise(path) if not isinstance(node, ast.Paren)]
    near = near[:-5:-1]
    for edits in (writer.renamings, writer.rearrangements, writer.conversions, writer.arity_changes):
        for parent, node in near:
            for code, reason in edits(node) if isinstance(node, ast.Expr) else ():
                rank = _rank_needed(parent)
                advice = reason if HOLE in reason else f"{reason}, write `{code.at(rank)}`"
                yield Repair(node, code.tree, advice)
        if edits == writer.renamings:
            yield from _pattern_repairs(source, near)
            yield from _statement_repairs(source, path)


def _rank_needed(parent: ast.Node) -> int:
    return 2 if isinstance(parent, ast.App) else 1 if isinstance(parent, ast.Infix) else 0


class _Writer:
    """Builds changed expressions together with their text."""

    def __init__(self, ti: Inferencer, path: Path) -> None:
        self._ti = ti
        self._source = ti.report.source
        self._path = path
        self._blamed = path[-1]

    def renamings(self, node: ast.Expr) -> Iterator[Edit]:
        if isinstance(node, ast.Infix):
            left, right = self._old(node.left), self._old(node.right)
            for name, reason in _siblings(node.operator):
                yield self._infix(left, self._name(name), right), reason
            if node.operator.name in (":", "Prelude.++"):
                single = self._singleton(right)
                yield self._infix(left, self._name("++"), single), "to put one element at the end of a list"
        elif isinstance(node, ast.App):
            for name, reason in _siblings(node.function):
                yield self._apply(self._name(name), [self._old(a) for a in node.arguments]), reason
        elif isinstance(node, ast.Literal) and node.sort in ("char", "string"):
            inside = self._source.quote(node.span)[1:-1]
            if node.sort == "char" and inside != '"':
                tree = ast.Literal(node.span, "string", node.value)
                yield _Code(tree, f'"{inside}"', 2), "single quotes make a Char; for a String"
            elif len(str(node.value)) == 1 and inside != "'":
                tree = ast.Literal(node.span, "char", node.value)
                yield _Code(tree, f"'{inside}'", 2), "double quotes make a String; for a Char"

    def rearrangements(self, node: ast.Expr) -> Iterator[Edit]:
        if isinstance(node, ast.App):
            yield from self._rearranged_call(self._old(node.function), node.arguments)
        elif isinstance(node, ast.Infix):
            yield from self._rearranged_infix(node)
        elif isinstance(node, ast.Tuple) and len(node.items) == 2 and node.items[0] and node.items[1]:
            swapped = self._tuple([self._old(node.items[1]), self._old(node.items[0])])
            yield swapped, "the parts of the pair seem swapped; to put them in order"

    def _rearranged_call(self, function: _Code, written: list[ast.Expr]) -> Iterator[Edit]:
        arguments = [self._old(argument) for argument in written]
        for i, argument in enumerate(written[:6]):
            before, after = arguments[:i], arguments[i + 1 :]
            if isinstance(argument, ast.Tuple) and all(argument.items):
                items = [self._old(item) for item in argument.items if item]
                reason = (
                    f"`{function.text}` takes its arguments one after another, not as a tuple; to pass them"
                )
                yield self._apply(function, [*before, *items, *after]), reason
            for end in range(len(written), i + 1, -1) if not isinstance(argument, ast.Literal) else ():
                grouped = self._apply(arguments[i], arguments[i + 1 : end])
                reason = "an argument that is itself a call needs brackets; to group it"
                yield self._apply(function, [*before, grouped, *arguments[end:]]), reason
            for j in range(i + 1, min(len(written), 6)):
                swapped = list(arguments)
                swapped[i], swapped[j] = swapped[j], swapped[i]
                yield self._apply(function, swapped), "the arguments seem swapped; to put them in order"
        if len(arguments) > 1:
            yield (
                self._apply(function, [self._tuple(arguments)]),
                f"`{function.text}` takes a tuple; to pass one",
            )

    def _rearranged_infix(self, node: ast.Infix) -> Iterator[Edit]:
        left, operator, right = self._old(node.left), self._old(node.operator), self._old(node.right)
        if node.operator.name == "Prelude.-" and left.rank:
            negative = _Code(ast.Negate(node.span, node.right), f"-{right.at(1)}", 0)
            reason = "this subtracts; a negative argument needs brackets, so to pass one"
            yield self._apply(left, [negative]), reason
        if isinstance(node.left, ast.App):
            *first, last = [self._old(argument) for argument in node.left.arguments]
            call = self._apply(self._old(node.left.function), [*first, self._infix(last, operator, right)])
            yield call, "a call binds tighter than any operator; to pass the whole as an argument"
        yield self._infix(right, operator, left), "the operands seem swapped; to put them in order"

    def conversions(self, node: ast.Expr) -> Iterator[Edit]:
        if isinstance(node, ast.Infix) and node.operator.name == "Prelude./":
            convert = self._name("fromIntegral")
            left, right = self._old(node.left), self._old(node.right)
            whole = self._apply(convert, [left]), self._apply(convert, [right])
            for pair in ((left, whole[1]), (whole[0], right), whole):
                yield self._infix(pair[0], self._name("/"), pair[1]), WRAPPERS["fromIntegral"]
        if node is self._blamed and not isinstance(node, ast.Lambda | ast.Do) and not is_called(self._path):
            if any(isinstance(outer, ast.Action) for outer in self._path[-4:]):
                yield self._apply(self._name("return"), [self._old(node)]), WRAPPERS["return"]
            yield self._singleton(self._old(node)), "to make a list of one element"
            for name, reason in WRAPPERS.items():
                yield self._apply(self._name(name), [self._old(node)]), reason

    def arity_changes(self, node: ast.Expr) -> Iterator[Edit]:
        if isinstance(node, ast.App):
            function, arguments = self._old(node.function), [self._old(a) for a in node.arguments]
        elif isinstance(node, ast.Var | ast.Con) and node is self._blamed and not is_called(self._path):
            function, arguments = self._old(node), []
        else:
            return
        hole = _Code(ast.Hole(node.span, ""), "_", 2)
        for i in range(len(arguments), -1, -1) if self._arity(function.tree) > len(arguments) else ():
            call = self._apply(function, [*arguments[:i], hole, *arguments[i:]])
            yield call, f"`{function.text}` seems to lack its {ordinal(i)} argument, of type {HOLE}"
        for i in range(len(arguments) - 1, -1, -1) if len(arguments) > 1 else ():
            fewer = self._apply(function, [*arguments[:i], *arguments[i + 1 :]])
            yield fewer, f"`{arguments[i].text}` seems one argument too many; to leave it out"

    def _arity(self, function: ast.Expr) -> int:
        """By the arrows of its own type. An `id` could be given any number, but that would mend nothing."""
        found: Scheme | Type | None = None
        if isinstance(function, ast.Var):
            found = self._ti.assumptions.get(function.name)
            defined = [node.name.name for node in self._path if isinstance(node, ast.FunctionBinding)]
            if not isinstance(found, Scheme) and function.name not in defined:
                return 0  # a parameter's arrows are only what its uses have made of it
        elif isinstance(function, ast.Con) and function.name in self._ti.env.constructors:
            found = self._ti.env.constructors[function.name].scheme
        return 0 if found is None else arity_of(found.type if isinstance(found, Scheme) else found)

    def _old(self, expr: ast.Expr) -> _Code:
        expr = bare(expr)
        loose = ast.Infix | ast.Negate | ast.Lambda | ast.Let | ast.If | ast.Case | ast.Do | ast.Annotated
        rank = 1 if isinstance(expr, ast.App) else 0 if isinstance(expr, loose | ast.MultiIf) else 2
        return _Code(expr, self._source.quote(expr.span), rank)

    def _name(self, base: str) -> _Code:
        span, name = self._blamed.span, base if base == ":" else f"Prelude.{base}"
        return _Code(
            ast.Con(span, name) if base == ":" or base[0].isupper() else ast.Var(span, name), base, 2
        )

    def _apply(self, function: _Code, arguments: Sequence[_Code]) -> _Code:
        tree = ast.App(self._blamed.span, function.tree, [argument.tree for argument in arguments])
        return _Code(tree, " ".join([function.at(1), *[argument.at(2) for argument in arguments]]), 1)

    def _infix(self, left: _Code, operator: _Code, right: _Code) -> _Code:
        assert isinstance(operator.tree, ast.Var | ast.Con)
        name = operator.text.strip("`")
        symbol = f"`{name}`" if name[-1].isalnum() or name[-1] in "_'" else name
        tree = ast.Infix(self._blamed.span, operator.tree, left.tree, right.tree)
        return _Code(tree, f"{left.at(1)} {symbol} {right.at(1)}", 0)

    def _tuple(self, items: Sequence[_Code]) -> _Code:
        tree = ast.Tuple(self._blamed.span, [item.tree for item in items])
        return _Code(tree, f"({', '.join([item.text for item in items])})", 2)

    def _singleton(self, item: _Code) -> _Code:
        return _Code(ast.List(self._blamed.span, [item.tree]), f"[{item.text}]", 2)


def _siblings(function: ast.Expr) -> list[tuple[str, str]]:
    if not isinstance(function, ast.Var | ast.Con):
        return []
    written = function.name.removeprefix("Prelude.")
    return [(meant, reason) for name, meant, reason in SIBLINGS if name == written]


def _pattern_repairs(source: Source, near: list[tuple[ast.Node, ast.Node]]) -> Iterator[Repair]:
    """`[x:xs]` for `(x:xs)`. It is seldom the place of the clash, so all of the equation is searched."""
    for alt in [node for pair in near for node in pair if isinstance(node, ast.Alt)][:1]:
        for pattern in alt.patterns:
            inner = pattern.items[0] if isinstance(pattern, ast.PList) and len(pattern.items) == 1 else None
            if isinstance(inner, ast.PCon) and inner.constructor.name == ":":
                advice = f"{quoted(source, pattern)} is a list that holds one list; to take a list apart"
                yield Repair(pattern, inner, f"{advice}, write `({source.quote(inner.span)})`")


def _statement_repairs(source: Source, path: Path) -> Iterator[Repair]:
    """`let` for `<-` and the reverse, in this statement or in one that defines a name which it uses."""
    for do, statement in reversed(list(pairwise(path))):
        if not isinstance(do, ast.Do) or not isinstance(statement, ast.Statement):
            continue
        used = {node.name for node in walk(statement) if isinstance(node, ast.Var) and is_local(node.name)}
        for old in do.statements[: do.statements.index(statement) + 1]:
            if isinstance(old, ast.LetStatement) and len(old.block.decls) == 1:
                yield from _let_as_generator(source, old, used)
        if isinstance(statement, ast.Generator) and isinstance(statement.pattern, ast.PVar):
            yield _generator_as_let(source, statement, statement.pattern)
        return


def _let_as_generator(source: Source, old: ast.LetStatement, used: set[str]) -> Iterator[Repair]:
    match old.block.decls[0]:
        case ast.FunctionBinding(_, name, [ast.Alt(_, [], [ast.Guarded(_, [], body)], None)]) if (
            name.name in used
        ):
            new = ast.Generator(old.span, ast.PVar(name.span, name.name), body)
            advice = "`let` only names an action; to run it and name its result"
            yield Repair(old, new, f"{advice}, write `{base_name(name.name)} <- {source.quote(body.span)}`")


def _generator_as_let(source: Source, old: ast.Generator, variable: ast.PVar) -> Repair:
    span, name = old.span, ast.Name(variable.span, variable.name)
    binding = ast.FunctionBinding(span, name, [ast.Alt(span, [], [ast.Guarded(span, [], old.source)])])
    new = ast.LetStatement(span, ast.Block([binding], [ast.BindGroup([binding], [name])]))
    text = f"let {base_name(name.name)} = {source.quote(old.source.span)}"
    return Repair(old, new, f"`<-` runs an action; to name a plain value, write `{text}`")
