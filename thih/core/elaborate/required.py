"""Dictionaries that a requirement promises but no other dictionary stores (Morris, section 7.2)."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from thih.core import language as core
from thih.core.dictionaries import as_predicate, dictionary_type, qualified, split_context
from thih.core.elaborate.declarations import Prover
from thih.core.elaborate.elaborator import Elaborator
from thih.core.elaborate.evidence import Required
from thih.core.language import Binding, Expr, Fail, Lam, PVar, Var, abstract_more, apply_to, let
from thih.diagnostics import NOWHERE, Span
from thih.record import fields, record, replace
from thih.types.evidence import Assumed, Implication
from thih.types.subst import apply_pred, pairing, tv
from thih.types.terms import Pred, TVar

_NODES = (Expr, core.Pattern, core.Clause, core.Branch)
_SCOPES = (Lam, core.TyLam, core.Clause, core.Branch)

_MOST_PARAMETERS = 50
"""Polymorphic recursion can ask one binding for ever more."""


@record
class _Taker:
    """An overloaded binding, with the type variables that it can mention and the parameters it has gained."""

    name: str
    variables: Sequence[TVar]
    visible: frozenset[TVar]
    gained: dict[Pred, PVar]


# Note [Passing what is required]
# After `require Same t if A t, B t`, neither `A t` nor `B t` can store `Same t`. So the nearest overloaded
# binding that needs it takes it as a further parameter, and each occurrence must supply it at its own types:
# from the instances, which were checked to meet the requirement, or else by a further parameter in turn.
# Instances are coherent, so it does not matter where the proof is found. A method of an instance gains no
# parameter, as its class fixes its type, but the instance does. Only what is used is passed.
class Supplier:
    """Replaces each `Required` in a module. `imported` finds the finished bindings of other modules."""

    def __init__(self, el: Elaborator, prove: Prover, imported: Callable[[str], Binding | None]) -> None:
        self._el = el
        self._prove = prove
        self._imported = imported
        self._takers: dict[str, _Taker] = {}
        self._users: dict[str, dict[str, None]] = {}
        """For each name, the top-level bindings in which it occurs."""
        self._own: dict[str, Binding] = {}
        self._pending: dict[str, None] = {}
        self._contexts: dict[tuple[PVar, ...], Implication] = {}
        """The solver keeps their consequences, which are costly to draw."""

        self._top = ""
        self._span = NOWHERE
        self._variables: list[TVar] = []
        self._givens: list[PVar] = []
        self._enclosing: list[_Taker] = []
        self._shared: dict[Pred, Binding] = {}
        """The parts of the dictionary that is being built. See Note [Shared proofs]."""
        self._is_cyclic = False

    def module(self, bindings: Sequence[Binding]) -> list[Binding]:
        """A binding is translated again whenever one that it uses has gained a parameter."""
        self._own = {binding.name: binding for binding in bindings}
        self._pending = dict.fromkeys(reversed(self._own))
        done: dict[str, Binding] = {}
        while self._pending and not self._el.report.errors:
            self._top = self._pending.popitem()[0]
            done[self._top] = self._binding(self._own[self._top])
        return [done.get(binding.name, binding) for binding in bindings]

    def expr(self, expr: Expr) -> Expr:
        translated: Expr = self._node(expr)
        return translated

    # The walk

    def _node(self, node: Any) -> Any:
        """A copy of any part of a binding."""
        match node:
            case list() | tuple():
                return [self._node(item) for item in node]
            case Required():
                return self._supply(node.pred, self._span if node.span == NOWHERE else node.span)
            case Var():
                return apply_to(node, [self._supply(pred, self._span) for pred in self._further(node)])
            case Binding():
                return self._binding(node)
            case core.Dictionary():
                methods = [self._binding(method, is_method=True) for method in node.methods]
                return core.Dictionary(node.type, self._node(node.supers), methods)
            case core.Guard():
                value = self._node(node.value)
                return core.Guard(self._node(node.pattern), value)
            case core.PCon():
                self._enter(node.existentials)
            case core.TyLam():
                self._enter(node.variables)
            case PVar() if as_predicate(node.type):
                self._givens.append(node)
        if not isinstance(node, _NODES):
            return node
        variables, givens = len(self._variables), len(self._givens)
        parts = [self._node(part) for part in fields(node)]
        if isinstance(node, _SCOPES):
            del self._variables[variables:], self._givens[givens:]
        return apply_to(*parts) if type(node) is core.App else type(node)(*parts)

    def _binding(self, binding: Binding, is_method: bool = False) -> Binding:
        name, body = binding.name, binding.body
        span, variables, enclosing = self._span, len(self._variables), len(self._enclosing)
        self._span = span if binding.span == NOWHERE else binding.span
        self._enter(binding.variables)
        gained: dict[Pred, PVar] = {}
        if not is_method and type(body) is Lam and as_predicate(body.parameters[0].type):
            first = _Taker(name, binding.variables, frozenset(self._variables), {})
            self._enclosing.append(self._takers.setdefault(name, first))
            gained = self._enclosing[-1].gained
        body = self.expr(body)
        self._span = span
        del self._variables[variables:], self._enclosing[enclosing:]
        t, body = qualified(list(gained), binding.type), abstract_more(list(gained.values()), body)
        return replace(binding, type=t, body=body, required=len(gained))

    def _enter(self, variables: Sequence[TVar]) -> None:
        self._el.enter(variables)
        self._variables += variables

    def _further(self, use: Var) -> list[Pred]:
        """What an occurrence must supply, besides the context of its type."""
        self._users.setdefault(use.name, {})[self._top] = None
        if taker := self._takers.get(use.name):
            variables, context = taker.variables, list(taker.gained)
        elif use.name not in self._own and (binding := self._imported(use.name)):
            variables, context = binding.variables, split_context(binding.type)[0][: binding.required]
        else:
            return []
        return [self._el.pred(apply_pred(pairing(variables, use.types), pred)) for pred in context]

    # Dictionaries

    def _supply(self, pred: Pred, span: Span) -> Expr:
        for taker in self._enclosing:
            if pred in taker.gained:
                return Var(taker.gained[pred].name)
        if pred in self._shared:
            self._is_cyclic |= pred == next(iter(self._shared))
            return Var(self._shared[pred].name)
        proof = self._prove(pred, self._context())
        found = self._el.dictionary(proof) if proof else None
        if found is None or type(found) is Required:
            return self._parameter(pred, span)
        if len(self._shared) > self._el.limits.solver_depth:
            return self._refuse(pred, span, "building it takes ever more dictionaries")
        return self._share(pred, found)

    def _context(self) -> Implication:
        key = tuple(self._givens)
        if key not in self._contexts:
            assumed = {Assumed(pred): d.name for d in key if (pred := as_predicate(d.type))}
            self._el.givens.update(assumed.items())
            self._contexts[key] = Implication(list(assumed))
        return self._contexts[key]

    def _share(self, pred: Pred, found: Expr) -> Expr:
        """The instances in a proof may have gained parameters too, even for the very predicate."""
        is_part = bool(self._shared)
        self._shared[pred] = binding = Binding(self._el.fresh("d"), (), dictionary_type(pred), found)
        binding.body = self.expr(found)
        if is_part:
            return Var(binding.name)
        parts, is_cyclic = list(self._shared.values()), self._is_cyclic
        self._shared, self._is_cyclic = {}, False
        return let(parts, Var(binding.name)) if is_cyclic else let(parts[1:], binding.body)

    def _parameter(self, pred: Pred, span: Span) -> Expr:
        taker = self._enclosing[-1] if self._enclosing else None
        if taker is None or not taker.visible.issuperset(tv(*pred.types)):
            hint = "a requirement cannot supply it from the context of a constructor or of a method"
            return self._refuse(pred, span, hint)
        if len(taker.gained) == _MOST_PARAMETERS:
            return self._refuse(pred, span, f"this binding needs over {_MOST_PARAMETERS} such dictionaries")
        taker.gained[pred] = parameter = self._el.variable("d", dictionary_type(pred))
        self._pending.update(self._users.get(taker.name, {}))
        return Var(parameter.name)

    def _refuse(self, pred: Pred, span: Span, hint: str) -> Expr:
        self._el.report.unsupported(span, f"no dictionary holds the methods of `{pred}`", hints=[hint])
        return Fail("", dictionary_type(pred))
