"""What one round of specialization hands on to the next."""

from __future__ import annotations

from typing import TYPE_CHECKING

from thih.record import record
from thih.types.entities import Constructor
from thih.types.terms import EQUALITY

if TYPE_CHECKING:
    from thih.core.specialize.flows import Flows

Slot = tuple[tuple[str, str], int]
"""A template's key, and a position among its dictionaries or in its interface."""


# Note [Rounds]
# Most types need not be known, so a copy stays polymorphic in them. But `Item c` must be rewritten, and the
# dictionary that a constructor stores must be found, and both take a type without variables. A round that
# meets one with variables marks where they came from as `fixed`, and then starts again. Likewise it learns
# which dictionaries cannot go. Marks only accumulate, and a program with none of this takes one round.
@record
class Marks:
    fixed: set[Slot]
    """Parts of an interface for which each type gets its own copy."""
    loose: set[Slot]
    """Those that must not be fixed after all, since their types keep growing."""
    kept: set[Slot]
    """Dictionary parameters that stay."""
    packed: set[str]
    """Constructors that keep their dictionaries."""
    refining: set[str]
    """Constructors that keep just their equalities, as one in GADT syntax keeps those of its result."""
    passed: set[str]
    """Flows whose polymorphic values still take dictionaries."""
    split: set[str]
    """Flows whose values take none, but have versions all the same, since their types must be known."""
    flows: Flows | None = None
    """None until an overloaded polymorphic value is met."""

    def stored(self, c: Constructor) -> list[bool]:
        """For each predicate of the constructor's context, whether it stays."""
        return [
            index < len(c.refinements)
            or c.name in (self.refining | self.packed if p.name == EQUALITY else self.packed)
            for index, p in enumerate(c.context)
        ]


class Again(Exception):
    """This round can go no further, but the next one knows more."""
