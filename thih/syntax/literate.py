"""Literate Haskell (Report, section 10.4), in Bird's style and in LaTeX's."""

from __future__ import annotations

from thih.diagnostics import Report

_BEGIN, _END = "\\begin{code}", "\\end{code}"


def unlit(text: str, report: Report, *, keeps_directives: bool = False) -> str:
    """The text with all but the program blanked out, so that every offset stays."""
    lines: list[str] = []
    offset = 0
    opening = None
    previous, previous_span = "blank", (0, 0)
    for line in text.split("\n"):
        span = offset, offset + len(line)
        offset += len(line) + 1
        sort, kept = "blank", ""
        if opening and line.startswith(_END):
            opening = None
        elif opening:
            kept = line
        elif line.strip() == _BEGIN:
            opening = span
        elif line.strip() == _END:
            report.error("literate", span, f"this `{_END}` has no `{_BEGIN}` before it")
        elif line.startswith(">"):
            sort, kept = "program", " " + line[1:]
        elif line.startswith("#"):
            kept = line if keeps_directives else ""
        elif line.strip():
            sort = "prose"
        if {sort, previous} == {"program", "prose"}:
            report.error(
                "literate",
                span if sort == "prose" else previous_span,
                "this line of prose touches a line of the program",
                hints=["put a blank line between them, or begin this line with `>` if it is code"],
            )
        previous, previous_span = sort, span
        lines.append(kept.ljust(len(line)))
    if opening:
        report.error("literate", opening, f"this `{_BEGIN}` has no `{_END}`")
    elif not any(map(str.strip, lines)) and {_BEGIN, _END}.isdisjoint(map(str.strip, text.split("\n"))):
        hint = f"in a `.lhs` file, code begins with `>` or stands between `{_BEGIN}` and `{_END}`"
        report.error("literate", (0, 0), "this literate file has no program in it", hints=[hint])
    return "\n".join(lines)
