"""An explanation as HTML, with nothing to fetch. It reads well without the stepper, its only script."""

from __future__ import annotations

import json
import re
from collections.abc import Iterable, Sequence
from html import escape
from importlib.resources import files
from typing import TYPE_CHECKING

from thih.diagnostics import Diagnostic, Source
from thih.explanation.layout import Tree, fitted, pieces, proof_trees
from thih.explanation.sections import Section
from thih.explanation.steps import Step
from thih.explanation.text import disagreement

if TYPE_CHECKING:
    from thih.explanation.explaining import Explanation

WIDTH = 110
_EXCERPT_LINES = 25

_PAGE = """<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<style>
:root {{ color-scheme: light dark }}
body {{ max-width: 62rem; margin: 2rem auto; padding: 0 1rem }}
{css}</style>
</head>
<body>
{body}
</body>
</html>
"""


def stylesheet() -> str:
    return _read("style.css") + _read("stepper/stepper.css")


def script() -> str:
    """The stepper's modules as one script, which starts each stepper that is in the page by then."""
    modules = "".join([_read(f"stepper/{name}.js") for name in ("types", "marking", "drawing", "stepper")])
    joined = re.sub(r"^import .*\n|^export ", "", modules, flags=re.M)
    return f"{{\n{joined}mountSteppers(document);\n}}".encode("ascii", "backslashreplace").decode()


def script_for(explanation: Explanation) -> str:
    return f'<script type="module">{script()}</script>' if any(s.replay for s in explanation.sections) else ""


def _read(name: str) -> str:
    return files("thih.explanation").joinpath(name).read_text(encoding="utf-8")


def to_page(explanation: Explanation) -> str:
    sections = explanation.sections
    title = sections[0].headings[0] if len(sections) == 1 else explanation.source.name
    page = _PAGE.format(
        title=escape(title), css=stylesheet(), body=to_fragment(explanation) + script_for(explanation)
    )
    return page.encode("ascii", "xmlcharrefreplace").decode()  # whatever the encoding of the output


def to_fragment(explanation: Explanation) -> str:
    parts = [_section(explanation.source, section) for section in explanation.sections]
    parts += [f"<p>{explanation.remark}</p>"] * bool(explanation.remark)
    return framed("\n".join([*parts, messages(explanation.diagnostics)]))


def framed(html: str) -> str:
    """The outer classes keep a notebook from reading `$` as mathematics."""
    return f'<div class="thih-explanation tex2jax_ignore mathjax_ignore">{html}</div>'


def messages(diagnostics: Iterable[Diagnostic]) -> str:
    return "\n".join([f'<pre class="thih-{d.severity}">{escape(d.render())}</pre>' for d in diagnostics])


def sentence(text: str) -> str:
    """What stands between backquotes becomes code."""
    return "".join([code(part) if index % 2 else escape(part) for index, part in enumerate(text.split("`"))])


def code(text: str) -> str:
    return f"<code>{escape(text)}</code>"


def drawn(trees: Sequence[Tree]) -> str:
    figures = []
    for number, piece in pieces(trees, WIDTH):
        name = f'<span class="thih-name">{_piece_name(number)} =</span>' if number else ""
        figures.append(f'<div class="thih-figure" tabindex="0">{name}{_tree(piece)}</div>')
    return f'<div class="thih-figures">{"".join(figures)}</div>'


def _section(source: Source, section: Section) -> str:
    parts = [f"<h2>{'<br>'.join([code(heading) for heading in section.headings])}</h2>"]
    if section.caption:
        parts.append(f'<p class="thih-caption">{escape(section.caption)}</p>')
    if section.replay:
        parts.append(f'<div class="thih-stepper" data-replay="{escape(json.dumps(section.replay))}"></div>')
    parts.append(_excerpt(source, section))
    if section.steps:
        head = "".join([f'<th scope="col">{title}</th>' for title in ("", "Where", "What happens", "Solved")])
        rows = "\n".join([_step(source, step) for step in section.steps])
        parts.append(_part("Steps", f"<table><thead><tr>{head}</tr></thead><tbody>\n{rows}</tbody></table>"))
    if section.parties:
        parts.append(
            _part(
                section.parties_title, "<pre>" + escape("\n".join(disagreement(source, section))) + "</pre>"
            )
        )
    if section.judgement:
        trees, named = fitted(section, WIDTH)
        legend = [
            f"<li>{_context(c.number)} = {_context(c.parent)}, {', '.join([code(e) for e in c.entries])}</li>"
            for c in named
        ]
        contexts = f'<ul class="thih-contexts">{"".join(legend)}</ul>' if legend else ""
        parts.append(_part(section.derivation_title, drawn(trees) + contexts))
    parts += [
        _part(title, "<pre>" + escape("\n".join(lines)) + "</pre>") for title, lines in section.listings
    ]
    if section.proofs:
        parts.append(_part("Proofs", drawn(proof_trees(section.proofs))))
    parts += [f'<p class="thih-caption">{escape(remark)}</p>' for remark in section.remarks]
    return "<section>" + "\n".join(parts) + "</section>"


def _part(title: str, html: str) -> str:
    return f"<details open><summary>{title}</summary>\n{html}</details>"


def _excerpt(source: Source, section: Section) -> str:
    start, end = section.span
    lines = (" " * (source.position(start)[1] - 1) + source.text[start:end]).rstrip().lstrip("\n").split("\n")
    shown = [line if len(line) <= 200 else line[:200] + "..." for line in lines[:_EXCERPT_LINES]]
    return "<pre>" + escape("\n".join(shown + ["..."] * (len(lines) > _EXCERPT_LINES))) + "</pre>"


def _step(source: Source, step: Step) -> str:
    line, column = source.position(step.span[0])
    text = step.text.removeprefix(step.action).lstrip()
    solves = "".join([f"<div>{code(f'{unknown} := {t}')}</div>" for unknown, t in step.solves])
    return (
        f'<tr class="thih-{step.action.replace(" ", "-")}"><td>{step.number}</td>'
        f'<td title="line {line}, column {column}">{code(step.where(source, 26))}</td>'
        f'<td><span class="thih-action">{step.action}</span> {sentence(text)}</td><td>{solves}</td></tr>'
    )


def _tree(tree: Tree) -> str:
    if tree.reference:
        names = [_piece_name(number) for number in dict.fromkeys(tree.reference)]
        return f'<div class="thih-leaf thih-name">{" … ".join(names)}</div>'
    text = code(tree.text) if tree.context is None else f"{_context(tree.context)} ⊢ {code(tree.text)}"
    if not (tree.rule or tree.premises):
        return f'<div class="thih-leaf">{text}</div>'
    premises = "".join([_tree(premise) for premise in tree.premises])
    return (
        f'<div class="thih-tree"><div class="thih-premises">{premises}</div>'
        f'<div class="thih-conclusion">{text}</div><div class="thih-rule">{escape(tree.rule)}</div></div>'
    )


def _context(number: int) -> str:
    return f"Γ<sub>{number}</sub>" if number else "Γ"


def _piece_name(number: int) -> str:
    return f"<i>D</i><sub>{number}</sub>"
