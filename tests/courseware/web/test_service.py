import json
import re

import pytest

from thih.courseware.web.editor import EditorText
from thih.courseware.web.parcels import parcels
from thih.courseware.web.service import Service
from thih.courseware.web.site import CLIENT
from thih.diagnostics import Diagnostic, Edit, Fix, Source


@pytest.fixture(scope="module")
def written():
    return []


@pytest.fixture(scope="module")
def ask(written):
    service = Service(lambda stream, text: written.append((stream, text)))

    def ask(method, source=None, **parameters):
        if source is not None:
            parameters["program"] = {"source": source, "dialect": "ghc"}
        return json.loads(service.answer(json.dumps([method, parameters])))

    return ask


def test_positions_are_those_of_utf_16():
    source = "😀a😀😀b"
    text = EditorText(Source(source))
    for offset in range(len(source) + 1):
        position = len(source[:offset].encode("utf-16-le")) // 2
        assert text.range((offset, 99)) == {"from": position, "to": 8}
        assert text.offset(position) == offset


def test_a_check_gives_the_sound_bindings_and_places_each_error(ask):
    reply = ask("check", "x <+> y = x\nbad = not 'c'")
    assert [(b["name"], b["type"]) for b in reply["bindings"]] == [("(<+>)", "a -> b -> a")]
    (place,) = [diagnostic["place"] for diagnostic in reply["diagnostics"]]
    assert (reply["status"], place["from"], place["to"], place["quote"]) == ("error", 22, 25, "'c'")


@pytest.mark.parametrize(
    ("name", "cursor", "explained"), [("", 0, "a ="), ("", 26, "c ="), ("c", 0, "c ="), ("", 10, "b =")]
)
def test_the_definition_that_is_explained(ask, name, cursor, explained):
    reply = ask("explain", "a = ()\n-- note\nb = a a\nc = ()", name=name, cursor=cursor)
    assert f"<pre>{explained}" in reply["html"]


def test_a_run_keeps_its_streams_apart(ask, written):
    written.clear()
    source = 'import System.IO\nmain = getLine >>= putStr >> hPutStr stderr "!"'
    assert ask("run", source, expression="", stdin="hi\n")["status"] == "ok"
    assert written == [("stdout", "hi"), ("stderr", "!")]


def test_a_message_about_the_expression_has_no_place_in_the_program(ask):
    (diagnostic,) = ask("run", "x = 1", expression="y + undefinedName", stdin="")["diagnostics"][:1]
    assert (diagnostic["code"], diagnostic["place"]) == ("undefined-name", None)


@pytest.mark.parametrize(
    ("method", "parameters"),
    [
        ("run", {"expression": "", "stdin": ""}),
        ("specialize", {"entry": "", "types": False}),
        ("specialize", {"entry": "f", "types": False}),
    ],
)
def test_no_hint_names_a_flag(ask, method, parameters):
    (diagnostic,) = ask(method, "f x = x + 1", **parameters)["diagnostics"]
    assert not re.search("--entry|-e ", " ".join(diagnostic["hints"]))


def test_attributes_and_toml_make_one_exercise(ask):
    attributes = {"kind": "term", "allowed": "fst snd", "points": "1.5", "class": "wide"}
    exercise = {"attributes": attributes, "toml": "type = '(a, b) -> a'"}
    question = ask("ask", exercise=exercise)
    assert question["prompt"][1::2] == ["(a, b) -> a", "fst", "snd"]
    assert ask("mark", exercise=exercise, answer="fst")["points"] == 1.5


@pytest.mark.parametrize(
    ("attributes", "toml", "complaint"),
    [
        ({}, "map map", "not valid TOML"),
        ({"expression": "id", "points": "many"}, "", "points"),
        ({"expression": "id", "prelude": "Mine.hs"}, "", "can name other files"),
        ({"expression": "id", "declarations": "x = y"}, "", "`y` is not in scope"),
    ],
)
def test_a_mistaken_exercise_is_not_set(ask, attributes, toml, complaint):
    reply = ask("ask", exercise={"attributes": attributes, "toml": toml})
    assert reply["status"] == "error"
    assert complaint in reply["diagnostics"][0]["message"]


def test_every_package_has_an_exact_version():
    versions = json.loads((CLIENT / "package.json").read_text())["dependencies"].values()
    assert versions
    assert [version for version in versions if not re.fullmatch(r"\d+\.\d+\.\d+", version)] == []


def test_a_run_is_repeated_for_each_line_and_prints_only_what_is_new(ask, written):
    source = 'main = putStr "a" >> getLine >>= putStr >> getContents >>= putStr . reverse'
    rounds = []
    for typed in [], ["b\n"], ["b\n", "cd\n"], ["b\n", "cd\n", ""]:
        written.clear()
        reply = ask("run", source, expression="", stdin="", typed=typed)
        rounds.append(("".join(text for _, text in written), reply.get("status", "waiting")))
    assert rounds == [("a", "waiting"), ("b", "waiting"), ("", "waiting"), ("\ndc", "ok")]


def test_a_new_worker_resumes_the_prompt_and_repeats_no_effect(ask, written):
    def enter(text, *typed):
        written.clear()
        reply = ask("enter", "import Data.IORef", history=history, text=text, typed=typed, seed=0)
        history[:] = reply.get("history", history)
        return "".join(text for _, text in written)

    history = []
    for text in "1", ":t it", "2", "it + 1", "r <- newIORef it":
        enter(text)
    assert [turn["text"] for turn in history] == ["2", "it + 1", "r <- newIORef it"]
    action = "modifyIORef r (+ 1) >> getLine >> readIORef r"
    assert (enter(action), enter(action, "\n")) == ("", "4\n")
    ask("enter", "other = 1", history=[], text="other", typed=[], seed=0)
    assert enter("readIORef r") == "4\n"


def test_the_prompt_does_without_a_program_that_has_errors(ask):
    reply = ask("enter", "x = not 'c'", history=[], text=":t not", typed=[], seed=0)
    assert (reply["isLoaded"], reply["answers"][0]["text"]) == (False, "not :: Bool -> Bool\n")


def test_the_prompt_loads_nothing_but_the_editor_s_program(ask):
    reply = ask("enter", "x = 'c'", history=[], text=":load\n:load Other.hs\n:t x", typed=[], seed=0)
    assert [answer["text"] for answer in reply["answers"]] == ["Loaded Main.hs.\n"] * 2 + ["x :: Char\n"]


def test_completions_and_fixes_have_the_editor_s_positions(ask):
    reply = ask("complete", "x = ('😀', takeW", cursor=16)
    assert (reply["from"], [item["name"] for item in reply["completions"]]) == (11, ["takeWhile"])
    source = Source("😀 a")
    fix = Fix("write b", (Edit((2, 3), "b"),))
    (shown,) = EditorText(source).message(Diagnostic("error", "e", "", source, (2, 3), fixes=(fix,)))["fixes"]
    assert shown == {"title": "write b", "changes": [{"from": 3, "to": 4, "insert": "b"}]}


def test_only_the_default_prelude_is_in_the_first_load():
    expected = {
        "thih/limits.py": None,
        "thih/prelude/elsewhere.txt": None,
        "thih/prelude/ghc/Prelude.hs": None,
        "thih/prebuilt/ghc-Prelude.core": None,
        "thih/prebuilt/haskell98-Prelude.core": "Prelude-haskell98",
        "thih/prelude/ghc/Data/Map.hs": "Data.Map",
        "thih/prebuilt/ghc-Data.Map.interface": "Data.Map",
    }
    assert {path: parcels(expected).get(path) for path in expected} == expected
