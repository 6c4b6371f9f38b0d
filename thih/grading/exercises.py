"""Exercises and sheets, as data."""

from __future__ import annotations

from collections.abc import Mapping

from thih.diagnostics import NOWHERE, Source, Span
from thih.grading.verdicts import NEEDS_REVIEW, Mark
from thih.record import record, value

EITHER = "either"
"""In place of a dialect: an answer gets the better of its verdicts in the two."""

DIALECTS = ("ghc", "haskell98", EITHER)


@value
class Setting:
    """The scope of a question. It holds texts rather than paths, as a worker may not see our files."""

    dialect: str = "ghc"
    declarations: str = ""
    prelude: str | None = None
    include: tuple[str, ...] = ()
    name: str = "<declarations>"


@value
class Question:
    """All that a mark depends on, apart from the answer. Each kind uses a few of the fields."""

    kind: str
    setting: Setting = Setting()
    reveal: bool = True
    expression: str = ""
    definition: str = ""
    name: str = ""
    type: str = ""
    allowed: tuple[str, ...] | None = None
    left: str = ""
    right: str = ""
    given: str = ""
    goal: str = ""
    context: str = ""
    types: tuple[tuple[str, str], ...] = ()
    tests: tuple[tuple[str, tuple[str, ...]], ...] = ()
    model: str = ""

    @property
    def is_long(self) -> bool:
        """Whether an answer may need several lines."""
        return self.kind in ("term", "module")

    @property
    def subject(self) -> str:
        """The Haskell that the question is about."""
        match self.kind:
            case "unify":
                return f"{self.left} ~ {self.right}"
            case "entail":
                return f"{self.given or '()'} => {self.goal}"
            case "module":
                return "\n".join([f"{name} :: {wanted}" for name, wanted in self.types])
        return self.expression or self.definition or self.type or self.context

    @property
    def prompt(self) -> str:
        """The question in words, for a student."""
        it = self.expression
        if self.definition:
            it = f"{self.name or 'the last name'} as defined below"
        match self.kind:
            case "type":
                text = f"Give the most general type of {it}, or say that it is ill-typed."
            case "typable":
                text = f"Does {it} have a type? Answer yes or no."
            case "term":
                text = f"Write a term of type {self.type}."
                if self.allowed is not None:
                    text += f" Library functions that you may use: {', '.join(self.allowed) or 'none'}."
            case "unify":
                text = f"Give the most general unifier of {self.left} and {self.right}, or say there is none."
            case "entail":
                text = f"Does the context {self.given or '()'} entail {self.goal}? Answer yes or no."
            case "reduce":
                text = f"Reduce the context {self.context}, or say that it cannot hold."
            case "kind":
                text = f"Give the kind of {self.type}, or say that it is ill-kinded."
            case _:
                text = f"Submit a Haskell file that defines:\n{self.subject}"
        return f"{text}\n{self.definition}".rstrip()


@record
class Exercise:
    """A question and its worth. A student in `variants` has a question of their own in its place.

    `credit` is the share of the points for each verdict; `reviewed` has the teacher's own verdicts, by
    student. `column` and `file` say where the answers are, if the importers cannot tell.
    """

    id: str
    question: Question | None
    variants: Mapping[str, Question]
    points: float
    credit: Mapping[str, float]
    reviewed: Mapping[str, str]
    column: str = ""
    file: str = ""
    span: Span = NOWHERE

    @property
    def questions(self) -> list[Question]:
        """The distinct questions that anyone is asked."""
        common = [] if self.question is None else [self.question]
        return list(dict.fromkeys([*common, *self.variants.values()]))

    @property
    def kind(self) -> str:
        return (self.question or next(iter(self.variants.values()))).kind

    def question_for(self, student: str) -> Question | None:
        return self.variants.get(student, self.question)

    def share(self, mark: Mark) -> float | None:
        """The part of the points that a mark earns, or None while it awaits review."""
        if mark.verdict == NEEDS_REVIEW:
            return None
        if mark.share is not None:
            return mark.share
        if mark.parts:
            return sum([self.share(part) or 0 for _, part in mark.parts]) / len(mark.parts)
        return self.credit.get(mark.verdict, 0)


@record
class Sheet:
    """Exercises in order. Of repeated `attempts`, the `last`, `first` or `best` counts."""

    title: str
    exercises: tuple[Exercise, ...]
    attempts: str
    source: Source

    @property
    def points(self) -> float:
        return sum([exercise.points for exercise in self.exercises])
