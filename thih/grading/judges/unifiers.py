"""What is the most general unifier of these types?"""

from __future__ import annotations

import re
from collections.abc import Sequence

from thih.diagnostics import Source
from thih.grading import answers
from thih.grading.judges.judge import Judge, sentence
from thih.grading.verdicts import MALFORMED, TOO_GENERAL, TOO_SPECIFIC, VERDICTS, WRONG, Mark, for_review
from thih.inference.declarations.kinds import KindVariable
from thih.inference.declarations.reader import TypeReader
from thih.scope.types import resolve_type
from thih.types.kinds import Kind
from thih.types.printing import Namer
from thih.types.subst import Subst, UnificationError, apply, tv, variables_of
from thih.types.terms import Meta, Type
from thih.types.unify import expand, match_into, mgu

NO_UNIFIER = "no unifier"
_SPARE_BINDINGS = 20

_VARIABLE = r"[^\W\dA-Z][\w']*"
_BINDS = r":=|↦|⟼|\\mapsto|\|->|\+->|:->|->|=>|<-|==?|~|::?"
# An equation may have its variable on either side. It is tried first, as `a -> b = c` binds `c`.
_BINDINGS = [
    re.compile(rf"(?!{_VARIABLE}\s*[=~])(?P<type>[^=~:]+)(?:==?|~)\s*(?P<variable>{_VARIABLE})"),
    re.compile(rf"(?P<variable>{_VARIABLE})\s*(?:{_BINDS})\s*(?P<type>.+)"),
    re.compile(rf'\(\s*"?(?P<variable>{_VARIABLE})"?\s*,(?P<type>.+)\)'),
]
_NAMING = re.compile(
    r"(?:(?i:yes)\b[,.:]?\s*)?(?:\w{1,5}\s*:?=\s*(?=\{)|(?:(?i:mgu)|[SUσθ])\s*(?::?=|:)\s*)?"
)
_FORM = "Write a substitution as `a := Int, b := [c]`, the empty one as `{}`, or say `no unifier`."


class UnifierJudge(Judge):
    unifier: Subst | None = None
    why = ""

    def solve(self) -> None:
        sides = (self.question.left, self.question.right)
        with self.reading(Source(self.question.subject, "<types>")) as reader:
            kind = KindVariable()
            self.left, self.right = [self._read(reader, side, kind) for side in sides]
        self.variables = tv(self.left, self.right)
        try:
            self.unifier = mgu(self.left, self.right)
        except UnificationError as error:
            self.key, self.why = NO_UNIFIER, str(error)
        else:
            variables_of(self.unifier.values(), self.limits.type_size)
            self.key = self.principal = (
                "{" + ", ".join([f"{v} := {t}" for v, t in self.unifier.items()]) + "}"
            )

    def _read(self, reader: TypeReader, text: str, kind: Kind) -> Type:
        report = reader.ti.report
        report.source = Source(text.strip(), report.source.name)
        written = self.parse_monotype(report.source).type
        return reader.type(resolve_type(self.scope.resolver(report), written), kind)

    def solution(self) -> str:
        if self.unifier is None:
            return self.revealed(sentence(f"There is no unifier: {self.why}"))
        return self.revealed(f"A most general unifier is `{self.key}`.")

    def mark(self, text: str) -> Mark:
        if answers.says_none(text) and self.unifier == {}:
            return self.correct()
        if answers.says_failure(text) or text.strip() == "⊥":
            if self.unifier is None:
                return self.correct()
            return Mark(WRONG, f"These types do unify.{self.solution()}", meaning=NO_UNIFIER)
        readings = _readings(text)
        if readings and len(readings[0]) > len(self.variables) + _SPARE_BINDINGS:
            return for_review("limit", "it binds far more variables than the types have")
        marks = [self._mark(self._substitution(pairs)) for pairs in readings]
        return min(marks, key=lambda found: VERDICTS.index(found.verdict), default=Mark(MALFORMED, _FORM))

    def _substitution(self, pairs: list[tuple[str, str]]) -> Subst:
        with self.reading(Source("", "<answer>")) as reader:
            reader.scope |= {v.name: v for v in self.variables}
            kinds = {v.name: v.kind for v in self.variables}
            s = {name: self._read(reader, text, kinds.get(name) or KindVariable()) for name, text in pairs}
        return s if self._unifies(s) else self._chained(s)

    def _chained(self, s: Subst) -> Subst:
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

    def _unifies(self, s: Subst) -> bool:
        left, right = apply(s, self.left), apply(s, self.right)
        variables_of([left, right], self.limits.type_size)
        return left == right

    def _mark(self, s: Subst) -> Mark:
        images = [apply(s, v) for v in self.variables]
        variables_of(images, self.limits.type_size)
        anonymous, namer = {v.name: Meta(0, v.kind) for v in tv(*images)}, Namer()
        meaning = ", ".join([namer.type(apply(anonymous, expand(t))) for t in images])
        best = [] if self.unifier is None else [apply(self.unifier, v) for v in self.variables]
        is_general = self.unifier is not None and _generalizes(images, best)
        if self._unifies(s):
            if is_general:
                return self.correct()
            opening = f"This makes both types `{apply(s, self.left)}`, but it fixes more than it has to."
            return Mark(TOO_SPECIFIC, opening + self.solution(), meaning=meaning)
        feedback = f"This gives `{apply(s, self.left)}` and `{apply(s, self.right)}`, which still differ."
        feedback = " ".join([feedback, *self.miscapitalized(tv(*images))])
        is_a_start = is_general and not _generalizes(images, self.variables)
        return Mark(TOO_GENERAL if is_a_start else WRONG, feedback + self.solution(), meaning=meaning)


def _generalizes(general: Sequence[Type], specific: Sequence[Type]) -> bool:
    s: dict[str, Type] = {}
    return all([match_into(s, a, b) for a, b in zip(general, specific)])


def _composed(text: str) -> list[str]:
    """What is in the brackets of `[...]`, or of each part of `[...] . [...]`; or else the text."""
    *parts, rest = answers.outermost(text, "]}")
    opened = [re.fullmatch(r"\s*(?:[.,;o]|@@)?\s*[\[{](.*)", part, re.S) for part in parts]
    return [found[1] for found in opened if found] if all(opened) and not rest else [text]


def _readings(text: str) -> list[list[tuple[str, str]]]:
    """The variables and their types. Books write both `[Int/a]` and `[a/Int]`, so both are tried."""
    text = answers.without_comments(answers.without_preamble(text)).strip().removesuffix(".")
    text = _NAMING.sub("", text, count=1)
    items = [item for part in _composed(text) for item in answers.listed(part)]
    if not items or text == "∅" or answers.says_nothing(text):
        return [[]]
    readings = []
    if all([item.count("/") == 1 for item in items]):
        halves = [[half.strip() for half in item.split("/")] for item in items]
        readings = [[(v, t) for t, v in halves], [(v, t) for v, t in halves]]
    elif all(found := [next(filter(None, [b.fullmatch(item) for b in _BINDINGS]), None) for item in items]):
        readings = [[(binding["variable"], binding["type"]) for binding in found if binding]]
    return [
        pairs
        for pairs in readings
        if len(dict(pairs)) == len(pairs) and all([re.fullmatch(_VARIABLE, v) for v, _ in pairs])
    ]
