"""The body of one copy: dictionaries are evaluated away, and each overloaded use names a further copy."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any

from thih.core import language as core
from thih.core.dictionaries import as_predicate, dictionary_type, supers_of
from thih.core.language import Binding, Expr, PVar, Var
from thih.core.specialize import matches, uses, versions
from thih.core.specialize.copies import Copy, Template, template_of
from thih.core.specialize.rounds import Slot
from thih.core.specialize.shapes import Shape
from thih.types.standard import fns
from thih.types.subst import Subst, apply, pairing, tv, within
from thih.types.terms import EQUALITY, Pred, TAp, TFam, TForall, TSyn, TVar, Type, parts

if TYPE_CHECKING:
    from thih.core.specialize.specializer import Specializer

Scope = tuple[list[Template], list[Copy]]
"""The bindings of a `let` whose body is being copied, and the copies that are still to be made."""


class Frame:
    """What each name stands for, while a top-level copy is made.

    No name is bound twice in a binding, and the copies of a local one are made one after another as its
    scope closes, so one table serves every scope.
    """

    def __init__(self, sp: Specializer, copy: Copy) -> None:
        self.sp = sp
        self.top = self.copy = copy
        self.rewriter = sp.rewriter
        """With the equalities that the enclosing matches have shown."""
        self.values: dict[str, Var | Template | Shape | matches.Stored] = {}
        self.types: dict[str, Type] = {}
        self.abstracted: dict[str, core.TyLam] = {}
        """The polymorphic values that bind type variables of the result."""
        self._translated: dict[int, tuple[Type, Type]] = {}
        """By identity, since types share their parts. Keeping the original keeps its identity its own."""
        self._made: dict[str, Copy] = {}
        """For each type variable of the result, the copy that binds it."""
        self._equalities: set[str] = set()
        """The variables that stand for an equality, whose dictionary is always the empty one."""
        self._taken: dict[str, int] = {}

    def make(self, copy: Copy) -> Binding:
        template, caller, self.copy = copy.template, self.copy, copy
        self.introduce(copy)
        types = copy.types if copy.signature is None else [self.settle(t) for t in copy.types]
        self.enter(template.variables, types)
        kept = []
        for parameter, pred, shape in zip(template.parameters, template.context, copy.shapes):
            if shape:
                self.values[parameter.name] = shape
                self.all(pred.types)  # so that no family in it goes unnoticed
            else:
                kept.append(self.bind(parameter))
        body = self.expr(template.body)
        t = fns([parameter.type for parameter in kept], self.type(template.type))
        self.copy = caller
        return Binding(copy.name, copy.variables, t, core.abstract_more(kept, body), template.span)

    def expr(self, expr: Expr) -> Expr:
        self.sp.nodes += 1
        return _RULES[type(expr)](self, expr)

    # Names

    def rename(self, name: str, base: str = "") -> str:
        """A local name that the result has not bound yet, perhaps with another base."""
        if base:
            name = f"{base}#{name.rpartition('#')[2]}"
        self._taken[name] = count = self._taken.get(name, 0) + 1
        return name if count == 1 else f"{name}_{count}"

    def bind(self, variable: PVar) -> PVar:
        name = self.rename(variable.name)
        self.values[variable.name] = Var(name)
        if (pred := as_predicate(variable.type)) and pred.name == EQUALITY:
            self._equalities.add(variable.name)
        return PVar(name, self.type(variable.type))

    def open(self, bindings: Sequence[Binding]) -> Scope:
        queue: list[Copy] = []
        templates = [template_of(binding, self.top.template.origin, queue) for binding in bindings]
        self.values.update([(template.name, template) for template in templates])
        return templates, queue

    def close(self, scope: Scope) -> list[Binding]:
        """The copies that were asked for. A binding that nothing uses has none."""
        templates, queue = scope
        while queue:
            copy = queue.pop()
            copy.binding = self.make(copy)
        return [copy.binding for template in templates for copy in template.copies.values() if copy.binding]

    def shape(self, dictionary: Expr) -> Shape | None:
        return self.sp.shapes.of(dictionary, self._lookup)

    def _lookup(self, name: str) -> Shape | None:
        found = self.values[name]
        if type(found) is matches.Stored:
            matches.miss(self, found)
        elif type(found) is Var and name in self._equalities:
            return self.sp.shapes.empty
        return found if type(found) is Shape else None

    # Types

    def introduce(self, copy: Copy) -> None:
        self._made.update([(v.name, copy) for v in copy.variables])

    def enter(self, variables: Sequence[TVar], types: Sequence[Type]) -> None:
        if variables:
            self.types.update(pairing(variables, types))
            self._translated = {}

    def type(self, t: Type) -> Type:
        if t.ground:
            return t
        if type(t) is TAp:
            if id(t) not in self._translated:
                made = TAp(self.type(t.left), self.type(t.right))
                self._translated[id(t)] = t, within(self.sp.limits.type_size, made)
            return self._translated[id(t)][1]
        if type(t) is TVar:
            return self.types[t.name]
        if type(t) is TSyn:
            return self.type(t.expansion)
        t = apply(self.types, t)
        return self.settle(self.sp.bundles.type(t, self) if type(t) is TForall else t)

    def all(self, types: Sequence[Type]) -> Sequence[Type]:
        return [self.type(t) for t in types] if types else ()

    def pred(self, p: Pred) -> Pred:
        return p.mapped(self.type)

    def settle(self, t: Type) -> Type:
        """A type of the result, with its families rewritten."""
        t = self.sp.rewriter.normalize(t)
        pending = [t]
        while pending:
            part = pending.pop()
            if type(part) is TFam:
                self.need(part)
            elif not part.ground:
                pending += parts(part)
        return t

    def need(self, t: Type) -> None:
        """This type should have had no variables. See Note [Rounds]."""
        for v in tv(t) if self.abstracted else ():
            if v.name in self.abstracted:
                self.sp.bundles.split(self.abstracted[v.name])
        for slot in self.slots_of(t):
            self.sp.fix(slot)

    def slots_of(self, t: Type) -> list[Slot]:
        """The parts of interfaces through which the type's variables came in."""
        slots = []
        for v in tv(t):
            if copy := self._made.get(v.name):
                signature = copy.variables if copy.signature is None else copy.signature
                slots += [(copy.template.key, i) for i, part in enumerate(signature) if v in tv(part)]
        return slots

    def outer_types(self, template: Template) -> Subst:
        """What the variables of the enclosing scopes in a local binding's context stand for."""
        mentioned = tv(*[t for p in template.context for t in p.types])
        return {v.name: self.types[v.name] for v in mentioned if v not in template.variables}


def _same(frame: Frame, expr: Expr) -> Expr:
    return expr


def _primitive(frame: Frame, expr: core.Primitive) -> Expr:
    return core.Primitive(expr.name, frame.type(expr.type))


def _list(frame: Frame, expr: core.ListOf) -> Expr:
    return core.ListOf([frame.expr(item) for item in expr.items], frame.type(expr.element))


def _lambda(frame: Frame, expr: core.Lam) -> Expr:
    return core.Lam([frame.bind(parameter) for parameter in expr.parameters], frame.expr(expr.body))


def _let(frame: Frame, expr: core.Let) -> Expr:
    scope = frame.open(expr.bindings)
    body = frame.expr(expr.body)
    return core.let(frame.close(scope), body)


def _fail(frame: Frame, expr: core.Fail) -> Expr:
    return core.Fail(expr.message, frame.type(expr.type))


def _cast(frame: Frame, expr: core.Cast) -> Expr:
    return core.Cast(frame.expr(expr.inner), frame.type(expr.type))


def _dictionary(frame: Frame, expr: core.Dictionary) -> Expr:
    """An instance that stays. Its methods may be used with any dictionaries of their own."""
    head = as_predicate(frame.type(expr.type))
    assert head
    classes = frame.sp.program.classes
    supers = [uses.dictionary(frame, e, p) for e, p in zip(expr.supers, supers_of(classes, head))]
    methods = []
    for method in expr.methods:
        frame.sp.bundles.declare(frame, method.name, [classes[head.name].methods[method.name].type])
        frame.enter(method.variables, method.variables)
        methods.append(
            Binding(method.name, method.variables, frame.type(method.type), frame.expr(method.body))
        )
    return core.Dictionary(dictionary_type(head), supers, methods)


_RULES: dict[type, Callable[[Frame, Any], Expr]] = {
    core.Var: uses.variable,
    core.Con: uses.constructor,
    core.Method: uses.method,
    core.App: uses.application,
    core.Primitive: _primitive,
    core.Lit: _same,
    core.ListOf: _list,
    core.Lam: _lambda,
    core.TyLam: versions.abstraction,
    core.TyApp: versions.application,
    core.Let: _let,
    core.Match: matches.match,
    core.Fail: _fail,
    core.Cast: _cast,
    core.Dictionary: _dictionary,
}
