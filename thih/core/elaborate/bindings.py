"""Binding groups. A group abstracts over its types and dictionaries, as GHC's `AbsBinds` does."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from thih.core.elaborate.matches import function, no_match
from thih.core.elaborate.patterns import WILDCARD
from thih.core.language import (
    App,
    Binding,
    Con,
    Expr,
    Let,
    Match,
    PBang,
    PCon,
    PVar,
    Var,
    abstract_more,
    apply_to,
    clause,
)
from thih.core.spelling import made_up, shown, word
from thih.diagnostics import HaskellError, Span
from thih.inference import typed
from thih.limits import LimitExceeded
from thih.record import record, replace
from thih.syntax import ast
from thih.types.evidence import Assumed
from thih.types.names import is_local, tuple_name
from thih.types.standard import UNIT, arbitrary, fns, tuple_of
from thih.types.subst import apply, pairing
from thih.types.terms import TVar, Type

if TYPE_CHECKING:
    from thih.core.elaborate.elaborator import Elaborator


@record
class Member:
    """A binding as its own group sees it: at the group's very `variables` and `givens`."""

    name: str
    variables: Sequence[TVar] = ()
    givens: Sequence[Assumed] = ()
    is_used: bool = False

    def occurrence(self, el: Elaborator) -> Expr:
        self.is_used = True
        return apply_to(Var(self.name, el.types(self.variables)), [el.dictionary(g) for g in self.givens])

    def define(self, parameters: Sequence[PVar], t: Type, body: Expr, span: Span) -> Binding:
        return polymorphic(self.name, self.variables, parameters, t, body, span)


def polymorphic(
    name: str, variables: Sequence[TVar], dictionaries: Sequence[PVar], t: Type, body: Expr, span: Span
) -> Binding:
    """The binding of a body of the type `t`, abstracted over types and dictionaries."""
    return Binding(
        name, variables, fns([d.type for d in dictionaries], t), abstract_more(dictionaries, body), span
    )


def elaborate_block(
    el: Elaborator, groups: Sequence[typed.Group], is_top: bool = False
) -> tuple[list[Binding], list[Expr]]:
    for group in groups:
        for name in group.tree.names:
            el.bind(name.name)
    bindings: list[Binding] = []
    strict: list[Expr] = []
    for group in groups:
        if group.tree.names or not is_top:
            try:
                bindings += _group(el, group, strict)
            except LimitExceeded as exceeded:
                el.report.limit(group.source.span, exceeded)
                raise HaskellError(el.report.diagnostics) from None
    return bindings, strict


def right_side(el: Elaborator, binding: typed.Binding) -> Expr:
    assert isinstance(binding.source, ast.FunctionBinding)
    return function(el, binding.body, f"function {shown(binding.source.name.name)}")


def _inner_name(el: Elaborator, hint: str, after: str) -> str:
    return el.fresh(hint) if is_local(after) else made_up(hint, after)


def _group(el: Elaborator, group: typed.Group, strict: list[Expr]) -> list[Binding]:
    members = {}
    for export in group.exports:
        name = el.names.get(export.name, export.name)
        name = name if export.is_direct else _inner_name(el, word(name) + "'", name)
        members[export.name] = Member(name, group.variables, group.givens)
    el.enter(group.variables)
    if group.givens and not all([binding.body.alts[0].patterns for binding in group.bindings]):
        bindings = _knot(el, group, members)
    else:
        bindings = _members(el, group, members, strict)
    el.leave(group.variables)
    for at, export in zip(group.tree.names, group.exports):
        if not export.is_direct:
            bindings.append(_export(el, export, members[export.name], at.span))
    return bindings


def _export(el: Elaborator, export: typed.Export, member: Member, span: Span) -> Binding:
    el.enter(export.variables)
    parameters = el.assume(export.givens)
    t = el.type(apply(pairing(export.scheme.variables, export.variables), export.scheme.type))
    body = apply_to(Var(member.name, el.types(export.types)), [el.dictionary(e) for e in export.evidence])
    el.leave(export.variables)
    return polymorphic(el.names.get(export.name, export.name), export.variables, parameters, t, body, span)


def _members(
    el: Elaborator, group: typed.Group, members: Mapping[str, Member], strict: list[Expr]
) -> list[Binding]:
    """Each member is a binding of its own, and a recursive use passes the types and dictionaries on."""
    el.recursive.update(members)
    bindings = []
    for binding in group.bindings:
        if isinstance(binding.source, ast.FunctionBinding):
            member = members[binding.source.name.name]
            parameters = el.assume(member.givens)
            bindings.append(
                member.define(parameters, el.type(binding.type), right_side(el, binding), binding.source.span)
            )
        else:
            bindings += _pattern_binding(el, binding, members, group.variables, strict)
    return bindings


# Note [Tying the knot]
# Without the monomorphism restriction `fibs = 0 : 1 : zipWith (+) fibs (tail fibs)` takes a dictionary. If
# each recursive use passed that on, each would compute the list anew. So a group that defines more than
# functions is one local, monomorphic `let` under the dictionaries, from which its members are selected.
def _knot(el: Elaborator, group: typed.Group, members: Mapping[str, Member]) -> list[Binding]:
    if not members:
        return []
    parameters = el.assume(group.givens)
    inner = {name: Member(el.fresh(shown(name))) for name in members}
    local = _members(el, replace(group, variables=(), givens=()), inner, [])
    span, first = group.source.span, next(iter(members.values()))
    by_name = {binding.name: binding for binding in local}
    results = [by_name[member.name] for member in inner.values()]
    if len(results) == 1:
        alone = len(local) == 1 and not next(iter(inner.values())).is_used
        body = results[0].body if alone else Let(local, Var(results[0].name))
        return [first.define(parameters, results[0].type, body, span)]

    types, con = [result.type for result in results], tuple_name(len(results))
    whole = Member(_inner_name(el, "group", first.name), group.variables, group.givens)
    body = Let(local, App(Con(con, types), [Var(result.name) for result in results]))
    bindings = [whole.define(parameters, tuple_of(types), body, span)]
    for member, t in zip(members.values(), types):
        parameters, x = el.assume(group.givens), el.variable("x", t)
        pattern = PCon(con, [x if other is member else WILDCARD for other in members.values()])
        body = Match([whole.occurrence(el)], [clause([pattern], Var(x.name))], t)
        bindings.append(member.define(parameters, t, body, span))
    return bindings


def _pattern_binding(
    el: Elaborator,
    binding: typed.Binding,
    members: Mapping[str, Member],
    variables: Sequence[TVar],
    strict: list[Expr],
) -> list[Binding]:
    """The value is bound once, and each variable matches the whole pattern against it when it is needed."""
    t, span, pattern = el.type(binding.type), binding.source.span, binding.pattern
    assert pattern
    value = function(el, binding.body, "a pattern binding")
    is_strict = False
    while type(pattern) is typed.PWrapped and type(pattern.source) is not ast.PLazy:
        is_strict, pattern = is_strict or type(pattern.source) is ast.PBang, pattern.inner
    anywhere = [arbitrary(v.kind) for v in variables]
    if type(pattern) is typed.PVar:
        strict += [Var(members[pattern.name].name, anywhere)] * is_strict
        return [members[pattern.name].define((), t, value, span)]

    leaves = [node for node in typed.walk(pattern) if type(node) is typed.PVar and node.name in members]
    hint = "_".join(["pattern", *[word(leaf.name) for leaf in leaves[:3]]])
    whole = Member(
        _inner_name(el, hint, members[leaves[0].name].name) if leaves else el.fresh(hint), variables
    )
    failure = no_match(el, span, el.report.source.quote(pattern.source.span))

    def select(chosen: Mapping[str, PVar], result: Expr, result_type: Type) -> Expr:
        el.selected = chosen
        matched = el.pattern(pattern)
        el.selected = None
        only = clause([matched if chosen else PBang(matched)], result)
        return Match([whole.occurrence(el)], [only], result_type, failure)

    bindings = [whole.define((), t, value, span)]
    for leaf in leaves:
        x = el.variable("x", el.type(leaf.type))
        bindings.append(
            members[leaf.name].define((), x.type, select({leaf.name: x}, Var(x.name), x.type), span)
        )
    if is_strict:
        bindings.append(Binding(el.fresh("matched"), variables, UNIT, select({}, Con("()"), UNIT), span))
        strict.append(Var(bindings[-1].name, anywhere))
    return bindings
