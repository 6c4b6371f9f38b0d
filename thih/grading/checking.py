"""A sheet's keys, and the mistakes that show only when they are computed."""

from __future__ import annotations

from thih.diagnostics import Diagnostic, HaskellError, Report
from thih.grading.errors import summary
from thih.grading.exercises import EITHER, Exercise, Question, Sheet
from thih.grading.judges.judge import Judge
from thih.grading.marking import Marker
from thih.grading.sheets import SheetError
from thih.record import replace


def check_sheet(
    sheet: Sheet, marker: Marker, compare_dialects: bool = False
) -> tuple[dict[Question, str], list[Diagnostic]]:
    """The key of each question, and what is amiss. Errors with the code `sheet` are the teacher's."""
    report = Report(sheet.source)
    keys = {}
    for exercise in sheet.exercises:
        for question in exercise.questions:
            keys[question] = _check_question(exercise, question, marker, report)
            if compare_dialects and question.setting.prelude is None:
                _compare_dialects(exercise, question, marker, report)
    distinct = {(d.span, d.message): d for d in report.diagnostics}
    return keys, list(distinct.values())


def require_sound(sheet: Sheet, marker: Marker) -> tuple[dict[Question, str], list[Diagnostic]]:
    """As `check_sheet`, but the teacher's mistakes raise `SheetError`."""
    keys, diagnostics = check_sheet(sheet, marker)
    if mistakes := [d for d in diagnostics if d.code == "sheet" and d.severity == "error"]:
        raise SheetError(mistakes)
    return keys, diagnostics


def _check_question(exercise: Exercise, question: Question, marker: Marker, report: Report) -> str:
    found = marker.judges(question)
    judges = [judge for judge in found if isinstance(judge, Judge)]
    for fault in [judge for judge in found if isinstance(judge, HaskellError)]:
        if fault.status != "error" or not judges:
            code = "sheet" if fault.status in ("error", "unreadable") else fault.status
            cause = next(d for d in fault.diagnostics if d.severity == "error")
            place = f"{cause.file}:{cause.line}:{cause.column}: {cause.source.line(cause.line).strip()[:100]}"
            hints = [f"it is at {place}", *cause.hints]
            report.error(code, exercise.span, f"exercise {exercise.id}: {summary(fault)}", hints=hints)
            break
    for warning in [warning for judge in judges for warning in judge.warnings]:
        report.warning("doubtful-key", exercise.span, f"exercise {exercise.id}: {warning}")
    judges = [judge for judge in judges if not judge.is_ghci_twin]
    keys = {judge.meaning: judge.key for judge in reversed(judges)}
    return (
        "  or  ".join([keys[meaning] for meaning in dict.fromkeys([j.meaning for j in judges])]) or "unknown"
    )


def _compare_dialects(exercise: Exercise, question: Question, marker: Marker, report: Report) -> None:
    settings = [replace(question.setting, dialect=dialect) for dialect in ("ghc", "haskell98")]
    ghc, report98 = [marker.judges(replace(question, setting=setting))[0] for setting in settings]
    if isinstance(ghc, Judge) and isinstance(report98, Judge) and ghc.meaning != report98.meaning:
        dialect = question.setting.dialect
        hint = f'only the key of {dialect} is correct; `dialect = "either"` accepts both'
        report.warning(
            "dialects-differ",
            exercise.span,
            f"exercise {exercise.id}: the key is `{ghc.key}` in ghc, but `{report98.key}` in haskell98",
            hints=["both are accepted" if dialect == EITHER else hint],
        )
