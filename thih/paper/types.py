"""Section 4: a type is a variable, a constructor, or one type applied to another."""

from __future__ import annotations

from dataclasses import dataclass, field

from thih.paper.kinds import STAR, Kfun, Kind
from thih.paper.preliminaries import Failure, Id


class Type:
    def __str__(self) -> str:
        return show(self)


@dataclass(frozen=True)
class TVar(Type):
    name: Id
    kind: Kind = field(default=STAR, hash=False)


@dataclass(frozen=True)
class TCon(Type):
    name: Id
    kind: Kind = field(default=STAR, hash=False)


@dataclass(frozen=True)
class TAp(Type):
    left: Type
    right: Type


@dataclass(frozen=True)
class TGen(Type):
    """A quantified variable, by its number. It occurs only inside a scheme (section 8)."""

    index: int


T_UNIT = TCon("()")
T_BOOL = TCon("Bool")
T_CHAR = TCon("Char")
T_INT = TCon("Int")
T_INTEGER = TCon("Integer")
T_FLOAT = TCon("Float")
T_DOUBLE = TCon("Double")
T_LIST = TCon("[]", Kfun(STAR, STAR))
T_ARROW = TCon("->", Kfun(STAR, Kfun(STAR, STAR)))
T_TUPLE2 = TCon("(,)", Kfun(STAR, Kfun(STAR, STAR)))
T_STRING = TAp(T_LIST, T_CHAR)


def fn(first: Type, *rest: Type) -> Type:
    """`fn(a, b, c)` is `a -> b -> c`."""
    return TAp(TAp(T_ARROW, first), fn(*rest)) if rest else first


def list_of(element: Type) -> Type:
    return TAp(T_LIST, element)


def pair(first: Type, second: Type) -> Type:
    return TAp(TAp(T_TUPLE2, first), second)


def kind(t: Type) -> Kind:
    match t:
        case TVar(_, k) | TCon(_, k):
            return k
        case TAp(left, _) if isinstance(k := kind(left), Kfun):
            return k.result
    raise Failure(f"`{t}` has no kind")


def spine(t: Type) -> tuple[Type, list[Type]]:
    """`Either a b` as `Either` and its arguments."""
    if not isinstance(t, TAp):
        return t, []
    head, arguments = spine(t.left)
    return head, [*arguments, t.right]


def show(t: Type, precedence: int = 0) -> str:
    """The type in Haskell's notation. Precedence 1 brackets an arrow, and 2 an application too."""
    match spine(t):
        case TCon("->"), [argument, result]:
            text, own = f"{show(argument, 1)} -> {show(result)}", 0
        case TCon("[]"), [element]:
            text, own = f"[{show(element)}]", 2
        case TCon(name), items if len(items) > 1 and name == f"({',' * (len(items) - 1)})":
            text, own = f"({', '.join([show(item) for item in items])})", 2
        case TCon(name) | TVar(name), []:
            text, own = ("(->)", 2) if name == "->" else (unqualified(name), 2)
        case TGen(index), []:
            text, own = f"{chr(ord('a') + index % 26)}{index // 26 or ''}", 2
        case head, arguments:
            text, own = " ".join([show(part, 2) for part in (head, *arguments)]), 1
    return f"({text})" if own < precedence else text


def unqualified(name: Id) -> str:
    return name.rpartition(".")[2] or name
