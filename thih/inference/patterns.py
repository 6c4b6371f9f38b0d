"""The types of patterns (THIH, section 11.2). Each rule adds the pattern's variables to the assumptions."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from thih.english import counted
from thih.inference.declarations.signatures import read_annotation
from thih.inference.literals import check_literal
from thih.inference.records import field_type
from thih.syntax import ast
from thih.types.entities import Constructor, DataType
from thih.types.evidence import Use
from thih.types.names import prefix_form
from thih.types.subst import apply, apply_pred
from thih.types.terms import Pred, Type, fn, fns, list_of, tuple_of

if TYPE_CHECKING:
    from thih.inference.inferencer import Inferencer


def _variable(ti: Inferencer, pattern: ast.PVar, expected: Type) -> None:
    pattern.type = expected
    known = ti.assumptions.get(pattern.name)
    if known is None:
        ti.assumptions[pattern.name] = expected
    elif isinstance(known, Type) and pattern.name in ti.recursive:
        ti.expect(pattern, expected, known)  # a pattern binding's variables have types beforehand


def _wildcard(ti: Inferencer, pattern: ast.PWildcard, expected: Type) -> None:
    pass


def _standard(ti: Inferencer, pattern: ast.Pattern, base: str, expected: Type) -> Use:
    found, use = ti.use_standard(base, pattern.span)
    ti.expect(pattern, expected, found)
    return use


def _literal(ti: Inferencer, pattern: ast.PLiteral, expected: Type) -> None:
    check_literal(ti, pattern.literal, expected)
    if pattern.literal.use:
        pattern.equal = _standard(ti, pattern, "==", fns([expected, expected], ti.boolean))
        if pattern.negative:
            pattern.negate = _standard(ti, pattern, "negate", fn(expected, expected))


def _plus(ti: Inferencer, pattern: ast.PPlus, expected: Type) -> None:
    ti.want(Pred("Prelude.Integral", (expected,)), pattern.span, "n+k")
    check_literal(ti, pattern.literal, expected)
    pattern.at_least = _standard(ti, pattern, ">=", fns([expected, expected], ti.boolean))
    pattern.minus = _standard(ti, pattern, "-", fns([expected, expected], expected))
    ti.check_pattern(pattern.variable, expected)


def _constructor(ti: Inferencer, pattern: ast.PCon, expected: Type) -> None:
    constructor = ti.env.constructors.get(pattern.constructor.name)
    fields = _open(ti, pattern, constructor, expected) if constructor else None
    for index, argument in enumerate(pattern.arguments):
        ti.check_pattern(argument, fields[index] if fields else ti.guess())


def _open(ti: Inferencer, pattern: ast.PCon, constructor: Constructor, expected: Type) -> list[Type] | None:
    """The type of each argument. What the constructor packs is in scope from here on."""
    s: dict[str, Type] = {v.name: ti.fresh(v.kind, v.name) for v in constructor.parameters}
    pattern.types = list(s.values())
    ti.expect(pattern, expected, apply(s, constructor.result))
    if constructor.existentials:
        ti.level += 1
        pattern.existentials, hidden = ti.skolemize(constructor.existentials)
        s.update(hidden)
    for pred in constructor.demanded:
        ti.want(apply_pred(s, pred), pattern.span, constructor.name)
    if constructor.context or constructor.existentials:
        pattern.givens = ti.assume([apply_pred(s, p) for p in constructor.context], pattern.existentials)
    if pattern.labels is not None:
        return [field_type(ti, constructor, label, s) for label in pattern.labels]
    if len(pattern.arguments) == len(constructor.fields):
        return [apply(s, field) for field in constructor.fields]
    _wrong_arity(ti, pattern, constructor)
    return None


def _wrong_arity(ti: Inferencer, pattern: ast.PCon, constructor: Constructor) -> None:
    name, arity, given = prefix_form(constructor.name), len(constructor.fields), len(pattern.arguments)
    message = f"`{name}` has {counted(arity, 'field')}, but this pattern gives it {given or 'none'}"
    hints = (
        [f"a constructor and its fields go in brackets together: `({name}{' _' * arity})`"] if arity else []
    )
    ti.complain("constructor-arity", pattern.span, message, *hints)


def _tuple(ti: Inferencer, pattern: ast.PTuple, expected: Type) -> None:
    pattern.types = [ti.fresh() for _ in pattern.items]
    ti.expect(pattern, expected, tuple_of(pattern.types))
    for item, t in zip(pattern.items, pattern.types):
        ti.check_pattern(item, t)


def _list(ti: Inferencer, pattern: ast.PList, expected: Type) -> None:
    pattern.element = element = ti.fresh()
    ti.expect(pattern, expected, list_of(element))
    for item in pattern.items:
        ti.check_pattern(item, element)


def _as(ti: Inferencer, pattern: ast.PAs, expected: Type) -> None:
    ti.check_pattern(pattern.variable, expected)
    ti.check_pattern(pattern.inner, expected)


def _inner(ti: Inferencer, pattern: ast.PParen | ast.PBang, expected: Type) -> None:
    ti.check_pattern(pattern.inner, expected)


def _lazy(ti: Inferencer, pattern: ast.PLazy, expected: Type) -> None:
    level, givens, _ = ti.scope()
    ti.check_pattern(pattern.inner, expected)
    if ti.level != level:
        ti.complain("lazy-existential", pattern.span, "a lazy pattern cannot open an existential constructor")
    ti.givens = givens


def _annotated(ti: Inferencer, pattern: ast.PAnnotated, expected: Type) -> None:
    written = read_annotation(ti, pattern.annotation) or ti.guess()
    ti.expect(pattern, expected, written)
    ti.check_pattern(pattern.inner, written)


RULES: dict[type, Callable[[Inferencer, Any, Type], None]] = {
    ast.PVar: _variable,
    ast.PWildcard: _wildcard,
    ast.PLiteral: _literal,
    ast.PPlus: _plus,
    ast.PCon: _constructor,
    ast.PTuple: _tuple,
    ast.PList: _list,
    ast.PAs: _as,
    ast.PParen: _inner,
    ast.PBang: _inner,
    ast.PLazy: _lazy,
    ast.PAnnotated: _annotated,
}


def can_fail(ti: Inferencer, pattern: ast.Pattern) -> bool:
    """Whether some defined value does not match, so that a `do` needs `fail`."""
    match pattern:
        case ast.PVar() | ast.PWildcard() | ast.PLazy():
            return False
        case ast.PParen() | ast.PBang() | ast.PAs() | ast.PAnnotated():
            return can_fail(ti, pattern.inner)
        case ast.PTuple():
            return any([can_fail(ti, item) for item in pattern.items])
        case ast.PCon():
            constructor = ti.env.constructors.get(pattern.constructor.name)
            data = constructor and ti.env.types.get(constructor.data_type)
            has_siblings = isinstance(data, DataType) and len(data.constructors) > 1
            return has_siblings or any([can_fail(ti, argument) for argument in pattern.arguments])
    return True
