"""The types and constructors that have syntax of their own, and so no declaration."""

from __future__ import annotations

from thih.types.entities import Constructor, DataType
from thih.types.kinds import kind_of_arity
from thih.types.names import tuple_size
from thih.types.standard import ARROW, LIST, list_of, tuple_of
from thih.types.terms import TCon, TVar


def built_in_type(name: str) -> DataType | None:
    if name == "->":
        return DataType(ARROW, _parameters(2), ())
    if name == "[]":
        return DataType(LIST, _parameters(1), ("[]", ":"))
    size = tuple_size(name)
    return None if size is None else DataType(TCon(name, kind_of_arity(size)), _parameters(size), (name,))


def built_in_constructor(name: str) -> Constructor | None:
    if name in ("[]", ":"):
        (element,) = parameters = _parameters(1)
        result = list_of(element)
        if name == "[]":
            return Constructor(name, "[]", 0, parameters, (), result, ())
        fields = (element, result)
        return Constructor(
            name, "[]", 1, parameters, fields, result, (False, False), is_infix=True, precedence=5
        )
    size = tuple_size(name)
    if size is None:
        return None
    parameters = _parameters(size)
    return Constructor(name, name, 0, parameters, parameters, tuple_of(parameters), (False,) * size)


def _parameters(count: int) -> tuple[TVar, ...]:
    return tuple([TVar(f"{chr(ord('a') + n % 26)}{n // 26 or ''}") for n in range(count)])
