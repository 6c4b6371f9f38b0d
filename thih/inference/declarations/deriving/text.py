"""Derived `Show` and `Read` (Report, section 11.4), which follow one description of a constructor's text."""

from __future__ import annotations

from collections.abc import Sequence

from thih.inference.declarations.deriving.code import Code, E, Equation, Methods, P
from thih.inference.declarations.deriving.subject import Subject
from thih.types.entities import Constructor
from thih.types.names import base_name, is_operator, tuple_size

_APPLICATION = 10
_SPACE = " "

Piece = str | int
"""A lexeme, a space, or the next field at this precedence."""


def show(code: Code, subject: Subject) -> Methods:
    equations: list[Equation] = []
    for constructor in subject.constructors:
        context, (pattern, fields) = code.variable("d"), code.unpack(constructor)
        precedence, pieces = _layout(constructor)
        remaining = iter(fields)
        parts = [
            code.call("showString", code.text(p))
            if isinstance(p, str)
            else code.call("showsPrec", p, next(remaining))
            for p in _joined(pieces)
        ]
        body = code.chain(".", parts)
        if precedence is not None:
            body = code.call("showParen", code.call(">", context, precedence), body)
        equations.append(([context, pattern], body))
    value = code.variable("x")
    return {"showsPrec": equations or [(["_", value], code.case(value))]}


def read(code: Code, subject: Subject) -> Methods:
    context, text = code.variable("d"), code.variable("s")
    parses = []
    for constructor in subject.constructors:
        precedence, pieces = _layout(constructor)
        # A record is shown in brackets as an argument, but is read without them too.
        needs_brackets = (
            "False" if precedence is None or constructor.labels else code.call(">", context, precedence)
        )
        parses.append(code.call("readParen", needs_brackets, _parser(code, constructor, pieces), text))
    return {"readsPrec": [([context, text], code.chain("++", parses or [code.build("[]")]))]}


def _parser(code: Code, constructor: Constructor, pieces: Sequence[Piece]) -> E:
    start = text = code.variable("s")
    fields: list[str] = []
    generators: list[tuple[P, E]] = []
    for piece in [piece for piece in pieces if piece != _SPACE]:
        rest = code.variable("s")
        if isinstance(piece, str):
            generators.append((code.match_tuple([code.exactly(piece), rest]), code.call("lex", text)))
        else:
            fields.append(code.variable("a"))
            generators.append((code.match_tuple([fields[-1], rest]), code.call("readsPrec", piece, text)))
        text = rest
    result = code.tuple_of([code.build(constructor.name, fields), text])
    return code.function([start], code.comprehension(result, generators))


def _layout(constructor: Constructor) -> tuple[int | None, list[Piece]]:
    """The pieces of the text, and the precedence above which it needs brackets, if it ever does."""
    name, arity = base_name(constructor.name), len(constructor.fields)
    if tuple_size(name) is not None:
        return None, ["(", *_separated([[0]] * arity, [","]), ")"]
    if not arity:
        return None, _prefix(name)
    if constructor.labels:
        fields = [[*_prefix(base_name(label)), _SPACE, "=", _SPACE, 0] for label in constructor.labels]
        return _APPLICATION, [*_prefix(name), _SPACE, "{", *_separated(fields, [",", _SPACE]), "}"]
    if constructor.is_infix:
        operator, operand = [name] if is_operator(name) else ["`", name, "`"], constructor.precedence + 1
        return constructor.precedence, [operand, _SPACE, *operator, _SPACE, operand]
    return _APPLICATION, _separated([_prefix(name), *[[_APPLICATION + 1]] * arity], [_SPACE])


def _prefix(name: str) -> list[Piece]:
    return ["(", name, ")"] if is_operator(name) else [name]


def _separated(items: Sequence[Sequence[Piece]], separator: Sequence[Piece]) -> list[Piece]:
    return [piece for item in items for piece in (*separator, *item)][len(separator) :]


def _joined(pieces: Sequence[Piece]) -> list[Piece]:
    """The pieces, with neighbouring text made one."""
    joined: list[Piece] = []
    for piece in pieces:
        if isinstance(piece, str) and joined and isinstance(last := joined[-1], str):
            joined[-1] = last + piece
        else:
            joined.append(piece)
    return joined
