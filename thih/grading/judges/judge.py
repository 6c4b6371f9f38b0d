"""What all judges share. An answer is first parsed by itself, so it cannot change the text around it."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import Self, TypeVar

from thih.classes.solver import Solver
from thih.diagnostics import NOWHERE, HaskellError, Report, Source
from thih.grading.answers import tidy
from thih.grading.errors import failed, sentence
from thih.grading.exercises import Question
from thih.grading.scopes import arity
from thih.grading.verdicts import CORRECT, MALFORMED, WRONG, Mark, for_review
from thih.inference.declarations.reader import TypeReader
from thih.inference.declarations.refusal import Attempt
from thih.limits import LimitExceeded, Limits
from thih.program.checked import Checked
from thih.scope.types import resolve_type
from thih.syntax.ast import Expr, Predicate, Qualified
from thih.syntax.extensions import DIALECTS
from thih.syntax.parser import parse_expression, parse_type
from thih.types.kinds import Kind
from thih.types.terms import Scheme, TVar, Type

YES_OR_NO = "Answer yes or no."
_PRAGMA = re.compile(r"\{-# *LANGUAGE([\w\s,]*)#-\}")

T = TypeVar("T", Expr, Qualified, list[Predicate])


class Judge:
    """Computes the key to one question in one dialect. `HaskellError` from `mark` is a malformed answer.

    `key` is the right answer in words or in Haskell, and `principal` is the key only if it is Haskell. Keys
    that mean the same have the same `meaning`. `warnings` are for the teacher. `subject` is the part of the
    question that an answer may repeat, as in `map fst :: ...`.

    A judge `is_borderline` if GHCi's defaulting may give another key than a file's. Unless the sheet has
    chosen between them, a second judge, which `is_ghci_twin`, accepts that key too.
    """

    takes_files = False
    takes_code = False
    """Whether an answer is a term, in which layout counts and words may be names."""
    misreads_words = False
    """Whether words may parse as part of an answer: `it is a -> a` is a type with three variables."""
    is_single = True
    """Whether an answer is one item, and not a list that may run over several sentences."""
    form = ""
    """What the judge asks for. An answer in another form is not broken Haskell, so it goes to review."""
    reads_everything = False
    """Whether `mark` deals with words and markup itself, so that no answer need be searched for."""

    def __init__(self, question: Question, scope: Checked) -> None:
        self.question = question
        self.scope = scope
        self.limits = scope.limits
        self.solver = Solver(scope.env.class_env, self.limits)
        self.extensions = scope.extensions
        self.principal: str | None = None
        self.key = self.meaning = ""
        self.warnings: list[str] = []
        self.subject = question.subject
        self.is_borderline = self.is_ghci_twin = False
        self.is_textbook = question.setting.notation == "textbook"

    @classmethod
    def of(cls, question: Question, scope: Checked) -> Self:
        """The judge with its key. Raises `HaskellError` if the question is at fault."""
        judge = cls(question, scope)
        judge.solve()
        judge.meaning = judge.meaning or judge.key
        return judge

    def solve(self) -> None:
        raise NotImplementedError

    def mark(self, text: str) -> Mark:
        raise NotImplementedError

    def attempt(self, text: str) -> Mark:
        """As `mark`, but an answer that cannot be read has a mark too."""
        try:
            return self.mark(text)
        except HaskellError as error:
            return failed(error)
        except LimitExceeded as error:
            return for_review("limit", f"{error.message} ({error.flag} raises this limit)")

    def knows(self, word: str) -> bool:
        """Whether a word in an answer may be Haskell."""
        types = self.scope.scope.types
        return word in ("forall", "Type", "Constraint") or bool(
            types.find(word) or arity(self.scope, word.capitalize()) is not None
        )

    def is_constraint(self, text: str) -> bool:
        """Whether a text starts with the name of a class."""
        symbol = self.scope.scope.types.find((text.strip("( ").split() or ["?"])[0])
        return symbol is not None and symbol.sort == "class"

    def is_aside(self, text: str) -> bool:
        """Whether a sentence is about something other than the subject, as `fst :: (a, b) -> a` may be."""
        return False

    def model_answer(self) -> str:
        """What a student could type for full marks, or nothing if there is no one such answer."""
        return self.key

    def working(self) -> list[str]:
        """Lines of plain text, with Haskell in backticks, that explain the key."""
        return [self.solution().strip() or sentence(self.key)]

    def solution(self) -> str:
        """A sentence to end the feedback with, unless the solution is to stay hidden."""
        return self.revealed(f"The answer is `{self.key}`.")

    def revealed(self, text: str) -> str:
        return f" {text}" if self.question.reveal else ""

    def correct(self) -> Mark:
        return Mark(CORRECT, "Correct.", meaning=self.meaning)

    # Note [Hints give nothing away]
    # To say how a type is wrong is to say that there is a right one. So where the key may be that there
    # is none, a wrong answer gets hints only from what the answer itself says.
    def wrong(self, reason: str, meaning: str = "", remarks: Iterable[str] = ()) -> Mark:
        said = [reason if self.question.reveal else "That is not right.", *remarks]
        return Mark(WRONG, " ".join(said) + self.solution(), meaning=meaning)

    def decide(self, said: bool | None, truth: bool) -> Mark:
        """The mark of a yes or a no."""
        if said is None:
            return Mark(MALFORMED, self.form)
        if said == truth:
            return self.correct()
        return self.wrong("That is not right.", "yes" if said else "no")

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
        extensions = self.extensions | DIALECTS["ghc"]
        if self.takes_code:  # Definitions may come with pragmas of their own.
            extensions |= set(re.findall(r"\w+", " ".join(_PRAGMA.findall(source.text))))
        parsed = parser(source, report, extensions, self.limits)
        if parsed is None:
            raise HaskellError(report.diagnostics)
        if self.is_textbook:
            from thih.grading.notation import restore_capitals

            for tree in parsed if isinstance(parsed, list) else [parsed]:
                restore_capitals(tree)
        return parsed

    def type_source(self, text: str, name: str = "<answer>") -> Source:
        """A type or context in the sheet's notation, as Haskell."""
        if not self.is_textbook:
            return Source(text.strip(), name)
        from thih.grading.notation import haskell_type

        return Source(haskell_type(tidy(text), partial(arity, self.scope)), name)

    def term_source(self, text: str, name: str = "<expression>") -> Source:
        """A term in the sheet's notation, as Haskell."""
        if not self.is_textbook:
            return Source(text, name)
        from thih.grading.notation import haskell_term

        return Source(haskell_term(text.replace("→", "->"), lambda t: self.type_source(t).text), name)

    def annotated(self, scope: Checked, term: Source, signature: Source) -> Checked:
        """The expression `term :: signature`, checked. Each of the two must have been parsed by itself."""
        lines = f"(\n{term.text}\n) :: {signature.text}"
        whole = Source(lines.replace("\n", "\n" + 8 * " "), term.name)  # Eight spaces keep the tab stops.
        return scope.expression(self.parse(parse_expression, whole), source=whole)

    def read_scheme(self, source: Source) -> Scheme:
        return self.scope.read_type(self.parse(parse_type, source), source)

    def parse_monotype(self, source: Source) -> Qualified:
        written = self.parse(parse_type, source)
        if written.context or written.binders is not None:
            report = Report(source)
            report.error("parse-error", written.span, "a type without a context or `forall` is expected here")
            raise HaskellError(report.diagnostics)
        return written

    def read_type(self, reader: TypeReader, text: str, kind: Kind) -> Type:
        """A type without a context, whose variables it shares with all else that the reader reads."""
        report = reader.ti.report
        report.source = self.type_source(text, report.source.name)
        written = self.parse_monotype(report.source).type
        return reader.type(resolve_type(self.scope.resolver(report), written), kind)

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
