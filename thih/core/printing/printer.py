"""How names, types and literals are spelt. The methods under "Spelling" are for a subclass to change."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TypeVar

from thih.core import language as core
from thih.core.dictionaries import dictionary_type, qualified
from thih.core.language import Binding, Expr, Pattern, Program, PVar, Var
from thih.core.printing.bindings import show_declaration
from thih.core.printing.expressions import show_application, show_expr
from thih.core.printing.layout import (
    ATOM,
    CALL,
    LINE,
    TOP,
    Doc,
    block,
    bracket,
    group,
    joined,
    nest,
    render,
)
from thih.core.printing.lazy import PatternBinding
from thih.core.printing.names import name_locals
from thih.core.printing.patterns import show_pattern
from thih.core.spelling import shown, super_name
from thih.record import replace
from thih.syntax import ast
from thih.syntax.literals import show_literal
from thih.types import printing as types
from thih.types.entities import Constructor, DataType
from thih.types.names import is_local, is_operator, split_name
from thih.types.standard import CHAR, FLOAT
from thih.types.subst import apply, apply_pred, pairing
from thih.types.terms import Scheme, TVar, Type, applied

T = TypeVar("T")
Fixity = tuple[str, int]


class CoreNamer(types.Namer):
    """Core has no `=>`: under a `forall` too, a constraint is a parameter."""

    def scheme(self, scheme: Scheme) -> str:
        return self.type(qualified(scheme.context, scheme.type))


class Printer:
    def __init__(self, program: Program, show_types: bool = False, truth: str = "Prelude.True") -> None:
        self.program = program
        self.show_types = show_types
        self.truth = truth
        """The constructor that `if` and guards test for. Any other `True` is an ordinary one."""
        self._short_names = program.short_names()
        self.locals: dict[str, str] = {}
        self.namer: types.Namer = CoreNamer((), self.type_name)

    def top_level(self, item: Binding | PatternBinding) -> str:
        bindings = [item] if isinstance(item, Binding) else [item.value, *item.variables]
        self.namer = type(self.namer)((), self.type_name)
        for variable in bindings[0].variables:
            self.namer.variable(variable)
        self.locals = name_locals([b.body for b in bindings], self.global_name, self.namer.variable)
        return render(block(show_declaration(self, item)))

    def data_declaration(self, data: DataType, constructors: Sequence[Constructor]) -> str:
        keyword = "newtype" if data.is_newtype else "data"
        keyword += " instance" * bool(data.instance_of)
        head = f"{keyword} {self.head(data, constructors)}"
        shapes = [
            self.constructor(c if data.instance_of else _over(data.parameters, c)) for c in constructors
        ]
        return render(group(head, nest(LINE, "= ", joined(shapes, LINE, "| ")))) if shapes else head

    def head(self, data: DataType, constructors: Sequence[Constructor]) -> str:
        return self.namer.type(data.instance_of or applied(data.con, data.parameters))

    def constructor(self, c: Constructor) -> Doc:
        start = self.forall(c.existentials) + self.prefix(c.name)
        stored = [self.namer.type(dictionary_type(p), types.ARGUMENT) for p in c.context]
        places = [types.ARGUMENT if bang or not c.labels else types.TOP for bang in c.strict]
        fields = [
            "!" * bang + self.namer.type(t, place) for bang, t, place in zip(c.strict, c.fields, places)
        ]
        if c.labels:
            labelled = [f"{self.prefix(label)} :: {field}" for label, field in zip(c.labels, fields)]
            fields = [f"{{ {', '.join(labelled)} }}"]
        return " ".join([start, *stored, *fields])

    # Spelling

    def global_name(self, name: str) -> str:
        """A top-level variable, method or constructor, without brackets even if it is an operator."""
        return self._short_names.get(name) or shown(name)

    def type_name(self, name: str) -> str:
        return shown(name)

    def fixity(self, name: str) -> Fixity | None:
        """None if it is not known, so that brackets must say it."""
        return ("right", 5) if name == ":" else None

    def signature(self, binding: Binding) -> Doc | None:
        """The type to write above a binding."""
        if is_local(binding.name) and not self.show_types:
            return None
        return self.scheme(binding, explicit=self.show_types)

    def annotation(self, variable: PVar) -> Type | None:
        """The type to write beside a variable in a pattern."""
        return variable.type if self.show_types else None

    def hides_types(self, binding: Binding) -> bool:
        """Whether the binding may be printed as a part of a pattern binding, which takes no types."""
        return not (self.show_types and binding.variables)

    def literal(self, value: int | float | str, t: Type, place: int) -> Doc:
        """Also in a pattern."""
        if isinstance(value, str):
            return show_literal(ast.Literal((0, 0), "char" if t == CHAR else "string", value))
        if isinstance(value, int):
            text = "-" * (value < 0) + show_literal(ast.Literal((0, 0), "integer", abs(value)))
        else:
            text = (_shortest_single(value) if t == FLOAT else repr(value)).replace("inf", "1e999")
        return bracket(text, text[0] == "-" and place > TOP)

    def visible(self, constructor: str, parts: Sequence[T]) -> Sequence[T]:
        """Those of a constructor's arguments that are written."""
        return parts

    def primitive(self, expr: core.Primitive, place: int) -> Doc:
        return self.call("primitive", [f'"{expr.name}"'], place)

    def fail(self, expr: core.Fail, place: int) -> Doc:
        return self.call("error", [show_literal(ast.Literal((0, 0), "string", expr.message))], place)

    def cast(self, expr: core.Cast, place: int) -> Doc:
        return self.call("coerce", [*self.at([expr.type]), self.expr(expr.inner, ATOM)], place)

    # Names and types

    def name(self, name: str) -> str:
        return self.locals.get(name) or self.global_name(name)

    def prefix(self, name: str) -> str:
        text = self.name(name)
        return f"({text})" if is_operator(split_name(text)[1]) else text

    def scheme(self, binding: Binding, explicit: bool) -> Doc:
        return self.forall(binding.variables if explicit else ()) + self.namer.type(binding.type)

    def forall(self, variables: Sequence[TVar]) -> str:
        return f"forall {' '.join([self.namer.variable(v) for v in variables])}. " if variables else ""

    def at(self, arguments: Sequence[Type]) -> list[Doc]:
        return [f"@{self.namer.type(t, types.ARGUMENT)}" for t in arguments] if self.show_types else []

    def super_name(self, owner: str, index: int) -> str:
        return super_name(self.program.classes[owner].supers, index)

    # Terms

    def expr(self, expr: Expr, place: int = TOP) -> Doc:
        return show_expr(self, expr, place)

    def application(self, function: Expr, arguments: Sequence[Expr], place: int) -> Doc:
        return show_application(self, function, arguments, place)

    def call(self, function: Doc, arguments: Sequence[Doc], place: int) -> Doc:
        if not arguments:
            return function
        return bracket(
            group(function, nest(*[group(LINE, argument) for argument in arguments])), place > CALL
        )

    def is_infix(self, function: Expr) -> bool:
        if not isinstance(function, Var | core.Con) or (self.show_types and function.types):
            return False
        return is_operator(split_name(self.name(function.name))[1])

    def patterns(self, patterns: Sequence[Pattern]) -> list[Doc]:
        return [show_pattern(self, pattern, ATOM) for pattern in patterns]


def _over(parameters: Sequence[TVar], c: Constructor) -> Constructor:
    """One in GADT syntax has variables of its own, which may even be named like the type's `parameters`."""
    if not c.signature:
        return c
    hidden = [TVar(f"{v.name.partition('#')[0]}#{c.index}_{n}", v.kind) for n, v in enumerate(c.existentials)]
    s = pairing([*c.parameters, *c.existentials], [*parameters, *hidden])
    context, fields = [apply_pred(s, p) for p in c.context], [apply(s, t) for t in c.fields]
    return replace(c, existentials=tuple(hidden), context=tuple(context), fields=tuple(fields))


def _shortest_single(value: float) -> str:
    from struct import pack

    texts = [repr(float(f"{value:.{digits}g}")) for digits in range(1, 10)]
    return next(
        (t for t in texts if abs(float(t)) < 3.4028235e38 and pack("f", float(t)) == pack("f", value)),
        texts[-1],
    )
