"""Printing a part of a program, and finding what a printed name stands for."""

import re

import pytest

from tests.core.support import definitions, elaboration, module_of, sound, specialization
from thih.cli import main
from thih.courseware.session import Session
from thih.program.translating import core_of

SOURCE = """import Control.Monad.State
import Control.Monad.Reader
data Colour = Red deriving Show
twice x = x + x
(low, high) = span (< 'c') "abcd"
step :: (MonadState Int m, MonadReader Int m) => m ()
step = ask >>= \\n -> get >>= put . (+ twice n)
main = print (twice 0.5, low, Red, runStateT (runReaderT step 5) 0 :: Either () ((), Int))
"""


def heads(translation):
    return [part.split(" ::")[0].split(" =")[0] for part in sound(translation).text().split("\n\n")]


@pytest.fixture(scope="module")
def copies():
    return specialization(SOURCE)


def test_the_libraries_are_set_apart_or_left_out(copies):
    own, borrowed = copies.text().split("\n-- From the libraries\n")
    assert own == copies.own().text()
    assert "\ntwice_Int ::" in own
    assert "\nputStrLn ::" in borrowed
    marked = {item["name"]: item.get("library", False) for item in copies.to_json()["bindings"]}
    assert (marked["main"], marked["putStrLn"]) == (False, True)
    assert copies.own().haskell() == copies.haskell()


def test_copies_have_short_and_true_names(copies):
    found = definitions(copies)
    assert found["get_StateT_Either"].startswith("get_StateT_Either :: StateT s (Either e) s")
    assert {"step_ReaderT", "get_ReaderT", "bind_ReaderT", "bind_Either"} <= set(found)


def test_a_function_stands_for_its_copies(copies):
    assert sorted(heads(copies.only("twice"))) == ["twice_Double", "twice_Int"]
    assert heads(copies.only("step_ReaderT", "Red")) == ["data Colour", "step_ReaderT"]


def test_each_copy_is_found_by_its_printed_name(copies):
    found = definitions(copies)
    assert definitions(copies.only(*found)) == found


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("dShowColour", "dShowColour"),
        ("default_show", "default_show"),
        ("(>>=)", "data Monad m"),
        ("Prelude.map", "map"),
        ("superReal", "data Integral a"),
        ("MonadState", "data MonadState s m"),
        ("trivial", "trivial"),
        ("dTypeableColour", "dTypeableColour"),
        ("twice_Int", "twice_Int"),
        ("twice 'c' `seq` ()", None),
        ("not True", "it"),
        ("nothing_like_it", None),
    ],
)
def test_what_a_name_stands_for(name, expected):
    found = core_of(module_of(SOURCE), name)
    assert expected in heads(found) if expected else found.status == "error"


def test_every_dictionary_that_the_prompt_prints_can_be_looked_up():
    session = Session()
    names = set(re.findall(r"\b(?:d[A-Z]|default_|super)\w+", session.core("dOrdList").text()))
    for name in [name for name in names if not name.endswith("_a")]:
        assert name in session.core(name).text()
    assert len(names) > 5


@pytest.mark.parametrize(
    "source",
    [
        "f s = id (let (a, b) = span not s in b ++ a)",
        'f s = (x, all)\n  where\n    all@(x : _) = s ++ ""',
        "f s = id (let (~(Just a), [_, b]) = s in (a, b))",
    ],
)
def test_a_lazy_pattern_binding_reads_as_it_was_written(source):
    assert definitions(elaboration(source))["f"].split("\n", 1)[1] == source


def test_a_pattern_binding_at_the_top_has_a_signature_for_each_name():
    text = elaboration("(a, b) = ('a', True)").text()
    assert text == "a :: Char\nb :: Bool\n(a, b) = ('a', True)\n"
    assert elaboration("(a, b) = ('a', True)").only("b").text() == "b :: Bool\n(_, b) = ('a', True)\n"


@pytest.mark.parametrize(
    ("words", "code", "expected"),
    [
        (["elaborate", "--binding", "twice"], 0, "twice dNum_a x = (+) dNum_a x x"),
        (["elaborate", "--binding", "twise"], 1, "did you mean `twice`?"),
        (["elaborate", "--binding", ""], 1, "defines no ``"),
        (["specialize", "--binding", "unused"], 1, "only what the entry points reach"),
        (["specialize", "--own"], 0, "twice_Integer x = primIntegerAdd x x"),
        (["specialize", "--own", "--haskell"], 2, "exclude each other"),
    ],
)
def test_commands(words, code, expected, tmp_path, capsys):
    (tmp_path / "T.hs").write_text("twice x = x + x\nunused = ()\nmain = print (twice 1)")
    assert main([*words, str(tmp_path / "T.hs")]) == code
    printed = "".join(capsys.readouterr())
    assert expected in printed
    assert "putStrLn" not in printed
