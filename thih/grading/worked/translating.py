"""From Haskell's expressions to the terms of worked solutions."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from thih.diagnostics import HaskellError, Report, Source
from thih.grading.errors import mistake
from thih.grading.worked.terms import Term
from thih.program.checked import Checked
from thih.scope.expressions import resolve_expression
from thih.scope.graph import components
from thih.syntax import ast
from thih.types.kinds import STAR, Kfun
from thih.types.names import base_name, is_local, prefix_form
from thih.types.standard import BOOL, fn, fns, list_of, tuple_of
from thih.types.subst import apply, quantify
from thih.types.terms import Scheme, TAp, TVar, Type, is_monotype

_A, _B, _C = TVar("a"), TVar("b"), TVar("c")
_MONAD = TVar("m", Kfun(STAR, STAR))
_MA, _MB = TAp(_MONAD, _A), TAp(_MONAD, _B)


def read_term(scope: Checked, tree: ast.Expr, source: Source, bound: Sequence[str] = ()) -> Term:
    """A parsed expression, in which the `bound` names are variables. Raises `HaskellError`."""
    report = Report(source)
    resolver = scope.resolver(report)
    for name in bound:
        resolver.bind(name)
    resolved = resolve_expression(resolver, tree)
    if report.errors:
        raise HaskellError(report.diagnostics)
    return _Translator(scope, source).term(resolved)


def _apply(function: Term, arguments: Sequence[Term]) -> Term:
    for argument in arguments:
        function = Term("apply", f"({function.shape} {argument.shape})", (function, argument))
    return function


def _lambda(patterns: Sequence[Term], body: Term) -> Term:
    for pattern in reversed(patterns):
        body = Term("lambda", f"(\\{pattern.shape} -> {body.shape})", (pattern, body))
    return body


def _compound(label: str, parts: Sequence[Term], parameters: Sequence[Type], result: Type) -> Term:
    shape = f"({label} {' '.join([part.shape for part in parts])})"
    return Term("compound", shape, parts, name=label, scheme=quantify((), fns(parameters, result)))


def _let(variable: Term, value: Term, body: Term) -> Term:
    return Term("let", f"(let {variable.shape} {value.shape} {body.shape})", (variable, value, body))


def _list(items: Sequence[Term]) -> Term:
    return _compound("[]", items, [_A] * len(items), list_of(_A))


def _either(terms: Sequence[Term]) -> Term:
    """The equations of a function, which all have its type."""
    return terms[0] if len(terms) == 1 else _compound("|", terms, [_A] * len(terms), _A)


class _Translator:
    def __init__(self, scope: Checked, source: Source) -> None:
        self.scope = scope
        self.source = source
        self._scoped: dict[str, Type] = {}

    def term(self, node: ast.Node) -> Term:
        term = self._translate(node)
        term.text = term.text or re.sub(r"\s*\n\s*", " ", self.source.text[slice(*node.span)])
        return term

    def _terms(self, nodes: Sequence[ast.Node]) -> list[Term]:
        return [self.term(node) for node in nodes]

    def _translate(self, node: ast.Node) -> Term:
        match node:
            case ast.Paren(inner=inner) | ast.PParen(inner=inner) | ast.PLiteral(literal=inner):
                return self.term(inner)
            case ast.PLazy(inner=inner) | ast.PBang(inner=inner):
                return self.term(inner)
            case ast.Var(name=name) | ast.Con(name=name) | ast.PVar(name=name) | ast.Name(name=name):
                return self._name(name)
            case ast.Literal():
                text = self.source.text[slice(*node.span)]
                return Term("constant", text, scheme=self.scope.expression(text).require().bindings[0].scheme)
            case ast.PWildcard() | ast.Hole():
                return Term("constant", "_", scheme=quantify((), _A))
            case ast.App():
                return _apply(self.term(node.function), self._terms(node.arguments))
            case ast.PCon() if node.labels is None:
                return _apply(self.term(node.constructor), self._terms(node.arguments))
            case ast.Infix():
                return _apply(self.term(node.operator), self._terms([node.left, node.right]))
            case ast.LeftSection():
                return _apply(self.term(node.operator), [self.term(node.operand)])
            case ast.RightSection():
                parts = self._terms([node.operator, node.operand])
                return _compound("section", parts, [fns([_A, _B], _C), _B], fn(_A, _C))
            case ast.Negate():
                return _apply(self._name("Prelude.negate"), [self.term(node.operand)])
            case ast.Lambda():
                with self._scope_of_patterns():
                    return _lambda(self._terms(node.patterns), self.term(node.body))
            case ast.Let():
                return self._block(node.block, self.term(node.body))
            case ast.If():
                parts = self._terms([node.condition, node.consequent, node.alternative])
                return _compound("if", parts, [self._truth(), _A, _A], _A)
            case ast.Case(scrutinee=ast.Expr() as scrutinee):
                parts = [self.term(scrutinee), *[self._alt(alt) for alt in node.alternatives]]
                return _compound("case", parts, [_A, *[fn(_A, _B)] * len(node.alternatives)], _B)
            case ast.Tuple() | ast.PTuple() if all(node.items):
                parts = [self.term(item) for item in node.items if item]
                types = [TVar(f"a{index}") for index in range(len(parts))]
                return _compound(",", parts, types, tuple_of(types))
            case ast.List() | ast.PList():
                return _list(self._terms(node.items))
            case ast.Range():
                bounds = self._terms([bound for bound in (node.start, node.then, node.end) if bound])
                return _compound(",.." if node.then else "..", bounds, [_A] * len(bounds), list_of(_A))
            case ast.Do():
                return self._do(node.statements)
            case ast.Comprehension():
                return self._comprehension(node.result, node.statements)
            case ast.PAs():
                return _compound("@", self._terms([node.variable, node.inner]), [_A, _A], _A)
            case ast.Annotated():  # As in the Report, `e :: t` is `let v :: t; v = e in v`.
                name, declared = f"::{node.span}", self._declared(node.signature)
                variable = Term("variable", "::", name=name, declared=declared)
                return _let(variable, self.term(node.inner), Term("variable", "::", name=name))
            case ast.PAnnotated(inner=ast.PVar() as inner):
                variable = self.term(inner)
                variable.declared = self._declared(node.annotation, binds=True)
                return variable
        raise self._beyond(node)

    def _name(self, name: str) -> Term:
        if is_local(name):
            return Term("variable", base_name(name), name=name)
        constructor = self.scope.env.constructors.get(name)
        scheme = constructor.scheme if constructor else self.scope.env.values[name]
        return Term("constant", base_name(name), text=prefix_form(name), scheme=scheme)

    def _truth(self) -> Type:
        own = self.scope.rebound.get("Bool")
        return self.scope.read_type(base_name(own)).type if own else BOOL

    def _declared(self, written: ast.TypeExpr, binds: bool = False) -> Scheme:
        """A signature; or the annotation of a pattern, which `binds` its new type variables."""
        scheme = self.scope.read_type(self.source.text[slice(*written.span)])
        if not is_monotype(scheme.type):
            raise self._beyond(written)
        for v in scheme.variables if binds else ():
            self._scoped.setdefault(v.name, TVar(f"{v.name}@{written.span[0]}", v.kind))
        bound = tuple([v for v in scheme.variables if v.name not in self._scoped])
        return Scheme(bound, () if self._scoped else scheme.context, apply(self._scoped, scheme.type))

    @contextmanager
    def _scope_of_patterns(self) -> Iterator[None]:
        outer = dict(self._scoped)
        yield
        self._scoped = outer

    def _do(self, statements: Sequence[ast.Statement]) -> Term:
        first, *rest = statements
        match first:
            case ast.LetStatement():
                return self._block(first.block, self._do(rest))
            case ast.Generator():
                parts = self.term(first.source), _lambda([self.term(first.pattern)], self._do(rest))
                return _compound(">>=", parts, [_MA, fn(_A, _MB)], _MB)
            case ast.Action():
                action = self.term(first.body)
                return _compound(">>", [action, self._do(rest)], [_MA, _MB], _MB) if rest else action
        raise self._beyond(first)

    def _comprehension(self, result: ast.Expr, statements: Sequence[ast.Statement]) -> Term:
        """Each qualifier stands around the rest, and gives the whole the type of that rest."""
        if not statements:
            return _list([self.term(result)])
        first, rest = statements[0], self._comprehension(result, statements[1:])
        match first:
            case ast.LetStatement():
                return self._block(first.block, rest)
            case ast.Generator():
                parts = self.term(first.source), _lambda([self.term(first.pattern)], rest)
                return _compound("<-", parts, [list_of(_A), fn(_A, _B)], _B)
            case ast.Action():
                return _compound("guards", [self.term(first.body), rest], [self._truth(), _A], _A)
        raise self._beyond(first)

    def _block(self, block: ast.Block | None, body: Term) -> Term:
        """A let for each function of the block, which may use only itself and those outside it."""
        if block is None:
            return body
        signatures = {n.name: d.type for d in block.decls if isinstance(d, ast.Signature) for n in d.names}
        values = {}
        for group in block.groups:
            binding, *others = group.bindings
            if others or not isinstance(binding, ast.FunctionBinding):
                raise self._beyond(binding)
            values[binding] = _either([self._alt(alt) for alt in binding.alts])
        # The groups do not order a function after one with a signature that it uses.
        places = {binding.name.name: place for place, binding in enumerate(values)}
        uses = [
            [places[term.name] for term in value.walk() if term.name in places] for value in values.values()
        ]
        for place, *partners in reversed(components(uses)):
            binding = list(values)[place]
            if partners:
                raise self._beyond(binding)
            variable, signature = self.term(binding.name), signatures.get(binding.name.name)
            variable.declared = self._declared(signature) if signature else None
            body = _let(variable, values[binding], body)
        return body

    def _alt(self, alt: ast.Alt) -> Term:
        with self._scope_of_patterns():
            patterns, parts, types = self._terms(alt.patterns), list[Term](), list[Type]()
            for branch in alt.branches:
                guards = [guard.body if isinstance(guard, ast.Action) else guard for guard in branch.guards]
                parts += self._terms([*guards, branch.body])
                types += [*[self._truth()] * len(guards), _A]
            body = parts[0] if len(parts) == 1 else _compound("guards", parts, types, _A)
            return _lambda(patterns, self._block(alt.where, body))

    def _beyond(self, node: ast.Node) -> HaskellError:
        text = self.source.quote(node.span)
        return mistake(text, f"worked solutions have no rule for `{text}`")
