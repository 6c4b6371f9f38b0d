"""The dictionaries of the instances that no module writes. See `thih.classes.built_in`."""

from __future__ import annotations

from collections.abc import Iterable

from thih.classes.built_in import TYPEABLE, clause_named
from thih.core.dictionaries import dictionary_type, qualified
from thih.core.language import App, Binding, Dictionary, Lit, Primitive, PVar, Var, abstract
from thih.core.spelling import BUILT_IN_INSTANCES
from thih.types.kinds import STAR, Kfun
from thih.types.names import tuple_name
from thih.types.standard import STRING
from thih.types.terms import EQUALITY, Pred, TAp, TCon, TVar, kind_of, resolve

_TRIVIAL = "Prelude.trivial dictionary"
_LARGEST_TUPLE = 15
_BY_NAME = {
    TYPEABLE: ("Prelude.taggedRep", "Prelude.TaggedRep", "Prelude.constructorRep"),
    "GHC.TypeLits.KnownNat": ("GHC.TypeLits.natText", "GHC.TypeLits.Spelt", "GHC.TypeLits.spelt"),
    "GHC.TypeLits.KnownSymbol": ("GHC.TypeLits.symbolText", "GHC.TypeLits.Spelt", "GHC.TypeLits.spelt"),
}
"""For these classes: the one method, its type's constructor, and the function that makes it of a name."""


def built_in_names(data_types: Iterable[str]) -> list[str]:
    """Those that a reader may look up."""
    of_tuple, of_constructor, _ = BUILT_IN_INSTANCES
    tuples = [tuple_name(size) for size in range(_LARGEST_TUPLE + 1) if size != 1]
    constructors = dict.fromkeys(["[]", "->", *tuples, *data_types])
    return [
        _TRIVIAL,
        *[of_tuple + name for name in tuples],
        *[of_constructor + name for name in constructors],
    ]


def built_in_binding(name: str) -> Binding | None:
    if name == _TRIVIAL:  # Core has no need of a name for it, but prints one.
        t = dictionary_type(Pred(EQUALITY, (a := TVar("a"), a)))
        return Binding(name, [a], t, Primitive("trivial", t))
    clause = clause_named(name)
    if clause is None:
        return None
    t = dictionary_type(clause.head)
    parts = [PVar(f"d#_{index}", dictionary_type(p)) for index, p in enumerate(clause.hypotheses)]
    methods = []
    if clause.head.name in _BY_NAME and type(con := resolve(clause.head.types[0])) is TCon:
        method, wrapper, wrap = _BY_NAME[clause.head.name]
        tagged = TAp(TCon(wrapper, Kfun(kind_of(con), STAR)), con)
        methods.append(Binding(method, (), tagged, App(Var(wrap, [con]), [Lit(con.name, STRING)])))
    body = abstract(parts, Dictionary(t, [Var(part.name) for part in parts], methods))
    return Binding(name, clause.variables, qualified(clause.hypotheses, t), body)
