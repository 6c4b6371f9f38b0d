"""Declares derived instances, and infers their contexts as a least fixed point."""

from __future__ import annotations

from collections import deque
from collections.abc import Sequence
from typing import TYPE_CHECKING

from thih.classes.reduction import minimize
from thih.english import spelt_out
from thih.inference.declarations.deriving.conditions import check_derivable, needs_of
from thih.inference.declarations.deriving.subject import Subject, cannot_derive, subject_of
from thih.inference.declarations.instances import InstanceHead, Instances, kept_parameters
from thih.inference.declarations.kinds import show_kind
from thih.inference.declarations.reader import TypeReader, flatten
from thih.inference.declarations.refusal import Attempt
from thih.record import record, replace
from thih.syntax.ast import Block, Predicate, TypeApp, TypeCon, TypeExpr, TypeVar
from thih.syntax.toplevel import ClauseDecl, DataDecl
from thih.types.entities import Chain, Clause, DataType
from thih.types.evidence import Assumed, Implication, Wanted
from thih.types.subst import apply_pred, pairing, tv, zonk_pred
from thih.types.terms import EQUALITY, Pred, TAp, TVar, constructor_names, resolve

if TYPE_CHECKING:
    from thih.inference.inferencer import Inferencer


@record
class _Derived:
    """An instance from a `deriving` clause, whose `chain` has the context found so far."""

    head: InstanceHead
    chain: Chain
    subject: Subject | None = None


def derive(
    instances: Instances, data_decls: Sequence[DataDecl], standalone: Sequence[ClauseDecl]
) -> list[Chain]:
    """Add an instance to the `heads` for each class in a `deriving` clause, and give their chains.

    An instance that cannot be derived is still declared, so that its uses pass.
    """
    ti, derived = instances.ti, []
    for written in standalone:
        _admit(instances, written, is_standalone=True)
    for decl in data_decls:
        data_type = ti.env.own.types.get(decl.name.name)
        for cls in decl.deriving if type(data_type) is DataType else ():
            with Attempt(ti, cls.span):
                assert isinstance(data_type, DataType)
                written, clause = _instance_for(instances, data_type, cls)
                head = instances.heads[written] = InstanceHead(written, clause, True)
                derived.append(
                    _Derived(head, Chain((clause,)), _admit(instances, written, is_standalone=False))
                )
                ti.env.class_env.declare_chain(derived[-1].chain)
    open_ended = [d for d in derived if d.subject and d.chain.clauses[0].variables]
    # A written instance can make a context depend on a type that no field names; that takes another round.
    while _infer_contexts(ti, open_ended) and instances.chains:
        pass
    return [d.chain for d in derived]


def _instance_for(instances: Instances, data_type: DataType, written: TypeExpr) -> tuple[ClauseDecl, Clause]:
    """The class decides by its kind how many of the type's parameters the head leaves out."""
    ti, span, name = instances.ti, written.span, data_type.con.name
    reader = TypeReader(ti, {p.name: p for p in data_type.parameters})
    reader.is_open = True
    head, arguments = flatten(written)
    cls = reader.class_named(head)
    if len(arguments) != len(cls.parameters) - 1:
        takes = spelt_out(len(cls.parameters), "type")
        cannot_derive(ti, span, cls.name, name, f"the class takes {takes}, and all but the last belong here")
    kept = kept_parameters(data_type, cls.parameters[-1].kind)
    if kept is None:
        wanted, found = show_kind(cls.parameters[-1].kind), show_kind(data_type.con.kind)
        cannot_derive(
            ti, span, cls.name, name, f"the class is for types of kind {wanted}, but this has kind {found}"
        )
    variables: list[TypeExpr] = [TypeVar(span, p.name) for p in kept]
    instance = TypeApp(span, TypeCon(span, name), variables) if variables else TypeCon(span, name)
    predicate = Predicate(span, TypeApp(span, head, [*arguments, instance]))
    pred = reader.predicate(predicate)
    reader.finish()
    if clash := set(tv(*pred.types)) & set(data_type.parameters[len(kept) :]):
        cannot_derive(
            ti, span, cls.name, name, f"the instance leaves out `{clash.pop()}`, which the class mentions"
        )
    clause = instances.clause(pred, (), span)
    return ClauseDecl(span, predicate, [], Block([])), clause


def _admit(instances: Instances, written: ClauseDecl, is_standalone: bool) -> Subject | None:
    """Check the conditions on the type's shape. If they fail, the body is not to be checked."""
    ti = instances.ti
    with Attempt(ti, written.span):
        if head := instances.heads.get(written):
            subject = subject_of(ti, head.clause.head, written.head.span)
            check_derivable(subject, is_standalone)
            if subject.cls.families and (via := subject.via()):
                from thih.inference.declarations.families import derive_equations

                derive_equations(ti, subject.cls, subject.head, via, subject.span)
            return subject
    instances.heads.pop(written, None)
    return None


def _infer_contexts(ti: Inferencer, derived: list[_Derived]) -> bool:
    """Widen each context, and again whenever that of a type which it uses grows. Tell whether any grew."""
    users: dict[str, list[_Derived]] = {}
    for d in derived:
        assert d.subject
        fields = [t for constructor in d.subject.constructors for t in constructor.fields]
        for name in {*constructor_names([*fields, *d.subject.head.types])}:
            users.setdefault(name, []).append(d)
    queue, queued, has_grown = deque(derived), set(derived), False
    while queue:
        queued.remove(d := queue.popleft())
        if d.subject and _widen_context(ti, d):
            has_grown = True
            affected = [user for user in users[d.subject.data_type.con.name] if user not in queued]
            queue += affected
            queued.update(affected)
    return has_grown


def _widen_context(ti: Inferencer, derived: _Derived) -> bool:
    """Add what the fields and superclasses need by today's instances; tell whether that was anything.

    What no context may hold is left out here, and so is reported when the instance is checked.
    """
    subject, (clause,), ce = derived.subject, derived.chain.clauses, ti.env.class_env
    assert subject
    at = pairing(subject.cls.parameters, clause.head.types)
    # The Report's context serves the fields alone, and must then happen to serve the superclasses too.
    goals = [Wanted(apply_pred(at, pred)) for pred in subject.cls.supers if ti.dialect != "haskell98"]
    for need in needs_of(subject):
        stored = [Assumed(pred) for pred in need.constructor.context]
        goals.append(Wanted(need.pred, Implication(stored) if stored else None))
    residue = [zonk_pred(wanted.pred) for wanted in ti.solver.solve(goals, ti.level).stuck]
    allowed = [pred for pred in residue if _is_inferable(ti, pred, clause.variables)]
    context = tuple(minimize(ce, [*clause.hypotheses, *allowed]))
    if set(context) == set(clause.hypotheses):
        return False
    ce.retract_chain(derived.chain)
    clause = derived.head.clause = replace(clause, hypotheses=context)
    derived.chain = Chain((clause,))
    ce.declare_chain(derived.chain)
    return True


def _is_inferable(ti: Inferencer, pred: Pred, variables: Sequence[TVar]) -> bool:
    """The Report infers `C a` alone. GHC infers a class of distinct variables, which may be applied."""
    names, stack = [], list(pred.types)
    while stack:
        t = resolve(stack.pop())
        if type(t) is TAp and ti.dialect != "haskell98":
            stack += [t.left, t.right]
        elif type(t) is TVar and t in variables:
            names.append(t.name)
        else:
            return False
    return pred.name != EQUALITY and bool(names) and len(set(names)) == len(names)
