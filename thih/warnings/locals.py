"""The warnings about local variables: those that are not used, and those that hide another."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from thih.diagnostics import Edit, Fix, Report, Span
from thih.scope.symbols import Namespace
from thih.syntax import ast
from thih.syntax.toplevel import Module
from thih.types.names import base_name, is_local, prefix_form
from thih.warnings.walking import parts, reachable, variables_of


class LocalsChecker:
    """Follows the scopes of a definition. Resolved local names are unique, so uses need no scope."""

    def __init__(self, module: Module, values: Namespace, report: Report) -> None:
        self._values = values
        self._rebound = set(module.rebindings.values() if module.rebindings else ())
        # Where puns can be written, it is usual to name a variable after its field.
        self._may_hide_fields = bool(module.extensions & {"NamedFieldPuns", "RecordWildCards"})
        self._report = report
        self._visible: dict[str, list[Span]] = {}
        # The open scopes, the innermost last: the variables of patterns, or the bindings of a block.
        self._open: list[list[ast.PVar] | list[_Local]] = []
        self._uses: list[str] = []
        self._counts: dict[str, int] = {}
        self._implicit: dict[ast.Node, str] = {}

    def visit(self, node: ast.Node) -> None:
        mark = len(self._open)
        if type(node) is ast.Var:
            if is_local(node.name):
                self._uses.append(node.name)
                self._counts[node.name] = self._counts.get(node.name, 0) + 1
        elif type(node) is ast.Alt:
            self._match(node.patterns)
            if node.where:
                self._block(node.where)
            self._visit_all(node.branches)
        elif type(node) is ast.Lambda:
            self._match(node.patterns)
            self.visit(node.body)
        elif type(node) is ast.Let:
            self._block(node.block)
            self.visit(node.body)
        elif type(node) is ast.Guarded:
            self._statements(node.guards)
            self.visit(node.body)
        elif type(node) is ast.Comprehension:
            self._statements(node.statements)
            self.visit(node.result)
        elif type(node) is ast.Do:
            self._statements(node.statements)
        else:
            if type(node) is ast.PCon:
                self._note_implicit(node)
            self._visit_all(parts(node))
        while len(self._open) > mark:
            self._close()

    def _visit_all(self, nodes: Iterable[ast.Node]) -> None:
        for node in nodes:
            self.visit(node)

    def _statements(self, statements: Sequence[ast.Statement]) -> None:
        for statement in statements:
            if isinstance(statement, ast.Generator):
                self.visit(statement.source)
                self._match([statement.pattern])
            elif isinstance(statement, ast.LetStatement):
                self._block(statement.block)
            else:
                self.visit(statement)

    def _note_implicit(self, pattern: ast.PCon) -> None:
        for label, argument in zip(pattern.labels or (), pattern.arguments):
            if argument.span[1] == label.span[1]:
                self._implicit[argument] = "wildcard" if label.span == pattern.span else "pun"

    def _match(self, patterns: Sequence[ast.Pattern]) -> None:
        self._visit_all(patterns)
        # One without width is not written, but made up by `scope.statements`.
        variables = [v for pattern in patterns for v in variables_of(pattern) if v.span[0] < v.span[1]]
        self._bind(variables)
        self._open.append(variables)

    def _block(self, block: ast.Block) -> None:
        found = []
        for decl in block.decls:
            if type(decl) is ast.FunctionBinding:
                found.append(_Local(decl, [decl.name]))
            elif type(decl) is ast.PatternBinding:
                self.visit(decl.pattern)
                found.append(_Local(decl, variables_of(decl.pattern)))
                if not found[-1].binders and type(decl.pattern) not in (ast.PWildcard, ast.PBang):
                    self._report.warning("unused-pattern-binds", decl.span, "this pattern binds no variable")
        self._bind([binder for local in found for binder in local.binders])
        self._open.append(found)
        for local in found:
            start = len(self._uses)
            self.visit(local.decl.rhs if isinstance(local.decl, ast.PatternBinding) else local.decl)
            local.uses = self._uses[start:]

    def _bind(self, binders: Sequence[ast.PVar | ast.Name]) -> None:
        for binder in binders:
            base = base_name(binder.name)
            outer = self._visible.setdefault(base, [])
            if base[0] != "_" and binder not in self._implicit:
                self._warn_of_shadowing(binder, base, outer)
            outer.append(binder.span)

    def _warn_of_shadowing(self, binder: ast.PVar | ast.Name, base: str, outer: list[Span]) -> None:
        message = f"this `{prefix_form(base)}` hides"
        if outer:
            related = [(outer[-1], "the outer one is bound here")]
            self._report.warning("name-shadowing", binder.span, f"{message} an outer one", related=related)
        elif (symbol := self._values.find(base)) and not (symbol.sort == "field" and self._may_hide_fields):
            hidden = "the one at the top level" if base in self._values.own else "an imported one"
            self._report.warning("name-shadowing", binder.span, f"{message} {hidden}")

    def _close(self) -> None:
        scope = self._open.pop()
        block = [item for item in scope if isinstance(item, _Local)]
        needed = self._needed(block)
        for item in scope:
            for binder in item.binders if isinstance(item, _Local) else [item]:
                self._visible[base_name(binder.name)].pop()
                is_used = binder.name in (needed if block else self._counts) or binder.name in self._rebound
                if not (is_used or binder.name[0] == "_" or self._implicit.get(binder) == "wildcard"):
                    self._warn_of_unused(binder, is_matched=not block)

    def _needed(self, block: list[_Local]) -> set[str]:
        """A use counts if it is outside the block's bindings, or in one that is needed."""
        edges = {binder.name: local.uses for local in block for binder in local.binders}
        outside = {name: self._counts.get(name, 0) for name in edges}
        roots: list[str] = []
        for local in block:
            for name in local.uses:
                if name in outside:
                    outside[name] -= 1
            if not local.binders or any([binder.name[0] == "_" for binder in local.binders]):
                roots += local.uses
        return reachable(
            roots + [name for name, count in outside.items() if count or name in self._rebound], edges
        )

    def _warn_of_unused(self, binder: ast.PVar | ast.Name, *, is_matched: bool) -> None:
        name, text = prefix_form(binder.name), self._report.source.text
        if not is_matched:
            self._report.warning("unused-local-binds", binder.span, f"`{name}` is defined, but not used")
            return
        # `_` cannot stand in a pun, nor before the `@` or `+` of a larger pattern.
        following = text[binder.span[1] : binder.span[1] + 40].lstrip()
        is_plain = binder not in self._implicit and not following.startswith(("@", "+"))
        self._report.warning(
            "unused-matches",
            binder.span,
            f"`{name}` is not used",
            hints=["write `_` for a value that is not needed"] * is_plain,
            fixes=[Fix("write `_`", (Edit(binder.span, "_"),))] * is_plain,
        )


class _Local:
    """A binding of a `let` or `where`, and the local variables that it uses."""

    def __init__(self, decl: ast.Decl, binders: Sequence[ast.PVar | ast.Name]) -> None:
        self.decl = decl
        self.binders = binders
        self.uses: list[str] = []
