"""The kinds of exercise: the keys that state each, its words, and where its judge is."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from string import ascii_lowercase
from typing import TYPE_CHECKING

from thih.record import record

if TYPE_CHECKING:
    from thih.grading.exercises import Question

LETTERS = ascii_lowercase
"""The labels of a question's options."""

_TERM = ("expression", "definition")


@record
class Entry:
    """A question has the keys of exactly one of the `forms`, and any of those that are `optional`.

    `judge` is a module of `judges` and a class in it. `words` gives a sentence, and then lines of Haskell.
    """

    judge: str
    words: Callable[[Question], list[str]]
    forms: tuple[str, ...]
    optional: str = ""
    is_long: bool = False

    @property
    def keys(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(" ".join([*self.forms, self.optional]).split()))


def _it(q: Question) -> str:
    return f"{q.name or 'the last name'} as defined below" if q.definition else q.expression


def _lettered(options: Iterable[str]) -> list[str]:
    return [f"({letter}) {option}" for letter, option in zip(LETTERS, options)]


def _type(q: Question) -> list[str]:
    return [f"Give the most general type of {_it(q)}, or say that it is ill-typed."]


def _typable(q: Question) -> list[str]:
    return [f"Does {_it(q)} have a type? Answer yes or no."]


def _term(q: Question) -> list[str]:
    text = f"Write a term of type {q.type}."
    if q.allowed is not None:
        text += f" Library functions that you may use: {', '.join(q.allowed) or 'none'}."
    return [text]


def _unify(q: Question) -> list[str]:
    what = "these equations" if q.equations else f"{q.left} and {q.right}"
    return [f"Give the most general unifier of {what}, or say there is none.", *q.equations]


def _entail(q: Question) -> list[str]:
    return [f"Does the context {q.given or '()'} entail {q.goal}? Answer yes or no."]


def _reduce(q: Question) -> list[str]:
    return [f"Reduce the context {q.context}, or say that it cannot hold."]


def _kind(q: Question) -> list[str]:
    return [f"Give the kind of {q.type}, or say that it is ill-kinded."]


def _module(q: Question) -> list[str]:
    return ["Submit a Haskell file that defines:", q.subject]


def _valid(q: Question) -> list[str]:
    if len(q.options) == 1:
        what = f"an instance of {q.type}" if q.type else f"a valid type for {_it(q)}"
        return [f"Is {q.options[0]} {what}? Answer yes or no."]
    what = f"instances of {q.type}" if q.type else f"valid types for {_it(q)}"
    return [f"Which of these are {what}? Give their letters, or say none.", *_lettered(q.options)]


def _general(q: Question) -> list[str]:
    return [f"Which is more general, {q.left} or {q.right}? Answer first, second, equal or neither."]


def _subterm(q: Question) -> list[str]:
    whole = q.expression or "the definition below"
    return [f"In the most general typing of {whole}, what is the type of {q.part or 'the marked part'}?"]


def _typing(q: Question) -> list[str]:
    return [
        f"Give the most general typing of {q.expression}, or say that it is ill-typed. "
        "Write the types of its free variables, then |-, then its type."
    ]


def _apply(q: Question) -> list[str]:
    return [f"Apply the substitution {q.substitution} to the type {q.type}."]


def _compose(q: Question) -> list[str]:
    return [
        f"Write {' ∘ '.join(q.substitutions)} as one substitution. The one on the right is applied first."
    ]


def _dictionary(q: Question) -> list[str]:
    return [
        "Rewrite this definition to pass dictionaries. Each overloaded name takes its dictionaries first, "
        "as in (==) d x y. Instances are named like dEqInt and dEqList, and superclasses like superEq."
    ]


def _constraints(q: Question) -> list[str]:
    return [
        f"Write the equations between types that {_it(q)} generates, one a line. "
        "Then solve them, as in a := Int, and give its most general type, or say that it is ill-typed."
    ]


def _derivation(q: Question) -> list[str]:
    return [
        f"Derive the most general type of {q.expression}, or say that it is ill-typed. "
        "Write one judgement a line, in the form x : a, y : b |- term : type."
    ]


KINDS = {
    "type": Entry("types.TypeJudge", _type, _TERM, "name"),
    "typable": Entry("typability.TypabilityJudge", _typable, _TERM, "name"),
    "term": Entry("terms.TermJudge", _term, ("type",), "allowed", True),
    "unify": Entry("unifiers.UnifierJudge", _unify, ("left right", "equations")),
    "entail": Entry("contexts.EntailmentJudge", _entail, ("goal",), "given"),
    "reduce": Entry("contexts.ReductionJudge", _reduce, ("context",)),
    "kind": Entry("kinds.KindJudge", _kind, ("type",)),
    "module": Entry("modules.ModuleJudge", _module, ("types",), "tests model", True),
    "valid": Entry(
        "choices.ValidityJudge", _valid, ("expression options", "definition options", "type options"), "name"
    ),
    "general": Entry("choices.GeneralityJudge", _general, ("left right",)),
    "subterm": Entry("subterms.SubtermJudge", _subterm, _TERM, "part"),
    "typing": Entry("typings.TypingJudge", _typing, ("expression",), "free"),
    "apply": Entry("substitutions.ApplicationJudge", _apply, ("substitution type",)),
    "compose": Entry("substitutions.CompositionJudge", _compose, ("substitutions",)),
    "dictionary": Entry("dictionaries.DictionaryJudge", _dictionary, ("definition",), "", True),
    "constraints": Entry("constraints.ConstraintJudge", _constraints, _TERM, "", True),
    "derivation": Entry("derivations.DerivationJudge", _derivation, ("expression",), "", True),
}
