"""Reading a student's equations, and the steps that solve them."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import pairwise

from thih.diagnostics import HaskellError
from thih.grading import answers
from thih.grading.errors import malformed
from thih.grading.judges.unifiers import EQUALS
from thih.grading.worked.closure import Closure, Equation, namings
from thih.grading.worked.generating import System
from thih.grading.worked.lines import TURNSTILE, Line, items_of, split_context, split_typing
from thih.grading.worked.steps import Step, WorkedJudge, is_heading, says_it_fails
from thih.types.subst import tv
from thih.types.terms import TVar

_BINDS = re.compile(r":=|↦|⟼|\|->|<-")
_SOLVING = re.compile(r"(?i)solution|solv|unif|mgu|substitution|l[oö]sung|soluc|^[SUσθ]\d? *:?= *[{[]")
_HEADING = re.compile(r"^(?:[^\W\d_][\w ]*:(?![:=])|\w{1,5} *:?=(?= *\{.*\}$)|[SUσθ]\d? *:?=(?= *\[.*[/=↦]))")
_SUBTERM = re.compile(r"⟦([^⟦⟧]+)⟧|\[\[(.+?)\]\](?!\])")


class WrittenSolution:
    """A student's lines, sorted into the `given` equations, the steps of `solving` them, and the ending."""

    def __init__(self, judge: WorkedJudge, system: System) -> None:
        self.judge = judge
        self.system = system
        self.given: list[tuple[int, Equation]] = []
        self.solving: list[tuple[int, Equation, bool]] = []
        self.labels: dict[str, list[TVar]] = {}
        self.broken: list[Step] = []
        self.unread: list[Line] = []
        self.words: list[Line] = []
        self.type: Line | None = None
        self.failure: Line | None = None
        self.last_side: Line | None = None
        """The right side of the last equation, which may be the conclusion, as in `t0 = a -> a`."""
        self._is_solving = False
        self._count = 0

    @property
    def stated(self) -> list[Equation]:
        return [equation for _, equation in self.given]

    def read(self, line: Line) -> None:
        text = line.text
        if fails := says_it_fails(f"{text}, {line.remark}"):
            self.failure = line
        if self.given and _SOLVING.search(text):
            self._is_solving = True
        heading = _HEADING.match(text)
        if heading and not self.judge.find(heading[0][:-1].strip()):
            text = text[heading.end() :]
        elif is_heading(line) and not self.judge.is_type(text):
            self.words += [] if fails or self.judge.is_constraint(text) else [line]
            return
        is_a_type = (
            not EQUALS.search(text) and not split_typing(text) and not re.search("[/↦⟼]|<-|\\|->", text)
        )
        for item in [text.strip()] if is_a_type and "{" not in text else items_of(TURNSTILE.sub(",", text)):
            self._count += 1
            self.judge.limit(self._count)
            try:
                if item and not self._item(Line(line.number, item)) and not fails:
                    self.unread.append(line)
            except HaskellError as error:
                if error.status != "error":
                    raise
                # It may be words, or several equations that have lost their line breaks.
                if re.search(r"\b[a-z]{2,} +[a-z]{2,}\b", item) or len(EQUALS.findall(item)) > 1:
                    self.unread += [] if fails else [line]
                else:
                    self.broken.append((line.number, malformed(error)))

    def _item(self, item: Line) -> bool:
        """Read one equation, typing or conclusion, and say whether it was understood."""
        text = _SUBTERM.sub(self._label_in_brackets, item.text)
        typing = split_typing(text)
        # In `f x: a = b -> c`, the subterm only says where the equation comes from.
        if typing and (EQUALS.search(typing[1]) or _BINDS.search(typing[1])):
            text, typing = typing[1], None
        if typing:
            return self._typing(item.number, *typing)
        if text.count("/") == 1:
            self._is_solving = True
        self._is_solving |= bool(_BINDS.search(text) and self.given)
        sides = EQUALS.split(_BINDS.sub("=", text).replace("/", "="))
        if len(sides) == 1:
            if "=>" in text or not self.judge.is_constraint(text):
                self.judge.monotypes([split_context(text)[1]])
                self.unread += [self.type] if self.type and self._is_solving else []  # it was no conclusion
                self.type = item
            return True
        if re.fullmatch(r"(?i)\s*(?:type|result|answer)\s*", sides[0]):
            self.type = Line(item.number, sides[-1])
            return True
        types = self.judge.monotypes(sides)
        self.last_side = Line(item.number, sides[-1])
        for equation in pairwise(types):
            self._equation(item.number, equation)
        return True

    def _label(self, text: str, serial: str = "") -> str | None:
        """A variable that stands for the type of a subterm."""
        terms = self.judge.find(text)
        if not terms:
            return None
        names = list(dict.fromkeys([self.system.names[term] for term in terms]))
        name = f"of'{self.judge.subterms.index(terms[0])}{serial if len(names) > 1 else ''}"
        self.labels[name] = names
        return name

    def _label_in_brackets(self, found: re.Match[str]) -> str:
        return self._label((found[1] or found[2]).strip()) or found[0]

    def _typing(self, number: int, term: str, written: str) -> bool:
        is_whole = (
            self.judge.term in self.judge.find(term)
            or answers.after_echo(f"{term}:", self.judge.subject) == ""
        )
        if is_whole and (self._is_solving or self.solving or "=>" in written):
            self.type = Line(number, written)
        elif (label := self._label(term, f"'{self._count}")) and not self._is_solving:
            self.given.append((number, (TVar(label), self.judge.monotypes([written])[0])))
            self.type = (
                Line(number, written) if is_whole and not re.fullmatch(r"[\w']+", written) else self.type
            )
        return is_whole or bool(label)

    def _equation(self, number: int, equation: Equation) -> None:
        known = [*self.stated, *[step for _, step, _ in self.solving]]
        self.type = None
        follows = _follows(known, equation, self._is_solving)
        if follows or self._is_solving:
            self.solving.append((number, equation, follows))
        else:
            self.given.append((number, equation))


def _follows(known: list[Equation], equation: Equation, may_rename: bool) -> bool:
    """If it `may_rename`, an equation can give a new name to a type that is still unknown."""
    closure, mentioned = Closure(known), tv(*[side for pair in known for side in pair])
    naming = {v.name: v for v in mentioned}

    def unknowns(name: str, node: int, _: object) -> Iterator[TVar]:
        is_open = may_rename and node not in closure.pairs and node not in closure.constants
        return iter([v for v in mentioned if is_open and closure.class_of(v) == node][:1])

    return next(namings(closure, equation, naming, unknowns), None) is not None
