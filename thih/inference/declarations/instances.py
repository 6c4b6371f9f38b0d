"""The heads of instances, chains and requirements (Report, section 4.3.2; Morris, sections 3.2 and 7.2)."""

from __future__ import annotations

from collections.abc import Sequence

from thih.diagnostics import Span
from thih.inference.declarations.forms import check_head, families_in, read_context
from thih.inference.declarations.kinds import arrows, unfold
from thih.inference.declarations.naming import DictionaryNames
from thih.inference.declarations.reader import TypeReader, flatten
from thih.inference.declarations.refusal import Attempt, Refused, refuse
from thih.record import record
from thih.static import TYPE_CHECKING
from thih.syntax.ast import Kinded, TypeCon, TypeExpr, TypeVar
from thih.syntax.toplevel import ClauseDecl, InstanceDecl, Module, RequireDecl
from thih.syntax.walk import walk
from thih.types.entities import Chain, Clause, DataType, Requirement
from thih.types.evidence import Wanted
from thih.types.kinds import STAR, Kind, kinds_agree
from thih.types.names import COERCIBLE, TYPEABLE, base_name, prefix_form
from thih.types.subst import tv
from thih.types.terms import EQUALITY, Pred, TVar, Type, applied
from thih.types.unify import expand, match_pred

if TYPE_CHECKING:
    from thih.inference.inferencer import Inferencer

_OVERLAP = {
    "OVERLAPPING": frozenset({"overlapping"}),
    "OVERLAPPABLE": frozenset({"overlappable"}),
    "OVERLAPS": frozenset({"overlapping", "overlappable"}),
    "INCOHERENT": frozenset({"overlapping", "overlappable", "incoherent"}),
}
_BUILT_IN = (EQUALITY, COERCIBLE, TYPEABLE)


@record
class InstanceHead:
    """An instance whose body is worth checking. If it `is_derived`, its methods are ours to write."""

    source: ClauseDecl
    clause: Clause
    is_derived: bool
    model: Type | None = None
    """The type that it is derived `via`."""


class Instances:
    """Declares the instances of one module. `chains` are those written so far.

    An instance with a faulty context is declared without any, so that its uses pass, and is not in `heads`.
    """

    def __init__(self, ti: Inferencer, module: Module) -> None:
        self.ti = ti
        self.chains: list[Chain] = []
        self.heads: dict[ClauseDecl, InstanceHead] = {}
        self._faulty: list[ClauseDecl] = []
        variables = [name.name for group in module.body.groups for name in group.names]
        self._names = DictionaryNames(ti.module_name, [*variables, *ti.env.own.values])

    def clause(self, head: Pred, hypotheses: Sequence[Pred], span: Span, pragma: str = "") -> Clause:
        if not pragma and "IncoherentInstances" in self.ti.extensions:
            pragma = "INCOHERENT"
        if not pragma and "OverlappingInstances" in self.ti.extensions:
            pragma = "OVERLAPS"
        head, *hypotheses = [_expanded(pred) for pred in (head, *hypotheses)]
        name, variables = self._names.name(head), _variables([head, *hypotheses])
        overlap = _OVERLAP.get(pragma, frozenset())
        return Clause(name, variables, tuple(hypotheses), head, overlap, self.ti.module_name, span)

    def read_instance(self, decl: InstanceDecl) -> None:
        clauses: list[Clause] = []
        if decl.is_derived and names_typeable(decl.clauses[0].head.type):
            return
        for written in decl.clauses:
            with Attempt(self.ti, written.span):
                clauses.append(
                    self._read_clause(written, clauses[0].head.name if clauses else None, decl.is_derived)
                )
                cls = self.ti.env.class_env.classes[clauses[-1].head.name]
                if written in self.heads and not decl.is_derived and cls.families:
                    from thih.inference.declarations.associated import read_equations

                    read_equations(self.ti, cls, clauses[-1], written)
        if not clauses:
            self._faulty.append(decl.clauses[0])
        else:
            backtracks = "InstanceChains" in self.ti.extensions and not decl.is_derived
            self.chains.append(Chain(tuple(clauses), backtracks))
            self.ti.env.class_env.declare_chain(self.chains[-1])

    def read_requirement(self, decl: RequireDecl) -> None:
        with Attempt(self.ti, decl.span):
            reader = TypeReader(self.ti).quantifying(None)
            conclusions = [_expanded(reader.predicate(p)) for p in decl.conclusions]
            written = [reader.predicate(p) for p in decl.hypotheses]
            hypotheses = tuple([_expanded(p) for p in written + (reader.implied or [])])
            reader.finish()
            for conclusion in conclusions:
                if conclusion.name == EQUALITY:
                    refuse(self.ti, "instance-form", decl.span, "an equality cannot be required")
                name = self._names.name(conclusion, "require")
                variables = _variables([*hypotheses, conclusion])
                requirement = Requirement(
                    name, variables, hypotheses, conclusion, self.ti.module_name, decl.span
                )
                self.ti.env.class_env.declare_requirement(requirement)

    def declare_stand_ins(self) -> None:
        """For a faulty head such as `Show Tree`, assume the `Show (Tree a)` that was surely meant."""
        ti = self.ti
        for written in self._faulty:
            head, arguments = flatten(written.head.type)
            names = [t.name for t in (head, *[flatten(a)[0] for a in arguments]) if type(t) is TypeCon]
            if len(names) != 2 or len(arguments) != 1:
                continue
            cls, data_type = ti.env.class_env.classes.get(names[0]), ti.env.types.get(names[1])
            if cls and len(cls.parameters) == 1 and type(data_type) is DataType:
                if (kept := kept_parameters(data_type, cls.parameters[0].kind)) is None:
                    continue
                wanted = Wanted(Pred(cls.name, (applied(data_type.con, kept),)))
                if wanted in ti.solver.solve([wanted], ti.level).stuck:
                    ti.env.class_env.declare_chain(Chain((self.clause(wanted.pred, (), written.span),)))

    def _read_clause(self, written: ClauseDecl, chain_class: str | None, is_derived: bool) -> Clause:
        ti, span = self.ti, written.head.span
        reader = TypeReader(ti).quantifying(written.binders)
        head = reader.predicate(written.head)
        if head.name in _BUILT_IN and ti.module_name != "Prelude":
            message = f"`{base_name(head.name)}` is built in, and can have no instances"
            refuse(ti, "instance-form", span, message)
        if reader.as_kinds:
            reader.erased = frozenset(reader.as_kinds) - {v.name for v in tv(*head.types)}
        if not ti.extensions.isdisjoint(["PolyKinds", "DataKinds"]):
            self._check_not_kind_indexed(written, head)
        if chain_class and chain_class != head.name:
            message = f"every clause of this chain must be for the class `{prefix_form(chain_class)}`"
            refuse(ti, "mixed-chain", span, message, "start another chain with `instance`")
        if families := families_in(head.types):
            message = f"there can be no instance for `{families[0]}`: it is a type family"
            refuse(ti, "instance-form", span, message)
        check_head(ti, written.head, head)
        hypotheses: list[Pred] = []
        errors = ti.report.errors
        with Attempt(ti, span) as is_sound:
            context = read_context(reader, written.hypotheses, "instance")
            if ti.report.errors > errors:
                raise Refused
            hypotheses = context
        reader.finish()
        clause = self.clause(head, hypotheses + (reader.implied or []), span, written.overlap)
        if not head.holds and written.body.decls:
            message = "a `fails` clause has no methods, as it says that there is no instance"
            ti.report.error("fails-with-methods", written.body.decls[0].span, message)
        elif is_sound and head.holds:
            self.heads[written] = InstanceHead(written, clause, is_derived)
        return clause

    def _check_not_kind_indexed(self, written: ClauseDecl, head: Pred) -> None:
        """Only a variable's kind can tell two instances apart. See Note [Kinds are erased]."""
        if any([type(node) is Kinded and type(node.type) is not TypeVar for node in walk(written.head)]):
            for other in [earlier.clause.head for earlier in self.heads.values()]:
                if match_pred(other, head) is not None and match_pred(head, other) is not None:
                    message = "instances that differ only in the kind of a constructor are not supported"
                    refuse(self.ti, "unsupported", written.head.span, message)


def kept_parameters(data_type: DataType, kind: Kind) -> tuple[TVar, ...] | None:
    """The first parameters, so many that the type applied to them has this kind."""
    kept = len(data_type.parameters) - len(unfold(kind)[0])
    dropped = arrows([p.kind for p in data_type.parameters[kept:]], STAR)
    fits = kept >= 0 and kinds_agree(kind, dropped)
    return data_type.parameters[:kept] if fits else None


def names_typeable(written: TypeExpr) -> bool:
    """Every type is `Typeable` already, so to derive that does nothing."""
    return type(head := flatten(written)[0]) is TypeCon and head.name == TYPEABLE


def _expanded(pred: Pred) -> Pred:
    """Without synonyms, whose arguments could hold variables that matching never binds."""
    return Pred(pred.name, tuple([expand(t) for t in pred.types]), pred.holds)


def _variables(preds: Sequence[Pred]) -> tuple[TVar, ...]:
    return tuple(tv(*[t for pred in preds for t in pred.types]))
