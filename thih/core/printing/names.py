"""What the local variables of one binding are called once they lose their numbers."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from thih.core import language as core
from thih.core.dictionaries import as_predicate
from thih.core.language import Binding, Expr, Pattern, PVar
from thih.core.printing.clauses import as_equations
from thih.core.spelling import dictionary_name, is_made_up, shown, word
from thih.types.terms import TVar


def name_locals(
    bodies: Sequence[Expr], spell: Callable[[str], str], letter: Callable[[TVar], str]
) -> dict[str, str]:
    """Each keeps its own name, unless that would capture another variable.

    A dictionary is named after its type, as `dEq_a`. `spell` is for top-level names, `letter` for types.
    """
    walk = _Walk(spell, letter)
    for body in bodies:
        walk.expr(body)
    names, counts = dict(walk.texts), dict[str, int]()
    for name in walk.clashing:
        stem = word(names[name])
        while names[name] in walk.scopes:
            counts[stem] = counts.get(stem, 0) + 1
            names[name] = f"{stem}{'_' * stem[-1].isdigit()}{counts[stem]}"
        walk.scopes[names[name]] = []
    return names


class _Walk:
    def __init__(self, spell: Callable[[str], str], letter: Callable[[TVar], str]) -> None:
        self.letter = letter
        self.spell = spell
        self.texts: dict[str, str] = {}
        self.clashing: dict[str, None] = {}
        self.scopes: dict[str, list[str]] = {}
        """For each spelling that occurs at all, the variables in scope that have it, innermost last."""
        self.trail: list[str] = []

    def bind(self, binders: Sequence[Binding | PVar], siblings: set[str]) -> None:
        """Siblings are printed in one row or block, so no two may be spelt alike, even if neither is used."""
        for binder in sorted(binders, key=lambda binder: is_made_up(binder.name)):
            name, pred = binder.name, as_predicate(binder.type)
            self.texts[name] = text = dictionary_name(pred, self.letter) if pred else shown(name)
            stack = self.scopes.setdefault(text, [])
            if text != "_" and ((stack and is_made_up(name)) or text in siblings):
                self.clashing[name] = None
            else:
                stack.append(name)
                self.trail.append(name)
                siblings.add(text)

    def leave(self, mark: int) -> None:
        while len(self.trail) > mark:
            name = self.trail.pop()
            if self.scopes[self.texts[name]][-1:] == [name]:
                self.scopes[self.texts[name]].pop()

    def use(self, name: str) -> None:
        stack = self.scopes.setdefault(self.texts.get(name) or self.spell(name), [])
        while stack and stack[-1] != name and name not in self.clashing:
            self.clashing[name if is_made_up(name) else stack.pop()] = None

    def bindings(self, bindings: Sequence[Binding]) -> None:
        self.bind(bindings, set())
        for binding in bindings:
            self.expr(binding.body)

    def expr(self, expr: Expr) -> None:
        mark = len(self.trail)
        inside: Sequence[Expr] = ()
        match expr:
            case core.Var():
                self.use(expr.name)
            case core.App():
                inside = expr.function, *expr.arguments
            case core.Lam():
                self.bind(expr.parameters, set())
                if equations := as_equations(expr):
                    for clause in equations[1].clauses:
                        self.clause(clause, {self.texts[parameter.name] for parameter in equations[0]})
                else:
                    inside = [expr.body]
            case core.TyApp():
                inside = expr.function, *expr.dictionaries
            case core.TyLam():
                inside = [core.abstract_more(expr.dictionaries, expr.body)]
            case core.Let():
                self.bindings(expr.bindings)
                inside = [expr.body]
            case core.Match():
                for clause in expr.clauses:
                    self.clause(clause, set())
                inside = expr.scrutinees
            case core.Method():
                self.use(expr.name)
                inside = [expr.dictionary]
            case core.Super():
                inside = [expr.dictionary]
            case core.Dictionary():
                inside = [*expr.supers, *[method.body for method in expr.methods]]
            case core.ListOf():
                inside = expr.items
            case core.Cast():
                inside = [expr.inner]
        for part in inside:
            self.expr(part)
        self.leave(mark)

    def clause(self, clause: core.Clause, siblings: set[str]) -> None:
        outer = len(self.trail)
        self.patterns(clause.patterns, siblings)
        self.bindings(clause.where)
        for branch in clause.branches:
            mark = len(self.trail)
            for guard in branch.guards:
                if isinstance(guard, core.Guard):
                    self.expr(guard.value)
                    self.patterns([guard.pattern], set())
                else:
                    self.bindings(guard)
            self.expr(branch.body)
            self.leave(mark)
        self.leave(outer)

    def patterns(self, patterns: Sequence[Pattern], siblings: set[str]) -> None:
        """The parameter of a view counts among the variables, as it may be printed in the view's place."""
        variables: list[PVar] = []
        views: list[Expr] = []
        pending = list(patterns)[::-1]
        while pending:
            match pending.pop():
                case PVar() as variable:
                    variables.append(variable)
                case core.PCon() as pattern:
                    pending += reversed(pattern.arguments)
                case core.PAs(variable, inner):
                    pending += inner, variable
                case core.PView(core.Lam(parameters, body), inner):
                    pending += inner, *parameters
                    views.append(body)
                case core.PView(function, inner):
                    pending.append(inner)
                    views.append(function)
                case core.PLazy(inner) | core.PBang(inner):
                    pending.append(inner)
        self.bind(variables, siblings)
        for view in views:
            self.expr(view)
