"""The instances that no module writes: those of tuples of constraints, and of `Typeable` for a constructor.

Each is an ordinary clause, whose name says all that Core needs to make its dictionary.
"""

from __future__ import annotations

from functools import lru_cache

from thih.classes.environment import tuple_class
from thih.types.entities import Clause
from thih.types.kinds import KVar
from thih.types.terms import Pred, TCon, resolve

TYPEABLE = "Prelude.Typeable"

_OF_TUPLE = "Prelude.dTuple "
_OF_CONSTRUCTOR = "Prelude.dTypeable "


def clause_for(goal: Pred) -> Clause | None:
    if goal.name != TYPEABLE:
        return clause_named(_OF_TUPLE + goal.name)
    return clause_named(_OF_CONSTRUCTOR + con.name) if type(con := resolve(goal.types[0])) is TCon else None


@lru_cache(maxsize=1024)
def clause_named(name: str) -> Clause | None:
    if name.startswith(_OF_CONSTRUCTOR):
        return Clause(name, (), (), Pred(TYPEABLE, (TCon(name.removeprefix(_OF_CONSTRUCTOR), KVar("k")),)))
    if name.startswith(_OF_TUPLE) and (cls := tuple_class(name.removeprefix(_OF_TUPLE))):
        return Clause(name, cls.parameters, cls.supers, Pred(cls.name, cls.parameters))
    return None
