import os
import re

import pytest

from thih.courseware.session import Session


@pytest.fixture
def say():
    """Gives the answer to the last text. Those before it must succeed."""
    session = Session()

    def say(*texts):
        for text in texts[:-1]:
            reply = session.execute(text)
            assert reply.status == "ok", str(reply)
        return str(session.execute(texts[-1]))

    return say


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("(+)", "Integer -> Integer -> Integer"),
        ("length", "[a] -> Int"),
        ("show", "() -> String"),
        (r"\x -> return (x / 2)", "Monad m => Double -> m Double"),
        ("minBound", "Bounded a => a"),
    ],
)
def test_a_defaulted_type(say, expression, expected):
    assert say(f":t +d {expression}") == f"{expression} :: {expected}"


def test_a_normal_form(say):
    assert say(":k! Either String") == "Either String :: * -> *\n= Either [Char]"
    assert say(":k! forall a. a -> String").endswith("= forall a. a -> [Char]")
    assert say(":kind! Functor").endswith("= Functor")
    say(":set -XTypeFamilies", "class C a where type F a", "instance C [x] where type F [x] = Maybe x")
    assert say(":k! (F String, F [b], F b)").endswith("= (Maybe Char, Maybe b, F b)")


def test_types_and_times_are_shown_on_request(say):
    assert say(":set +t", "'a'") == "'a'\nit :: Char"
    assert say("yes = True\n(n, _) <- return (length [], ())") == "yes :: Bool\nn :: Int"
    assert re.fullmatch(r"a\n\(\d+\.\d\d secs\)", say(":set +s", ":load", "putChar 'a'"))
    assert say(":unset +t +s", "'a'") == "'a'"


def test_warnings_hold_for_inputs_and_for_files(say, tmp_path):
    (tmp_path / "Lab.hs").write_text("first (x : _) = x")
    partial = "f (Just x) = x"
    assert say(partial) == ""
    assert re.findall(r"warning\[(.*?)\]", say(":set -Wall", partial)) == ["incomplete-patterns"]
    assert "warning[incomplete-patterns]" in say("case id (Just ()) of Just x -> x")
    assert "warning[missing-signatures]" in say(f":load {tmp_path / 'Lab.hs'}")
    assert "error[incomplete-patterns]" in say(":set -Werror", partial)
    assert say("x <- return 1", "return x") == "1"
    assert say(":t +d sum") == "sum :: [Integer] -> Integer"
    assert say(":unset -Wall -Werror", partial) == ""


def test_main_gets_arguments(say):
    say("import System.Environment\nmain = getArgs >>= print")
    assert say(""":main it's "b c" #""") == """["it's","b c","#"]"""
    assert say(':main ["x y"]') == '["x y"]'
    assert say("main") == "[]"
    assert say(":set args a", ":main") == '["a"]'


def test_imports_can_be_taken_back(say):
    say('import Data.List\nimport qualified Data.Map as M\nsorted = sort "ba"', "held <- return 'h'", "True")
    assert "undefined-name" in say(":m -Data.List", "sort")
    assert say("(sorted, held, it, M.size M.empty)") == """("ab",'h',True,0)"""
    assert say(":show imports") == "import qualified Data.Map as M"
    assert "undefined-name" in say(":m", "M.empty")
    assert say(":m + Data.List", "sort sorted") == '"ab"'


def test_cd_moves_only_the_session(say, tmp_path):
    (tmp_path / "Lab.hs").write_text("module Lab where\nanswer = 42")
    before = os.getcwd()
    assert say(f":cd {tmp_path}", "import Lab", "answer") == "42"
    assert say(":l Lab", "mine = ()", ":show bindings") == "mine :: ()"
    assert say(":show modules") == f"Lab ({tmp_path / 'Lab.hs'})"
    assert "undefined-name" in say(":m -Lab", "answer")
    assert os.getcwd() == before


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        (":tpye 1", "did you mean `:type`?"),
        (":e", "needs the prompt of `thih repl`"),
        (":e Lab.hs", "needs the prompt of `thih repl`"),
        (":set promt x", "did you mean `prompt`?"),
        (r':set prompt "\q"', "not a valid string"),
        (":set +t -Wal", "did you mean `all`?"),
        (":set +t -XNowhere", "Nowhere"),
        (":show binding", "did you mean `bindings`?"),
        (':main "open', "inside a quotation"),
        (":m -Data.List", "was not imported"),
        (":cd nowhere", "there is no folder"),
        (":k!", "needs an argument"),
    ],
)
def test_a_misused_command_says_why_and_changes_nothing(say, text, complaint):
    assert complaint in say(text)
    assert say(":set").startswith("options: none")


def test_released_abbreviations_keep_their_meaning(say):
    assert "Derivation" in say(":e not")
    assert say(":s -XLambdaCase", ":m Data.Char", ":c not").startswith("not :: ")
