"""How an answer differs from the right type, in words. Without `reveal` they quote only the answer."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import combinations

from thih.classes.solver import Solver
from thih.english import ORDINALS
from thih.grading.subsumption import instantiate, unproved
from thih.types.names import base_name
from thih.types.printing import Namer
from thih.types.standard import as_function, fns
from thih.types.subst import tv, variables_of, zonk, zonk_pred
from thih.types.terms import Meta, Pred, Scheme, TAp, TSyn, TVar, Type, kind_of, resolve, spine
from thih.types.unify import match_into

_MOST_SENTENCES = 3


def differences(
    solver: Solver, right: Scheme, answer: Scheme, reveal: bool, origins: Mapping[str, str] | None = None
) -> list[str]:
    """A few sentences, the most basic first. `origins` quote what asks for each class."""
    comparison = _Comparison(solver, right, answer, reveal, origins or {})
    return list(dict.fromkeys(comparison.sentences()))[:_MOST_SENTENCES]


class _Comparison:
    """Walks both types together. Each variable of the right type is solved by the part that it first meets,
    so that the right type's parts print in the student's own names."""

    def __init__(
        self, solver: Solver, right: Scheme, answer: Scheme, reveal: bool, origins: Mapping[str, str]
    ) -> None:
        self.solver = solver
        self.right = right
        self.answer = answer
        self.reveal = reveal
        self.origins = origins
        self.namer = Namer([answer.type, *[t for p in answer.context for t in p.types]])
        self.context, self.expected = instantiate(right)
        self.places: dict[Type, str] = {}
        self.clashes: list[tuple[str, Type, Type]] = []
        self.too_free: list[tuple[str, Type, Type]] = []
        self.unequal: list[str] = []
        self.too_narrow: list[str] = []

    def sentences(self) -> list[str]:
        """What makes the answer invalid; or if nothing does, what makes it less general."""
        wanted, given = _parts(self.expected), _parts(self.answer.type)
        if slip := self._slip(wanted, given):
            return [slip]
        shared = min(len(wanted), len(given)) - 1
        for index in range(shared):
            self._walk(wanted[index], given[index], "the argument" if len(given) == 2 else _argument(index))
        rests = [fns(parts[shared:-1], parts[-1]) for parts in (wanted, given)]
        self._walk(rests[0], rests[1], "the result" if shared else "the type")
        if self.clashes and len(wanted) != len(given):
            count = f"it should take {len(wanted) - 1}" if self.reveal else "that is not the right number"
            return [f"Your type takes {len(given) - 1} argument{'s' * (len(given) != 2)}, but {count}."]
        if self.clashes:
            return [self._clash(*clash) for clash in self.clashes]
        needed = [zonk_pred(p) for p in self.context]
        # A constraint on a part that the answer leaves out has nothing in it to point at.
        placed = [p for p in needed if not self.too_free or Meta not in map(type, variables_of(p.types))]
        missing = [self._missing(p) for p in unproved(self.solver, self.answer.context, placed)]
        if faults := [*[self._too_free(*place) for place in self.too_free], *self.unequal, *missing]:
            return faults
        spare = [self._spare(p, needed) for p in self.answer.context if unproved(self.solver, needed, [p])]
        return self.too_narrow + spare

    def _slip(self, wanted: list[Type], given: list[Type]) -> str:
        """A sentence for misplaced brackets or swapped arguments, which are best told as a whole."""
        right, answer = self.right.type, self.answer.type
        if _alike([right], [answer]):
            return ""
        if _alike(_without_brackets(right), _without_brackets(answer)):
            return (
                "The parts are right, but the brackets are not: `->` groups to the right, "
                "so `a -> b -> c` takes two arguments and `(a -> b) -> c` one function."
            )
        if len(wanted) == len(given) <= len(ORDINALS):
            for i, j in combinations(range(len(given) - 1), 2):
                swapped = list(given)
                swapped[i], swapped[j] = given[j], given[i]
                if _alike(_parts(right), swapped):
                    return f"The {ORDINALS[i]} and {ORDINALS[j]} arguments are the wrong way round."
        return ""

    def _walk(self, expected: Type, given: Type, place: str) -> None:
        while type(expected) is TSyn and type(resolve(given)) is TAp:
            expected = expected.expansion
        if type(expected) is Meta and kind_of(given) == expected.kind:
            return self._meet(expected, given, place)
        left, right = resolve(expected), resolve(given)
        if type(right) is TVar:
            return self.too_free.append((place, expected, given))
        if type(left) is TAp and type(right) is TAp and _may_be_alike(expected, given):
            self._walk(left.left, right.left, place)
            return self._walk(left.right, right.right, place)
        return None if zonk(left) == right else self.clashes.append((place, expected, given))

    def _meet(self, variable: Meta, given: Type, place: str) -> None:
        if variable.ref is not None:
            if variable.ref != given:
                first = self.places[variable]
                other = self._quote(variable.ref) + ("" if first == place else f" in {first}")
                self.unequal.append(f"{_within(place)}{self._quote(given)} must be the same type as {other}.")
            return
        variable.ref, self.places[variable] = given, place
        if type(resolve(given)) is not TVar:
            classes = [
                f"`{base_name(p.name)}`" for p in self.context if p.types[:1] and p.types[0] is variable
            ]
            others = f"any type in {' and '.join(classes)}" if classes else "any type"
            reason = f"{others} would do there" if self.reveal else "other types would do there too"
            self.too_narrow.append(f"{_within(place)}{self._quote(given)} is too particular: {reason}.")
        elif given in self.places:
            first = self.places[given]
            where = f"within {place}" if first == place else f"in {first} and in {place}"
            self.too_narrow.append(f"You use {self._quote(given)} for two types that may differ, {where}.")
        else:
            self.places[given] = place

    def _too_free(self, place: str, expected: Type, given: Type) -> str:
        if given in tv(zonk(expected)):
            return self._clash(place, expected, given)
        reason = f"it must be {self._quote(expected)}" if self.reveal else "the code fixes more of it"
        return f"{self._quote(given)} cannot be just any type: {reason}."

    def _clash(self, place: str, expected: Type, given: Type) -> str:
        mend = f"should be {self._quote(expected)}" if self.reveal else "does not fit"
        return f"{_within(place)}{self._quote(given)} {mend}."

    def _missing(self, p: Pred) -> str:
        subject = " and ".join([self._quote(t) for t in p.types])
        origin = f", which `{self.origins[p.name]}` needs" if p.name in self.origins else ""
        if not any([type(spine(t)[0]) is TVar for t in p.types]):
            lack = f"there is no instance `{self.namer.pred(p)}`{origin}"
            return f"Here {subject} will not do: {lack if self.reveal else 'it lacks an instance'}."
        if not self.reveal:
            return f"A constraint on {subject} is missing or too weak."
        weaker = [q for q in self.answer.context if not unproved(self.solver, [p], [q])]
        if weaker:
            return f"`{self.namer.pred(weaker[0])}` is too weak: it must be `{self.namer.pred(p)}`{origin}."
        return f"The constraint `{self.namer.pred(p)}`{origin and origin + ','} is missing."

    def _spare(self, p: Pred, needed: list[Pred]) -> str:
        enough = [f"`{self.namer.pred(q)}`" for q in needed if not unproved(self.solver, [p], [q])]
        if not enough:
            return f"The constraint `{self.namer.pred(p)}` is not needed."
        mend = f": {' with '.join(enough)} is enough" if self.reveal else ""
        return f"`{self.namer.pred(p)}` asks for more than is needed{mend}."

    def _quote(self, t: Type) -> str:
        text = self.namer.type(t)
        if text == "[]":
            return "the list type"
        return f"`{text if len(text) <= 80 else text[:77] + '...'}`"


def _parts(t: Type) -> list[Type]:
    """The arguments of a function type, then its result."""
    parts = []
    while split := as_function(t):
        parts.append(split[0])
        t = split[1]
    return [*parts, t]


def _without_brackets(t: Type) -> list[Type]:
    flat, stack = [], [t]
    while stack:
        if split := as_function(t := stack.pop()):
            stack += reversed(split)
        else:
            flat.append(t)
    return flat


def _alike(left: list[Type], right: list[Type]) -> bool:
    """Whether two rows of types differ only in the names of their variables."""
    s: dict[str, Type] = {}
    if len(left) != len(right) or not all([match_into(s, a, b) for a, b in zip(left, right)]):
        return False
    return all([type(resolve(t)) is TVar for t in s.values()]) and len(s) == len(tv(*right))


def _may_be_alike(expected: Type, given: Type) -> bool:
    """Whether two applications have the same constructor, or a variable in place of one."""
    while type(expected) is TAp:
        expected = expected.left
    head = spine(given)[0]
    return type(expected) is Meta or type(head) is TVar or spine(expected)[0] == head


def _argument(index: int) -> str:
    return f"the {ORDINALS[index]} argument" if index < len(ORDINALS) else f"argument {index + 1}"


def _within(place: str) -> str:
    return "" if place == "the type" else f"In {place}, "
