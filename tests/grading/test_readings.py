"""An honest answer is never a silent zero. The answers here are model-labelled."""

import pytest

import thih
from thih.grading.answers import normal_answer

MARKER = thih.Marker()
TYPE = {"expression": "map snd"}
T = "[(a,b)] -> [b]"
ILL = {"expression": r"\f -> f f"}
TERM = {"kind": "term", "type": "a -> (a, a)"}
MAPS = {"expression": "flip M.singleton ()", "declarations": "import qualified Data.Map as M"}
UNIFY = {"kind": "unify", "left": "(a, Int)", "right": "([c], b)"}


def cases(exercise, *answers):
    return [(exercise, answer) for answer in answers]


@pytest.mark.parametrize(
    ("exercise", "answer"),
    [
        *cases(TYPE, "<div><code>[(a,b)]&nbsp;-&amp;gt; [b]</code></div><p><br></p>", f"**{T}**", f"'{T}'"),
        *cases(
            TYPE, r"\(\forall \alpha\,\beta.\ [(\alpha,\beta)] \rightarrow [\beta]\)", r"\[(a,b)\] -\> \[b\]"
        ),
        *cases(TYPE, r'<img class="equation_image" data-equation-content="[(a,b)] \to [b]">', f"∀a.∀b. {T}"),
        *cases(
            TYPE, f"λ> :type map snd\nmap snd\n  :: {T}\nλ> ", f"Look:\n```haskell\n{T}\n```\nHope that helps"
        ),
        *cases(TYPE, f"Der Typ ist {T}", f"Le type est : {T}", f"`map snd` has type `{T}`", f"(b) {T}"),
        *cases(TYPE, f"{T}, because snd :: (a,b) -> b", f"{T} for all a and b", f"{T} (the second halves)"),
        *cases(TYPE, f"snd :: (a,b) -> b\nmap :: (a -> b) -> [a] -> [b]\nso {T}", "[(a,b)] --> [b]"),
        *cases({"expression": "id"}, "it is a -> a", "a -> a\nid x = x"),
        *cases(ILL, "nicht typisierbar", "Erreur de type", "non è tipabile", "błąd typu", "ошибка типа", "⊥"),
        *cases(ILL, "ghci> :t \\f -> f f\n\n<interactive>:1:9: error:\n  • Occurs check: cannot construct"),
        *cases(ILL, "f would need a = a -> b, so it is ill-typed", "<b>Type error</b>"),
        *cases(
            {"kind": "typable", "expression": "id"}, "Oui", "ja, a -> a", "Sí, porque es la identidad", "✔"
        ),
        *cases(TERM, r"1. \x -> (x, x) :: a -> (a, a)", "ghci> let d x = (x, x)", r"$\lambda x. (x, x)$"),
        *cases(TERM, "My solution:\nd x = (x, x)\nThis simply repeats its argument", "fun x -> (x, x)"),
        *cases(UNIFY, r"$\{a \mapsto [c], b \mapsto Int\}$", "σ(a) = [c], σ(b) = Int", "a=[c] b=Int"),
        *cases(UNIFY, "1. a := [c]\n2. b := Int\nsince both are pairs", "They unify with a := [c], b := Int"),
        *cases({"kind": "kind", "type": "Maybe"}, r"It has kind $\star \to \star$"),
        *cases({"kind": "kind", "type": "Maybe", "notation": "textbook"}, "* => *"),
        *cases(TYPE, f"∀ab. {T}", f"Q1 {T}", f"=> {T}", f"* {T}", f"'{T}", f":t map snd :: {T}"),
        *cases(TYPE, "[(a,b)] ➡\ufe0f [b]", "[(\u0430,b)] ──> [b]"),
        *cases({"expression": "head"}, "head :: GHC.Stack.Types.HasCallStack => [a] -> a"),
        *cases({"expression": "null"}, "forall (t :: Type -> Type) a. Foldable t => t a -> GHC.Types.Bool"),
        *cases(MAPS, *[f"a -> {name} a ()" for name in ("Map", "M.Map", "Data.Map.Internal.Map")]),
        *cases(
            {"kind": "typing", "expression": "x `f` (x <+> 'c')"}, "x:a, f:a->b->c, (<+>):a->Char->b |- c"
        ),
        *cases({"expression": "(:)"}, "(:) : a -> [a] -> [a]"),
        *cases(ILL, "-- ill-typed", "I'll-typed", "Error - a ~ a -> b"),
        *cases(TERM, "pair x y = (x, y)\nd x = pair x x", r"\\x -> (x, x)", r"(\x->\y->(x, x)) `flip` ()"),
        *cases({"kind": "term", "type": "Maybe a -> [a]"}, "f Nothing = []\n    f (Just x) = [x]"),
        *cases({"kind": "unify", "left": "(n, f)", "right": "(Int, Int)"}, "n: Int, f: Int"),
        *cases(TERM, "{-# LANGUAGE LambdaCase #-}\nd = \\case x -> (x, x)"),
        *cases(UNIFY, "(a := [c], b := Int)", "a +-> [c] @@ b +-> Int", "a = [d], c = d, b = e = Int"),
    ],
)
def test_a_right_answer_is_found_in_its_wrapping(exercise, answer):
    assert MARKER.mark_exercise(exercise, answer)["verdict"] == "correct"


@pytest.mark.parametrize(
    ("exercise", "answer"),
    [
        *cases(TYPE, f"{T} or [(a,a)] -> [a]", f"[a] -> [a]\n{T}", f"{T}\nor maybe ill-typed", f"not {T}"),
        *cases(TYPE, f"tyyppi on {T}", "a function from lists of pairs to lists", '<p><img src="x.png"></p>'),
        *cases({"expression": "negate"}, "a -> a where a is a Num", "a -> a\nwith Num a"),
        *cases(ILL, "ei tyypity", "型エラー", "f has type a -> b, which clashes with a", "il-typed"),
        *cases({"kind": "typable", "expression": "id"}, "yes, it is ill-typed"),
        *cases(TERM, "import Control.Monad\nd = join (,)"),
        *cases(UNIFY, "a becomes [c] / b becomes Int / done", r"{a\[c], b\Int}"),
        *cases(TYPE, f"Not sure, but {T}", f"Error, or rather {T}", f"None. {T}", f"1.{T}", f"{{{T}}}"),
        *cases({"kind": "typable", "expression": "id"}, "It is, no"),
        *cases(TYPE, f"A: {T}", "[(a,b)] ↦ [b]", f"{T} | [(x,y)] -> [y]"),
        *cases(
            {"expression": "negate"}, "a -> a, Num a", "a -> a (Num a)", "a -> a\nNum a", "a -> a -- in Num"
        ),
        *cases({"expression": '"abc"'}, "[Char] (String)", "String = [Char]", "a String"),
        *cases({"kind": "entail", "given": "Ord a", "goal": "Eq a"}, "1", "Ord a entails Eq a"),
        *cases(TERM, "d x = p\nwhere p = (x, x)", r"\case x -> (x, x)"),
        *cases({"kind": "term", "type": "Maybe a -> [a]"}, "f Nothing = [] f (Just x) = [x]"),
        *cases({"kind": "dictionary", "definition": "f x = x == x"}, "f d x = eq d x x"),
        *cases({"kind": "dictionary", "definition": "f x = abs x"}, "f :: Num a -> a -> a f d x = abs d x"),
    ],
)
def test_what_may_be_right_goes_to_review(exercise, answer):
    found = MARKER.mark_exercise(exercise, answer)
    assert (found["verdict"], found["cause"], found["points"]) == ("needs-review", "doubt", None)


@pytest.mark.parametrize(
    ("answer", "verdict"),
    [
        ("I think it is [(a,a)] -> [a] because it maps", "too-specific"),
        ("<p>Int</p>", "wrong"),
        ("ill-typed since snd needs a pair", "wrong"),
        ("no idea", "wrong"),
        *[(broken, "malformed") for broken in ("[(a,b) -> [b]", "[(a,b)] => [b]", "Boolean", "??")],
    ],
)
def test_a_plain_mistake_needs_no_teacher(answer, verdict):
    assert MARKER.mark_exercise(TYPE, answer)["verdict"] == verdict


@pytest.mark.parametrize(
    ("with_key", "without", "answers"),
    [
        (TYPE, ILL, ["a", "Int", "int", "Bool -> Bool", "Eq b => a", "[", "", "ei tyypity", "no idea"]),
        ({"kind": "kind", "type": "Maybe"}, {"kind": "kind", "type": "Maybe Maybe"}, ["*", "* -> * -> *"]),
        ({"kind": "reduce", "context": "Eq [a]"}, {"kind": "reduce", "context": "Num [a]"}, ["Show a", "()"]),
        (
            {"kind": "typing", "expression": "f f'"},
            {"kind": "typing", "expression": "f' f f'"},
            ["f : Int |- a"],
        ),
    ],
)
def test_hints_are_the_same_whether_or_not_there_is_a_key(with_key, without, answers):
    for answer in answers:
        marks = [MARKER.mark_exercise(keys | {"feedback": "hints"}, answer) for keys in (with_key, without)]
        assert marks[0] == marks[1]


def test_giving_up_is_not_a_type_variable():
    assert MARKER.mark_exercise({"expression": "head []"}, "dunno")["verdict"] == "wrong"


def test_a_normal_answer_drops_only_what_cannot_matter():
    assert normal_answer("<p> a  →b </p>") == normal_answer("a->b")
    assert normal_answer("m a") != normal_answer("ma")
    assert normal_answer('f "a  b"') != normal_answer('f "a b"')
