"""A derivation in words, which is all that the renderings need of it."""

from __future__ import annotations

from collections.abc import Sequence

from thih.diagnostics import NOWHERE, Source, Span
from thih.explanation.derivations import OMITTED, Context, Derivation
from thih.explanation.naming import quantified
from thih.record import record, replace
from thih.syntax import ast
from thih.types.names import is_operator, prefix_form

TERM_WIDTH = 44


@record
class Judgement:
    """`context ⊢ term :: type`, by `rule`. Context 0 is the top level. A statement has no type.

    `general` is the scheme of a polymorphic name, and `needs` are predicates that must hold.
    `assumptions` spell the context out, where that is shorter than a name and a legend.
    """

    rule: str
    span: Span
    context: int
    term: str
    type: str
    general: str
    needs: Sequence[str]
    premises: Sequence[Judgement]
    assumptions: str | None = None

    @property
    def is_pattern(self) -> bool:
        return self.rule.startswith("P-")

    @property
    def conclusion(self) -> str:
        return f"{shortened(self.term)} :: {self.type}" if self.type else shortened(self.term)

    def brief(self) -> Judgement:
        """Without the schemes of names, and without a last step that only adds a `forall`."""
        if self.rule == "Gen" and [premise.term for premise in self.premises] == [self.term]:
            return self.premises[0].brief()
        return replace(self, general="", premises=[premise.brief() for premise in self.premises])


@record
class Extension:
    """The context of this `number` is its `parent` with more `entries`."""

    number: int
    parent: int
    entries: list[str]


def written(source: Source, span: Span) -> str:
    return source.text[span[0] : span[1]].strip()


def shortened(term: str, width: int = TERM_WIDTH) -> str:
    """The start of its first line, without control characters."""
    first, _, rest = term[: 50 * width].partition("\n")
    text = Source(first + " ..." * bool(rest)).quote((0, len(first) + 4), width)
    return "".join([c if c.isprintable() else "?" for c in text])


def quote(source: Source, span: Span, width: int = TERM_WIDTH) -> str:
    return shortened(written(source, span), width)


def put_in_words(source: Source, derivation: Derivation) -> tuple[Judgement, list[Extension]]:
    """Only the contexts in which something other than a pattern is judged get a number."""
    numbers: dict[Context, int] = {}
    extensions: list[Extension] = []

    def number(context: Context) -> int:
        if context.parent and context not in numbers:
            added, base = [], context
            while base.parent and base not in numbers:
                added.append(base)
                base = base.parent
            numbers[context] = len(extensions) + 1
            entries = [entry for each in reversed(added) for entry in each.entries]
            extensions.append(Extension(numbers[context], numbers.get(base, 0), entries))
        return numbers.get(context, 0)

    def judge(d: Derivation, outer: int) -> Judgement:
        context = outer if isinstance(d.part, ast.Pattern) or d.rule == OMITTED else number(d.context)
        term, t = _conclusion(source, d)
        general, needs = quantified(d.general) if d.general else "", [str(pred) for pred in d.needs]
        return Judgement(
            d.rule, d.span, context, term, t, general, needs, [judge(p, context) for p in d.premises]
        )

    return judge(derivation, 0), extensions


def _conclusion(source: Source, d: Derivation) -> tuple[str, str]:
    if d.rule == OMITTED:
        return f"the rest, from line {source.position(d.span[0])[0]}, is left out", ""
    if isinstance(d.part, ast.BindGroup) and d.schemes:
        is_expression = d.part.names[0].span == NOWHERE
        names = [written(source, d.span) if is_expression else prefix_form(name) for name, _ in d.schemes]
        return ", ".join(names), "; ".join([quantified(scheme) for _, scheme in d.schemes])
    term = written(source, d.span)
    if not term and isinstance(d.part, ast.Var | ast.PVar):  # one that `scope` has made up
        term = prefix_form(d.part.name)
    elif isinstance(d.part, ast.Var | ast.Con):
        term = term.strip("`")
        term = f"({term})" if is_operator(term) else term
    return term, str(d.type or "")
