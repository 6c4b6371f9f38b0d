"""The language of worked solutions: Damas and Milner's, with patterns and constants."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Literal

from thih.diagnostics import HaskellError, Report, Source
from thih.grading.scopes import mistake
from thih.program.checked import Checked
from thih.record import record
from thih.scope.expressions import resolve_expression
from thih.syntax import ast
from thih.types.names import base_name, is_local, prefix_form
from thih.types.subst import quantify
from thih.types.terms import BOOL, Scheme, TVar, Type, fn, fns, list_of, tuple_of

Form = Literal["variable", "constant", "apply", "lambda", "let", "compound"]

_A, _B, _C = TVar("a"), TVar("b"), TVar("c")


@record
class Term:
    """The `parts` of a lambda are its pattern and body, and those of a let its variable, value and body.

    A `compound`, such as an `if`, is typed as a constant with this `scheme` that is applied to all its parts.
    Terms with one `shape` differ only in spacing and brackets. `text` is empty where the source has none of
    its own, as for `\\y -> e` in `\\x y -> e`. A variable has its resolved `name`, and a compound
    that of its form.
    """

    form: Form
    shape: str
    parts: Sequence[Term] = ()
    text: str = ""
    name: str = ""
    scheme: Scheme | None = None

    def walk(self) -> Iterator[Term]:
        """Each term after its parts."""
        for part in self.parts:
            yield from part.walk()
        yield self

    @property
    def binds(self) -> list[Term]:
        pattern = self.parts[0].walk() if self.form in ("lambda", "let") else ()
        return [term for term in pattern if term.form == "variable"]

    @property
    def free(self) -> set[str]:
        """The base names of its free variables."""
        terms = list(self.walk())
        bound = {variable.name for term in terms for variable in term.binds}
        return {term.shape for term in terms if term.form == "variable" and term.name not in bound}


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


def _either(terms: Sequence[Term]) -> Term:
    """The equations of a function, which all have its type."""
    return terms[0] if len(terms) == 1 else _compound("|", terms, [_A] * len(terms), _A)


class _Translator:
    def __init__(self, scope: Checked, source: Source) -> None:
        self.scope = scope
        self.source = source

    def term(self, node: ast.Node) -> Term:
        term = self._translate(node)
        term.text = term.text or " ".join(self.source.text[slice(*node.span)].split())
        return term

    def _terms(self, nodes: Sequence[ast.Node]) -> list[Term]:
        return [self.term(node) for node in nodes]

    def _translate(self, node: ast.Node) -> Term:
        match node:
            case ast.Paren(inner=inner) | ast.PParen(inner=inner) | ast.PLiteral(literal=inner):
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
                return _lambda(self._terms(node.patterns), self.term(node.body))
            case ast.Let():
                return self._let(node.block, self.term(node.body))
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
                return _compound("[]", self._terms(node.items), [_A] * len(node.items), list_of(_A))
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

    def _let(self, block: ast.Block | None, body: Term) -> Term:
        if block and (signatures := [decl for decl in block.decls if isinstance(decl, ast.Signature)]):
            raise self._beyond(signatures[0])
        for group in reversed(block.groups if block else ()):
            binding, *others = group.bindings
            if others or not isinstance(binding, ast.FunctionBinding):
                raise self._beyond(binding)
            parts = self.term(binding.name), _either([self._alt(alt) for alt in binding.alts]), body
            body = Term("let", f"(let {' '.join([part.shape for part in parts])})", parts)
        return body

    def _alt(self, alt: ast.Alt) -> Term:
        parts, types = list[Term](), list[Type]()
        for branch in alt.branches:
            guards = [guard.body if isinstance(guard, ast.Action) else guard for guard in branch.guards]
            parts += self._terms([*guards, branch.body])
            types += [*[self._truth()] * len(guards), _A]
        body = parts[0] if len(parts) == 1 else _compound("guards", parts, types, _A)
        return _lambda(self._terms(alt.patterns), self._let(alt.where, body))

    def _beyond(self, node: ast.Node) -> HaskellError:
        text = self.source.quote(node.span)
        return mistake(text, f"worked solutions have no rule for `{text}`")
