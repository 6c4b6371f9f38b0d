"""The warnings about overlapping and incomplete patterns."""

from __future__ import annotations

from collections.abc import Sequence

from thih.diagnostics import Report, Span
from thih.syntax import ast
from thih.types.names import prefix_form
from thih.warnings.coverage import MOST_CASES, Gap, Unreachable


def warn_of_matches(gaps: Sequence[Gap], unreachable: Sequence[Unreachable], report: Report) -> None:
    for gap in gaps:
        if gap.is_certain:
            _warn_of_gap(gap, report)
    for branch in unreachable:
        _warn_of_unreachable(branch, report)


def _warn_of_gap(gap: Gap, report: Report) -> None:
    match = gap.match
    code = "incomplete-patterns"
    if isinstance(match, ast.Lambda | ast.Pattern):
        code, subject = "incomplete-uni-patterns", "this pattern does"
    elif isinstance(match, ast.FunctionBinding):
        parts = "guards" if gap.has_guards and not gap.cases else "equations"
        subject = f"the {parts} of `{prefix_form(match.name.name)}` do"
    else:
        subject = "this `case` does" if isinstance(match, ast.Case) else "these guards do"
    hints = [f"not covered: {case}" for case in gap.cases[:MOST_CASES]]
    if len(gap.cases) > MOST_CASES:
        hints.append("and there are more")
    if gap.has_guards:
        hints.append("guards may all fail, unless the last is `otherwise`")
    report.warning(code, match.span, f"{subject} not cover every case", hints=hints)


def _warn_of_unreachable(branch: Unreachable, report: Report) -> None:
    what = "equation" if isinstance(branch.match, ast.FunctionBinding) else "alternative"
    what = "guard" if branch.is_guard else what
    related: list[tuple[Span, str]] = []
    hints = []
    if cause := branch.cause:
        related.append((cause.span, "nothing gets past this one"))
        if isinstance(branch.match, ast.Case) and isinstance(cause, ast.Alt):
            names = [prefix_form(p.name) for p in cause.patterns if isinstance(p, ast.PVar)]
            hints = [f"in a pattern, `{name}` is a new variable, and matches anything" for name in names]
    message = f"this {what} is never chosen"
    report.warning("overlapping-patterns", branch.span, message, hints=hints, related=related)
