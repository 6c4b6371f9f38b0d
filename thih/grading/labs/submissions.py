"""A student's checked files, and the part of them that can be run."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from functools import cached_property

from thih.diagnostics import Diagnostic, Source, Span
from thih.grading.labs.workspace import LabWorkspace
from thih.inference.results import Binding
from thih.program.checked import Checked
from thih.syntax import ast
from thih.syntax.toplevel import Module
from thih.syntax.walk import walk
from thih.types.names import base_name

_ROUNDS = 30


class CheckedSubmission:
    """`modules` are the student's own, the main one first."""

    def __init__(self, workspace: LabWorkspace, sources: Sequence[Source], flags: Sequence[str] = ()) -> None:
        self.workspace = workspace
        self.sources = sources
        self.flags = flags
        self.roots = workspace.check_files(sources, flags)
        written = [module for root in self.roots for module in (root, *root.written_modules())]
        own = {id(module.source): module for module in reversed(written)}
        self.modules = [own[id(source)] for source in sources if id(source) in own]
        self.errors = [d for root in self.roots for d in root.diagnostics if d.severity == "error"]

    def owner(self, name: str) -> Checked:
        """The first module that defines a name, or else the main one."""
        owners = (m for m in self.modules if binding_of(m, name) or declarations_of(m, name))
        return next(owners, self.modules[0])

    @cached_property
    def sound(self) -> CheckedSubmission | None:
        """The submission without the declarations that have an error or use one; None if an error remains."""
        work = self
        for _ in range(_ROUNDS):
            if not work.errors:
                return work
            pruned = [_without(source, work._faulty(source)) for source in work.sources]
            if [source.text for source in pruned] == [source.text for source in work.sources]:
                break
            work = CheckedSubmission(self.workspace, pruned, self.flags)
        return None

    def _faulty(self, source: Source) -> Iterator[Span]:
        """The parts of a file that hold an error, and all declarations of the names that they define."""
        tree = next((module.tree for module in self.modules if module.source is source), None)
        errors = [error for error in self.errors if error.source is source]
        if tree is None or not errors:
            return
        nodes = [*tree.imports, *tree.body.decls]
        faulty = [node for node in nodes if any([holds(node, error) for error in errors])]
        names = {name for node in faulty for name in _names(node)} | defined_twice(errors)
        for decl in tree.body.decls:
            is_shared = isinstance(decl, ast.Signature) and not names.issuperset(_names(decl))
            if not is_shared and not names.isdisjoint(_names(decl)):
                faulty.append(decl)
        yield from [node.span for node in faulty]
        for error in errors:
            if not any([holds(node, error) for node in nodes]):
                yield _stray_part(tree, error)


def _stray_part(tree: Module, error: Diagnostic) -> Span:
    """What to remove for an error in the header, or in a declaration that is not kept in the tree."""
    text, start = error.source.text, error.span[0]
    if tree.name and (error.code == "missing-main" or any([holds(e, error) for e in tree.exports or ()])):
        where = re.compile(r"\bwhere\b").search(
            text, (tree.exports[-1] if tree.exports else tree.name).span[1]
        )
        assert where
        if error.code == "missing-main":
            return text.rfind("module", 0, start), where.end()
        return tree.name.span[1], where.start()
    if error.code not in ("missing-binding", "duplicate-definition", "parse-error"):
        return start, start
    following = [node.span[0] for node in tree.body.decls if node.span[0] > start]
    return text.rfind("\n", 0, start) + 1, min(following, default=len(text))


def defined_twice(errors: Sequence[Diagnostic]) -> set[str]:
    return {e.source.text[slice(*e.span)].strip("()`") for e in errors if e.code == "duplicate-definition"}


def _without(source: Source, spans: Iterator[Span]) -> Source:
    """Blanks keep every other place as it was. The bird tracks of a literate file stay too."""
    text = source.text
    for start, end in spans:
        text = (
            text[:start] + re.sub(r"(?m)(^>)|\S", lambda found: found[1] or " ", text[start:end]) + text[end:]
        )
    return Source(text, source.name)


def binding_of(module: Checked, name: str) -> Binding | None:
    return next((binding for binding in module.bindings if binding.name == name), None)


def declarations_of(module: Checked, name: str) -> list[ast.Decl]:
    return [decl for decl in module.tree.body.decls if name in _names(decl)] if module.tree else []


def holds(node: ast.Node, diagnostic: Diagnostic) -> bool:
    return node.span[0] <= diagnostic.span[0] <= node.span[1]


def _names(decl: ast.Node) -> list[str]:
    match decl:
        case ast.FunctionBinding():
            names = [decl.name.name]
        case ast.PatternBinding():
            names = [node.name for node in walk(decl.pattern) if isinstance(node, ast.PVar)]
        case ast.Signature(names=listed) | ast.Broken(values=listed):
            names = [item.name for item in listed]
        case _:
            names = []
    return [base_name(resolved) for resolved in names]
