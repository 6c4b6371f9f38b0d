"""What is the most general unifier of these types, or of these equations?"""

from __future__ import annotations

import re

from thih.diagnostics import Source
from thih.grading import answers, phrases
from thih.grading.errors import mistake, sentence
from thih.grading.judges.substitutions import SubstitutionJudge, shown
from thih.grading.subsumption import generalizes
from thih.grading.verdicts import TOO_GENERAL, TOO_SPECIFIC, WRONG, Mark
from thih.inference.declarations.kinds import KindVariable
from thih.types.printing import Namer
from thih.types.subst import Subst, UnificationError, apply, tv, variables_of
from thih.types.terms import Meta, Type, spine
from thih.types.unify import expand, mgu, mgu_all

NO_UNIFIER = "no unifier"
_MOST_LINES = 30
EQUALS = re.compile(r"=\?|\?=|={1,2}(?!>)|[~≡≈]")


class UnifierJudge(SubstitutionJudge):
    form = "Write a substitution as `a := Int, b := [c]`, the empty one as `{}`, or say `no unifier`."
    unifier: Subst | None = None
    why = ""

    def solve(self) -> None:
        stated = [_sides(text) for text in self.question.equations] or [
            [self.question.left, self.question.right]
        ]
        with self.reading(Source(self.question.subject, "<types>")) as reader:
            kinds = [KindVariable() for _ in stated]
            self.equations = [
                [self.read_type(reader, side, k) for side in row] for row, k in zip(stated, kinds)
            ]
        self.variables = tv(*[side for sides in self.equations for side in sides])
        try:
            self.unifier = mgu_all(*zip(*self.equations))
        except UnificationError as error:
            self.key, self.why = NO_UNIFIER, str(error)
        else:
            variables_of(self.unifier.values(), self.limits.type_size)
            self.key = self.principal = shown(self.unifier.items())

    def solution(self) -> str:
        if self.unifier is None:
            return self.revealed(sentence(f"There is no unifier: {self.why}"))
        return self.revealed(f"A most general unifier is `{self.key}`.")

    def working(self) -> list[str]:
        """Robinson's algorithm, with a line for each equation that is taken apart or solved."""
        lines, pending = list[str](), [(left, right) for left, right in self.equations]
        while pending and len(lines) < _MOST_LINES:
            left, right = pending.pop(0)
            (head, ours), (other, theirs) = spine(left), spine(right)
            if left == right:
                continue
            if head == other and len(ours) == len(theirs):
                pending[:0] = zip(ours, theirs)
                parts = " and ".join([f"`{a} = {b}`" for a, b in zip(ours, theirs)])
                lines.append(f"`{left} = {right}` comes apart into {parts}.")
                continue
            try:
                s = mgu(left, right)
            except UnificationError:
                lines.append(f"`{left} = {right}` cannot be solved.")
                break
            lines.append(f"`{left} = {right}` gives `{shown(s.items())}`.")
            pending = [(apply(s, a), apply(s, b)) for a, b in pending]
        return [*lines, *super().working()]

    def mark(self, text: str) -> Mark:
        if phrases.says_none(text) and self.unifier == {}:
            return self.correct()
        if phrases.says_failure(text) or text.strip() == "⊥":
            return self.correct() if self.unifier is None else self.wrong("These types do unify.", NO_UNIFIER)
        return self.mark_substitution(text)

    def compare(self, s: Subst) -> Mark:
        s = _chained(s) if self._differing(s) else s
        images = [apply(s, v) for v in self.variables]
        variables_of(images, self.limits.type_size)
        anonymous, namer = {v.name: Meta(0, v.kind) for v in tv(*images)}, Namer()
        meaning = ", ".join([namer.type(apply(anonymous, expand(t))) for t in images])
        best = [] if self.unifier is None else [apply(self.unifier, v) for v in self.variables]
        is_general = self.unifier is not None and generalizes(images, best)
        if not (differing := self._differing(s)):
            if is_general:
                return self.correct()
            effect = (
                "solves the equations"
                if self.question.equations
                else f"makes both types `{apply(s, self.equations[0][0])}`"
            )
            opening = f"This {effect}, but it fixes more than it has to."
            return Mark(TOO_SPECIFIC, opening + self.solution(), meaning=meaning)
        feedback = f"This gives `{differing[0]}` and `{differing[1]}`, which still differ."
        feedback = " ".join([feedback, *self.miscapitalized(tv(*images))])
        is_a_start = is_general and not generalizes(images, self.variables)
        return Mark(TOO_GENERAL if is_a_start else WRONG, feedback + self.solution(), meaning=meaning)

    def _differing(self, s: Subst) -> list[Type]:
        """The sides of the first equation that the substitution does not solve, once it is applied."""
        for equation in self.equations:
            left, right = sides = [apply(s, side) for side in equation]
            variables_of(sides, self.limits.type_size)
            if left != right:
                return sides
        return []


def _sides(equation: str) -> list[str]:
    sides = EQUALS.split(answers.tidy(equation))
    if len(sides) != 2:
        raise mistake(equation, f"`{equation}` is not an equation between two types, such as `a = [b]`")
    return sides


def _chained(s: Subst) -> Subst:
    """`a := [b], b := Int`, as the algorithm leaves it, means `a := [Int], b := Int`."""
    closed = s
    for _ in s:
        following = {name: apply(s, t) for name, t in closed.items()}
        if all([following[name] is t for name, t in closed.items()]):
            return closed
        if any([name in [v.name for v in tv(t)] and t != closed[name] for name, t in following.items()]):
            break
        closed = following
    return s
