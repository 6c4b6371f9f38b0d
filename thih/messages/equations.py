"""Words for an equation that unification left to the solver, and that the solver could not prove."""

from __future__ import annotations

from thih.inference.inferencer import Inferencer
from thih.inference.problems import Clash
from thih.messages.clashes import describe_clash
from thih.messages.places import Path
from thih.messages.skolems import Origins
from thih.messages.verdicts import family_in
from thih.messages.words import Message, namer_for, shown
from thih.syntax import ast
from thih.types.entities import DataType
from thih.types.evidence import Implication, Wanted
from thih.types.names import COERCIBLE, base_name, prefix_form
from thih.types.subst import UnificationError, variables_of
from thih.types.terms import EQUALITY, Meta, Pred, TCon, TFam, TVar, resolve, spine


def describe_equation(
    ti: Inferencer, wanted: Wanted, is_refuted: bool, origins: Origins, path: Path
) -> Message | None:
    """None if it is no equation, or a written `~` that is known to be false."""
    if wanted.root.pred.name == COERCIBLE and not any([type(spine(t)[0]) is Meta for t in wanted.pred.types]):
        return _coercion(ti, wanted)
    if wanted.pred.name != EQUALITY:
        return None
    expectation = ti.deferred.get(wanted.root)
    if family := family_in(wanted.pred.types):
        return None if is_refuted else _stuck(ti, wanted, family)
    left, right = [resolve(t) for t in wanted.pred.types]
    is_open = any([type(t) is Meta or (type(t) is TVar and t.is_inferred) for t in (left, right)])
    if is_open and ti.solver.givens(wanted.implication).barrier:
        return _untouchable(ti, wanted, path)
    if expectation is None:
        return None if is_refuted else _stuck(ti, wanted, None)
    error = UnificationError("mismatch", left, right)
    clash = Clash(
        wanted.span, expectation.node, expectation.expected, expectation.found, expectation.why, error
    )
    message = describe_clash(ti, clash, origins)
    if known := _equalities(wanted.implication):
        message.hints.append(f"here it is known only that {known}")
    elif family := family_in([clash.expected, clash.found]):
        reduced = ti.solver.normalize(family, wanted.implication)
        namer = namer_for([family, reduced])
        message.hints.append(f"by its equations, `{namer.type(family)}` is `{namer.type(reduced)}`")
    return message


def _untouchable(ti: Inferencer, wanted: Wanted, path: Path) -> Message:
    """See Note [Implications]."""
    types = [resolve(t) for t in wanted.pred.types]
    known = next((t for t in types if not isinstance(t, Meta | TVar)), types[1])
    text = f"this has type `{shown(known)}` inside the match, but nothing says which type it has outside"
    known_here = _equalities(wanted.implication)
    names = [node.name.name for node in path if isinstance(node, ast.FunctionBinding)]
    unsigned = [name for name in names if name not in ti.signatures]
    hints = [
        f"matching a GADT's constructor shows that {known_here or 'two types are equal'}, but only in this "
        "alternative; outside it either type would fit, and neither is more general",
        f"give `{prefix_form(unsigned[-1])}` a signature, which says which one is meant"
        if unsigned
        else "annotate the whole `case` with its type, as in `(case ... of ...) :: Type`",
    ]
    return Message("needs-signature", wanted.span, text, "", hints, [])


def _stuck(ti: Inferencer, wanted: Wanted, family: TFam | None) -> Message:
    namer = namer_for(wanted.pred.types)
    left, right = [namer.type(t) for t in wanted.pred.types]
    message = Message("mismatch", wanted.span, f"nothing here shows that `{left}` is `{right}`", "", [], [])
    if family is None:
        return message
    name, use, variables = base_name(family.name), namer.type(family), variables_of(family.arguments)
    if not variables:
        message.hints.append(f"no equation of `{name}` matches `{use}`, so it is equal only to itself")
    elif type(variables[0]) is Meta or variables[0].is_inferred:
        message.hints.append(
            f"nothing says which type `{namer.type(variables[0])}` is, and a family cannot be run backwards: "
            "different arguments may give one result. An annotation or a type argument can choose it"
        )
    else:
        message.hints += [
            f"`{use}` does not reduce, since which equation of `{name}` applies depends on "
            f"`{namer.type(variables[0])}`, and that may be any type",
            f"the signature can demand it, with `{left} ~ {right}` in its context",
        ]
    return message


def _coercion(ti: Inferencer, wanted: Wanted) -> Message:
    """`wanted` is the part of a coercion that is left when all else has been unwrapped."""
    namer = namer_for([*wanted.root.pred.types, *wanted.pred.types])
    source, target = [namer.type(t) for t in wanted.root.pred.types]
    left, right = [namer.type(t) for t in wanted.pred.types]
    heads = [spine(t) for t in wanted.pred.types]
    types = [(head.name, ti.env.types.get(head.name)) for head, _ in heads if type(head) is TCon]
    hidden = [name for name, data in types if isinstance(data, DataType) and data.is_newtype]
    code, hints = "mismatch", []
    if wanted.pred.name == EQUALITY:
        hints.append(
            f"`{left}` stands in a nominal position, where even a newtype of `{right}` is another type: "
            "a role annotation, a family or a GADT depends on just which type it is"
        )
    elif variable := next((head for head, arguments in heads if type(head) is TVar), None):
        code, name = "missing-constraint", namer.type(variable)
        is_applied = any([arguments for head, arguments in heads if head == variable])
        hints.append(
            f"`{name}` may be any type constructor, even one that tells a newtype from what it wraps"
            if is_applied
            else f"`{name}` may be any type, with any representation"
        )
        hints.append(f"the signature can demand it, with `{namer.pred(wanted.pred)}` in its context")
    elif hidden:
        hints.append(
            f"a newtype is unwrapped only with its constructor in scope: import `{base_name(hidden[0])}(..)`"
        )
    else:
        hints.append(f"`{left}` and `{right}` have different representations; only newtypes come and go")
    return Message(code, wanted.span, f"`{source}` cannot be coerced to `{target}`", "", hints, [])


def _equalities(implication: Implication | None) -> str:
    preds: list[Pred] = []
    while implication:
        preds[:0] = [given.pred for given in implication.givens if given.pred.name == EQUALITY]
        implication = implication.parent
    namer = namer_for([t for pred in preds for t in pred.types])
    return " and ".join([f"`{namer.type(p.types[0])}` is `{namer.type(p.types[1])}`" for p in preds])
