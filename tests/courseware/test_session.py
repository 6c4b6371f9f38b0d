from concurrent.futures import ThreadPoolExecutor

import pytest

from thih import HaskellError, Limits
from thih.courseware.inputs import split
from thih.courseware.scopes import layers
from thih.courseware.session import Session
from thih.syntax.extensions import DIALECTS


@pytest.fixture
def session():
    return Session()


def say(session, *texts, **options):
    """The answer to the last text. Those before it must succeed."""
    for text in texts[:-1]:
        reply = session.execute(text, **options)
        assert reply.status == "ok", str(reply)
    return str(session.execute(texts[-1], **options))


@pytest.mark.parametrize(
    ("text", "sorts"),
    [
        ("f x = x", "declarations"),
        ("  x == 1", "expression"),
        ("let x = 1", "declarations"),
        ("let x = let y = 1 in y", "declarations"),
        ("let x = 1 in x", "expression"),
        ("x :: Int", "expression"),
        ("x :: Int\nx = 1\nx", "declarations expression"),
        ("x :: Int\ny = 1", "expression declarations"),
        ("(<+>), f :: Int -> Int -> Int\na <+> b = a\nf = (+)", "declarations"),
        ("f x | x = 1\n    | otherwise = 2", "declarations"),
        ("(a, b) <- return (1, 2)", "statement"),
        ("[x | x <- xs]", "expression"),
        ("do x <- getLine\n   let y = x\n   putStrLn y", "expression"),
        ("r {a = 1}", "expression"),
        ("f = 1\nimport Data.List\nimport Data.Char\ng = 2", "declarations declarations"),
        ("-- a note\n:t 1\n{- another -}\n2", "command expression"),
        ("{-# LANGUAGE LambdaCase #-}\n1", "declarations expression"),
        (":{\nf 0 = 1\nf n = n\n:}", "declarations"),
        ("-- nothing", ""),
    ],
)
def test_sorts_of_input(text, sorts):
    assert [item.sort for item in split(text, "<input>", DIALECTS["ghc"])] == sorts.split()


def test_a_later_definition_hides_an_earlier_one_but_does_not_change_its_users(session):
    assert say(session, "x = 1", "y = x + 1", "x = 'c'", "(x, y)") == "('c',2)"
    assert say(session, "map = 3", "(map, Prelude.map succ [1])") == "(3,[2])"


def test_definitions_are_generalized_and_defaulted_as_in_ghci(session):
    assert say(session, "n = 3", ":t n") == "n :: Num a => a"
    assert say(session, "reverse []") == "[]"


def test_imports_and_pragmas_last(session):
    assert say(session, "import qualified Data.Map as M", "M.toList (M.singleton 1 'a')") == "[(1,'a')]"
    assert say(session, "{-# LANGUAGE LambdaCase #-}", r"(\case () -> 1) ()") == "1"
    assert say(session, ":set -XMultiWayIf", ":m + Data.Char", "if | True -> ord 'a'") == "97"


def test_an_instance_can_be_defined_again(session):
    shown = 'instance Show T where show _ = "{}"'.format
    assert (
        say(session, "data T = T", shown("old"), "before = show T", shown("new"), "(before, T)")
        == '("old",new)'
    )
    assert say(session, shown("newer"), "f = 1", "T") == "newer"
    assert session.execute("instance Show Int").status == "error"


@pytest.mark.parametrize(
    "bad",
    ["x = not 'c'", "x = 'c'\nnot x", "x = 'c'\nhead []", 'x <- fail "no" :: IO Char', "x = (", ":l No.hs"],
)
def test_a_failed_input_changes_nothing(session, bad):
    say(session, "x = True", "'i'")
    assert session.execute(bad).status != "ok"
    assert say(session, "(x, it)") == "(True,'i')"


def test_messages_count_the_lines_of_the_whole_input(session):
    (diagnostic,) = session.execute("a = 1\na\n-- note\nb = not 'c'").answers[-1].diagnostics
    assert (diagnostic.line, diagnostic.column) == (4, 9)


def test_it(session):
    assert say(session, "1 + 1", "y = 5", "it * y", "it + 1") == "11"
    assert say(session, "getLine", stdin="typed\n") == '"typed"'
    assert say(session, "reverse it") == '"depyt"'


def test_an_action_is_performed_once(session):
    assert say(session, 'name <- putStrLn "who?" >> getLine', stdin="Ada\n") == "who?"
    assert say(session, "(n, f) <- return (length name, (++ name))", 'f (show n ++ " ")') == '"3 Ada"'
    assert say(session, ":t n") == "n :: Int"
    assert say(session, "greet <- return (putStrLn name)", "greet >> greet") == "Ada\nAda"


def test_a_reference_lasts(session):
    say(session, "import Data.IORef", "r <- newIORef 0", "modifyIORef r (+ 1)", "modifyIORef r (+ 1)")
    assert say(session, "readIORef r") == "2"


def test_a_held_value_is_not_polymorphic(session):
    assert say(session, "import Data.IORef", "r <- newIORef []", ":t r") == "r :: IORef [()]"


@pytest.mark.parametrize(
    ("statement", "column"),
    [("x <- 'c'", 6), ("x <- not 'c'", 10), ('(a, b) <- putStrLn "no" >> return True', 11)],
)
def test_a_wrong_statement_is_not_performed(session, statement, column):
    (answer,) = session.execute(statement).answers
    assert (answer.text, answer.diagnostics[0].column, answer.diagnostics[0].source.text) == (
        "",
        column,
        statement,
    )


def test_a_runaway_is_stopped():
    session = Session(limits=Limits(steps=10_000))
    assert session.evaluate("length [1 ..]").status == "limit"
    assert session.evaluate("1").stdout == "1\n"


def test_endless_output_is_cut_off(session, monkeypatch):
    monkeypatch.setattr("thih.courseware.evaluating.MOST_OUTPUT", 5000)
    run = session.evaluate("[1 ..]")
    assert (run.status, len(run.stdout)) == ("limit", 5000)


def test_questions(session):
    assert session.define("data Pair f a = Pair (f a) a\nsquare x = x * x").status == "ok"
    assert str(session.type_of("square . length")) == "Foldable t => t a -> Int"
    kinds = [str(session.kind_of(t)) for t in ("Pair", "Pair []", "Functor", "String", "(,) a")]
    assert kinds == ["(* -> *) -> * -> *", "* -> *", "(* -> *) -> Constraint", "*", "* -> *"]
    assert session.solve("Eq [a]", given="Ord a").result == "proved"
    assert session.explain("square").sections[0].headings == ["square :: Num a => a -> a"]
    assert session.explain("square 2").sections[0].headings == ["square 2 :: Num a => a"]
    assert session.core("square").text().startswith("square :: ")
    assert session.browse() == "data Pair f a = Pair (f a) a\nsquare :: Num a => a -> a"


@pytest.mark.parametrize("question", ["type_of", "kind_of", "info", "browse", "solve"])
@pytest.mark.parametrize("text", ["Nowhere", "1 + (", "\0", "."])
def test_a_question_without_an_answer(session, question, text):
    if (question, text) != ("info", "."):
        with pytest.raises(HaskellError):
            getattr(session, question)(text)


def test_info(session):
    session.define(
        "data T a = a :+ Int | R {r :: !a} deriving Eq\ninfixr 5 :+\nclass Eq a => C a where c :: a"
    )
    assert session.info("T").split("\n") == [
        "type T :: * -> *",
        "data T a = a :+ Int | R {r :: !a}",
        "  -- defined in <input 1>",
        "instance Eq a => Eq (T a)",
    ]
    assert session.info("(:+)").endswith("-- a constructor of T\n  -- defined in <input 1>\ninfixr 5 :+")
    assert "class Eq a => C a where\n  c :: a" in session.info("C")
    assert "instance Functor []" in session.info("[]")


def test_loading_and_reloading(session, tmp_path):
    path = tmp_path / "Lab One.hs"
    path.write_text("module Lab (a) where\na = hidden\nhidden = 'c")
    assert session.load(path).status == "error"
    path.write_text("module Lab (a) where\na = hidden\nhidden = 'c'")
    assert say(session, "mine = 1", ":r", "hidden") == "'c'"
    assert "undefined-name" in say(session, "mine")
    assert "undefined-name" in say(session, f':load "{path}"', "a", ":load", "a")


def test_the_dialect():
    assert say(Session(dialect="haskell98"), "x <- return 1", "x + 1", ":t length") == "length :: [a] -> Int"


def test_evaluating_does_not_deepen_the_scope(session):
    for number in range(5):
        session.evaluate(str(number))
    assert len([*layers(session._state.scope)]) == 3


def test_sessions_in_threads():
    shared = Session()

    def work(number):
        own = Session()
        shared.define(f"v{number} = {number}")
        return say(own, f"data T = T{number} deriving Show", f"x = ({number}, T{number})", "x")

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(work, range(4))) == [f"({n},T{n})" for n in range(4)]
    assert say(shared, "[v0, v1, v2, v3]") == "[0,1,2,3]"


def test_an_associated_type_is_replaced_with_its_instance(session):
    instance = "instance C [x] where { type F [x] = %s; c _ = %s }"
    say(session, ":set -XTypeFamilies", "class C a where { type F a; c :: a -> F a }", "")
    assert say(session, instance % ("Int", "1"), instance % ("Bool", "True"), 'c "x"') == "True"


def test_an_exit_ends_only_its_own_input(session):
    assert "exits with code 3" in say(session, "import System.Exit", "exitWith (ExitFailure 3)")
    assert "exits before" in say(session, "x <- exitSuccess")
    assert say(session, "1") == "1"


def test_an_error_in_a_held_value_has_its_place(session):
    say(session, 'xs <- return [1, error "late"]')
    (diagnostic,) = session.evaluate("xs").diagnostics
    assert (diagnostic.message, diagnostic.line, diagnostic.column) == ("late", 1, 18)
