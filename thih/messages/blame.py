"""Tells where a problem most likely lies, what would mend it, and failing that what else takes part."""

from __future__ import annotations

from collections.abc import Sequence

from thih.diagnostics import Edit, Fix, Span
from thih.english import counted
from thih.inference.inferencer import Inferencer
from thih.inference.problems import Clash
from thih.messages.clashes import describe_clash
from thih.messages.excerpts import Editor
from thih.messages.places import Finder, Path, contains, is_called
from thih.messages.repairs.patterns import cons_row
from thih.messages.repairs.writing import Repair
from thih.messages.search import Mending, Search, is_operand
from thih.messages.skolems import Origins
from thih.messages.trials import Trial, Trials
from thih.messages.words import Message, quoted, restriction_hint, shown
from thih.record import record
from thih.syntax import ast
from thih.types.names import is_local, prefix_form
from thih.types.standard import LIST
from thih.types.subst import UnificationError, variables_of
from thih.types.terms import Meta, TVar, Type, resolve, spine
from thih.types.unify import Unifier

MOST_CUTS = 20
MOST_PLACES = 3
GUESS = 1.7
"""A repair of this cost is too unsure to stand in for an explanation."""


@record
class _Cut:
    path: Path
    expected: Type
    found: Type
    trial: Trial


class Inquiry:
    """Into the problems of one definition."""

    def __init__(self, ti: Inferencer, trials: Trials, editor: Editor, finder: Finder) -> None:
        self._ti = ti
        self._trials = trials
        self._finder = finder
        self.search = Search(ti, trials, editor, finder)

    def improve(self, message: Message, span: Span, path: Path) -> tuple[Message, frozenset[Span] | None]:
        """A better message for the problem at `span`, and the problems that its cause explains, if known."""
        if trial := self._restriction(message, span):
            return message, self._ended(trial)
        unchanged = self._trials.unchanged() if message.code == "ambiguous-type" else None
        if message.code == "ambiguous-type" and not (unchanged and span in unchanged.remaining):
            return message, None
        if found := self.search.mend(span, message.proposed):
            message = self._moved(message, span, found[0].repair)
            self.advise(message, found)
            return message, found[0].ended
        unchanged = self._trials.unchanged()
        if (
            message.code in ("missing-constraint", "ambiguous-type")
            or not unchanged
            or span not in unchanged.remaining
        ):
            return message, None
        cuts = self._cuts(span, path[-1])
        if odd := self._odd_one_out(span, cuts):
            message = describe_clash(self._ti, odd, Origins([]))
        self._add_participants(message, cuts)
        self._add_pattern_fact(message, cuts)
        trial = self._signature(message) or (cuts[0].trial if cuts else None)
        return message, self._ended(trial) if trial else None

    def advise(self, message: Message, found: Sequence[Mending]) -> None:
        """A known cause takes the place of the general explanations."""
        source = self._ti.report.source
        hints: list[str] = []
        fixes: dict[frozenset[Edit], Fix] = {}
        for mending in found:
            repair = mending.repair
            if mending.missing:
                hints.append(f"{repair.reason}, of type `{shown(mending.missing)}`")
            elif not any([edits.issubset(repair.edits) for edits in fixes]):
                title = repair.title or f"write `{repair.written(source)}`"
                if repair.places > 1:
                    title += f", and likewise in {counted(repair.places - 1, 'more place')}"
                hints.append(f"{repair.reason}{';' if repair.title else ','} {title}")
                fixes[frozenset(repair.edits)] = Fix(title, tuple(repair.edits))
        if len(hints) > 1:
            fact = hints[0].partition("; ")[0] + "; "
            hints[1:] = [
                f"or {hints[1].removeprefix(fact)}" if hints[1].startswith(fact) else f"or else {hints[1]}"
            ]
        message.hints = [*message.hints[: message.facts * (found[0].score >= GUESS)], *hints]
        message.fixes = list(fixes.values())
        cause = found[0].repair.node.span
        is_apart = source.position(cause[0])[0] != source.position(message.span[0])[0]
        if is_apart and not contains(cause, message.span) and message.code != "missing-constraint":
            message.related = [(cause, "the likely cause")]

    def _ended(self, trial: Trial) -> frozenset[Span]:
        unchanged = self._trials.unchanged()
        return unchanged.remaining - trial.remaining if unchanged else frozenset()

    def _restriction(self, message: Message, span: Span) -> Trial | None:
        """Whether the monomorphism restriction is all that is wrong."""
        restricted = self._ti.restricted
        uses = [n for n in self._trials.nodes if isinstance(n, ast.Var | ast.Name) and n.name in restricted]
        trial = self._trials.unrestricted() if uses else None
        if not trial or not self.search.helps(trial, span) or not trial.is_decided:
            return None
        owners = {name.name for name in self._trials.definition.source.names}
        uses = [use for use in uses if isinstance(use, ast.Var) or use.name in owners] or uses
        name = min(uses, key=lambda use: abs(use.span[0] - span[0])).name
        message.hints.insert(0, restriction_hint(name))
        message.related += [
            (n.span, "restricted to one type") for n in restricted[name].names if n.name == name
        ]
        return trial

    def _moved(self, message: Message, span: Span, repair: Repair) -> Message:
        """The message about the repaired value or operand itself, if the problem shows at another place."""
        node, site = repair.node, self.search.site
        if isinstance(node, ast.Infix) and not repair.fits and contains(node.span, span):
            node = next((side for side in (node.left, node.right) if contains(side.span, span)), node)
        elif contains(node.span, span) and not repair.fits:
            return message
        if isinstance(node, ast.Expr) and not contains(span, node.span) and is_operand(site, node):
            cut = self._cut(span, node)
            if cut and (clash := self._clash(cut)):
                return describe_clash(self._ti, clash, Origins([]))
        return message

    def _cut(self, span: Span, node: ast.Expr | ast.Pattern) -> _Cut | None:
        trial = self._trials.cutting(node)
        if trial and trial.expected and trial.found and self.search.helps(trial, span):
            return _Cut(self._finder.path(node.span, node), trial.expected, trial.found, trial)
        return None

    def _cuts(self, span: Span, blamed: ast.Node) -> list[_Cut]:
        """The cuts that end this problem and leave the fewest others. See Note [Cuts]."""
        site = self.search.site
        small = ast.Var | ast.Con | ast.Literal | ast.PCon | ast.PList | ast.PTuple | ast.PLiteral
        nodes: list[ast.Expr | ast.Pattern] = [n for n in site.nodes if isinstance(n, small)]
        nodes += [n.body for n in site.nodes if isinstance(n, ast.Guarded)]
        nodes.sort(key=lambda node: abs(node.span[0] - span[0]))
        if isinstance(blamed, ast.Expr | ast.Pattern) and blamed in site.parents:
            nodes.insert(0, blamed)
        nodes = [n for n in dict.fromkeys(nodes) if isinstance(n, ast.Pattern) or is_operand(site, n)]
        cuts = [cut for node in nodes[:MOST_CUTS] if (cut := self._cut(span, node))]
        fewest = min([len(cut.trial.remaining) for cut in cuts], default=0)
        return [cut for cut in cuts if len(cut.trial.remaining) == fewest]

    def _odd_one_out(self, span: Span, cuts: list[_Cut]) -> Clash | None:
        """A likelier cause, if the place where inference failed is only one of several that agree."""
        if any(contains(span, cut.path[-1].span) for cut in cuts):
            return None
        others = [cut for cut in cuts if not is_called(cut.path) and not contains(cut.path[-1].span, span)]
        return next((clash for cut in others if (clash := self._clash(cut))), None)

    def _clash(self, cut: _Cut) -> Clash | None:
        node, unifier = cut.path[-1], Unifier(self._ti.limits.type_size)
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
        if isinstance(node, ast.Pattern | ast.Var) and (
            len(cons_row(node)) > 1 or "otherwise" in getattr(node, "name", "")
        ):
            return ""
        declared = ti.env.values.get(node.name) if isinstance(node, ast.Var) else None
        verb = "matches" if isinstance(node, ast.Pattern) else "has"
        return f"this {verb} type {declared or shown(cut.found)}" if _is_telling(cut.found) else ""

    def _add_pattern_fact(self, message: Message, cuts: list[_Cut]) -> None:
        """Say what a variable of a `:` pattern stands for, if it is taken for the other thing."""
        site = self.search.site
        for cut in [cut for cut in cuts if contains(message.span, cut.path[-1].span)]:
            use = cut.path[-1]
            names = [n for n in site.nodes if isinstance(n, ast.PVar) and n.name == getattr(use, "name", "")]
            if not names or (spine(cut.found)[0] == LIST) == (spine(cut.expected)[0] == LIST):
                continue
            whole: ast.Node = names[0]
            while len(cons_row(site.parents[whole])) > 1:
                whole = site.parents[whole]
            if whole is not names[0]:
                is_rest = cons_row(whole)[-1] is names[0]
                if is_rest == (spine(cut.found)[0] == LIST):
                    what = (
                        "the rest of the list, not one element"
                        if is_rest
                        else "one element, not a list of them"
                    )
                    fact = f"in the pattern `{site.quote(whole)}`, `{site.text(use)}` is {what}"
                    message.hints[:] = [f"{fact}: only what follows the last `:` is a list"]
                    message.related = [(names[0].span, "bound here")]
                    return

    def _signature(self, message: Message) -> Trial | None:
        """If the definition is fine without its signature, say what type it has."""
        signature = self.search.signature
        trial = self._trials.unsigned() if signature else None
        if not signature or not trial or trial.remaining or not trial.scheme:
            return None
        if any([text == "bound here" for _, text in message.related]):
            return trial
        if not any(type(v) is Meta for v in variables_of([trial.scheme.type])):
            name = prefix_form(self._trials.definition.source.names[0].name)
            message.hints.append(f"as it is written, it has the type `{name} :: {trial.scheme}`")
        if all(span != signature.type.span for span, _ in message.related):
            message.related.append((signature.type.span, "this signature takes part"))
        return trial


def _is_telling(t: Type) -> bool:
    return not isinstance(resolve(t), Meta | TVar)
