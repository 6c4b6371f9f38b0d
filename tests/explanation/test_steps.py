"""The steps, the places that disagree, and the choice of what to explain."""

import pytest

import thih
from thih.explanation.explaining import explain_module

WORKSPACE = thih.Workspace()


def explained(source="", **options):
    return explain_module(WORKSPACE.check(source), **options)


def only(source="", **options):
    (section,) = explained(source, **options).sections
    return section


def actions(section):
    return [step.action for step in section.steps]


def test_each_unification_shows_the_types_as_they_were():
    section = only(expression=r"\f x -> f (f x)")
    assert [(s.equation, s.solves) for s in section.steps if s.action == "unify"] == [
        (("t1", "t2 -> t3 -> t4"), [("t1", "t2 -> t3 -> t4")]),
        (("t2", "t5 -> t6"), [("t2", "t5 -> t6")]),
        (("t4", "t6"), [("t6", "t4")]),
        (("t5", "t4"), [("t5", "t4")]),
        (("t4", "t3"), [("t3", "t4")]),
    ]
    assert [name for step in section.steps for name in step.fresh] == [f"t{n}" for n in range(1, 7)]
    assert section.steps[-1].solves == [("t4", "a")]
    assert section.headings == [r"\f x -> f (f x) :: (a -> a) -> a -> a"]


def test_predicates_are_gathered_reduced_and_generalized():
    section = only("f x y = [x] == [y] && x < y")
    assert [step.text for step in section.steps[-3:]] == [
        "`Eq [t2]` reduces to `Eq t2` by the instance `Eq a => Eq [a]`".replace(
            "t2", section.steps[-2].solves[0][0]
        ),
        f"nothing outside depends on `{section.steps[-2].solves[0][0]}`, so generalize: "
        "`f :: forall a. Ord a => a -> a -> Bool`",
        "`Eq a` follows from `Ord a`, as its superclass",
    ]
    equality = section.proofs[0]
    assert (str(equality.goal), equality.rule, equality.premises[0].rule) == ("Eq [a]", "MATCH", "SUPER")


def test_a_restricted_binding_is_defaulted_at_the_end():
    section = only("n = 3")
    assert actions(section) == ["fresh", "gather", "restrict", "default", "reduce"]
    assert section.steps[3].solves == [("t1", "Integer")]


def test_a_later_use_decides_a_restricted_binding():
    source = "n = 3\nm = take n"
    section = only(source, binding="n")
    (step,) = [step for step in section.steps if step.solves]
    assert (step.span[0], step.solves) == (source.rindex("n"), [("t1", "Int")])


def test_a_dependency_improves():
    source = "{-# LANGUAGE FunctionalDependencies #-}\nclass C a b | a -> b where c :: a -> b\n"
    section = only(source + "instance C Char Bool where c _ = True\nf () = c 'x'", binding="f")
    assert [t for step in section.steps if step.action == "improve" for _, t in step.solves] == ["Bool"]


@pytest.mark.parametrize(
    ("source", "places"),
    [
        ("f x = (not x, x ++ [])", ["x", "x", "++"]),
        ("f :: Int -> Bool\nf x = x", ["x", "f :: Int -> Bool"]),
        ("f :: Bool -> Int\nf (x:xs) = 1", ["x:xs", "f :: Bool -> Int"]),
        ("f c = if c then 'a' else True", ["True", "'a'"]),
        ("f = not 'c'", ["'c'", "not"]),
        ("f = not True False", ["not", "False"]),
        ("f = [1, True]", ["1", "True"]),
        ("f = ('c' :: Bool)", ["'c'", "Bool"]),
        ("f = case 'c' of True -> 1", ["True", "'c'"]),
        ("f x = x x", ["x", "x x", "x"]),
    ],
)
def test_the_steps_end_at_the_clash_and_both_places_are_shown(source, places):
    explanation = explained(source)
    (section,) = explanation.sections
    assert explanation.status == "error" and section.derivation is None
    assert actions(section).index("clash") == len(section.steps) - 1
    assert [source[slice(*party.span)] for party in section.parties] == places


def test_an_error_costs_only_its_own_definition_and_its_users():
    sections = explained("bad = not 'c'\nuser = bad\ngood = not True\nlost = nowhere").sections
    assert [actions(section)[-1] for section in sections] == ["clash", "stop", "generalize", "stop"]


def test_no_derivation_rests_on_an_unproved_predicate():
    bad, open_ended = explained("bad = not 'c'\nsame = (==)").sections
    assert bad.derivation is None and open_ended.derivation is None


PROGRAM = """
class C a where m :: a -> Int
instance C Bool where m b = if b then 1 else 0
instance C a => C [a] where m = sum . map m
data T = T deriving (Eq, Show)
f x = go x where go y = (x, y)
g = let go = 'c' in go
a <+> b = a
"""


@pytest.mark.parametrize(
    ("binding", "expected"),
    [
        ("m", [("m :: Bool -> Int", "instance C Bool"), ("m :: [a] -> Int", "instance C [a]")]),
        ("go", [("go :: b -> (a, b)", "f"), ("go :: Char", "g")]),
        ("g.go", [("go :: Char", "g")]),
        ("(<+>)", [("(<+>) :: a -> b -> a", "")]),
        (PROGRAM.index("(x, y)"), [("f :: a -> (a, a)", "")]),
    ],
)
def test_bindings_of_each_sort(binding, expected):
    assert [(s.headings[0], s.owner) for s in explained(PROGRAM, binding=binding).sections] == expected


def test_derived_code_is_not_explained():
    module = thih.Workspace(full=True).check(PROGRAM)
    assert [s.names for s in explain_module(module).sections] == [["m"], ["m"], ["f"], ["g"], ["<+>"]]


def test_an_unknown_binding():
    (diagnostic,) = explained("member = 1", binding="membr").diagnostics
    assert (diagnostic.code, diagnostic.hints) == ("undefined-name", ("did you mean `member`?",))


def test_what_cannot_be_parsed_has_only_messages():
    explanation = explained(expression="1 +")
    assert (explanation.status, explanation.sections) == ("error", [])


DOUBLING = (
    "f x = " + "".join(f"let x{n + 1} = (x{n}, x{n}) in " for n in range(13)).replace("x0", "x") + "x13"
)


@pytest.mark.parametrize(
    "source",
    [
        f"xs = [{', '.join(['1'] * 5000)}]",
        "s = " + " ++ ".join(['"a"'] * 2000),
        "main = do\n" + "  x <- getLine\n" * 1000 + "  return ()",
        DOUBLING,
    ],
    ids=["list", "chain", "do", "doubling"],
)
def test_a_large_definition_has_a_bounded_explanation(source):
    explanation = explained(source, size=40)
    (section,) = explanation.sections
    assert explanation.status == "ok" and section.remarks and len(section.steps) <= 40
    for text in explanation.text(), explanation.html(), explanation.latex():
        assert len(text) < 250_000
    assert len(str(explanation.to_json())) < 250_000 + 80 * len(source)  # It has each term whole.


def test_a_long_failure_keeps_its_last_steps():
    section = only(f"xs = [{'True, ' * 500}'c']", size=10)
    assert (section.steps[-1].number, section.steps[-1].action, len(section.steps)) == (503, "clash", 10)
    assert section.remarks == ["The first 493 steps are left out."]


def test_a_large_module_is_cut_short():
    explanation = explained("".join(f"f{n} x = x\n" for n in range(300)), size=10)
    assert explanation.omitted == 300 - len(explanation.sections) > 0
    assert "more definitions are left out" in explanation.text()
