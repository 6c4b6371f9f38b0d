"""Statements and comprehensions that extensions add, which are written out in terms of the usual ones."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from thih.diagnostics import Span
from thih.scope.resolver import Resolver
from thih.syntax import ast
from thih.syntax.walk import children, walk
from thih.types.names import base_name

Resolve = Callable[[Resolver, list[ast.Statement]], None]
"""Resolves ordinary statements, and leaves their variables in scope."""


def written_out(r: Resolver, statement: ast.Statement, resolve: Resolve) -> list[ast.Statement]:
    if isinstance(statement, ast.Parallel):
        return [_zipped(r, statement, resolve)]
    assert isinstance(statement, ast.Recursive)
    _refuse_rebinding(r, statement.span)
    return _tied(r, statement, resolve)


def _refuse_rebinding(r: Resolver, span: Span) -> None:
    if r.rebindings is not None:
        r.report.unsupported(span, "this is not supported together with `RebindableSyntax`")


def comprehension(r: Resolver, span: Span, result: ast.Expr, statements: list[ast.Statement]) -> ast.Expr:
    """Under MonadComprehensions, `[e | x <- m, c]` is `do x <- m; guard c; return e`. All is resolved."""
    if "MonadComprehensions" not in r.extensions:
        return ast.Comprehension(span, result, statements)
    _refuse_rebinding(r, span)
    for statement in [statement for statement in statements if type(statement) is ast.Action]:
        statement.body = _call("Control.Monad.guard", statement.span, statement.body)
    return ast.Do(span, [*statements, ast.Action(result.span, _call("Prelude.return", result.span, result))])


def _zipped(r: Resolver, parallel: ast.Parallel, resolve: Resolve) -> ast.Statement:
    """`p <- xs | q <- ys` is `(p̄, q̄) <- zip [p̄ | p <- xs] [q̄ | q <- ys]`, for their variables p̄ and q̄."""
    patterns, sources, variables = [], [], []
    for branch in parallel.branches:
        mark, span = len(r.trail), branch.span
        resolve(r, branch.statements)
        bound = _bound_since(r, mark, branch.statements)
        r.rewind(mark)
        sources.append(comprehension(r, span, _values(span, bound), branch.statements))
        variables += (again := [ast.PVar(each.span, base_name(each.name)) for each in bound])
        patterns.append(_pattern(span, again))
    r.bind_all(variables, lambda r, view: None)
    for variable in variables:  # these are not written, and so have no width
        variable.span = variable.span[0], variable.span[0]
    function = "Control.Monad.Zip.mzip" if "MonadComprehensions" in r.extensions else "Prelude.zip"
    span, pattern, source = parallel.span, patterns.pop(), sources.pop()
    while patterns:
        pattern, source = (
            ast.PTuple(span, [patterns.pop(), pattern]),
            _call(function, span, sources.pop(), source),
        )
    return ast.Generator(span, pattern, source)


# Note [Recursive statements]
# The statements of a `rec` or an `mdo` are resolved as if in a function of all their variables. So a use
# of one of its parameters is a use before the binding, and the statements from there to the binding are tied:
#     (x, y) <- mfix (\ ~(_, y) -> do x <- f y; y <- g x; return (x, y))
# A `rec` is tied as a whole, and an `mdo` in the shortest segments that will do.
def _tied(r: Resolver, block: ast.Recursive, resolve: Resolve) -> list[ast.Statement]:
    early = [ast.PVar(name.span, name.name) for name in binders(block)]
    r.bind_all(early, lambda r, view: None)
    statements: list[ast.Statement] = []
    bound: list[list[ast.Name]] = []
    for statement in block.statements:
        mark = len(r.trail)
        resolve(r, resolved := [statement])
        statements += resolved
        bound += [_bound_since(r, mark, resolved)] * len(resolved)
    homes = {base_name(name.name): index for index, names in enumerate(bound) for name in names}
    parameters = {variable.name for variable in early}
    uses = [[node for node in walk(statement) if type(node) is ast.Var] for statement in statements]
    ahead = [{use.name for use in used} & parameters for used in uses]
    reach = [max([homes.get(base_name(name), -1) for name in names], default=-1) for names in ahead]

    result: list[ast.Statement] = []
    renamed: dict[str, str] = {}
    start = 0
    while start < len(statements):
        last = reach[start] if block.is_segmented else len(statements) - 1
        while last >= start and (further := max(reach[start : last + 1])) > last:
            last = further
        end = max(last, start) + 1
        for use in [use for used in uses[start:end] for use in used]:
            use.name = renamed.get(use.name, use.name)
        if last < start:
            result.append(statements[start])
        else:
            needed = set[str]().union(*ahead[start:end])
            names = [name for each in bound[start:end] for name in each]
            result.append(_knot(r, statements[start:end], names, needed, renamed))
        start = end
    return result


def _knot(
    r: Resolver,
    statements: list[ast.Statement],
    bound: list[ast.Name],
    needed: set[str],
    renamed: dict[str, str],
) -> ast.Statement:
    """The variables get new names for what follows. As they are not written, they have no width."""
    span = statements[0].span[0], statements[-1].span[1]
    early = {base_name(name): name for name in needed}
    before: list[ast.Pattern] = []
    after: list[ast.Pattern] = []
    for name in bound:
        base, place = base_name(name.name), (name.span[0], name.span[0])
        before.append(ast.PVar(place, early[base]) if base in early else ast.PWildcard(place))
        fixity = r.locals[base].fixity
        symbol = r.bind(base)
        symbol.fixity, renamed[name.name] = fixity, symbol.name
        after.append(ast.PVar(place, symbol.name))
    body = ast.Do(span, [*statements, ast.Action(span, _call("Prelude.return", span, _values(span, bound)))])
    function = ast.Lambda(span, [ast.PLazy(span, _pattern(span, before))], body)
    return ast.Generator(span, _pattern(span, after), _call("Control.Monad.Fix.mfix", span, function))


def binders(node: ast.Node) -> list[ast.Name | ast.PVar]:
    """The variables that a statement or a pattern binds."""
    match node:
        case ast.PVar():
            return [node]
        case ast.FunctionBinding():
            return [node.name]
        case ast.Generator() | ast.PatternBinding():
            return binders(node.pattern)
        case ast.LetStatement() | ast.Recursive() | ast.Pattern():
            return [name for part in children(node) for name in binders(part)]
    return []


def _bound_since(r: Resolver, mark: int, statements: Sequence[ast.Statement]) -> list[ast.Name]:
    """The variables that these resolved statements have left in scope."""
    visible = {r.locals[base].name for base, _ in r.trail[mark:]}
    found = [name for statement in statements for name in binders(statement)]
    return [ast.Name(name.span, name.name) for name in found if name.name in visible]


def _values(span: Span, names: Sequence[ast.Name]) -> ast.Expr:
    variables = [ast.Var(name.span, name.name) for name in names]
    return ast.Tuple(span, [*variables]) if len(names) > 1 else variables[0] if names else ast.Con(span, "()")


def _pattern(span: Span, parts: Sequence[ast.Pattern]) -> ast.Pattern:
    return ast.PTuple(span, [*parts]) if len(parts) > 1 else parts[0] if parts else ast.PWildcard(span)


def _call(function: str, span: Span, *arguments: ast.Expr) -> ast.Expr:
    return ast.App(span, ast.Var(span, function), [*arguments])
