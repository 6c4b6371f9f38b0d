"""What type does this part have, in the most general typing of the whole?"""

from __future__ import annotations

import re

from thih.diagnostics import Source
from thih.explanation.typings import Typing, Typings
from thih.grading.differences import differences
from thih.grading.errors import is_ill_typed, mistake
from thih.grading.judges.types import TypeJudge
from thih.grading.subsumption import generalizes, normal_form, subsumes
from thih.grading.verdicts import TOO_GENERAL, TOO_SPECIFIC, WRONG
from thih.types.subst import quantify, tv
from thih.types.terms import Scheme

_MARKED = re.compile(r"[«⟦]\s*(.+?)\s*[»⟧]", re.S)


class SubtermJudge(TypeJudge):
    """The constraints on the part's variables belong to the whole, so an answer may leave them out."""

    def solve(self) -> None:
        marked = self.term_source(self.question.expression or self.question.definition).text
        source = Source(re.sub("[«»⟦⟧]", "", marked), "<question>")
        check = self.scope.extend if self.question.definition else self.scope.expression
        typings = Typings(check(source))
        self._checked = typings.module
        if is_ill_typed(typings.module):
            typings.module.require()
        scope = typings.module if self.question.definition else self.scope
        found = scope.read_type(self._part(marked, source, typings).type)
        binders = [scope.read_type(t.type) for t in typings.all if t.sort == "binder" and "=>" in t.type]
        context = [p for scheme in binders for p in scheme.context if {*tv(*p.types)} <= {*found.variables}]
        self.scope, self.scheme = scope, quantify(dict.fromkeys([*found.context, *context]), found.type)
        self.key = self.principal = str(self.scheme)
        self.meaning = normal_form(self.solver, self.scheme)

    def _part(self, marked: str, source: Source, typings: Typings) -> Typing:
        marks = list(_MARKED.finditer(marked))
        if len(marks) + bool(self.question.part) != 1:
            raise mistake(marked, "mark one part between « and », or else name it with `part`")
        self.subject = marks[0][1] if marks else self.question.part
        wanted = _bare(self.term_source(self.subject).text)
        found = [t for t in typings.all if _bare(source.text[slice(*t.span)]) == wanted]
        if marks:
            middle = sum(marks[0].span(1)) // 2 - 1  # in the source, which has lost the opening mark
            found = [t for t in found if t.span[0] <= middle < t.span[1]][-1:]
        if not found:
            raise mistake(marked, f"`{self.subject}` is not a subterm")
        if len({typing.type for typing in found}) > 1:
            raise mistake(marked, f"`{self.subject}` has several types here: mark one between « and »")
        return found[0]

    def solution(self) -> str:
        return self.revealed(f"Its type there is `{self.key}`.")

    def compare(self, answer: Scheme, source: Source) -> tuple[str, list[str]]:
        assert self.scheme
        is_general = generalizes([answer.type], [self.scheme.type])
        is_special = generalizes([self.scheme.type], [answer.type])
        if is_general and is_special:
            if subsumes(self.solver, answer, self.scheme):
                return "", []
            return TOO_SPECIFIC, ["It has a constraint that the whole does not need."]
        if is_general:
            return TOO_GENERAL, ["The rest of the term fixes more of its type than that."]
        said = differences(self.solver, quantify((), self.scheme.type), answer, self.question.reveal)
        return TOO_SPECIFIC if is_special else WRONG, said or ["That is not its type there."]


def _bare(text: str) -> str:
    """Without spaces, and without the brackets or backticks round it."""
    text = " ".join(re.findall(r"[\w']+|\S", text))
    while (inner := re.fullmatch(r"\( (.+) \)|` (.+) `", text)) and _is_closed(inner[1] or inner[2]):
        text = inner[1] or inner[2]
    return text


def _is_closed(text: str) -> bool:
    return all(
        [text.count("(", 0, end.end()) >= text.count(")", 0, end.end()) for end in re.finditer(r"\)", text)]
    )
