"""Names for what elaboration and specialization make up.

A made-up top-level name holds a space, so no program can spell it; only the part before the space is shown.
A made-up local name has `_` before its number, which no resolved name has.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence

from thih.types.names import base_name, is_local, is_operator, split_name, tuple_size
from thih.types.standard import STRING
from thih.types.terms import APPLIED, Pred, TAp, TCon, TFam, TVar, Type, resolve

_OPERATORS = {
    "==": "eq",
    "/=": "ne",
    "<": "lt",
    "<=": "le",
    ">": "gt",
    ">=": "ge",
    "+": "plus",
    "-": "minus",
    "*": "times",
    "/": "divide",
    "^": "power",
    "^^": "power",
    "**": "power",
    "%": "ratio",
    "<>": "append",
    ">>=": "bind",
    "=<<": "bindTo",
    ">>": "andThen",
    "<*>": "ap",
    "*>": "apRight",
    "<*": "apLeft",
    "<$>": "fmapOp",
    "<$": "fmapConst",
    "<|>": "orElse",
}
_SYMBOLS = {
    "!": "Bang",
    "#": "Hash",
    "$": "Dollar",
    "%": "Percent",
    "&": "And",
    "*": "Star",
    "+": "Plus",
    ".": "Dot",
    "/": "Slash",
    "<": "Lt",
    "=": "Eq",
    ">": "Gt",
    "?": "Query",
    "@": "At",
    "\\": "Back",
    "^": "Hat",
    "|": "Bar",
    "-": "Minus",
    "~": "Tilde",
    ":": "Colon",
}
_BUILT_IN = {"[]": "List", "->": "Fun", "()": "Unit", "(,)": "Pair", "(,,)": "Triple", "~": "Equal"}
_MOST_WORDS = 8

BUILT_IN_INSTANCES = ("Prelude.dTuple ", "Prelude.dTypeable ", "Prelude.dKnown ")
"""Each is followed by the tuple, the type constructor or the literal that it is for."""


def shown(name: str) -> str:
    """The base name, without what only keeps it apart from others."""
    base, _, rest = base_name(name).partition(" ")
    return base.removesuffix("Tuple") + word(rest) if name.startswith(BUILT_IN_INSTANCES) else base


def word(name: str) -> str:
    """The base name as it can stand in an identifier."""
    base = shown(name).removeprefix("'")
    if base[0] == '"':
        return "Symbol"
    if base in _BUILT_IN:
        return _BUILT_IN[base]
    if size := tuple_size(base):
        return f"Tuple{size}"
    if not is_operator(base):
        return base
    return _OPERATORS.get(base) or "op" + "".join([_SYMBOLS.get(c) or f"U{ord(c):X}" for c in base])


def made_up(hint: str, after: str) -> str:
    """A top-level name, in the module of the name `after`, which keeps it apart from others."""
    module, base = split_name(after)
    return f"{module or 'Prelude'}.{hint} {base}"


def is_made_up(local: str) -> bool:
    return "#_" in local and is_local(local)


def super_name(supers: Sequence[Pred], index: int) -> str:
    """The field of a dictionary that holds a superclass: `superEq`."""
    words = ["" if p.name == APPLIED else word(p.name) for p in supers]
    return f"super{words[index]}{index + 1 if words.count(words[index]) > 1 else ''}"


def is_pattern(name: str) -> bool:
    """Whether it is named like the value of a pattern binding."""
    return shown(name).startswith("pattern")


def default_name(method: str) -> str:
    return made_up(f"default_{word(method)}", method)


def matcher_name(synonym: str) -> str:
    return made_up(f"match_{word(synonym)}", synonym)


def builder_name(synonym: str) -> str:
    return made_up(f"build_{word(synonym)}", synonym)


def without_default(name: str) -> str:
    """The method, if this is the name of its default."""
    module, base = split_name(name)
    return f"{module}.{base.partition(' ')[2]}" if base.startswith("default_") and " " in base else name


def words_of(types: Iterable[Type], letter: Callable[[TVar], str] | None = None) -> list[str]:
    """The first few constructors of the types, and variables if they have a `letter`, from left to right."""
    words: list[str] = []
    pending = list(types)[::-1]
    for _ in range(20 * _MOST_WORDS):
        if not pending or len(words) == _MOST_WORDS:
            break
        t = resolve(pending.pop())
        if t == STRING:
            words.append("String")
        elif type(t) is TAp:
            pending += (t.right, t.left)
        elif type(t) is TFam:
            words.append(word(t.name))
            pending += reversed(t.arguments)
        elif type(t) is TCon:
            words.append(word(t.name))
        elif letter and type(t) is TVar:
            words.append(letter(t))
    return words


def dictionary_name(p: Pred, letter: Callable[[TVar], str]) -> str:
    """`dEq_a`, for the dictionary of `Eq a`."""
    return "_".join(
        [
            f"d{'' if p.holds else 'Not'}{'' if p.name == APPLIED else word(p.name)}",
            *words_of(p.types, letter),
        ]
    )
