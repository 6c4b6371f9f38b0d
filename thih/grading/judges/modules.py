"""Does a submitted file define these names at these types? Each binding is judged by itself."""

from __future__ import annotations

import re

from thih.classes.solver import Solver
from thih.diagnostics import Diagnostic, HaskellError, Source, status_of
from thih.grading.answers import unfenced
from thih.grading.differences import differences
from thih.grading.judges.judge import Judge, sentence, summary
from thih.grading.stubs import LOOP, STUB, is_bottom, valueless
from thih.grading.subsumption import subsumes
from thih.grading.verdicts import (
    BLANK,
    CORRECT,
    MALFORMED,
    NEEDS_REVIEW,
    TOO_SPECIFIC,
    WRONG,
    Mark,
    for_review,
)
from thih.program.checked import Checked
from thih.syntax import ast
from thih.syntax.walk import walk
from thih.types.entities import DataType, Synonym
from thih.types.names import base_name, prefix_form
from thih.types.terms import Pred, Scheme, TAp, TCon, TFam, Type, resolve

_LITERATE = re.compile(r"^(?:> |\\begin\{code\})", re.M)


class _Undeclared(Exception):
    """The file lacks a type or class that the required type names."""


class ModuleJudge(Judge):
    takes_files = True

    def solve(self) -> None:
        self.required = {}
        for name, text in self.question.types:
            self.required[name.strip("()")] = self.read_scheme(Source(text, f"<type of {name}>"))
        self.key = "; ".join([f"{prefix_form(name)} :: {scheme}" for name, scheme in self.required.items()])

    def solution(self) -> str:
        return ""

    def mark(self, text: str) -> Mark:
        checked = self._check(unfenced(text))
        hollow = valueless(checked.tree, checked.env) if checked.tree else {}
        parts = {name: self._binding(checked, name, hollow) for name in self.required}
        faults = {name: part for name, part in parts.items() if part.verdict != CORRECT}
        verdicts = {part.verdict for part in parts.values()}
        pending = [part.cause for part in faults.values() if part.verdict == NEEDS_REVIEW]
        said = [f"{prefix_form(name)}: {part.feedback}" for name, part in faults.items()] or ["Correct."]
        if not faults and checked.status == "error":
            said.append(f"It costs no points, but the file has an error. {_located(checked.diagnostics)}")
        return Mark(
            NEEDS_REVIEW if pending else verdicts.pop() if len(verdicts) == 1 else WRONG,
            "\n".join(said),
            meaning=", ".join([f"{prefix_form(name)} is {part.verdict}" for name, part in faults.items()]),
            cause=pending[0] if pending else "",
            parts=tuple(parts.items()),
        )

    def _check(self, text: str) -> Checked:
        plain = self.scope.workspace.check(text, "Submission.hs")
        if plain.status == "ok" or not _LITERATE.search(text):  # which a comment may also match
            return plain
        literate = self.scope.workspace.check(text, "Submission.lhs")
        return max(plain, literate, key=lambda module: (len(module.bindings), module.tree is not None))

    def _binding(self, checked: Checked, name: str, hollow: dict[str, str]) -> Mark:
        required = self.required[name]
        decls = [decl for decl in checked.tree.body.decls if _defines(decl, name)] if checked.tree else []
        found = next((binding for binding in checked.bindings if binding.name == name), None)
        errors = [d for d in checked.diagnostics if d.severity == "error"]
        own = [d for d in errors if d.source is checked.source and any([_holds(decl, d) for decl in decls])]
        if found is None or own:
            return _failure(checked, name, decls, own)
        if not is_bottom(required):
            cause = hollow.get(f"{checked.home}.{name}")
            if cause == LOOP:
                return Mark(WRONG, "It only goes round in a loop.")
            if cause == STUB or is_bottom(found.scheme):
                return Mark(BLANK, "It is still a stub.")
        try:
            return self._compare(checked, found.scheme, self._transplanted(checked, required))
        except _Undeclared as missing:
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

    # Note [Whose types are required]
    # Required types are read in the sheet's scope, so a student's `type Int = Bool` changes nothing. Only
    # the types and classes that the sheet itself declares are replaced by the student's of the same name.
    def _transplanted(self, checked: Checked, required: Scheme) -> Scheme:
        declared = self.scope.env.own

        def theirs(name: str) -> str:
            if name not in declared.types and name not in declared.classes:
                return name
            symbol = checked.scope.types.find(base_name(name))
            if symbol is None:
                raise _Undeclared(base_name(name))
            return symbol.name

        def moved(t: Type) -> Type:
            t = resolve(t)
            if type(t) is TAp:
                return TAp(moved(t.left), moved(t.right))
            if type(t) is TFam:
                return TFam(theirs(t.name), tuple([moved(argument) for argument in t.arguments]), t.kind)
            if type(t) is not TCon or t.name not in declared.types:
                return t
            entity = checked.env.types.get(theirs(t.name))
            if isinstance(entity, DataType) and entity.con.kind == t.kind:
                return entity.con
            if isinstance(entity, Synonym) and not entity.parameters and entity.kind == t.kind:
                return entity.body
            raise _Undeclared(base_name(t.name))

        context = [
            Pred(theirs(p.name), tuple([moved(t) for t in p.types]), p.holds) for p in required.context
        ]
        if absent := [
            p.name
            for p in context
            if p.name in declared.classes.keys() - checked.env.class_env.classes.keys()
        ]:
            raise _Undeclared(base_name(absent[0]))
        return Scheme(required.variables, tuple(context), moved(required.type))


def _failure(checked: Checked, name: str, decls: list[ast.Decl], own: list[Diagnostic]) -> Mark:
    """The mark of a binding that has no type. It loses its points only for errors that are its `own`."""
    errors = [d for d in checked.diagnostics if d.severity == "error"]
    status = status_of(own) if own and checked.status == "limit" else checked.status
    if status not in ("ok", "error"):
        return for_review(status, summary(HaskellError(errors)))
    if own:
        is_broken = any([isinstance(decl, ast.Broken) for decl in decls])
        return Mark(MALFORMED if is_broken else WRONG, _located(own))
    is_unparsed = checked.tree is None or any([d.code == "parse-error" for d in errors])
    if errors and (
        decls or (is_unparsed and re.search(rf"(?<!\w){re.escape(name)}(?!\w)", checked.source.text))
    ):
        return for_review(
            "doubt", f"its type is hidden by an error on line {errors[0].line}: {errors[0].message}"
        )
    from difflib import get_close_matches

    alike = get_close_matches(name, [binding.name for binding in checked.bindings], 1, 0.8)
    return Mark(BLANK, f"It is not defined, though `{alike[0]}` is." if alike else "It is not defined.")


def _located(diagnostics: list[Diagnostic]) -> str:
    first = next(d for d in diagnostics if d.severity == "error")
    return " ".join([sentence(text) for text in (f"line {first.line}: {first.message}", *first.hints)])


def _defines(decl: ast.Decl, name: str) -> bool:
    match decl:
        case ast.FunctionBinding():
            names = [decl.name.name]
        case ast.PatternBinding():
            names = [node.name for node in walk(decl.pattern) if isinstance(node, ast.PVar)]
        case ast.Signature(names=listed) | ast.Broken(values=listed):
            names = [item.name for item in listed]
        case _:
            return False
    return name in [base_name(resolved) for resolved in names]


def _holds(decl: ast.Decl, diagnostic: Diagnostic) -> bool:
    return decl.span[0] <= diagnostic.span[0] <= decl.span[1]
