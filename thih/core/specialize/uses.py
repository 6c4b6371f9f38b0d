"""Occurrences of variables, methods and constructors, and the dictionaries that stay."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import compress
from typing import TYPE_CHECKING

from thih.core.dictionaries import as_predicate, empty_dictionary
from thih.core.language import App, Binding, Con, Expr, Fail, Let, Lit, Method, PVar, Super, Var, apply_to
from thih.core.literals import negated, primitive_number
from thih.core.specialize.copies import Template
from thih.core.specialize.naming import spell
from thih.core.specialize.shapes import Shape
from thih.types.standard import STRING, arbitrary
from thih.types.subst import apply, apply_pred, pairing
from thih.types.terms import EQUALITY, Pred, TVar, Type
from thih.types.unify import match_into

if TYPE_CHECKING:
    from thih.core.specialize.terms import Frame


def application(frame: Frame, expr: App) -> Expr:
    function = expr.function
    if type(function) is Var:
        return variable(frame, function, expr.arguments)
    if type(function) is Method:
        return method(frame, function, expr.arguments)
    if type(function) is Con:
        return constructor(frame, function, expr.arguments)
    return apply_to(frame.expr(function), [frame.expr(argument) for argument in expr.arguments])


def variable(frame: Frame, expr: Var, arguments: Sequence[Expr] = ()) -> Expr:
    found = frame.values.get(expr.name) or frame.sp.template(expr.name)
    if type(found) is Template:
        count = len(found.context)
        head = _use(frame, found, frame.all(expr.types), arguments[:count])
        if expr.place and type(head) is Var:
            head = Var(head.name, head.types, expr.place)
        return apply_to(head, [frame.expr(argument) for argument in arguments[count:]])
    assert type(found) is Var
    return apply_to(found, [frame.expr(argument) for argument in arguments])


def method(frame: Frame, expr: Method, arguments: Sequence[Expr] = ()) -> Expr:
    owner, types = frame.sp.program.classes[expr.owner], frame.all(expr.types)
    scheme = owner.methods[expr.name]
    own, rest = arguments[: len(scheme.context)], [frame.expr(e) for e in arguments[len(scheme.context) :]]
    if len(rest) == 1 and expr.name in _CONVERSIONS and (literal := _fold(expr.name, rest[0], types[0])):
        return literal
    if shape := frame.shape(expr.dictionary):
        if not frame.sp.shapes.is_of(shape, owner.name):
            s = pairing([*owner.parameters, *scheme.variables], types)
            return apply_to(
                Fail("unreachable", frame.settle(frame.sp.bundles.type(apply(s, scheme.type), frame))), rest
            )
        return apply_to(
            _use(frame, frame.sp.method(shape.instance, expr.name), types, [*shape.arguments, *own]), rest
        )
    frame.sp.bundles.declare(frame, expr.name, [scheme.type])
    s = pairing([*owner.parameters, *scheme.variables], types)
    record = dictionary(frame, expr.dictionary, Pred(owner.name, tuple(types[: len(owner.parameters)])))
    kept = [dictionary(frame, e, apply_pred(s, p)) for e, p in zip(own, scheme.context)]
    return apply_to(Method(expr.owner, expr.name, record, types), [*kept, *rest])


_CONVERSIONS = {"Prelude.fromInteger", "Prelude.fromRational", "Prelude.fromString", "Prelude.negate"}


def _fold(name: str, argument: Expr, t: Type) -> Expr | None:
    """A literal whose type has turned out to be primitive."""
    match name, argument:
        case "Prelude.fromInteger", Lit(int(value)):
            return primitive_number(value, 1, t)
        case "Prelude.fromRational", App(Con("Prelude.:%"), [Lit(int(numerator)), Lit(int(denominator))]):
            return primitive_number(numerator, denominator, t) if denominator > 0 else None
        case "Prelude.fromString", Lit():
            return argument if t == STRING else None
        case "Prelude.negate", Lit(int() | float()) as number:
            return negated(number)
    return None


def constructor(frame: Frame, expr: Con, arguments: Sequence[Expr] = ()) -> Expr:
    c, con = frame.sp.program.constructors[expr.name], Con(expr.name, frame.all(expr.types))
    frame.sp.bundles.declare(frame, c.name, c.fields)
    kept = list(compress(zip(arguments, c.context), frame.sp.marks.stored(c)))
    s = pairing([*c.parameters, *c.existentials], con.types) if kept else {}
    stored = [dictionary(frame, e, apply_pred(s, p)) for e, p in kept]
    return apply_to(con, [*stored, *[frame.expr(argument) for argument in arguments[len(c.context) :]]])


def _use(frame: Frame, template: Template, types: Sequence[Type], given: Sequence[Expr | Shape]) -> Expr:
    """An occurrence of the right copy, applied to those of its dictionaries that stay."""
    sp = frame.sp
    if frame.rewriter.rules:
        types = [frame.rewriter.normalize(t) for t in types]
    shapes = [d if isinstance(d, Shape) else frame.shape(d) for d in given]
    copy = sp.copy(template, shapes, types, frame)
    if copy.signature is not None:
        types = solve(copy.variables, copy.signature, types)
    if alias := sp.alias(copy):
        if isinstance(alias, Var | Con) and alias.types:
            s = pairing(copy.variables, types)
            return type(alias)(alias.name, [apply(s, t) for t in alias.types])
        return alias
    if template.queue is None:
        head = Var(sp.name(copy), types)
    else:
        copy.name = copy.name or frame.rename(template.name, spell(copy))
        head = Var(copy.name, types)
    if all(copy.shapes):
        return head
    at = pairing(copy.variables, types)
    outer = {} if template.queue is None else frame.outer_types(template)
    s = {**outer, **pairing(template.variables, [apply(at, t) for t in copy.types])}
    kept = [(d, apply_pred(s, p)) for d, p, shape in zip(given, template.context, copy.shapes) if not shape]
    return App(head, [dictionary(frame, d, p) for d, p in kept])


def solve(variables: Sequence[TVar], patterns: Sequence[Type], types: Sequence[Type]) -> Sequence[Type]:
    """What the variables must be for the patterns to be the types. Nothing depends on one that is left."""
    if not variables:
        return ()
    s: dict[str, Type] = {}
    for pattern, t in zip(patterns, types):
        if not pattern.ground:
            match_into(s, pattern, t)
    return [s.get(v.name) or arbitrary(v.kind) for v in variables]


def dictionary(frame: Frame, source: Expr | Shape, pred: Pred) -> Expr:
    """A dictionary of `pred` that must exist at run time."""
    sp = frame.sp
    pred = pred.mapped(frame.settle)
    if pred.name == EQUALITY:
        return empty_dictionary(sp.program.classes, pred)
    shape = source if isinstance(source, Shape) else frame.shape(source)
    if shape is sp.shapes.empty:
        return empty_dictionary(sp.program.classes, pred)
    if shape:
        instance = sp.shapes.instance(shape.instance)
        types = solve(
            instance.binding.variables, instance.head.types, pred.mapped(frame.rewriter.normalize).types
        )
        return _use(frame, sp.template(shape.instance), types, shape.arguments)
    assert isinstance(source, Expr)
    return _computed(frame, source)


def _computed(frame: Frame, expr: Expr) -> Expr:
    """A dictionary that is made from others which are known only at run time."""
    if type(expr) is Super:
        return Super(expr.owner, expr.index, _computed(frame, expr.dictionary))
    if type(expr) is Let:
        shared = [frame.bind(PVar(binding.name, binding.type)) for binding in expr.bindings]
        bindings = []
        for binding, new in zip(expr.bindings, shared):
            proved = as_predicate(new.type)
            assert proved
            bindings.append(Binding(new.name, (), new.type, dictionary(frame, binding.body, proved)))
        return Let(bindings, _computed(frame, expr.body))
    if type(expr) is Var and type(frame.values.get(expr.name)) is not Var:
        return expr  # a stored dictionary that was not found, so this round is not the last
    return frame.expr(expr)
