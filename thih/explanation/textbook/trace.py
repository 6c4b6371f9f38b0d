"""The state of a derivation in progress: the paper's `TI`, which also notes each thing that it does."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Literal, get_args

from thih import paper
from thih.diagnostics import Span
from thih.explanation.steps import Party, Step
from thih.explanation.textbook.equations import Equation, Rule, rewrite
from thih.explanation.textbook.notation import show_scheme
from thih.paper.bridge.engine import Bounded
from thih.program.checked import Checked
from thih.record import record
from thih.types.names import prefix_form


@record
class Question:
    """What a quiz asks before a step. `form` says how the `answer` is to be read, and compared."""

    form: Literal["choice", "type", "scheme", "equation", "unifier"]
    prompt: str
    answer: str
    choices: Sequence[str] = ()


@record
class Entry:
    """An assumption. If it has been generalized here, `variables` are the names of its quantified ones."""

    assump: paper.Assump
    variables: Sequence[paper.TVar] = ()

    def scheme(self, s: paper.Subst) -> str:
        return show_scheme(paper.apply(s, self.assump.scheme), self.variables)

    def show(self, s: paper.Subst) -> str:
        return f"{prefix_form(self.assump.name)} :: {self.scheme(s)}"


@record
class Node:
    """A judgement, which `begins` and `ends` at the steps of these numbers. A pattern has no `context`.

    It concludes a `type`, or at the root the schemes that it `defines`. With neither it is unfinished.
    """

    rule: str
    term: str
    span: Span
    context: Sequence[Entry] | None
    begins: int
    premises: list[Node]
    ends: int | None = None
    type: paper.Type | None = None
    defines: Sequence[Entry] = ()
    general: str = ""
    needs: Sequence[paper.Pred] = ()
    is_cut: bool = False


@record
class Move:
    """A step, with the judgement that it works on."""

    step: Step
    node: Node
    question: Question | None


@record
class Wanted:
    """An equation that waits to be solved, with the place that it comes from."""

    equation: Equation
    node: Node
    span: Span


class Trace(Bounded):
    """Algorithm W solves each equation on the spot. Otherwise equations are `pending` until `solve`.

    Only the first `size` steps are kept, but all are taken.
    """

    def __init__(self, module: Checked, *, is_eager: bool, size: int) -> None:
        super().__init__(module, times_the_limit=5)
        self.is_eager = is_eager
        self.size = size
        self.taken = 0
        self.moves: list[Move] = []
        self.path: list[Node] = []
        self.preds: list[paper.Pred] = []
        self.pending: list[Wanted] = []
        self.generated: list[Equation] = []
        self.culprit: Party | None = None
        self._fresh: list[str] = []
        self._solves: list[tuple[str, str]] = []

    def new_tvar(self, kind: paper.Kind = paper.STAR) -> paper.TVar:
        self.count += 1
        self._fresh.append(f"t{self.count}")
        return paper.TVar(self._fresh[-1], kind)

    def ext_subst(self, s: paper.Subst) -> None:
        super().ext_subst(s)
        self._solves += [(v.name, str(t)) for v, t in s.items()]

    def now(self, t: paper.Type) -> paper.Type:
        return paper.apply(self.subst, t)

    @contextmanager
    def judging(
        self, rule: str, term: Callable[[], str], span: Span | None, context: Sequence[Entry] | None
    ) -> Iterator[Node]:
        """A premise of the current judgement. After a failure it stays on the `path`, unfinished."""
        is_kept = self.taken < self.size
        node = Node(rule, term() if is_kept else "", span or self.path[-1].span, context, self.taken + 1, [])
        if self.path and is_kept:
            self.path[-1].premises.append(node)
        elif self.path:
            self.path[-1].is_cut = True
        self.path.append(node)
        yield node
        node.ends = self.taken
        self.path.pop()

    def say(
        self,
        action: str,
        text: str,
        question: Question | None = None,
        *,
        span: Span | None = None,
        equation: Equation | None = None,
        about: Node | None = None,
    ) -> None:
        """Take a step. It introduces the variables that were made since the last one."""
        self.taken += 1
        fresh, solves, self._fresh, self._solves = self._fresh, self._solves, [], []
        if self.taken > self.size:
            return
        node = about or self.path[-1]
        if fresh:
            text = f"new `{', '.join(fresh)}`; {text}"
        step = Step(self.taken, action, span or node.span, text, None, fresh, solves)
        step.equation = (str(equation.left), str(equation.right)) if equation else None
        step.term, step.depth = node.term, 0 if about else max(len(self.path) - 2, 0)
        step.predicates = paper.nub([str(p) for p in paper.apply(self.subst, self.preds)])
        step.pending = [str(wanted.equation) for wanted in self.pending]
        self.moves.append(Move(step, node, question))

    def equate(self, left: paper.Type, right: paper.Type, reason: str, span: Span | None = None) -> None:
        equation, node = Equation(self.now(left), self.now(right)), self.path[-1]
        if not self.is_eager:
            self.generated.append(equation)
            self.pending.append(Wanted(equation, node, span or node.span))
            question = Question(
                "equation", f"{reason[0].upper()}{reason[1:]}. Which equation says so?", str(equation)
            )
            self.say("equate", f"{reason}: `{equation}`", question, span=span, equation=equation)
            return
        text = f"{reason}: unify `{equation.left}` with `{equation.right}`"
        prompt = f"What is the most general unifier of `{equation.left}` and `{equation.right}`?"
        prompt = f"`{', '.join(self._fresh)}` is new. {prompt}" if self._fresh else prompt
        try:
            self.ext_subst(paper.mgu(equation.left, equation.right))
        except paper.Failure as failure:
            question = Question("unifier", prompt, "fail")
            is_plain = str(failure) == f"`{equation.left}` and `{equation.right}` do not unify"
            text += ", which fails" if is_plain else f", but {failure}"
            self.say("clash", text, question, span=span, equation=equation)
            self.culprit = Party(span or node.span, str(failure))
            raise
        answer = ", ".join([f"{v} := {t}" for v, t in self._solves]) or "none"
        text += "" if self._solves else ", which are the same already"
        self.say("unify", text, Question("unifier", prompt, answer), span=span, equation=equation)

    def solve(self) -> None:
        """Rewrite the first of the pending equations, until none is left."""
        while self.pending:
            first, *others = self.pending
            result = rewrite(first.equation)
            if not result.fails:
                self.ext_subst(result.solution)
                self.spend([side for wanted in others for side in wanted.equation])
                self.pending = [Wanted(equation, first.node, first.span) for equation in result.equations]
                self.pending += [
                    Wanted(Equation(*paper.apply(result.solution, w.equation)), w.node, w.span)
                    for w in others
                ]
            text = f"{result.rule} `{first.equation}`: {result.reason}"
            text += "".join([f"{' and' if n else ', so'} `{e}`" for n, e in enumerate(result.equations)])
            prompt = f"Which rule applies to `{first.equation}`?"
            question = Question("choice", prompt, result.rule, get_args(Rule))
            self.say(result.rule, text, question, span=first.span, equation=first.equation, about=first.node)
            if result.fails:
                self.culprit = Party(first.span, f"this leads to `{first.equation}`, but {result.reason}")
                raise paper.Failure(result.reason)
