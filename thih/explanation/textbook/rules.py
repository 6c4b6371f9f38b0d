"""The typing rules as textbooks give them. They are those of `thih.paper.inference`, told step by step.

They differ in one way: a binding that does not use itself starts from no assumption about itself.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import assert_never

from thih import paper
from thih.diagnostics import Span
from thih.explanation.textbook.notation import show_case, show_equation, show_term
from thih.explanation.textbook.trace import Entry, Node, Question, Trace
from thih.paper import Assump, Type, fn, to_scheme
from thih.paper.bridge.context import Context
from thih.paper.bridge.engine import mentioned
from thih.types.names import prefix_form

Gamma = Sequence[Entry]
"""The assumptions, innermost last."""

_RULES: dict[type, str] = {
    paper.Var: "Var",
    paper.Const: "Var",
    paper.Lit: "Lit",
    paper.Ap: "App",
    paper.Lam: "Abs",
    paper.Let: "Let",
    paper.If: "If",
    paper.Case: "Case",
    paper.PCon: "P-Con",
    paper.PLit: "P-Lit",
    paper.PNpk: "P-Plus",
}
_CHOICES = "Var", "Lit", "App", "Abs", "Let", "If", "Case"


class Rules:
    def __init__(self, c: Context, trace: Trace) -> None:
        self.c = c
        self.ce = c.types.ce
        self.trace = trace

    # Expressions

    def expr(self, gamma: Gamma, e: paper.Expr) -> Type:
        with self.trace.judging(_RULES[type(e)], partial(show_term, e), self.c.place(e), gamma) as node:
            node.type = self.trace.now(self._expr(gamma, e, node))
        return node.type

    def _expr(self, gamma: Gamma, e: paper.Expr, node: Node) -> Type:
        trace = self.trace
        match e:
            case paper.Var(name):
                return self._instance(next(x for x in reversed(gamma) if x.assump.name == name), node)
            case paper.Const(assump):
                node.general = str(assump.scheme) if assump.scheme.kinds else ""
                return self._instance(Entry(assump), node)
            case paper.Lit(literal):
                return self._literal(*paper.ti_lit(trace, literal), node)
            case paper.Ap(function, argument):
                self._begin("type the function, and then the argument")
                t_function, t_argument = self.expr(gamma, function), self.expr(gamma, argument)
                result = trace.new_tvar()
                trace.equate(t_function, fn(t_argument, result), "the function must take this argument")
                return self._conclude(result)
            case paper.Lam(alt):
                self._begin("type the body, under an assumption for each variable")
                return self._conclude(self._function(gamma, alt))
            case paper.Let(group, body):
                self._begin("type what is bound, generalize it, and then type the body")
                return self._conclude(self.expr([*gamma, *self.bind_group(gamma, group)], body))
            case paper.If(condition, consequent, alternative):
                self._begin("type the condition, and then the branches")
                t_condition = self.expr(gamma, condition)
                trace.equate(
                    t_condition, paper.T_BOOL, "a condition is true or false", self.c.place(condition)
                )
                t, other = self.expr(gamma, consequent), self.expr(gamma, alternative)
                trace.equate(t, other, "both branches must have one type")
                return self._conclude(t)
            case paper.Case(scrutinee, alts):
                self._begin("type the value, and then each alternative as a function of it")
                t = self.expr(gamma, scrutinee)
                result = trace.new_tvar()
                trace.say("fresh", f"call the type of the whole `{result}`")
                for alt in alts:
                    found = self._alt(gamma, alt, "Alt", partial(show_case, alt))
                    trace.equate(fn(t, result), found, "the alternative must fit", self.c.place(alt))
                return self._conclude(result)
        assert_never(e)

    def _begin(self, plan: str) -> None:
        rule = self.trace.path[-1].rule
        question = Question("choice", "Which rule applies to the marked term?", rule, _CHOICES)
        self.trace.say("begin", f"{rule}: {plan}", question if rule in _CHOICES else None)

    def _conclude(self, t: Type) -> Type:
        t = self.trace.now(t)
        self.trace.say("conclude", f"so its type is `{t}`", _asking_for(t))
        return t

    def _instance(self, entry: Entry, node: Node) -> Type:
        trace = self.trace
        qt = trace.fresh_inst(paper.apply(trace.subst, entry.assump.scheme))
        node.needs = qt.preds
        trace.preds += qt.preds
        if entry.assump.scheme.kinds:
            text = f"`{entry.scheme(trace.subst)}` is used at `{qt.head}`{_needing(qt.preds)}"
            trace.say("instantiate", text, _asking_for(qt.head, f"`{entry.show(trace.subst)}`. "))
        else:
            trace.say("look up", f"it has the type `{qt.head}`", _asking_for(qt.head))
        return qt.head

    def _literal(self, preds: list[paper.Pred], t: Type, node: Node) -> Type:
        node.needs = preds
        self.trace.preds += preds
        self.trace.say("literal", f"it has the type `{t}`{_needing(preds)}", _asking_for(t))
        return t

    # Alternatives and patterns

    def _alt(self, gamma: Gamma, alt: paper.Alt, rule: str, term: Callable[[], str]) -> Type:
        if not alt.pats:
            return self.expr(gamma, alt.body)
        with self.trace.judging(rule, term, self.c.place(alt), gamma) as node:
            self._begin("type the patterns, and then the right-hand side")
            node.type = self._conclude(self._function(gamma, alt))
        return node.type

    def _function(self, gamma: Gamma, alt: paper.Alt) -> Type:
        bound: list[Entry] = []
        ts = [self._pattern(pat, bound) for pat in alt.pats]
        return fn(*ts, self.expr([*gamma, *bound], alt.body))

    def _pattern(self, pat: paper.Pat, bound: list[Entry]) -> Type:
        """A variable gets no judgement of its own, since the context of the body shows it."""
        trace, span = self.trace, self.c.place(pat)
        match pat:
            case paper.PVar(name):
                return self._assume(name, trace.new_tvar(), bound, span)
            case paper.PAs(name, inner):
                return self._assume(name, self._pattern(inner, bound), bound, span)
            case paper.PWildcard():
                anything = trace.new_tvar()
                trace.say("fresh", f"`_` has the type `{anything}`", span=span)
                return anything
        with trace.judging(_RULES[type(pat)], partial(show_term, pat), span, None) as node:
            if isinstance(pat, paper.PCon):
                t = self._constructed(pat, bound, node)
            else:
                preds, assumptions, t = paper.ti_pat(trace, pat)
                self._literal(preds, t, node)
                for assumption in assumptions:
                    self._assume(assumption.name, t, bound, span)
            node.type = trace.now(t)
        return t

    def _constructed(self, pat: paper.PCon, bound: list[Entry], node: Node) -> Type:
        qt = self.trace.fresh_inst(pat.constructor.scheme)
        node.needs = qt.preds
        self.trace.preds += qt.preds
        text = f"`{Entry(pat.constructor).show({})}` is used at `{qt.head}`{_needing(qt.preds)}"
        self.trace.say("instantiate", text)
        t = qt.head
        for inner in pat.pats:
            field, t = paper.spine(t)[1]
            found = self._pattern(inner, bound)
            self.trace.equate(found, field, "the pattern must fit its field", self.c.place(inner))
        return self._conclude(t)

    def _assume(self, name: paper.Id, t: Type, bound: list[Entry], span: Span | None) -> Type:
        bound.append(Entry(Assump(name, to_scheme(t))))
        self.trace.say("assume", f"assume `{bound[-1].show(self.trace.subst)}`", span=span)
        return t

    # Bindings

    def bind_group(self, gamma: Gamma, group: paper.BindGroup) -> list[Entry]:
        bound = [Entry(Assump(b.name, b.scheme)) for b in group.expls]
        for bindings in group.impls:
            bound += self._implicit([*gamma, *bound], bindings)
        for binding in group.expls:
            self._explicit([*gamma, *bound], binding)
        return bound

    def _equations(self, gamma: Gamma, binding: paper.Impl | paper.Expl, t: Type | None) -> Type:
        """All must have the type `t`, or if there is none yet, that of the first."""
        for alt in binding.alts:
            found = self._alt(gamma, alt, "Equation", partial(show_equation, binding.name, alt))
            if t is not None:
                reason = f"the equation must have the type of `{prefix_form(binding.name)}`"
                self.trace.equate(t, found, reason, self.c.place(alt))
            t = t or found
        assert t is not None
        return t

    def _implicit(self, gamma: Gamma, bindings: Sequence[paper.Impl]) -> list[Entry]:
        first = len(self.trace.preds)
        is_recursive = not {b.name for b in bindings}.isdisjoint(mentioned(bindings))
        own: list[Entry] = []
        starts = [
            self._assume(b.name, self.trace.new_tvar(), own, self.c.place(b)) if is_recursive else None
            for b in bindings
        ]
        ts = [self._equations([*gamma, *own], b, start) for b, start in zip(bindings, starts)]
        return self.generalize(gamma, bindings, ts, first)

    def generalize(
        self, gamma: Gamma, bindings: Sequence[paper.Impl], ts: Sequence[Type], first: int
    ) -> list[Entry]:
        """The group's own predicates are those from `first` on."""
        trace, span = self.trace, self.c.place(bindings[0])
        assumptions = [entry.assump for entry in gamma]
        preds = self.settle([*assumptions, *ts], first, span)
        trace.preds[first:], bound = paper.generalize(trace, self.ce, assumptions, bindings, ts, preds)
        fixed = paper.tv(paper.apply(trace.subst, assumptions))
        entries = []
        for binding, assump, t in zip(bindings, bound, ts):
            free = paper.tv(assump)
            entry = Entry(assump, [v for v in paper.tv(trace.now(t)) if v not in free])
            notes = [f"`{v}` is in the context" for v in free if v in fixed]
            notes += [f"the monomorphism restriction holds `{v}` back" for v in free if v not in fixed]
            text = f"generalize to `{entry.show({})}`" + (f", as {' and '.join(notes)}" if notes else "")
            prompt = f"`{prefix_form(assump.name)}` has the type `{trace.now(t)}`. Which scheme does it get?"
            trace.say(
                "generalize", text, Question("scheme", prompt, entry.scheme({})), span=self.c.place(binding)
            )
            entries.append(entry)
        return entries

    def _explicit(self, gamma: Gamma, binding: paper.Expl) -> None:
        trace, span, first = self.trace, self.c.place(binding), len(self.trace.preds)
        declared = trace.fresh_inst(binding.scheme)
        trace.say(
            "declare", f"start from the signature: `{prefix_form(binding.name)} :: {declared}`", span=span
        )
        self._equations(gamma, binding, declared.head)
        assumptions = [entry.assump for entry in gamma]
        preds = self.settle([*assumptions, declared.head], first, span)
        trace.preds[first:] = paper.check_signature(
            trace, self.ce, assumptions, binding.scheme, declared, preds
        )
        trace.say("generalize", f"the type is as general as the signature, `{binding.scheme}`", span=span)

    def settle(self, known: Sequence[Assump | Type], first: int, span: Span | None) -> list[paper.Pred]:
        """Solve the equations, reduce the predicates, and default each variable that is not `known`."""
        trace = self.trace
        trace.solve()
        gathered = paper.nub(paper.apply(trace.subst, trace.preds[first:]))
        preds = trace.preds[first:] = paper.reduce(self.ce, gathered)
        if preds != gathered:
            trace.say(
                "reduce",
                f"by instances and superclasses, {_listed(gathered)} leaves {_listed(preds)}",
                span=span,
            )
        variables = [u for v in paper.tv(known) for u in paper.tv(trace.now(v))]
        if chosen := paper.default_subst(self.ce, variables, preds):
            trace.ext_subst(chosen)
            preds = trace.preds[first:] = [p for p in preds if p.type not in chosen]
            trace.say(
                "default", f"nothing else can decide {_listed([*chosen])}, so take a default", span=span
            )
        return preds


def _asking_for(t: Type, given: str = "") -> Question:
    return Question("type", f"{given}Which type does the marked term get?", str(t))


def _needing(preds: Sequence[paper.Pred]) -> str:
    return f", and needs {_listed(preds)}" if preds else ""


def _listed(items: Sequence[object]) -> str:
    return f"`{', '.join([str(item) for item in items])}`" if items else "nothing"
