"""Marking one answer. Nothing that an answer holds can raise, hang or reach beyond its own mark."""

from __future__ import annotations

import re
from collections.abc import Mapping
from importlib import import_module
from typing import Any

from thih.diagnostics import HaskellError
from thih.grading.answers import is_blank, tidy
from thih.grading.catalogue import KINDS
from thih.grading.errors import as_haskell_error, summary
from thih.grading.exercises import DIALECTS, EITHER, Question, Setting
from thih.grading.judges.judge import Judge
from thih.grading.scopes import scope_of
from thih.grading.verdicts import BLANK, CORRECT, MALFORMED, NEEDS_REVIEW, VERDICTS, Key, Mark, for_review
from thih.limits import DEFAULT_LIMITS, Limits, guest, guests
from thih.program.checked import Checked
from thih.program.workspace import AS_WRITTEN, Workspace
from thih.record import replace

_REMEMBERED = 2_000
_LONGEST_FEEDBACK = 2_000
_ANSWERS_IN_A_FILE = 200
"""The limit on a file's size, divided by this, is the limit on a typed answer."""

_MAY_HOLD_WORDS = re.compile(r"\b[^\W\dA-Z][^\W\d]+\b|^a [A-Z]|^[A-Z]\w+[.,:!]\s")
_BEST_FIRST = (CORRECT, NEEDS_REVIEW, *VERDICTS)


def mark(
    expression: str,
    answer: str,
    *,
    declarations: str = "",
    dialect: str = "ghc",
    hints: bool = False,
    limits: Limits = DEFAULT_LIMITS,
) -> Mark:
    """Mark `answer` as the most general type of `expression`, in the scope of `declarations`.

    `dialect` may also be `either`. With `hints`, the mark does not give the solution away.
    """
    question = Question("type", Setting(dialect, declarations), not hints, expression)
    return Marker(limits).mark(question, answer)


def mark_exercise(
    exercise: Mapping[str, Any], answer: str, *, limits: Limits = DEFAULT_LIMITS
) -> dict[str, Any]:
    """Mark one answer to an exercise of any kind, given with the keys of a sheet's `[[exercise]]`.

    The result is the mark's JSON, with `points` (None while it awaits review) and `max_points`.
    Raises `SheetError` if the keys are wrong.
    """
    return Marker(limits).mark_exercise(exercise, answer)


@guests
class Marker:
    """Marks answers, keeping the scopes and keys that it has computed. It is for one thread at a time."""

    def __init__(self, limits: Limits = DEFAULT_LIMITS) -> None:
        self.limits = limits
        self._workspaces: dict[Setting, Workspace] = {}
        self._scopes: dict[Setting, Checked] = {}
        self._judges: dict[Question, list[Judge | HaskellError]] = {}

    def mark_exercise(self, exercise: Mapping[str, Any], answer: str) -> dict[str, Any]:
        from thih.grading.sheets import read_exercise

        read = read_exercise(exercise)
        found = self.mark(read.questions[0], answer)
        share = read.share(found)
        points = None if share is None else share * read.points
        return found.to_json() | {"points": points, "max_points": read.points}

    @guest
    def mark(self, question: Question, answer: str) -> Mark:
        if question.setting.dialect not in DIALECTS:
            raise ValueError(f"there is no dialect `{question.setting.dialect}`")
        try:
            judges = self.judges(question)
            # A question that only one dialect can state, as with `<$>`, is judged in that one.
            usable = [j for j in judges if isinstance(j, Judge) or j.status != "error"] or judges
            marks = [self._mark_by(judge, answer) for judge in usable]
        except Exception as error:
            fault = as_haskell_error(error)
            return for_review(fault.status, "; ".join([summary(fault), *fault.diagnostics[0].hints]))
        return marks[0] if len(marks) == 1 else min(marks, key=_rank)

    @guest
    def worked_key(self, question: Question) -> Key:
        """What a printed key says of a question. Raises `HaskellError` if the question is at fault."""
        judges = self.judges(replace(question, reveal=True))
        for judge in judges:
            if isinstance(judge, Judge):
                return Key(judge.model_answer(), (*self._inference(question), *judge.working()))
        assert isinstance(judges[0], HaskellError)
        raise judges[0]

    def _inference(self, question: Question) -> list[str]:
        """The equations that lead to a type, unless the term is beyond those of worked solutions."""
        if question.kind not in ("type", "typable") or question.name:
            return []
        judge = self.judges(replace(question, kind="constraints", reveal=True))[0]
        return judge.working()[:-1] if isinstance(judge, Judge) else []

    def judges(self, question: Question) -> list[Judge | HaskellError]:
        """For each of the question's dialects, its judge, or why there can be none."""
        found = self._judges.get(question)
        if found is None:
            if len(self._judges) >= _REMEMBERED:
                self._judges.clear()
            dialect = question.setting.dialect
            dialects = ("ghc", "haskell98") if dialect == EITHER else (dialect,)
            found = self._judges[question] = [
                j for dialect in dialects for j in self._judges_in(dialect, question)
            ]
        return found

    @guest
    def _judges_in(self, dialect: str, question: Question) -> list[Judge | HaskellError]:
        """One judge, and a second if a file and GHCi differ and the sheet has not chosen between them."""
        setting = replace(question.setting, dialect=dialect)
        judge = self._judge(question, setting)
        if not setting.defaulting and isinstance(judge, Judge) and judge.is_borderline:
            other = self._judge(question, replace(setting, defaulting="ghci"))
            if isinstance(other, Judge) and other.meaning != judge.meaning:
                judge.warnings.append(
                    f"the key is `{judge.key}` in a file, but `{other.key}` in GHCi; both are accepted, "
                    'unless `defaulting` is "file" or "ghci"'
                )
                other.is_ghci_twin = True
                return [judge, other]
        return [judge]

    def _judge(self, question: Question, setting: Setting) -> Judge | HaskellError:
        path = "authored.AuthoredJudge" if question.authored else KINDS[question.kind].judge
        module, name = path.split(".")
        judge: type[Judge] = getattr(import_module(f"thih.grading.judges.{module}"), name)
        try:
            return judge.of(question, self._scope(setting))
        except Exception as error:
            return as_haskell_error(error)

    def _scope(self, setting: Setting) -> Checked:
        if setting not in self._scopes:
            bare = Setting(setting.dialect, "", setting.prelude, setting.include, flags=setting.flags)
            if bare not in self._workspaces:
                self._workspaces[bare] = Workspace(
                    bare.dialect, bare.prelude_source, bare.include, self.limits, flags=bare.flags
                )
                self._workspaces[bare].last_flags = AS_WRITTEN
            self._scopes[setting] = scope_of(setting, self._workspaces[bare])
        self._scopes[setting].require()
        return self._scopes[setting]

    def _mark_by(self, judge: Judge | HaskellError, answer: str) -> Mark:
        if isinstance(judge, HaskellError):
            cause = judge.status if judge.status in ("limit", "unsupported", "internal") else "exercise"
            return for_review(cause, f"the exercise cannot be judged, as {summary(judge)}")
        found = self._compare(judge, answer)
        principal = judge.principal if judge.question.reveal else None
        feedback = found.feedback
        if len(feedback) > _LONGEST_FEEDBACK and not found.parts:  # it quotes a huge answer
            feedback = f"{feedback[: _LONGEST_FEEDBACK // 2]} ... {feedback[-_LONGEST_FEEDBACK // 2 :]}"
        return replace(found, feedback=feedback, principal=principal)

    def _compare(self, judge: Judge, answer: str) -> Mark:
        longest = self.limits.file_size // (1 if judge.takes_files else _ANSWERS_IN_A_FILE)
        if len(answer) > longest:
            return for_review(
                "limit", f"it is longer than {longest:,} characters (--file-size raises this limit)"
            )
        text = answer if judge.takes_files else tidy(answer)
        if is_blank(text):
            return Mark(BLANK, f"No answer.{judge.solution()}")
        found = judge.attempt(text)
        if found.verdict in (CORRECT, NEEDS_REVIEW) or judge.takes_files or judge.reads_everything:
            return found
        if found.verdict != MALFORMED and not (judge.misreads_words and _MAY_HOLD_WORDS.search(text)):
            return found
        from thih.grading.readings import mark_generously

        return mark_generously(judge, text, found)


def _rank(found: Mark) -> tuple[int, float, list[int]]:
    return (
        _BEST_FIRST.index(found.verdict),
        -(found.share or 0),
        sorted([_BEST_FIRST.index(part.verdict) for _, part in found.parts]),
    )
