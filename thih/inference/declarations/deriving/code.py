"""A shorthand for writing the resolved syntax trees of derived methods."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from thih.diagnostics import Span
from thih.syntax import ast
from thih.types.entities import Constructor
from thih.types.names import is_local

E = ast.Expr | str | int
"""An expression. A string is a local variable or a name from the Prelude, and a number is a literal."""

P = ast.Pattern | str
"""A pattern. A string is a local variable, or `_`."""

Equation = tuple[Sequence[P], E]
Methods = dict[str, list[Equation]]


class Code:
    """Inference annotates nodes in place, so each is used once; the strings and numbers may be repeated."""

    def __init__(self, span: Span, serials: Iterator[int]) -> None:
        self.span = span
        self._serials = serials

    def variable(self, stem: str) -> str:
        """The leading zero keeps it apart from the variables that the user wrote."""
        return f"{stem}#0{next(self._serials)}"

    def expr(self, e: E) -> ast.Expr:
        if isinstance(e, int):
            return ast.Literal(self.span, "integer", e)
        if isinstance(e, str):
            node = ast.Con if e[0].isupper() else ast.Var
            return node(self.span, e if is_local(e) else f"Prelude.{e}")
        return e

    def pattern(self, p: P) -> ast.Pattern:
        if isinstance(p, str):
            return ast.PWildcard(self.span) if p == "_" else ast.PVar(self.span, p)
        return p

    def call(self, function: E, *arguments: E) -> ast.Expr:
        head = self.expr(function)
        return (
            ast.App(self.span, head, [self.expr(argument) for argument in arguments]) if arguments else head
        )

    def chain(self, operator: str, operands: Sequence[E]) -> E:
        """One operand or more, joined to the right."""
        *others, result = operands
        for operand in reversed(others):
            result = self.call(operator, operand, result)
        return result

    def text(self, string: str) -> ast.Literal:
        return ast.Literal(self.span, "string", string)

    def build(self, name: str, arguments: Sequence[E] = ()) -> ast.Expr:
        return self.call(ast.Con(self.span, name), *arguments)

    def match(self, name: str, arguments: Sequence[P] = ()) -> ast.Pattern:
        return ast.PCon(self.span, ast.Name(self.span, name), [self.pattern(p) for p in arguments])

    def unpack(self, constructor: Constructor, stem: str = "a") -> tuple[ast.Pattern, list[str]]:
        """A pattern with a new variable for each field."""
        fields = [self.variable(stem) for _ in constructor.fields]
        return self.match(constructor.name, fields), fields

    def exactly(self, value: int | str) -> ast.Pattern:
        return ast.PLiteral(
            self.span, ast.Literal(self.span, "integer" if isinstance(value, int) else "string", value)
        )

    def tuple_of(self, items: Sequence[E]) -> ast.Expr:
        return ast.Tuple(self.span, [self.expr(item) for item in items])

    def match_tuple(self, items: Sequence[P]) -> ast.Pattern:
        return ast.PTuple(self.span, [self.pattern(item) for item in items])

    def function(self, parameters: Sequence[str], body: E) -> ast.Expr:
        return ast.Lambda(self.span, [self.pattern(p) for p in parameters], self.expr(body))

    def case(self, scrutinee: E, *alternatives: tuple[P, E]) -> ast.Expr:
        return ast.Case(self.span, self.expr(scrutinee), [self._alt(([p], body)) for p, body in alternatives])

    def comprehension(self, result: E, generators: Sequence[tuple[P, E]]) -> ast.Expr:
        statements: list[ast.Statement] = [
            ast.Generator(self.span, self.pattern(p), self.expr(e)) for p, e in generators
        ]
        return ast.Comprehension(self.span, self.expr(result), statements)

    def block(self, methods: Methods, home: str = "Prelude") -> ast.Block:
        bindings = [
            ast.FunctionBinding(
                self.span, ast.Name(self.span, f"{home}.{name}"), [self._alt(e) for e in equations]
            )
            for name, equations in methods.items()
        ]
        return ast.Block(list(bindings), [ast.BindGroup([binding], [binding.name]) for binding in bindings])

    def _alt(self, equation: Equation) -> ast.Alt:
        patterns, body = equation
        return ast.Alt(
            self.span, [self.pattern(p) for p in patterns], [ast.Guarded(self.span, [], self.expr(body))]
        )
