"""Resolved Haskell as the paper's terms, by the translations of the Report's chapter 3.

Only the types have to be kept. So where a guard falls through, `undefined` may stand for what follows.
"""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction

from thih import paper
from thih.diagnostics import Span
from thih.paper import Alt, Ap, Case, Const, Expr, If, Lam, Let, Pat, fn, list_of
from thih.paper.bridge.context import Context
from thih.paper.bridge.types import Outside
from thih.syntax import ast
from thih.syntax.walk import walk
from thih.types.entities import DataType
from thih.types.names import tuple_name

_LONGEST_EXPONENT = 1000


def constant(name: str, t: paper.Type) -> Const:
    return Const(paper.Assump(name, paper.quantify(paper.tv(t), paper.Qual([], t))))


def applied(function: Expr, *arguments: Expr) -> Expr:
    for argument in arguments:
        function = Ap(function, argument)
    return function


_A, _B, _C = paper.TVar("a"), paper.TVar("b"), paper.TVar("c")
_UNDEFINED = constant("undefined", _A)
_FLIP = constant("flip", fn(fn(_A, _B, _C), _B, _A, _C))
_CONCAT_MAP = constant("concatMap", fn(fn(_A, list_of(_B)), list_of(_A), list_of(_B)))


def expression(c: Context, e: ast.Expr) -> Expr:
    return c.at(e.span, _expression(c, e))


def _expression(c: Context, e: ast.Expr) -> Expr:
    def of(*parts: ast.Expr | None) -> list[Expr]:
        return [expression(c, part) for part in parts if part is not None]

    def standard(name: str) -> Expr:
        return c.name(f"Prelude.{name}", e.span)

    match e:
        case ast.Var():
            return c.name(e.name, e.span)
        case ast.Con():
            return _constructor(c, e.name, e.span)
        case ast.Literal():
            return paper.Lit(_literal(e))
        case ast.Paren():
            return expression(c, e.inner)
        case ast.App():
            term = expression(c, e.function)
            for argument in e.arguments:
                term = c.at((e.span[0], argument.span[1]), Ap(term, expression(c, argument)))
            return term
        case ast.Infix():
            section = c.at((e.span[0], e.operator.span[1]), applied(*of(e.operator, e.left)))
            return Ap(section, expression(c, e.right))
        case ast.Negate():
            return applied(standard("negate"), *of(e.operand))
        case ast.LeftSection():
            return applied(*of(e.operator, e.operand))
        case ast.RightSection():
            return applied(_FLIP, *of(e.operator, e.operand))
        case ast.Lambda():
            return Lam(Alt([pattern(c, p) for p in e.patterns], expression(c, e.body)))
        case ast.Let():
            return Let(bind_group(c, e.block), expression(c, e.body))
        case ast.If():
            return If(expression(c, e.condition), expression(c, e.consequent), expression(c, e.alternative))
        case ast.MultiIf():
            return _guarded(c, e.branches)
        case ast.Case(scrutinee=None):
            name = c.fresh_name("argument")
            alts = [alternative(c, alt) for alt in e.alternatives]
            return Lam(Alt([paper.PVar(name)], Case(paper.Var(name), alts)))
        case ast.Case():
            return Case(of(e.scrutinee)[0], [alternative(c, alt) for alt in e.alternatives])
        case ast.Tuple():
            names = [c.fresh_name(f"item{n}") for n, _ in enumerate(e.items, 1)]
            items = [expression(c, item) if item else paper.Var(name) for name, item in zip(names, e.items)]
            whole = applied(_constructor(c, tuple_name(len(items)), e.span), *items)
            missing: list[Pat] = [paper.PVar(name) for name, item in zip(names, e.items) if not item]
            return Lam(Alt(missing, whole)) if missing else whole
        case ast.List():
            return _list(c, of(*e.items), e.span)
        case ast.Range():
            name = "enumFrom" + "Then" * bool(e.then) + "To" * bool(e.end)
            return applied(standard(name), *of(e.start, e.then, e.end))
        case ast.Comprehension():
            return _comprehension(c, e)
        case ast.Do():
            return _do(c, e.statements)
        case ast.Annotated():
            name, alts = c.fresh_name("annotated"), [Alt([], expression(c, e.inner))]
            binding = c.at(e.span, paper.Expl(name, c.signature(e.signature), alts))
            return Let(paper.BindGroup([binding], []), paper.Var(name))
        case ast.Construct():
            declared = c.declared(e.constructor.name, e.span)
            given = {field.label.name: expression(c, field.value) for field in e.fields}
            labels = declared.labels or [""] * len(declared.fields)
            return applied(*of(e.constructor), *[given.get(label, _UNDEFINED) for label in labels])
        case ast.Update():
            return _update(c, e)
    raise Outside("expressions of this form", e.span)


def _literal(literal: ast.Literal) -> paper.Literal:
    match literal.value:
        case int(value):
            return paper.LitInt(value)
        case str(text):
            return paper.LitChar(text) if literal.sort == "char" else paper.LitStr(text)
        case digits, exponent if abs(exponent) <= _LONGEST_EXPONENT:
            return paper.LitRat(digits * Fraction(10) ** exponent)
    raise Outside("room for a number of this size", literal.span)


def _constructor(c: Context, name: str, span: Span) -> Expr:
    return Const(c.constructor(name, span))


def _list(c: Context, items: Sequence[Expr], span: Span) -> Expr:
    rest = _constructor(c, "[]", span)
    for item in reversed(items):
        rest = applied(_constructor(c, ":", span), item, rest)
    return rest


def _comprehension(c: Context, e: ast.Comprehension) -> Expr:
    rest = _list(c, [expression(c, e.result)], e.span)
    for statement in reversed(e.statements):
        match statement:
            case ast.Generator():
                each = Lam(Alt([pattern(c, statement.pattern)], rest))
                rest = applied(_CONCAT_MAP, each, expression(c, statement.source))
            case ast.LetStatement():
                rest = Let(bind_group(c, statement.block), rest)
            case ast.Action():
                rest = If(expression(c, statement.body), rest, _list(c, [], e.span))
            case _:
                raise Outside("statements of this form", statement.span)
    return rest


def _do(c: Context, statements: Sequence[ast.Statement]) -> Expr:
    *leading, last = statements
    assert isinstance(last, ast.Action)
    rest = expression(c, last.body)
    for statement in reversed(leading):
        match statement:
            case ast.Generator(span, written, source):
                then = Alt([pattern(c, written)], rest)
                if _can_fail(c, written):
                    fail = Ap(c.name("Prelude.fail", written.span), paper.Lit(paper.LitStr("no match")))
                    name = c.fresh_name("result")
                    then = Alt(
                        [paper.PVar(name)], Case(paper.Var(name), [then, Alt([paper.PWildcard()], fail)])
                    )
                rest = applied(c.name("Prelude.>>=", span), expression(c, source), Lam(then))
            case ast.LetStatement():
                rest = Let(bind_group(c, statement.block), rest)
            case ast.Action(span, body):
                rest = applied(c.name("Prelude.>>", span), expression(c, body), rest)
            case _:
                raise Outside("statements of this form", statement.span)
        c.at((statement.span[0], last.span[1]), rest)
    return rest


def _can_fail(c: Context, p: ast.Pattern) -> bool:
    match p:
        case ast.PParen() | ast.PBang() | ast.PAs():
            return _can_fail(c, p.inner)
        case ast.PTuple():
            return any([_can_fail(c, item) for item in p.items])
        case ast.PCon():
            owner = c.module.env.types[c.declared(p.constructor.name, p.span).data_type]
            is_alone = isinstance(owner, DataType) and len(owner.constructors) == 1
            return not is_alone or any([_can_fail(c, argument) for argument in p.arguments])
    return not isinstance(p, ast.PVar | ast.PWildcard | ast.PLazy)


def _update(c: Context, e: ast.Update) -> Expr:
    """A `case` that takes the record apart and builds it again, for each constructor that has the fields."""
    names = {field.label.name: c.fresh_name("new") for field in e.fields}
    owner = c.module.env.types[c.module.env.owners[e.fields[0].label.name]]
    assert isinstance(owner, DataType)
    alts = []
    for declared in [c.declared(name, e.span) for name in owner.constructors]:
        if names.keys() <= set(declared.labels):
            old = {label: c.fresh_name("old") for label in declared.labels}
            constructor = c.constructor(declared.name, e.span)
            rebuilt = applied(Const(constructor), *[paper.Var(name) for name in (old | names).values()])
            alts.append(Alt([paper.PCon(constructor, [paper.PVar(name) for name in old.values()])], rebuilt))
    update = Lam(Alt([paper.PVar(name) for name in names.values()], Case(expression(c, e.record), alts)))
    return applied(update, *[expression(c, field.value) for field in e.fields])


def pattern(c: Context, p: ast.Pattern) -> Pat:
    return c.at(p.span, _pattern(c, p))


def _pattern(c: Context, p: ast.Pattern) -> Pat:
    match p:
        case ast.PVar():
            return paper.PVar(p.name)
        case ast.PWildcard():
            return paper.PWildcard()
        case ast.PLiteral():
            return paper.PLit(_negated(_literal(p.literal)) if p.negative else _literal(p.literal))
        case ast.PParen() | ast.PLazy() | ast.PBang():
            return pattern(c, p.inner)
        case ast.PAs():
            return paper.PAs(p.variable.name, pattern(c, p.inner))
        case ast.PPlus(literal=ast.Literal(value=int(k))):
            return paper.PNpk(p.variable.name, k)
        case ast.PTuple():
            items = [pattern(c, item) for item in p.items]
            return paper.PCon(c.constructor(tuple_name(len(items)), p.span), items)
        case ast.PList():
            rest = paper.PCon(c.constructor("[]", p.span), [])
            for item in reversed(p.items):
                rest = paper.PCon(c.constructor(":", p.span), [pattern(c, item), rest])
            return rest
        case ast.PCon():
            arguments = [pattern(c, argument) for argument in p.arguments]
            if p.labels is not None:
                declared = c.declared(p.constructor.name, p.span)
                given = {label.name: argument for label, argument in zip(p.labels, arguments)}
                labels = declared.labels or [""] * len(declared.fields)
                arguments = [given.get(label, paper.PWildcard()) for label in labels]
            return paper.PCon(c.constructor(p.constructor.name, p.span), arguments)
    raise Outside("patterns of this form", p.span)


def _negated(literal: paper.Literal) -> paper.Literal:
    if isinstance(literal, paper.LitRat):
        return paper.LitRat(-literal.value)
    return paper.LitInt(-literal.value) if isinstance(literal, paper.LitInt) else literal


def alternative(c: Context, alt: ast.Alt) -> Alt:
    body = _guarded(c, alt.branches)
    if alt.where:
        body = Let(bind_group(c, alt.where), body)
    return c.at(alt.span, Alt([pattern(c, p) for p in alt.patterns], body))


def _guarded(c: Context, branches: Sequence[ast.Guarded]) -> Expr:
    following: Expr = _UNDEFINED
    for branch in reversed(branches):
        body = expression(c, branch.body)
        for guard in reversed(branch.guards):
            otherwise = following if guard is branch.guards[0] else _UNDEFINED
            match guard:
                case ast.Action(body=ast.Var(name="Prelude.otherwise")) if otherwise is _UNDEFINED:
                    pass
                case ast.Action():
                    body = If(expression(c, guard.body), body, otherwise)
                case ast.Generator():
                    alts = [Alt([pattern(c, guard.pattern)], body), Alt([paper.PWildcard()], otherwise)]
                    body = Case(expression(c, guard.source), alts)
                case ast.LetStatement():
                    true = _constructor(c, "Prelude.True", guard.span)
                    body = If(true, Let(bind_group(c, guard.block), body), otherwise)
                case _:
                    raise Outside("guards of this form", guard.span)
        following = c.at((branch.span[0], branches[-1].span[1]), body)
    return following


def bind_group(
    c: Context, block: ast.Block, groups: Sequence[ast.BindGroup] | None = None
) -> paper.BindGroup:
    """A block's bindings, or those of some of its `groups`."""
    signatures = {n.name: d.type for d in block.decls if isinstance(d, ast.Signature) for n in d.names}
    result = paper.BindGroup([], [])
    for group in block.groups if groups is None else groups:
        bindings = [made for binding in group.bindings for made in _bindings(c, binding)]
        for b in bindings:
            if b.name in signatures:
                explicit = paper.Expl(b.name, c.signature(signatures[b.name]), b.alts)
                result.expls.append(c.at(c.place(b) or group.bindings[0].span, explicit))
        implicit = [b for b in bindings if b.name not in signatures]
        if implicit:
            result.impls.extend([[b] for b in implicit] if _is_plain_pattern(group) else [implicit])
    return result


def _bindings(c: Context, binding: ast.FunctionBinding | ast.PatternBinding) -> list[paper.Impl]:
    """`(a, b) = e` becomes `whole = e`, `a = case whole of (a, b) -> a`, and so on."""
    if isinstance(binding, ast.FunctionBinding):
        return [c.at(binding.span, paper.Impl(binding.name.name, [alternative(c, a) for a in binding.alts]))]
    whole = c.fresh_name("whole")
    made = [paper.Impl(whole, [alternative(c, binding.rhs)])]
    names = [node.name for node in walk(binding.pattern) if isinstance(node, ast.PVar)]
    # A pattern without variables must still fit.
    parts: dict[str, Expr] = {name: paper.Var(name) for name in names}
    for name, part in (parts or {c.fresh_name("matched"): _UNDEFINED}).items():
        selection = Case(paper.Var(whole), [Alt([pattern(c, binding.pattern)], part)])
        made.append(paper.Impl(name, [Alt([], selection)]))
    return [c.at(binding.span, b) for b in made]


def _is_plain_pattern(group: ast.BindGroup) -> bool:
    """Whether the group is a pattern binding that does not use itself."""
    if len(group.bindings) > 1 or not isinstance(binding := group.bindings[0], ast.PatternBinding):
        return False
    own = {name.name for name in group.names}
    return not any(isinstance(node, ast.Var) and node.name in own for node in walk(binding.rhs))
