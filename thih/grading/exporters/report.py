"""The teacher's report: one HTML file with no script and no outside request."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from html import escape
from statistics import mean, median

from thih.grading.exercises import Exercise
from thih.grading.exporters.tables import number
from thih.grading.gradebook import Gradebook, Result
from thih.grading.verdicts import VERDICTS

_COMMONEST = 6
_LONGEST_QUOTE = 600
_BINS = 10
_POLICY = "default-src 'none'; style-src 'unsafe-inline'"

# The hues stay apart for colour-blind readers, and every bar also carries its verdict in words.
_STYLE = """
body { font: 15px/1.5 system-ui, sans-serif; color: #1d2330; background: #fff; margin: 2rem auto;
  max-width: 62rem; padding: 0 1rem; }
h1 { margin-bottom: 0; } h2 { margin-top: 2.2rem; border-bottom: 1px solid #d8dce4; }
h3 { font-size: 1rem; margin: 1.2rem 0 .3rem; }
code, .prompt { white-space: pre-wrap; overflow-wrap: anywhere; }
code, samp { font: 13px/1.4 ui-monospace, monospace; }
samp { display: inline-block; background: #f1f3f7; overflow-wrap: anywhere; }
.muted { color: #5b6475; } .scroll { overflow-x: auto; }
table { border-collapse: collapse; width: 100%; }
th, td { text-align: left; vertical-align: top; padding: .3rem .6rem .3rem 0; }
th { font-weight: 600; } .rows td { border-top: 1px solid #e8eaf0; } .rows td code { display: block; }
.mistakes td:nth-child(2) { width: 34%; } .mistakes td:last-child { white-space: pre-line; }
.chart th { width: 8rem; font-weight: 400; } .chart th, .chart td { padding-block: .1rem; }
.bar { display: inline-block; height: 1.1rem; vertical-align: middle; background: var(--hue, #5b6475); }
.verdict { white-space: nowrap; }
.verdict::before { content: ""; display: inline-block; width: .7em; height: .7em; margin-right: .35em;
  background: var(--hue); }
.correct { --hue: #009e73; } .too-specific { --hue: #56b4e9; } .too-general { --hue: #e69f00; }
.wrong { --hue: #d55e00; } .malformed { --hue: #cc79a7; } .blank { --hue: #b4bac6; }
.needs-review { --hue: #332288; }
"""


def to_html(book: Gradebook) -> str:
    title = escape(book.sheet.title)
    head = (
        '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">'
        f'<meta name="thih-report-version" content="1"><title>{title}</title><style>{_STYLE}</style></head>'
    )
    sections = [part for exercise in book.sheet.exercises for part in _exercise(book, exercise)]
    body = [f"<h1>{title}</h1>", *_summary(book), *_attention(book), *sections, *_students(book)]
    return "\n".join([head, "<body>", *body, "</body></html>\n"])


def _summary(book: Gradebook) -> Iterator[str]:
    most = book.sheet.points
    totals = [script.earned for script in book.scripts if not script.pending]
    facts = [f"{len(book.scripts):,} students", f"{number(most)} points"]
    if totals:
        facts += [f"mean {mean(totals):.2f}", f"median {median(totals):.2f}"]
    yield f'<p class="muted">{" · ".join(facts)}</p>'
    yield "<h2>Verdicts</h2>"
    yield f"<p>{' &ensp;'.join([_verdict(verdict) for verdict in VERDICTS])}</p>"
    yield '<table class="chart">'
    for index, exercise in enumerate(book.sheet.exercises):
        counts = book.verdicts(exercise)
        bars = "".join([_bar(v, counts[v], 100 / len(book.scripts)) for v in VERDICTS if counts[v]])
        yield f'<tr><th><a href="#e{index}">Exercise {escape(exercise.id)}</a></th><td>{bars}</td></tr>'
    yield "</table>"
    if totals and most:
        bins = Counter(min(int(_BINS * total / most + 1e-9), _BINS - 1) for total in totals)
        yield "<h3>Totals</h3>"
        yield _chart([(f"{100 * n // _BINS}–{100 * (n + 1) // _BINS}%", "", bins[n]) for n in range(_BINS)])


def _attention(book: Gradebook) -> Iterator[str]:
    waiting = [
        [escape(script.student.id), escape(result.exercise.id), _code(result.answer), _feedback(result)]
        for script in book.scripts
        for result in script.pending
    ]
    if waiting:
        yield "<h2>To review</h2><p>These answers have no points yet, and their students have no total.</p>"
        yield _table(["Student", "Exercise", "Answer", "Why"], waiting)
    if book.notices:
        yield "<h2>How the answers were read</h2>"
        yield f"<ul>{''.join([f'<li>{escape(notice)}</li>' for notice in book.notices])}</ul>"


def _exercise(book: Gradebook, exercise: Exercise) -> Iterator[str]:
    yield f'<h2 id="e{book.sheet.exercises.index(exercise)}">Exercise {escape(exercise.id)}</h2>'
    if exercise.question:
        yield f'<p class="prompt">{escape(exercise.question.prompt)}</p>'
        yield f"<p>Key: {_code(book.keys[exercise.question])}</p>"
    if exercise.variants:
        yield f'<p class="muted">{len(exercise.variants):,} students have a variant of their own.</p>'
    counts = book.verdicts(exercise)
    yield _chart([(verdict, verdict, counts[verdict]) for verdict in VERDICTS if counts[verdict]])
    if mistakes := book.mistakes(exercise)[:_COMMONEST]:
        yield "<h3>Commonest mistakes, grouped by meaning</h3>"
        rows = [_mistake(group) for group in mistakes]
        yield _table(["Students", "Answer", "Verdict", "Feedback"], rows, "mistakes")


def _mistake(group: list[Result]) -> list[str]:
    spellings = Counter(result.answer.strip() for result in group)
    commonest = spellings.most_common(1)[0][0]
    sample = next(result for result in group if result.answer.strip() == commonest)
    is_lab = sample.exercise.kind == "module" and bool(sample.mark.parts)
    shown = _code(sample.mark.meaning if is_lab else commonest)
    if len(spellings) > 1 and not is_lab:
        shown += f'<span class="muted">written in {len(spellings):,} ways</span>'
    if sample.exercise.variants and sample.question:
        shown += f'<span class="muted">for the variant {_code(sample.question.subject)}</span>'
    return [f"{len(group):,}", shown, _verdict(sample.mark.verdict), _feedback(sample)]


def _students(book: Gradebook) -> Iterator[str]:
    rows = (
        [
            escape(script.student.id),
            escape(script.student.name),
            *[_verdict(result.mark.verdict) for result in script.results],
            number(script.total) or "pending",
        ]
        for script in book.scripts
    )
    yield "<h2>Students</h2>"
    yield _table(["Id", "Name", *[exercise.id for exercise in book.sheet.exercises], "Total"], rows)


def _chart(bars: list[tuple[str, str, int]]) -> str:
    """Horizontal bars, each from its label, its verdict if any, and its count."""
    scale = 80 / max([count for _, _, count in bars])
    rows = [f"<tr><th>{label}</th><td>{_bar(hue, n, scale)} {n:,}</td></tr>" for label, hue, n in bars]
    return f'<table class="chart">{"".join(rows)}</table>'


def _bar(verdict: str, count: int, scale: float) -> str:
    width = int(100 * count * scale) / 100  # rounded down, so that a stack of them never wraps
    label = f"{count:,} {verdict}".strip()
    return f'<span class="bar {verdict}" style="width:{width}%" role="img" title="{label}"></span>'


def _table(headers: list[str], rows: Iterable[list[str]], style: str = "") -> str:
    """The headers are text; the cells are markup already."""
    head = "".join([f"<th>{escape(header)}</th>" for header in headers])
    body = "\n".join([f"<tr><td>{'</td><td>'.join(row)}</td></tr>" for row in rows])
    return f'<div class="scroll"><table class="rows {style}"><tr>{head}</tr>\n{body}</table></div>'


def _verdict(verdict: str) -> str:
    return f'<span class="verdict {verdict}">{verdict}</span>'


def _code(text: str) -> str:
    return f"<code>{escape(text[:_LONGEST_QUOTE])}{'…' if len(text) > _LONGEST_QUOTE else ''}</code>"


def _feedback(result: Result) -> str:
    return re.sub("`([^`]+)`", r"<samp>\1</samp>", escape(result.mark.feedback))
