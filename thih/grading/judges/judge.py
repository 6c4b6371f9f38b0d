"""What all judges share. Every text is parsed by itself, so an answer is never part of any other source."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import TypeVar

from thih.classes.solver import Solver
from thih.diagnostics import NOWHERE, Diagnostic, HaskellError, Report, Source
from thih.grading.exercises import Question
from thih.grading.verdicts import CORRECT, MALFORMED, WRONG, Mark
from thih.inference.declarations.reader import TypeReader
from thih.inference.declarations.refusal import Attempt
from thih.limits import Limits
from thih.program.checked import Checked
from thih.syntax.ast import Qualified
from thih.syntax.extensions import DIALECTS
from thih.syntax.parser import parse_type
from thih.types.terms import Scheme, TVar

T = TypeVar("T")

# Errors that come before typing: they say nothing of whether a type exists.
_UNREADABLE = """
    parse-error not-text missing-extension unknown-extension undefined-name ambiguous-name not-imported
    not-exported missing-module missing-binding duplicate-definition hole
"""


class Judge:
    """Computes the key to one question in one dialect. `HaskellError` from `mark` is a malformed answer.

    `principal` is the key if it is Haskell, and `key` says it in any case. Keys that mean the same have
    the same `meaning`. `warnings` are for the teacher.
    """

    takes_files = False

    def __init__(self, question: Question, scope: Checked) -> None:
        self.question = question
        self.scope = scope
        self.limits = scope.limits
        self.solver = Solver(scope.env.class_env, self.limits)
        self.extensions = scope.extensions
        self.principal: str | None = None
        self.key = self.meaning = ""
        self.warnings: list[str] = []

    @classmethod
    def of(cls, question: Question, scope: Checked) -> Judge:
        """The judge with its key. Raises `HaskellError` if the question is at fault."""
        judge = cls(question, scope)
        judge.solve()
        judge.meaning = judge.meaning or judge.key
        return judge

    def solve(self) -> None:
        raise NotImplementedError

    def mark(self, text: str) -> Mark:
        raise NotImplementedError

    def model_answer(self) -> str:
        """What a student could type for full marks, or nothing if there is no one such answer."""
        return self.key

    def working(self) -> list[str]:
        """Lines of plain text, with Haskell in backticks, that explain the key."""
        return [self.solution().strip() or sentence(self.key)]

    def solution(self) -> str:
        """A sentence to end the feedback with, unless the solution is to stay hidden."""
        return self.revealed(f"The answer is `{self.key}`.")

    def revealed(self, sentence: str) -> str:
        return f" {sentence}" if self.question.reveal else ""

    def correct(self) -> Mark:
        return Mark(CORRECT, "Correct.", meaning=self.meaning)

    def decide(self, said: bool | None, truth: bool) -> Mark:
        """The mark of a yes or a no."""
        if said is None:
            return Mark(MALFORMED, "Answer yes or no.")
        if said == truth:
            return self.correct()
        return Mark(WRONG, f"That is not right.{self.solution()}", meaning="yes" if said else "no")

    def miscapitalized(self, variables: Iterable[TVar]) -> list[str]:
        """A sentence for each variable that would be a type, had it a capital."""
        names = {v.name: "IO" if v.name == "io" else v.name.capitalize() for v in variables}
        return [
            f"In lower case `{written}` is a type variable; the type is written `{name}`."
            for written, name in names.items()
            if len(name) > 1 and self.scope.scope.types.find(name)
        ]

    def parse(
        self, parser: Callable[[Source, Report, frozenset[str], Limits], T | None], source: Source
    ) -> T:
        """`forall` and the like are accepted in every dialect, as textbooks of any age use them."""
        report = Report(source)
        parsed = parser(source, report, self.extensions | DIALECTS["ghc"], self.limits)
        if parsed is None:
            raise HaskellError(report.diagnostics)
        return parsed

    def read_scheme(self, source: Source) -> Scheme:
        return self.scope.read_type(self.parse(parse_type, source), source)

    def parse_monotype(self, source: Source) -> Qualified:
        written = self.parse(parse_type, source)
        if written.context or written.binders is not None:
            report = Report(source)
            report.error("parse-error", written.span, "a type without a context or `forall` is expected here")
            raise HaskellError(report.diagnostics)
        return written

    @contextmanager
    def reading(self, source: Source) -> Iterator[TypeReader]:
        """A reader for types of any kind, which binds variables as it meets them."""
        report = Report(source)
        ti = self.scope.inferencer(report)
        with Attempt(ti, (0, len(source.text))) as attempt:
            reader = TypeReader(ti).quantifying(None)
            yield reader
            reader.finish()
        if not attempt and not report.errors:
            report.error("undefined-name", NOWHERE, "this names something that is neither a type nor a class")
        if report.errors:
            raise HaskellError(report.diagnostics)


def is_ill_typed(checked: Checked) -> bool:
    """Whether there are type errors. Anything else that is amiss raises `HaskellError`."""
    unreadable = [d for d in checked.diagnostics if d.code in _UNREADABLE.split()]
    if unreadable and checked.status == "error":
        raise HaskellError(unreadable)
    if checked.status not in ("ok", "error"):
        checked.require()
    return checked.status == "error"


def as_haskell_error(error: Exception) -> HaskellError:
    """Any exception, with the status `limit` or `internal` unless it has one."""
    from thih.program.faults import diagnostics_for

    return HaskellError(diagnostics_for(error, Source("", "<exercise>")))


def summary(error: HaskellError) -> str:
    """The message that decides the error's status."""
    errors = [d for d in error.diagnostics if d.severity == "error"]
    return next((d for d in errors if d.code == error.status), errors[0]).message


def sentence(text: str) -> str:
    text = text.rstrip(".")
    return text[:1].upper() + text[1:] + ("" if text.endswith("?") else ".")


def explained(diagnostics: Sequence[Diagnostic], with_hints: bool = True) -> str:
    """The first error and its hints, less those that only the author of a file could follow."""
    first = next(d for d in diagnostics if d.severity == "error")
    hints = [hint for hint in first.hints if "{-# LANGUAGE" not in hint and "`import " not in hint]
    return " ".join([f"{first.message.rstrip('.')}.", *[sentence(hint) for hint in hints if with_hints]])


def malformed(error: HaskellError) -> Mark:
    return Mark(MALFORMED, sentence(explained(error.diagnostics)))
