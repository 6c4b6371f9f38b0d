"""Write the equations that this term generates, solve them, and give its type."""

from __future__ import annotations

from contextlib import suppress

from thih.diagnostics import HaskellError
from thih.grading.verdicts import CORRECT, WRONG, Mark, for_review
from thih.grading.worked.closure import Closure
from thih.grading.worked.equations import WrittenSolution
from thih.grading.worked.generating import System
from thih.grading.worked.lines import lines_of, split_context
from thih.grading.worked.matching import Match, NamingSearch
from thih.grading.worked.steps import FOLLOWS, RIGHT, Step, WorkedJudge
from thih.grading.worked.terms import Term
from thih.types.subst import Subst, UnificationError, apply, compose, tv, variables_of
from thih.types.terms import TVar, Type, resolve
from thih.types.unify import match_into, mgu

EQUATIONS, SOLUTION, TYPE = 0.5, 0.25, 0.25
"""The shares of the three stages."""


class ConstraintJudge(WorkedJudge):
    def solve(self) -> None:
        super().solve()
        self.system = System(self.term, bool(self.question.definition))

    def model_answer(self) -> str:
        names, equations, solution = self._stages()
        failure = "ill-typed" if solution else "no solution, so it is ill-typed"
        ending = f"type: {self.key}" if self.principal else failure
        return "\n".join([*names, *equations, *solution, ending])

    def working(self) -> list[str]:
        openings = "Name the types:", "The equations are", "Their solution is"
        stages = [(opening, lines) for opening, lines in zip(openings, self._stages()) if lines]
        said = [f"{opening} {', '.join([f'`{line}`' for line in lines])}." for opening, lines in stages]
        return [*said, *super().working()]

    def _stages(self) -> tuple[list[str], list[str], list[str]]:
        system = self.system
        named = [
            term for term in system.names if term.text and (term in system.binders or _is_worth_naming(term))
        ]
        return (
            [f"{term.text} : {system.types[term]}" for term in named],
            [f"{left} = {right}" for left, right in system.equations if left != right],
            [f"{name} := {t}" for name, t in (system.solved() or {}).items()],
        )

    def mark(self, text: str) -> Mark:
        work = WrittenSolution(self, self.system)
        for line in lines_of(text):
            work.read(line)
        return _Marking(self, work).mark()


def _is_worth_naming(term: Term) -> bool:
    """Applications and polymorphic constants have variables that the equations would leave unexplained."""
    return term.form == "apply" or bool(term.scheme and term.scheme.variables and not term.parts)


class _Marking:
    """The three stages of one solution. Each adds its `steps`, and gives its share from 0 to 1."""

    def __init__(self, judge: ConstraintJudge, work: WrittenSolution) -> None:
        self.judge = judge
        self.work = work
        self.steps: list[Step] = list(work.broken)
        self.own = Closure([*work.stated, *[step for _, step, follows in work.solving]])

    def mark(self) -> Mark:
        match = NamingSearch(self.judge.system, self.work.stated, self.work.labels).best()
        if not match.is_certain:
            return for_review("limit", "its equations are too many to match without a line for each subterm")
        share, effort = self._equations(match)
        share = EQUATIONS * share + SOLUTION * effort * self._solution()
        share += TYPE * self._ending(match, effort)
        is_short = bool(match.missing or not (self.work.type or self.work.failure))
        unread = self.work.unread or [
            line for line in self.work.words if is_short and line.text[-1] != ":" and len(line.text) > 25
        ]
        return self.judge.verdict(
            self.steps, share, unread or ([] if self.steps[0][0] or not self.work.words else self.work.words)
        )

    def _is_sound(self) -> bool:
        return all([mark.verdict == CORRECT for _, mark in self.steps])

    def _equations(self, match: Match) -> tuple[float, float]:
        """The share of the equations that is right, and the share that was attempted.

        The second bounds the credit for later steps that follow from a mistake.
        """
        for place, (number, (left, right)) in enumerate(self.work.given):
            what = (
                f"`{left} = {right}`"
                if not any([v.name in self.work.labels for v in tv(left, right)])
                else "this"
            )
            said = f"The term does not generate {what}, and it does not follow from your earlier equations."
            self.steps.append((number, Mark(WRONG, said) if place in match.wrong else RIGHT))
        wrong = len(match.wrong) + len(self.work.broken)
        for site in match.missing[wrong:]:
            self.steps.append(
                (0, Mark(WRONG, f"An equation for `{site.term.text or site.term.shape}` is missing."))
            )
        if is_loose := match.is_loose and not wrong and not match.missing:
            self.steps.append(
                (0, Mark(WRONG, "An equation is missing: one of your variables is never defined."))
            )
        covered = max(match.needed - len(match.missing), 0) if match.needed else 1
        spare = max(wrong - len(match.missing), 0) + is_loose
        total = max(match.needed, 1)
        return covered / (total + spare), min((covered + wrong) / total, 1) if covered else 0

    def _solution(self) -> float:
        work, verdicts = self.work, []
        for number, _, follows in work.solving:
            said = "This does not follow from your equations."
            self.steps.append(
                (number, (RIGHT if self._is_sound() else FOLLOWS) if follows else Mark(WRONG, said))
            )
            verdicts.append(follows)
        if not all(verdicts):
            return sum(verdicts) / len(verdicts)
        if not self.own.is_solvable:
            is_finished = work.failure is not None
        else:
            s = self._substitution()
            is_finished = all([apply(s, left) == apply(s, right) for left, right in work.stated])
        if not is_finished:
            self.steps.append((0, Mark(WRONG, "The solving is unfinished: an equation does not hold yet.")))
        return 1 if is_finished else 0.5 * bool(verdicts)

    def _substitution(self) -> Subst:
        """The student's solution: the steps that bind a variable, and the equations in solved form."""
        s: Subst = {}
        for equation in [*[step for _, step, _ in self.work.solving], *self.work.stated]:
            variable, t = (
                equation if type(equation[0]) is TVar and equation[0].name not in s else equation[::-1]
            )
            if type(variable) is TVar and variable.name not in s:
                with suppress(UnificationError):
                    s = compose(mgu(variable, apply(s, t)), s)
                    variables_of(s.values(), self.judge.limits.type_size // 100)
        return s

    def _ending(self, match: Match, effort: float) -> float:
        work, is_sound = self.work, self._is_sound()
        last = max(filter(None, [work.failure, work.type]), key=lambda line: line.number, default=None)
        if last is None and work.last_side and self.judge.conclusion(work.last_side.text) is RIGHT:
            last = work.last_side
        if last is None:
            self.steps.append(
                (0, Mark(WRONG, "The conclusion is missing: give the type, or say that there is none."))
            )
            return 0
        found = self.judge.conclusion("ill-typed" if last is work.failure else last.text)
        if found is not RIGHT and not is_sound and effort:
            follows = (
                not self.own.is_solvable if last is work.failure else self._is_their_type(match, last.text)
            )
            found = FOLLOWS if follows else found
        self.steps.append((last.number, found))
        return 1 if found is RIGHT else effort * (found is FOLLOWS)

    def _is_their_type(self, match: Match, written: str) -> bool:
        """Whether the student's own solution gives the term this type. An unnamed part may be anything."""
        system = self.judge.system
        theirs = {v.name: TVar(name) for name, v in match.naming.items()}
        root = theirs.get(system.names[system.root].name)
        unnamed: dict[str, Type] = {v.name: TVar(f"?{v.name}", v.kind) for v in system.variables}
        for outline in filter(None, [apply(unnamed | theirs, system.types[system.root]), root]):
            pattern, s = apply(self._substitution(), outline), dict[str, Type]()
            with suppress(HaskellError):
                if match_into(s, pattern, self.judge.monotypes([split_context(written)[1]])[0]):
                    images = [resolve(t) for name, t in s.items() if name[0] != "?"]
                    is_renaming = all([type(t) is TVar for t in images]) and len({*images}) == len(images)
                    if is_renaming and not (type(pattern) is TVar and pattern.name[0] == "?"):
                        return True
        return False
