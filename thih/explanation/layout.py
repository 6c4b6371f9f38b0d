"""Proof trees as they are drawn, conclusion below premises, and cut into pieces that fit a page."""

from __future__ import annotations

from collections.abc import Sequence

from thih.classes.proofs import Proof
from thih.explanation.derivations import OMITTED
from thih.explanation.judgements import Extension, Judgement
from thih.explanation.sections import Section
from thih.record import record, replace

GAP = 4
"""Characters between two premises."""
TALLEST = 14
DEEPEST_PROOF = 30


@record
class Tree:
    """`text` stands under a line that is labelled `rule`. Without a rule there is no line.

    A judgement in a `context` has that context's number. A leaf that stands for other pieces has the
    numbers of the first and the last as its `reference`.
    """

    text: str
    rule: str = ""
    premises: Sequence[Tree] = ()
    context: int | None = None
    reference: tuple[int, int] | None = None


def fitted(section: Section, width: int) -> tuple[list[Tree], Sequence[Extension]]:
    """The derivation, if any, and its legend. Contexts are spelt out unless that would cut it up more."""
    if section.judgement is None:
        return [], ()
    named, spelt_out = [[_derivation_tree(section.judgement, is_inline)] for is_inline in (False, True)]
    fits = len(pieces(spelt_out, width)) <= len(pieces(named, width))
    if fits and section.judgement.assumptions is not None:
        return spelt_out, ()
    return named, section.contexts


def _derivation_tree(judgement: Judgement, is_inline: bool) -> Tree:
    """A parameter that is a plain variable needs no premise: the context of the body shows it."""
    if judgement.rule == OMITTED:
        return Tree("...")
    shown = [p for p in judgement.premises if p.rule != "P-Var" or judgement.rule not in ("Abs", "Equation")]
    premises = [_derivation_tree(premise, is_inline) for premise in shown]
    if judgement.general:
        premises.append(Tree(f"{judgement.term} :: {judgement.general}"))
    premises += [Tree(pred) for pred in judgement.needs]
    if judgement.is_pattern:
        return Tree(judgement.conclusion, judgement.rule, premises)
    if is_inline:
        return Tree(f"{judgement.assumptions} ⊢ {judgement.conclusion}".lstrip(), judgement.rule, premises)
    return Tree(judgement.conclusion, judgement.rule, premises, judgement.context)


def proof_trees(proofs: Sequence[Proof]) -> list[Tree]:
    """A goal that was proved earlier is not proved again, which also ends a cycle."""
    shown: set[str] = set()

    def tree(proof: Proof, depth: int) -> Tree:
        goal = str(proof.goal) + ("" if proof.result == "proved" else f" ({proof.result})")
        premises = [*[skip.premise for skip in proof.skipped if skip.premise], *proof.premises]
        if premises and (goal in shown or depth > DEEPEST_PROOF):
            return Tree(goal, "as above" if goal in shown else OMITTED)
        shown.add(goal)
        return Tree(goal, proof.rule.title(), [tree(premise, depth + 1) for premise in premises])

    return [tree(proof, 0) for proof in proofs]


def pieces(trees: Sequence[Tree], width: int) -> list[tuple[int, Tree]]:
    """The trees, under the number 0, and then the numbered pieces that were cut from them.

    Each is at most `width` characters wide, unless one judgement is wider.
    """
    cut: set[Tree] = set()
    for tree in trees:
        _fit(tree, width, cut)
    apart: list[Tree] = []

    def refer(premises: Sequence[Tree]) -> Tree:
        apart.extend(premises)
        return Tree("", reference=(len(apart) - len(premises) + 1, len(apart)))

    def trimmed(tree: Tree) -> Tree:
        if len(tree.premises) > 5 and cut.issuperset(tree.premises):
            return replace(tree, premises=[refer(tree.premises)])
        return replace(tree, premises=[refer([p]) if p in cut else trimmed(p) for p in tree.premises])

    roots = [(0, trimmed(tree)) for tree in trees]
    return roots + [(number, trimmed(piece)) for number, piece in enumerate(apart, 1)]  # `apart` grows


def _fit(tree: Tree, width: int, cut: set[Tree]) -> tuple[int, int]:
    """The width and height of a tree, once its widest and tallest premises are added to `cut`."""
    sizes = {premise: _fit(premise, width, cut) for premise in tree.premises}
    label = len(tree.rule)
    row = sum([w + GAP for w, _ in sizes.values()]) - GAP + label
    for premise in sorted(sizes, key=lambda premise: -sizes[premise][0]):
        if (row > width and len(sizes) > 1) or sizes[premise][1] >= TALLEST:
            cut.add(premise)
            row -= sizes[premise][0] - 3
            sizes[premise] = 3, 1
    own = len(tree.text) + (0 if tree.context is None else 5) + label
    return max(own, row), 1 + max([height for _, height in sizes.values()], default=0)
