"""What is known of the values under a match, after *Lower Your Guards* (Graf, Peyton Jones and Scott, 2020).

A place is a value that can be tested: an argument, or a field of the value at another place. A model says of
some places which constructor is there, or which ones are not. A list of models stands for their union.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from itertools import islice

from thih.inference.environment import Environment
from thih.types.entities import Constructor, DataType, PatternSynonym
from thih.types.terms import TCon, Type, spine

Place = int

Head = str
"""A constructor's resolved name, or `LITERAL` and then a literal as it is shown."""

LITERAL = "#"

TEXT = "text"
"""The way from a list that is not empty to its text, which is tested as one literal."""


class Excluded:
    """A set of heads: the first `size` in a table that it shares with the sets that have grown from it.

    Each equation of a long function excludes one more head, and so need not copy all those before.
    """

    __slots__ = ("_positions", "size")

    def __init__(self, positions: dict[Head, int], size: int) -> None:
        self._positions = positions
        self.size = size

    def __contains__(self, head: Head) -> bool:
        return self._positions.get(head, self.size) < self.size

    def __iter__(self) -> Iterator[Head]:
        return islice(self._positions, self.size)

    def covers(self, heads: Sequence[Head]) -> bool:
        return self.size >= len(heads) and all([head in self for head in heads])

    def adding(self, head: Head, places: Places) -> Excluded:
        positions = self._positions
        if len(positions) > self.size:
            places.spend(self.size // 10)
            positions = dict(islice(positions.items(), self.size))
        positions[head] = self.size
        return Excluded(positions, self.size + 1)


Model = dict[Place, Head | Excluded]
"""Never changed once it is made."""

Test = tuple[Place, Head]


class OutOfFuel(Exception):
    """Coverage is exponential at worst, so the work on a definition is bounded by its length."""


class Places:
    """The places of one definition, and the tests on them."""

    def __init__(self, env: Environment, fuel: int) -> None:
        self.env = env
        self._fuel = fuel
        self._count = 0
        self._siblings: dict[Head, Sequence[Head]] = {}
        self._inner: dict[tuple[Place, Hashable, int], Place] = {}
        self._synonyms: dict[Place, dict[Head, PatternSynonym]] = {}

    def fresh(self) -> Place:
        self._count += 1
        return self._count

    def inner(self, place: Place, way: Hashable, index: int = 0) -> Place:
        """A field of a constructor, or whatever else is reached from a place in the same `way` each time."""
        key = place, way, index
        if key not in self._inner:
            self._inner[key] = self.fresh()
        return self._inner[key]

    def identify(self, place: Place, head: Head, index: int, field: Place) -> None:
        """The value at `place` was built from the one at `field`."""
        self._inner[place, head, index] = field

    def synonym(self, head: Head) -> PatternSynonym | None:
        constructor = self.env.constructors.get(head)
        return constructor.synonym if constructor else None

    def test(self, place: Place, head: Head) -> Test:
        """A value may match several pattern synonyms, so whether it matches each has a place of its own."""
        if not (synonym := self.synonym(head)):
            return place, head
        self._synonyms.setdefault(place, {})[head] = synonym
        return self.inner(place, head, -1), head

    def synonym_cases(self, model: Model, place: Place) -> Sequence[Head] | None:
        """The least that is left of a `COMPLETE` set, or else a synonym that the value matches."""
        tested = self._synonyms.get(place, {})
        narrowed = []
        for members in [members for synonym in tested.values() for members in synonym.complete]:
            self.spend(len(members))
            if len(left := [head for head in members if self._may_match(model, place, head)]) < len(members):
                narrowed.append(left)
        matched = [[head] for head in tested if model.get(self.inner(place, head, -1)) == head]
        return min(narrowed or matched, key=len, default=None)

    def _may_match(self, model: Model, place: Place, head: Head) -> bool:
        known = model.get(self.inner(place, head, -1) if self.synonym(head) else place)
        return known is None or (known == head if isinstance(known, str) else head not in known)

    def split(self, models: Sequence[Model], tests: Sequence[Test]) -> tuple[list[Model], list[Model]]:
        """The part of the models that passes all the tests, and the part that fails one."""
        passed, failed = [], []
        for whole in models:
            model, failures = whole, []
            for place, head in tests:
                known = model.get(place)
                self.spend(1 + len(model) // 50)
                if known == head:
                    continue
                if known and (isinstance(known, str) or head in known):
                    failures = [whole]  # Nothing in it passes, so it need not fall into pieces.
                    break
                excluded = known.adding(head, self) if known else Excluded({head: 0}, 1)
                if head[0] == LITERAL or not excluded.covers(self.siblings(head)):
                    failures.append(model | {place: excluded})
                model = model | {place: head}
            else:
                passed.append(model)
            failed += failures
        for place in self._synonyms:
            failed = [model for model in failed if self.synonym_cases(model, place) != []]
        return passed, failed

    def spend(self, steps: int) -> None:
        self._fuel -= steps
        if self._fuel < 0:
            raise OutOfFuel

    def siblings(self, head: Head) -> Sequence[Head]:
        """The constructors of the same type that can be built."""
        if head not in self._siblings:
            found = self._find_siblings(head)
            self._siblings |= dict.fromkeys([head, *found], found)
        self.spend(len(self._siblings[head]) // 10)
        return self._siblings[head]

    def _find_siblings(self, head: Head) -> Sequence[Head]:
        constructor = self.env.constructors.get(head)
        owner = constructor and self.env.types.get(constructor.data_type)
        if not isinstance(owner, DataType):
            return [head]
        known = [self.env.constructors.get(name) for name in owner.constructors]
        return [c.name for c in known if c and not (True in c.strict and self._needs_nothing(c))]

    def _needs_nothing(self, constructor: Constructor) -> bool:
        """Whether a strict field has a type without values, such as `Void`."""
        needed = [self.declaration(t) for t, strict in zip(constructor.fields, constructor.strict) if strict]
        return any([declared and is_empty(declared) for declared in needed])

    def declaration(self, t: Type) -> DataType | None:
        head = spine(t)[0]
        declared = self.env.types.get(head.name) if isinstance(head, TCon) else None
        return declared if isinstance(declared, DataType) else None


def is_empty(declared: DataType) -> bool:
    """The primitive types, which have values but no constructors, are all in the Prelude's namespace."""
    return not (declared.constructors or declared.con.name.startswith(("Prelude.", "->")))
