"""The dictionaries of the instances that no module writes. See `thih.classes.built_in`."""

from __future__ import annotations

from thih.classes.built_in import TYPEABLE, clause_named
from thih.core.dictionaries import dictionary_type, qualified
from thih.core.language import App, Binding, Dictionary, Lit, PVar, Var, abstract
from thih.types.kinds import STAR, Kfun
from thih.types.terms import STRING, TAp, TCon, kind_of, resolve


def built_in_binding(name: str) -> Binding | None:
    clause = clause_named(name)
    if clause is None:
        return None
    t = dictionary_type(clause.head)
    parts = [PVar(f"d#_{index}", dictionary_type(p)) for index, p in enumerate(clause.hypotheses)]
    methods = []
    if clause.head.name == TYPEABLE and type(con := resolve(clause.head.types[0])) is TCon:
        tagged = TAp(TCon("Prelude.TaggedRep", Kfun(kind_of(con), STAR)), con)
        representation = App(Var("Prelude.constructorRep", [con]), [Lit(con.name, STRING)])
        methods.append(Binding("Prelude.taggedRep", (), tagged, representation))
    body = abstract(parts, Dictionary(t, [Var(part.name) for part in parts], methods))
    return Binding(name, clause.variables, qualified(clause.hypotheses, t), body)
