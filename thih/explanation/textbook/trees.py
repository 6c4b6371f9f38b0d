"""A trace's judgements in words: as a finished tree, and as the script from which the stepper grows one."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from thih import paper
from thih.diagnostics import Source, Span
from thih.explanation.derivations import OMITTED
from thih.explanation.judgements import Extension, Judgement, shortened
from thih.explanation.textbook.trace import Entry, Move, Node, Trace

UNKNOWN = "?"
_LONGEST_INLINE = 36
"""If each context is as short as this, it is written out in its judgements. Otherwise all get names."""


def tree_of(root: Node, s: paper.Subst) -> tuple[Judgement, list[Extension]]:
    extensions: list[Extension] = []
    numbers: dict[tuple[Entry, ...], int] = {(): 0}

    def number(context: tuple[Entry, ...]) -> int:
        if context not in numbers:
            base = next(n for n in reversed(range(len(context))) if context[:n] in numbers)
            numbers[context] = len(extensions) + 1
            entries = [entry.show(s) for entry in context[base:]]
            extensions.append(Extension(numbers[context], numbers[context[:base]], entries))
        return numbers[context]

    def written(context: Sequence[Entry] | None) -> str:
        return ", ".join([entry.show(s) for entry in context or ()])

    is_inline = all(len(written(node.context)) <= _LONGEST_INLINE for node in _nodes(root))

    def judge(node: Node) -> Judgement:
        context = number(tuple(node.context or ()))
        needs = [str(p) for p in paper.apply(s, node.needs)]
        premises = [judge(premise) for premise in node.premises]
        premises += [Judgement(OMITTED, node.span, 0, "the rest is left out", "", "", (), ())] * node.is_cut
        inline = written(node.context) if is_inline else None
        t = _type(node, s) or UNKNOWN
        return Judgement(node.rule, node.span, context, node.term, t, node.general, needs, premises, inline)

    return judge(root), extensions


def _type(node: Node, s: paper.Subst) -> str:
    return str(paper.apply(s, node.type)) if node.type else "; ".join([e.scheme(s) for e in node.defines])


def _nodes(node: Node) -> Iterator[Node]:
    stack = [node]
    while stack:
        yield (node := stack.pop())
        stack += reversed(node.premises)


def replay_of(source: Source, root: Node, trace: Trace) -> dict[str, object]:
    """Types are as they were when first written. The stepper applies each step's `solves` to them."""
    start = source.text.rfind("\n", 0, root.span[0]) + 1
    index = {node: n for n, node in enumerate(_nodes(root))}
    entries = {entry: None for node in index for entry in node.context or ()}
    entry_index = {entry: n for n, entry in enumerate(entries)}

    def place(span: Span) -> list[int]:
        return [span[0] - start, span[1] - start]

    def judgement(node: Node) -> dict[str, object]:
        return {
            "rule": node.rule,
            "term": node.term,
            "context": None if node.context is None else [entry_index[entry] for entry in node.context],
            "type": _type(node, paper.NULL_SUBST),
            "begins": node.begins,
            "ends": node.ends,
            "premises": [index[premise] for premise in node.premises],
        }

    def step(move: Move) -> dict[str, object]:
        taken, asked = move.step, move.question
        return {
            "action": taken.action,
            "text": taken.text,
            "judgement": index[move.node],
            "place": place(taken.span),
            "subject": shortened(taken.term),
            "equation": taken.equation,
            "fresh": taken.fresh,
            "solves": taken.solves,
            "predicates": taken.predicates,
            "pending": taken.pending,
            "question": asked and {name: getattr(asked, name) for name in asked.__match_args__},
        }

    return {
        "version": 1,
        "source": source.text[start : root.span[1]],
        "hasEquations": not trace.is_eager,
        "assumptions": [entry.show(paper.NULL_SUBST).split(" :: ", 1) for entry in entries],
        "judgements": [judgement(node) for node in index],
        "steps": [step(move) for move in trace.moves],
    }
