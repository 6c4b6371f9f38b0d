"""The lines of a worked solution, and the parts of a judgement, as text."""

from __future__ import annotations

import re
from collections.abc import Iterator

from thih.grading import answers
from thih.grading.markup import without_latex
from thih.grading.phrases import THEREFORE
from thih.record import record

TURNSTILE = re.compile(r"\| ?-+(?!>)|\|=(?!>)|[├⊦⊨]")

_MOST_LINES, _LONGEST_LINE = 200, 500
_RULES = (
    r"\d+[\d, &]*|(?:ct?|t)?-?(?:var|app|appl|application|abs|abstraction|lam|lambda|let|if|gen|inst|ax"
    r"|axiom|taut|con|const|lit|pair|tuple|fun|rule|by|from|lines?|using"
    r"|occurs|clash|decompose|eliminate|substitute|delete)"
    r"(?![a-z])[^()[\]]*(?:\([\d, ]+\)[^()[\]]*)*|(?:->|λ) ?[IE]\b[^()[\]]*"
)
_REMARK = re.compile(
    rf"\s+(?:\((?:{_RULES})\)|\[(?:{_RULES})\]|(?:by|from|because|since|which|fails|using)\b.*|#.*|//.*)[\s.]*$"
    r"|\s\s+(?:Var|App|Abs|Lam|Let|Gen|Inst|Ax|T-\w+)\b.*$",
    re.I,
)
# `1 : Int` and `1 + x : Int` start with a literal, and not with the number of their line.
_NUMBER = re.compile(r"^(?:\[\d{1,3}\]\s+(?![-=:])|\d{1,3}:\s+(?=.*[:=])|\d{1,3}\s+(?=[^\W\d]|\|-|\\))")
_ANNOUNCEMENT = re.compile(
    rf"^(?:(?:{THEREFORE}|finally|now|=>|∴),? +)?(?:we (?:get|have|obtain):? +)?"
    r"(?:(?:the |its |our )?(?:most general |principal |final )?(type|solution|mgu|unifier|answer|result)"
    r"(?: of (?:the \w+|.*?))? (?:is|will be|must be)\b:? *)?",
    re.I,
)
_BAR = re.compile(r"^\s*[-─—_=]{3,}.{0,30}$")


class TooMuchWork(Exception):
    """A solution is far longer than any that is written by hand."""


@record
class Line:
    """`number` counts the lines of the answer from 1. A `remark` is the name of a rule, or a reason."""

    number: int
    text: str
    remark: str = ""


def lines_of(text: str) -> Iterator[Line]:
    """Those that say anything. The premises that stand side by side in a tree are a line each."""
    rows = text.split("\n")
    if "\\begin{" in text:  # Its lines are LaTeX even if they have no command of their own.
        rows = [without_latex(f"${row}$") for row in rows]
    for number, written in enumerate(rows, 1):
        if number > _MOST_LINES or len(written) > _LONGEST_LINE:
            raise TooMuchWork(
                f"it has more than {_MOST_LINES} lines, or one of more than {_LONGEST_LINE} characters"
            )
        comment = written.partition("--")[2]
        for row in [] if _BAR.match(written) else answers.unwrapped(written).split("\n"):
            for piece in re.split(r"\s{3,}", row) if len(TURNSTILE.findall(row)) > 1 else [row]:
                piece, remark = piece.strip(), comment
                piece = _ANNOUNCEMENT.sub(lambda said: f"{said[1]}: " * bool(said[1]), _NUMBER.sub("", piece))
                while found := _REMARK.search(piece):
                    piece, remark = piece[: found.start()], f"{found[0]} {remark}"
                if piece := piece.strip().rstrip(".,;"):
                    yield Line(number, piece, remark.strip())


def split_typing(text: str) -> tuple[str, str] | None:
    """The term and the type of `term : type`. The last colon counts, as the term may have others."""
    *before, written = answers.outermost(text, ":")
    term = ":".join(before).removesuffix(":")
    return (term.strip(), written.strip()) if term.strip() and written.strip() and written[0] != "=" else None


def split_context(written: str) -> tuple[list[str], str]:
    """The constraints before the `=>` of a type, and the rest. A `forall` before them is dropped."""
    *contexts, rest = answers.split_forall(written)[1].split("=>")
    return [item for context in contexts for item in items_of(context)], rest.strip()


def items_of(text: str) -> list[str]:
    """The items of a context or a set, with or without brackets round them all."""
    text = text.strip()
    inner = list(answers.outermost(text, ")]}"))
    is_wrapped = len(inner) == 2 and not inner[1] and text[0] in "([{"
    items = [item.strip() for item in answers.outermost(text[1:-1] if is_wrapped else text, ",;|∪\n")]
    found = [
        part for item in items for part in (items_of(item) if item[:1] == "{" and item != text else [item])
    ]
    return [item for item in found if item not in ("", "∅", "Ø", ".", "·", "ε", "empty")]
