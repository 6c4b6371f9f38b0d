"""Finds the likeliest small change that ends a problem. See Note [Costs] and Note [Excerpts]."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property

from thih.diagnostics import Edit, Span
from thih.inference.inferencer import Inferencer
from thih.inference.results import Definition
from thih.messages.excerpts import Editor, Outcome
from thih.messages.places import Finder, contains
from thih.messages.repairs import calls, declarations, names, patterns, values
from thih.messages.repairs.writing import Repair, Site
from thih.messages.trials import Trial, Trials
from thih.record import record, replace
from thih.syntax import ast
from thih.syntax.toplevel import DataDecl
from thih.types.names import base_name
from thih.types.terms import Scheme, Type

MOST_COST = 3.3
MOST_NODES = 200
"""Repairs are proposed for so many nodes, nearest to the problem."""
MARGIN = 0.21
"""A repair that costs this much more than the best is offered beside it."""
UNFINISHED = 1.25
"""What it costs to leave other problems in the definition: most often they have one cause."""


@record
class Mending:
    """A repair that works, the faults that it ends, and the type of an argument that it found `missing`."""

    score: float
    repair: Repair
    ended: frozenset[Span]
    missing: Type | None


class Search:
    """For repairs of one definition and its helpers."""

    def __init__(self, ti: Inferencer, trials: Trials, editor: Editor, finder: Finder) -> None:
        self.site = Site(ti, trials.nodes, trials.parents)
        self._ti = ti
        self._trials = trials
        self._editor = editor
        self._finder = finder
        definition = trials.definition
        self._method = definition if definition.method else None
        self._name = definition.source.names[0].name if definition.source.names else ""
        self.signature = None if definition.method else ti.signatures.get(self._name)
        self._users: dict[tuple[str, ...], tuple[list[Span], Outcome | None] | None] = {}

    def mend(self, span: Span, proposed: Iterable[Repair], most: float = MOST_COST) -> list[Mending]:
        """The best repairs of the problem at `span`, among those `proposed` and the usual ones."""
        if span not in self._faults:
            return []
        ranked = [(r.cost + self._distance(r, span), r) for r in (*proposed, *self._repairs(span))]
        ranked.sort(key=lambda pair: pair[0])
        found: list[Mending] = []
        tried: set[tuple[Edit, ...]] = set()
        for cost, repair in ranked:
            if (
                cost > min([most, *[mending.score + MARGIN for mending in found]])
                or self._editor.patience < 200
            ):
                break
            if (edits := tuple(repair.edits)) in tried or not self._is_promising(repair, span):
                continue
            tried.add(edits)
            if (outcome := self._try(repair)) and span not in outcome.faults:
                if outcome.faults and repair.kind:
                    repair, outcome = self._everywhere(repair, outcome, [other for _, other in ranked])
                elsewhere = self._ended_in_users(repair) if self._is_whole(repair, outcome) else None
                if elsewhere is not None:
                    score = cost + UNFINISHED * bool(outcome.faults)
                    ended = self._faults - outcome.faults | elsewhere
                    found.append(Mending(score, repair, ended, outcome.missing))
        found.sort(key=lambda mending: mending.score)
        return [m for m in found if m.score <= min(found[0].score + MARGIN, MOST_COST)][:3]

    # What to try

    def _repairs(self, span: Span) -> Iterator[Repair]:
        site = self.site
        nodes = sorted(site.nodes, key=lambda n: max(n.span[0] - span[1], span[0] - n.span[1], 0))
        for node in nodes[:MOST_NODES]:
            yield from _repairs_of(site, node)
        yield from declarations.of_local_signatures(site, self.signature)
        if self.signature:
            yield from declarations.of_signature(site, self.signature)
            yield from declarations.fractional_result(site, self.signature)
            trial, declared = self._trials.unsigned(), self._ti.assumptions.get(self._name)
            if trial and trial.scheme and not trial.remaining and isinstance(declared, Scheme):
                yield from declarations.retyped(site, self.signature, declared, trial.scheme, self._patterns)
        used = {n.name for n in site.nodes if isinstance(n, ast.Con | ast.Name)}
        types = [d for d in self._ti.module.body.decls if isinstance(d, DataDecl)]
        yield from declarations.of_fields(
            site, [d for d in types if used & {c.name.name for c in d.constructors}]
        )

    def _distance(self, repair: Repair, span: Span) -> float:
        """A mistake is most often where it shows, and least often in another definition."""
        place = repair.node.span
        if contains(place, span) or contains(span, place) or isinstance(repair.node, ast.Signature):
            return 0
        is_own = any([contains(b.span, place) for b in self._trials.definition.source.bindings])
        return 0.1 if is_own else 0.3

    def _is_promising(self, repair: Repair, span: Span) -> bool:
        """By trials on the tree, which cost less than one on the text, and serve many repairs."""
        node = repair.node
        apart = [outer for outer in (node, *self.site.ancestors(node)) if not contains(outer.span, span)]
        for outer in [n for n in apart[::-1] if isinstance(n, ast.Expr) and is_operand(self.site, n)]:
            if not self.helps(self._trials.erasing(outer), span):
                return False
        if repair.fits and isinstance(node, ast.Expr):
            cut = self._trials.cutting(node)
            if not (cut and cut.found and cut.expected and self.helps(cut, span)):
                return False
            return repair.fits(cut.found, cut.expected)
        return True

    def helps(self, trial: Trial | None, span: Span) -> bool:
        """Whether the trial ends the problem and starts no other."""
        unchanged = self._trials.unchanged()
        return bool(
            trial and unchanged and span not in trial.remaining and trial.remaining <= unchanged.remaining
        )

    @property
    def _patterns(self) -> int:
        binding = self._trials.definition.source.bindings[0]
        return len(binding.alts[0].patterns) if isinstance(binding, ast.FunctionBinding) else 0

    # Trying it

    def _pieces_of(self, members: Sequence[Definition]) -> list[Span]:
        if self._editor.setting.is_bare:
            return [(0, len(self._editor.setting.code))]
        bindings = [binding for member in members for binding in member.source.bindings]
        roots = [self._finder.root(binding.span) or binding for binding in bindings]
        return [node.span for node in (*roots, self.signature) if node]

    @cached_property
    def _pieces(self) -> list[Span]:
        return self._pieces_of(self._trials.company)

    @cached_property
    def _own_pieces(self) -> list[Span]:
        """Enough for an edit that leaves the helpers alone."""
        return self._pieces_of(self._trials.inseparable)

    @cached_property
    def _faults(self) -> frozenset[Span]:
        """Those of the unedited text. If the problem is not among them, it rests on more than the excerpt."""
        outcome = self._editor.check(self._pieces, [], self._method)
        return outcome.faults if outcome else frozenset()

    def _try(self, repair: Repair) -> Outcome | None:
        """None if it starts another problem."""
        if repair.is_global:
            return Outcome(frozenset()) if self._suits_module(repair) else None
        is_own = all([any([contains(p, edit.span) for p in self._own_pieces]) for edit in repair.edits])
        outcome = self._editor.check(self._own_pieces if is_own else self._pieces, repair.edits, self._method)
        return outcome if outcome and outcome.faults <= self._faults else None

    def _everywhere(
        self, repair: Repair, outcome: Outcome, others: Sequence[Repair]
    ) -> tuple[Repair, Outcome]:
        """The same repair at each further place where it helps: one misunderstanding is one error."""
        for other in sorted(others, key=lambda other: -len(other.edits)):
            is_apart = not any([_overlap(a, b) for a in repair.edits for b in other.edits])
            if (
                other.kind == repair.kind
                and is_apart
                and any([self._is_promising(other, s) for s in outcome.faults])
            ):
                both = replace(repair, edits=[*repair.edits, *other.edits], places=repair.places + 1)
                if (better := self._try(both)) and better.faults < outcome.faults:
                    repair, outcome = both, better
        for outer in self.site.ancestors(repair.node) if repair.places > 1 else ():
            if all([contains(outer.span, edit.span) for edit in repair.edits]):
                is_short = isinstance(outer, ast.Expr) and outer.span[1] - outer.span[0] < 40
                return replace(repair, around=outer, places=1) if is_short else repair, outcome
        return repair, outcome

    def _is_whole(self, repair: Repair, outcome: Outcome) -> bool:
        """What it writes must be right, whatever else is wrong."""
        return not any([contains(repair.node.span, fault) for fault in outcome.faults])

    def _ended_in_users(self, repair: Repair) -> frozenset[Span] | None:
        """The faults that it ends in other definitions, which see a type change. None if it starts one."""
        start, signature = repair.edits[0].span, self.signature
        is_retyped = signature and any([contains(signature.span, edit.span) for edit in repair.edits])
        changed = [
            base_name(name.name)
            for member in self._trials.company
            for name in member.source.names
            if not member.method and (name.name not in self._ti.signatures or is_retyped)
            if member is self._trials.definition
            or any([contains(b.span, start) for b in member.source.bindings])
        ]
        if repair.is_global or not changed:
            return frozenset()
        if (key := tuple(changed)) not in self._users:
            users = self._editor.users(changed, self._pieces)
            pieces = [*self._pieces, *(users or ())]
            before = self._editor.check(pieces, [], self._method) if users else None
            self._users[key] = None if users is None else (pieces, before)
        if (known := self._users[key]) is None:
            return frozenset() if self._suits_module(repair) else None
        pieces, before = known
        if len(pieces) == len(self._pieces):
            return frozenset()
        after = self._editor.check(pieces, repair.edits, self._method)
        return before.faults - after.faults if before and after and after.faults <= before.faults else None

    def _suits_module(self, repair: Repair) -> bool:
        after = self._editor.check_whole(repair.edits)
        if not after or any([contains(piece, fault) for piece in self._pieces for fault in after.faults]):
            return False
        return not after.faults or after.faults <= self._module_faults

    @cached_property
    def _module_faults(self) -> frozenset[Span]:
        outcome = self._editor.check_whole([])
        return outcome.faults if outcome else frozenset()


def _overlap(a: Edit, b: Edit) -> bool:
    return a.span == b.span or (a.span[0] < b.span[1] and b.span[0] < a.span[1])


def _repairs_of(site: Site, node: ast.Node) -> Iterator[Repair]:
    match node:
        case ast.App():
            yield from calls.of_call(site, node)
        case ast.Infix():
            yield from calls.of_operator(site, node)
            yield from values.numeric(site, node)
        case ast.Var() | ast.Con():
            yield from names.siblings(site, node)
            if isinstance(node, ast.Var):
                yield from names.other_variables(site, node)
            if not site.is_called(node):
                yield from calls.missing_arguments(site, node, node, [])
        case ast.Literal():
            yield from names.literals(site, node)
        case ast.Pattern():
            yield from patterns.of_pattern(site, node)
        case ast.Alt():
            yield from patterns.of_equation(site, node)
        case ast.FunctionBinding() | ast.Lambda():
            yield from patterns.of_parameters(site, node)
        case ast.Statement():
            yield from patterns.of_statement(site, node)
    if isinstance(node, ast.Expr) and (is_operand(site, node) or isinstance(node, ast.List)):
        yield from values.unwrappings(site, node)
        if isinstance(node, _CONVERTIBLE):
            yield from values.conversions(site, node)


_CONVERTIBLE = (
    ast.Var,
    ast.Con,
    ast.Literal,
    ast.App,
    ast.Infix,
    ast.Tuple,
    ast.List,
    ast.Comprehension,
    ast.Range,
)


def is_operand(site: Site, node: ast.Node) -> bool:
    """Whether another expression could stand in its place."""
    parent = site.parents[node]
    return not (site.is_called(node) or isinstance(parent, ast.Pattern | ast.Construct))
