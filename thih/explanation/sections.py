"""The explanation of one binding group: its steps, its derivation and its proofs."""

from __future__ import annotations

from collections.abc import Sequence

from thih.classes.proofs import Proof, proofs_of
from thih.diagnostics import NOWHERE, Span
from thih.explanation.definitions import groups_in, naming_of
from thih.explanation.derivations import Derivation, Deriver
from thih.explanation.judgements import Extension, Judgement, put_in_words, quote
from thih.explanation.narration import Story
from thih.explanation.recorder import Recorder
from thih.explanation.steps import Party, Step
from thih.inference.results import Definition
from thih.record import record, replace
from thih.syntax import ast
from thih.types.names import base_name, prefix_form

DEFAULT_METHOD = "default"


@record
class Section:
    """`owner` is the class, instance or definition that the group stands in, if any.

    Only a well-typed group has `typings`, a `derivation` with its `judgement` in words, and `proofs`.
    Otherwise the `steps` end at the failure, in which the `parties` disagree. `remarks` say what is left out.

    A textbook `method` gives an ill-typed group a partial `judgement`. It also has the `equations` that were
    generated, their `solution`, and the stepper's `replay`; or else a `refusal`.
    """

    names: list[str]
    subject: str
    owner: str
    span: Span
    steps: list[Step]
    parties: list[Party]
    remarks: list[str]
    typings: Sequence[tuple[str, str]] = ()
    derivation: Derivation | None = None
    judgement: Judgement | None = None
    contexts: Sequence[Extension] = ()
    proofs: Sequence[Proof] = ()
    method: str = DEFAULT_METHOD
    equations: Sequence[str] = ()
    solution: Sequence[tuple[str, str]] = ()
    replay: dict[str, object] | None = None
    refusal: str = ""

    @property
    def headings(self) -> list[str]:
        return [f"{name} :: {t}" for name, t in self.typings] or [self.subject]

    @property
    def parties_title(self) -> str:
        return "The places that disagree" if len(self.parties) > 1 else "The place"

    @property
    def caption(self) -> str:
        verdict = self.refusal or ("" if self.judgement and not self.parties else "not well typed")
        return ", ".join(filter(None, [self.owner and f"in {self.owner}", verdict]))

    @property
    def derivation_title(self) -> str:
        return "Derivation, as far as it gets" if self.parties else "Derivation"

    @property
    def listings(self) -> list[tuple[str, Sequence[str]]]:
        """Titles, each with its lines of code."""
        solution = [f"{unknown} := {t}" for unknown, t in self.solution if self.equations]
        return [
            (title, lines)
            for title, lines in [("Equations", self.equations), ("Solution", solution)]
            if lines
        ]

    def brief(self) -> Section:
        """What fits a slide: the derivation with its equations, or the steps' last word on a failure."""
        steps = self.steps[-1:] if self.parties and not self.judgement else []
        return replace(
            self, steps=steps, proofs=(), replay=None, judgement=self.judgement and self.judgement.brief()
        )


def section_of(
    recorder: Recorder,
    definition: Definition,
    group: ast.BindGroup,
    owner: str,
    size: int,
    faults: Sequence[int],
) -> Section:
    """`faults` are the offsets of the module's errors."""
    source, naming = recorder.report.source, naming_of(definition, numbered=True)
    story = Story(recorder, group, naming, size)
    span = min([binding.span for binding in group.bindings])
    is_expression = any([name.span == NOWHERE for name in group.names])
    names = [base_name(name.name) for name in group.names]
    subjects = [prefix_form(name.name) for name in group.names if not is_expression] or [
        quote(source, span, 80)
    ]
    section = Section(names, ", ".join(subjects), owner, span, story.steps, story.parties, [])
    if story.omitted:
        section.remarks.append(
            f"The {'first' if story.failure else 'last'} {story.omitted:,} steps are left out."
        )
    is_faulty = any([b.span[0] <= fault < b.span[1] for b in group.bindings for fault in faults])
    checked = next((each for each in groups_in(definition) if each.tree is group), None)
    if story.failure or is_faulty or checked is None:
        return section

    deriver = Deriver(naming, size)
    derivation = deriver.derive(definition, checked)
    goals = list({naming.pred(recorder.asked[w]): w for w in story.wanteds[: 20 * size]}.values())
    proofs = proofs_of(recorder.env.class_env, goals[:size], tidy=naming.pred)
    if faults and (stuck := [proof.goal for proof in proofs if proof.result != "proved"]):
        section.remarks.append(f"Because of an error elsewhere, nothing proves {stuck[0]}.")
        return section
    section.derivation, section.proofs = derivation, proofs
    section.judgement, section.contexts = put_in_words(source, derivation)
    section.typings = [(name, str(scheme)) for name, (_, scheme) in zip(subjects, derivation.schemes)]
    if not deriver.is_complete:
        section.remarks.append("The derivation is too large to show in full.")
    if len(goals) > size or len(story.wanteds) > 20 * size:
        section.remarks.append("Only the first predicates are proved.")
    return section
