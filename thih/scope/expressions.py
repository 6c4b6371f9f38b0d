"""Resolving the names and operators of expressions and right-hand sides."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from thih.scope.bindings import Binding, Fixities, check_pragmas, define_bindings, group_bindings
from thih.scope.fixity import NEGATION, Token, associate, describe, takes_whole, token
from thih.scope.patterns import rebind_literal, resolve_pattern, resolve_row
from thih.scope.records import resolve_labels, wildcard_fields
from thih.scope.resolver import Resolver
from thih.scope.symbols import Symbol
from thih.scope.types import resolve_qualified, resolve_type
from thih.static import Any
from thih.syntax import ast
from thih.syntax.ast import Expr
from thih.syntax.extensions import REPORT_SYNTAX
from thih.syntax.walk import children
from thih.types.names import UNKNOWN, base_name


def resolve_expression(r: Resolver, e: Expr) -> Expr:
    """The expression with its names resolved. Mostly that is `e` itself, changed in place."""
    return _RULES[type(e)](r, e) or e


def resolve_binding(r: Resolver, binding: Binding, method: Symbol | None = None) -> None:
    """Resolve the right-hand sides of a binding, which in a class or instance defines a `method`."""
    if isinstance(binding, ast.PatternBinding):
        if "ViewPatterns" in r.extensions:
            _views_within(r, binding.pattern)
        _alt(r, binding.rhs)
        return
    for alt in binding.alts:
        _alt(r, alt, _defined_operator(r, binding.name, method) if alt.is_infix else None)
    if len(binding.alts) > 1:
        _check_equations(r, binding)


def _view(r: Resolver, p: ast.PView) -> None:
    p.function = resolve_expression(r, p.function)


def _views_within(r: Resolver, p: ast.Pattern) -> None:
    """The views of a pattern binding wait until its block is in scope, so that they count as dependencies."""
    if type(p) is ast.PView and p.function.span != p.span:
        _view(r, p)
    for part in children(p):
        if isinstance(part, ast.Pattern):
            _views_within(r, part)


def _defined_operator(r: Resolver, name: ast.Name, method: Symbol | None) -> Token:
    base = base_name(name.name)
    return token(base, name.span, method or r.locals.get(base) or r.scope.values.own[base], name)


def _check_equations(r: Resolver, binding: ast.FunctionBinding) -> None:
    first, *others = binding.alts
    name, arity = base_name(binding.name.name), len(first.patterns)
    odd = [alt for alt in others if len(alt.patterns) != arity]
    if odd:
        r.report.error(
            "equation-arity",
            odd[0].span,
            f"the equations for `{name}` have different numbers of arguments",
            label=f"this one has {len(odd[0].patterns)}",
            related=[(first.span, f"the first has {arity}")],
            hints=["a pattern with arguments needs brackets, as in `(x:xs)` or `(Just x)`"],
        )
    elif not arity:
        r.duplicate(f"`{name}` is defined twice", others[0].span, first.span)
    if odd or not arity:
        # What the function was meant to be is anyone's guess, so its users get no type from it.
        unknown = ast.Guarded(first.span, [], ast.Var(first.span, UNKNOWN))
        binding.alts = [ast.Alt(first.span, [], [unknown])]


def _alt(r: Resolver, alt: ast.Alt, operator: Token | None = None) -> None:
    mark = len(r.trail)
    variables: list[ast.PVar | ast.PView] = []
    for index, pattern in enumerate(alt.patterns):
        if operator and type(pattern) is ast.POperators:
            alt.patterns[index], inner = resolve_row(r, pattern, variables)
            _check_infix_definition(r, operator, "right" if index else "left", inner, pattern)
        else:
            alt.patterns[index] = resolve_pattern(r, pattern, variables)
    r.bind_all(variables, _view)
    if alt.where:
        _block(r, alt.where)
    _branches(r, alt.branches)
    r.rewind(mark)


def _check_infix_definition(
    r: Resolver, operator: Token, side: str, inner: Token | None, operand: ast.Pattern
) -> None:
    """In `x:xs ++ ys = ...`, the operator being defined must be the outermost (Report, 4.4.3.1)."""
    if inner and not takes_whole(operator, side, inner):
        r.report.error(
            "fixity",
            operand.span,
            f"in a definition of {describe(operator)}, a pattern with {describe(inner)} needs brackets",
            hints=[f"write `({r.report.source.quote(operand.span)})`"],
        )


def _block(r: Resolver, block: ast.Block) -> None:
    """The block's variables stay in scope, until the caller rewinds."""
    defined = define_bindings(r, block, r.bind, {})
    fixities = Fixities(r, block.decls)
    fixities.attach(defined.symbols)
    fixities.report_unattached()
    check_pragmas(r, block, "local", defined.symbols)
    group_bindings(r, block, defined, resolve_binding)


def _branches(r: Resolver, branches: Iterable[ast.Guarded]) -> None:
    for branch in branches:
        mark = len(r.trail)
        _statements(r, branch.guards)
        branch.body = resolve_expression(r, branch.body)
        r.rewind(mark)


def _statements(r: Resolver, statements: list[ast.Statement]) -> None:
    for statement in tuple(statements):
        if type(statement) is ast.Action:
            statement.body = resolve_expression(r, statement.body)
        elif type(statement) is ast.Generator:
            statement.source = resolve_expression(r, statement.source)
            variables: list[ast.PVar | ast.PView] = []
            statement.pattern = resolve_pattern(r, statement.pattern, variables)
            r.bind_all(variables, _view)
        elif type(statement) is ast.LetStatement:
            _block(r, statement.block)
        else:
            from thih.scope.statements import written_out

            at = statements.index(statement)
            statements[at : at + 1] = written_out(r, statement, _statements)


def _variable(r: Resolver, e: ast.Var) -> Expr | None:
    if e.name[0] == "_" and e.name not in r.locals and not r.scope.values.find(e.name):
        return _hole(r, e)
    e.name = r.variable(e.name, e.span).name
    return None


def _hole(r: Resolver, e: ast.Hole | ast.Var) -> Expr:
    return ast.Hole(e.span, e.name, [symbol.name for symbol in r.locals.values()])


def _constructor(r: Resolver, e: ast.Con) -> Expr | None:
    e.name = r.value(e.name, e.span, "constructor").name
    return _overloaded(r, e) if e.name == "[]" else None


def _overloaded(r: Resolver, e: ast.Con | ast.List | ast.Range) -> Expr | None:
    if "OverloadedLists" not in r.extensions:
        return None
    from thih.scope.lists import built

    return built(r, e)


def _literal(r: Resolver, e: ast.Literal) -> None:
    if r.rebindings is not None:
        rebind_literal(r, e)


def _application(r: Resolver, e: ast.App) -> None:
    e.function = resolve_expression(r, e.function)
    e.arguments = [resolve_expression(r, argument) for argument in e.arguments]


def _type_argument(r: Resolver, e: ast.TypeArgument) -> None:
    e.type = resolve_type(r, e.type)


def _operator(r: Resolver, e: ast.Var | ast.Con) -> Token:
    written = e.name
    symbol = r.variable(written, e.span) if type(e) is ast.Var else r.value(written, e.span, "constructor")
    e.name = symbol.name
    return token(written, e.span, symbol, e)


def _row(r: Resolver, e: ast.Operators) -> tuple[Expr, Token | None]:
    row: list[Expr | Token] = []
    for item in e.items:
        if type(item) is ast.Operator:
            row.append(_operator(r, item.operator))
        elif isinstance(item, Expr):
            row.append(resolve_expression(r, item))
        else:
            r.rebind(item.span, "negate")
            row.append(Token("-", item.span, NEGATION))
    tree, outermost = associate(r.report, row, _apply)
    if outermost:
        return tree, outermost
    return _unknown(e, [item for item in row if isinstance(item, Expr)]), None


def _apply(operator: Token, left: Expr | None, right: Expr) -> Expr:
    if left is None:
        return ast.Negate((operator.span[0], right.span[1]), right)
    return ast.Infix((left.span[0], right.span[1]), operator.node, left, right)


def _unknown(e: Expr, parts: list[Expr]) -> Expr:
    """Where the grouping is in doubt, the parts are still typed, each by itself."""
    return ast.App(e.span, ast.Var(e.span, UNKNOWN), parts)


def _operators(r: Resolver, e: ast.Operators) -> Expr:
    return _row(r, e)[0]


def _section(r: Resolver, e: ast.LeftSection | ast.RightSection) -> Expr | None:
    """`(e op)` is legal if `e op x` means `(e) op x`, and likewise `(op e)` (Report, 3.5)."""
    operator = _operator(r, e.operator)
    if type(e.operand) is not ast.Operators:
        e.operand = resolve_expression(r, e.operand)
        return None
    leads_with_minus = type(e.operand.items[0]) is ast.Minus
    e.operand, inner = _row(r, e.operand)
    side = "left" if type(e) is ast.LeftSection else "right"
    if inner and side == "right" and leads_with_minus and takes_whole(operator, side, inner):
        inner = Token("-", e.operand.span, NEGATION)
    if not inner or takes_whole(operator, side, inner):
        return None
    # At equal precedence, GHC asks only that the operand's own operator associates towards the section's.
    if operator.fixity and inner.fixity == (side, operator.fixity[1]) and REPORT_SYNTAX not in r.extensions:
        return None
    r.report.error(
        "fixity",
        e.operand.span,
        f"in a section of {describe(operator)}, an operand with {describe(inner)} needs brackets",
        hints=[f"write `({r.report.source.quote(e.operand.span)})`"],
    )
    return _unknown(e, [e.operand])


def _paren(r: Resolver, e: ast.Paren) -> None:
    e.inner = resolve_expression(r, e.inner)


def _lambda(r: Resolver, e: ast.Lambda) -> None:
    mark = len(r.trail)
    variables: list[ast.PVar | ast.PView] = []
    e.patterns = [resolve_pattern(r, pattern, variables) for pattern in e.patterns]
    r.bind_all(variables, _view)
    e.body = resolve_expression(r, e.body)
    r.rewind(mark)


def _let(r: Resolver, e: ast.Let) -> None:
    mark = len(r.trail)
    _block(r, e.block)
    e.body = resolve_expression(r, e.body)
    r.rewind(mark)


def _if(r: Resolver, e: ast.If) -> Expr | None:
    e.condition = resolve_expression(r, e.condition)
    e.consequent = resolve_expression(r, e.consequent)
    e.alternative = resolve_expression(r, e.alternative)
    if r.rebindings is None:
        return None
    keyword = e.span[0], e.span[0] + len("if")
    choose = ast.Var(keyword, r.variable("ifThenElse", keyword).name)
    return ast.App(e.span, choose, [e.condition, e.consequent, e.alternative])


def _multi_if(r: Resolver, e: ast.MultiIf) -> None:
    _branches(r, e.branches)


def _case(r: Resolver, e: ast.Case) -> None:
    e.scrutinee = e.scrutinee and resolve_expression(r, e.scrutinee)
    for alt in e.alternatives:
        _alt(r, alt)


def _do(r: Resolver, e: ast.Do) -> None:
    mark, resolved = len(r.trail), []
    for statement in e.statements:
        if type(statement) is ast.Generator:
            r.rebind(statement.span, ">>=")
            if type(statement.pattern) is not ast.PVar:
                r.rebind(statement.pattern.span, "fail", "fromString")
        elif type(statement) is ast.Action and statement is not e.statements[-1]:
            r.rebind(statement.span, ">>")
        _statements(r, these := [statement])
        resolved += these
    e.statements = resolved
    r.rewind(mark)


def _tuple(r: Resolver, e: ast.Tuple) -> None:
    e.items = [item and resolve_expression(r, item) for item in e.items]


def _list(r: Resolver, e: ast.List) -> Expr | None:
    e.items = [resolve_expression(r, item) for item in e.items]
    return _overloaded(r, e)


def _range(r: Resolver, e: ast.Range) -> Expr | None:
    e.start = resolve_expression(r, e.start)
    e.then = e.then and resolve_expression(r, e.then)
    e.end = e.end and resolve_expression(r, e.end)
    return _overloaded(r, e)


def _comprehension(r: Resolver, e: ast.Comprehension) -> Expr | None:
    mark = len(r.trail)
    _statements(r, e.statements)
    e.result = resolve_expression(r, e.result)
    r.rewind(mark)
    if "MonadComprehensions" not in r.extensions:
        return None
    from thih.scope.statements import comprehension

    return comprehension(r, e.span, e.result, e.statements)


def _splice(r: Resolver, e: ast.Splice) -> Expr:
    from thih.scope.splices import expand

    return expand(r, e)


def _annotated(r: Resolver, e: ast.Annotated) -> None:
    e.inner = resolve_expression(r, e.inner)
    resolve_qualified(r, e.signature)


def _construct(r: Resolver, e: ast.Construct) -> None:
    symbol = r.value(e.constructor.name, e.constructor.span, "constructor")
    e.constructor.name = symbol.name
    labels = [field.label for field in e.fields]
    resolve_labels(r, labels, symbol)
    for label in wildcard_fields(r, symbol, labels, e.span) if e.wildcard else ():
        if base_name(label.name) in r.locals:  # the selector itself is no value for its field
            e.fields.append(ast.FieldValue(e.span, label, ast.Var(e.span, base_name(label.name))))
    for field in e.fields:
        field.value = resolve_expression(r, field.value)


def _update(r: Resolver, e: ast.Update) -> None:
    e.record = resolve_expression(r, e.record)
    resolve_labels(r, [field.label for field in e.fields], None)
    for field in e.fields:
        field.value = resolve_expression(r, field.value)


_RULES: dict[type, Callable[[Resolver, Any], Expr | None]] = {
    ast.Var: _variable,
    ast.Con: _constructor,
    ast.Hole: _hole,
    ast.Literal: _literal,
    ast.App: _application,
    ast.TypeArgument: _type_argument,
    ast.Operators: _operators,
    ast.Paren: _paren,
    ast.LeftSection: _section,
    ast.RightSection: _section,
    ast.Lambda: _lambda,
    ast.Let: _let,
    ast.If: _if,
    ast.MultiIf: _multi_if,
    ast.Case: _case,
    ast.Do: _do,
    ast.Tuple: _tuple,
    ast.List: _list,
    ast.Range: _range,
    ast.Comprehension: _comprehension,
    ast.Annotated: _annotated,
    ast.Splice: _splice,
    ast.Construct: _construct,
    ast.Update: _update,
}
