"""Which branches of a definition's matches are never chosen, and which values no branch takes.

A branch is checked under what the branches around it have found out, so that a `case` need not repeat what
an earlier equation has dealt with. Warnings and the marking of total terms both rest on this.
"""

from __future__ import annotations

from collections.abc import Sequence

from thih.diagnostics import Span
from thih.inference.environment import Environment
from thih.record import record
from thih.static import TYPE_CHECKING
from thih.syntax import ast
from thih.warnings.lowering import TRUE, Lowering, bare
from thih.warnings.models import Model, OutOfFuel, Place, Places, Test, is_empty
from thih.warnings.walking import outermost, parts

if TYPE_CHECKING:
    from thih.warnings.refinement import SourceTypes, Subjects

MOST_CASES = 5
_MOST_INHERITED = 30
_MATCHES = frozenset([ast.FunctionBinding, ast.Case, ast.Lambda, ast.MultiIf, ast.PatternBinding, ast.PLazy])


@record
class Gap:
    """A match that may fail: a binding, `case`, lambda, multi-way `if` or lazy pattern.

    `cases` are some of the values that it leaves out, as patterns. Where none can be named, guards fail.
    It is not `certain` if the check ran out of fuel, or lacks the types to tell.
    """

    match: ast.Node
    cases: list[str]
    is_certain: bool = True
    has_guards: bool = False


@record
class Unreachable:
    """An equation, alternative or guard, and the `cause` that alone leaves nothing for it, if one does."""

    span: Span
    match: ast.Node
    is_guard: bool
    cause: ast.Alt | ast.Guarded | None


def check_coverage(
    definition: ast.Node, env: Environment, extensions: frozenset[str], types: SourceTypes | None
) -> tuple[list[Gap], list[Unreachable]]:
    """Without `types`, no gaps are looked for."""
    checker = _Checker(definition, env, extensions, types)
    try:
        checker.visit(definition, [{}])
    except OutOfFuel:
        checker.gaps.append(Gap(definition, [], is_certain=False))
    return checker.gaps, checker.unreachable


class _Checker:
    def __init__(
        self, definition: ast.Node, env: Environment, extensions: frozenset[str], types: SourceTypes | None
    ) -> None:
        self.gaps: list[Gap] = []
        self.unreachable: list[Unreachable] = []
        self._places = Places(env, 5_000 + 20 * (definition.span[1] - definition.span[0]))
        self._lowering = Lowering(self._places, extensions)
        self._types = types
        self._around: list[tuple[Place, ast.Node]] = []

    def visit(self, node: ast.Node, models: list[Model]) -> None:
        """`models` are what holds wherever this node is evaluated."""
        for match in outermost(node, _MATCHES):
            self._match(match, models)

    def _match(self, node: ast.Node, models: list[Model]) -> None:
        if type(node) is ast.FunctionBinding:
            self._alternatives(node, node.alts, models)
        elif type(node) is ast.Case:
            self._case(node, models)
        elif type(node) is ast.Lambda:
            body = ast.Guarded(node.span, [], node.body)
            self._alternatives(node, [ast.Alt(node.span, node.patterns, [body])], models)
        elif type(node) is ast.MultiIf:
            self._alternatives(node, [ast.Alt(node.span, [], node.branches)], models)
        elif type(node) is ast.PatternBinding:
            self._irrefutable(node.pattern, node.pattern, models)
            self._alternatives(node, [node.rhs], models)
        elif type(node) is ast.PLazy:
            self._irrefutable(node, node.inner, models)

    def _case(self, case: ast.Case, models: list[Model]) -> None:
        subjects = None
        if case.scrutinee:
            self.visit(case.scrutinee, models)
            facts: list[Test] = []
            subjects = [(self._lowering.value(case.scrutinee, facts), case.scrutinee)]
            models = self._places.split(models, facts)[0]
        if case.alternatives:
            self._alternatives(case, case.alternatives, models, subjects)
        else:
            self._empty_case(case)

    def _irrefutable(self, match: ast.Node, pattern: ast.Pattern, models: list[Model]) -> None:
        place = self._places.fresh()
        tests = self._tests([pattern], [place], models)
        self._note_gap(match, self._places.split([{}], tests)[1], [(place, pattern)], has_guards=False)

    def _alternatives(
        self, match: ast.Node, alts: list[ast.Alt], models: list[Model], subjects: Subjects | None = None
    ) -> None:
        if subjects is None:
            subjects = [(self._places.fresh(), p) for alt in alts[:1] for p in alt.patterns]
        places, mark = [place for place, _ in subjects], len(self._around)
        self._around += subjects
        cause: ast.Alt | None = None
        for alt in alts:
            matched, models = self._places.split(models, self._tests(alt.patterns, places, models))
            if not matched:
                self.unreachable.append(Unreachable(alt.span, match, False, cause))
                for part in parts(alt):
                    if not isinstance(part, ast.Pattern):
                        self.visit(part, [{}])
                continue
            for decl in alt.where.decls if alt.where else ():
                self.visit(decl, _inherited(matched))
            models = self._branches(match, alt.branches, matched) + models
            cause = None if models else alt
        del self._around[mark:]
        if models:
            has_guards = any([branch.guards for alt in alts for branch in alt.branches])
            self._note_gap(match, models, subjects, has_guards=has_guards)

    def _branches(self, match: ast.Node, branches: list[ast.Guarded], models: list[Model]) -> list[Model]:
        """Gives the models for which every branch fails."""
        cause: ast.Guarded | None = None
        for branch in branches:
            passed, models = models, []
            for guard in branch.guards:
                passed, failed = self._guard(guard, passed)
                models += [model for model in failed if not any([model is other for other in models])]
                self._places.spend(len(models) * len(failed) // 10)
            if passed:
                cause = None if models else branch
            else:
                self.unreachable.append(Unreachable(branch.span, match, True, cause))
            self.visit(branch.body, _inherited(passed))
        return models

    def _guard(self, guard: ast.Statement, models: list[Model]) -> tuple[list[Model], list[Model]]:
        if not isinstance(guard, ast.Action | ast.Generator):
            self.visit(guard, _inherited(models))
            return models, []
        source = guard.body if isinstance(guard, ast.Action) else guard.source
        self.visit(source, _inherited(models))
        facts: list[Test] = []
        place = self._lowering.value(source, facts)
        is_opaque = not facts and type(bare(source)) is not ast.Var
        tests = self._tests([guard.pattern], [place], models) if isinstance(guard, ast.Generator) else None
        passed, failed = self._places.split(
            self._places.split(models, facts)[0], [(place, TRUE)] if tests is None else tests
        )
        # No later branch can ask about this place, so how it failed is of no use.
        return passed, models if failed and is_opaque else failed

    def _tests(
        self, patterns: Sequence[ast.Pattern], places: Sequence[Place], models: list[Model]
    ) -> list[Test]:
        tests: list[Test] = []
        inside: list[ast.Node] = []
        for pattern, place in zip(patterns, places):
            self._lowering.pattern(pattern, place, tests, inside)
        for node in inside:
            self.visit(node, _inherited(models))
        return tests

    def _note_gap(
        self, match: ast.Node, models: list[Model], subjects: Subjects, *, has_guards: bool
    ) -> None:
        if not (models and self._types):
            return
        from thih.warnings.refinement import is_possible
        from thih.warnings.witnesses import completions, show_case

        roots, known = [place for place, _ in subjects], [*subjects, *self._around]
        cases: dict[str, None] = {}
        is_in_doubt = False
        for model in models:
            for case in completions(self._places, model, roots):
                # What the matches around it have only excluded may decide the types too.
                wholes = completions(self._places, case, [place for place, _ in self._around])
                verdicts = (is_possible(self._places, whole, known, self._types) for whole in wholes)
                verdict = next((verdict for verdict in verdicts if verdict is not False), False)
                is_in_doubt |= verdict is None
                if verdict:
                    cases[show_case(self._places, case, roots, as_arguments=len(roots) > 1)] = None
                if len(cases) > MOST_CASES:
                    break
            if len(cases) > MOST_CASES:
                break
        if cases or is_in_doubt:
            self.gaps.append(
                Gap(match, [case for case in cases if case.strip("`_ ")], bool(cases), has_guards)
            )

    def _empty_case(self, case: ast.Case) -> None:
        """It leaves out each constructor of its scrutinee's type."""
        t = self._types.of(case.scrutinee) if self._types and case.scrutinee else None
        declared = t and self._places.declaration(t)
        if not (case.scrutinee and declared):
            self.gaps.append(Gap(case, [], is_certain=False))
        elif not is_empty(declared):
            place = self._places.fresh()
            heads = self._places.siblings(declared.constructors[0]) if declared.constructors else None
            models: list[Model] = [{}] if heads is None else [{place: head} for head in heads]
            self._note_gap(case, models, [(place, case.scrutinee)], has_guards=False)


def _inherited(models: list[Model]) -> list[Model]:
    """Code that is never reached is checked by itself, as is code under very many models."""
    return models if 0 < len(models) <= _MOST_INHERITED else [{}]
