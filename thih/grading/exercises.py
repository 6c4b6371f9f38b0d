"""Exercises and sheets, as data."""

from __future__ import annotations

from collections.abc import Mapping

from thih.diagnostics import NOWHERE, Source, Span
from thih.grading.authoring import ExerciseKind
from thih.grading.catalogue import KINDS
from thih.grading.verdicts import NEEDS_REVIEW, Mark
from thih.record import record, value

EITHER = "either"
"""In place of a dialect: an answer gets the better of its verdicts in the two."""

DIALECTS = ("ghc", "haskell98", EITHER)
NOTATIONS = ("haskell", "textbook")
DEFAULTING = ("file", "ghci")

Authored = type[ExerciseKind]


@value
class Setting:
    """The scope of a question. It holds texts rather than paths, as a worker may not see our files."""

    dialect: str = "ghc"
    declarations: str = ""
    prelude: str | None = None
    include: tuple[str, ...] = ()
    name: str = "<declarations>"
    assume: str = ""
    literals: str = ""
    notation: str = "haskell"
    defaulting: str = ""
    flags: tuple[str, ...] = ()

    @property
    def prelude_source(self) -> Source | None:
        return None if self.prelude is None else Source(self.prelude, "<prelude>")


@value
class Question:
    """All that a mark depends on, apart from the answer. Each kind uses a few of the fields.

    A kind that is `authored` has its keys in `items`. It is pickled by name, so a worker imports it.
    """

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
    equations: tuple[str, ...] = ()
    options: tuple[str, ...] = ()
    part: str = ""
    free: tuple[str, ...] = ()
    substitution: str = ""
    substitutions: tuple[str, ...] = ()
    authored: Authored | None = None
    items: tuple[tuple[str, str], ...] = ()

    @property
    def is_long(self) -> bool:
        """Whether an answer may need several lines."""
        return (self.authored or KINDS[self.kind]).is_long

    @property
    def subject(self) -> str:
        """The Haskell that the question is about."""
        match self.kind:
            case "unify":
                return ", ".join(self.equations) or f"{self.left} ~ {self.right}"
            case "entail":
                return f"{self.given or '()'} => {self.goal}"
            case "module":
                return "\n".join([f"{name} :: {wanted}" for name, wanted in self.types])
            case "general":
                return f"{self.left}  or  {self.right}"
            case "apply":
                return f"{self.substitution} ({self.type})"
            case "compose":
                return " ∘ ".join(self.substitutions)
        own = "; ".join([text for _, text in self.items])
        return self.expression or self.definition or self.type or self.context or own

    @property
    def prompt(self) -> str:
        """The question for a student: a line of words, and then any lines of Haskell."""
        if self.authored:
            words, *lines = self.authored(dict(self.items)).prompt().split("\n")
        else:
            words, *lines = KINDS[self.kind].words(self)
        if self.setting.literals:
            words += f" Whole numbers have type {self.setting.literals}."
        if self.setting.assume:
            words += " Assume the signatures below."
        return "\n".join(filter(None, [words, self.setting.assume, self.definition, *lines]))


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
