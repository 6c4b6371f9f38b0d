"""What is the kind of this type?"""

from __future__ import annotations

import re

from thih.diagnostics import HaskellError, Source
from thih.grading import answers, phrases
from thih.grading.errors import sentence, summary
from thih.grading.judges.judge import Judge
from thih.grading.verdicts import Mark
from thih.inference.declarations.kinds import KindVariable, arrows, defaulted, show_kind, unfold
from thih.inference.declarations.reader import TypeReader, flatten
from thih.scope.types import resolve_type
from thih.syntax.ast import TypeCon, TypeExpr
from thih.types.entities import Class, Family, Synonym
from thih.types.kinds import CONSTRAINT, Kind

ILL_KINDED = "ill-kinded"


class KindJudge(Judge):
    kind: Kind | None = None
    why = ""

    def solve(self) -> None:
        source = self.type_source(self.question.type, "<type>")
        written = self.parse_monotype(source).type
        try:
            with self.reading(source) as reader:
                kind = _kind_of(reader, resolve_type(self.scope.resolver(reader.ti.report), written))
        except HaskellError as error:
            if not {d.code for d in error.diagnostics} <= {"kind", "class-as-type"}:
                raise
            self.key, self.why = ILL_KINDED, summary(error)
        else:
            self.kind = defaulted(kind)
            self.key = self.principal = str(self.kind)

    def solution(self) -> str:
        return self.revealed(
            f"The kind is `{self.key}`." if self.kind else sentence(f"It is ill-kinded: {self.why}")
        )

    def mark(self, text: str) -> Mark:
        written = answers.one_line(answers.without_label(text, self.question.type))
        if phrases.says_ill_kinded(written):
            if self.kind is None:
                return self.correct()
            return self.wrong("It does have a kind.", ILL_KINDED)
        if self.is_textbook:  # Pierce writes the arrow of kinds so.
            written = written.replace("=>", "->")
        # `*->*` would be one operator, and Markdown wants `\*`.
        written = re.sub(r"(?i)\\?\*|\b(?:data\.kind\.)?(?:type|star)\b", " * ", written)
        source = Source(written.replace("constraint", "Constraint").strip(), "<answer>")
        with self.reading(source) as reader:
            answer = reader.kind(self.parse_monotype(source).type)
        if answer == self.kind:
            return self.correct()
        return self.wrong(self._difference(answer), show_kind(answer))

    def _difference(self, answer: Kind) -> str:
        if self.kind is None:
            return "That is not its kind."
        (wanted, result), (given, ending) = unfold(self.kind), unfold(answer)
        if len(wanted) != len(given):
            amount = "more" if len(given) > len(wanted) else "fewer"
            return f"Your kind takes {amount} arguments than `{self.question.type}` still needs."
        if result != ending:
            return f"The number of arguments is right, but the result is not `{ending}`."
        place = next(i for i, (a, b) in enumerate(zip(wanted, given)) if a != b)
        return f"The count is right, but argument {place + 1} is not of kind `{show_kind(given[place])}`."


def _kind_of(reader: TypeReader, written: TypeExpr) -> Kind:
    """As with GHCi's `:kind`, the type may be a class, or a synonym without its arguments."""
    head, arguments = flatten(written)
    entity = reader.entity(head.name) if isinstance(head, TypeCon) else None
    if isinstance(entity, Synonym | Family) and not arguments:
        return entity.kind
    kind: Kind = KindVariable()
    if isinstance(entity, Class):
        kind = arrows([p.kind for p in entity.parameters[len(arguments) :]], CONSTRAINT)
    reader.type(written, kind)
    return kind
