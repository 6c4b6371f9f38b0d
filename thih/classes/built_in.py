"""The instances that no module writes: for tuples of constraints, type constructors and literal types.

Each is an ordinary clause, whose name says all that Core needs to make its dictionary.
"""

from __future__ import annotations

from functools import lru_cache

from thih.classes.environment import tuple_class
from thih.types.entities import Clause
from thih.types.kinds import NAT, SYMBOL, Kind, KVar
from thih.types.terms import Pred, TCon, resolve

TYPEABLE = "Prelude.Typeable"

_OF_TUPLE = "Prelude.dTuple "
_OF_CONSTRUCTOR = "Prelude.dTypeable "
_OF_LITERAL = "Prelude.dKnown "
_KNOWN: dict[Kind, str] = {NAT: "GHC.TypeLits.KnownNat", SYMBOL: "GHC.TypeLits.KnownSymbol"}


def clause_for(goal: Pred) -> Clause | None:
    if goal.name[0] == "(":
        return clause_named(_OF_TUPLE + goal.name)
    if type(con := resolve(goal.types[0])) is not TCon:
        return None
    if goal.name == TYPEABLE:
        return clause_named(_OF_CONSTRUCTOR + con.name)
    return clause_named(_OF_LITERAL + con.name) if con.name[0] in '"0123456789' else None


@lru_cache(maxsize=1024)
def clause_named(name: str) -> Clause | None:
    if name.startswith(_OF_CONSTRUCTOR):
        return Clause(name, (), (), Pred(TYPEABLE, (TCon(name.removeprefix(_OF_CONSTRUCTOR), KVar("k")),)))
    if name.startswith(_OF_LITERAL):
        literal = TCon(name.removeprefix(_OF_LITERAL), SYMBOL if name[-1] == '"' else NAT)
        return Clause(name, (), (), Pred(_KNOWN[literal.kind], (literal,)))
    if name.startswith(_OF_TUPLE) and (cls := tuple_class(name.removeprefix(_OF_TUPLE))):
        return Clause(name, cls.parameters, cls.supers, Pred(cls.name, cls.parameters))
    return None
