"""Write a term of this type."""

from __future__ import annotations

import re
from contextlib import suppress
from textwrap import dedent

from thih.diagnostics import NOWHERE, HaskellError, Report, Source
from thih.grading.judges.judge import Judge, explained, is_ill_typed, sentence
from thih.grading.judges.types import annotate
from thih.grading.notation import haskell_term
from thih.grading.stubs import LOOP, is_bottom, valueless
from thih.grading.subsumption import normal_form, subsumes
from thih.grading.totality import doubt
from thih.grading.verdicts import TOO_SPECIFIC, WRONG, Mark, for_review
from thih.program.checked import Checked
from thih.syntax import ast
from thih.syntax.parser import parse_expression, parse_module, parse_type
from thih.syntax.walk import walk
from thih.types.names import base_name, is_local, prefix_form

_KEYWORDS = ("let", "in", "case", "of", "if", "then", "else", "where", "do")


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
                report = Report(Source(written, "<allowed>"))
                report.error("undefined-name", NOWHERE, f"`{written}` is allowed, but is not in scope")
                raise HaskellError(report.diagnostics)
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
        checked = self.scope.expression(
            annotate(self.term(source), self.parse(parse_type, self.source)), source=source
        )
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
        text = re.sub(r"^\d+[.)] +", "", text)
        term, colons, signature = text.rpartition("::")
        if colons and term.lstrip().startswith(("\\", "λ")) and self._is_asked(signature):
            text = term  # in Haskell the signature would be that of the lambda's body
        haskell = dedent(haskell_term(text, lambda t: self.type_source(t).text)).strip("\n")
        is_bare_operator = re.fullmatch(r"\s*[^\w\s()[\]'\"]+\s*", haskell)
        return Source(f"({haskell.strip()})" if is_bare_operator else haskell, "<answer>")

    def _is_asked(self, signature: str) -> bool:
        try:
            return normal_form(self.solver, self.read_scheme(self.type_source(signature))) == self.meaning
        except HaskellError:
            return False

    def term(self, source: Source) -> ast.Expr:
        """An expression; or definitions, of which the first is the term."""
        try:
            return self.parse(parse_expression, source)
        except HaskellError as error:
            if error.status != "error" or not re.search(r"\s=\s|[\w)\]]=[^=]", source.text):
                raise
            report = Report(source)
            module = parse_module(source, report, "ghc", limits=self.limits, extensions=self.extensions)
            if module is None or report.errors:
                is_definition = re.match(r"\s*(?!(?:let|case|do|if)\b)[a-z_]", source.text)
                raise HaskellError(report.diagnostics) if is_definition else error from None
            decls = module.body.decls
            names = [decl.name for decl in decls if isinstance(decl, ast.FunctionBinding)]
            values = ast.FunctionBinding | ast.PatternBinding | ast.Signature | ast.FixityDecl
            if module.name or module.imports or not names or not all([isinstance(d, values) for d in decls]):
                raise
            return ast.Let(module.span, module.body, ast.Var(names[0].span, names[0].name))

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
        alone = self.scope.expression(self.term(source), source=source)
        reveal = self.question.reveal  # a hint may be the mended term
        if is_ill_typed(alone):
            return Mark(WRONG, f"The term is ill-typed: {explained(alone.diagnostics, reveal)}")
        found = alone.bindings[0].scheme
        meaning = normal_form(self.solver, found)
        if subsumes(self.solver, self.scheme, found):
            feedback = f"The term has type `{found}`, which is only a special case of `{self.scheme}`."
            return Mark(TOO_SPECIFIC, feedback, meaning=meaning)
        if reveal:
            # Repairs are edits of a text, so they need the type to be written there too.
            whole = Source(f"({source.text}\n  ) :: {self.source.text}", source.name)
            with suppress(HaskellError):
                written = self.scope.expression(self.parse(parse_expression, whole), source=whole)
                annotated = written if is_ill_typed(written) else annotated
        why = sentence(explained(annotated.diagnostics, reveal))
        return Mark(WRONG, f"The term has type `{found}`, not `{self.scheme}`. {why}", meaning=meaning)
