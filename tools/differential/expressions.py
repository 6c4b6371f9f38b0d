"""Random expressions of a given type."""

from __future__ import annotations

import re
from dataclasses import dataclass
from itertools import count
from random import Random

from tools.differential import productions
from tools.differential.shapes import Shape, applied, match, read, show, spine, substitute, variables

Scope = list[tuple[str, Shape]]

# While a function's body is built, these constants stand for the variables of its signature.
ANY, ORDERED, NUMBER, MONAD = "Any", "Ordered", "Number", "Action"
_SORTS = {"n": ["Int", "Integer", "Double", NUMBER], "m": ["Maybe", "[]", "IO", MONAD]}
_HOLE = re.compile(r"([«‹])([^|»›]*)(?:\|([^»›]*))?[»›]")


@dataclass(frozen=True)
class Production:
    """See productions.py."""

    type: Shape
    template: str


class Expressions:
    def __init__(self, random: Random, dialect: str) -> None:
        self.random = random
        self.productions: list[Production] = []
        self.data_types: list[Shape] = []
        self.rigid: list[str] = []
        self._numbers = count()
        for line in filter(None, (productions.COMMON + productions.BY_DIALECT[dialect]).split("\n")):
            self.add(*line.split(" :: ", 1))

    def add(self, type_text: str, template: str) -> None:
        self.productions.append(Production(read(type_text), template))

    def type(self, sort: str = "a", depth: int = 1) -> Shape:
        """A type that the variable `sort` may stand for."""
        if sort in _SORTS:
            return self.random.choice(
                [t for t in _SORTS[sort] if t not in (NUMBER, MONAD) or t in self.rigid]
            )
        shapes = ["[a]", "Maybe a", "(a, b)", "Either a b", *(["a -> b", "m a"] if sort != "o" else [])]
        if depth and self.random.random() < 0.4:
            shape = self.random.choice([*map(read, shapes), *self.data_types])
            s = {v: self.type(v if v == "m" else sort, depth - 1) for v in variables(shape)}
            return substitute(s, shape)
        rigid = [t for t in self.rigid if t != MONAD and _fits(sort, t)]
        return self.random.choice(["Int", "Double", "Bool", "Char", "()", *rigid * 3])

    def expression(self, t: Shape, scope: Scope, depth: int) -> str:
        local = [name for name, other in scope if other == t]
        if local and self.random.random() < (0.4 if depth > 0 else 0.9):
            return self.random.choice(local)
        fitting = []
        for production in self.productions:
            s: dict[str, Shape] = {}
            is_leaf = not _HOLE.search(production.template)
            if (depth > 0 or is_leaf) and match(production.type, t, s) and all(map(_fits, s, s.values())):
                fitting.append((production, s))
        if not fitting:
            return self.random.choice(local or ["undefined"])
        # What fits every type would otherwise crowd out the rest.
        weights = [1 if production.type in ("a", "b") else 4 for production, _ in fitting]
        production, s = self.random.choices(fitting, weights)[0]
        return self.fill(production.template, s, scope, depth - 1)

    def fill(self, template: str, s: dict[str, Shape], scope: Scope, depth: int) -> str:
        """A template with expressions in its holes. `¶` begins a line, indented from the template's start."""
        suffix = str(next(self._numbers))

        def instantiate(text: str) -> Shape:
            shape = read(text.strip())
            s.update({v: self.type(v) for v in variables(shape) if v not in s})
            return substitute(s, shape)

        text = re.sub(r"\$([a-z])", rf"\g<1>{suffix}", template).replace("¶", "\n")
        while hole := _HOLE.search(text):
            binders = [binder.split(":") for binder in hole[3].split(";")] if hole[3] else []
            bound = [(name.strip() + suffix, instantiate(t)) for name, t in binders]
            wanted = instantiate(hole[2])
            inner = self.expression(wanted, scope + bound, depth)
            if hole[1] == "«" and re.search(r"\b[om]\b", hole[2]) and self._should_annotate(wanted):
                inner = "(" + inner.replace("\n", "\n ") + f") :: {show(wanted)}"
            if " " in inner and (hole[1] == "«" or "{" in template):
                inner = "(" + inner.replace("\n", "\n ") + ")"
            before = text[: hole.start()]
            margin = " " * len(before.rpartition("\n")[2])
            text = before + inner.replace("\n", "\n" + margin) + text[hole.end() :]
        return text

    def _should_annotate(self, t: Shape) -> bool:
        """Without some annotations, most programs would be ambiguous."""
        return not re.search("|".join([ANY, ORDERED, NUMBER, MONAD]), show(t)) and self.random.random() < 0.8


def function_type(arguments: list[Shape], result: Shape) -> Shape:
    for argument in reversed(arguments):
        result = applied("->", [argument, result])
    return result


def _fits(sort: str, t: Shape) -> bool:
    if sort in _SORTS:
        return t in _SORTS[sort]
    head, arguments = spine(t)
    return sort != "o" or (head not in ("->", "IO", ANY, MONAD) and all(_fits("o", a) for a in arguments))
