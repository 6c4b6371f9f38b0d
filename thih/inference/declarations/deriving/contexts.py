"""Declares derived instances, and infers their contexts as a least fixed point."""

from __future__ import annotations

from collections import deque
from collections.abc import Sequence
from itertools import count

from thih.classes.reduction import minimize
from thih.english import spelt_out
from thih.inference.declarations.deriving.conditions import Need, check_derivable, needs_of
from thih.inference.declarations.deriving.subject import GENERIC, Subject, cannot_derive, subject_of
from thih.inference.declarations.forms import families_in
from thih.inference.declarations.instances import InstanceHead, Instances, names_typeable
from thih.inference.declarations.kinds import KindVariable, defaulted, show_kind, unfold
from thih.inference.declarations.reader import TypeReader, flatten
from thih.inference.declarations.refusal import Attempt, refuse
from thih.record import record, replace
from thih.static import TYPE_CHECKING
from thih.syntax.ast import Block, Predicate, Qualified, TypeCon, TypeExpr
from thih.syntax.toplevel import ClauseDecl, DataDecl, WithStrategy
from thih.types.entities import Chain, Clause, DataType, Synonym
from thih.types.evidence import Assumed, Implication, Wanted
from thih.types.kinds import CONSTRAINT, STAR, Kfun, kinds_agree
from thih.types.subst import apply_pred, pairing, tv, zonk_pred
from thih.types.terms import (
    EQUALITY,
    Pred,
    TAp,
    TVar,
    Type,
    applied,
    constraint,
    constructor_names,
    kind_of,
    resolve,
    spine,
)

if TYPE_CHECKING:
    from thih.inference.inferencer import Inferencer


@record
class _Derived:
    """An instance from a `deriving` clause, whose `chain` has the context found so far."""

    head: InstanceHead
    chain: Chain
    subject: Subject | None = None
    needs: list[Need] | None = None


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
        for item in decl.deriving if type(data_type) is DataType else ():
            strategy, cls = (item.strategy, item.type) if type(item) is WithStrategy else ("", item)
            with Attempt(ti, cls.span):
                assert isinstance(data_type, DataType)
                if names_typeable(cls):
                    continue
                written, clause = _instance_for(instances, data_type, cls)
                written.strategy, written.via = strategy, item.via if type(item) is WithStrategy else None
                head = instances.heads[written] = InstanceHead(written, clause, True)
                derived.append(
                    _Derived(head, Chain((clause,)), _admit(instances, written, is_standalone=False))
                )
                ti.env.class_env.declare_chain(derived[-1].chain)
    open_ended = [d for d in derived if d.subject and d.chain.clauses[0].variables]
    # A written instance can make a context depend on a type that no field names; that takes another round.
    asked = [t for chain in instances.chains for c in chain.clauses for p in c.hypotheses for t in p.types]
    is_indirect = not all([type(t) is TVar for t in asked])
    while _infer_contexts(ti, open_ended) and is_indirect:
        pass
    return [d.chain for d in derived]


def _instance_for(instances: Instances, data_type: DataType, written: TypeExpr) -> tuple[ClauseDecl, Clause]:
    """The class decides by its kind how many of the type's parameters the head leaves out."""
    ti, span, name = instances.ti, written.span, data_type.con.name
    reader = TypeReader(ti, {p.name: p for p in data_type.parameters})
    while type(written) is Qualified and not written.context:
        reader.bind(written.binders or ())
        written = written.type
    reader.is_open = not reader.bound
    head, arguments = flatten(written)
    if type(head) is TypeCon and type(reader.entity(head.name, head.span)) is not Synonym:
        takes = len(reader.class_named(head).parameters)
        if len(arguments) != takes - 1:
            reason = f"the class takes {spelt_out(takes, 'type')}, and all but the last belong here"
            cannot_derive(ti, span, head.name, name, reason)
    last = KindVariable()
    partial = reader.monotype(written, Kfun(last, CONSTRAINT))
    reader.finish()
    kind, cls = defaulted(last, count(1)), constraint(partial)
    if cls.name not in ti.env.class_env.classes:
        refuse(
            ti,
            "not-a-class",
            span,
            f"`{ti.report.source.quote(span)}` is not a class, so it cannot be derived",
        )
    con, given = spine(data_type.instance_of or applied(data_type.con, data_type.parameters))
    kept = len(given) - len(unfold(kind)[0])
    if kept < 0 or not kinds_agree(kind, kind_of(instance := applied(con, given[:kept]))):
        reason = (
            f"the class is for types of kind {show_kind(kind)}, but this has kind {show_kind(kind_of(con))}"
        )
        cannot_derive(ti, span, cls.name, name, reason)
    pred, dropped = Pred(cls.name, (*cls.types, instance)), given[kept:]
    for index, t in enumerate(dropped):
        if type(t) is not TVar or t in dropped[:index] or t in tv(*pred.types):
            reason = f"the instance leaves out `{t}`, which must then be a variable that occurs nowhere else"
            cannot_derive(ti, span, cls.name, name, reason)
    if families := families_in(pred.types):
        refuse(
            ti, "instance-form", span, f"there can be no instance for `{families[0]}`: it is a type family"
        )
    return ClauseDecl(span, Predicate(span, written), [], Block([])), instances.clause(pred, (), span)


def _admit(instances: Instances, written: ClauseDecl, is_standalone: bool) -> Subject | None:
    """Check the conditions on the type's shape. If they fail, the body is not to be checked."""
    ti = instances.ti
    with Attempt(ti, written.span):
        if head := instances.heads.get(written):
            head.model = _read_model(ti, written.via, head.clause) if written.via else None
            subject = subject_of(ti, head.clause.head, written, head.model)
            check_derivable(subject, is_standalone)
            if subject.stock in GENERIC:
                from thih.inference.declarations.deriving.generic import representation

                ti.env.class_env.declare_equation(representation(subject))
            elif subject.cls.families:
                from thih.inference.declarations.associated import derive_equations, read_equations

                if via := subject.via():
                    derive_equations(ti, subject.cls, subject.head, via, subject.span)
                elif subject.is_empty_instance:
                    read_equations(ti, subject.cls, head.clause, written)
            return subject
    instances.heads.pop(written, None)
    return None


def _read_model(ti: Inferencer, written: TypeExpr, clause: Clause) -> Type:
    """The type after `via`, which has the kind of the instance's last type."""
    if not clause.head.types:
        refuse(ti, "cannot-derive", written.span, "a class without parameters cannot be derived via a type")
    reader = TypeReader(ti, {v.name: v for v in clause.variables})
    reader.is_open = True
    model = reader.monotype(written, kind_of(clause.head.types[-1]))
    if reader.finish():
        message = "after `via`, a type variable that the instance's head lacks is not supported"
        refuse(ti, "unsupported", written.span, message)
    return model


def _infer_contexts(ti: Inferencer, derived: list[_Derived]) -> bool:
    """Widen each context, and again whenever that of a type which it uses grows. Tell whether any grew."""
    users: dict[str, list[_Derived]] = {}
    for d in derived:
        assert d.subject
        fields = [t for constructor in d.subject.constructors for t in constructor.fields]
        fields += [d.subject.model] if d.subject.model else []
        # Only a field leads from a standard class without superclasses to another instance.
        is_plain = d.subject.stock and not d.subject.cls.supers
        for name in {*constructor_names(fields if is_plain else [*fields, *d.subject.head.types])}:
            users.setdefault(name, []).append(d)
    queue, queued, has_grown = deque(derived), set(derived), False
    while queue:
        queued.remove(d := queue.popleft())
        if d.subject and _widen_context(ti, d):
            has_grown = True
            affected = [user for user in users.get(_outermost(d.subject.head), ()) if user not in queued]
            queue += affected
            queued.update(affected)
    return has_grown


def _outermost(head: Pred) -> str:
    return next(constructor_names(head.types[-1:]))


def _widen_context(ti: Inferencer, derived: _Derived) -> bool:
    """Add what the fields and superclasses need by today's instances; tell whether that was anything.

    What no context may hold is left out here, and so is reported when the instance is checked.
    """
    subject, (clause,), ce = derived.subject, derived.chain.clauses, ti.env.class_env
    assert subject
    at = pairing(subject.cls.parameters, clause.head.types)
    # The Report's context serves the fields alone, and must then happen to serve the superclasses too.
    goals = [Wanted(apply_pred(at, pred)) for pred in subject.cls.supers if ti.dialect != "haskell98"]
    derived.needs = derived.needs or needs_of(subject)
    for need in derived.needs:
        stored = [Assumed(pred) for pred in need.givens]
        goals.append(Wanted(need.pred, Implication(stored) if stored else None))
    if subject.stock == "Data":  # it can then tell its arguments apart, if they all are types of values
        arguments = spine(clause.head.types[-1])[1]
        if all([kind_of(t) is STAR for t in arguments]):
            goals += [Wanted(Pred(subject.cls.name, (t,))) for t in arguments]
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
    return pred.name != EQUALITY and len(set(names)) == len(names)
