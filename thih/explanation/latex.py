"""An explanation as a LaTeX document, with `bussproofs` trees. The output is ASCII."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from thih.diagnostics import Source
from thih.explanation.judgements import quote
from thih.explanation.layout import Tree, derivation_tree, pieces, proof_trees
from thih.explanation.sections import Section
from thih.explanation.text import disagreement

if TYPE_CHECKING:
    from thih.explanation.explaining import Explanation

WIDTH = 112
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
_SPECIAL = {
    **{c: f"\\{c}" for c in "#$%&_{}"},
    **{c: f"{c}{{}}" for c in "-<>,!?"},  # no ligatures
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "'": r"\textquotesingle{}",
    "`": r"\textasciigrave{}",
    '"': r"\textquotedbl{}",
    "[": "{[}",
    "*": "{*}",
    "ß": r"\ss{}",
    **{c: f"\\{name}{{}}" for c, name in zip("æÆøØłŁœŒ", ("ae", "AE", "o", "O", "l", "L", "oe", "OE"))},
}
_MATHEMATICS_NAMES = """
    alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon
    varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega
    to gets Rightarrow forall circ times div leq geq neq equiv wedge vee neg in oplus otimes star
"""
_MATHEMATICS = dict(zip("αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ→←⇒∀∘×÷≤≥≠≡∧∨¬∈⊕⊗★", _MATHEMATICS_NAMES.split()))
_ACCENTS = dict(
    zip("\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327", "`'^~=u.\"rHvc")
)


def to_latex(explanation: Explanation) -> str:
    lines = [line for section in explanation.sections for line in _section(explanation.source, section)]
    if explanation.diagnostics:
        lines.append(r"\subsection*{Messages}")
        lines += [_verbatim(diagnostic.render().split("\n")) for diagnostic in explanation.diagnostics]
    lines.append(explanation.remark or ("" if lines else "There is nothing to explain."))
    return _PREAMBLE + "\n".join(lines) + "\n\\end{document}\n"


def escape(text: str) -> str:
    """A character that the standard fonts lack is shown by its number."""
    return "".join([_character(c) for c in text])


def _character(c: str) -> str:
    if c in _SPECIAL or " " <= c <= "~":
        return _SPECIAL.get(c, c)
    if c in _MATHEMATICS:
        return f"$\\{_MATHEMATICS[c]}$"
    parts = unicodedata.normalize("NFD", c)
    if parts[0].isascii() and parts[0].isalpha() and parts[1:] in _ACCENTS:
        return f"\\{_ACCENTS[parts[1:]]}{{{parts[0]}}}"
    return f"{{\\scriptsize<U+{ord(c):04X}>}}"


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
            where = _code(quote(source, step.span, 19))
            yield rf"{step.number} & {where} & {_sentence(step.text)} & {solves} \\"
        yield r"\hline\end{longtable}}"
    if section.parties:
        yield rf"\subsection*{{\normalsize {section.parties_title}}}"
        yield _verbatim(disagreement(source, section))
    if section.judgement:
        yield r"\subsection*{\normalsize Derivation}"
        yield from _figures([derivation_tree(section.judgement)])
        for c in section.contexts:
            entries = ", ".join([_code(entry) for entry in c.entries])
            yield rf"{{\small ${_context(c.number)} = {_context(c.parent)}$, {entries}\par}}"
    if section.proofs:
        yield r"\subsection*{\normalsize Proofs}"
        yield from _figures(proof_trees(section.proofs))
    yield from [escape(remark) for remark in section.remarks]


def _figures(trees: Sequence[Tree]) -> Iterator[str]:
    yield r"\begin{trees}"
    for number, piece in pieces(trees, WIDTH):
        yield r"\begin{tree}{" + (rf"${_piece_name(number)} =$\ " if number else "") + "}"
        yield from _tree(piece)
        yield r"\end{tree}"
    yield r"\end{trees}"


def _tree(tree: Tree) -> Iterator[str]:
    if tree.reference:
        yield r"\AxiomC{$" + r"\cdots ".join([_piece_name(n) for n in dict.fromkeys(tree.reference)]) + "$}"
        return
    text = (
        _code(tree.text) if tree.context is None else rf"${_context(tree.context)} \vdash$ {_code(tree.text)}"
    )
    if not (tree.rule or tree.premises):
        yield rf"\AxiomC{{{text}}}"
        return
    count = 0
    for premise in tree.premises:
        if count == 5:  # all that one inference can have, so they are joined without a line
            yield r"\noLine\QuinaryInfC{}"
            count = 1
        yield from _tree(premise)
        count += 1
    if not count:
        yield r"\AxiomC{}"
    yield rf"\rulename{{{escape(tree.rule)}}}\{_INFERENCES[count]}{{{text}}}"


def _context(number: int) -> str:
    return rf"\Gamma_{{{number}}}" if number else r"\Gamma"


def _piece_name(number: int) -> str:
    return rf"\mathcal{{D}}_{{{number}}}"
