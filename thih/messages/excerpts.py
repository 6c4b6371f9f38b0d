"""Checks edited source, so that a fix is known to work before it is offered.

Note [Excerpts]
A fix is text, and text can go wrong where a tree cannot: by layout, by fixity, or by a hidden name. So
each fix is parsed, resolved and inferred. To keep that cheap, only the declarations that it concerns are cut
out and checked, in the scope of the rest. Only a change to a type or to the imports needs the whole module.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property

from thih.diagnostics import Diagnostic, Edit, Fix, Report, Source, Span
from thih.inference.bindings import declare_signatures
from thih.inference.environment import Environment
from thih.inference.inferencer import Inferencer
from thih.inference.results import Definition
from thih.limits import LimitExceeded, Limits
from thih.messages.places import contains
from thih.messages.verdicts import judge
from thih.record import record
from thih.regex import compiled
from thih.scope.catalogue import Catalogue
from thih.scope.module import resolve_module
from thih.scope.resolver import Resolver
from thih.scope.symbols import Scope
from thih.static import TYPE_CHECKING
from thih.syntax import ast
from thih.syntax.extensions import DIALECTS
from thih.syntax.parser import parse_module
from thih.syntax.toplevel import ClassDecl, InstanceDecl
from thih.types.terms import Type

if TYPE_CHECKING:
    from re import Pattern

MISSING = "_missing'"
"""A hole that an edit may put in, to learn the type that is needed there."""

UNPARSED = (-1, -1)
"""The one fault of an excerpt that does not parse."""

_TRIAL = 120
"""What it costs to start a check, in characters."""
_NO_VALUE = compiled(
    r"(?:data|newtype|type|class|instance|deriving|infix[lr]?|default|foreign|pattern)\b(?!')"
)
_HEADING = compiled(r"(?:module|import)\b(?!')")


@record
class Setting:
    """A checked module, as far as a trial needs it.

    `code` is its text without literate prose. `recheck` checks another text in its place, at the `weight`
    of so many characters. An expression `is_bare`: it is the body of a definition that is not written.
    """

    source: Source
    code: str
    is_bare: bool
    home: str
    dialect: str
    extensions: frozenset[str]
    rebound: Mapping[str, str]
    scope: Scope
    catalogue: Catalogue
    env: Environment
    limits: Limits
    recheck: Callable[[str], Sequence[Diagnostic]]
    weight: int


@record
class Outcome:
    """Where faults remain, as places in the unedited text, and the type of the `MISSING` hole."""

    faults: frozenset[Span]
    missing: Type | None = None


class Editor:
    """Tries edits on one module, until its `patience`, in characters, is used up. Then it answers None."""

    def __init__(self, setting: Setting) -> None:
        self.setting = setting
        self.patience = 0
        usual = DIALECTS[setting.dialect]
        self._switches = [
            *sorted(setting.extensions - usual),
            *[f"No{e}" for e in usual - setting.extensions],
        ]

    def check(
        self, pieces: Iterable[Span], edits: Sequence[Edit], method: Definition | None = None
    ) -> Outcome | None:
        """Check only these declarations, of which one may hold the `method`. See Note [Excerpts]."""
        text, back = self._excerpt(sorted(set(pieces)), edits)
        if not self._afford(len(text) + _TRIAL):
            return None
        s, report = self.setting, Report(Source(text))
        tree = parse_module(report.source, report, s.dialect, limits=s.limits, extensions=self._switches)
        if tree and not report.errors:
            resolver = Resolver(Scope(s.scope), report, tree.extensions, s.catalogue)
            resolver.is_trial = True
            resolve_module(resolver, tree, s.home, s.home, [], shadow=True)
        if not tree or any([d.code == "parse-error" for d in report.diagnostics]):
            return Outcome(frozenset([UNPARSED]))
        probe = Inferencer(tree, s.home, s.env, report, s.limits, False, s.rebound)
        try:
            declare_signatures(probe, tree.body)
        except LimitExceeded:
            return None
        groups: list[tuple[ast.BindGroup, Definition | None]] = [(g, None) for g in tree.body.groups]
        if method:
            groups += [
                (g, method) for g in _methods(tree.body) if g.names[0].name == method.source.names[0].name
            ]
        if not (verdict := judge(probe, groups)):
            return None
        self.patience -= probe.allowance.spent // 2
        faults = [*verdict.faults, *[d.span for d in report.diagnostics if d.severity == "error"]]
        missing = next((hole.type for hole in verdict.holes if hole.hole.name == MISSING), None)
        if not (faults or verdict.holes or probe.guesses):
            faults = verdict.ambiguous
        return Outcome(frozenset([back(span) for span in faults]), missing)

    def check_whole(self, edits: Sequence[Edit]) -> Outcome | None:
        if not self._afford(self.setting.weight):
            return None
        source = self.setting.source
        found = self.setting.recheck(Fix("", tuple(edits)).apply(source.text))
        faults = [d.span for d in found if d.severity == "error" or d.code == "suspicious-context"]
        return Outcome(frozenset([_before(span, edits) for span in faults]))

    def _afford(self, cost: int) -> bool:
        if cost > self.patience:
            return False
        self.patience -= cost
        return True

    def _excerpt(self, pieces: list[Span], edits: Sequence[Edit]) -> tuple[str, Callable[[Span], Span]]:
        """The edited pieces, each in its own column, and the way back from a place in them."""
        code = self.setting.code
        glue, position = [], 0
        for start, end in pieces:
            if start >= position:
                margin = compiled(r"\S").sub(" ", code[code.rfind("\n", 0, start) + 1 : start])
                glue.append(Edit((position, start), "it'' = " if self.setting.is_bare else f"\n{margin}"))
                position = end
        changes = sorted([*glue, *edits, Edit((position, len(code)), "")], key=lambda edit: edit.span)
        parts: list[str] = []
        position = 0
        for edit in changes:
            parts += code[position : edit.span[0]], edit.text
            position = edit.span[1]
        return "".join(parts), lambda span: _before(span, changes)

    # Declarations by their text alone, since a module that is checked in parts has no tree of the others.

    def declaration_at(self, offset: int) -> Span:
        """From a line at the margin up to the next one."""
        code = self.setting.code
        if self.setting.is_bare:
            return 0, len(code)
        start = offset
        while (start := code.rfind("\n", 0, start)) >= 0 and not self._begins.match(code, start + 1):
            pass
        after = self._begins.search(code, offset + 1)
        return start + 1 + self._margin, after.start() - 1 if after else len(code)

    def definition_at(self, offset: int) -> list[Span]:
        """The declaration, with those next to it that begin with the same name."""
        found = [self.declaration_at(offset)]
        name, size = self.first_word(found[0]), len(self.setting.code)
        while found[0][0] > self._margin and self._continues(name, found[0][0] - self._margin - 1):
            found.insert(0, self.declaration_at(found[0][0] - self._margin - 1))
        while found[-1][1] < size and self._continues(name, found[-1][1] + 1):
            found.append(self.declaration_at(found[-1][1] + 1))
        return found

    def users(self, names: Iterable[str], known: Sequence[Span]) -> list[Span] | None:
        """The other definitions whose types rest on these names. None if only a whole check can try them."""
        code, pending = self.setting.code, list(names)
        found, seen = list(known), set(pending)
        while pending and not self.setting.is_bare:
            for use in occurrences(code, pending.pop()):
                if any([contains(piece, use) for piece in found]):
                    continue
                pieces = self.definition_at(use[0])
                if (
                    _HEADING.match(code, pieces[0][0])
                    or "--" in code[code.rfind("\n", 0, use[0]) + 1 : use[0]]
                ):
                    continue
                found += [p for p in pieces if not any([p[0] < k[1] and k[0] < p[1] for k in found])]
                if not self.is_value(pieces[0]) or sum([end - start for start, end in found]) > self.patience:
                    return None
                name = self.first_word(pieces[0])
                if name not in seen and "::" not in code[slice(*pieces[0])].partition("=")[0]:
                    seen.add(name)
                    pending.append(name)
        return found[len(known) :]

    def is_value(self, declaration: Span) -> bool:
        code = self.setting.code
        return not (_NO_VALUE.match(code, declaration[0]) or _HEADING.match(code, declaration[0]))

    def first_word(self, declaration: Span) -> str:
        word = compiled(r"[\w']+|\S").match(self.setting.code, declaration[0])
        return word[0] if word else "?"

    def _continues(self, name: str, offset: int) -> bool:
        declaration = self.declaration_at(offset)
        return self.first_word(declaration) == name and self.is_value(declaration)

    @cached_property
    def _margin(self) -> int:
        """A literate module in Bird's style has its declarations further in."""
        code = self.setting.code
        first = None if code is self.setting.source.text else compiled(r"(?m)^ *(?=\S)").search(code)
        return len(first[0]) if first else 0

    @cached_property
    def _begins(self) -> Pattern[str]:
        return compiled(rf"(?m)^ {{{self._margin}}}(?!--|\{{-|-\}})\S")


def occurrences(code: str, name: str) -> list[Span]:
    """Where a name stands as a whole word."""
    found, end, letter = [], 0, compiled(r"[\w']")
    while name and (start := code.find(name, end)) >= 0:
        end = start + len(name)
        if not (letter.match(name) and letter.search(code[max(start - 1, 0) : start] + code[end : end + 1])):
            found.append((start, end))
    return found


def _methods(block: ast.Block) -> list[ast.BindGroup]:
    bodies = [d.body for d in block.decls if isinstance(d, ClassDecl)]
    bodies += [c.body for d in block.decls if isinstance(d, InstanceDecl) for c in d.clauses]
    return [group for body in bodies for group in body.groups if group.names]


def _before(span: Span, edits: Sequence[Edit]) -> Span:
    """Where a span of the edited text was. An end inside new text goes to that end of what was replaced."""

    def moved(offset: int, side: int) -> int:
        growth = 0
        for edit in sorted(edits, key=lambda edit: edit.span):
            start = edit.span[0] + growth
            if offset < start + side:
                break
            if offset < start + len(edit.text) + side:
                return edit.span[side]
            growth += len(edit.text) - (edit.span[1] - edit.span[0])
        return offset - growth

    return moved(span[0], 0), moved(span[1], 1)
