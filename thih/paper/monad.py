"""Section 10: the state that the paper's monad passes along, here as an object."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

from thih.paper.classes import IsIn, Qual
from thih.paper.kinds import STAR, Kind
from thih.paper.preliminaries import enum_id
from thih.paper.schemes import Scheme
from thih.paper.substitutions import Subst, apply, compose
from thih.paper.types import TAp, TGen, TVar, Type
from thih.paper.unification import mgu


@dataclass
class TI:
    """All that has been learnt so far, as one substitution, and the number of variables handed out."""

    subst: Subst = field(default_factory=dict)
    count: int = 0
    monomorphism_restriction: bool = True

    def unify(self, t1: Type, t2: Type) -> None:
        self.ext_subst(mgu(apply(self.subst, t1), apply(self.subst, t2)))

    def ext_subst(self, s: Subst) -> None:
        self.subst = compose(s, self.subst)

    def new_tvar(self, kind: Kind = STAR) -> TVar:
        self.count += 1
        return TVar(enum_id(self.count), kind)

    def fresh_inst(self, scheme: Scheme) -> Qual[Type]:
        """The scheme with a new variable in place of each quantified one."""
        ts = [self.new_tvar(kind) for kind in scheme.kinds]
        preds = [IsIn(p.name, inst(ts, p.type)) for p in scheme.qual.preds]
        return Qual(preds, inst(ts, scheme.qual.head))


def inst(ts: Sequence[Type], t: Type) -> Type:
    match t:
        case TAp(left, right):
            return TAp(inst(ts, left), inst(ts, right))
        case TGen(n):
            return ts[n]
    return t
