"""Types as plain nested pairs, so that comparing two of them owes nothing to the inferencer."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping
from functools import cache, reduce

from thih.diagnostics import Report, Source
from thih.syntax import ast
from thih.syntax.extensions import DIALECTS, switch
from thih.syntax.parser import parse_type
from thih.types.names import base_name, tuple_size

Shape = str | tuple["Shape", "Shape"]
"""A name, or an application."""

_EXTENSIONS = switch(DIALECTS["ghc"], "TypeFamilies")
_OUTER_FORALL = re.compile(r"^forall\b[^.]*\.")
_KINDED = re.compile(r"\(([\w']+) :: [^.]*?\)(?=[ .][^*]|\.)")
_RESERVED = re.compile(r"\b(family|role|forall(?![^.>]*\. ))\b")  # in GHC's types, but not in Haskell 98's


def applied(head: Shape, arguments: Iterable[Shape]) -> Shape:
    return reduce(lambda left, right: (left, right), arguments, head)


def spine(shape: Shape) -> tuple[str, list[Shape]]:
    if isinstance(shape, str):
        return shape, []
    head, arguments = spine(shape[0])
    return head, [*arguments, shape[1]]


def variables(shape: Shape) -> Iterator[str]:
    if not isinstance(shape, str):
        yield from variables(shape[0])
        yield from variables(shape[1])
    elif shape[0].islower() or shape[0] == "_":
        yield shape


def substitute(s: Mapping[str, Shape], shape: Shape) -> Shape:
    return (
        s.get(shape, shape) if isinstance(shape, str) else (substitute(s, shape[0]), substitute(s, shape[1]))
    )


def match(pattern: Shape, shape: Shape, s: dict[str, Shape]) -> bool:
    """Extend `s` so that it takes `pattern` to `shape`, if that can be done."""
    if isinstance(pattern, str):
        return (s.setdefault(pattern, shape) if pattern.islower() else pattern) == shape
    return not isinstance(shape, str) and match(pattern[0], shape[0], s) and match(pattern[1], shape[1], s)


def show(shape: Shape) -> str:
    """Haskell text that can stand as an argument."""
    head, arguments = spine(shape)
    texts = [show(argument) for argument in arguments]
    if head == "[]":
        return f"[{''.join(texts)}]"
    if head == "->":
        return f"({' -> '.join(texts)})"
    if tuple_size(head):
        return f"({', '.join(texts)})"
    return f"({' '.join([head, *texts])})" if texts else head


@cache
def read_scheme(text: str) -> tuple[tuple[Shape, ...], Shape]:
    """The context and the type. Raises ValueError."""
    source = Source(_RESERVED.sub(r"\g<0>'", _KINDED.sub(r"\1", _OUTER_FORALL.sub("", text))))
    parsed = parse_type(source, Report(source), _EXTENSIONS)
    if parsed is None:
        raise ValueError(f"not a type: {text}")
    context: list[ast.Predicate] = []
    t: ast.TypeExpr = parsed
    while isinstance(t, ast.Qualified):
        context, t = context + t.context, t.type
    return tuple([_shape(predicate.type) for predicate in context]), _shape(t)


def read(text: str) -> Shape:
    return read_scheme(text)[1]


def _shape(t: ast.TypeExpr) -> Shape:
    match t:
        case ast.TypeApp():
            return applied(_shape(t.head), map(_shape, t.arguments))
        case ast.TypeOperators():
            shape = _shape(t.operands[0])
            for operator, operand in zip(t.operators, t.operands[1:]):
                shape = applied(_shape(operator), [shape, _shape(operand)])
            return shape
        case ast.Qualified():
            # Its variables get names that only its depth decides, and that no outer variable has.
            inside = [*[_shape(predicate.type) for predicate in t.context], _shape(t.type)]
            depth = max([str(part).count("Forall") for part in inside])
            bound: dict[str, Shape] = {b.name: f"V{depth}_{n}" for n, b in enumerate(t.binders or ())}
            return applied("Forall", [substitute(bound, part) for part in inside])
        case ast.Kinded():
            return _shape(t.type)
        case ast.TypeVar() | ast.TypeCon():
            return base_name(t.name)
    raise ValueError(f"no judge prints a {type(t).__name__}")
