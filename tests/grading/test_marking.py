import random
import subprocess
import sys

import pytest

import thih
from thih.grading.judges.types import TypeJudge
from thih.grading.sheets import read_exercise
from thih.grading.verdicts import VERDICTS

MARKER = thih.Marker()


def mark(expression, answer, **keys):
    return MARKER.mark_exercise({"expression": expression, **keys}, answer)


@pytest.mark.parametrize(
    "answer",
    [
        "(Show t, Ord t) => t -> [t] -> [Char]",
        "(Eq a, Ord a, Show a, Ord a) => (a -> (([a]) -> (String)))",
        "Show a => Ord a => a -> [] a -> String",
        "f :: forall q. (Ord q, Show q) => q -> [q] -> String",
        "(<+>) ∷ ∀ a. (Ord a, Show a) ⇒ a ⟶ [a] → String",
        r"\x  xs->show (maximum (x:xs)) :: (Ord a, Show a) => a -> [a] -> String",
        r"λy ys -> show (maximum (y:ys)) :: (Ord a, Show a) => a -> [a] -> String",
        "```haskell\nf :: (Ord a, Show a)\n  => a -- one\n  -> [a] {- the {- very -} rest -}\n-> String\n```",
        "`f` :: `(Ord a, Show a) => a -> [a] -> String`",
        "f :: (Ord a, Show a) => a -> [a] -> String\nf x xs = show (maximum (x : xs))",
        "\u200b(Ord\xa0a, Show\u2009a)\u202f=> a –> [a] −> Ｓｔｒｉｎｇ. ",
        "(Ord a, Show a) => a -> [a] -> String – as maximum needs Ord",
        r"(Ord a\, Show a) =&gt; a -&gt; [a] -&gt; String",
        "ghci> :t f\nf :: (Ord a, Show a) => a -> [a] -> String",
        'The most general type is: "(Ord a, Show a) => a -> [a] -> String".',
        "(Ord a, Show a) â‡’ a â†’ [a] â†’ String",
    ],
)
def test_ways_to_write_the_right_type(answer):
    assert mark(r"\x xs -> show (maximum (x : xs))", answer)["verdict"] == "correct"


@pytest.mark.parametrize(
    "answer",
    [
        *("ill-typed", "ILL TYPED", "illtyped", "Type Error!", "no type", "Not typeable.", "untypeable"),
        *("not well-typed", "doesn’t type-check", "It is ill-typed", "the expression has no type"),
        *("ill-typed: x would be a = a -> b", "type error (occurs check)", "can't be typed", "`ill-typed`"),
        *("No.", "not possible", "no, type error"),
        *("f :: ill-typed", "Ill-typed because x is applied to itself", "untypable -- infinite type"),
    ],
)
def test_ways_to_say_ill_typed(answer):
    assert mark(r"\f -> f f", answer)["verdict"] == "correct"
    assert mark("id", answer)["verdict"] == "wrong"


@pytest.mark.parametrize(
    "answer",
    ["not ill-typed", "ill-typed, or (a -> b) -> b", "error -> b", "no idea", "well-typed", "no type error"],
)
def test_what_does_not_say_ill_typed(answer):
    assert mark(r"\f -> f f", answer)["verdict"] in ("wrong", "malformed", "needs-review")


@pytest.mark.parametrize(
    ("expression", "answer", "verdict", "said"),
    [
        ("elem 'a'", "String -> Bool", "too-specific", "forbid the use `elem 'a' :: Maybe Char -> Bool`"),
        ("const", "a -> a -> a", "too-specific", "`const :: Int -> Bool -> Int`"),
        ("(==)", "Ord a => a -> a -> Bool", "too-specific", "`Eq a` is enough"),
        ("negate", "(Num a, Show a) => a -> a", "too-specific", "`Show a` is not needed"),
        (r"\x -> show [x]", "t -> String", "too-general", "`Show t`, which `show` needs, is missing"),
        ("(/ 2)", "Num n => n -> n", "too-general", "`Num n` is too weak: it must be `Fractional n`"),
        ("(++)", "[a] -> [b] -> [a]", "too-general", "`b` must be the same type as `a` in the first"),
        ("not", "bool -> bool", "too-general", "the type is written `Bool`"),
        ("map", "a -> b -> [a] -> [b]", "wrong", "the brackets are not"),
        ("replicate", "a -> Int -> [a]", "wrong", "first and second arguments are the wrong way round"),
        ("zip", "[a] -> [(a, b)]", "wrong", "takes 1 argument, but it should take 2"),
        ("words", "String -> [Int]", "wrong", "`Int` should be `String`"),
        ("negate", "Bool -> Bool", "wrong", "no instance `Num Bool`"),
        ("id", "Eq b => a -> a", "wrong", "ambiguous"),
        ("reverse", "dunno", "wrong", "type variables alone"),
        ("reverse", "i dont know", "wrong", "type variables alone"),
        ("Just True", "maybe bool", "too-general", "the type is written `Maybe`"),
        ("length", "a -> Int", "too-general", "it must be `t b`. The most general"),
        ("id", "id : a -> a", "correct", ""),
        ("id", "A -> A", "malformed", "lower case"),
        ("tail", "List a -> List a", "malformed", "square brackets"),
        ("map", "(a => b) => [a] => [b]", "malformed", "only follows the constraints"),
        ("undefined", "anything", "correct", ""),
        ("(== [])", "Eq [a] => [a] -> Bool", "correct", ""),
        ("(==)", "Eq [a] => a -> a -> Bool", "too-general", ""),
        ("negate", "Num Char => Char -> Char", "wrong", ""),
        ("id", "Maybe -> Maybe", "malformed", "argument"),
        ("id", "forall a. a -> b", "malformed", "`b`"),
        ("id", "Eq a, Ord a => a -> a", "malformed", "need brackets"),
        ("id", "{- a -> a", "malformed", ""),
        ("id", " - ", "blank", ""),
    ],
)
def test_verdict_and_feedback(expression, answer, verdict, said):
    found = mark(expression, answer)
    assert found["verdict"] == verdict
    assert said in found["feedback"]


@pytest.mark.parametrize(
    "answer",
    ["[Int] -> Int", "t a -> Int", "Foldable t => t a -> Bool", "Foldable t => t a -> b", "", "error"],
)
def test_hints_keep_the_solution_hidden(answer):
    found = mark("length", answer, feedback="hints")
    assert found["verdict"] == mark("length", answer)["verdict"]
    assert found["principal"] is None
    assert all(word in answer for word in ("Foldable", "Int") if word in found["feedback"])


def test_a_right_answer_vouches_only_for_its_renamings():
    answers = ["a -> b -> a", "t1 -> t2 -> t1", "t1 -> t1 -> t1", "a -> b -> b", "a -> b -> a'"]
    assert [mark("const", answer)["verdict"] == "correct" for answer in answers] == [True, True, *[False] * 3]


def test_a_worked_key_shows_its_steps():
    def working(**keys):
        return " ".join(MARKER.worked_key(read_exercise(keys).question).working)

    assert "`t1 = t2 -> t3`" in working(expression=r"\f x -> f x")
    assert "`[b] = [Int]` comes apart into `b = Int`" in working(
        kind="unify", left="(a, a)", right="([b], [Int])"
    )


def test_hints_do_not_say_that_the_expression_is_ill_typed():
    assert "ill" not in mark("not 'a'", "Bool", feedback="hints")["feedback"]


@pytest.mark.parametrize(
    ("dialect", "textbook", "modern"),
    [
        ("ghc", "too-specific", "correct"),
        ("haskell98", "correct", "malformed"),
        ("either", "correct", "correct"),
    ],
)
def test_dialects(dialect, textbook, modern):
    assert mark("length", "forall a. [a] -> Int", dialect=dialect)["verdict"] == textbook
    assert mark("length", "Foldable t => t a -> Int", dialect=dialect)["verdict"] == modern


def test_either_ignores_a_dialect_that_cannot_state_the_question():
    assert mark("traverse", "ill-typed", dialect="either")["verdict"] == "wrong"


def test_declarations_with_dependencies_and_associated_types():
    declarations = """{-# LANGUAGE FunctionalDependencies, TypeFamilies #-}
class Box b e | b -> e where open :: b -> e
instance Box [a] a where open = head
class Bag b where { type Item b; pick :: b -> Item b }
instance Bag (Maybe a) where { type Item (Maybe a) = a; pick = undefined }
"""
    for expression, answer, verdict in [
        ("open", "Box x y => x -> y", "correct"),
        ("open", "[a] -> a", "too-specific"),
        ("open", "[a] -> b", "wrong"),
        ("pick", "Bag c => c -> Item c", "correct"),
        ("pick", "(Bag c, Item c ~ e) => c -> e", "correct"),
        ("pick", "Maybe a -> a", "too-specific"),
        ("pick", "Maybe a -> Int", "wrong"),
    ]:
        assert thih.mark(expression, answer, declarations=declarations).verdict == verdict, answer


@pytest.mark.parametrize(
    "answer",
    ["a -> a) :: (Int -> Int", "a -> a :: b", "Int -> T; type T = Int", "-}"],
)
def test_an_answer_cannot_leave_its_slot(answer):
    assert mark("id", answer)["verdict"] == "malformed"


@pytest.mark.parametrize(
    ("expression", "answer", "cause"),
    [
        ("id", "a -> " * 5000 + "a", "limit"),
        ("id", "D (" * 30 + "a" + ")" * 30, "limit"),
        ("lenght", "ill-typed", "exercise"),
        ("map (", "ill-typed", "exercise"),
    ],
    ids=["long", "exponential", "misspelt", "unparsed"],
)
def test_what_cannot_be_judged_has_no_points(expression, answer, cause):
    found = mark(expression, answer, declarations="type D a = (a, a)")
    assert (found["verdict"], found["cause"], found["points"]) == ("needs-review", cause, None)


def test_a_type_may_be_named_like_a_verdict():
    assert mark("Oops", "Error", declarations="data Error = Oops")["verdict"] == "correct"


def test_an_unsupported_exercise_needs_review():
    assert (
        thih.mark("id", "a", declarations="{-# LANGUAGE TemplateHaskell #-}\nx = [| 1 |]").cause
        == "unsupported"
    )


def test_our_own_fault_is_never_the_students(monkeypatch):
    monkeypatch.delenv("THIH_DEBUG", raising=False)
    monkeypatch.setattr(TypeJudge, "mark", lambda self, text: 1 // 0)
    found = thih.mark("id", "a -> a")
    assert (found.verdict, found.cause) == ("needs-review", "internal")


def test_a_dict_exercise_may_name_no_file():
    with pytest.raises(thih.SheetError, match="only a sheet in a file"):
        mark("id", "a", prelude="Prelude.hs")


def test_marking_imports_nothing_heavy():
    program = (
        "import sys, thih; thih.mark_exercise({'expression': 'id'}, 'a -> b');"
        "print({'tabulate', 'openpyxl', 'csv', 'concurrent', 'tomllib', 'zipfile'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "set()\n"


PIECES = """a b m Int Maybe Eq Monad -> => :: := = ( ) [ ] { } , ; . forall ∀ → * ` ``` -- {- -} \\ λ x _ ' "
 1 / ~ | let in case of where no yes ill-typed id undefined \t \0 \ud800 é 中 \u200b & ! @ () module \n"""


@pytest.mark.parametrize(
    "exercise",
    [
        {"expression": "mapM_ print"},
        {"kind": "typable", "expression": "id"},
        {"kind": "term", "type": "a -> b -> a"},
        {"kind": "unify", "left": "m a", "right": "[b]"},
        {"kind": "entail", "goal": "Eq Int"},
        {"kind": "reduce", "context": "Eq [a], Monad m"},
        {"kind": "kind", "type": "Maybe"},
        {"kind": "module", "types": {"x": "a -> a"}},
        {"expression": "λx. x", "notation": "textbook"},
        {"kind": "valid", "expression": "id", "options": ["a -> a", "a -> b"]},
        {"kind": "general", "left": "a", "right": "[a]"},
        {"kind": "subterm", "expression": "map «not»"},
        {"kind": "typing", "expression": "f x"},
        {"kind": "apply", "substitution": "a := b", "type": "forall b. a -> b"},
        {"kind": "compose", "substitutions": ["a := b", "b := Int"]},
        {"kind": "dictionary", "definition": "f x = x == x"},
    ],
    ids=lambda exercise: exercise.get("kind", "type"),
)
def test_no_text_is_a_fault_of_ours(exercise):
    rng, pieces = random.Random(5), PIECES.split(" ")
    starts = ["", "", "a := ", "m = ", "Eq a => ", "\\x -> ", "x = ", "x : a |- "]
    for _ in range(150):
        answer = rng.choice(starts) + rng.choice([" ", " ", ""]).join(
            rng.choices(pieces, k=rng.randint(1, 6))
        )
        found = MARKER.mark_exercise(exercise, answer)
        assert found["verdict"] in VERDICTS
        assert found.get("cause") != "internal", (answer, found)


@pytest.mark.parametrize(
    ("expression", "answer", "verdict"),
    [
        (r"\(f :: forall a. a -> a) -> f True", "(forall b. b -> b) -> Bool", "correct"),
        (r"\(f :: forall a. a -> a) -> f True", "(b -> b) -> Bool", "wrong"),
        (r"\(f :: forall a. a -> a) -> f 1", "(forall b. b -> b) -> Int", "too-specific"),
        ("id", "(forall a. a -> a) -> forall a. a -> a", "wrong"),
        ("const", "a -> forall b. b -> a", "needs-review"),
        ("read @Int", "String -> Int", "correct"),
    ],
)
def test_a_forall_inside_a_type(expression, answer, verdict):
    assert mark(expression, answer)["verdict"] == verdict
