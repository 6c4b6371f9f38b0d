"""`-fdefer-type-errors` and its kin: an error becomes a warning, and a failure where it is evaluated.

The faulty expression is replaced by a call that fails with the message, and the module is inferred again. So
the typed tree is sound, and nothing after inference needs to know of deferring.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import ExitStack
from functools import partial
from itertools import pairwise

from thih.diagnostics import Diagnostic, Report, Source, Span
from thih.record import replace
from thih.syntax import ast
from thih.syntax.toplevel import Module
from thih.types.names import UNKNOWN
from thih.warnings.walking import descendants, parts

_TYPE_ERRORS = """
    mismatch infinite-type too-many-arguments escaping-type no-instance missing-constraint
    ambiguous-type overlapping-instances
"""
_MOST_ROUNDS = 20

Path = list[ast.Node]


def defer_errors(
    tree: Module, deferred: frozenset[str], report: Report, infer_again: Callable[[Report], None]
) -> None:
    """Make warnings of the errors in `report` that may be deferred. The tree ends as it began."""
    settled: list[Diagnostic] = []
    found = report.diagnostics
    with ExitStack() as undo:
        rewriter = _Rewriter(tree, deferred, undo)
        for _ in range(_MOST_ROUNDS):
            errors = [d for d in found if d.severity == "error"]
            names = {error: name for error in errors if (name := rewriter.warning_for(error, errors))}
            if not names:
                break
            settled += [d for d in found if d not in names] + rewriter.rewrite(names)
            # What cannot be deferred is found again, but must be known from the start, as it was at first.
            again = _report_of(report.source, settled)
            infer_again(again)
            said = {(d.code, d.span) for d in settled}
            found = [d for d in again.diagnostics if d.severity == "error" and (d.code, d.span) not in said]
    final = _report_of(report.source, settled + found)
    report.diagnostics, report.errors = final.diagnostics, final.errors


def _report_of(source: Source, diagnostics: list[Diagnostic]) -> Report:
    report = Report(source)
    for diagnostic in diagnostics:
        report.add(diagnostic)
    return report


class _Rewriter:
    def __init__(self, tree: Module, deferred: frozenset[str], undo: ExitStack) -> None:
        self._tree = tree
        self._deferred = deferred
        self._undo = undo
        self._failures: dict[ast.Node, str] = {}
        self._mended: set[ast.Node] = set()

    def warning_for(self, error: Diagnostic, errors: list[Diagnostic]) -> str | None:
        """The name of the warning that an error can become, if any."""
        path = self._path(error.span)
        if not any([isinstance(node, ast.FunctionBinding | ast.PatternBinding) for node in path]):
            return None
        name = None
        if error.code == "undefined-name" and isinstance(path[-1], ast.Var | ast.Con):
            name = "deferred-out-of-scope-variables"
        elif error.code == "hole":
            name = "typed-holes"
        elif error.code == "ambiguous-type" and self._is_beside_hole(path[0], errors):
            return next(iter(sorted(self._deferred)))
        elif error.code in _TYPE_ERRORS.split():
            name = "deferred-type-errors"
        return name if name in self._deferred else None

    def _is_beside_hole(self, decl: ast.Node, errors: list[Diagnostic]) -> bool:
        """What is yet to be written may be just what decides a type, as in `print _`."""
        return decl in self._mended or any([e.code == "hole" and _holds(decl, e.span) for e in errors])

    def rewrite(self, names: dict[Diagnostic, str]) -> list[Diagnostic]:
        """Take each error's expression out. Gives a warning for each that no earlier one has caused."""
        warnings, known = [], set(self._mended)
        for error, name, path in [(e, n, self._path(e.span)) for e, n in names.items()]:
            text = f"{error.file}:{error.line}:{error.column}: {error.message}\n(deferred type error)"
            earlier = next((node for node in path if node in self._failures), None)
            if earlier:  # It was not enough to take that out.
                path, text = path[: path.index(earlier)], self._failures[earlier]
            elif not (error.code == "ambiguous-type" and path[0] in known):
                warnings.append(replace(error, severity="warning", code=name))
            self._mended.add(path[0])
            self._fail(path, text)
            if error.code == "undefined-name":  # A name is reported only once in a declaration.
                for unknown in list(_unknown_names(path[0])):
                    self._fail(self._path(unknown.span), text)
        return warnings

    def _fail(self, path: Path, text: str) -> None:
        """Replace the innermost expression on the path, or else the right-hand sides of its binding."""
        for parent, node in reversed(list(pairwise(path))):
            is_fixed = node in [
                getattr(parent, name, None) for name in ("operator", "constructor", "literal")
            ]
            if isinstance(node, ast.Expr) and not (is_fixed or isinstance(node, ast.TypeArgument)):
                return self._put(parent, node, self._failure(node.span, text))
        for binding in path:
            if isinstance(binding, ast.FunctionBinding | ast.PatternBinding):
                alt = ast.Alt(
                    binding.span, [], [ast.Guarded(binding.span, [], self._failure(binding.span, text))]
                )
                is_function = isinstance(binding, ast.FunctionBinding)
                return self._set(binding, "alts", [alt]) if is_function else self._set(binding, "rhs", alt)
        return None

    def _failure(self, span: Span, text: str) -> ast.Expr:
        message = ast.Literal((-1, -1), "string", text)  # at no place where syntax is rebound
        failure = ast.App(span, ast.Var(span, "Prelude.errorWithoutStackTrace"), [message])
        self._failures[failure] = text
        return failure

    def _put(self, parent: ast.Node, old: ast.Node, new: ast.Node) -> None:
        for name in parent.__match_args__:
            field = getattr(parent, name)
            if field is old:
                self._set(parent, name, new)
            elif type(field) is list and old in field:
                self._set(parent, name, [new if item is old else item for item in field])

    def _set(self, node: ast.Node, name: str, value: object) -> None:
        self._undo.callback(partial(setattr, node, name, getattr(node, name)))
        setattr(node, name, value)

    def _path(self, span: Span) -> Path:
        """The nodes that hold a span, from its top-level declaration inward."""
        path: Path = []
        candidates: list[ast.Node] = [*self._tree.body.decls]
        while node := next((node for node in candidates if _holds(node, span)), None):
            path.append(node)
            candidates = parts(node)[::-1]  # a function that `scope` makes up has the span of its whole call
        return path


def _holds(node: ast.Node, span: Span) -> bool:
    return node.span[0] <= span[0] and span[1] <= node.span[1]


def _unknown_names(decl: ast.Node) -> Iterator[ast.Node]:
    return (
        node for node in descendants(decl) if isinstance(node, ast.Var | ast.Con) and node.name == UNKNOWN
    )
