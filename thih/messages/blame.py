"""Finds by trials where a problem most likely lies, what else takes part, and what would mend it."""

from __future__ import annotations

from thih.diagnostics import Span
from thih.inference.inferencer import Inferencer
from thih.inference.problems import Clash
from thih.messages.clashes import describe_clash
from thih.messages.places import Finder, Path, contains, is_called
from thih.messages.repairs import HOLE, repairs
from thih.messages.skolems import Origins
from thih.messages.trials import Trial, Trials
from thih.messages.words import Message, quoted, restriction_hint, shown
from thih.record import record
from thih.syntax import ast
from thih.types.names import is_local, prefix_form
from thih.types.subst import UnificationError, variables_of
from thih.types.terms import Meta, TVar, Type, resolve
from thih.types.unify import Unifier

MOST_CUTS = 25
MOST_PLACES = 3


@record
class _Cut:
    path: Path
    expected: Type
    found: Type
    trial: Trial


class Inquiry:
    """Into the problem at `span`, which is one of those at `spans` in its definition."""

    def __init__(self, ti: Inferencer, trials: Trials, finder: Finder, span: Span, spans: set[Span]) -> None:
        self._ti = ti
        self._trials = trials
        self._finder = finder
        self._span = span
        self._spans = spans

    def improve(self, message: Message, path: Path) -> tuple[Message, Trial | None]:
        """A better message, and the trial that best explains the problem."""
        mended = self._restriction(message) or self._repair(message, path)
        cuts = self._cuts(path[-1])
        if mended is None and (odd := self._odd_one_out(cuts)):
            path = self._finder.path(odd.span, odd.node)
            message = describe_clash(self._ti, odd, Origins([]))
            mended = self._repair(message, path)
        self._add_participants(message, [cut for cut in cuts if not (mended and is_called(cut.path))])
        if not mended or mended.remaining:
            mended = self._signature(message) or mended
        return message, mended or (cuts[0].trial if cuts else None)

    def _helps(self, trial: Trial) -> bool:
        """Whether the trial ends this problem and starts no other."""
        return self._span not in trial.remaining and self._spans.issuperset(trial.remaining)

    def _restriction(self, message: Message) -> Trial | None:
        """Whether the monomorphism restriction is all that is wrong."""
        restricted = self._ti.restricted
        uses = [n for n in self._trials.nodes if isinstance(n, ast.Var) and n.name in restricted]
        if not uses:
            return None
        groups = dict.fromkeys([restricted[use.name] for use in uses if not is_local(use.name)])
        trial = self._trials.unrestricted(list(groups))
        if not trial or not self._helps(trial):
            return None
        name = min(uses, key=lambda use: abs(use.span[0] - self._span[0])).name
        message.hints.insert(0, restriction_hint(name))
        message.related += [
            (n.span, "restricted to one type") for n in restricted[name].names if n.name == name
        ]
        return trial

    def _repair(self, message: Message, path: Path) -> Trial | None:
        for repair in repairs(self._ti, path):
            trial = self._trials.replacing(repair.old, repair.new)
            if trial is None:
                break
            if self._helps(trial) and not any(contains(repair.old.span, s) for s in trial.remaining):
                message.hints.insert(
                    0, repair.advice.replace(HOLE, f"`{trial.expected and shown(trial.expected)}`")
                )
                return trial
        return None

    def _cuts(self, blamed: ast.Node) -> list[_Cut]:
        """The cuts that end this problem and leave the fewest others. See Note [Cuts]."""
        small = ast.Var | ast.Con | ast.Literal | ast.PCon | ast.PList | ast.PTuple | ast.PLiteral
        nodes: list[ast.Expr | ast.Pattern] = [n for n in self._trials.nodes if isinstance(n, small)]
        nodes += [n.body for n in self._trials.nodes if isinstance(n, ast.Guarded)]
        nodes.sort(key=lambda node: abs(node.span[0] - self._span[0]))
        cuts = []
        first = [blamed] if isinstance(blamed, ast.Expr | ast.Pattern) else []
        # These are parts of their parent's syntax, which no other node can stand in for.
        fixed: set[ast.Node] = {
            n.literal for n in self._trials.nodes if isinstance(n, ast.PLiteral | ast.PPlus)
        }
        fixed |= {n.constructor for n in self._trials.nodes if isinstance(n, ast.Construct)}
        for node in [node for node in dict.fromkeys([*first, *nodes]) if node not in fixed][:MOST_CUTS]:
            trial = self._trials.cutting(node)
            if trial is None:
                break
            if trial.expected and trial.found and self._helps(trial):
                cuts.append(_Cut(self._finder.path(node.span, node), trial.expected, trial.found, trial))
        fewest = min([len(cut.trial.remaining) for cut in cuts], default=0)
        return [cut for cut in cuts if len(cut.trial.remaining) == fewest]

    def _odd_one_out(self, cuts: list[_Cut]) -> Clash | None:
        """A likelier cause, if the place where inference failed is only one of several that agree."""
        if any(contains(self._span, cut.path[-1].span) for cut in cuts):
            return None
        unifier = Unifier(self._ti.limits.type_size)
        for cut in cuts:
            node = cut.path[-1]
            if is_called(cut.path) or contains(node.span, self._span):
                continue
            try:
                unifier.unify(cut.expected, cut.found)
            except UnificationError as error:
                if not any(type(t) is TVar for t in (error.left, error.right)):
                    return Clash(node.span, node, cut.expected, cut.found, cut.trial.why, error)
            unifier.undo(0)
        return None

    def _add_participants(self, message: Message, cuts: list[_Cut]) -> None:
        """Show the other places at which a change would do as well."""
        for cut in cuts:
            span = cut.path[-1].span
            places = [message.span, *[s for s, _ in message.related]]
            apart = not any(contains(s, span) or contains(span, s) for s in places)
            if apart and len(places) < MOST_PLACES and (text := self._role(cut)):
                message.related.append((span, text))

    def _role(self, cut: _Cut) -> str:
        ti, node = self._ti, cut.path[-1]
        literal = node.literal if isinstance(node, ast.PLiteral) else node
        if isinstance(literal, ast.Literal) and literal.sort in ("integer", "fractional"):
            return "this is a number"
        if isinstance(node, ast.Var) and is_local(node.name):
            used = f"{quoted(ti.report.source, node)} is used at type {shown(cut.expected)} here"
            return used if _is_telling(cut.expected) else ""
        if isinstance(node, ast.Var) and node.name in ("Prelude.$", "Prelude.otherwise"):
            return ""
        declared = ti.env.values.get(node.name) if isinstance(node, ast.Var) else None
        verb = "matches" if isinstance(node, ast.Pattern) else "has"
        return f"this {verb} type {declared or shown(cut.found)}" if _is_telling(cut.found) else ""

    def _signature(self, message: Message) -> Trial | None:
        """If the definition is fine without its signature, say what type it has."""
        definition = self._trials.definition
        name = definition.source.names[0].name if len(definition.source.names) == 1 else ""
        signature = None if definition.method else self._ti.signatures.get(name)
        trial = self._trials.unsigned() if signature else None
        if not signature or not trial or trial.remaining or not trial.scheme:
            return None
        if not any(type(v) is Meta for v in variables_of([trial.scheme.type])):
            message.hints.append(f"as it is written, it has the type `{prefix_form(name)} :: {trial.scheme}`")
        if all(span != signature.type.span for span, _ in message.related):
            message.related.append((signature.type.span, "this signature takes part"))
        return trial


def _is_telling(t: Type) -> bool:
    return not isinstance(resolve(t), Meta | TVar)
