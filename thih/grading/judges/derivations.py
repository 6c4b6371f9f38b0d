"""Derive the type of this term, a judgement a line, in any order."""

from __future__ import annotations

import re
from collections.abc import Sequence

from thih.diagnostics import HaskellError
from thih.grading.answers import split_forall
from thih.grading.errors import malformed
from thih.grading.subsumption import unproved
from thih.grading.verdicts import CORRECT, WRONG, Mark, for_review
from thih.grading.worked import rules
from thih.grading.worked.lines import TURNSTILE, Line, items_of, lines_of, split_context, split_typing
from thih.grading.worked.rules import Judgement, justify
from thih.grading.worked.steps import FOLLOWS, RIGHT, Step, WorkedJudge, is_heading, says_it_fails
from thih.grading.worked.terms import Term
from thih.record import record
from thih.types.printing import Namer
from thih.types.standard import as_function
from thih.types.subst import UnificationError, tv, variables_of
from thih.types.terms import Scheme, TVar, to_scheme

_ABBREVIATION = re.compile(r"(?:(?:let|where|with) +)?([A-ZΓΔ][\w']*) *:?= *(.*)")
_RULES = {"variable": "Var", "constant": "Con", "apply": "App", "lambda": "Abs", "let": "Let"}


@record
class _Written:
    """A judgement as it was read. If it `is_open`, its context may have more than it lists."""

    number: int
    term: Term
    context: dict[str, Scheme]
    is_open: bool
    type: Scheme
    conclusion: str


class DerivationJudge(WorkedJudge):
    def solve(self) -> None:
        super().solve()
        patterns = {
            part
            for term in self.subterms
            if term.binds or term.form == "lambda"
            for part in term.parts[0].walk()
        }
        self.needed = {t.shape: t for t in self.subterms if t.parts and t.text and t not in patterns}
        """The subterms that must have a line. Those of variables, constants and partial applications may."""
        self.needed[self.term.shape] = self.term
        self._shown = [term for term in self.subterms if term.text and term not in patterns]

    def model_answer(self) -> str:
        if self.typed.scheme is None:
            return self.key
        step = rules.RuleCheck(lambda _: [None], (), self.limits.type_size)
        step.conclude(self.term, {}, to_scheme(self.typed.scheme.type))
        namer, lines = Namer([self.typed.scheme.type]), []
        for term in self._shown:
            context, t = step.types[term]
            listed = ", ".join([f"{name} : {_quantified(namer, scheme)}" for name, scheme in context.items()])
            shown = self.key if term is self.term else namer.type(t)
            rule = f"  ({_RULES[term.form]})" if _has_rule(term) else ""
            lines.append(f"{listed} |- {term.text} : {shown}{rule}".strip())
        return "\n".join(dict.fromkeys(lines))

    def mark(self, text: str) -> Mark:
        lines = list(lines_of(text))
        self.limit(len(lines))
        contexts = {}
        for line in lines:
            if not TURNSTILE.search(line.text) and (found := _ABBREVIATION.fullmatch(line.text)):
                contexts[found[1]] = found[2]
        written, steps, unread, failure = list[_Written](), list[Step](), [], None
        for line in lines:
            if says_it_fails(
                line.text if is_heading(line) or not TURNSTILE.search(line.text) else line.remark
            ):
                failure = line
            elif not TURNSTILE.search(line.text) and _ABBREVIATION.fullmatch(line.text):
                continue
            elif not is_heading(line):
                try:
                    judgement = self._read(line, contexts)
                except HaskellError as error:
                    if error.status != "error":
                        raise
                    steps.append((line.number, malformed(error)))
                else:
                    written += [judgement] if judgement else []
                    unread += [] if judgement else [line]
        if failure and (self.typed.scheme is None or not written):
            ending = self.conclusion("ill-typed")
            return self.verdict([(failure.number, ending)], float(ending is RIGHT), [])
        unread += [] if written or steps else lines
        return self._mark(written, steps, unread, failure)

    # Reading

    def _read(self, line: Line, contexts: dict[str, str]) -> _Written | None:
        if not split_typing(line.text) and self.is_type(line.text):
            return self._read(Line(line.number, f"|- type : {line.text}"), contexts)
        *before, rest = TURNSTILE.split(line.text, maxsplit=1)
        typing = None if TURNSTILE.search(rest) else split_typing(rest)  # Line breaks may have been lost.
        terms = typing and (
            self.find(typing[0]) or [self.term] * bool(re.search(r"(?i)type|answer", typing[0]))
        )
        if not typing or not terms:
            return None
        context, constraints, is_open = dict[str, Scheme](), list[str](), not before
        items, expansions = items_of("".join(before)), 0
        while items:
            item = items.pop(0)
            if item in contexts and (expansions := expansions + 1) < len(contexts) * 2:
                items[:0] = items_of(contexts[item])
            elif assumption := split_typing(item):
                context[assumption[0].strip("()")] = self._scheme(assumption[1])
            elif self.is_constraint(item):
                constraints.append(item)
            elif re.fullmatch(r"[\w'.]+", item):
                is_open = True
            else:
                return None
        more, body = split_context(typing[1])
        conclusion = f"({', '.join(constraints + more)}) => " * bool(constraints + more) + body
        return _Written(line.number, terms[-1], context, is_open, self._scheme(typing[1]), conclusion)

    def _scheme(self, text: str) -> Scheme:
        [t] = self.monotypes([split_context(text)[1]])
        bound = [v for name in split_forall(text)[0] for v in self.monotypes([name])]
        return Scheme(tuple([v for v in tv(t) if v in bound]), (), t)

    def _implied(self, written: Sequence[_Written]) -> dict[str, Scheme]:
        """The types that a derivation gives its variables, for the lines that leave their context out."""
        found: dict[str, Scheme] = {}
        for line in written:
            arrow = as_function(line.type.type)
            if line.term.form == "lambda" and line.term.parts[0].form == "variable" and arrow:
                found[line.term.parts[0].shape] = to_scheme(arrow[0])
        for line in reversed(written):
            found |= {line.term.shape: line.type} if line.term.form == "variable" else {}
        for variable, value, _ in [term.parts for term in self.subterms if term.form == "let"]:
            t = next((line.type.type for line in written if line.term.shape == value.shape), TVar("a"))
            fixed = tv(*[found[name].type for name in value.free - {variable.shape} if name in found])
            found[variable.shape] = variable.declared or Scheme(
                tuple([v for v in tv(t) if v not in fixed]), (), t
            )
        for line in reversed(written):
            found |= line.context
        return found

    # Marking

    def _mark(
        self, written: list[_Written], steps: list[Step], unread: list[Line], failure: Line | None
    ) -> Mark:
        implied, judgements = self._implied(written), list[Judgement]()
        for line in written:
            context = (implied if line.is_open else {}) | line.context
            context = {name: context[name] for name in line.term.free if name in context}
            judgements.append(judgement := Judgement(line.number, line.term, context, line.type))
            judgement.is_true = self._fault(judgement, lambda _: [None]) is None
        broken = len(steps)
        scores: dict[str, list[float]] = {}
        for line, judgement in zip(written, judgements):
            mark, score = self._step(line, judgement, judgements)
            steps.append((line.number, mark))
            scores.setdefault(line.term.shape, []).append(score)
        absent = [term for shape, term in self.needed.items() if shape not in scores]
        steps += [(0, Mark(WRONG, f"There is no line for `{term.text}`.")) for term in absent[broken:]]
        earned = sum([sum(found) / len(found) for found in scores.values()])
        endings = [
            (line.number, self.conclusion(line.conclusion)) for line in written if line.term is self.term
        ]
        if failure and any([found is RIGHT for _, found in endings]):
            return for_review("doubt", "it gives the right type, but also says that there is none")
        if any([found is RIGHT for _, found in endings]):
            earned += 1
        elif endings and all([mark.verdict == CORRECT for _, mark in steps]):
            steps.append(endings[-1])
        elif failure:
            steps.append((failure.number, self.conclusion("ill-typed")))
        return self.verdict(steps, earned / (len(scores) + max(len(absent), broken) + 1), unread)

    def _step(self, line: _Written, judgement: Judgement, judgements: list[Judgement]) -> tuple[Mark, float]:
        """A step whose premise has no line earns half."""

        def premises(term: Term) -> list[Judgement | None]:
            own = [other for other in judgements if other.term.shape == term.shape]
            is_binding = term.shape in self.needed and any([other.is_true for other in own])
            return [*own] if is_binding else [*own, None]

        if not line.is_open and (absent := sorted(line.term.free - line.context.keys())):
            return Mark(WRONG, f"The context gives no type to `{absent[0]}`."), 0
        if fault := self._fault(judgement, premises):
            return Mark(WRONG, fault), 0
        present = {other.term.shape for other in judgements}
        gaps = [part for part in _below(line.term, self.needed) if part.shape not in present]
        return RIGHT if judgement.is_true else FOLLOWS, 0.5 if gaps else 1

    def _fault(self, judgement: Judgement, premises: rules.Premises) -> str | None:
        step = justify(judgement, premises, self.limits.type_size // 100)
        term = judgement.term
        if isinstance(step, UnificationError):
            source = {"variable": "its context", "constant": "its declared type"}.get(
                term.form, "its premises"
            )
            namer = Namer([step.left, step.right])
            clash = f"`{namer.type(step.left)}` is not `{namer.type(step.right)}`"
            return f"The type of `{term.text or term.shape}` does not follow from {source}: {clash}."
        ground = [p for p in step.wanted if not variables_of(p.types)]
        lacking = unproved(self.solver, (), ground)
        return f"There is no instance `{lacking[0]}`." if lacking else None


def _has_rule(term: Term) -> bool:
    """An annotation is typed as a let, though the student has written none."""
    return term.form in _RULES and (term.form != "let" or bool(term.parts[0].text))


def _below(term: Term, needed: dict[str, Term]) -> list[Term]:
    """The nearest subterms that must have a line."""
    return [t for part in term.parts for t in ([part] if part.shape in needed else _below(part, needed))]


def _quantified(namer: Namer, scheme: Scheme) -> str:
    body = namer.type(scheme.type)
    return (
        f"forall {' '.join([namer.variable(v) for v in scheme.variables])}. {body}"
        if scheme.variables
        else body
    )
