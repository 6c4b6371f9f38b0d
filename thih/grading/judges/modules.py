"""Do a student's files define these names at these types, and pass the tests? Each is judged alone."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import TYPE_CHECKING

from thih.classes.solver import Solver
from thih.diagnostics import Diagnostic, HaskellError, Source, status_of
from thih.grading.answers import unfenced
from thih.grading.bundles import from_editor, unbundle
from thih.grading.differences import differences
from thih.grading.errors import mistake, sentence, summary
from thih.grading.judges.judge import Judge
from thih.grading.judges.parts import combined
from thih.grading.labs.submissions import CheckedSubmission, binding_of, declarations_of, defined_twice, holds
from thih.grading.labs.transplanting import Transplanter, Undeclared
from thih.grading.labs.workspace import LabWorkspace
from thih.grading.stubs import LOOP, STUB, is_bottom, valueless
from thih.grading.subsumption import subsumes
from thih.grading.verdicts import BLANK, CORRECT, MALFORMED, TOO_SPECIFIC, WRONG, Mark, for_review
from thih.program.checked import Checked
from thih.record import replace
from thih.syntax import ast
from thih.types.names import prefix_form
from thih.types.terms import Scheme

if TYPE_CHECKING:
    from thih.grading.labs.testing import Tester

_DOCUMENTS = ("{\\rtf", "%PDF-", "PK\x03\x04")
_RESTRICTED = "It costs no points, but GHC needs its signature, because of the monomorphism restriction."


class ModuleJudge(Judge):
    takes_files = True

    def solve(self) -> None:
        self.required = {}
        for name, text in self.question.types:
            self.required[name.strip("()")] = self.read_scheme(Source(text, f"<type of {name}>"))
        self.key = "; ".join([f"{prefix_form(name)} :: {scheme}" for name, scheme in self.required.items()])
        self._workspace = LabWorkspace(self.question, self.scope.workspace.dialect, self.limits)
        self._tester: Tester | None = None
        if self.question.tests:
            from thih.grading.labs.testing import Tester

            self._tester = Tester(self.question, self.scope, self.required, self._workspace)
        if self.question.model:
            self._admit_model()

    def _admit_model(self) -> None:
        """The model must earn full marks itself."""
        work, parts = self._typed(self.question.model)
        if self._tester and all([part.verdict == CORRECT for part in parts.values()]):
            parts = self._tester.marks(work, parts, is_model=True)
        if faults := [(name, part) for name, part in parts.items() if part.verdict != CORRECT]:
            reason = combined(faults[:1]).feedback.rstrip(".")
            raise mistake("", f"the model solution does not earn full marks: {reason}", "<model>")

    def solution(self) -> str:
        return ""

    def model_answer(self) -> str:
        return self.question.model

    def working(self) -> list[str]:
        return [
            f"`{name}` must pass `{' '.join(test.split())}`."
            for name, ts in self.question.tests
            for test in ts
        ]

    def mark(self, text: str) -> Mark:
        text = re.sub("\r\n?", "\n", text.removeprefix("\ufeff"))
        if text.startswith(_DOCUMENTS):
            return for_review("doubt", "it is a word processor's document or a PDF, and not plain text")
        work, parts = self._typed(from_editor(text) if re.match(r"\s*<(p|div|pre)\b", text) else text)
        found = combined(list((self._tester.marks(work, parts) if self._tester else parts).items()))
        if found.verdict == CORRECT and status_of(work.errors) == "error":
            said = f"It costs no points, but the file has an error. {_located(work, work.errors)}"
            return replace(found, feedback=f"{found.feedback}\n{said}")
        return found

    def _typed(self, text: str) -> tuple[CheckedSubmission, dict[str, Mark]]:
        """The marks by type alone. A name such as `total = sum` may escape the monomorphism restriction."""
        work = CheckedSubmission(self._workspace, self._workspace.sources(unbundle(unfenced(text))))
        parts = self._parts(work)
        failed = [name for name, part in parts.items() if part.verdict not in (CORRECT, BLANK)]
        if any([_is_restricted(work.owner(name), name) for name in failed]):
            freed = CheckedSubmission(self._workspace, work.sources, ["-XNoMonomorphismRestriction"])
            others = self._parts(freed)
            gained = [name for name in failed if others[name].verdict == CORRECT]
            if gained and all(
                [others[n].verdict == CORRECT for n, p in parts.items() if p.verdict == CORRECT]
            ):
                return freed, others | dict.fromkeys(gained, Mark(CORRECT, _RESTRICTED))
        return work, parts

    def _parts(self, work: CheckedSubmission) -> dict[str, Mark]:
        valueless_names: dict[str, str] = {}
        for module in work.modules:
            valueless_names |= valueless(module.tree, module.env) if module.tree else {}
        parts = {name: self._binding(work, name, valueless_names) for name in self.required}
        for name, part in parts.items():
            if part.verdict == CORRECT and work.sound and not binding_of(work.sound.owner(name), name):
                reason = f"it rests on a definition with an error. {_located(work, work.errors).rstrip('.')}"
                parts[name] = for_review("doubt", reason)
        return parts

    def _binding(self, work: CheckedSubmission, name: str, valueless_names: Mapping[str, str]) -> Mark:
        required, module = self.required[name], work.owner(name)
        decls, found = declarations_of(module, name), binding_of(module, name)
        errors = [error for error in work.errors if error.source is module.source]
        own = [error for error in errors if any([_is_own(error, name, decl) for decl in decls])]
        if (
            decls and not own and name in defined_twice(errors)
        ):  # The first may be a stub that was handed out.
            return for_review("doubt", "it is defined twice")
        if found is None or own:
            return _failure(work, name, decls, own)
        if not is_bottom(required):
            cause = valueless_names.get(found.resolved)
            if cause == LOOP:
                return Mark(WRONG, "It only goes round in a loop.")
            if cause == STUB or is_bottom(found.scheme):
                return Mark(BLANK, "It is still a stub.")
        try:
            return self._compare(module, found.scheme, Transplanter(self.scope, module).scheme(required))
        except Undeclared as missing:
            return Mark(
                WRONG, f"Its type needs `{missing}`, which the file does not declare as the exercise does."
            )

    def _compare(self, checked: Checked, found: Scheme, required: Scheme) -> Mark:
        solver = Solver(checked.env.class_env, self.limits)
        if subsumes(solver, found, required):
            return Mark(CORRECT, "Correct.")
        if subsumes(solver, required, found):
            opening = f"Its type `{found}` is only a special case of `{required}`."
            return Mark(TOO_SPECIFIC, " ".join([opening, *differences(solver, required, found, True)]))
        return Mark(WRONG, f"Its type is `{found}`, not `{required}`.")


def _is_own(error: Diagnostic, name: str, decl: ast.Decl) -> bool:
    """Whether the error is the name's. A signature, or a stretch that did not parse, may hold other names."""
    if not holds(decl, error):
        return False
    text = error.source.text
    if error.code == "missing-binding" and isinstance(decl, ast.Signature):
        return False
    if not isinstance(decl, ast.Broken):
        return True
    # Each line that is indented no further than the first starts a declaration of its own.
    column = decl.span[0] - text.rfind("\n", 0, decl.span[0]) - 1
    starts = re.compile(rf"\n.{{0,{column}}}?[^\s>]").finditer(text, decl.span[0], error.span[0] + 1)
    start = max([found.start() + 1 for found in starts], default=decl.span[0])
    return _mentions(text[start:].partition("\n")[0], name)


def _mentions(text: str, name: str) -> bool:
    return bool(re.search(rf"(?<!\w){re.escape(name)}(?!\w)", text))


def _is_restricted(module: Checked, name: str) -> bool:
    """Whether a name is defined with neither a signature nor an argument."""
    match declarations_of(module, name):
        case [ast.FunctionBinding(alts=[ast.Alt(patterns=[])])]:
            return True
    return False


def _failure(work: CheckedSubmission, name: str, decls: list[ast.Decl], own: list[Diagnostic]) -> Mark:
    """The mark of a binding that has no type. It loses its points only for errors that are its `own`."""
    errors, status = work.errors, status_of(work.errors)
    status = status_of(own) if own and status == "limit" else status
    if status not in ("ok", "error"):
        return for_review(status, summary(HaskellError(errors)))
    if own:
        is_broken = any([isinstance(decl, ast.Broken) for decl in decls])
        return Mark(MALFORMED if is_broken else WRONG, _located(work, own))
    is_unparsed = any([m.tree is None for m in work.modules]) or any(
        [d.code == "parse-error" for d in errors]
    )
    is_named = any([_mentions(source.text, name) for source in work.sources])
    is_imported = any([d.code == "missing-module" for d in errors])
    if errors and (decls or is_imported or (is_unparsed and is_named)):
        return for_review(
            "doubt", f"its type is hidden by an error on {_line(work, errors[0])}: {errors[0].message}"
        )
    from difflib import get_close_matches

    alike = get_close_matches(name, [binding.name for m in work.modules for binding in m.bindings], 1, 0.8)
    return Mark(BLANK, f"It is not defined, though `{alike[0]}` is." if alike else "It is not defined.")


def _located(work: CheckedSubmission, errors: list[Diagnostic]) -> str:
    first = errors[0]
    return " ".join([sentence(text) for text in (f"{_line(work, first)}: {first.message}", *first.hints)])


def _line(work: CheckedSubmission, error: Diagnostic) -> str:
    return f"line {error.line}" + ("" if error.source is work.sources[0] else f" of {error.file}")
