"""Write a term of this type."""

from __future__ import annotations

import re
from collections.abc import Iterator
from textwrap import dedent

from thih.diagnostics import HaskellError, Report, Source
from thih.grading.errors import explained, failed, is_ill_typed, mistake, sentence, summary
from thih.grading.judges.judge import Judge
from thih.grading.notation import haskell_term
from thih.grading.stubs import LOOP, is_bottom, valueless
from thih.grading.subsumption import normal_form, subsumes
from thih.grading.totality import doubt
from thih.grading.verdicts import CORRECT, MALFORMED, NEEDS_REVIEW, TOO_SPECIFIC, WRONG, Mark, for_review
from thih.program.checked import Checked
from thih.syntax import ast
from thih.syntax.parser import parse_expression, parse_module
from thih.syntax.walk import walk
from thih.types.names import base_name, is_local, prefix_form

_KEYWORDS = ("let", "in", "case", "of", "if", "then", "else", "where", "do")
_MOST_DEFINITIONS = 6


class TermJudge(Judge):
    takes_code = True

    def solve(self) -> None:
        self.source = self.type_source(self.question.type, "<type>")
        self.scheme = self.read_scheme(self.source)
        self.principal = str(self.scheme)
        self.key = f"any total term of type {self.scheme}"
        self.meaning = normal_form(self.solver, self.scheme)
        self.allowed = set()
        for written in self.question.allowed or ():
            symbol = self.scope.scope.values.find(written.strip("`() ") or written or "?")
            if symbol is None:
                raise mistake(written, f"`{written}` is allowed, but is not in scope")
            self.allowed.add(symbol.name)

    def model_answer(self) -> str:
        return ""

    def solution(self) -> str:
        return ""

    def working(self) -> list[str]:
        return [f"Any total term of type `{self.scheme}` is right."]

    def knows(self, word: str) -> bool:
        return word in _KEYWORDS or bool(
            self.scope.scope.values.find(word) or self.scope.scope.types.find(word)
        )

    def mark(self, text: str) -> Mark:
        if re.search(r"^\s*import\s+(?:qualified\s+)?[A-Z]", text, re.M):
            return for_review("doubt", "it imports a module, which the exercise does not")
        source = self.haskell(text)
        found = self._attempt_source(source)
        if found.verdict == MALFORMED and self._is_right_with_layout(source):
            return for_review("doubt", "it is right if it has only lost its indentation or its line breaks")
        return found

    def _attempt_source(self, source: Source) -> Mark:
        try:
            return self.mark_source(source)
        except HaskellError as error:
            needs_extension = error.diagnostics[0].code == "missing-extension"
            return for_review("doubt", summary(error)) if needs_extension else failed(error)

    def mark_source(self, source: Source) -> Mark:
        """The mark of the first term, unless a later one is right: a helper may stand above its user."""
        marks = []
        for term in self.terms(source):
            marks.append(self._mark_term(term))
            if marks[-1].verdict in (CORRECT, NEEDS_REVIEW):
                return marks[-1]
        return marks[0]

    def _is_right_with_layout(self, source: Source) -> bool:
        """Course systems trim lines, and may join them."""
        name = re.escape(source.text.split(" ")[0])
        split = re.sub(rf"(?<=[^\s=$.(;:]) +(?={name} (?:(?!{name} )[^=\n])*=(?![=>]))", "\n", source.text)
        indented = re.sub(rf"\n(?!{name} )", "\n  ", split)
        return any(
            self._attempt_source(Source(text, source.name)).verdict == CORRECT
            for text in {split, indented} - {source.text}
        )

    def _mark_term(self, source: Source) -> Mark:
        checked = self.annotated(self.scope, source, self.source)
        fits = not is_ill_typed(checked)
        assert checked.tree
        term = checked.tree.body.groups[0].bindings[0]
        if objection := self._objection(term, checked):
            return Mark(WRONG, objection, meaning=objection)
        if not fits:
            return self._misfit(source, checked)
        own = [base_name(name) for name in self.scope.env.own.values]
        reason = doubt(term, checked.env, [*own, *[base_name(name) for name in self.allowed]])
        return for_review("doubt", f"the term has the right type, but {reason}") if reason else self.correct()

    def haskell(self, text: str) -> Source:
        """A term may be in a textbook's notation on any sheet, and an operator may lack its brackets."""
        text = re.sub(r"^\d+[.)] +|;+\s*$", "", text)
        text = re.sub(r"^\s*(?:\\\\|¥)(?=\w)", r"\\", text).replace(
            "->\\", "-> \\"
        )  # escaped, or in Japanese
        term, colons, signature = text.rpartition("::")
        if colons and term.lstrip().startswith(("\\", "λ")) and self._is_asked(signature):
            text = term  # in Haskell the signature would be that of the lambda's body
        haskell = dedent(haskell_term(text, lambda t: self.type_source(t).text)).strip("\n")
        first, _, rest = haskell.partition("\n")
        if first.split()[:1] == rest.split()[:1] and "=" in rest.partition("\n")[0]:
            haskell = f"{first.lstrip()}\n{dedent(rest)}"  # A form has trimmed it, or a label has shifted it.
        is_bare_operator = re.fullmatch(r"\s*[^\w\s()[\]'\"]+\s*", haskell)
        return Source(f"({haskell.strip()})" if is_bare_operator else haskell, "<answer>")

    def _is_asked(self, signature: str) -> bool:
        try:
            return normal_form(self.solver, self.read_scheme(self.type_source(signature))) == self.meaning
        except HaskellError:
            return False

    def terms(self, source: Source) -> Iterator[Source]:
        """The text if it is an expression; or else, for each name that it defines, a `let` of that name."""
        try:
            self.parse(parse_expression, source)
        except HaskellError as error:
            if error.status != "error" or not re.search(r"\s=\s|[\w)\]]=[^=]", source.text):
                raise
            for name in self._defined(source, error)[:_MOST_DEFINITIONS]:
                yield Source(f"let\n{source.text}\n in {prefix_form(name)}", source.name)
        else:
            yield source

    def _defined(self, source: Source, as_expression: HaskellError) -> list[str]:
        report = Report(source)
        module = parse_module(source, report, "ghc", limits=self.limits, extensions=self.extensions)
        if module is None or report.errors:
            is_definition = re.match(r"\s*(?!(?:let|case|do|if)\b)[a-z_]", source.text)
            raise HaskellError(report.diagnostics) if is_definition else as_expression
        decls = module.body.decls
        names = [decl.name.name for decl in decls if isinstance(decl, ast.FunctionBinding)]
        values = ast.FunctionBinding | ast.PatternBinding | ast.Signature | ast.FixityDecl
        if module.name or module.imports or not names or not all([isinstance(d, values) for d in decls]):
            raise as_expression
        return list(dict.fromkeys(names))

    def _objection(self, term: ast.Node, checked: Checked) -> str:
        for name in [node.name for node in walk(term) if isinstance(node, ast.Var)]:
            if is_local(name) or name in self.allowed or name == "Prelude.otherwise":
                continue
            if is_bottom(checked.env.values.get(name)):
                return f"`{prefix_form(name)}` never gives a value, so it does not count as a term."
            if self.question.allowed is not None:
                return f"`{prefix_form(name)}` is not among the names that you may use."
        for name, cause in valueless(term, checked.env).items():
            if is_local(name) and cause == LOOP:
                return f"`{base_name(name)}` only goes round in a loop, so it does not count as a term."
        return ""

    def _misfit(self, source: Source, annotated: Checked) -> Mark:
        alone = self.scope.expression(self.parse(parse_expression, source), source=source)
        reveal = self.question.reveal  # a hint may be the mended term
        if is_ill_typed(alone):
            return Mark(WRONG, f"The term is ill-typed: {explained(alone.diagnostics, reveal)}")
        found = alone.bindings[0].scheme
        meaning = normal_form(self.solver, found)
        if subsumes(self.solver, self.scheme, found):
            feedback = f"The term has type `{found}`, which is only a special case of `{self.scheme}`."
            return Mark(TOO_SPECIFIC, feedback, meaning=meaning)
        why = sentence(explained(annotated.diagnostics, reveal))
        return Mark(WRONG, f"The term has type `{found}`, not `{self.scheme}`. {why}", meaning=meaning)
