"""The typing rules of Core. Every type is written out, so each rule only computes and compares."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import Any

from thih.core import language as core
from thih.core.checking.context import Context, require
from thih.core.checking.wellformed import CoreError, Kinds
from thih.core.dictionaries import (
    dictionary_type,
    method_type,
    qualified,
    supers_of,
)
from thih.core.language import Binding, Expr, Pattern, Program, PVar
from thih.types.entities import Class
from thih.types.kinds import kinds_agree
from thih.types.standard import CHAR, DOUBLE, FLOAT, INT, INTEGER, STRING, arbitrary, fns, list_of
from thih.types.subst import apply, apply_pred
from thih.types.terms import EQUALITY, Pred, TForall, Type
from thih.types.unify import match_into

_LITERALS: dict[Type, Callable[[Any], bool]] = {
    INT: lambda value: type(value) is int and -(2**63) <= value < 2**63,
    INTEGER: lambda value: type(value) is int,
    FLOAT: lambda value: type(value) is float,
    DOUBLE: lambda value: type(value) is float,
    CHAR: lambda value: type(value) is str and len(value) == 1,
    STRING: lambda value: type(value) is str,
}


def check_program(program: Program, roots: Iterable[str], *, specialized: bool = False) -> None:
    """Check these bindings and all that they reach; if `specialized`, also that no overloading is left.

    Raises CoreError.
    """
    kinds, pending = Kinds(), list(roots)
    seen = set(pending)
    while pending:
        checker, name = Checker(program, kinds, specialized), pending.pop()
        try:
            checker.binding(checker.lookup(name))
        except CoreError as error:
            raise CoreError(f"in `{name}`: {error}") from None
        pending += [name for name in checker.reached if name not in seen]
        seen.update(checker.reached)


class Checker(Context):
    """Checks one top-level binding."""

    # Bindings

    def binding(self, binding: Binding) -> None:
        scope = self.scope()
        self.bind_types(binding.variables)
        self.check(binding.body, self.valid(binding.type), f"`{binding.name}`")
        self.leave(scope)

    def bindings(self, bindings: Sequence[Binding]) -> None:
        for binding in bindings:
            self.bind(binding)
        for binding in bindings:
            self.binding(binding)

    # Expressions

    def check(self, expr: Expr, expected: Type, what: str) -> None:
        """A function is checked from the outside in, as its result may rest on an equality that it takes."""
        if type(expr) is core.TyLam:
            return self.check_polymorphic(expr, expected, what)
        if type(expr) is not core.Lam:
            return self.expect(expected, self.infer(expr), what)
        scope = self.scope()
        for parameter in expr.parameters:
            argument, expected = self.function(expected)
            self.expect(argument, parameter.type, f"`{parameter.name}`")
            self.bind_variable(parameter)
        self.check(expr.body, expected, f"the result of {what}" if what[0] == "`" else what)
        return self.leave(scope)

    def check_polymorphic(self, expr: core.TyLam, expected: Type, what: str) -> None:
        polytype, scope = self.polytype(expected, expr), self.scope()
        self.bind_types(expr.variables)
        s = self.instantiate(what, polytype.variables, expr.variables)
        needed = [dictionary_type(apply_pred(s, p)) for p in polytype.context]
        self.patterns(expr.dictionaries, needed, what)
        self.check(expr.body, apply(s, polytype.body), what)
        self.leave(scope)

    def infer(self, expr: Expr) -> Type:
        return _RULES[type(expr)](self, expr)

    def var(self, expr: core.Var) -> Type:
        found = self.values.get(expr.name) or self.lookup(expr.name)
        variables = found.variables if isinstance(found, Binding) else ()
        s = self.instantiate(expr.name, variables, expr.types)
        return apply(s, found.type) if s else found.type

    def con(self, expr: core.Con) -> Type:
        c = self.constructor(expr.name)
        s = self.instantiate(expr.name, [*c.parameters, *c.existentials], expr.types)
        return apply(s, qualified(c.context, fns(c.fields, c.result)))

    def annotated(self, expr: core.Primitive | core.Fail) -> Type:
        return self.valid(expr.type)

    def literal(self, expr: core.Lit | core.PLit) -> Type:
        if expr.type not in _LITERALS or not _LITERALS[expr.type](expr.value):
            raise CoreError(f"a literal does not fit the type `{expr.type}`")
        return expr.type

    def items(self, expr: core.ListOf) -> Type:
        for item in expr.items:
            self.check(item, expr.element, "an element")
        return self.valid(list_of(expr.element))

    def app(self, expr: core.App) -> Type:
        t = self.infer(expr.function)
        what = f"an argument of `{getattr(expr.function, 'name', 'a function')}`"
        for argument in expr.arguments:
            parameter, t = self.function(t)
            self.check(argument, parameter, what)
        return t

    def lam(self, expr: core.Lam) -> Type:
        scope = self.scope()
        for parameter in expr.parameters:
            self.bind_variable(parameter)
        result = self.infer(expr.body)
        self.leave(scope)
        return fns([parameter.type for parameter in expr.parameters], result)

    def type_app(self, expr: core.TyApp) -> Type:
        polytype, what = self.polytype(self.infer(expr.function), expr), "a polymorphic value"
        s = self.instantiate(what, polytype.variables, expr.types)
        require(len(expr.dictionaries) == len(polytype.context), f"{what} gets the wrong dictionaries")
        for dictionary, pred in zip(expr.dictionaries, polytype.context):
            self.check(dictionary, dictionary_type(apply_pred(s, pred)), f"a dictionary of {what}")
        return apply(s, polytype.body)

    def type_lam(self, expr: core.TyLam) -> Type:
        scope = self.scope()
        self.bind_types(expr.variables)
        for dictionary in expr.dictionaries:
            self.bind_variable(dictionary)
        context, t = [self.predicate(d.type) for d in expr.dictionaries], self.infer(expr.body)
        self.leave(scope)
        return self.polytype(TForall(tuple(expr.variables), tuple(context), t), expr)

    def let(self, expr: core.Let) -> Type:
        scope = self.scope()
        self.bindings(expr.bindings)
        t = self.infer(expr.body)
        self.leave(scope)
        return t

    def cast(self, expr: core.Cast) -> Type:
        self.expect_alike(self.valid(expr.type), self.infer(expr.inner))
        return expr.type

    # Dictionaries

    def dictionary(self, expr: core.Dictionary) -> Type:
        pred = self.predicate(self.valid(expr.type))
        if pred.name == EQUALITY and pred.holds:
            self.expect(pred.types[0], pred.types[1], "one side of an equality")
        supers = supers_of(self.program.classes, pred)
        require(len(supers) == len(expr.supers), f"a dictionary of `{pred.name}` has the wrong superclasses")
        for proof, wanted in zip(expr.supers, supers):
            self.check(proof, dictionary_type(wanted), "a superclass")
        owner = self.program.classes.get(pred.name) if pred.holds else None
        names = [method.name for method in expr.methods]
        require(
            names == list(owner.methods if owner else ()),
            f"a dictionary of `{pred.name}` has the wrong methods",
        )
        for method in expr.methods:
            assert owner
            self.method_binding(owner, pred, method)
        return expr.type

    def method_binding(self, owner: Class, pred: Pred, method: Binding) -> None:
        own = owner.methods[method.name].variables
        alike = len(own) == len(method.variables) and all(
            [kinds_agree(v.kind, u.kind) for v, u in zip(own, method.variables)]
        )
        require(alike, f"`{method.name}` has the wrong type variables")
        self.expect(
            method_type(owner, method.name, [*pred.types, *method.variables]), method.type, f"`{method.name}`"
        )
        self.binding(method)

    def method(self, expr: core.Method) -> Type:
        self.predicate(found := self.infer(expr.dictionary), expr.owner)
        owner = self.program.classes[expr.owner]
        require(expr.name in owner.methods, f"`{expr.name}` is not a method of `{expr.owner}`")
        self.instantiate(expr.name, [*owner.parameters, *owner.methods[expr.name].variables], expr.types)
        wanted = Pred(expr.owner, tuple(expr.types[: len(owner.parameters)]))
        self.expect(dictionary_type(wanted), found, f"the dictionary of `{expr.name}`")
        return method_type(owner, expr.name, expr.types)

    def superclass(self, expr: core.Super) -> Type:
        supers = supers_of(self.program.classes, self.predicate(self.infer(expr.dictionary), expr.owner))
        require(0 <= expr.index < len(supers), f"`{expr.owner}` has no superclass {expr.index}")
        return dictionary_type(supers[expr.index])

    # Matches. The result's type is checked outside the patterns, so no existential type escapes in it.

    def match(self, expr: core.Match) -> Type:
        types, result = [self.infer(scrutinee) for scrutinee in expr.scrutinees], self.valid(expr.type)
        for clause in expr.clauses:
            outer = self.scope()
            self.patterns(clause.patterns, types, "a clause")
            self.bindings(clause.where)
            for branch in clause.branches:
                inner = self.scope()
                for guard in branch.guards:
                    if isinstance(guard, core.Guard):
                        self.pattern(guard.pattern, self.infer(guard.value))
                    else:
                        self.bindings(guard)
                self.check(branch.body, result, "a branch")
                self.leave(inner)
            self.leave(outer)
        return result

    def patterns(self, patterns: Sequence[Pattern], types: Sequence[Type], what: str) -> None:
        require(len(patterns) == len(types), f"{what} has {len(patterns)} patterns for {len(types)} values")
        for pattern, t in zip(patterns, types):
            self.pattern(pattern, t)

    def pattern(self, pattern: Pattern, t: Type) -> None:
        match pattern:
            case PVar():
                self.expect(t, pattern.type, f"`{pattern.name}`")
                self.bind_variable(pattern)
            case core.PCon():
                self.constructor_pattern(pattern, t)
            case core.PLit():
                self.expect(t, self.literal(pattern), "a literal pattern")
            case core.PAs():
                self.patterns([pattern.variable, pattern.inner], [t, t], "an as-pattern")
            case core.PLazy() | core.PBang():
                self.pattern(pattern.inner, t)
            case core.PView():
                argument, result = self.function(self.infer(pattern.function))
                self.expect(t, argument, "the argument of a view")
                self.pattern(pattern.inner, result)

    def constructor_pattern(self, pattern: core.PCon, t: Type) -> None:
        c, what = self.constructor(pattern.name), f"the pattern `{pattern.name}`"
        s: dict[str, Type] = {}
        if not match_into(s, c.result, t):
            s = {}
            match_into(s, c.result, self.rewriter.head_form(t))
        s = {v.name: arbitrary(v.kind) for v in c.parameters} | s  # under an absurd equality any will do
        self.bind_types(pattern.existentials)
        s |= self.instantiate(c.name, c.existentials, pattern.existentials)
        self.expect(t, apply(s, c.result), what)
        context = [apply_pred(s, p) for p in c.context]
        self.rewriter = self.rewriter.assuming(context)
        fields = [*[dictionary_type(p) for p in context], *[apply(s, field) for field in c.fields]]
        self.patterns(pattern.arguments, fields, what)


_RULES: dict[type, Callable[[Checker, Any], Type]] = {
    core.Var: Checker.var,
    core.Con: Checker.con,
    core.Primitive: Checker.annotated,
    core.Fail: Checker.annotated,
    core.Lit: Checker.literal,
    core.ListOf: Checker.items,
    core.App: Checker.app,
    core.Lam: Checker.lam,
    core.TyApp: Checker.type_app,
    core.TyLam: Checker.type_lam,
    core.Let: Checker.let,
    core.Match: Checker.match,
    core.Cast: Checker.cast,
    core.Dictionary: Checker.dictionary,
    core.Method: Checker.method,
    core.Super: Checker.superclass,
}
