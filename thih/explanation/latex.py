"""An explanation as a LaTeX document, with `bussproofs` trees. The output is ASCII."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING

from thih.diagnostics import Source
from thih.explanation.judgements import Extension
from thih.explanation.layout import Tree, fitted, pieces, proof_trees
from thih.explanation.mathematics import mathematics
from thih.explanation.sections import Section
from thih.explanation.text import disagreement
from thih.explanation.typesetting import escape

if TYPE_CHECKING:
    from thih.explanation.explaining import Explanation

WIDTH = 112
SLIDE_WIDTH = 84
LONGEST = 400
"""Characters of code in one piece. TeX cannot measure a box of some thousands."""

_PREAMBLE = r"""\documentclass[a4paper,10pt]{article}
\usepackage[T1]{fontenc}
\usepackage{lmodern,textcomp,graphicx,longtable,array,bussproofs}
\usepackage[margin=2cm]{geometry}
\def\extraVskip{3pt}
\setlength{\parindent}{0pt}
\setlength{\parskip}{4pt}
\newcommand{\hs}[1]{\texttt{\frenchspacing #1}}
\newcommand{\rulename}[1]{\RightLabel{\scriptsize\textsc{#1}}}
\newcolumntype{L}[1]{>{\raggedright\arraybackslash}p{#1\linewidth}}
\newsavebox{\treebox}
% A tree that is still too wide is scaled to the line.
\newenvironment{tree}[1]{\begin{lrbox}{\treebox}\small #1\bottomAlignProof}{\DisplayProof\end{lrbox}%
  \ifdim\wd\treebox>\linewidth\resizebox{\linewidth}{!}{\usebox{\treebox}}\else\usebox{\treebox}\fi
  \hskip 3em plus 1em\relax}
\newenvironment{trees}{\begin{center}\lineskip=16pt\lineskiplimit=16pt}{\end{center}}
\begin{document}
\raggedright
"""

_TABLE_HEAD = r"""\subsection*{\normalsize Steps}{\small\renewcommand{\arraystretch}{1.25}
\begin{longtable}{@{}rL{.2}L{.48}L{.21}@{}}
& \emph{Where} & \emph{What happens} & \emph{Solved} \\ \hline \endhead"""

_INFERENCES = ("UnaryInfC", "UnaryInfC", "BinaryInfC", "TrinaryInfC", "QuaternaryInfC", "QuinaryInfC")


def to_latex(explanation: Explanation) -> str:
    lines = [line for section in explanation.sections for line in _section(explanation.source, section)]
    if explanation.diagnostics:
        lines.append(r"\subsection*{Messages}")
        lines += [_verbatim(diagnostic.render().split("\n")) for diagnostic in explanation.diagnostics]
    lines.append(explanation.remark or ("" if lines else "There is nothing to explain."))
    return _PREAMBLE + "\n".join(lines) + "\n\\end{document}\n"


def to_trees(explanation: Explanation) -> str:
    """Only the derivations, in mathematical notation, for a document that loads `bussproofs`."""
    lines = [r"% Needs \usepackage{bussproofs}."]
    for section in explanation.sections:
        trees, named = fitted(section, SLIDE_WIDTH)
        for number, piece in pieces(trees, SLIDE_WIDTH):
            name = rf"${_piece_name(number)} =$\ " if number else ""
            lines += [rf"\begin{{center}}{name}\bottomAlignProof", *_tree(piece, _formula, _label)]
            lines.append(r"\DisplayProof\end{center}")
        legend = [_legend(c, _formula) for c in named]
        lines += [r"\begin{center}", "\\\\\n".join(legend), r"\end{center}"] if legend else []
    return "\n".join(lines) + "\n"


def _formula(text: str) -> str:
    return f"${mathematics(text[:LONGEST] + ' ...' * (len(text) > LONGEST))}$"


def _label(rule: str) -> str:
    return rf"\RightLabel{{\scriptsize\textsc{{{rule}}}}}"


def _code(text: str) -> str:
    return f"\\hs{{{escape(text if len(text) <= LONGEST else text[:LONGEST] + '...')}}}"


def _sentence(text: str) -> str:
    return "".join([_code(part) if index % 2 else escape(part) for index, part in enumerate(text.split("`"))])


def _verbatim(lines: Sequence[str]) -> str:
    """Each space keeps its width, and a long line may break at one."""
    rows = [r"\mbox{}" + _code(line).replace(" ", r"\ ") for line in lines]
    return "{\\small " + "\\\\\n".join(rows) + "\\par}"


def _section(source: Source, section: Section) -> Iterator[str]:
    yield (
        r"\section*{\raggedright\large " + r"\\ ".join([_code(heading) for heading in section.headings]) + "}"
    )
    if section.caption:
        yield f"\\emph{{{escape(section.caption)}}}"
    if section.steps:
        yield _TABLE_HEAD
        for step in section.steps:
            solves = r"\newline ".join([_code(f"{unknown} := {t}") for unknown, t in step.solves[:20]])
            solves += r"\newline\dots" * (len(step.solves) > 20)
            where = _code(step.where(source, 19))
            yield rf"{step.number} & {where} & {_sentence(step.text)} & {solves} \\"
        yield r"\hline\end{longtable}}"
    if section.parties:
        yield rf"\subsection*{{\normalsize {section.parties_title}}}"
        yield _verbatim(disagreement(source, section))
    if section.judgement:
        yield r"\subsection*{\normalsize " + section.derivation_title + "}"
        trees, named = fitted(section, WIDTH)
        yield from _figures(trees)
        yield from [rf"{{\small {_legend(c, _code)}\par}}" for c in named]
    for title, lines in section.listings:
        yield rf"\subsection*{{\normalsize {title}}}"
        yield _verbatim(lines)
    if section.proofs:
        yield r"\subsection*{\normalsize Proofs}"
        yield from _figures(proof_trees(section.proofs))
    yield from [escape(remark) for remark in section.remarks]


def _figures(trees: Sequence[Tree]) -> Iterator[str]:
    yield r"\begin{trees}"
    for number, piece in pieces(trees, WIDTH):
        yield r"\begin{tree}{" + (rf"${_piece_name(number)} =$\ " if number else "") + "}"
        yield from _tree(piece, _code, lambda rule: rf"\rulename{{{rule}}}")
        yield r"\end{tree}"
    yield r"\end{trees}"


def _legend(c: Extension, typeset: Callable[[str], str]) -> str:
    return f"${_context(c.number)} = {_context(c.parent)}$, {', '.join([typeset(e) for e in c.entries])}"


def _tree(tree: Tree, typeset: Callable[[str], str], label: Callable[[str], str]) -> Iterator[str]:
    if tree.reference:
        yield r"\AxiomC{$" + r"\cdots ".join([_piece_name(n) for n in dict.fromkeys(tree.reference)]) + "$}"
        return
    text = typeset(tree.text)
    text = text if tree.context is None else rf"${_context(tree.context)} \vdash$ {text}"
    if not (tree.rule or tree.premises):
        yield rf"\AxiomC{{{text}}}"
        return
    count = 0
    for premise in tree.premises:
        if count == 5:  # all that one inference can have, so they are joined without a line
            yield r"\noLine\QuinaryInfC{}"
            count = 1
        yield from _tree(premise, typeset, label)
        count += 1
    if not count:
        yield r"\AxiomC{}"
    yield rf"{label(escape(tree.rule))}\{_INFERENCES[count]}{{{text}}}"


def _context(number: int) -> str:
    return rf"\Gamma_{{{number}}}" if number else r"\Gamma"


def _piece_name(number: int) -> str:
    return rf"\mathcal{{D}}_{{{number}}}"
