"""Bindings, expressions and patterns. The methods under "Spelling" are for a subclass to change."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TypeVar

from thih.core import language as core
from thih.core.dictionaries import as_predicate, dictionary_type, qualified
from thih.core.language import Binding, Branch, Clause, Expr, Lam, Match, Pattern, Program, PVar, Var
from thih.core.printing.clauses import as_conditional, as_equations, is_true, with_guards
from thih.core.printing.layout import (
    ATOM,
    CALL,
    LINE,
    NEWLINE,
    TOP,
    Doc,
    align,
    block,
    braced,
    bracket,
    filled,
    group,
    joined,
    nest,
    render,
    row,
    tupled,
)
from thih.core.printing.names import name_locals
from thih.core.printing.patterns import show_pattern
from thih.core.spelling import is_made_up, shown, word
from thih.syntax import ast
from thih.syntax.literals import show_literal
from thih.types import printing as types
from thih.types.entities import Constructor, DataType
from thih.types.names import is_local, is_operator, split_name, tuple_size
from thih.types.terms import CHAR, FLOAT, Scheme, TVar, Type, applied

T = TypeVar("T")
Fixity = tuple[str, int]

_SEQUENCERS = ("bind_", "andThen_", "primBindIO", "primThenIO", ">>=", ">>")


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
        self.locals: dict[str, str] = {}
        self.namer: types.Namer = CoreNamer((), self.type_name)

    def top_level(self, binding: Binding) -> str:
        self.namer = CoreNamer((), self.type_name)
        for variable in binding.variables:
            self.namer.variable(variable)
        self.locals = name_locals(binding, self.global_name, self.namer.variable)
        return render(block(self.declaration(binding)))

    def data_declaration(self, data: DataType, constructors: Sequence[Constructor]) -> str:
        keyword = "newtype" if data.is_newtype else "data"
        keyword += " instance" * bool(data.instance_of)
        head = f"{keyword} {self.namer.type(data.instance_of or applied(data.con, data.parameters))}"
        shapes = [self.constructor(c) for c in constructors]
        return render(group(head, nest(LINE, "= ", joined(shapes, LINE, "| ")))) if shapes else head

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
        return shown(name)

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
        """The field of a dictionary that holds a superclass: `superEq`."""
        names = [p.name for p in self.program.classes[owner].supers]
        return f"super{word(names[index])}{index + 1 if names.count(names[index]) > 1 else ''}"

    # Bindings

    def declaration(self, binding: Binding) -> list[Doc]:
        name, signature = self.prefix(binding.name), self.signature(binding)
        return [*([row(name, " :: ", signature)] if signature else []), *self.equations(name, binding.body)]

    def declarations(self, bindings: Sequence[Binding]) -> Doc:
        return block([item for binding in bindings for item in self.declaration(binding)])

    def equations(self, name: str, body: Expr) -> list[Doc]:
        leading, clauses = self.as_clauses(body, where=True)
        if not clauses or (len(clauses) > 1 and not leading and not clauses[0].patterns):
            leading, clauses = (), [core.clause((), body)]
        return [self.clause([name, *self.patterns([*leading, *c.patterns])], c, "=") for c in clauses]

    def as_clauses(self, expr: Expr, where: bool) -> tuple[Sequence[PVar], Sequence[Clause]]:
        """A function as its first parameters, and clauses that match the others in place."""
        if equations := as_equations(expr):
            return equations[0], self.clauses(equations[1])
        parameters, body = (expr.parameters, expr.body) if type(expr) is Lam else ((), expr)
        if where and type(body) is core.Let:
            return parameters, [Clause((), [Branch((), body.body)], body.bindings)]
        return parameters, [core.clause((), body)]

    def clauses(self, match: Match) -> Sequence[Clause]:
        return [with_guards(clause, self.truth) for clause in match.clauses]

    def clause(self, left: Sequence[Doc], clause: Clause, sign: str) -> Doc:
        first = clause.branches[0]
        if first.guards:
            guarded = [row("| ", self.guards(b.guards), self.body(sign, b.body)) for b in clause.branches]
            right = group(nest(LINE if len(guarded) == 1 else NEWLINE, joined(guarded, NEWLINE)))
        else:
            right = self.body(sign, first.body, is_last=not clause.where)
        where = nest(NEWLINE, "where", nest(NEWLINE, self.declarations(clause.where))) if clause.where else ""
        return row(nest(joined(left, " ")), right, where)

    def body(self, sign: str, expr: Expr, is_last: bool = False) -> Doc:
        """If something follows it, a `case` is indented further than that."""
        if type(expr) is Match and not as_conditional(expr, self.truth):
            return row(f" {sign} ", self.expr(expr) if is_last else nest(self.expr(expr)))
        if type(expr) is core.Dictionary:
            return row(f" {sign} ", nest(self.expr(expr)))
        return group(f" {sign}", nest(LINE, self.expr(expr)))

    def guards(self, guards: Sequence[core.Guard | Sequence[Binding]]) -> Doc:
        docs = []
        for guard in guards:
            if not isinstance(guard, core.Guard):
                docs.append(
                    row("let { ", joined([d for b in guard for d in self.declaration(b)], "; "), " }")
                )
            elif is_true(guard.pattern, self.truth):
                docs.append(self.expr(guard.value, 0))
            else:
                docs.append(row(show_pattern(self, guard.pattern), " <- ", self.expr(guard.value, 0)))
        return nest(filled(docs, ",")) if docs else "True"

    # Expressions

    def expr(self, expr: Expr, place: int = TOP) -> Doc:
        match expr:
            case core.App():
                return self.application(expr.function, expr.arguments, place)
            case Var() | core.Con() | core.Method() | core.Super():
                return self.application(expr, (), place)
            case core.Lit():
                return self.literal(expr.value, expr.type, place)
            case core.ListOf():
                return group("[", align(filled([self.expr(item) for item in expr.items], ",")), "]")
            case Lam():
                return self.section(expr) or bracket(self.function(expr), place > TOP)
            case core.TyApp():
                return self.application(expr, (), place)
            case core.TyLam():
                return self.polymorphic(expr, place)
            case core.Let():
                bindings = self.declarations(expr.bindings)
                return bracket(group("let ", bindings, " in", LINE, self.expr(expr.body)), place > TOP)
            case Match():
                return bracket(self.match(expr), place > TOP)
            case core.Dictionary():
                return self.dictionary(expr, place)
            case core.Primitive():
                return self.primitive(expr, place)
            case core.Fail():
                return self.fail(expr, place)
        assert type(expr) is core.Cast
        return self.cast(expr, place)

    def call(self, function: Doc, arguments: Sequence[Doc], place: int) -> Doc:
        if not arguments:
            return function
        return bracket(
            group(function, nest(*[group(LINE, argument) for argument in arguments])), place > CALL
        )

    def application(self, function: Expr, arguments: Sequence[Expr], place: int) -> Doc:
        name, head = "", []
        if type(function) is core.TyApp:
            arguments = [*function.dictionaries, *arguments]
            if not (self.show_types and function.types):
                return self.expr(core.apply_to(function.function, arguments), place)
            head = [self.expr(function.function, CALL), *self.at(function.types)]
        if isinstance(function, Var | core.Con | core.Method):
            name, head = function.name, [self.prefix(function.name), *self.at(function.types)]
        elif type(function) is core.Super:
            head = [self.super_name(function.owner, function.index)]
        if isinstance(function, core.Method | core.Super):
            arguments = [function.dictionary, *arguments]
        elif name and arguments and tuple_size(name) == len(arguments):
            return group("(", align(joined([self.expr(item) for item in arguments], ",", LINE)), ")")
        elif len(arguments) == 2 and self.is_infix(function):
            return self.infix(name, arguments[0], arguments[1], place)
        first, *rest = head or [self.expr(function, CALL)]
        if name and len(arguments) > 1 and shown(name).startswith(_SEQUENCERS):
            return bracket(self.statements(first, rest, arguments), place > CALL)
        return self.call(first, [*rest, *[self.expr(argument, ATOM) for argument in arguments]], place)

    def polymorphic(self, expr: core.TyLam, place: int) -> Doc:
        """`\\ @a dShow_a x -> ...`, where types are shown. Otherwise just a function of its dictionaries."""
        value = core.abstract_more(expr.dictionaries, expr.body)
        if not (binders := self.at(expr.variables)):
            return self.expr(value, place)
        return bracket(group("\\ ", joined(binders, " "), " ->", nest(LINE, self.expr(value))), place > TOP)

    def statements(self, operator: Doc, leading: Sequence[Doc], arguments: Sequence[Expr]) -> Doc:
        """What a `do` block became: one statement a line, without drifting to the right."""
        start = self.call(
            operator, [*leading, *[self.expr(argument, ATOM) for argument in arguments[:-1]]], TOP
        )
        last = arguments[-1]
        if type(last) is Lam and (parts := self.as_lambda(last)):
            return group(start, " (", parts[0], LINE, self.expr(parts[1]), ")")
        return group(start, LINE, self.expr(last, ATOM))

    def is_infix(self, function: Expr) -> bool:
        if not isinstance(function, Var | core.Con) or (self.show_types and function.types):
            return False
        return is_operator(split_name(self.name(function.name))[1])

    def infix(self, name: str, left: Expr, right: Expr, place: int) -> Doc:
        associativity, precedence = self.fixity(name) or ("none", CALL - 1)
        is_bracketed = place > precedence or (place > TOP and not self.fixity(name))

        def operand(expr: Expr, side: str) -> Doc:
            inner = expr.function if type(expr) is core.App and associativity == side else None
            is_chain = isinstance(inner, Var | core.Con) and self.fixity(inner.name) == self.fixity(name)
            return self.expr(expr, precedence + (not is_chain))

        rest = group(LINE, f"{self.name(name)} ", operand(right, "right"))
        whole = row(operand(left, "left"), rest)
        return bracket(nest(whole), True) if is_bracketed else whole

    def section(self, expr: Lam) -> Doc | None:
        match expr:
            case Lam(
                [x], core.App(Var() | core.Con() as operator, [Var(name), Var() | core.Lit() as operand])
            ):
                if (
                    name == x.name
                    and is_made_up(name)
                    and self.is_infix(operator)
                    and self.name(operator.name) != "-"
                ):
                    return row(f"({self.name(operator.name)} ", self.expr(operand, ATOM), ")")
        return None

    def as_lambda(self, expr: Lam) -> tuple[Doc, Expr] | None:
        """`\\patterns ->` and the body, if one clause without guards will do."""
        leading, clauses = self.as_clauses(expr, where=False)
        if len(clauses) != 1 or clauses[0].where or clauses[0].branches[0].guards:
            return None
        patterns = [*leading, *clauses[0].patterns]
        gap = " " * isinstance(patterns[0], core.PLazy | core.PBang)
        return row("\\" + gap, joined(self.patterns(patterns), " "), " ->"), clauses[0].branches[0].body

    def function(self, expr: Lam) -> Doc:
        start, body = self.as_lambda(expr) or (
            row("\\", joined(self.patterns(expr.parameters), " "), " ->"),
            expr.body,
        )
        return group(start, nest(LINE, self.expr(body)))

    def match(self, expr: Match) -> Doc:
        if parts := as_conditional(expr, self.truth):
            condition, yes, no = [self.expr(part) for part in parts]
            otherwise = row(
                "else ", no if type(parts[2]) is Match and as_conditional(parts[2], self.truth) else nest(no)
            )
            return group("if ", nest(condition), LINE, "then ", nest(yes), LINE, otherwise)
        start = row("case ", nest(tupled([self.expr(scrutinee, 0) for scrutinee in expr.scrutinees])), " of")
        clauses = [
            self.clause([tupled([show_pattern(self, p) for p in c.patterns])], c, "->")
            for c in self.clauses(expr)
        ]
        return row(start, nest(NEWLINE, block(clauses))) if clauses else row(start, " {}")

    def dictionary(self, expr: core.Dictionary, place: int) -> Doc:
        pred = as_predicate(expr.type)
        assert pred
        if not pred.holds or pred.name not in self.program.classes:
            return "trivial"
        fields = [row(self.super_name(pred.name, i), self.body("=", e)) for i, e in enumerate(expr.supers)]
        fields += [block(self.equations(self.prefix(m.name), m.body)) for m in expr.methods]
        return bracket(braced(word(pred.name), fields), place > CALL)

    def patterns(self, patterns: Sequence[Pattern]) -> list[Doc]:
        return [show_pattern(self, pattern, ATOM) for pattern in patterns]


def _shortest_single(value: float) -> str:
    from struct import pack

    texts = [repr(float(f"{value:.{digits}g}")) for digits in range(1, 10)]
    return next(
        (t for t in texts if abs(float(t)) < 3.4028235e38 and pack("f", float(t)) == pack("f", value)),
        texts[-1],
    )
