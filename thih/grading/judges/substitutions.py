"""Substitutions as students write them; and what do they give, when applied and composed?"""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from functools import reduce

from thih.diagnostics import HaskellError, Source
from thih.grading import answers, phrases
from thih.grading.errors import mistake
from thih.grading.judges.judge import Judge
from thih.grading.verdicts import MALFORMED, VERDICTS, Mark, for_review
from thih.inference.declarations.kinds import KindVariable
from thih.inference.declarations.reader import TypeReader
from thih.syntax import ast
from thih.types.subst import Subst, apply, compose, tv, variables_of
from thih.types.terms import TForall, TVar, Type

Pairs = list[tuple[str, str]]

_SPARE_BINDINGS = 20
_NAME = r"['?]*\w[\w']*"
_BINDS = r":=|↦|⟼|\\mapsto|\|->|\+->|:->|->|=>|<-|==?|~|::?"
# An equation may have its variable on either side. It is tried first, as `a -> b = c` binds `c`.
_BINDINGS = [
    re.compile(rf"(?P<variable>{_NAME})\s*(?:==?|~)(?!>)\s*(?P<type>.+)"),
    re.compile(rf"(?P<type>[^=~:]+)(?:==?|~)\s*(?P<variable>{_NAME})"),
    re.compile(rf"(?P<variable>{_NAME})\s*(?:{_BINDS})\s*(?P<type>.+)"),
    re.compile(rf'\(\s*"?(?P<variable>{_NAME})"?\s*,(?P<type>.+)\)'),
]
_NAMING = re.compile(
    r"(?:(?i:yes)\b[,.:]?\s*)?(?:[\w .]{1,12}\s*:?=\s*(?=\{)|(?:(?i:mgu)|[σθ])\s*(?::?=|:)\s*"
    r"|[SU]\d?\s*(?::?=|:)\s*(?=.*(?:[=/↦]|,.*->|\[\]$|∅|id$)))?"
)


class SubstitutionJudge(Judge):
    """What is shared by the judges that read substitutions over the question's `variables`."""

    is_single = False
    form = "Write a substitution as `a := Int, b := [c]`, and the empty one as `{}`."
    variables: Sequence[TVar] = ()

    def variable(self, written: str) -> str | None:
        """The name of the type variable that is written so."""
        try:
            parsed = self.parse_monotype(self.type_source(written)).type
        except HaskellError:
            return None
        return parsed.name if isinstance(parsed, ast.TypeVar) else None

    def readings(self, text: str) -> list[Pairs]:
        """The variables and their types. Books write both `[Int/a]` and `[a/Int]`, so both are tried."""
        text = answers.without_comments(answers.without_preamble(text)).strip().removesuffix(".")
        text = _NAMING.sub("", re.sub(rf"\b[SUσθ]\(({_NAME})\) *=", r"\1 =", text), count=1)
        if not re.search("[,;\n]", text) and len(re.findall("[=↦]", text)) > 1:  # only spaces part them
            text = re.sub(rf"(?<=[\w)\]]) +(?={_NAME} *(?::?=|↦))", ", ", text)
        items = [item for part in _composed(text) for item in _bindings(part)]
        if not items or text in ("∅", "()") or phrases.says_nothing(text):
            return [[]]
        if all([item.count("/") == 1 for item in items]):
            halves = [item.split("/") for item in items]
            choices = [[[(v, t)] for t, v in halves], [[(v, t)] for v, t in halves]]
        else:
            matches = [filter(None, [form.fullmatch(item) for form in _BINDINGS]) for item in items]
            choices = [[[(found["variable"], found["type"]) for found in row] for row in matches]]
        readings = [[self._first_binding(row) for row in rows] for rows in choices]
        whole = [[pair for pair in pairs if pair] for pairs in readings if all(pairs)]
        return [pairs for pairs in whole if len(dict(pairs)) == len(pairs)]

    def _first_binding(self, candidates: Pairs) -> tuple[str, str] | None:
        return next(((name, t) for written, t in candidates if (name := self.variable(written))), None)

    def substitution(self, reader: TypeReader, pairs: Pairs) -> dict[str, Type]:
        kinds = {name: v.kind for name, v in reader.scope.items() if isinstance(v, TVar)}
        return {name: self.read_type(reader, text, kinds.get(name) or KindVariable()) for name, text in pairs}

    def stated(self, reader: TypeReader, text: str) -> Subst:
        """A substitution of the question's. Where `[a/b]` could mean either, it puts `a` for `b`."""
        readings = self.readings(answers.tidy(text))
        if not readings:
            raise mistake(text, f"`{text}` is not a substitution, such as `{{a := Int, b := [c]}}`")
        return self.substitution(reader, readings[0])

    def mark_substitution(self, text: str) -> Mark:
        """The best mark that `compare` gives to any reading of the text."""
        readings = self.readings(text)
        if readings and len(readings[0]) > len(self.variables) + _SPARE_BINDINGS:
            return for_review("limit", "it binds far more variables than the question has")
        marks = []
        for pairs in readings:
            with self.reading(Source("", "<answer>")) as reader:
                reader.scope |= {v.name: v for v in self.variables}
                s = self.substitution(reader, pairs)
            marks.append(self.compare(s))
        return min(marks, key=lambda found: VERDICTS.index(found.verdict), default=Mark(MALFORMED, self.form))

    def compare(self, s: Subst) -> Mark:
        raise NotImplementedError


class ApplicationJudge(SubstitutionJudge):
    is_single = misreads_words = True

    def solve(self) -> None:
        with self.reading(Source("", "<question>")) as reader:
            self.type = self._quantified(reader, self.question.type)
            self.s = self.stated(reader, self.question.substitution)
        self.result = apply(self.s, self.type)
        self.variables = tv(self.type, self.result)
        self.key = self.principal = str(self.result)

    def _quantified(self, reader: TypeReader, text: str) -> Type:
        """A type that may start with a `forall`, which binds only the variables that it lists."""
        binders, written = answers.split_forall(answers.tidy(text))
        body = self.read_type(reader, written, KindVariable())
        names = {self.variable(name) for name in binders}
        bound = tuple([v for v in tv(body) if v.name in names])
        return TForall(bound, (), body) if bound else body

    def mark(self, text: str) -> Mark:
        with self.reading(Source("", "<answer>")) as reader:
            answer = self._quantified(reader, re.split(" = | ==> ", answers.one_line(text))[-1])
        if answer == self.result:
            return self.correct()
        remarks = self.miscapitalized(tv(answer))
        if answer == apply(self.s, self.result):
            remarks.append("All variables are replaced at once, so what comes in is not substituted again.")
        elif isinstance(self.type, TForall):
            remarks.append("A bound variable is not replaced, and is renamed if it would capture another.")
        return self.wrong("That is not the result.", str(answer), remarks)


class CompositionJudge(SubstitutionJudge):
    def solve(self) -> None:
        with self.reading(Source("", "<question>")) as reader:
            self.parts = [self.stated(reader, text) for text in self.question.substitutions]
        self.result = _proper(reduce(compose, self.parts))
        self.variables = tv(*[t for s in self.parts for t in s.values()])
        variables_of(self.result.values(), self.limits.type_size)
        self.key = self.principal = shown(self.result.items())

    def mark(self, text: str) -> Mark:
        if len(_composed(text.strip())) > 1:
            return Mark(MALFORMED, "Write the composition as one substitution.")
        return self.mark_substitution(text)

    def compare(self, s: Subst) -> Mark:
        s = _proper(s)
        if s == self.result:
            return self.correct()
        name = next(name for name in (*self.result, *s) if s.get(name) != self.result.get(name))
        remarks = [f"Look again at what becomes of `{name}`."]
        if s == _proper(reduce(compose, reversed(self.parts))):
            remarks = ["You have composed them the other way round: the one on the right is applied first."]
        return self.wrong("That is not their composition.", shown(sorted(s.items())), remarks)


def shown(bindings: Iterable[tuple[str, Type]]) -> str:
    return "{" + ", ".join([f"{name} := {t}" for name, t in bindings]) + "}"


def _proper(s: Subst) -> dict[str, Type]:
    """Without the bindings of a variable to itself."""
    return {name: t for name, t in s.items() if t != TVar(name)}


def _bindings(text: str) -> list[str]:
    """The items of a substitution. `a = b = Int` binds both variables."""
    wrapped = re.fullmatch(rf"[(<⟨]({_NAME} *(?::?=|↦).*)[)>⟩]", text)
    found = []
    for item in answers.listed((wrapped[1] if wrapped else text).replace("@@", ",")):
        *variables, last = item.split(" = ")
        found += [f"{variable} = {last}" for variable in variables] or [item]
    return list(dict.fromkeys(found))


def _composed(text: str) -> list[str]:
    """What is in the brackets of `[...]`, or of each part of `[...] . [...]`; or else the text."""
    *parts, rest = answers.outermost(text, "]}")
    opened = [re.fullmatch(r"\s*(?:[.,;o∪]|@@)?\s*[\[{](.*)", part, re.S) for part in parts]
    return [found[1] for found in opened if found] if all(opened) and not rest else [text]
