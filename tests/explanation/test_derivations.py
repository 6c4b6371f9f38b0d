"""Each derivation is replayed against the typing rules."""

import re
from contextlib import nullcontext, suppress
from pathlib import Path

import pytest
from hypothesis import given, settings

from tests.explanation.rules import Checker, Invalid
from tests.inference.test_properties import WORKSPACES, dialects, programs, source
from thih.explanation.derivations import RULES
from thih.explanation.explaining import explain_check
from thih.types.standard import INT, list_of
from thih.types.terms import Scheme, TVar

ROOT = Path(__file__).parents[2]
FORMS = Path(__file__).with_name("Forms.hs").read_text(encoding="utf-8")
BEYOND_THE_RULES = re.compile(r"GADTs|TypeFamilies|InstanceChains|FunctionalDependencies|(\(|:: |-> )forall")
PROGRAMS = sorted([*ROOT.glob("examples/*.hs"), *ROOT.glob("tests/core/programs/*.hs")])
FILES = [path for path in PROGRAMS if not BEYOND_THE_RULES.search(path.read_text(encoding="utf-8"))]


def explained(text, dialect="ghc", binding=None, folder=None):
    modules = []

    def check(inferencer):
        modules.append(WORKSPACES[dialect].check(text, folder=folder, inferencer=inferencer))
        return modules[0]

    explanation = explain_check(check, binding, size=10_000)
    return explanation, Checker(modules[0])


def replay(text, dialect="ghc", folder=None):
    explanation, checker = explained(text, dialect, folder=folder)
    derivations = [section.derivation for section in explanation.sections]
    assert explanation.status in ("ok", "error")
    assert all(derivations) or explanation.status == "error"
    for derivation in filter(None, derivations):
        # Beside an error, a restricted binding's type may stay open, and then it is not published.
        with suppress(KeyError) if explanation.status == "error" else nullcontext():
            checker.replay(derivation)
    return checker, explanation


def test_every_rule_is_replayed():
    checker, explanation = replay(FORMS)
    assert explanation.status == "ok"
    assert checker.rules == {*RULES.values(), "Equation", "Gen", "Mono", "Sig"} - {"P-View"}


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_programs(path):
    checker, explanation = replay(path.read_text(encoding="utf-8"), folder=path.parent)
    assert checker.rules or explanation.status == "error"


@pytest.mark.parametrize("path", [p for p in PROGRAMS if p not in FILES], ids=lambda path: path.stem)
def test_a_program_beyond_the_replayed_rules_has_derivations(path):
    explanation, _ = explained(path.read_text(encoding="utf-8"), folder=path.parent)
    assert explanation.status == "ok"
    assert all(section.derivation for section in explanation.sections)
    assert str(explanation).count("\nSteps\n") == len(explanation.sections) > 0


@settings(max_examples=150, derandomize=True, deadline=None)
@given(programs(), dialects)
def test_generated_programs(program, dialect):
    _, explanation = replay(source(program), dialect)
    if explanation.status == "error":
        assert any(s.steps[-1].action == "clash" and not s.derivation for s in explanation.sections)


def nodes(derivation):
    return [derivation, *[node for premise in derivation.premises for node in nodes(premise)]]


def tampered(field, change):
    """For each judgement of Forms.hs that `change` alters, whether the checker still accepts the whole."""
    explanation, checker = explained(FORMS)
    verdicts = []
    for root in [section.derivation for section in explanation.sections]:
        for node in nodes(root):
            old = getattr(node, field)
            if (new := change(node)) is not None:
                setattr(node, field, new)
                try:
                    checker.replay(root)
                    verdicts.append(f"{node.rule} at {node.span}")
                except Invalid:
                    verdicts.append(None)
                setattr(node, field, old)
    assert len(verdicts) > 5
    return list(filter(None, verdicts))


@pytest.mark.parametrize(
    ("field", "change"),
    [
        ("type", lambda d: list_of(d.type) if d.type else None),
        ("rule", lambda d: "Let" if d.rule != "Let" else "App"),
        ("premises", lambda d: d.premises[1:] if d.premises else None),
        ("needs", lambda d: [] if d.needs and d.rule == "Var" else None),
        ("givens", lambda d: [] if d.givens and d.rule in ("Gen", "Sig") else None),
        ("schemes", lambda d: [(n, Scheme((), (), list_of(list_of(INT)))) for n, _ in d.schemes] or None),
    ],
    ids=lambda item: item if isinstance(item, str) else "",
)
def test_any_tampering_is_rejected(field, change):
    assert tampered(field, change) == []


def test_a_variable_of_the_context_cannot_be_generalized():
    explanation, checker = explained("f x = let y = x in y")
    root = explanation.sections[0].derivation
    (inner,) = [node for node in nodes(root) if node.rule == "Mono"]
    inner.rule, inner.variables = "Gen", [TVar("a")]
    with pytest.raises(Invalid, match="the context mentions"):
        checker.replay(root)
