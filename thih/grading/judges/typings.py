"""What is the most general typing of this open term: the types of its free variables, and its own?"""

from __future__ import annotations

import re

from thih.grading import answers, phrases
from thih.grading.judges.judge import Judge
from thih.grading.judges.types import ILL_TYPED, TypeJudge
from thih.grading.subsumption import normal_form, subsumes
from thih.grading.verdicts import MALFORMED, TOO_GENERAL, TOO_SPECIFIC, Mark
from thih.grading.worked.lines import TURNSTILE, items_of, split_context, split_typing
from thih.record import replace
from thih.scope.symbols import is_capitalized
from thih.types.names import prefix_form
from thih.types.printing import Namer
from thih.types.standard import as_function


class TypingJudge(Judge):
    """A typing is judged as the type of the function that takes the free variables as its arguments."""

    is_single = False
    form = "Write the types of the free variables, then `|-`, then the type, as in `f : a -> b, x : a |- b`."

    def solve(self) -> None:
        source = self.term_source(self.subject)
        unknown = [d for d in self.scope.expression(source).diagnostics if d.code == "undefined-name"]
        names = [
            name.strip("()` ") for name in (*self.question.free, *[source.quote(d.span) for d in unknown])
        ]
        self.free = [name for name in dict.fromkeys(names) if name and not is_capitalized(name)]
        head = f"\\{' '.join([prefix_form(name) for name in self.free])} ->\n" if self.free else ""
        self.closed = TypeJudge.of(replace(self.question, expression=head + source.text), self.scope)
        self.key, self.meaning, self.is_borderline = ILL_TYPED, self.closed.meaning, self.closed.is_borderline
        if scheme := self.closed.scheme:
            namer, t, items = Namer([scheme.type]), scheme.type, []
            for name in self.free:
                arrow = as_function(t)
                assert arrow
                items.append(f"{prefix_form(name)} : {namer.type(arrow[0])}")
                t = arrow[1]
            self.key = self.principal = (
                f"{', '.join(items)} |- {namer.context(scheme.context)}{namer.type(t)}".strip()
            )

    def solution(self) -> str:
        if self.closed.scheme is None:
            return self.closed.solution()
        return self.revealed(f"The most general typing is `{self.key}`.")

    def mark(self, text: str) -> Mark:
        principal = self.closed.scheme
        if phrases.says_ill_typed(text) and not TURNSTILE.search(text):
            return self.wrong("It does have a typing.", ILL_TYPED) if principal else self.correct()
        if not (typing := self._read(answers.without_comments(text).strip().rstrip("."))):
            return Mark(MALFORMED, self.form)
        types, result, constraints = typing
        parts = [f"({written})" for written in (*[types.get(name, "unknown'") for name in self.free], result)]
        context = f"({', '.join(constraints)}) => " if constraints else ""
        answer = self.read_scheme(self.type_source(context + " -> ".join(parts)))
        meaning = normal_form(self.solver, answer)
        if absent := [name for name in self.free if name not in types]:
            return self.wrong("That is not a typing.", meaning, [f"It gives no type to `{absent[0]}`."])
        is_valid = principal is not None and subsumes(self.solver, principal, answer)
        is_general = principal is not None and subsumes(self.solver, answer, principal)
        if is_valid and is_general:
            return self.correct()
        if is_valid:
            return Mark(
                TOO_SPECIFIC, f"This is valid, but not the most general.{self.solution()}", meaning=meaning
            )
        if is_general:
            return Mark(
                TOO_GENERAL, f"The term needs more than this assumes.{self.solution()}", meaning=meaning
            )
        return self.wrong("The term does not have that type in that context.", meaning)

    def _read(self, text: str) -> tuple[dict[str, str], str, list[str]] | None:
        """The types of the variables, the term's type, and the constraints, wherever they are written."""
        before, *after = TURNSTILE.split(re.sub(r"^[A-ZΓΔ]\w{0,6} *=(?!>)", "", text), maxsplit=1)
        types: dict[str, str] = {}
        results, constraints = [self._result(rest) for rest in after], list[str]()
        for item in [item for line in re.split(r"\n| and ", before) for item in items_of(line)]:
            if "=>" in item.partition(":")[0]:
                first, _, item = item.partition("=>")
                constraints += items_of(first)
            name, written = split_typing(item) or ("", item)
            if not name and self.is_constraint(item):
                constraints += items_of(item)
            elif name.strip("()") in self.free and (name.strip("()") not in types or after):
                types[name.strip("()")] = written
            elif not after:
                results.append(written)
        if len(results) != 1 or not results[0] or not (after or types or not self.free):
            return None
        for name, written in [*types.items(), ("", results[0])]:
            more, types[name] = split_context(written)
            constraints += more
        return types, types.pop(""), constraints

    def _result(self, text: str) -> str:
        written = " ".join(text.split())
        return (split_typing(written) or ("", written))[1].removeprefix(":").strip()
