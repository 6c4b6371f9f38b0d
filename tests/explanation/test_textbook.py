"""Algorithm W and the method of constraints."""

import re
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.explanation.test_renderings import AWKWARD, Page
from tests.paper.programs import canonical, programs, source
from tests.paper.test_sections import types
from thih import Limits, Workspace, explain, paper
from thih.explanation.explaining import explain_module
from thih.explanation.mathematics import mathematics
from thih.explanation.textbook.equations import Equation, rewrite
from thih.paper.bridge.types import Converter

SUGAR = Path(__file__).parent.parent / "paper" / "Sugar.hs"
HASKELL_98 = Workspace("haskell98")
METHODS = ["w", "constraints"]
methods = pytest.mark.parametrize("method", METHODS)
quick = settings(max_examples=60, derandomize=True, deadline=None)


def check_against_inference(module, method):
    """Each definition gets the type that `infer` gives it, and no variable comes from nowhere."""
    converter = Converter(module.env.class_env)
    explanation = explain_module(module, method=method)
    assert explanation.diagnostics == module.diagnostics
    found = {}
    for section in explanation.sections:
        known = set()
        for step in section.steps:
            known.update(step.fresh)
            mentions = " ".join([step.text, *step.predicates, *step.pending, *sum(step.solves, ())])
            assert set(re.findall(r"\bt\d+", mentions)) <= known
        found |= {} if section.owner else dict(section.typings)
    for binding in [b for b in module.bindings if b.sort == "value"]:
        schemes = module.read_type(found[binding.name]), binding.scheme
        ours, theirs = [canonical(converter.scheme(scheme)) for scheme in schemes]
        assert ours == theirs, binding.name
    assert any(section.parties for section in explanation.sections) == (module.status == "error")


@methods
def test_all_the_sugar_of_haskell_98(method):
    check_against_inference(HASKELL_98.load(SUGAR), method)


@quick
@given(programs(), st.sampled_from(METHODS))
def test_generated_definitions(program, method):
    module = HASKELL_98.check(source(program[:1]))
    check_against_inference(module, method)


@quick
@given(types, types)
def test_rewriting_finds_a_unifier_when_there_is_one(left, right):
    pending, s = [Equation(left, right)], {}
    while pending and not (result := rewrite(Equation(*paper.apply(s, pending[0])))).fails:
        pending, s = [*result.equations, *pending[1:]], paper.compose(result.solution, s)
    if pending:
        with pytest.raises(paper.Failure):
            paper.mgu(left, right)
    else:
        assert paper.apply(s, left) == paper.apply(s, right)
        assert len(s) == len(paper.mgu(left, right))


def test_constraints_are_all_generated_before_any_is_solved():
    (section,) = explain(expression=r"\f x -> f (f x)", method="constraints").sections
    assert section.equations == ["t1 = t2 -> t3", "t1 = t3 -> t4"]
    actions = [step.action for step in section.steps if step.equation]
    assert actions == ["equate", "equate", "eliminate", "decompose", "eliminate", "eliminate"]
    assert dict(section.solution) == {"t1": "t4 -> t4", "t2": "t4", "t3": "t4"}


@methods
@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("f x = x x", "occurs in"),
        ("f b = if b then b else 'n'", "`Bool` and `Char`"),
        ("f :: a -> b\nf x = x", "too general"),
        ("f s = show (read s)", "ambiguous"),
        ("f x = not == x", "no instance"),
    ],
)
def test_an_ill_typed_definition_has_a_partial_tree(text, reason, method):
    explanation = explain(text, method=method, dialect="haskell98")
    (section,) = explanation.sections
    assert (explanation.status, section.caption, section.typings) == ("error", "not well typed", ())
    assert section.steps[-1].action in ("clash", "occurs") and reason in section.parties[0].text
    assert section.judgement.type == "?" and section.judgement.premises


@pytest.mark.parametrize(
    ("text", "caption", "status"),
    [
        ("f :: forall a. a -> a\nf x = x", "beyond this method", "unsupported"),
        ("f x = 1 x", "beyond this method", "unsupported"),
        ("g = not 'x'\nf = g", "depends on an error", "error"),
        ("data T = T Absent\nf = T", "depends on an error", "error"),
        ("f = absent", "not well typed", "error"),
        ("g = absent\nf = 'x'", "", "error"),
    ],
)
def test_what_cannot_be_derived_says_why(text, caption, status):
    explanation = explain(text, binding="f", method="w")
    assert (explanation.sections[0].caption, explanation.status) == (caption, status)


@pytest.mark.parametrize("method", ["default", *METHODS])
def test_json_cuts_no_term_short(method):
    term = "not (" * 30 + "not True" + ")" * 30
    (section,) = explain(expression=term, method=method).to_json()["sections"]
    assert section["derivation"]["term"] == term
    assert term in [step["term"] for step in section["steps"]]
    assert "..." not in str(section)


@methods
def test_a_large_definition_is_cut(method):
    explanation = explain(f"xs = [{', '.join(['True'] * 20)}]", method=method, size=20)
    (section,) = explanation.sections
    assert (len(section.steps), section.typings) == (20, [("xs", "[Bool]")])
    assert "left out" in explanation.text() and section.remarks


@methods
@pytest.mark.parametrize("items", [25, 200])
def test_a_long_definition_meets_a_limit(method, items):
    explanation = explain(f"xs = [{', '.join(['1'] * items)}]", method=method, limits=Limits(type_size=1000))
    assert (explanation.status, explanation.sections[0].caption) == ("limit", "too large for this method")


@methods
def test_text_stays_text_beside_the_script(method):
    html = explain(AWKWARD, method=method).html()
    page = Page(html)
    assert not page.open and html.isascii() and html.count("<script") == 1
    assert not page.tags & {"img", "link"} and not page.attributes & {"src", "href"}
    assert "<script" not in explain(AWKWARD, method=method).short().html()


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (r"⊢ \x -> f x :: t1 -> a", r"\vdash \lambda x .\, f \; x : \tau_{1} \to \alpha"),
        ("a :: forall a. Eq a => a", r"a : \forall \alpha .\, \mathsf{Eq} \; \alpha \Rightarrow \alpha"),
        ("x :: (a, b), a :: [a]", r"x : ( \alpha , \beta ) , a : [ \alpha ]"),
        ("my_x' % 'c'", r"\mathit{my\_x}' \mathbin{\mbox{\ttfamily \symbol{37}}} \mbox{\ttfamily 'c'}"),
    ],
)
def test_mathematical_notation(text, expected):
    assert mathematics(text) == expected
